package org.acceptline.tracker.demonstration.page;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNullElse;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.acceptline.core.decision.Verdict;
import org.acceptline.core.input.Fields.As;
import org.acceptline.core.input.Fields.Typed;
import org.acceptline.core.logbook.Describer;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Kind;
import org.acceptline.core.logbook.Line;
import org.acceptline.core.statistics.Assessment;
import org.acceptline.core.text.Hours;
import org.acceptline.core.text.Words;
import org.acceptline.system.web.Form;
import org.acceptline.tracker.demonstration.ChangeRequests;
import org.acceptline.tracker.demonstration.Demonstration;
import org.acceptline.tracker.demonstration.Demonstrations;
import org.acceptline.tracker.demonstration.Outlook;
import org.acceptline.tracker.demonstration.log.LogStore;
import org.acceptline.tracker.demonstration.totals.Paces;
import org.acceptline.tracker.demonstration.totals.Unit;
import org.acceptline.tracker.demonstration.totals.Units;
import org.jspecify.annotations.Nullable;

/** Gathers what a test's page shows. */
@ApplicationScoped
class TestViews {
    /** Which page of the log to show, and which form's notice of what was logged after the line {@code since}. */
    record Query(
            LogView.@Nullable Filter log,
            @Nullable Long before,
            @Typed(As.IS) String done,
            @Nullable Long since) {
        static final Query NONE = new Query(null, null, "", null);
    }

    @CheckedTemplate(basePath = "TestPage")
    static class Templates {
        static native TemplateInstance test(TestView page);
    }

    @Inject
    Demonstrations tests;

    @Inject
    LogStore logs;

    @Inject
    LogViews logViews;

    @Inject
    Paces paces;

    @Inject
    Clock clock;

    @Inject
    PageNotes notes;

    TemplateInstance page(long id, Query query, UnitList.Wanted wanted, @Nullable Form sent) {
        Demonstration test = Demonstration.withId(id);
        Units units = test.units();
        Describer describer = new Describer(test.settings().zone(), units::serialOf);
        LogView.Filter filter = requireNonNullElse(query.log(), LogView.Filter.ALL);
        Long since = query.since();
        UnitList list = UnitList.of(units, wanted);
        Unit last = lastUnit(id, units, list);
        LoggingForms forms = new LoggingForms(
                offered(units, list, last, sent),
                list.onTest(),
                describer.zone(),
                last,
                meters(id, list, describer.zone()),
                sent,
                query.done(),
                since == null ? "" : logViews.savedSince(test, describer, since));
        List<Line> requests =
                test.waitingRequests() == 0 ? List.of() : ChangeRequests.waiting(logs.current(id, Kind.REQUEST));
        Verdict verdict = tests.verdict(test, units);
        Instant now = clock.instant();
        return Templates.test(new TestView(
                test,
                verdict,
                list,
                forms,
                logViews.page(test, describer, filter, query.before()),
                logViews.rows(test, describer, logs.current(id, Kind.ESTIMATE, Kind.CRITICAL_TIME), false),
                requests.stream()
                        .flatMap(line ->
                                RequestView.of(
                                        line,
                                        logs.latest(
                                                id, line.as(Entry.Request.class).targetId()),
                                        describer)
                                        .stream())
                        .toList(),
                logs.verdictHistory(id),
                notes.aboutTest(id),
                tests.assess(test, verdict.leading(), Assessment.Asked.USUAL),
                Outlook.of(test, verdict.leading(), paces.of(id, now).whileRunning(verdict.live())),
                now));
    }

    private @Nullable Unit lastUnit(long id, Units units, UnitList list) {
        // The runs that a failure logs come after it in its write, and say nothing of which unit the tester is at.
        Optional<Unit> last = Stream.of(Kind.FAILURE, Kind.RUN)
                .flatMap(kind -> logs.before(id, Set.of(kind), Long.MAX_VALUE, 1).stream())
                .max(comparing(Line::recordedAt))
                .stream()
                .flatMap(line -> line.readableEntry().stream())
                .flatMap(entry -> units.find(((Entry.OfUnit) entry).unitId()).stream())
                // Whoever has looked for some units means one of those.
                .filter(unit -> unit.isOnTest()
                        && (list.query().isEmpty() || list.shown().contains(unit)))
                .findFirst();
        return last.or(() -> Stream.concat(list.shown().stream().filter(Unit::isOnTest), list.shown().stream())
                        .findFirst())
                .orElse(null);
    }

    /** A refused form must come back with its own unit, even if that is not among those shown. */
    private static List<Unit> offered(Units units, UnitList list, @Nullable Unit last, @Nullable Form sent) {
        Optional<Unit> chosen = sent != null && sent.value("unit").matches("\\d{1,18}")
                ? units.find(Long.parseLong(sent.value("unit")))
                : Optional.empty();
        return Stream.of(list.shown().stream(), Stream.ofNullable(last), chosen.stream())
                .flatMap(some -> some)
                .distinct()
                .toList();
    }

    private List<LoggingForms.Meter> meters(long id, UnitList list, ZoneId zone) {
        return list.shown().stream()
                .filter(Unit::isOnTest)
                .map(unit -> {
                    String last = Optional.ofNullable(unit.lastReadingId())
                            .map(readingId -> logs.latest(id, readingId).as(Entry.MeterReading.class))
                            .map(reading -> "Last " + Hours.exactText(reading.readingMillis()) + ", "
                                    + Words.localTime(reading.at(), zone))
                            .orElse("The first reading sets the starting point");
                    return new LoggingForms.Meter(LoggingForms.readingField(unit), unit.serial(), last);
                })
                .toList();
    }
}
