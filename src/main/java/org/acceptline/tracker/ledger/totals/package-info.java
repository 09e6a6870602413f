/** The tables derived from a log: units, runs, days and failures. */
@NullMarked
package org.acceptline.tracker.ledger.totals;

import org.jspecify.annotations.NullMarked;
