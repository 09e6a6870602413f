package org.acceptline.tracker.imports.read;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import org.acceptline.core.acceleration.Stress;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.logbook.Run;
import org.acceptline.core.text.Hours;
import org.acceptline.tracker.imports.cells.Cells;
import org.acceptline.tracker.imports.cells.Moments;
import org.acceptline.tracker.imports.cells.Quantities;
import org.acceptline.tracker.imports.cells.RowFailures;
import org.acceptline.tracker.imports.cells.SpanStatus;
import org.acceptline.tracker.imports.mapping.Columns;
import org.acceptline.tracker.imports.mapping.Survey;
import org.acceptline.tracker.imports.profile.Field;
import org.acceptline.tracker.imports.profile.Header;
import org.acceptline.tracker.imports.profile.Layout;
import org.acceptline.tracker.imports.profile.Meaning;
import org.acceptline.tracker.imports.profile.TwoWayQuestion;
import org.acceptline.tracker.imports.report.Item;
import org.acceptline.tracker.imports.report.RowTally;
import org.acceptline.tracker.ledger.totals.Unit;
import org.acceptline.tracker.rig.EntryChecks;
import org.jspecify.annotations.Nullable;

/**
 * The layouts whose rows are stretches of the calendar: shifts, spans, weeks, a column for each unit, and a log's runs.
 * A failure with no time of its own comes at the end of its row, marked approximate.
 */
final class PeriodRows implements Reading.Reader {
    /** What a row says of one unit. With no amount, it ran from start to end. */
    private record Period(
            Unit unit,
            Moments.When start,
            @Nullable Instant end,
            Quantities.@Nullable Amount amount,
            long usage,
            int failures) {}

    /** How long usage with no hours is taken to have lasted: little, so that many rows fit one date and none ends in the future. */
    private static final long NOMINAL_SHIFT_MILLIS = 60_000;

    private static final long NOMINAL_MOMENT_MILLIS = 1000;

    /** A run whose end was worked out from rounded hours. */
    private record Rounded(Item item, long slackMillis) {}

    private record Edge(long unitId, Instant at) {}

    /** A span in which a unit lay failed. */
    private record Down(int row, Unit unit, Instant from, Instant to, int failures, EntryChecks.Findings findings) {}

    private final Reading reading;
    private final ShiftPlaces shifts;
    private final LongRows longRows;
    private final Map<Cells, SpanStatus> statuses = new HashMap<>();
    private final Map<Header, String> serials = new HashMap<>();
    private final List<Rounded> rounded = new ArrayList<>();
    private final List<Down> downs = new ArrayList<>();

    PeriodRows(Reading reading) {
        this.reading = reading;
        shifts = new ShiftPlaces(reading);
        longRows = new LongRows(reading);
    }

    @Override
    public void readRow() {
        Cells cells = reading.cells();
        int before = reading.items().size() + downs.size();
        Moments.When start = reading.moments().start();
        if (cells.columns().layout() == Layout.WIDE) {
            readUnitColumns(start);
        } else {
            readPeriod(start);
        }
        if (cells.isSound() && before == reading.items().size() + downs.size()) {
            cells.skip(RowTally.Skip.NOTHING);
        }
    }

