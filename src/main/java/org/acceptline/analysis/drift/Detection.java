package org.acceptline.analysis.drift;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A failure that a drift check proposes, and what became of it.
 *
 * @param number of the check in its series, from 1
 * @param state proposed, confirmed or dismissed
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
        @Nullable Long entryId) {
    static final String PROPOSED = "proposed";

    public boolean waits() {
        return state.equals(PROPOSED);
    }
}
