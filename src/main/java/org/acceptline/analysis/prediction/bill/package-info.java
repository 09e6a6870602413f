/** Reads a bill of materials into lines. */
@NullMarked
package org.acceptline.analysis.prediction.bill;

import org.jspecify.annotations.NullMarked;
