package org.acceptline.core.decision;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.acceptline.core.measure.Measure;
import org.acceptline.core.text.Words;
import org.jspecify.annotations.Nullable;

/** A plan in the millis of its measure, with the cap and critical time folded in. */
public final class Boundaries {
    /** The reject time of a failure count that cannot reject. */
    public static final long NEVER = -1;

    private final Rules rules;
    private final List<Decision> stops = new ArrayList<>();
    private final long[] rejectBy;

    public Boundaries(Rules rules) {
        this.rules = rules;
        int counts = rules.plan().accept().size();
        rejectBy = new long[counts + 1];
        for (int failures = 0; failures < counts; failures++) {
            Decision stop = rules.stop(failures);
            stops.add(stop);
            BigDecimal reject = rules.plan().reject().get(failures);
            rejectBy[failures] = reject == null ? NEVER : Math.min(rules.millisAt(reject), stop.millis());
        }
        rejectBy[counts] = stops.get(counts - 1).millis();
    }

    public Rules rules() {
        return rules;
    }

    public Measure measure() {
        return rules.measure();
    }

    /** The failure count that always rejects. */
    public int lastCount() {
        return stops.size();
    }

    /** Where a test with this many failures ends if nothing else fails. */
    public Decision stop(int failures) {
        return stops.get(failures);
    }

    /** The time at or before which this failure rejects, or {@link #NEVER}. */
    public long rejectBy(int failure) {
        return rejectBy[failure];
    }

    /** No test runs longer than this. */
    public long longestMillis() {
        return rejectBy[lastCount()];
    }

    /**
     * The first boundary that a test's path meets, or null while it continues.
     *
     * @param places the accumulated time of each counted failure, ascending
     */
    public @Nullable Decision decide(long[] places, long totalMillis) {
        if (!rules.hasPlan()) {
            return null;
        }
        int failures = 0;
        // "<=": a failure exactly on an accept point counts before the acceptance.
        while (failures < places.length && places[failures] <= stop(failures).millis()) {
            long place = places[failures++];
            if (place <= rejectBy[failures]) {
                return new Decision(Outcome.REJECT, Basis.TABLE, place, failures);
            }
        }
        return totalMillis >= stop(failures).millis() ? stop(failures) : null;
    }

    /** A failure's accumulated time, never printed as on a boundary that it is not on, or past one. */
    public String placeText(long millis) {
        return measure()
                .text(
                        millis,
                        shown -> rejectsAlike(shown, millis)
                                && stops.stream()
                                        .allMatch(stop -> Long.compare(shown, stop.millis())
                                                == Long.compare(millis, stop.millis())));
    }

    /** A test's accumulated time, printed so that it has reached and passed the boundaries that the true one has. */
    public String totalText(long millis) {
        return measure()
                .text(
                        millis,
                        shown -> rejectsAlike(shown, millis)
                                && stops.stream()
                                        .allMatch(stop -> (shown >= stop.millis()) == (millis >= stop.millis())));
    }

    private boolean rejectsAlike(long shown, long millis) {
        return Arrays.stream(rejectBy, 0, lastCount())
                .allMatch(limit -> Long.compare(shown, limit) == Long.compare(millis, limit));
    }

    /** The accumulated time of a decision. */
    public String text(Decision decision) {
        return decision.outcome() == Outcome.REJECT
                ? placeText(decision.millis())
                : measure().exactText(decision.millis());
    }

    /** "plan for MTBF 100 h: 2 failures in 400 h". */
    public String progress(int failures, long totalMillis) {
        return "plan for " + rules.requirementText() + ", with " + Words.count(failures, "failure") + " in "
                + totalText(totalMillis);
    }

    /** "accepts at 440 h". */
    public String nextEndText(int failures) {
        Decision stop = stop(failures);
        return (stop.outcome() == Outcome.REFER ? "goes to a manager at " : "accepts at ")
                + measure().exactText(stop.millis());
    }

    /** When it accepts, as a sentence to hold against a contract. */
    public String sentence() {
        Decision first = stop(0);
        int most = lastCount() - 1;
        String at = measure().exactText(first.millis());
        if (first.millis() == longestMillis()) {
            return "It runs for " + at + ", and allows " + (most == 0 ? "no failure" : Words.count(most, "failure"))
                    + ".";
        }
        return "With no failure it " + nextEndText(0) + ", and it ends by "
                + measure().exactText(longestMillis()) + ".";
    }
}
