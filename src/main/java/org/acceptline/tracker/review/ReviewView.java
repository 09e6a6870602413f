package org.acceptline.tracker.review;

import java.time.Instant;
import org.acceptline.core.input.Problem;
import org.acceptline.core.input.Times;
import org.acceptline.system.web.Form;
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

    public Form changing() {
        Instant fixedAt = start.fixedAt();
        return Form.named("change")
                .with("title", title)
                .with("owner", start.owner())
                .with("due", start.due())
                .with("cause", start.cause())
                .with("fix", start.fix())
                .with("fixedAt", fixedAt == null ? null : Times.fieldValue(fixedAt, dossier.zone()))
                .unless(sent);
    }

    public Form closing() {
        return Form.named("closure").unless(sent);
    }

    public Form reopening() {
        return Form.named("reopening").unless(sent);
    }

    /** Why what was sent was not stored, if someone else came first. Its form may no longer be on the page. */
    public @Nullable String conflict() {
        Problem problem = sent == null ? null : sent.problem("revision");
        return problem == null ? null : "Nothing was stored. " + problem.message();
    }

    /** A refused form keeps the revision that it was filled in from, until its user has been told of the later one. */
    public String revision() {
        return sent == null || conflict() != null || !sent.checked("revision")
                ? String.valueOf(state().revision())
                : sent.value("revision");
    }
}