    private void readPeriod(Moments.@Nullable When start) {
        Cells cells = reading.cells();
        Quantities quantities = reading.quantities();
        boolean ended = cells.isFilled(Field.END) || cells.isFilled(Field.END_DATE);
        boolean countsUsage = reading.measure().isUsage();
        boolean given = countsUsage ? quantities.hasHours() : quantities.hasOperating();
        Quantities.Amount amount = given ? hours() : countsUsage ? Quantities.Amount.NONE : null;
        Quantities.Amount used = countsUsage && quantities.hasOperating() ? quantities.operating() : null;
        Instant end = ended && start != null ? endOf(start, given) : null;
        boolean hasTime = countsUsage
                ? used != null && used.value().signum() > 0
                : amount != null
                        ? amount.value().signum() > 0
                        : end != null && start != null && !end.equals(start.instant());
        Meaning status = statuses.computeIfAbsent(cells, SpanStatus::new).of(hasTime);
        if (countsUsage) {
            if (!quantities.hasOperating() && (status == Meaning.RUN || (status == Meaning.RAN_TO_FAILURE && given))) {
                used = quantities.operating();
            }
        } else if (!given && !ended && status == Meaning.RUN) {
            if (cells.columns().hasAmount() || !cells.columns().hasEnd()) {
                amount = quantities.operating();
            } else if (start != null) {
                end = endOf(start, false);
            }
        }
        int failures = reading.failures().count(status == Meaning.FAILURE || status == Meaning.RAN_TO_FAILURE ? 1 : 0);
        int multiple = quantities.multiple();
        String serial = reading.serial();
        if (start == null || serial == null || status == null || !cells.isSound()) {
            return;
        }
        if (status == Meaning.FAILURE && start.timed() && !reading.failures().isSaid(Field.FAILED_AT)) {
            Instant until =
                    end != null ? end : start.instant().plusMillis(amount == null ? 0 : amount.millis(Field.HOURS));
            downs.add(new Down(
                    cells.rowNumber(),
                    reading.unit(serial),
                    start.instant(),
                    until,
                    failures,
                    reading.failures().findings()));
            return;
        }
        if (status == Meaning.FAILURE || status == Meaning.IDLE || (amount == null && end == null)) {
            amount = Quantities.Amount.NONE;
            used = null;
        }
        for (int number = 1; number <= Math.max(multiple, failures > 0 ? 1 : 0); number++) {
            place(new Period(
                    reading.unit(serial, number),
                    start,
                    end,
                    multiple == 0 ? Quantities.Amount.NONE : amount,
                    multiple == 0 || used == null ? 0 : used.millis(Field.USAGE),
                    number == 1 ? failures : 0));
        }
    }

    private Quantities.@Nullable Amount hours() {
        return reading.measure().isUsage()
                ? reading.quantities().hours()
                : reading.quantities().operating();
    }

    /** An end with no time of day is that date's midnight, unless the row's hours need the day too. */
    private @Nullable Instant endOf(Moments.When start, boolean hasAmount) {
        Moments.When end = reading.moments().end(start);
        if (end == null || end.timed()) {
            return end == null ? null : end.instant();
        }
        Quantities.Amount amount = hasAmount ? hours() : null;
        long length = Duration.between(start.instant(), end.instant()).toMillis();
        boolean needsTheDay = amount != null
                ? amount.millis(Field.HOURS) > length
                : reading.measure().isUsage() && length <= 0;
        return needsTheDay ? reading.soFar(start.instant(), end.endOfDay()) : end.instant();
    }

    private void readUnitColumns(Moments.@Nullable When start) {
        Columns columns = reading.cells().columns();
        Map<String, Quantities.Amount> hours = new LinkedHashMap<>();
        Map<String, Integer> failures = new LinkedHashMap<>();
        for (int column : columns.all(Field.UNIT_HOURS)) {
            hours.merge(serialOf(column), reading.quantities().timeOrNone(column), (one, other) -> one.plus(other, 1));
        }
        for (int column : columns.all(Field.UNIT_FAILURES)) {
            hours.putIfAbsent(serialOf(column), Quantities.Amount.NONE);
            failures.merge(serialOf(column), (int) reading.quantities().count(column, RowFailures.MOST), Integer::sum);
        }
        if (start != null && reading.cells().isSound()) {
            hours.forEach((serial, amount) -> place(new Period(
                    reading.unit(serial),
                    start,
                    null,
                    amount.measure().isHours() ? amount : Quantities.Amount.NONE,
                    amount.measure().isHours() ? 0 : amount.millis(Field.UNIT_HOURS),
                    failures.getOrDefault(serial, 0))));
        }
    }

    private String serialOf(int column) {
        Survey survey = reading.cells().columns().survey();
        return serials.computeIfAbsent(survey.header(column), header -> survey.serial(column));
    }

