package org.acceptline.tracker.review.web;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.Clock;
import java.util.function.Consumer;
import org.acceptline.core.decision.Classification;
import org.acceptline.core.decision.Standing;
import org.acceptline.core.input.Fields.As;
import org.acceptline.core.input.Fields.Typed;
import org.acceptline.system.web.CurrentRequest;
import org.acceptline.system.web.Form;
import org.acceptline.system.web.Pages;
import org.acceptline.system.web.Role;
import org.acceptline.tracker.corrections.Corrections;
import org.acceptline.tracker.corrections.Rulings;
import org.acceptline.tracker.ledger.Demonstration;
import org.acceptline.tracker.ledger.Ledger;
import org.acceptline.tracker.review.Agenda;
import org.acceptline.tracker.review.Agendas;
import org.acceptline.tracker.web.page.TestForms;
import org.jspecify.annotations.Nullable;

/** The manager's review page, and the rulings that are made from it. */
@Path("/review")
@RolesAllowed(Role.DECIDES)
public class AgendaPage {
    record Query(@Nullable Long test, @Nullable Long ruled) {}

    record Answer(
            long entry,
            long revision,
            @Typed(As.IS) String answer,
            @Nullable String reason) {}

    record Classifying(
            long entry,
            long revision,
            String classification,
            @Nullable Long causedBy,
            @Nullable String reason) {}

    /** {@code only} is the one test that was asked for, and {@code ruled} the notice of a ruling just made. */
    public record View(
            Agenda agenda,
            @Nullable Demonstration only,
            @Nullable String ruled,
            @Nullable Form sent) {
        public Form form(Agenda.Ruling ruling) {
            return Form.named(ruling.formId())
                    .with("classification", Classification.INDEPENDENT)
                    .unless(sent);
        }

        /** Whether a form was refused because its ruling no longer waits. */
        public boolean isOvertaken() {
            Form refused = sent;
            return refused != null
                    && agenda.rulings().stream()
                            .noneMatch(ruling -> ruling.formId().equals(refused.id()));
        }

        public String action(Agenda.Ruling ruling) {
            return "review/" + ruling.test().id() + (ruling.isRequest() ? "/answer" : "/classification");
        }

        public String query() {
            return only == null ? "" : "?test=" + only.id();
        }
    }

    @CheckedTemplate
    static class Templates {
        static native TemplateInstance agenda(View page);
    }

    @Inject
    Pages pages;

    @Inject
    CurrentRequest current;

    @Inject
    TestForms forms;

    @Inject
    Corrections corrections;

    @Inject
    Rulings rulings;

    @Inject
    Agendas agendas;

    @Inject
    Clock clock;

    @GET
    public Response show() {
        return pages.show(() -> page(null));
    }

    @POST
    @Path("{id:\\d+}/answer")
    public Response answer(long id, Form form) {
        return rule(id, form, ledger -> {
            Answer typed = form.as(Answer.class);
            corrections.answer(
                    ledger, typed.entry(), typed.revision(), typed.answer().equals("approve"), typed.reason());
        });
    }

    @POST
    @Path("{id:\\d+}/classification")
    public Response classify(long id, Form form) {
        // The fields of the other classes are hidden, but still sent.
        boolean dependent = form.value("classification").equals(Classification.DEPENDENT.toString());
        boolean nonRelevant = form.value("classification").equals(Classification.NON_RELEVANT.toString());
        form.with("causedBy", dependent ? form.value("causedBy") : null)
                .with("reason", nonRelevant ? form.value("reason") : null);
        return rule(id, form, ledger -> {
            Classifying typed = form.as(Classifying.class);
            rulings.classify(
                    ledger, typed.entry(), typed.revision(), typed.classification(), typed.causedBy(), typed.reason());
        });
    }

    private Response rule(long testId, Form form, Consumer<Ledger> ruling) {
        Long only = current.query().as(Query.class).test();
        return pages.submit(
                form,
                () -> {
                    forms.write(testId, form, ruling);
                    return "review?ruled=" + testId + (only == null ? "" : "&test=" + only);
                },
                this::page);
    }

    private TemplateInstance page(@Nullable Form sent) {
        Query query = current.query().as(Query.class);
        Long onlyId = query.test();
        Long ruledId = query.ruled();
        Demonstration only = onlyId == null ? null : Demonstration.withId(onlyId);
        return Templates.agenda(new View(
                agendas.of(pages.actor(), only),
                only,
                ruledId == null ? null : notice(Demonstration.withId(ruledId)),
                sent));
    }

    private String notice(Demonstration test) {
        return "Your ruling is logged. " + test.settings().name() + " now stands at "
                + Standing.of(test.storedVerdictAt(clock.instant())).text() + ".";
    }
}
