package org.acceptline.tracker.web.page.log;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.function.BiConsumer;
import org.acceptline.core.input.Fields;
import org.acceptline.core.input.Fields.As;
import org.acceptline.core.input.Fields.Typed;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.logbook.Describer;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Failure;
import org.acceptline.core.logbook.Kind;
import org.acceptline.core.logbook.Line;
import org.acceptline.system.web.Form;
import org.acceptline.system.web.Pages;
import org.acceptline.system.web.Role;
import org.acceptline.tracker.corrections.Corrections;
import org.acceptline.tracker.corrections.FactTimes;
import org.acceptline.tracker.ledger.Demonstration;
import org.acceptline.tracker.ledger.Ledger;
import org.acceptline.tracker.ledger.log.LogStore;
import org.acceptline.tracker.ledger.totals.Units;
import org.acceptline.tracker.rig.EntryInput;
import org.acceptline.tracker.rig.Roster;
import org.acceptline.tracker.web.page.PageNotes;
import org.acceptline.tracker.web.page.TestForms;
import org.acceptline.tracker.web.page.rig.LoggingForms;
import org.jspecify.annotations.Nullable;

@Path("/tests/{id:\\d+}/entries/{entryId:\\d+}")
public class EntryPages {
    /** The revision that was on the page, and the reason for the change. A failure has a "reason" of its own. */
    record Change(long seen, @Nullable String why) {}

    record FactChange(
            Instant at, @Nullable Instant until, @Nullable BigDecimal reading) {}

    record UnitChange(
            @Typed(As.IS) String serial,
            boolean off,
            @Nullable Instant offTestAt) {}

    @CheckedTemplate
    static class Templates {
        static native TemplateInstance entry(EntryView page);
    }

    @Inject
    Pages pages;

    @Inject
    TestForms forms;

    @Inject
    LogStore logs;

    @Inject
    Corrections corrections;

    @Inject
    Instance<PageNotes> notes;

    @GET
    @RolesAllowed(Role.READS)
    public Response show(long id, long entryId) {
        return pages.show(() -> page(id, entryId, null));
    }

    @POST
    @Path("correction")
    @RolesAllowed(Role.LOGS)
    public Response correct(long id, long entryId, Form form) {
        return submit(id, entryId, LoggingForms.withoutHiddenCause(form), (ledger, change) -> {
            Line latest = ledger.latest(entryId, null);
            if (latest.voided() && latest.revision() != change.seen()) {
                throw Refusal.conflict(
                        "", latest.author() + " has meanwhile voided this entry. Saving it again brings it back.");
            }
            view(ledger.test(), ledger.units(), entryId, List.of(), null).edit().merge(form);
            if (latest.kind() == Kind.UNIT) {
                UnitChange unit = form.fields(ledger.zone()).as(UnitChange.class);
                Roster.change(
                        ledger,
                        entryId,
                        null,
                        unit.serial(),
                        unit.off() ? ledger.nowOr(unit.offTestAt()) : null,
                        Texts.paragraph("why", change.why()));
            } else if (FactTimes.apply(latest.entry())) {
                FactChange typed = form.fields(ledger.zone()).as(FactChange.class);
                Entry moved = new FactTimes(typed.at(), typed.until(), typed.reading())
                        .inPlaceOf(ledger, latest.as(Entry.class));
                correct(
                        ledger,
                        latest,
                        moved instanceof Entry.Outage outage ? outage.charged(form.checked("chargeable")) : moved,
                        change);
            } else {
                if (form.values().containsKey(EntryView.TYPED_UNIT)) {
                    form.with(
                            "unit",
                            ledger.units()
                                    .named(EntryView.TYPED_UNIT, form.value(EntryView.TYPED_UNIT))
                                    .id());
                }
                Fields typed = form.fields(ledger.zone());
                EntryInput input = latest.kind() == Kind.REPAIR
                        ? typed.as(EntryInput.Repair.class)
                        : latest.kind() != Kind.RUN
                                ? typed.as(EntryInput.OfFailure.class)
                                : ledger.measure().isTrials()
                                        ? typed.as(EntryInput.Trials.class)
                                        : typed.as(EntryInput.OfRun.class);
                correct(ledger, latest, stillPlaced(latest, input.checked(ledger)), change);
            }
        });
    }

    private void correct(Ledger ledger, Line latest, Entry replacement, Change change) {
        latest.requireChangedBy(replacement);
        corrections.correct(ledger, latest, replacement, Corrections.reason("why", change.why(), latest, replacement));
    }

    @POST
    @Path("void")
    @RolesAllowed(Role.LOGS)
    public Response makeVoid(long id, long entryId, Form form) {
        return submit(
                id,
                entryId,
                form,
                (ledger, change) -> corrections.makeVoid(
                        ledger, ledger.latest(entryId, change.seen()), Texts.paragraph("why", change.why())));
    }

    /** The form has no counter, so a failure keeps the one that placed it for as long as it stays there. */
    private static Entry.OfUnit stillPlaced(Line latest, Entry.OfUnit wanted) {
        return latest.entry() instanceof Failure present
                        && wanted instanceof Failure failure
                        && present.unitId() == failure.unitId()
                        && present.at().equals(failure.at())
                ? failure.placed(present.placedBy())
                : wanted;
    }

    private Response submit(long id, long entryId, Form form, BiConsumer<Ledger, Change> action) {
        return forms.submit(id, form, Change.class, action, refused -> page(id, entryId, refused));
    }

    private TemplateInstance page(long id, long entryId, @Nullable Form sent) {
        Demonstration test = Demonstration.withId(id);
        return Templates.entry(view(
                test,
                test.units(),
                entryId,
                PageNotes.gather(notes, feature -> feature.aboutEntry(id, entryId)),
                sent));
    }

    private EntryView view(
            Demonstration test, Units units, long entryId, List<PageNotes.Note> about, @Nullable Form sent) {
        List<Line> history =
                logs.history(test.id(), logs.latest(test.id(), entryId).id());
        return new EntryView(test, new Describer(test.settings(), units::serialOf), units, history, about, sent);
    }
}
