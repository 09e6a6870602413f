package org.acceptline.tracker.review.web;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.acceptline.core.input.Times;
import org.acceptline.core.measure.Measure;
import org.acceptline.system.web.Required;
import org.acceptline.tracker.review.Dossier;
import org.acceptline.tracker.review.ExposureSinceFix;
import org.acceptline.tracker.review.FailureProblem;
import org.acceptline.tracker.review.LoggedFailure;
import org.acceptline.tracker.review.Review;
import org.acceptline.tracker.review.ReviewState;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/**
 * Where a failure or a problem stands, in the API.
 *
 * @param revision to send with the next change
 */
public record ReviewJson(
        int revision,

        @Schema(enumeration = {"reported", "analysed", "fix-in-place", "closed"})
        String stage,

        boolean overdue,
        boolean recurred,
        @Nullable Long problemId,
        @Nullable String owner,
        @Nullable LocalDate due,
        @Nullable String cause,
        @Nullable String fix,
        @Nullable Instant fixedAt,
        @Nullable String verification,
        @Nullable String noFixReason) {
    /** All that an open review says: what is left out is cleared. Only a problem has a title, which stays if it is left out. */
    public record ReviewChange(
            @Nullable Long revision,
            @Nullable String title,
            @Nullable String owner,
            @Nullable String due,
            @Nullable String cause,
            @Nullable String fix,
            @Nullable String fixedAt) {
        Review.Input input() {
            return new Review.Input(
                    owner, due, cause, fix, fixedAt == null ? null : Times.withOffset("fixedAt", fixedAt));
        }
    }

    /** It has one of its two texts. */
    public record ReviewClosure(
            @Nullable Long revision,
            @Nullable String verification,
            @Nullable String noFixReason) {}

    @Required("reason")
    public record ReviewReopening(
            @Nullable Long revision, @Nullable String reason) {}

    /** The exposure since a fix in one measure, such as "hours", "cycles" or "equivalent hours". */
    public record SinceFix(String measure, BigDecimal exposure) {
        static List<SinceFix> of(Dossier dossier) {
            return ExposureSinceFix.totals(dossier.sinceFix()).entrySet().stream()
                    .map(total -> new SinceFix(
                            total.getKey(), Measure.named(total.getKey()).of(total.getValue())))
                    .toList();
        }
    }

    static ReviewJson of(ReviewState state) {
        return of(state, state.review());
    }

    /** Until it has a review, a failure's own findings stand as the cause and the fix. */
    static ReviewJson of(ReviewState state, LoggedFailure failure) {
        return of(state, state.isBegun() ? state.review() : state.review().orFindingsOf(failure.entry()));
    }

    private static ReviewJson of(ReviewState state, Review review) {
        FailureProblem problem = state.problem();
        return new ReviewJson(
                state.revision(),
                state.stage().toString(),
                state.isOverdue(),
                state.recurred(),
                problem == null ? null : problem.id(),
                review.owner(),
                review.due(),
                review.cause(),
                review.fix(),
                review.fixedAt(),
                review.verification(),
                review.noFixReason());
    }
}
