/** Kerr's two-confidence-region test for drift, and the filter that feeds it. */
@NullMarked
package org.acceptline.regions;

import org.jspecify.annotations.NullMarked;
