package org.acceptline.tracker.web.page.rig;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toMap;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.acceptline.core.decision.Verdict;
import org.acceptline.core.decision.Warning;
import org.acceptline.core.hours.Spans;
import org.acceptline.core.input.Texts;
import org.acceptline.core.input.Times;
import org.acceptline.core.logbook.Disagreement;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Kind;
import org.acceptline.core.text.Words;
import org.acceptline.system.database.Transactions;
import org.acceptline.system.web.Actor;
import org.acceptline.system.web.Form;
import org.acceptline.system.web.Http;
import org.acceptline.system.web.Pages;
import org.acceptline.system.web.Role;
import org.acceptline.tracker.corrections.Mending;
import org.acceptline.tracker.ledger.Demonstrations;
import org.acceptline.tracker.ledger.Ledger;
import org.acceptline.tracker.ledger.log.LogStore;
import org.acceptline.tracker.ledger.totals.Unit;
import org.acceptline.tracker.ledger.totals.Units;
import org.acceptline.tracker.progress.Stretches;
import org.acceptline.tracker.web.page.TestForms;
import org.acceptline.tracker.web.page.TestHeader;
import org.acceptline.tracker.web.page.TestHeaders;
import org.acceptline.tracker.web.page.TestTab;
import org.jspecify.annotations.Nullable;

/** Where hours are mended: choose a stretch, say what really happened, see what that changes, and store it. */
@Path("/tests/{id:\\d+}/timeline")
public class TimelinePage {
    private static final int ROWS = 30;
    private static final int MOST_CHANGES = 8;
    private static final String TRIAL = "To see what it would do";

    record Shown(@Nullable String unit, @Nullable Long before) {}

    /** {@code unit} is a {@link UnitSelection}. With none it is about all. */
    record Said(
            Mending.Happened happened,
            @Nullable String unit,
            Instant at,
            @Nullable Instant until,
            @Nullable String reason) {}

    @CheckedTemplate
    static class Templates {
        static native TemplateInstance timeline(TimelineView page);
    }

    @Inject
    Pages pages;

    @Inject
    TestHeaders headers;

    @Inject
    TestForms forms;

    @Inject
    Stretches stretches;

    @Inject
    Mending mending;

    @Inject
    Demonstrations tests;

    @Inject
    Transactions transactions;

    @Inject
    LogStore logs;

    /** What fills in the form for a span. */
    static String query(List<Long> unitIds, Instant at, @Nullable Instant until, ZoneId zone) {
        return "?" + (unitIds.isEmpty() ? "" : "unit=" + UnitSelection.text(unitIds) + "&") + "at="
                + Http.encode(Times.fieldValue(at, zone))
                + (until == null ? "" : "&until=" + Http.encode(Times.fieldValue(until, zone)));
    }

    @GET
    @RolesAllowed(Role.READS)
    public Response show(long id) {
        Form mend = pages.query("mend");
        return pages.showAnswering(mend, () -> page(id, mend, null, true), () -> page(id, mend, null, false));
    }

    @POST
    @RolesAllowed(Role.LOGS)
    public Response store(long id, Form form) {
        String unit = form.value("unit");
        return forms.submit(
                id,
                form,
                new TestForms.Back(
                        TestForms.path(id) + "/timeline",
                        TestForms.ELSEWHERE,
                        unit.matches("\\d+") ? "&unit=" + unit : ""),
                Said.class,
                (ledger, said) -> say(ledger, said, Texts.paragraph("reason", said.reason())),
                refused -> page(
                        id,
                        asked(refused),
                        refused,
                        refused.problem("at") == null && refused.problem("until") == null));
    }

    private static Form asked(Form storing) {
        Form mend = Form.named("mend");
        Stream.of("happened", "unit", "at", "until").forEach(name -> mend.with(name, storing.value(name)));
        return mend;
    }

    private void say(Ledger ledger, Said said, String reason) {
        Units units = ledger.units();
        mending.say(
                ledger,
                said.happened(),
                units.count() == 1 ? units.all() : chosen(said.unit(), units),
                said.at(),
                said.until(),
                reason);
    }

    private static List<Unit> chosen(@Nullable String ids, Units units) {
        return ids == null
                ? List.of()
                : UnitSelection.ids(ids).stream().map(id -> units.atAddress(id)).toList();
    }

