package org.acceptline.tracker.ledger;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.acceptline.core.decision.Interval;
import org.acceptline.core.decision.Reversal;
import org.acceptline.core.decision.Rules;
import org.acceptline.core.hours.Pulse;
import org.acceptline.core.hours.Spans;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Times;
import org.acceptline.core.logbook.CanonicalJson;
import org.acceptline.core.logbook.Declarations;
import org.acceptline.core.logbook.Derived;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Kind;
import org.acceptline.core.logbook.Line;
import org.acceptline.core.logbook.Mend;
import org.acceptline.core.logbook.Move;
import org.acceptline.core.logbook.Reckoning;
import org.acceptline.core.logbook.Run;
import org.acceptline.core.logbook.Signature;
import org.acceptline.core.logbook.TestSettings;
import org.acceptline.core.logbook.TestUnit;
import org.acceptline.core.logbook.Write;
import org.acceptline.core.measure.Measure;
import org.acceptline.system.database.Sql;
import org.acceptline.system.web.Actor;
import org.acceptline.tracker.ledger.log.LogStore;
import org.acceptline.tracker.ledger.totals.StoredStories;
import org.acceptline.tracker.ledger.totals.TotalsUpdater;
import org.acceptline.tracker.ledger.totals.Unit;
import org.acceptline.tracker.ledger.totals.Units;
import org.jspecify.annotations.Nullable;

/**
 * One writer's hold on a test, for the length of a transaction. It is the only way to extend a log, and it keeps the
 * derived tables in step. Its callers check what they give it.
 */
public final class Ledger {
    /** Lines are written in batches of this many, which bounds the memory of a long import. */
    private static final int BATCH = 20_000;

    private final Actor actor;
    private final Instant now;
    private final Sql sql;
    private final LogStore logs;
    private final long openedAt;

    private final Map<Long, TotalsUpdater.Change> changes = new LinkedHashMap<>();
    private final BitSet revised = new BitSet();
    private final BitSet told = new BitSet();
    private final Rules rulesBefore;
    private final Duration longestGapBefore;
    private final Instant lastWrite;
    private Demonstration test;
    private Units units;
    private UnstoredLines lines = new UnstoredLines();
    private Write write = new Write();
    private @Nullable ExposureGate gate;
    private Touched touched = new Touched(this);
    private boolean deriving;
    private @Nullable String reasonForMoving;
    private @Nullable Map<Long, TotalsUpdater.Change> watched;
    private @Nullable CriteriaState criteria;
    private long changedFrom = Spans.NEVER;
    private Duration formAge = Duration.ZERO;
    private long length;

    Ledger(Demonstration test, Actor actor, Instant now, Sql sql) {
        this.test = test;
        this.units = test.units();
        this.actor = actor;
        // A write is known in the log by its author and time, so two must not share those.
        this.now = now.equals(test.changedAt()) && test.logLength() > 0 ? now.plusMillis(1) : now;
        rulesBefore = test.rules();
        longestGapBefore = test.settings().longestGap();
        lastWrite = test.changedAt();
        this.sql = sql;
        logs = new LogStore(sql);
        openedAt = test.logLength();
        length = openedAt;
    }

    public Demonstration test() {
        return test;
    }

    public long testId() {
        return test.id();
    }

    public TestSettings settings() {
        return test.settings();
    }

    public Measure measure() {
        return test.settings().measure();
    }

    Sql sql() {
        return sql;
    }

    public ZoneId zone() {
        return test.settings().zone();
    }

    public Units units() {
        return units;
    }

    public Actor actor() {
        return actor;
    }

    public Instant now() {
        return now;
    }

    /**
     * What "now" means in a form: to the second, so that it reads well as the next run's start. If something was stored
     * in that second it is exact, since it must not come before that.
     */
    public Instant nowOr(@Nullable Instant given) {
        Instant made = now.minus(formAge);
        Instant second = made.truncatedTo(ChronoUnit.SECONDS);
        return given != null ? given : second.isAfter(lastWrite) ? second : made;
    }

