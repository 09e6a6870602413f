package org.acceptline.tracker.imports.read;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import java.math.BigDecimal;
import java.time.Instant;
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
import java.util.function.Supplier;
import org.acceptline.core.decision.Interval;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.input.Times;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Failure;
import org.acceptline.core.logbook.Run;
import org.acceptline.core.measure.Measure;
import org.acceptline.core.text.Hours;
import org.acceptline.core.text.Words;
import org.acceptline.formats.tables.TableLimits;
import org.acceptline.system.web.Progress;
import org.acceptline.tracker.imports.cells.Cells;
import org.acceptline.tracker.imports.mapping.Columns;
import org.acceptline.tracker.imports.profile.Field;
import org.acceptline.tracker.imports.profile.ImportOptions;
import org.acceptline.tracker.imports.profile.Layout;
import org.acceptline.tracker.imports.profile.Meaning;
import org.acceptline.tracker.imports.profile.TwoWayQuestion;
import org.acceptline.tracker.imports.report.Item;
import org.acceptline.tracker.imports.report.Report;
import org.acceptline.tracker.imports.report.RowTally;
import org.acceptline.tracker.imports.report.Summary;
import org.acceptline.tracker.ledger.totals.Unit;
import org.acceptline.tracker.rig.EntryChecks;
import org.jspecify.annotations.Nullable;

/** One reading of a file into runs and failures, for one test. Each layout's reader works through it. */
public final class Reading {
    private static final List<Meaning> PHASES = List.of(Meaning.COUNTED, Meaning.BURN_IN);
    private static final int MOST_ENTRIES = 2 * TableLimits.ROWS;

    /** Reads rows of some layouts. One serves all of a file's sheets. */
    interface Reader {
        void read(SheetRow row);

        /** Called after the last row, for what depends on them all. */
        default void finish() {}
    }

    private final Destination destination;
    private final List<Sheets.Part> parts;
    private final Report report;
    private final EntryChecks checks;
    private final boolean confirmsFactor;
    private final NavigableMap<Integer, SheetRow> sheets = new TreeMap<>();
    private final Map<String, Unit> units = new LinkedHashMap<>();
    private final List<Item> items = new ArrayList<>();
    private final List<Entry.Outage> outages = new ArrayList<>();
    private final List<Entry.MeterReading> meterReadings = new ArrayList<>();
    private final Set<Long> replacedRuns = new TreeSet<>();
    private final BitSet burnInRows = new BitSet();
    private @Nullable Logged logged;
    private @Nullable Instant nominalStart;

    public Reading(Destination destination, List<Sheets.Part> parts, Report report) {
        this.destination = destination;
        this.parts = parts;
        this.report = report;
        checks = destination.checks();
        confirmsFactor = options().confirmsFactor();
    }

    public Reading read(Progress.Job progress) {
        PeriodRows periods = new PeriodRows(this);
        MeterRows meters = new MeterRows(this);
        StateRows states = new StateRows(this);
        UndatedRows undated = new UndatedRows(this);
        TrialRows trials = new TrialRows(this);
        Serials serials = new Serials(destination.serials());
        int rowsBefore = 0;
        for (Sheets.Part part : parts) {
            Columns columns = part.columns();
            Reader reader = switch (columns.layout()) {
                case LOG, FAILURES, DOWNTIME, OUTAGES -> measure().isTrials() ? trials : new EventRows(this, periods);
                case TRIALS, BATCHES -> trials;
                case SHIFTS, SPANS, WEEKLY, WIDE -> periods;
                case METER -> meters;
                case STATES -> states;
                case CUMULATIVE, INTERVALS, LIFE, TOTALS -> undated;
            };
            SheetRow row = new SheetRow(new Cells(columns, report, rowsBefore), part.serial(), serials, checks);
            sheets.put(rowsBefore, row);
            if (parts.size() > 1) {
                report.rows()
                        .beginSheet(rowsBefore, requireNonNull(columns.table().sheet()));
            }
            int totalsBefore = report.rows().skipped(RowTally.Skip.SUMMARY);
            row.cells.forEachRow(progress, () -> read(row, reader));
            if (report.rows().skipped(RowTally.Skip.SUMMARY) > totalsBefore) {
                TotalRows.check(columns, rowsBefore, report);
            }
            rowsBefore = row.cells.rowNumber();
        }
        List.of(periods, meters, states, undated, trials).forEach(Reader::finish);
        if (!burnInRows.isEmpty()) {
            report.note("Burn-in is logged, and is in none of these sums: "
                    + Words.count(burnInRows.cardinality(), "row") + ".");
        }
        List<Item> counted =
                items.stream().filter(item -> !item.entry().inBurnIn()).toList();
        report.found(Summary.of(counted, outages, serials(), checks.measure()));
        return this;
    }

