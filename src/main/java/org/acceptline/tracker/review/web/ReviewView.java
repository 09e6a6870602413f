package org.acceptline.tracker.review.web;

import java.time.Instant;
import org.acceptline.core.input.Times;
import org.acceptline.system.web.Edit;
import org.acceptline.system.web.Form;
import org.acceptline.tracker.review.Dossier;
import org.acceptline.tracker.review.FailureProblem;
import org.acceptline.tracker.review.Review;
import org.acceptline.tracker.review.ReviewState;
import org.jspecify.annotations.Nullable;

/**
 * A review on its page, with the forms that change it.
 *
 * @param path where those forms go
 * @param start what the form for changing it is filled in from
 * @param title a problem's, which that form also changes; null for a failure
 */
public record ReviewView(
        Dossier dossier,
        String path,
        Review start,
        @Nullable String title,
        @Nullable Form sent) {
    public ReviewState state() {
        return dossier.state();
    }

    /** A failure in a problem is changed on the problem's page. */
    public boolean isOwn() {
        return title != null || state().problem() == null;
    }

    static Edit edit(ReviewState state, Review review) {
        FailureProblem problem = state.problem();
        Instant fixedAt = review.fixedAt();
        return new Edit(Form.named("change")
                        .with("title", problem == null ? null : problem.title())
                        .with("owner", review.owner())
                        .with("due", review.due())
                        .with("cause", review.cause())
                        .with("fix", review.fix())
                        .with(
                                "fixedAt",
                                fixedAt == null
                                        ? null
                                        : Times.fieldValue(fixedAt, state.now().getZone())))
                .at("revision", state.revision())
                .calling("due date", "due")
                .calling("time of the fix", "fixedAt");
    }

    public Form changing() {
        return edit(state(), start).form(sent);
    }

    public Form closing() {
        return edit(state(), start).watching(Form.named("closure").unless(sent));
    }

    public Form reopening() {
        return Form.named("reopening").unless(sent);
    }
}
