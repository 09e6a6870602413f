package org.acceptline.core.decision;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a test's criteria stand.
 *
 * @param scores in the order of the terms
 * @param period null if the test has none
 * @param warnings those that only the criteria can know of
 * @param foreseen where they end if every unit goes on as it is; null if they do not, or that was not asked
 */
public record Scorecard(
        List<Score> scores,
        @Nullable Progress period,
        List<Warning> warnings,
        @Nullable Ending foreseen) {

    /**
     * One criterion.
     *
     * @param term its limit, as a sentence
     * @param progress what is achieved and what is left, with no full stop
     * @param ending null while it goes on
     */
    public record Score(
            String kind,
            String term,
            String progress,
            @Nullable Double achieved,
            @Nullable Ending ending) {
        public Outcome outcome() {
            return Ending.outcomeOf(ending);
        }

        /** As it is said of one term. */
        public String result() {
            return switch (outcome()) {
                case ACCEPT -> "Met";
                case REJECT -> "Not met";
                case REFER -> "Referred";
                case CONTINUE -> "Open";
            };
        }
    }

    /**
     * How far the period has come, in the millis of the clock or of the measure.
     *
     * @param toGo null once it is over
     * @param start null until it has begun
     * @param end when it ended, or would if its clock ran on; null where the clock does not tell
     */
    public record Progress(
            long done,
            long length,
            String text,
            @Nullable String toGo,
            @Nullable Instant start,
            @Nullable Instant end) {}

    /** Of them all; null while they go on. */
    public @Nullable Ending ending() {
        return Ending.ofAll(scores.stream().<@Nullable Ending>map(Score::ending).toList());
    }

    public Outcome outcome() {
        return Ending.outcomeOf(ending());
    }

    public Scorecard foreseeing(@Nullable Ending end) {
        return new Scorecard(scores, period, warnings, end);
    }
}
