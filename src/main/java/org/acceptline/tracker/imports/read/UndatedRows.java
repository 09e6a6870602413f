package org.acceptline.tracker.imports.read;

import static java.util.Comparator.comparing;
import static java.util.Comparator.comparingLong;
import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.acceptline.core.acceleration.Stress;
import org.acceptline.core.input.Amounts;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.text.Hours;
import org.acceptline.core.text.Words;
import org.acceptline.tracker.imports.cells.Cells;
import org.acceptline.tracker.imports.cells.Quantities;
import org.acceptline.tracker.imports.mapping.Columns;
import org.acceptline.tracker.imports.profile.Field;
import org.acceptline.tracker.imports.profile.Layout;
import org.acceptline.tracker.imports.profile.Meaning;
import org.acceptline.tracker.imports.profile.TwoWayQuestion;
import org.acceptline.tracker.ledger.totals.Unit;
import org.acceptline.tracker.ledger.totals.Units;
import org.acceptline.tracker.rig.EntryChecks;
import org.jspecify.annotations.Nullable;

/**
 * The layouts with no dates: total hours with events, intervals, life data and totals by unit. Their units start side by
 * side at a nominal instant.
 */
final class UndatedRows implements Reading.Reader {
    private static final List<Meaning> EVENTS = List.of(Meaning.FAILURE, Meaning.END, Meaning.BEGIN);
    /** In repair data a replacement is a failure. */
    private static final Set<String> REPAIRS = Set.of("replacement", "replaced", "repair");

    /**
     * Something at a unit's total time.
     *
     * @param since for failures known only to have come after this total, that total; otherwise the same as millis
     * @param ends whether the unit ran no further
     */
    private record Event(
            int row,
            long since,
            long millis,
            int failures,
            EntryChecks.@Nullable Findings findings,
            boolean ends,
            Stress stress) {}

    private final Reading reading;
    private final List<UndatedRow> rows = new ArrayList<>();
    private final Map<Unit, List<Event>> byUnit = new LinkedHashMap<>();
    private boolean unitless;
    private int unnamedUnits;

    UndatedRows(Reading reading) {
        this.reading = reading;
    }

    @Override
    public void readRow() {
        Cells cells = reading.cells();
        Columns columns = cells.columns();
        Quantities quantities = reading.quantities();
        Layout layout = columns.layout();
        unitless = !cells.has(Field.UNIT);
        if (cells.isFilled(Field.SURVIVED_AT)) {
            Quantities.Amount life = quantities.time(Field.SURVIVED_AT);
            String serial = layout == Layout.LIFE && unitless ? null : reading.serial();
            if (life != null && cells.isSound()) {
                rows.add(new UndatedRow(
                        cells.rowNumber(),
                        layout,
                        serial,
                        life.millis(Field.SURVIVED_AT),
                        null,
                        0,
                        1,
                        true,
                        false,
                        null,
                        reading.stress()));
            }
            if (!quantities.hasOperating()) {
                return;
            }
        }
        Quantities.Amount failedAt =
                reading.failures().isSaid(Field.FAILED_AT) ? quantities.time(Field.FAILED_AT) : null;
        Quantities.Amount amount = failedAt != null && !quantities.hasOperating() ? failedAt : quantities.operating();
        int multiple = quantities.multiple();
        String figure = cells.cell(columns.amount());
        int survivors = figure.endsWith("+") ? 1 : (int) quantities.count(columns.index(Field.CENSORED), Units.MOST);
        Meaning event = cells.has(Field.EVENT) ? cells.word(Field.EVENT, EVENTS, this::sense) : null;
        boolean failed = event != null
                ? event == Meaning.FAILURE
                : !columns.countsFailures() && survivors == 0 && (layout != Layout.TOTALS || cells.has(Field.CENSORED));
        int failures = reading.failures().count(failed ? 1 : 0);
        boolean counted = cells.has(Field.FAILURES)
                && !(columns.header(Field.FAILURES).is("one failure")
                        && columns.values(Field.FAILURES).areFlags());
        if (!counted && layout != Layout.INTERVALS && layout != Layout.TOTALS) {
            failures *= multiple;
        }
        EntryChecks.Findings findings =
                failures == 0 ? null : reading.failures().findings();
        String serial = layout == Layout.LIFE && unitless ? null : reading.serial();
        Stress stress = reading.stress();
        if (amount != null && cells.isSound()) {
            if (event == Meaning.BEGIN && layout != Layout.CUMULATIVE) {
                throw Refusal.invalid(
                        Field.EVENT.toString(),
                        "Only among a unit's total hours can a row begin its watch. Is the layout cumulative?");
            }
            rows.add(new UndatedRow(
                    cells.rowNumber(),
                    layout,
                    serial,
                    amount.plus(quantities.idle(), -1).millis(columns.amount()),
                    failedAt == null ? null : failedAt.millis(Field.FAILED_AT),
                    failures,
                    layout != Layout.LIFE || cells.has(Field.COUNT)
                            ? multiple
                            : cells.has(Field.CENSORED) ? failures + survivors : Math.max(1, failures),
                    event == Meaning.END || survivors > 0,
                    event == Meaning.BEGIN,
                    findings,
                    stress));
        }
    }

