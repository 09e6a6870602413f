package org.acceptline.tracker.imports.read;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toMap;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.acceptline.core.acceleration.Stress;
import org.acceptline.core.decision.Interval;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Failure;
import org.acceptline.core.logbook.Run;
import org.acceptline.core.measure.Measure;
import org.acceptline.core.text.Hours;
import org.acceptline.core.text.Words;
import org.acceptline.formats.tables.TableLimits;
import org.acceptline.system.web.Progress;
import org.acceptline.tracker.imports.cells.Cells;
import org.acceptline.tracker.imports.cells.Moments;
import org.acceptline.tracker.imports.cells.Quantities;
import org.acceptline.tracker.imports.cells.RowFailures;
import org.acceptline.tracker.imports.cells.Stresses;
import org.acceptline.tracker.imports.profile.Field;
import org.acceptline.tracker.imports.profile.ImportOptions;
import org.acceptline.tracker.imports.profile.Layout;
import org.acceptline.tracker.imports.profile.Meaning;
import org.acceptline.tracker.imports.report.Item;
import org.acceptline.tracker.imports.report.Report;
import org.acceptline.tracker.imports.report.RowTally;
import org.acceptline.tracker.imports.report.Summary;
import org.acceptline.tracker.ledger.totals.Unit;
import org.acceptline.tracker.rig.EntryChecks;
import org.jspecify.annotations.Nullable;

/** One reading of a file into runs and failures, for one test. Each layout's reader works through it. */
public final class Reading {
    private static final Pattern SEVERAL_SERIALS = Pattern.compile("(\\D{1,20})\\d+ ?([,;&+]|and) ?\\1\\d.*");
    private static final List<Meaning> PHASES = List.of(Meaning.COUNTED, Meaning.BURN_IN);
    private static final int MOST_ENTRIES = 2 * TableLimits.ROWS;

    /** Reads rows of some layouts. One serves all of a file's sheets. */
    interface Reader {
        void readRow();

        /** Called after the last row, for what depends on them all. */
        default void finish() {}
    }

    /** The sheet that is being read. */
    private record Present(
            Cells cells,
            Quantities quantities,
            RowFailures failures,
            Moments moments,
            Stresses stresses,
            @Nullable String serial) {}

    private final Destination destination;
    private final List<Sheets.Part> parts;
    private final ImportOptions options;
    private final Report report;
    private final EntryChecks checks;
    private final Serials serials;
    private final List<Entry.Outage> outages = new ArrayList<>();
    private final NavigableMap<Integer, Present> sheets = new TreeMap<>();
    private final Map<String, Unit> units = new LinkedHashMap<>();
    private final List<Item> items = new ArrayList<>();
    private final List<Entry.MeterReading> meterReadings = new ArrayList<>();
    private final Set<Long> replacedRuns = new TreeSet<>();
    private final BitSet burnInRows = new BitSet();
    private @Nullable Present present;
    private @Nullable Logged logged;
    private @Nullable Instant nominalStart;

    public Reading(Destination destination, List<Sheets.Part> parts, ImportOptions options, Report report) {
        this.destination = destination;
        this.parts = parts;
        this.options = options;
        this.report = report;
        checks = destination.checks();
        serials = new Serials(destination.serials(), options);
    }

    public Reading read(Progress.Job progress) {
        PeriodRows periods = new PeriodRows(this);
        LogRows log = new LogRows(this, periods);
        MeterRows meters = new MeterRows(this);
        StateRows states = new StateRows(this);
        UndatedRows undated = new UndatedRows(this);
        TrialRows trials = new TrialRows(this);
        int rowsBefore = 0;
        for (Sheets.Part part : parts) {
            Reader reader = switch (part.columns().layout()) {
                case LOG, FAILURES -> measure().isTrials() ? trials : log;
                case TRIALS, BATCHES -> trials;
                case DOWNTIME, OUTAGES -> new StopRows(this);
                case SHIFTS, SPANS, WEEKLY, WIDE -> periods;
                case METER -> meters;
                case STATES -> states;
                case CUMULATIVE, INTERVALS, LIFE, TOTALS -> undated;
            };
            Cells cells = new Cells(part.columns(), options, report, rowsBefore);
            Quantities quantities = new Quantities(cells);
            present = new Present(
                    cells,
                    quantities,
                    new RowFailures(cells, quantities, report),
                    new Moments(cells, checks.zone(), checks.now()),
                    new Stresses(cells, quantities, report),
                    part.serial());
            sheets.put(rowsBefore, present);
            if (parts.size() > 1) {
                report.rows()
                        .beginSheet(
                                rowsBefore,
                                requireNonNull(part.columns().table().sheet()));
            }
            int totalsBefore = report.rows().skipped(RowTally.Skip.SUMMARY);
            cells.forEachRow(progress, () -> {
                if (isInPhase(cells)) {
                    reader.readRow();
                }
            });
            if (report.rows().skipped(RowTally.Skip.SUMMARY) > totalsBefore) {
                TotalRows.check(part.columns(), rowsBefore, report);
            }
            rowsBefore = cells.rowNumber();
        }
        List.of(periods, meters, states, undated, trials).forEach(Reader::finish);
        if (!burnInRows.isEmpty()) {
            report.note("Burn-in is logged, and is in none of these sums: "
                    + Words.count(burnInRows.cardinality(), "row") + ".");
        }
        report.found(Summary.of(
                items.stream().filter(item -> !item.entry().inBurnIn()).toList(),
                outages,
                units.values(),
                checks.measure()));
        return this;
    }