    private void read(SheetRow row, Reader reader) {
        Meaning phase = row.cells.has(Field.PHASE) ? row.cells.word(Field.PHASE, PHASES) : Meaning.COUNTED;
        burnInRows.set(row.cells.rowNumber(), phase == Meaning.BURN_IN);
        // The product's own export carries the rest of the record in notes.
        if (phase != null && !row.cells.plain(Field.KIND).equals("note")) {
            reader.read(row);
        }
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

    /** Its sheets' options differ only in the columns that they name. */
    public ImportOptions options() {
        return parts.get(0).columns().options();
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

    /** Runs a check for a row of any sheet, and reports what it refuses. */
    void checking(int row, Runnable check) {
        requireNonNull(sheets.lowerEntry(row)).getValue().cells.checking(row, check);
    }

    /** Whether a question about a row has this answer. If it has none, it is asked and the reading goes on. */
    boolean isAnswered(int row, TwoWayQuestion question, String answer, Supplier<String> text) {
        checking(row, () -> question.is(answer, options(), text));
        return answer.equals(options().text(question.option()));
    }

    void requirePast(Instant instant) {
        Times.past(Field.START.toString(), instant, checks.now());
    }

    /** Creates it if the test lacks it. */
    Unit unit(String serial) {
        return units.computeIfAbsent(serial, destination.unitNamed());
    }

    /** {@code usage} is in millis, and counts only in a test of usage. */
    Item run(Said said, Instant start, Instant end, @Nullable BigDecimal hours, long usage) {
        EntryChecks.LoadInput load =
                new EntryChecks.LoadInput(checks.measure().usageOf(usage), said.stress(), confirmsFactor);
        return add(said, checks.run(unit(said.serial()), start, end, hours, said.note(), load), null);
    }

    /** A run of which only its amount in the test's measure is known. Usage says nothing of the hours. */
    void runOf(long amount, Said said, Instant start, Instant end) {
        run(said, start, end, checks.measure().isUsage() ? BigDecimal.ZERO : Hours.of(amount), amount);
    }

    void passes(long count, Said said, Instant at) {
        add(said, checks.trials(unit(said.serial()), at, BigDecimal.valueOf(count), said.note()), null);
    }

    /** Adds the row's failures, if it has any, and gives them. */
    List<Item> failures(Said said, Instant at, @Nullable Instant earliest) {
        List<Item> added = new ArrayList<>();
        while (added.size() < said.failures()) {
            Failure failure = checks.failure(unit(said.serial()), at, earliest, requireNonNull(said.findings()));
            added.add(add(said, failure, added.isEmpty() ? said.fileId() : null));
        }
        return added;
    }

    /** Notes on a failure the reading of its counter. */
    void placedBy(long counter, Item failure) {
        failure.replace(((Failure) failure.entry())
                .placed(new Failure.Placing(checks.measure().of(counter), null)));
    }

    /** Notes on a failure that it stopped its unit until then, or (null) until it next ran. */
    void stoppedUntil(@Nullable Instant back, Item failure) {
        checks.span(failure.entry().at(), back);
        failure.replace(((Failure) failure.entry()).stopping(new Failure.Stop(back)));
    }

    void outage(Unit unit, Instant at, @Nullable Instant until, String reason) {
        checks.span(at, until);
        outages.add(
                new Entry.Outage(List.of(unit.id()), at, Texts.paragraph("description", reason), until, null, null));
    }

    /** The end of a day or week that has begun, or now if it is not yet over. */
    Instant soFar(Instant start, Instant end) {
        Instant now = checks.now().truncatedTo(ChronoUnit.MINUTES);
        return start.isBefore(now) && end.isAfter(now) ? now : end;
    }

    private Item add(Said said, Entry.OfUnit entry, @Nullable Long fileId) {
        if (items.size() >= MOST_ENTRIES) {
            throw Refusal.tooLarge(
                    "file",
                    String.format(
                            Locale.ROOT,
                            "The file gives more than %,d runs and failures, which is the limit. Split it.",
                            MOST_ENTRIES));
        }
        Item item = new Item(said.row(), entry, fileId);
        if (burnInRows.get(said.row())) {
            item.replace(
                    entry instanceof Run run
                            ? run.inPhase(Entry.Phase.BURN_IN)
                            : ((Failure) entry).inPhase(Entry.Phase.BURN_IN));
        }
        items.add(item);
        return item;
    }

    /** Settles where the units of a file with no dates start. */
    Instant startNominally(long longestMillis) {
        nominalStart = destination.nominalStart().apply(longestMillis);
        String how = measure().isTrials()
                ? "Its trials are logged in its order"
                : "Its units are taken to have run side by side";
        report.note("The file has no dates. %s from %s, and the record says that those dates are nominal."
                .formatted(how, Words.time(nominalStart, checks.zone())));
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
                .map(sheet -> sheet.moments.covered())
                .filter(Objects::nonNull)
                .reduce(Interval::joining)
                .orElse(null);
    }

    /** The serials of its units, by their ids, in the file's order. */
    Map<Long, String> serials() {
        return units.values().stream().collect(toMap(Unit::id, Unit::serial, (one, other) -> one, LinkedHashMap::new));
    }
}
