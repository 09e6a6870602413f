/** Continuous-time Markov chains, and the availability models built on them. Rates are per hour. */
@NullMarked
package org.acceptline.core.markov;

import org.jspecify.annotations.NullMarked;
