package org.acceptline.tracker.web.page.terms;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import org.acceptline.core.decision.ContractConditions;
import org.acceptline.core.decision.PlanTable;
import org.acceptline.core.logbook.Kind;
import org.acceptline.core.logbook.Line;
import org.acceptline.core.logbook.TableStanding;
import org.acceptline.core.logbook.TestSettings;
import org.acceptline.system.access.Signers;
import org.acceptline.system.web.Edit;
import org.acceptline.system.web.Form;
import org.acceptline.system.web.Pages;
import org.acceptline.system.web.Role;
import org.acceptline.tracker.ledger.Demonstration;
import org.acceptline.tracker.ledger.log.LogStore;
import org.acceptline.tracker.terms.SettingsInput;
import org.acceptline.tracker.terms.TestTerms;
import org.acceptline.tracker.web.page.TestForms;
import org.jspecify.annotations.Nullable;

/** What a contract asks besides its plan, and the check of the plan's table against it. */
@Path("/tests/{id:\\d+}/contract")
public class ContractPage {
    record Asked(ContractConditions conditions) {}

    record Checked(String against) {}

    @CheckedTemplate
    static class Templates {
        static native TemplateInstance contract(
                Demonstration test, int revision, Form conditions, Form check, String standing, PlanTable plan);
    }

    @Inject
    Pages pages;

    @Inject
    TestForms forms;

    @Inject
    LogStore logs;

    @Inject
    Signers signers;

    @GET
    @RolesAllowed(Role.LOGS)
    public Response show(long id) {
        return pages.show(() -> page(id, null));
    }

    @POST
    @Path("conditions")
    @RolesAllowed(Role.LOGS)
    public Response change(long id, Form form) {
        return forms.submit(
                id,
                form,
                Asked.class,
                (ledger, typed) -> TestTerms.changeSettings(
                        ledger,
                        null,
                        SettingsInput.UNCHANGED.withConditions(
                                edit(ledger.test()).merge(form).as(Asked.class).conditions()),
                        "The contract's conditions were entered"),
                refused -> page(id, refused));
    }

    @POST
    @Path("table-check")
    @RolesAllowed(Role.DECIDES)
    public Response confirm(long id, Form form) {
        return forms.submit(
                id,
                form,
                Checked.class,
                (ledger, typed) -> TestTerms.confirmTable(ledger, signers.nameOf(ledger.actor()), typed.against()),
                refused -> page(id, refused));
    }

    private TemplateInstance page(long id, @Nullable Form sent) {
        Demonstration test = Demonstration.withId(id);
        TestSettings settings = test.settings();

        return Templates.contract(
                test,
                logs.latest(id, TestSettings.ID).revision(),
                edit(test).form(sent),
                Form.named("table-check")
                        .with("against", settings.contractReference())
                        .unless(sent),
                settings.measure().inItsWords(TableStanding.text(settings, logs.current(id, Kind.TABLE_CHECK))),
                new PlanTable(test.storedVerdictAt(test.changedAt())));
    }

    private Edit edit(Demonstration test) {
        ContractConditions present = test.settings().conditionsOrNone();
        Line latest = logs.latest(test.id(), TestSettings.ID);
        return new Edit(Form.named("conditions")
                        .with("conditions.leastUnits", present.leastUnits())
                        .with("conditions.leastPerUnit", present.leastPerUnit())
                        .with("conditions.burnIn", present.offersBurnIn() ? "yes" : null))
                .at("seen", latest.revision())
                .by(latest.author())
                .calling("least number of units", "conditions.leastUnits")
                .calling("least for each unit", "conditions.leastPerUnit")
                .calling("burn-in", "conditions.burnIn");
    }
}