    private @Nullable Meaning sense(String plain) {
        if (REPAIRS.contains(plain) || Meaning.FAILURE.isMeantBy(plain)) {
            return Meaning.FAILURE;
        } else if (Meaning.BEGIN.isMeantBy(plain)) {
            return Meaning.BEGIN;
        }
        return Meaning.END.isMeantBy(plain)
                        || (plain.isEmpty() && reading.cells().columns().countsFailures())
                ? Meaning.END
                : null;
    }

    @Override
    public void finish() {
        if (reading.hasDates() || reading.measure().isTrials()) {
            return;
        }
        new UnlabelledTotals(reading, rows, unitless).drop();
        new WatchedTime(reading, rows).dropTheRest();
        // A list of failures is placed within totals, so those are added up first.
        rows.sort(comparing(said -> said.layout() == Layout.CUMULATIVE));
        rows.forEach(said -> reading.checking(said.row(), () -> add(said)));
        rows.clear();
        // Those whose every row was refused.
        byUnit.values().removeIf(List::isEmpty);
        byUnit.values().forEach(events -> events.sort(comparingLong(Event::millis)));
        Map<Unit, Long> offsets = new HashMap<>();
        byUnit.forEach((unit, events) ->
                reading.checking(events.get(0).row(), () -> offsets.put(unit, countOn(unit, events))));
        long longest = byUnit.entrySet().stream()
                .mapToLong(unit -> offsets.getOrDefault(unit.getKey(), 0L)
                        + unit.getValue().stream()
                                .mapToLong(Event::millis)
                                .max()
                                .orElse(0))
                .max()
                .orElse(0);
        NominalPace pace = NominalPace.of(
                reading, longest, byUnit.values().stream().flatMap(List::stream).mapToLong(Event::millis));
        Instant start = reading.startNominally(pace.timeOf(longest));
        offsets.keySet().stream()
                .sorted(comparingLong(Unit::id))
                .forEach(unit -> place(
                        unit,
                        requireNonNull(byUnit.get(unit)),
                        start.plusMillis(pace.timeOf(requireNonNull(offsets.get(unit)))),
                        pace));
    }

    private void add(UndatedRow said) {
        String serial = said.serial();
        if (said.layout() == Layout.LIFE) {
            addLives(said);
            return;
        }
        if (said.layout() == Layout.CUMULATIVE && said.ends() && said.failures() == 0 && said.multiple() > 1) {
            throw Refusal.invalid(
                    Field.COUNT.toString(),
                    "One unit cannot end " + said.multiple()
                            + " times. If these are several units, the layout is life.");
        }
        int units = said.layout() == Layout.TOTALS ? said.multiple() : 1;
        for (int number = 1; number <= units; number++) {
            List<Event> events =
                    byUnit.computeIfAbsent(reading.unit(requireNonNull(serial), number), unit -> new ArrayList<>());
            for (int i = 0; i < (said.layout() == Layout.INTERVALS ? said.multiple() : 1); i++) {
                addEvents(events, said, number == 1 ? said.failures() : 0);
            }
        }
        byUnit.remove(reading.unit(requireNonNull(serial)), List.of());
    }

    private void addEvents(List<Event> events, UndatedRow said, int failures) {
        boolean addsUp = said.layout() == Layout.INTERVALS || said.layout() == Layout.TOTALS;
        long before =
                addsUp && !events.isEmpty() ? events.get(events.size() - 1).millis() : 0;
        long total = reading.measure().isUsage()
                ? Amounts.reading(
                        Field.USAGE.toString(), reading.measure().of(before + said.millis()), reading.measure())
                : Math.min(before + said.millis(), Hours.toMillis(Amounts.MOST_HOURS));
        Long failedAt = said.failedAt();
        if (failedAt != null && failures > 0) {
            if (failedAt > said.millis()) {
                throw Refusal.invalid(
                        Field.FAILED_AT.toString(),
                        "This is more than the row's " + reading.measure().exactText(said.millis()) + ".");
            }
            events.add(new Event(
                    said.row(), before + failedAt, before + failedAt, failures, said.findings(), false, said.stress()));
        }
        events.add(new Event(
                said.row(),
                said.layout() == Layout.TOTALS ? before : total,
                total,
                failedAt == null ? failures : 0,
                said.findings(),
                said.ends() && !addsUp,
                said.stress()));
    }

