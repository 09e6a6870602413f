/** Kerr's two-confidence-region test for drift, and the filter that feeds it. */
@NullMarked
package org.acceptline.core.detection;

import org.jspecify.annotations.NullMarked;