    /** Carries out a form that was made a while ago. Within it, {@link #nowOr} gives that time. */
    public <T> T asMadeAgo(Duration age, Supplier<T> action) {
        formAge = age;
        try {
            return action.get();
        } finally {
            formAge = Duration.ZERO;
        }
    }

    /** Whether the form in hand waited on a device, so that its user is not there to be asked. */
    public boolean isFromAQueue() {
        return !formAge.isZero();
    }

    /** From now on, keeps what this writer does to each entry. An import does not, so that its memory stays bounded. */
    Map<Long, TotalsUpdater.Change> watch() {
        watched = new LinkedHashMap<>();
        return watched;
    }

    /** The length of the log before this writer added to it. */
    public long openedAt() {
        return openedAt;
    }

    /** The rules as they were before this writer came. */
    Rules rulesBefore() {
        return rulesBefore;
    }

    Write write() {
        return write;
    }

    /** Whether this writer has changed or overridden what was told before. */
    public boolean corrects() {
        return write.means() == Reversal.Means.AMENDMENT;
    }

    boolean hasRevised(long entryId) {
        return revised.get(Math.toIntExact(entryId));
    }

    boolean hasRevisedAny() {
        return !revised.isEmpty();
    }

    /** Whether this writer said something in an entry, as opposed to its only following from what they said. */
    public boolean hasTold(long entryId) {
        return told.get(Math.toIntExact(entryId));
    }

    /** The setting under which the beats that wait were received. */
    Duration longestGapBefore() {
        return longestGapBefore;
    }

    /** Why this writer took a unit off test or put it back, if they said. */
    @Nullable
    String reasonForMoving() {
        return reasonForMoving;
    }

    /** Forgets all that this writer did, once the database has been rolled back to where it began. */
    void startOver() {
        Demonstration.getEntityManager().clear();
        test = Demonstration.withId(test.id());
        units = test.units();
        lines = new UnstoredLines();
        changes.clear();
        revised.clear();
        told.clear();
        if (watched != null) {
            watched.clear();
        }
        write = new Write();
        gate = null;
        touched = new Touched(this);
        reasonForMoving = null;
        criteria = null;
        changedFrom = Spans.NEVER;
        length = openedAt;
    }

    /** The id that the next new entry will get. */
    public long nextId() {
        return length + 1;
    }

    /** Logs a new entry and gives its id. */
    public long add(Entry entry) {
        return append(Kind.of(entry), 1, new TotalsUpdater.Change(nextId(), null, admitted(null, entry)), null)
                .id();
    }

    /** Logs a signature, and stores everything, since its record is read from the tables. */
    public void closeWith(Signature signature) {
        add(signature);
        flush();
        units.store(sql);
        Demonstration.flush();
    }

    /** Logs the next revision of an entry; a null replacement voids it. Changing a derived run overrides what it follows from. */
    public Line revise(Line latest, @Nullable Entry replacement, String reason) {
        Entry before = latest.entry();
        if (!deriving && before instanceof Run run && Derived.is(run) && !Derived.is(replacement)) {
            add(Mend.against(run, reason));
        }
        if (!deriving || Derived.is(before)) {
            revised.set(Math.toIntExact(latest.id()));
        }
        return append(
                latest.kind(),
                latest.revision() + 1,
                new TotalsUpdater.Change(latest.id(), before, admitted(before, replacement)),
                reason);
    }

    /** Changes what is derived in an entry: in its own line if that is not stored yet, and otherwise by a revision. */
    void restate(Line latest, @Nullable Entry entry, String reason) {
        if (entry != null && lines.replace(latest.saying(entry))) {
            note(latest.kind(), new TotalsUpdater.Change(latest.id(), latest.entry(), entry));
        } else {
            revise(latest, entry, reason);
        }
    }

    public boolean isUnstored(long entryId) {
        return lines.latestOf(entryId).isPresent();
    }