    private void place(Period period) {
        Cells cells = reading.cells();
        Moments.When when = period.start();
        Quantities.Amount amount = period.amount();
        long idle = reading.quantities().idle().millis(Field.IDLE_HOURS);
        long millis = amount == null ? 0 : amount.millis(Field.HOURS);
        boolean weekly = cells.columns().isWeekly();
        boolean floating = !when.timed() && period.end() == null && !weekly;
        long lasted =
                millis > 0 || period.usage() == 0 ? millis : floating ? NOMINAL_SHIFT_MILLIS : NOMINAL_MOMENT_MILLIS;
        Instant start = floating ? shifts.start(period.unit(), when, lasted) : when.instant();
        Instant end = period.end() != null
                ? period.end()
                : weekly ? reading.soFar(start, when.daysOn(7)) : start.plusMillis(lasted);
        long length = Duration.between(start, end).toMillis();
        if (amount == null
                || (millis > length
                        && millis - length
                                <= amount.slackMillis() + reading.moments().resolution())) {
            millis = length;
        }
        if (idle > Math.max(millis, 0) && millis != 0) {
            throw Refusal.invalid(
                    Field.IDLE_HOURS.toString(),
                    "This is more than the row's " + Hours.exactText(Math.max(millis, 0)) + ".");
        }
        EntryChecks.Findings findings =
                period.failures() == 0 ? null : reading.failures().findings();
        boolean ran = (millis != 0 && millis != idle) || period.usage() > 0;
        Stress stress = ran ? reading.stress() : Stress.NONE;
        if (ran && cells.isSound()) {
            Item run = reading.run(
                    cells.rowNumber(),
                    period.unit(),
                    start,
                    end,
                    amount == null && idle == 0 ? null : Hours.of(millis == 0 ? 0 : millis - idle),
                    findings == null ? cells.text(Field.DESCRIPTION) : null,
                    period.usage(),
                    stress);
            if (floating) {
                run.replace(((Run) run.entry()).inShift(shifts.label()));
                longRows.note(run, when.date());
            } else if (period.end() == null && !weekly && amount != null && amount.slackMillis() > 0) {
                rounded.add(new Rounded(run, amount.slackMillis()));
            }
        }
        if (findings != null) {
            placeFailures(period, start, end, findings);
        }
    }

    private void placeFailures(Period period, Instant start, Instant end, EntryChecks.Findings findings) {
        Cells cells = reading.cells();
        Moments.When own =
                reading.failures().isSaid(Field.FAILED_AT) ? reading.moments().failedAt(period.start()) : null;
        if (!cells.isSound()) {
            return;
        }
        Instant earliest = start;
        Instant at = end;
        if (own != null && (own.timed() || end.isAfter(own.endOfDay()) || end.isBefore(own.instant()))) {
            earliest = own.instant();
            at = own.timed() ? earliest : reading.soFar(earliest, own.endOfDay());
        } else if (period.start().timed()
                && cells.has(Field.EVENT)
                && !cells.columns().countsFailures()) {
            // A span that ends in a failure was ended by it.
            earliest = end;
        }
        reading.failures(period.failures(), cells.rowNumber(), period.unit(), at, earliest, findings);
    }

    @Override
    public void finish() {
        Set<Edge> ends = downs.stream()
                .filter(down -> down.to().isAfter(down.from()))
                .map(down -> new Edge(down.unit().id(), down.to()))
                .collect(toSet());
        downs.forEach(down -> reading.checking(down.row(), () -> {
            if (!ends.contains(new Edge(down.unit().id(), down.from()))
                    || TwoWayQuestion.REPEATED_FAILURE.isSecond(
                            reading.options(),
                            () -> down.unit().serial() + " is failed in this span, and in the one before it.")) {
                reading.failures(down.failures(), down.row(), down.unit(), down.from(), null, down.findings());
            }
        }));
        trimRoundedEnds();
        longRows.check();
    }

    /** 1.67 h from 10:00 would otherwise overlap a run from 11:40. */
    private void trimRoundedEnds() {
        if (rounded.isEmpty()) {
            return;
        }
        Map<Long, NavigableSet<Instant>> starts = new HashMap<>();
        reading.items().stream()
                .filter(item -> !item.isFailure())
                .forEach(item -> starts.computeIfAbsent(item.entry().unitId(), unit -> new TreeSet<>())
                        .add(item.entry().at()));
        for (Rounded one : rounded) {
            Run run = (Run) one.item().entry();
            Instant next = requireNonNull(starts.get(run.unitId())).higher(run.start());
            long over = next == null ? 0 : Duration.between(next, run.end()).toMillis();
            if (over > 0 && over <= one.slackMillis() && over < run.operatingMillis()) {
                one.item().replace(run.during(run.start(), run.end().minusMillis(over), run.operatingMillis() - over));
            }
        }
    }
}
