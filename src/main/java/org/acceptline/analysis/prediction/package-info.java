/** MTBF predictions from parts lists, their rate libraries, and the reports that are issued from them. */
@NullMarked
package org.acceptline.analysis.prediction;

import org.jspecify.annotations.NullMarked;
