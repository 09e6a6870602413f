package org.acceptline.tracker.web.page.terms;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import org.acceptline.core.decision.Plan;
import org.acceptline.core.logbook.Line;
import org.acceptline.core.logbook.TestSettings;
import org.acceptline.core.plans.NamedPlans;
import org.acceptline.system.web.Edit;
import org.acceptline.system.web.Form;
import org.acceptline.system.web.LongCalculation;
import org.acceptline.system.web.Pages;
import org.acceptline.system.web.Role;
import org.acceptline.tracker.ledger.Demonstration;
import org.acceptline.tracker.ledger.log.LogStore;
import org.acceptline.tracker.terms.TestTerms;
import org.acceptline.tracker.web.page.TestForms;
import org.jspecify.annotations.Nullable;

/** Changing a test's settings. */
@Path("/tests/{id:\\d+}/settings")
@RolesAllowed(Role.LOGS)
public class SettingsPage {
    @CheckedTemplate
    static class Templates {
        static native TemplateInstance settings(Demonstration test, Form form, PlanFields choices);
    }

    @Inject
    Pages pages;

    @Inject
    TestForms forms;

    @Inject
    LogStore logs;

    @GET
    public Response show(long id) {
        return pages.show(() -> page(id, null));
    }

    @POST
    public Response change(long id, Form form) {
        return forms.submit(
                id,
                form,
                SettingsForm.class,
                (ledger, beforeMerging) -> {
                    TestSettings present = ledger.test().settings();
                    SettingsForm typed = edit(present, ledger.latest(TestSettings.ID, null))
                            .merge(form)
                            .as(SettingsForm.class);
                    TestTerms.changeSettings(ledger, null, typed.input(form, present), typed.reason());
                },
                refused -> page(id, refused));
    }

    /** Stores nothing: the same page, with the risks of what is typed. */
    @POST
    @Path("risks")
    @LongCalculation
    public Response risks(long id, Form form) {
        return pages.show(() -> page(id, form));
    }

    private TemplateInstance page(long id, @Nullable Form sent) {
        Demonstration test = Demonstration.withId(id);
        TestSettings settings = test.settings();
        Form form = edit(settings, logs.latest(id, TestSettings.ID))
                .form(sent)
                .with("fixed", test.hasBegun() ? "yes" : null);
        return Templates.settings(test, form, new PlanFields(form, settings));
    }

    private static Edit edit(TestSettings settings, Line latest) {
        Form stored = PlanFields.of("settings", settings)
                .with(
                        "plan",
                        NamedPlans.named(settings.plan().name()).map(Plan::name).orElse(null))
                .with("name", settings.name())
                .with("equipment", settings.equipment())
                .with("programme", settings.programme())
                .with("contractReference", settings.contractReference())
                .with("requiredMtbfHours", settings.requiredMtbfHours())
                .with("timeZone", settings.timeZone())
                .with("capHours", settings.capHours())
                .with("atCap", settings.atCap())
                .with("longestGapMinutes", settings.longestGap().toMinutes());
        return new Edit(stored)
                .at("seen", latest.revision())
                .by(latest.author())
                .calling(
                        "requirement",
                        RequirementForm.KIND,
                        "measure",
                        "requiredMtbf",
                        "requiredMtbfHours",
                        "reliability")
                .calling("acceleration", "acceleration.")
                .calling("cap", "capHours")
                .calling("result at the cap", "atCap")
                .calling("longest gap", "longestGapMinutes");
    }
}
