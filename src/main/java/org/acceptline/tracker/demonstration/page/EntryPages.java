package org.acceptline.tracker.demonstration.page;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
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
import org.acceptline.core.logbook.Kind;
import org.acceptline.core.logbook.Line;
import org.acceptline.system.web.Form;
import org.acceptline.system.web.Pages;
import org.acceptline.system.web.Role;
import org.acceptline.tracker.demonstration.Corrections;
import org.acceptline.tracker.demonstration.Demonstration;
import org.acceptline.tracker.demonstration.EntryInput;
import org.acceptline.tracker.demonstration.EntryMerge;
import org.acceptline.tracker.demonstration.Ledger;
import org.acceptline.tracker.demonstration.Roster;
import org.acceptline.tracker.demonstration.log.LogStore;
import org.acceptline.tracker.demonstration.totals.Units;
import org.jspecify.annotations.Nullable;

@Path("/tests/{id:\\d+}/entries/{entryId:\\d+}")
public class EntryPages {
    /** The revision that was on the page, and the reason for the change. A failure has a "reason" of its own. */
    record Change(long seen, @Nullable String why) {}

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
            if (!EntryView.merges(latest)) {
                ledger.latest(entryId, change.seen());
            }
            if (latest.kind() == Kind.UNIT) {
                UnitChange unit = form.fields(ledger.zone()).as(UnitChange.class);
                Roster.change(
                        ledger,
                        entryId,
                        null,
                        unit.serial(),
                        unit.off() ? ledger.nowOr(unit.offTestAt()) : null,
                        Texts.paragraph("why", change.why()));
            } else {
                if (form.values().containsKey(EntryView.TYPED_UNIT)) {
                    form.with(
                            "unit",
                            ledger.units()
                                    .named(EntryView.TYPED_UNIT, form.value(EntryView.TYPED_UNIT))
                                    .id());
                }
                Fields typed = form.fields(ledger.zone());
                EntryInput input = latest.kind() != Kind.RUN
                        ? typed.as(EntryInput.Failure.class)
                        : ledger.measure().isTrials()
                                ? typed.as(EntryInput.Trials.class)
                                : typed.as(EntryInput.Run.class);
                Entry.OfUnit replacement = latest.revision() == change.seen()
                        ? stillPlaced(latest, input.checked(ledger))
                        : new EntryMerge(ledger, latest, form::value)
                                .of(opened(id, entryId, change.seen()), input.checked(ledger));
                Corrections.requireDifferent(latest, replacement);
                corrections.correct(
                        ledger, latest, replacement, Corrections.reason("why", change.why(), latest, replacement));
            }
        });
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
        return latest.entry() instanceof Entry.Failure present
                        && wanted instanceof Entry.Failure failure
                        && present.unitId() == failure.unitId()
                        && present.at().equals(failure.at())
                ? failure.placed(present.placedBy())
                : wanted;
    }

    /** What the form was filled in from. */
    private Entry opened(long id, long entryId, long revision) {
        List<Line> history = logs.history(id, entryId);
        if (revision < 1 || revision > history.size()) {
            throw Refusal.invalid("", "Entry #" + entryId + " has no revision " + revision + ".");
        }
        return history.stream()
                .limit(revision)
                .filter(line -> !line.voided())
                .reduce((earlier, later) -> later)
                .orElseThrow()
                .as(Entry.class);
    }

    private Response submit(long id, long entryId, Form form, BiConsumer<Ledger, Change> action) {
        return forms.submit(id, form, Change.class, action, refused -> page(id, entryId, refused));
    }

    private TemplateInstance page(long id, long entryId, @Nullable Form sent) {
        Demonstration test = Demonstration.withId(id);
        Units units = test.units();
        List<Line> history = logs.history(id, logs.latest(id, entryId).id());
        return Templates.entry(new EntryView(
                test,
                new Describer(test.settings(), units::serialOf),
                units,
                history,
                PageNotes.gather(notes, feature -> feature.aboutEntry(id, entryId)),
                sent));
    }
}