    private void addLives(UndatedRow said) {
        if (said.failures() > said.multiple()) {
            throw Refusal.invalid(
                    Field.FAILURES.toString(),
                    "This is more than the row's " + Words.count(said.multiple(), "unit") + ".");
        }
        String serial = said.serial();
        for (int number = 1; number <= said.multiple(); number++) {
            Unit unit = serial == null ? nextUnnamed() : reading.unit(serial, number);
            if (byUnit.containsKey(unit)) {
                throw Refusal.invalid(
                        Field.UNIT.toString(),
                        "In life data a unit has one row, and " + unit.serial()
                                + " has another. Is the layout cumulative?");
            }
            addEvents(byUnit.computeIfAbsent(unit, none -> new ArrayList<>()), said, number <= said.failures() ? 1 : 0);
        }
    }

    private Unit nextUnnamed() {
        Unit unit = reading.unit("Unit " + ++unnamedUnits);
        while (!reading.logged().runsOf(unit).isEmpty()
                && TwoWayQuestion.AGAIN.isSecond(
                        reading.options(),
                        () -> "The test already has " + reading.measure().word()
                                + " for units with no serials. What are the file's rows?")) {
            unit = reading.unit("Unit " + ++unnamedUnits);
        }
        return unit;
    }

    /** Where the unit's hours begin. Totals that have grown keep only what they add, since their failures have no times to be known by. */
    private long countOn(Unit unit, List<Event> events) {
        boolean totals = reading.layouts().equals(List.of(Layout.TOTALS));
        Logged.Reach reach =
                totals || reading.options().addsMore() ? reading.logged().reachOf(unit) : Logged.Reach.NONE;
        if (reach.equals(Logged.Reach.NONE)) {
            return 0;
        }
        boolean toDate = reading.cells()
                        .columns()
                        .header(reading.cells().columns().amount())
                        .is("total", "running total", "age")
                && !reading.options().addsMore();
        if (!toDate
                && TwoWayQuestion.AGAIN.isSecond(
                        reading.options(),
                        () -> unit.serial() + " has " + reading.measure().word()
                                + " from an earlier file with no dates. What are these?")) {
            return reach.millis();
        }
        Event last = events.get(events.size() - 1);
        int failures = events.stream().mapToInt(Event::failures).sum();
        if (last.millis() < reach.millis() || failures < reach.failures()) {
            reading.report()
                    .conflict(
                            last.row(),
                            "This is less than the " + reading.measure().exactText(reach.millis()) + " and "
                                    + Words.count(reach.failures(), "failure") + " that were imported for "
                                    + unit.serial() + " before.");
            events.clear();
            return 0;
        }
        int known = reach.failures();
        List<Event> added = new ArrayList<>();
        for (Event event : events) {
            int fresh = Math.max(0, event.failures() - known);
            known -= event.failures() - fresh;
            added.add(new Event(
                    event.row(),
                    Math.max(0, event.since() - reach.millis()),
                    Math.max(0, event.millis() - reach.millis()),
                    fresh,
                    event.findings(),
                    false,
                    event.stress()));
        }
        events.clear();
        events.addAll(added);
        return reach.millis();
    }

    /** Makes a run up to each event, and the failures, from that start. */
    private void place(Unit unit, List<Event> events, Instant start, NominalPace pace) {
        long end = events.stream()
                .filter(event -> event.ends() || (reading.layouts().size() > 1 && event.since() < event.millis()))
                .mapToLong(Event::millis)
                .max()
                .orElse(Long.MAX_VALUE);
        long reached = 0;
        for (Event event : events) {
            Instant from = start.plusMillis(pace.timeOf(reached));
            Instant at = start.plusMillis(pace.timeOf(event.millis()));
            reached = event.millis();
            reading.checking(event.row(), () -> {
                if (event.millis() > end) {
                    throw Refusal.invalid(
                            reading.cells().columns().amount().toString(),
                            "This failure comes after the end of " + unit.serial() + ", at "
                                    + reading.measure().exactText(end) + ".");
                }
                pace.requireExact(event.millis());
                for (Instant part = from; part.isBefore(at); ) {
                    Instant until = pace.endOfRun(part, at);
                    if (reading.measure().isUsage()) {
                        reading.runOf(pace.amountIn(part, until), event.row(), unit, part, until, null, event.stress());
                    } else {
                        reading.run(event.row(), unit, part, until, null, null, 0, event.stress());
                    }
                    part = until;
                }
                if (event.findings() != null) {
                    reading.failures(
                            event.failures(),
                            event.row(),
                            unit,
                            at,
                            start.plusMillis(pace.timeOf(event.since())),
                            event.findings());
                }
            });
        }
        events.clear();
    }
}
