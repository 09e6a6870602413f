package org.acceptline.tracker.review;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.acceptline.tracker.ledger.Demonstration;
import org.jspecify.annotations.Nullable;

/** The tests whose failures can share a problem: those of a programme, or one test that has none. */
public record ReviewScope(
        @Nullable String programme, @Nullable Long testId) {
    public static ReviewScope of(Demonstration test) {
        return of(test.settings().programme(), test.id());
    }

    static ReviewScope of(@Nullable String programme, long testId) {
        return programme == null ? new ReviewScope(null, testId) : new ReviewScope(programme, null);
    }

    List<Demonstration> tests() {
        return programme == null
                ? List.of(Demonstration.withId(requireNonNull(testId)))
                : Demonstration.list("search.programme = ?1 order by id", programme);
    }
}