    private TemplateInstance page(long id, Form mend, @Nullable Form sent, boolean withPreview) {
        TestHeader header = headers.of(id, TestTab.RIG, sent);
        Shown shown = mend.as(Shown.class);
        Units units = header.units();
        List<Unit> chosen = chosen(shown.unit(), units);
        Unit unit = chosen.size() == 1 ? chosen.get(0) : null;
        List<Unit> offered = Stream.concat(units.search("", 0, Units.FEW).stream(), Stream.ofNullable(unit))
                .distinct()
                .toList();
        long before = requireNonNullElse(shown.before(), Spans.NEVER);
        return Templates.timeline(new TimelineView(
                header,
                new UnitSelection(chosen),
                offered,
                StretchRows.of(
                        stretches.before(header.test(), units, unit == null ? offered : List.of(unit), before),
                        before,
                        ROWS,
                        header),
                shown.before() == null,
                disagreements(header),
                mend,
                withPreview && mend.checked("happened") && header.takesEntries(pages.actor())
                        ? preview(header, mend.fields(header.zone()).as(Said.class))
                        : null));
    }

    private List<TimelineView.Unsettled> disagreements(TestHeader header) {
        return logs.after(header.test().id(), Set.of(Kind.DISAGREEMENT), 0, ROWS, false).stream()
                .map(line -> line.as(Disagreement.class))
                .map(one -> new TimelineView.Unsettled(
                        header.describer().summary(one) + ".",
                        one.entryIds(),
                        query(
                                List.of(one.unitId()),
                                one.at(),
                                one.until().equals(one.at()) ? one.at().plusSeconds(60) : one.until(),
                                header.zone())))
                .toList();
    }

    /** It is really done and then rolled back, so what is foreseen cannot differ from what is stored. It is done as a manager, to show what a request would come to. */
    private TimelineView.Preview preview(TestHeader header, Said said) {
        Actor user = pages.actor();
        Actor asManager =
                new Actor(user.accountId(), user.username(), Role.MANAGER, user.isLimited() ? user.programmes() : null);
        Map<Long, String> unitsBefore = totals(header.units().all(), header);
        Verdict before = header.verdict();
        return transactions.trying(() -> {
            Demonstrations.Changed<Ledger> changed = tests.change(header.test().id(), asManager, ledger -> {
                say(ledger, said, TRIAL);
                return ledger;
            });
            List<Unit> units = changed.result().units().all();
            Map<Long, String> unitsAfter = totals(units, header);
            Verdict after = changed.verdict().leading();
            List<TimelineView.Change> changes = new ArrayList<>(List.of(
                    new TimelineView.Change(
                            "Verdict", before.outcome().word(), after.outcome().word()),
                    new TimelineView.Change(header.measure().title(), before.totalText(), after.totalText()),
                    new TimelineView.Change(
                            "Failures", String.valueOf(before.failures()), String.valueOf(after.failures()))));
            units.stream()
                    .filter(unit ->
                            units.size() > 1 && !Objects.equals(unitsBefore.get(unit.id()), unitsAfter.get(unit.id())))
                    .collect(groupingBy(
                            unit -> List.of(
                                    unitsBefore.getOrDefault(unit.id(), ""), unitsAfter.getOrDefault(unit.id(), "")),
                            LinkedHashMap::new,
                            mapping(Unit::serial, Collectors.toList())))
                    .entrySet()
                    .stream()
                    .limit(MOST_CHANGES)
                    .forEach(alike -> changes.add(new TimelineView.Change(
                            (alike.getValue().size() > 1 ? "Each of " : "") + Words.list(alike.getValue()),
                            alike.getKey().get(0),
                            alike.getKey().get(1))));
            Entry.VerdictChange change = changed.change();
            boolean reverses = change != null && change.reversal();
            return new TimelineView.Preview(
                    said.at(),
                    said.until(),
                    changes,
                    change != null && reverses ? TestForms.confirmation(change.from(), change.to()) : null,
                    reverses && !user.isManager() && changed.result().corrects(),
                    after.warnings().stream()
                            .filter(warning -> warning.code() == Warning.Code.FACTS_DISAGREE)
                            .map(Warning::message)
                            .toList());
        });
    }

    private static Map<Long, String> totals(List<Unit> units, TestHeader header) {
        return units.stream().collect(toMap(Unit::id, unit -> new UnitStatus(unit, header).total()));
    }
}