    /** What the derived tables do not have yet. */
    StoredStories.Unstored unstored() {
        return new StoredStories.Unstored(changes.values());
    }

    /** By unit and instant, the ids of the readings that the derived tables do not have yet. */
    Map<Long, NavigableMap<Instant, Long>> newReadings() {
        Map<Long, NavigableMap<Instant, Long>> readings = new HashMap<>();
        changes.values().forEach(change -> {
            if (change.before() == null && change.after() instanceof Entry.MeterReading reading) {
                readings.computeIfAbsent(reading.unitId(), unit -> new TreeMap<>())
                        .put(reading.at(), change.id());
            }
        });
        return readings;
    }

    /** Has the hours around an entry worked out again, though it has not changed. */
    void touch(long id, Entry entry) {
        touched.by(id, entry);
    }

    /** Has the beats that wait beside the log go into it, with their hours. */
    public void logBeatsOf(List<Unit> beating) {
        for (Unit unit : beating) {
            Pulse pulse = unit.pulse();
            if (pulse != null && !pulse.unloggedBeats().isEmpty()) {
                touched.add(unit.id(), new Interval(pulse.lastBeat(), pulse.lastBeat()));
            }
        }
    }

    private @Nullable Entry admitted(@Nullable Entry before, @Nullable Entry entry) {
        if (!deriving && entry instanceof Run run && !Derived.is(run)) {
            BurnIn.requireAfterItsFailures(this, before, run);
        }
        if (entry instanceof Entry.OfUnit ofUnit && ofUnit.inBurnIn()) {
            test.noteBurnIn();
        }
        if (settings().exposure() == null || !(before instanceof Entry.OfUnit || entry instanceof Entry.OfUnit)) {
            return entry;
        }
        if (gate == null) {
            gate = new ExposureGate(test, sql);
        }
        return gate.admit(before, entry);
    }

    public Optional<Line> find(long entryId) {
        return lines.latestOf(entryId).or(() -> logs.find(test.id(), entryId));
    }

    /** The latest revision of an entry, provided that it is the one that the caller saw. */
    public Line latest(long entryId, @Nullable Long seenRevision) {
        Line latest = lines.latestOf(entryId).orElseGet(() -> logs.latest(test.id(), entryId));
        if (seenRevision != null && seenRevision != latest.revision()) {
            throw Refusal.conflict(
                    "revision",
                    "Entry #" + entryId + " is at revision " + latest.revision() + ", by " + latest.author() + ", not "
                            + seenRevision + ". Look at it again before you change it.");
        }
        return latest;
    }

    /** The latest revisions of these entries, by id. */
    Map<Long, Line> latestOf(Collection<Long> entryIds) {
        Map<Long, Line> found = entryIds.isEmpty() ? new HashMap<>() : new HashMap<>(logs.withIds(test.id(), entryIds));
        entryIds.forEach(id -> lines.latestOf(id).ifPresent(line -> found.put(id, line)));
        return found;
    }

    /** The test with all that this writer has told, and the hours that follow from that. Ask again after telling more. */
    public SoFar soFar() {
        flush();
        return new SoFar(this, sql);
    }

    private Line append(Kind kind, int revision, TotalsUpdater.Change change, @Nullable String reason) {
        Entry entry = change.after();
        Line line = new Line(
                ++length,
                change.id(),
                revision,
                kind,
                entry == null ? null : CanonicalJson.of(entry),
                actor.username(),
                now,
                reason,
                "");
        lines.add(line);
        write.add(line, change.before(), entry);
        note(kind, change);
        if (!deriving) {
            told.set(Math.toIntExact(change.id()));
            test.first().note(line, entry);
            touchWith(line, change);
        }
        if (lines.all().size() >= BATCH) {
            storeWhatIsSettled();
        }
        return line;
    }

