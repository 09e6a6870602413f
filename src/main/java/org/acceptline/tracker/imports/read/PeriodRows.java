package org.acceptline.tracker.imports.read;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;

import java.math.BigDecimal;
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
import java.util.function.Supplier;
import org.acceptline.core.logbook.Run;
import org.acceptline.core.text.Hours;
import org.acceptline.tracker.imports.cells.Cells;
import org.acceptline.tracker.imports.cells.Moments;
import org.acceptline.tracker.imports.cells.Quantities;
import org.acceptline.tracker.imports.cells.RowFailures;
import org.acceptline.tracker.imports.cells.SpanStatus;
import org.acceptline.tracker.imports.mapping.Column;
import org.acceptline.tracker.imports.mapping.Survey;
import org.acceptline.tracker.imports.profile.Field;
import org.acceptline.tracker.imports.profile.Layout;
import org.acceptline.tracker.imports.profile.Meaning;
import org.acceptline.tracker.imports.profile.TwoWayQuestion;
import org.acceptline.tracker.imports.report.Item;
import org.acceptline.tracker.imports.report.RowTally;
import org.acceptline.tracker.ledger.totals.Unit;
import org.jspecify.annotations.Nullable;

/**
 * The layouts whose rows are stretches of the calendar: shifts, spans, weeks, a column for each unit, and a log's runs.
 * A failure with no time of its own comes at the end of its row, marked approximate.
 */
final class PeriodRows implements Reading.Reader {
    /** When a row's unit ran, and how much. With no amount, it ran from start to end. */
    private record Period(Moments.When start, @Nullable Instant end, Quantities.@Nullable Amount amount, long usage) {}

    /** How long usage with no hours is taken to have lasted: little, so that many rows fit one date and none ends in the future. */
    private static final long NOMINAL_SHIFT_MILLIS = 60_000;

    private static final long NOMINAL_MOMENT_MILLIS = 1000;

    /** A run whose end was worked out from rounded hours. */
    private record Rounded(Item item, long slackMillis) {}

    private record Edge(long unitId, Instant at) {}

    /** A span in which a unit lay failed. */
    private record Down(Said said, Unit unit, Instant from, Instant to) {}

    private final Reading reading;
    private final ShiftPlaces shifts;
    private final LongRows longRows;
    private final Map<Cells, SpanStatus> statuses = new HashMap<>();

    private final List<Rounded> rounded = new ArrayList<>();
    private final List<Down> downs = new ArrayList<>();

    PeriodRows(Reading reading) {
        this.reading = reading;
        shifts = new ShiftPlaces(reading);
        longRows = new LongRows(reading);
    }

    @Override
    public void read(SheetRow row) {
        int before = reading.items().size() + downs.size();
        Moments.When start = row.moments.start();
        if (row.columns.layout() == Layout.WIDE) {
            readUnitColumns(row, start);
        } else {
            readPeriod(row, start);
        }
        if (before == reading.items().size() + downs.size()) {
            row.skip(RowTally.Skip.NOTHING);
        }
    }

    private void readPeriod(SheetRow row, Moments.@Nullable When start) {
        Quantities quantities = row.quantities;
        boolean countsUsage = reading.measure().isUsage();
        boolean given = countsUsage ? quantities.hasHours() : quantities.hasOperating();
        Quantities.Amount amount = !given ? null : countsUsage ? quantities.hours() : quantities.operating();
        Quantities.Amount used =
                countsUsage && quantities.hasOperating() ? quantities.operating() : Quantities.Amount.NONE;
        Instant end = start != null && row.moments.hasEnd() ? endOf(row, start, amount) : null;
        Quantities.Amount ran = countsUsage ? used : amount;
        Meaning status = statuses.computeIfAbsent(row.cells, SpanStatus::new)
                .of(
                        ran != null
                                ? ran.value().signum() > 0
                                : end != null && start != null && !end.equals(start.instant()));
        // A row that ran has to say how much, so its empty cell is read, and asked about.
        if (countsUsage
                && !quantities.hasOperating()
                && (status == Meaning.RUN || (status == Meaning.RAN_TO_FAILURE && given))) {
            used = quantities.operating();
        } else if (!countsUsage && !given && !row.moments.hasEnd() && status == Meaning.RUN) {
            if (row.columns.hasAmount() || !row.columns.hasEnd()) {
                amount = quantities.operating();
            } else if (start != null) {
                end = endOf(row, start, null);
            }
        }
        int failures = row.failures.count(status == Meaning.FAILURE || status == Meaning.RAN_TO_FAILURE ? 1 : 0);
        int multiple = quantities.multiple();
        String serial = row.serial();
        if (start == null || serial == null || !row.cells.isSound()) {
            return;
        }
        if (status == Meaning.FAILURE && start.timed() && !row.failures.isSaid(Field.FAILED_AT)) {
            long lasted = amount == null ? 0 : amount.millis(Field.HOURS);
            Said said = row.said(serial, failures, false);
            if (said != null) {
                Instant until = requireNonNullElse(end, start.instant().plusMillis(lasted));
                downs.add(new Down(said, reading.unit(serial), start.instant(), until));
            }
            return;
        }
        boolean stood = status == Meaning.FAILURE || status == Meaning.IDLE || multiple == 0;
        boolean noHours = stood || (amount == null && (countsUsage || end == null));
        Period period =
                new Period(start, end, noHours ? Quantities.Amount.NONE : amount, stood ? 0 : used.millis(Field.USAGE));
        for (int number = 1; number <= Math.max(multiple, failures > 0 ? 1 : 0); number++) {
            place(row, Said.numbered(serial, number), number == 1 ? failures : 0, period);
        }
    }

