/** Exact risks, forecasts, bounds on the MTBF and trend. Plain Java. */
@NullMarked
package org.acceptline.core.statistics;

import org.jspecify.annotations.NullMarked;