    private void note(Kind kind, TotalsUpdater.Change change) {
        changes.merge(change.id(), change, TotalsUpdater.Change::then);
        if (watched != null) {
            watched.merge(change.id(), change, TotalsUpdater.Change::then);
        }
        test.note(change.before(), change.after());
        changedFrom = Math.min(
                changedFrom, Math.min(Reckoning.bearsFrom(change.before()), Reckoning.bearsFrom(change.after())));
        if (kind == Kind.UNIT) {
            units.adopt(change.id(), (TestUnit) change.after());
        }
    }

    private void touchWith(Line line, TotalsUpdater.Change change) {
        touched.by(change.id(), change.before());
        touched.by(change.id(), change.after());
        if (change.after() instanceof Move move) {
            reasonForMoving = move.reason();
        } else if (change.after() instanceof Entry.Swap swap) {
            reasonForMoving = swap.reason();
        } else if (line.kind() == Kind.UNIT && line.revision() > 1) {
            touched.move(change.id());
            boolean onlyRenamed = change.before() instanceof TestUnit was
                    && change.after() instanceof TestUnit unit
                    && was.named(unit.serial()).equals(unit);
            if (!onlyRenamed) {
                touched.add(change.id(), new Interval(Times.EARLIEST.toEpochMilli(), Spans.NEVER));
            }
        } else if (line.kind() == Kind.SETTINGS && !settings().longestGap().equals(longestGapBefore)) {
            logBeatsOf(units.beating());
        }
    }

    /** Brings the hours up to date with what has been told. Gives the ids of the runs that this logs. */
    public List<Long> derive() {
        List<Long> runs = new ArrayList<>();
        while (!touched.isEmpty()) {
            deriving = true;
            try {
                runs.addAll(new Timelines(this, touched).catchUp());
            } finally {
                deriving = false;
            }
            store(sql);
        }
        return runs;
    }

    /** Stores what is pending, as far as that takes no derived line. The ids of the entries that follow stay as foreseen. */
    void storeWhatIsSettled() {
        if (deriving || !touched.isEmpty()) {
            storeLines(sql);
        } else {
            store(sql);
        }
    }

    /** How the criteria stand with all that is stored; null if the test has none. A query must follow on {@code holding}. */
    @Nullable
    CriteriaState criteria(Sql holding) {
        criteria = settings().hasCriteria()
                ? CriteriaState.after(
                        this,
                        holding,
                        criteria != null ? criteria : test.snapshot().criteria(),
                        changedFrom)
                : null;
        changedFrom = Spans.NEVER;
        return criteria;
    }

    /** Stores what is pending, with the hours that follow from it, so that queries see it. */
    void flush() {
        flush(sql);
    }

    void flush(Sql through) {
        derive();
        store(through);
    }

    private void store(Sql through) {
        storeLines(through);
        if (!changes.isEmpty()) {
            new TotalsUpdater(through).apply(test.id(), measure(), units, List.copyOf(changes.values()));
            changes.clear();
        }
    }

    private void storeLines(Sql through) {
        Set<Kind> kinds = lines.kinds();
        if (kinds.isEmpty()) {
            return;
        }
        LogStore store = new LogStore(through);
        String head = store.append(test.id(), test.logHead(), lines.all());
        if (kinds.contains(Kind.UNIT)) {
            // Failures refer to the units' rows.
            units.store(through);
        }
        test.extendLog(
                length, head, kinds.contains(Kind.RUN) || kinds.contains(Kind.FAILURE) || kinds.contains(Kind.REPAIR));
        lines = new UnstoredLines();
        if (kinds.contains(Kind.ESTIMATE) || kinds.contains(Kind.CRITICAL_TIME)) {
            test.adopt(Declarations.of(store.current(test.id(), Kind.ESTIMATE, Kind.CRITICAL_TIME).stream()
                    .map(line -> line.as(Entry.class))
                    .toList()));
        }
        if (kinds.contains(Kind.REQUEST)) {
            test.countWaitingRequests(ChangeRequests.waiting(store.current(test.id(), Kind.REQUEST))
                    .size());
        }
    }
}
