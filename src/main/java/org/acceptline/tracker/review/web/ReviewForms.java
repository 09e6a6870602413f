package org.acceptline.tracker.review.web;

import io.quarkus.qute.TemplateInstance;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.core.Response;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.acceptline.system.web.Edit;
import org.acceptline.system.web.Form;
import org.acceptline.system.web.Pages;
import org.acceptline.tracker.review.Review;
import org.acceptline.tracker.review.ReviewChanges;

/** Carries out the forms that a failure's page and a problem's have in common. */
@ApplicationScoped
class ReviewForms {
    /** A review's page: how to take hold of the review, where to go afterwards, and how to show a refusal. */
    record Target(Supplier<ReviewChanges.Held> hold, String path, Function<Form, TemplateInstance> again) {}

    @Inject
    Pages pages;

    @Inject
    ReviewChanges changes;

    Response change(Target target, Form form) {
        return submit(target, form, held -> {
            ReviewChanges.requireOpen(held);
            editOf(held).merge(form);
            changes.change(
                    held,
                    pages.actor(),
                    form.fields(held.state().now().getZone()).as(Review.Input.class),
                    form.values().get("title"));
        });
    }

    Response close(Target target, Form form) {
        return submit(target, form, held -> {
            ReviewChanges.requireOpen(held);
            editOf(held).requireSeen(form);
            changes.close(held, pages.actor(), form.value("verification"), form.value("noFixReason"));
        });
    }

    /** It takes nothing of what others have written away, so it need not ask. */
    Response reopen(Target target, Form form) {
        return submit(target, form, held -> changes.reopen(held, pages.actor(), form.value("reason")));
    }

    private static Edit editOf(ReviewChanges.Held held) {
        return ReviewView.edit(held.state(), held.review()).by(held.latest().author());
    }

    private Response submit(Target target, Form form, Consumer<ReviewChanges.Held> action) {
        return pages.submit(
                form,
                () -> {
                    action.accept(target.hold().get());
                    return target.path();
                },
                target.again());
    }
}
