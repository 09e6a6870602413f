package org.acceptline.core.criteria;

/**
 * What one unit did in a step of time, as a criterion sees it.
 *
 * @param expected whether it is on test, so that a stretch of all units waits for it
 * @param fresh whether a run of it began or ended as the step began
 * @param down in a run, its share of the hours that the run lacks
 * @param lacksHours whether it is in such a run
 */
record Slice(
        UnitState state,
        boolean expected,
        boolean fresh,
        long from,
        long length,
        long running,
        long down,
        long exposure,
        boolean lacksHours) {}