    /** Notes a row of burn-in. False if the row's phase is unknown, or it is to be left out. */
    private boolean isInPhase(Cells cells) {
        Meaning phase = cells.has(Field.PHASE) ? cells.word(Field.PHASE, PHASES) : Meaning.COUNTED;
        if (phase == Meaning.BURN_IN) {
            burnInRows.set(cells.rowNumber());
        }
        return phase != null;
    }

    public boolean hasDates() {
        return parts.get(0).columns().hasDates();
    }

    /** The layouts of its sheets, each once. */
    public List<Layout> layouts() {
        return parts.stream().map(part -> part.columns().layout()).distinct().toList();
    }

    /** What the rigs really did is counted in this, with no factor. */
    public Measure measure() {
        return checks.measure().real();
    }

    /** The present row's own stress. */
    Stress stress() {
        return requireNonNull(present).stresses().ofRow();
    }

    Instant now() {
        return checks.now();
    }

    ZoneId zone() {
        return checks.zone();
    }

    public ImportOptions options() {
        return options;
    }

    public Report report() {
        return report;
    }

    Logged logged() {
        if (logged == null) {
            logged = destination.logged().get();
        }
        return logged;
    }

    Cells cells() {
        return requireNonNull(present).cells();
    }

    Quantities quantities() {
        return requireNonNull(present).quantities();
    }

    RowFailures failures() {
        return requireNonNull(present).failures();
    }

    Moments moments() {
        return requireNonNull(present).moments();
    }

    /** Runs a check for a row of any sheet, and reports what it refuses. */
    void checking(int row, Runnable check) {
        requireNonNull(sheets.lowerEntry(row)).getValue().cells().checking(row, check);
    }

    /** The serial of the present row's unit; null if the row is spoilt by having none. */
    @Nullable
    String serial() {
        String serial = requireNonNull(present).serial();
        Cells cells = cells();
        if (serial != null || units.containsKey(cells.cell(Field.UNIT))) {
            return requireNonNullElse(serial, cells.cell(Field.UNIT));
        }
        return cells.read(cells.columns().index(Field.UNIT), Map.of(), text -> {
            if (cells.plain(text).equals("n a")) {
                throw Refusal.invalid("", Texts.quote(text) + " is not a unit.");
            }
            if (cells.columns().layout() != Layout.LOG
                    && SEVERAL_SERIALS.matcher(text).matches()) {
                throw Refusal.invalid(
                        "", Texts.quote(text) + " seems to name several units. Give each a row of its own.");
            }
            return serials.of(cells.cell(Field.UNIT));
        });
    }

    /** Creates it if the test lacks it. */
    Unit unit(String serial) {
        return units.computeIfAbsent(serial, destination.unitNamed());
    }

    /** One of several units that a row stands for: "Unit 1" is followed by "Unit 2", and "Lot A" by "Lot A 2". */
    Unit unit(String serial, int number) {
        return unit(number == 1 ? serial : serial.replaceFirst("^Unit 1$", "Unit") + " " + number);
    }

    /** {@code usage} is in millis, and counts only in a test of usage. */
    Item run(
            int row,
            Unit unit,
            Instant start,
            Instant end,
            @Nullable BigDecimal hours,
            @Nullable String note,
            long usage,
            Stress stress) {
        EntryChecks.LoadInput load =
                new EntryChecks.LoadInput(checks.measure().usageOf(usage), stress, options.confirmsFactor());
        return add(new Item(row, checks.run(unit, start, end, hours, note, load), null));
    }

