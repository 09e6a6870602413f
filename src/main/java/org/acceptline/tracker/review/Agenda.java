package org.acceptline.tracker.review;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.acceptline.core.logbook.Line;
import org.acceptline.core.text.LabelledValue;
import org.acceptline.tracker.corrections.Rulings;
import org.acceptline.tracker.ledger.Demonstration;
import org.jspecify.annotations.Nullable;

/**
 * All that waits for a manager, across tests.
 *
 * @param rulings the first of those that wait: requests, and then unclassified failures
 * @param reviews those that are begun and not closed, the soonest due first
 */
public record Agenda(
        List<Ruling> rulings, long moreRulings, List<OpenReview> reviews, List<PartRepeats.Repeat> repeats) {
    /**
     * A request to answer, or a failure to classify.
     *
     * @param line the request, or else the failure
     * @param entryId the entry that it is about
     * @param facts what that entry says now
     * @param changes what approving would change in it
     * @param effect of approving the request, or of the failure ceasing to count
     */
    public record Ruling(
            Demonstration test,
            Line line,
            long entryId,
            String summary,
            @Nullable String askedBy,
            @Nullable String reason,
            @Nullable String unit,
            List<LabelledValue> facts,
            List<String> changes,
            Rulings.Foreseen effect) {
        public boolean isRequest() {
            return askedBy != null;
        }

        /** Tells its form from the others on the page. */
        public String formId() {
            return "ruling-" + test.id() + "-" + line.id();
        }
    }

    /** Of a problem, or else of one failure. */
    public record OpenReview(ReviewState state, @Nullable LoggedFailure failure) {
        public String name() {
            return failure == null ? requireNonNull(state.problem()).name() : "Failure " + failure.name();
        }

        public String path() {
            return failure == null
                    ? requireNonNull(state.problem()).path()
                    : failure.ref().reviewPath();
        }

        /** Its test, or its programme. */
        public @Nullable String place() {
            return failure == null
                    ? requireNonNull(state.problem()).programme()
                    : failure.test().settings().name();
        }

        public @Nullable String detail() {
            return failure == null ? state.review().cause() : failure.detail();
        }
    }

    public boolean isEmpty() {
        return rulings.isEmpty() && reviews.isEmpty() && repeats.isEmpty();
    }
}
