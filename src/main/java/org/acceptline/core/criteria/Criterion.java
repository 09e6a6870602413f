package org.acceptline.core.criteria;

import java.time.ZoneId;
import java.util.List;
import org.acceptline.core.decision.Outcome;
import org.jspecify.annotations.Nullable;

/** One kind of limit. It says what to keep count of as time passes, and what the count comes to. */
sealed interface Criterion
        permits Availability,
                TotalDowntime,
                LongestOutage,
                FailureCount,
                ObservedMtbf,
                CleanStretch,
                RepairTime,
                PlanForClass {

    /** The time that it looks at. */
    enum Window {
        PERIOD,
        /** From the period's start if that is stated, and on past its end. */
        FROM_THE_START,
        WHOLE_LOG
    }

    default Window window() {
        return Window.PERIOD;
    }

    /** Whether down time bears on it. */
    default boolean countsTime() {
        return false;
    }

    /** Whether it could still be met if all that is left were run without a failure. Once false, it stays so. */
    boolean canBeMet(Tally seen, Rest rest);

    /** Whether it has seen enough. Time of which nothing is known completes no period. */
    default boolean isComplete(Tally seen, Rest rest) {
        return rest.isOver();
    }

    /** A period in which nothing ran shows nothing, and goes to a manager. */
    default Outcome outcome(Tally seen, Rest rest) {
        if (!canBeMet(seen, rest)) {
            return Outcome.REJECT;
        } else if (!isComplete(seen, rest)) {
            return Outcome.CONTINUE;
        }
        return window() == Window.PERIOD && seen.running == 0 ? Outcome.REFER : Outcome.ACCEPT;
    }

    /** Some time has passed, with a slice for each unit that it looks at. The tally has their sums already. */
    default void pass(Tally seen, List<Slice> slices) {}

    default void fail(Tally seen, long at, Rest rest) {
        seen.failures++;
    }

    default void repair(Tally seen, long millis) {}

    @Nullable
    Double achieved(Tally seen);

    /** Whether less of what is achieved is better. */
    default boolean isCeiling() {
        return true;
    }

    /** "at most 16 h of down time". */
    String limit();

    /** "downtime 9.5 h of 16 h". */
    String progress(Tally seen, ZoneId zone);

    /** "6.5 h left", while it goes on; null if there is nothing to say. */
    default @Nullable String left(Tally seen, Rest rest) {
        return null;
    }
}
