/** Libraries of failure rates, and the part types that they suggest. */
@NullMarked
package org.acceptline.analysis.prediction.library;

import org.jspecify.annotations.NullMarked;
