/** What the failure rate does when it is not constant: Weibull, growth and the mean cumulative function. Plain Java. */
@NullMarked
package org.acceptline.core.life;

import org.jspecify.annotations.NullMarked;
