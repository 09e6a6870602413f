package org.acceptline.tracker.demonstration.page;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.function.BiConsumer;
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
import org.acceptline.tracker.demonstration.EntryChecks;
import org.acceptline.tracker.demonstration.Ledger;
import org.acceptline.tracker.demonstration.Roster;
import org.acceptline.tracker.demonstration.log.LogStore;
import org.acceptline.tracker.demonstration.totals.Unit;
import org.acceptline.tracker.demonstration.totals.Units;
import org.jspecify.annotations.Nullable;

@Path("/tests/{id:\\d+}/entries/{entryId:\\d+}")
public class EntryPages {
    /** The reason for the change. A failure has a "reason" of its own. */
    private static final String WHY = "why";

    @CheckedTemplate
    static class Templates {
        static native TemplateInstance entry(EntryView page);
    }

    private final Pages pages;
    private final TestForms forms;
    private final LogStore logs;
    private final Corrections corrections;
    private final PageNotes notes;

    EntryPages(Pages pages, TestForms forms, LogStore logs, Corrections corrections, PageNotes notes) {
        this.notes = notes;
        this.pages = pages;
        this.forms = forms;
        this.logs = logs;
        this.corrections = corrections;
    }

    @GET
    @RolesAllowed(Role.READS)
    public Response show(long id, long entryId) {
        return pages.show(() -> page(id, entryId, null));
    }

    @POST
    @Path("correction")
    @RolesAllowed(Role.LOGS)
    public Response correct(long id, long entryId, Form form) {
        return submit(id, entryId, form, (ledger, latest) -> {
            if (latest.kind() == Kind.UNIT) {
                Instant off = form.checked("off") ? ledger.nowOr(form.time("offTestAt", ledger.zone())) : null;
                Roster.change(ledger, entryId, null, form.value("serial"), off, Texts.paragraph(WHY, form.text(WHY)));
            } else {
                Entry.OfUnit replacement = replacement(ledger, latest.kind(), form);
                Corrections.requireDifferent(latest, replacement);
                corrections.correct(ledger, latest, replacement, Texts.paragraph(WHY, form.text(WHY)));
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
                (ledger, latest) -> corrections.makeVoid(ledger, latest, Texts.paragraph(WHY, form.text(WHY))));
    }

    private static Entry.OfUnit replacement(Ledger ledger, Kind kind, Form form) {
        Unit unit = LoggingActions.unit(ledger, form);
        ZoneId zone = ledger.zone();
        return kind == Kind.RUN
                ? EntryChecks.of(ledger)
                        .run(
                                unit,
                                Texts.present("start", form.time("start", zone)),
                                Texts.present("end", form.time("end", zone)),
                                form.hours("hours"),
                                form.text("description"))
                : EntryChecks.of(ledger)
                        .failure(
                                unit,
                                Texts.present("at", form.time("at", zone)),
                                form.time("earliestAt", zone),
                                LoggingActions.findings(form));
    }

    private Response submit(long id, long entryId, Form form, BiConsumer<Ledger, Line> action) {
        return forms.submit(
                id,
                form,
                ledger -> action.accept(ledger, ledger.latest(entryId, Texts.present("seen", form.whole("seen")))),
                refused -> page(id, entryId, refused));
    }

    private TemplateInstance page(long id, long entryId, @Nullable Form sent) {
        Demonstration test = Demonstration.withId(id);
        Units units = Units.of(id);
        List<Line> history = logs.history(id, logs.latest(id, entryId).id());
        return Templates.entry(new EntryView(
                test,
                new Describer(test.settings().zone(), units::serialOf),
                units,
                history,
                notes.aboutEntry(id, entryId),
                sent));
    }
}
