/** The tables derived from a log: units, runs, days and failures. */
@NullMarked
package org.acceptline.tracker.demonstration.totals;

import org.jspecify.annotations.NullMarked;
