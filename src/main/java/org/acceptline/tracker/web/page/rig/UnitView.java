package org.acceptline.tracker.web.page.rig;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.Stream;
import org.acceptline.core.logbook.Run;
import org.acceptline.core.logbook.TestUnit;
import org.acceptline.core.text.Words;
import org.acceptline.system.web.Form;
import org.acceptline.system.web.Option;
import org.acceptline.tracker.ledger.totals.Unit;
import org.acceptline.tracker.progress.UnitEvent;
import org.acceptline.tracker.progress.UnitHistories;
import org.acceptline.tracker.web.page.TestHeader;
import org.acceptline.tracker.web.page.overview.Activities;
import org.jspecify.annotations.Nullable;

/**
 * A unit's page.
 *
 * @param newest whether the history starts at its latest event
 */
public record UnitView(
        TestHeader header,
        UnitStatus status,
        UnitHistories.Page history,
        boolean newest,
        Activities.Lanes lanes,
        StretchRows stretches) {
    /** An event in the history. The other unit is that of a swap. */
    public record Row(
            String kind,
            String title,
            String href,
            String when,
            @Nullable String text,
            @Nullable UnitStatus other) {}

    public Unit unit() {
        return status.unit();
    }

    /** A spare takes over a timer that was running. */
    public Form swap() {
        return header.forms()
                .blank("swap")
                .with("startSpare", unit().runningSince() == null ? null : "yes")
                .unless(header.forms().sent());
    }

    /** Its periods off test, latest first, each known by its start. */
    public List<Option> periodsOff() {
        return Stream.concat(
                        Stream.ofNullable(unit().offTestAt())
                                .map(since -> new Option(since.toString(), when(since, null, true))),
                        unit().offPeriods().stream()
                                .sorted(comparing(TestUnit.OffPeriod::from).reversed())
                                .map(period -> new Option(
                                        period.from().toString(), when(period.from(), period.until(), true))))
                .toList();
    }

    public List<Row> rows() {
        return history.events().stream().map(this::row).toList();
    }

    private Row row(UnitEvent event) {
        Long otherId = event.otherUnitId();
        return new Row(
                event.type().toString(),
                title(event),
                header.path() + "/entries/" + event.entryId(),
                event.entry() instanceof Run passes && passes.passed() != null
                        ? when(passes.at(), null, false)
                        : when(
                                event.at(),
                                event.end(),
                                event.type() == UnitEvent.Type.OUTAGE || event.type() == UnitEvent.Type.OFF_TEST),
                event.text(),
                otherId == null
                        ? null
                        : header.units()
                                .find(otherId)
                                .map(other -> new UnitStatus(other, header))
                                .orElse(null));
    }

    private String title(UnitEvent event) {
        boolean burnIn = event.entry() != null && event.entry().inBurnIn();
        return switch (event.type()) {
            case RUN ->
                (header.measure().hasRuns() ? "Ran " : "")
                        + header.describer().amount((Run) requireNonNull(event.entry()))
                        + (burnIn ? ", in burn-in" : "");
            case FAILURE -> "Failure, " + (burnIn ? "in burn-in" : event.classification());
            case OUTAGE -> "Outage";
            case GAP -> "Gap in its heartbeats, not counted";
            case OFF_TEST -> "Off test";
            case SWAPPED_OUT -> "Swapped out";
            case SWAPPED_IN -> "Swapped in";
        };
    }

    private String when(Instant at, @Nullable Instant end, boolean lasts) {
        return when(at, end, lasts, header.zone());
    }

    static String when(Instant at, @Nullable Instant end, boolean lasts, ZoneId zone) {
        String start = Words.localTime(at, zone);
        if (end != null) {
            return start + " – " + Words.localTime(end, zone).replace(Words.date(at, zone) + ", ", "");
        }
        return lasts ? "Since " + start : start;
    }
}
