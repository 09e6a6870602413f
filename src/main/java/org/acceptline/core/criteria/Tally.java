package org.acceptline.core.criteria;

import java.util.List;
import org.acceptline.core.decision.Ending;
import org.jspecify.annotations.Nullable;

/** What one criterion has seen of one unit, or of all. Times are in millis. The field names are stored. */
@Stored
final class Tally {

    long running;
    long down;
    long unknown;
    long exposure;
    int failures;

    /** The present outage or clean stretch: one for all, or one for each unit. */
    long[] spells = {};

    long longest;
    int restarts;

    @Nullable
    Long restartedAt;

    int repairs;
    int slowRepairs;
    long repairMillis;
    double repairSquares;

    /** The exposure at each failure, for a plan. */
    long[] places = {};

    @Nullable
    Ending ending;

    /** A copy after these slices. */
    Tally after(Criterion criterion, List<Slice> slices) {
        Tally next = new Tally();
        next.running = running;
        next.down = down;
        next.unknown = unknown;
        next.exposure = exposure;
        next.failures = failures;
        next.spells = spells.clone();
        next.longest = longest;
        next.restarts = restarts;
        next.restartedAt = restartedAt;
        next.repairs = repairs;
        next.slowRepairs = slowRepairs;
        next.repairMillis = repairMillis;
        next.repairSquares = repairSquares;
        next.places = places;
        next.ending = ending;
        for (Slice slice : slices) {
            next.running += slice.running();
            next.down += slice.down();
            next.unknown += slice.state() == UnitState.UNKNOWN ? slice.length() : 0;
            next.exposure += slice.exposure();
        }
        criterion.pass(next, slices);
        return next;
    }

    long[] spellsFor(int count) {
        if (spells.length != count) {
            spells = new long[count];
        }
        return spells;
    }
}