    /** An end with no time of day is that date's midnight, unless the row's hours need the day too. */
    private @Nullable Instant endOf(SheetRow row, Moments.When start, Quantities.@Nullable Amount amount) {
        Moments.When end = row.moments.end(start);
        if (end == null || end.timed()) {
            return end == null ? null : end.instant();
        }
        long length = Duration.between(start.instant(), end.instant()).toMillis();
        boolean needsTheDay = amount != null
                ? amount.millis(Field.HOURS) > length
                : reading.measure().isUsage() && length <= 0;
        return needsTheDay ? reading.soFar(start.instant(), end.endOfDay()) : end.instant();
    }

    private void readUnitColumns(SheetRow row, Moments.@Nullable When start) {
        Survey survey = row.columns.survey();
        Map<String, Quantities.Amount> amounts = new LinkedHashMap<>();
        Map<String, Integer> failures = new HashMap<>();
        for (Column column : row.columns.all(Field.UNIT_HOURS)) {
            amounts.merge(survey.serial(column), row.quantities.timeOrNone(column), (one, other) -> one.plus(other, 1));
        }
        for (Column column : row.columns.all(Field.UNIT_FAILURES)) {
            amounts.putIfAbsent(survey.serial(column), Quantities.Amount.NONE);
            failures.merge(survey.serial(column), row.quantities.failures(column, RowFailures.MOST), Integer::sum);
        }
        if (start != null && row.cells.isSound()) {
            amounts.forEach((serial, amount) -> {
                Period period = amount.measure().isHours()
                        ? new Period(start, null, amount, 0)
                        : new Period(start, null, Quantities.Amount.NONE, amount.millis(Field.UNIT_HOURS));
                place(row, serial, failures.getOrDefault(serial, 0), period);
            });
        }
    }

    private void place(SheetRow row, String serial, int failures, Period period) {
        Unit unit = reading.unit(serial);
        Moments.When when = period.start();
        Quantities.Amount amount = period.amount();
        long idle = row.quantities.idle().millis(Field.IDLE_HOURS);
        long millis = amount == null ? 0 : amount.millis(Field.HOURS);
        boolean openEnded = period.end() == null && !row.columns.isWeekly();
        boolean floating = openEnded && !when.timed();
        long lasted =
                millis > 0 || period.usage() == 0 ? millis : floating ? NOMINAL_SHIFT_MILLIS : NOMINAL_MOMENT_MILLIS;
        Instant start = floating ? shifts.start(row.cells, unit, when, lasted) : when.instant();
        Instant end = period.end() != null
                ? period.end()
                : openEnded ? start.plusMillis(lasted) : reading.soFar(start, when.daysOn(7));
        long length = Duration.between(start, end).toMillis();
        if (amount == null || (millis > length && millis - length <= amount.slackMillis() + row.moments.resolution())) {
            millis = length;
        }
        if (idle > Math.max(millis, 0) && millis != 0) {
            throw Field.IDLE_HOURS.refusal("This is more than the row's " + Hours.exactText(Math.max(millis, 0)) + ".");
        }
        boolean ran = (millis != 0 && millis != idle) || period.usage() > 0;
        Said said = row.said(serial, failures, ran);
        if (said != null && ran) {
            BigDecimal hours = amount == null && idle == 0 ? null : Hours.of(millis == 0 ? 0 : millis - idle);
            Item run = reading.run(said, start, end, hours, period.usage());
            if (floating) {
                run.replace(((Run) run.entry()).inShift(shifts.label(row.cells)));
                longRows.note(run, when.date());
            } else if (openEnded && amount != null && amount.slackMillis() > 0) {
                rounded.add(new Rounded(run, amount.slackMillis()));
            }
        }
        if (said != null && failures > 0) {
            placeFailures(row, said, when, start, end);
        }
    }

    private void placeFailures(SheetRow row, Said said, Moments.When when, Instant start, Instant end) {
        Moments.When own = row.failures.isSaid(Field.FAILED_AT) ? row.moments.failedAt(when) : null;
        if (own != null && (own.timed() || end.isAfter(own.endOfDay()) || end.isBefore(own.instant()))) {
            Instant earliest = own.instant();
            reading.failures(said, own.timed() ? earliest : reading.soFar(earliest, own.endOfDay()), earliest);
        } else if (row.cells.isSound()) {
            // A span that ends in a failure was ended by it.
            boolean ending = when.timed() && row.cells.has(Field.EVENT) && !row.columns.countsFailures();
            reading.failures(said, end, ending ? end : start);
        }
    }

    @Override
    public void finish() {
        Set<Edge> ends = downs.stream()
                .filter(down -> down.to().isAfter(down.from()))
                .map(down -> new Edge(down.unit().id(), down.to()))
                .collect(toSet());
        for (Down down : downs) {
            int row = down.said().row();
            Supplier<String> question =
                    () -> down.unit().serial() + " is failed in this span, and in the one before it.";
            if (!ends.contains(new Edge(down.unit().id(), down.from()))
                    || reading.isAnswered(row, TwoWayQuestion.REPEATED_FAILURE, "another", question)) {
                reading.checking(row, () -> reading.failures(down.said(), down.from(), null));
            }
        }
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