    /** A run of which only its amount in the test's measure is known. Usage says nothing of the hours. */
    void runOf(long amount, int row, Unit unit, Instant start, Instant end, @Nullable String note, Stress stress) {
        run(
                row,
                unit,
                start,
                end,
                checks.measure().isUsage() ? BigDecimal.ZERO : Hours.of(amount),
                note,
                amount,
                stress);
    }

    void passes(long count, int row, Unit unit, Instant at, @Nullable String note) {
        add(new Item(row, checks.trials(unit, at, BigDecimal.valueOf(count), note), null));
    }

    /** Notes on the last item, a failure, the reading of its counter. */
    void placedBy(long counter) {
        Item last = items.get(items.size() - 1);
        last.replace(((Failure) last.entry())
                .placed(new Failure.Placing(checks.measure().of(counter), null)));
    }

    /** Notes on the last item, a failure, that it stopped its unit until then, or (null) until it next ran. */
    void stoppedUntil(@Nullable Instant back) {
        Item last = items.get(items.size() - 1);
        checks.span(last.entry().at(), back);
        last.replace(((Failure) last.entry()).stopping(new Failure.Stop(back)));
    }

    void outage(Unit unit, Instant at, @Nullable Instant until, String reason) {
        checks.span(at, until);
        outages.add(
                new Entry.Outage(List.of(unit.id()), at, Texts.paragraph("description", reason), until, null, null));
    }

    void failures(
            int count, int row, Unit unit, Instant at, @Nullable Instant earliest, EntryChecks.Findings findings) {
        for (int i = 0; i < count; i++) {
            failure(row, unit, at, earliest, findings, null);
        }
    }

    void failure(
            int row,
            Unit unit,
            Instant at,
            @Nullable Instant earliest,
            EntryChecks.Findings findings,
            @Nullable Long fileId) {
        add(new Item(row, checks.failure(unit, at, earliest, findings), fileId));
    }

    /** The end of a day or week that has begun, or now if it is not yet over. */
    Instant soFar(Instant start, Instant end) {
        Instant now = now().truncatedTo(ChronoUnit.MINUTES);
        return start.isBefore(now) && end.isAfter(now) ? now : end;
    }

    private Item add(Item item) {
        if (items.size() >= MOST_ENTRIES) {
            throw Refusal.tooLarge(
                    "file",
                    String.format(
                            Locale.ROOT,
                            "The file gives more than %,d runs and failures, which is the limit. Split it.",
                            MOST_ENTRIES));
        }
        if (burnInRows.get(item.row())) {
            item.replace(
                    item.entry() instanceof Run run
                            ? run.inPhase(Entry.Phase.BURN_IN)
                            : ((Failure) item.entry()).inPhase(Entry.Phase.BURN_IN));
        }
        items.add(item);
        return item;
    }

    /** Settles where the units of a file with no dates start. */
    Instant startNominally(long longestMillis) {
        nominalStart = destination.nominalStart().apply(longestMillis);
        report.note("The file has no dates. "
                + (measure().isTrials()
                        ? "Its trials are logged in its order from "
                        : "Its units are taken to have run side by side from ")
                + Words.time(nominalStart, zone()) + ", and the record says that those dates are nominal.");
        return nominalStart;
    }

    public @Nullable Instant nominalStart() {
        return nominalStart;
    }

    public List<Item> items() {
        return items;
    }

    /** The readings to log, so that other files can count from them. */
    public List<Entry.MeterReading> meterReadings() {
        return meterReadings;
    }

    /** The ids of logged runs that the file's readings divide into finer ones. */
    public Set<Long> replacedRuns() {
        return replacedRuns;
    }

    public List<Entry.Outage> outages() {
        return outages;
    }

    /** The dates that its rows cover, whether or not they gave anything; null if they have none. */
    public @Nullable Interval dates() {
        return sheets.values().stream()
                .map(sheet -> sheet.moments().covered())
                .filter(Objects::nonNull)
                .reduce(Interval::joining)
                .orElse(null);
    }

    /** The serials of its units, by their ids. */
    Map<Long, String> serials() {
        return units.values().stream().collect(toMap(Unit::id, Unit::serial, (one, other) -> one));
    }
}
