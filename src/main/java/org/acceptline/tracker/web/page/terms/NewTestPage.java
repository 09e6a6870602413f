package org.acceptline.tracker.web.page.terms;

import static java.util.Objects.requireNonNullElse;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.Clock;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.acceptline.core.input.Problem;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.logbook.TestSettings;
import org.acceptline.core.plans.Advice;
import org.acceptline.system.web.Form;
import org.acceptline.system.web.LongCalculation;
import org.acceptline.system.web.Pages;
import org.acceptline.system.web.Role;
import org.acceptline.tracker.ledger.Schedule;
import org.acceptline.tracker.terms.NewTests;
import org.acceptline.tracker.terms.SettingsInput;
import org.acceptline.tracker.web.page.TestTab;
import org.jspecify.annotations.Nullable;

/** Creating a test. */
@Path("/tests/new")
@RolesAllowed(Role.LOGS)
public class NewTestPage {
    private static final String CHOSEN = "chosen";
    private static final int UNFINISHED = 422;

    @CheckedTemplate
    static class Templates {
        static native TemplateInstance newTest(Form form, ClauseKind clause, PlanFields choices, @Nullable Found found);
    }

    /** The plans that fit what is typed, with the terms of each by its key; or why they cannot be given yet. */
    public record Found(@Nullable Advice advice, Map<String, List<String>> terms, String text) {}

    @Inject
    Clock clock;

    @Inject
    Pages pages;

    @Inject
    NewTests newTests;

    /** The planning page fills the form in through the query. */
    @GET
    public Response newTest() {
        Form form = PlanFields.blank("new-test")
                .with("timeZone", ZoneId.systemDefault().getId());
        pages.query("planned").values().forEach(form::with);
        if (form.checked("plan")) {
            form.with(RequirementForm.MEANS, RequirementForm.NAMED);
        }
        return pages.show(() -> page(form));
    }

    /** Where the plan is to be found and none is chosen yet, this stores nothing and answers with the plans. */
    @POST
    public Response create(Form form) {
        try {
            // Outside any transaction: a design takes a moment, and is then remembered.

            if (!RequirementForm.of(form).findsPlans()) {
                return start(form, form.as(SettingsForm.class).input(form, null));
            }

            Advice advice = advice(form);
            return form.checked(CHOSEN)
                    ? start(form, chosen(form, advice))
                    // The page's script takes any success for a stored test.
                    : Response.fromResponse(risks(form)).status(UNFINISHED).build();
        } catch (Refusal refusal) {
            return pages.refuse(form, refusal, this::page);
        }
    }

    /** Stores nothing: the same page, with the risks of what is typed or the plans that fit it. */
    @POST
    @Path("risks")
    @LongCalculation
    public Response risks(Form form) {
        TemplateInstance page = page(form);
        return pages.show(() -> page);
    }

    private Response start(Form form, SettingsInput input) {
        TestSettings settings = input.toSettings(null);
        Schedule schedule = SentenceForm.of(form, clock.instant()).schedule(settings, clock.instant());
        return pages.submit(
                form,
                () -> TestTab.RIG.path(newTests.create(
                        pages.actor(), settings, requireNonNullElse(input.units(), List.of()), schedule)),
                this::page);
    }

    private static SettingsInput chosen(Form form, Advice advice) {
        Advice.Choice choice = advice.choices().stream()
                .filter(one -> one.key().equals(form.value(CHOSEN)))
                .findFirst()
                .orElseThrow(() ->
                        Refusal.conflict("", "That plan does not fit the terms as they now stand. Choose again."));
        SettingsForm typed = form.as(SettingsForm.class);
        RequirementForm requirement = RequirementForm.of(form);
        requirement.askIfUnusual();
        return typed.input(
                requirement, choice.plan(), typed.name().isBlank() ? advice.requirement() : typed.name(), true);
    }

    private Advice advice(Form form) {
        return SentenceForm.of(form, clock.instant()).advice();
    }

    private TemplateInstance page(Form form) {
        return Templates.newTest(
                form,
                ClauseKind.ofPlan(form),
                new PlanFields(form, null),
                RequirementForm.of(form).findsPlans() ? found(form) : null);
    }

    private Found found(Form form) {
        try {
            Advice advice = advice(form);

            Map<String, List<String>> terms = new HashMap<>();
            advice.choices()
                    .forEach(choice -> terms.put(
                            choice.key(),
                            SettingsForm.BLANK
                                    .input(RequirementForm.of(form), choice.plan(), "Terms", false)
                                    .toSettings(null)
                                    .sentences()));
            return new Found(advice, terms, "");
        } catch (Refusal refusal) {
            Problem problem = refusal.problems().get(0);
            return new Found(
                    null,
                    Map.of(),
                    form.checked(problem.field()) || !form.values().containsKey(problem.field())
                            ? "The plans cannot be shown yet. " + problem.message()
                            : "Fill in the terms, and the plans that fit them show here. Find plans marks what is missing.");
        }
    }
}
