package org.acceptline.core.criteria;

import org.acceptline.core.measure.Measure;

/**
 * What is left of a period, to the units that a criterion looks at.
 *
 * @param clock on its clock; {@link #UNBOUNDED} if it is in exposure
 * @param running the most that they can still run, with the time of which nothing is known
 * @param exposure the most that they can still gain, likewise
 * @param isOver whether it has ended, with all its time known
 */
record Rest(long clock, long running, long exposure, boolean isOver) {

    /** More than any test holds, with room to add to it. */
    static final long UNBOUNDED = 2 * Measure.MOST_MILLIS;

    static final Rest NO_PERIOD = new Rest(UNBOUNDED, UNBOUNDED, UNBOUNDED, false);
}
