package org.acceptline.system.web;

import io.quarkus.qute.TemplateInstance;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.core.Response;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.acceptline.core.input.Refusal;
import org.acceptline.system.database.Transactions;

/** Shows pages, and runs the actions of their forms. */
@ApplicationScoped
public class Pages {
    @Inject
    CurrentRequest current;

    @Inject
    IdempotentWrites idempotentWrites;

    @Inject
    Transactions transactions;

    @Inject
    HeldFiles heldFiles;

    public Actor actor() {
        return current.actor();
    }

    /** The query string of the page that is asked for. */
    public Form query(String formId) {
        return new Form(formId, current.query().values());
    }

    public Response show(Supplier<TemplateInstance> page) {
        return html(200, rendered(page));
    }

    /** A page whose GET form was refused comes back with the message beside its field. */
    public Response showAnswering(Form query, Supplier<TemplateInstance> page, Supplier<TemplateInstance> unanswered) {
        try {
            return show(page);
        } catch (Refusal refusal) {
            return refuse(query, refusal, form -> unanswered.get());
        }
    }

    /**
     * Carries out a form once, however often it is sent, and goes to the path that {@code action} returns.
     *
     * @param again the page that holds the form, shown with what was typed if the form is refused
     */
    public Response submit(Form form, Supplier<String> action, Function<Form, TemplateInstance> again) {
        try {
            // The values are part of the key: going back, changing one and sending again is a new request.
            String request = current.request().normalizedPath() + form.publicValues();
            return current.redirect(
                    303,
                    form.value("once").isBlank()
                            ? transactions.writing(action)
                            : idempotentWrites.answer(actor(), request, request, form.passwords(), action));
        } catch (Refusal refusal) {
            return refuse(form, refusal, again);
        }
    }

    /** The same, for a form that always leads to one path. */
    public <R extends Record> Response submit(
            Form form, Class<R> type, Consumer<R> action, String path, Function<Form, TemplateInstance> again) {
        return submit(
                form,
                () -> {
                    action.accept(form.as(type));
                    return path;
                },
                again);
    }

    /** Shows the form again with what was typed and the files that were chosen, and sees to it that the page says why. */
    public Response refuse(Form form, Refusal refusal, Function<Form, TemplateInstance> again) {
        heldFiles.hold(form);
        String page = rendered(() -> again.apply(form.refused(refusal)));
        return html(ErrorResponse.of(refusal).status(), RefusalBanner.ensuredOn(page, refusal, form));
    }

    private String rendered(Supplier<TemplateInstance> page) {
        return transactions.reading(() -> page.get().render());
    }

    private static Response html(int status, String page) {
        return Response.status(status).type(ErrorResponse.HTML).entity(page).build();
    }
}
