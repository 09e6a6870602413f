package org.acceptline.analysis.drift;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A failure that a drift check proposes, and what became of it.
 *
 * @param number of the check in its series, from 1
 * @param state proposed, confirmed, dismissed, or repeated if its episode is answered at another check
 */
public record Detection(
        int number,
        Instant at,
        double statistic,
        double threshold,
        String state,
        @Nullable String answeredBy,
        @Nullable Instant answeredAt,
        @Nullable String reason,
        @Nullable Long entryId,
        DriftEpisode episode) {
    static final String PROPOSED = "proposed";
    static final String CONFIRMED = "confirmed";
    static final String DISMISSED = "dismissed";
    static final String REPEATED = "repeated";
    static final String VOIDED = "voided";

    /**
     * How the drift that a detection belongs to stands. It is answered once, at the first check that proposed it.
     *
     * @param state proposed, confirmed, dismissed, or voided if its failure has been
     * @param backWithinBoundsAt null if no series has shown that
     */
    public record DriftEpisode(
            long checkId,
            int number,
            Instant from,
            @Nullable Instant backWithinBoundsAt,
            String state,
            @Nullable String answeredBy,
            @Nullable String reason,
            @Nullable Long entryId,
            @Nullable String earlierAnswers) {
        /** Whether its failure counts, or still may. */
        public boolean stands() {
            return state.equals(PROPOSED) || state.equals(CONFIRMED);
        }
    }

    public boolean repeats() {
        return state.equals(REPEATED);
    }

    /** Not while its failure counts, nor if it is the very detection that stands elsewhere. */
    public boolean mayBeReopened() {
        return !(episode.stands() && (!repeats() || episode.from().equals(at)));
    }

    public boolean waits() {
        return state.equals(PROPOSED);
    }
}
