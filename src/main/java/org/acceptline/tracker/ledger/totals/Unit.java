package org.acceptline.tracker.ledger.totals;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import org.acceptline.core.decision.CountedRun;
import org.acceptline.core.decision.Evidence;
import org.acceptline.core.decision.Live;
import org.acceptline.core.hours.Fact;
import org.acceptline.core.hours.Pulse;
import org.acceptline.core.hours.UnitTimeline;
import org.acceptline.core.logbook.CanonicalJson;
import org.acceptline.core.logbook.TestSettings;
import org.acceptline.core.logbook.TestUnit;
import org.acceptline.core.measure.Measure;
import org.jspecify.annotations.Nullable;

/**
 * A unit on a test, with its totals. Its id is that of the entry that added it. A write can read and change thousands, so it is no
 * entity: each method that changes it says so, and {@link UnitTable} stores all of those at once.
 */
public final class Unit {
    /** A column of its row, after the test's id, and how to get its value. */
    record Column(String name, Class<?> type, Function<Unit, @Nullable Object> value) {}

    /** In the order in which the constructor reads them. */
    static final List<Column> COLUMNS = List.of(
            new Column("id", Long.class, unit -> unit.id),
            new Column("serial", String.class, unit -> unit.serial),
            new Column("off_test_at", Long.class, unit -> unit.offTestAt),
            new Column("operating_millis", Long.class, unit -> unit.operatingMillis),
            new Column("exposure", Long.class, unit -> unit.exposure),
            new Column("last_run_end", Long.class, unit -> unit.lastRunEnd),
            new Column("last_failure_at", Long.class, unit -> unit.lastFailureAt),
            new Column("last_reading_id", Long.class, unit -> unit.lastReadingId),
            new Column("running_since", Long.class, unit -> unit.runningSince),
            new Column("started_at", Long.class, unit -> unit.startedAt),
            new Column("marked_at", Long.class, unit -> unit.markedAt),
            new Column("marked_millis", Long.class, unit -> unit.markedMillis),
            new Column("stopped_by", Long.class, unit -> unit.stoppedBy),
            new Column("stopped_at", Long.class, unit -> unit.stoppedAt),
            new Column("spare", Boolean.class, unit -> unit.spare),
            new Column("joined_at", Long.class, unit -> unit.joinedAt),
            new Column("last_fact_at", Long.class, unit -> unit.lastFactAt),
            new Column("last_reading_at", Long.class, unit -> unit.lastReadingAt),
            new Column("at_rest", Boolean.class, unit -> unit.atRest),
            new Column("indexed_millis", Long.class, unit -> unit.indexedMillis),
            new Column("indexed_logged", Long.class, unit -> unit.indexedLogged),
            new Column("low", Boolean.class, unit -> unit.low),
            new Column("behind", Boolean.class, unit -> unit.behind),
            new Column(
                    "off_periods",
                    String.class,
                    unit -> unit.offPeriods == null ? null : CanonicalJson.streamed(unit.offPeriods)),
            new Column("beat_at", Long.class, unit -> unit.ofPulse(Pulse::lastBeat)),
            new Column("beat_since", Long.class, unit -> unit.ofPulse(Pulse::since)),
            new Column("beat_counter", Long.class, unit -> unit.ofCounter(Pulse.Counter::reading)),
            new Column("beat_logged", Long.class, unit -> unit.ofCounter(Pulse.Counter::logged)),
            new Column("unlogged_beats", String.class, unit -> unit.ofPulse(Pulse::unloggedBeats)));

    private final Consumer<Unit> onChange;
    private final long id;

    private String serial;
    private @Nullable Long offTestAt;
    private long operatingMillis;
    private long exposure;
    private @Nullable Long lastRunEnd;
    private @Nullable Long lastFailureAt;
    private @Nullable Long lastReadingId;
    private @Nullable Long runningSince;
    private @Nullable Long startedAt;
    private @Nullable Long markedAt;
    private long markedMillis;
    private @Nullable Long stoppedBy;
    private @Nullable Long stoppedAt;
    private boolean spare;
    private @Nullable Long joinedAt;
    private @Nullable Long lastFactAt;
    private @Nullable Long lastReadingAt;
    private boolean atRest = true;

    private @Nullable OffPeriods offPeriods;

    private @Nullable Pulse pulse;

    // Its place in its test's UnitIndex, as of the last write. A test of few units has none.
    private @Nullable Long indexedMillis;
    private @Nullable Long indexedLogged;
    private boolean low;
    private boolean behind;

    /** One that belongs to no test, for trying something out. */
    public static Unit unstored(long id, String serial) {
        return new Unit(id, serial, unit -> {});
    }

    Unit(long id, String serial, Consumer<Unit> onChange) {
        this.id = id;
        this.serial = serial;
        this.onChange = onChange;
    }

    Unit(ResultSet row, Consumer<Unit> onChange) throws SQLException {
        this.onChange = onChange;
        int column = 0;
        id = row.getLong(++column);
        serial = row.getString(++column);
        offTestAt = number(row, ++column);
        operatingMillis = row.getLong(++column);
        exposure = row.getLong(++column);
        lastRunEnd = number(row, ++column);
        lastFailureAt = number(row, ++column);
        lastReadingId = number(row, ++column);
        runningSince = number(row, ++column);
        startedAt = number(row, ++column);
        markedAt = number(row, ++column);
        markedMillis = row.getLong(++column);
        stoppedBy = number(row, ++column);
        stoppedAt = number(row, ++column);
        spare = row.getBoolean(++column);
        joinedAt = number(row, ++column);
        lastFactAt = number(row, ++column);
        lastReadingAt = number(row, ++column);
        atRest = row.getBoolean(++column);
        indexedMillis = number(row, ++column);
        indexedLogged = number(row, ++column);
        low = row.getBoolean(++column);
        behind = row.getBoolean(++column);
        String periods = row.getString(++column);
        offPeriods = periods == null ? null : CanonicalJson.read(periods, OffPeriods.class);
        Long beatAt = number(row, ++column);
        Long since = number(row, ++column);
        Long reading = number(row, ++column);
        long logged = row.getLong(++column);
        pulse = beatAt == null
                ? null
                : new Pulse(
                        beatAt,
                        since,
                        reading == null ? null : new Pulse.Counter(reading, logged),
                        requireNonNullElse(row.getString(++column), ""));
    }

    private static @Nullable Long number(ResultSet row, int column) throws SQLException {
        long value = row.getLong(column);
        return row.wasNull() ? null : Long.valueOf(value);
    }

    private @Nullable Object ofPulse(Function<Pulse, @Nullable Object> part) {
        return pulse == null ? null : part.apply(pulse);
    }

    private @Nullable Object ofCounter(Function<Pulse.Counter, Long> part) {
        Pulse.Counter counter = pulse == null ? null : pulse.counter();
        return counter == null ? null : part.apply(counter);
    }

    public long id() {
        return id;
    }

    public String serial() {
        return serial;
    }

    public boolean isOnTest() {
        return offTestAt == null;
    }

    public @Nullable Instant offTestAt() {
        return instant(offTestAt);
    }

    /** Its periods off test that are over, oldest first. */
    public List<TestUnit.OffPeriod> offPeriods() {
        return offPeriods == null ? List.of() : offPeriods.periods();
    }

    /** It costs no query. */
    public UnitState state() {
        if (!isOnTest()) {
            return UnitState.OFF_TEST;
        }
        if (isRunning()) {
            return UnitState.RUNNING;
        }
        return stoppedAt == null ? UnitState.IDLE : UnitState.UNDER_REPAIR;
    }

    /** The id of the failure that it is under repair for; null if it is not. */
    public @Nullable Long underRepairFor() {
        return state() == UnitState.UNDER_REPAIR ? stoppedBy : null;
    }

    /** Whether it is under repair, and already was at this instant. */
    public boolean isUnderRepairSince(Instant instant) {
        return underRepairFor() != null && stoppedAt != null && stoppedAt <= instant.toEpochMilli();
    }

    /** The id of the failure that it has not run since, on test or not. */
    public @Nullable Long stoppedBy() {
        return stoppedBy;
    }

    /** As its latest line has it. */
    public TestUnit entry() {
        return new TestUnit(
                serial,
                offTestAt(),
                offPeriods == null ? null : offPeriods.periods(),
                spare ? true : null,
                instant(joinedAt));
    }

    public boolean wasEverOffTest() {
        return offTestAt != null || offPeriods != null;
    }

    /** No fact that bears on its runs is later; null if it has never had one. */
    public @Nullable Long lastFactAt() {
        return lastFactAt;
    }

    /** No reading is later. */
    long lastReadingAt() {
        return requireNonNullElse(lastReadingAt, Long.MIN_VALUE);
    }

    /** Whether a run that is typed from this instant on meets no other fact, and so counts as it is. */
    public boolean isQuietFrom(Instant instant) {
        return isOnTest() && atRest && (lastFactAt == null || lastFactAt < instant.toEpochMilli());
    }

    /** Where the hours of its timer, or else of its beats, are logged up to. It must be running. */
    public long unloggedSince() {
        return runningSince != null
                ? runningSince
                : requireNonNull(pulse()).unlogged().start();
    }

    /** By its timer or by its beats. */
    public boolean isRunning() {
        return runningSince != null || isBeating();
    }

    /** Null if it has never had a heartbeat. */
    public @Nullable Pulse pulse() {
        return pulse;
    }

    public @Nullable Instant lastBeat() {
        return pulse == null ? null : instant(pulse.lastBeat());
    }

    /** Whether its last heartbeat said running. */
    public boolean isBeating() {
        return pulse != null && pulse.saysRunning() && isOnTest();
    }

    /** Whether its rig last said running, and has said nothing since for longer than the test allows. */
    public boolean isSilent(Instant now, TestSettings settings) {
        return pulse != null && isOnTest() && pulse.isSilentAt(now.toEpochMilli(), settings.longestGap());
    }

    /** What its timer or its beats have counted, and the log does not have yet. */
    public long unloggedMillis(Instant now) {
        Instant since = runningSince();
        if (since != null) {
            return Math.max(0, Duration.between(since, Live.instantFor(now)).toMillis());
        }
        return pulse == null ? 0 : pulse.unloggedMillis();
    }

    public long operatingMillis() {
        return operatingMillis;
    }

    /** In the millis of its test's measure. */
    public long exposure() {
        return exposure;
    }

    /** The exposure that its timer or its beats have counted, and the log does not have yet. */
    public long unloggedExposure(Instant now, Measure measure) {
        return runningSince != null || pulse == null
                ? measure.exposureOf(unloggedMillis(now))
                : pulse.unloggedExposure(measure);
    }

    public @Nullable Instant lastRunEnd() {
        return instant(lastRunEnd);
    }

    public @Nullable Long lastReadingId() {
        return lastReadingId;
    }

    /** The latest instant of its runs and failures. */
    public @Nullable Instant lastLogged() {
        return instant(later(lastRunEnd, lastFailureAt));
    }

    /** Where the hours that the start button has not yet logged begin; null if it is not running. */
    public @Nullable Instant runningSince() {
        return instant(runningSince);
    }

    /** Whether any entry names it, or it is running. */
    public boolean isUsed() {
        return lastLogged() != null || lastReadingId != null || runningSince != null || pulse() != null;
    }

    /** Where its next run most likely starts. */
    public @Nullable Instant resumesAt() {
        return instant(later(runningSince, lastRunEnd));
    }

    @Nullable
    Long lastFailureAt() {
        return lastFailureAt;
    }

    boolean hasRunAfter(long instant) {
        return lastRunEnd != null && lastRunEnd > instant;
    }

    Evidence.UnitTotal total() {
        return new Evidence.UnitTotal(
                id, serial, operatingMillis, exposure, later(lastRunEnd, lastFailureAt), isOnTest());
    }

    void adopt(TestUnit entry) {
        onChange.accept(this);
        serial = entry.serial();
        offTestAt = entry.offTestAt() == null ? null : entry.offTestAt().toEpochMilli();
        offPeriods = entry.pastPeriods().isEmpty() ? null : new OffPeriods(entry.pastPeriods());
        spare = entry.spare() != null;
        joinedAt = entry.joinedAt() == null ? null : entry.joinedAt().toEpochMilli();
    }

    void adopt(Pulse next) {
        onChange.accept(this);
        pulse = next;
    }

    /** Takes how it stands from a timeline that reaches its last fact. */
    public void adopt(UnitTimeline timeline) {
        onChange.accept(this);
        UnitTimeline.Ending ending = timeline.ending();
        Fact.Start start = ending.start();
        Fact.Halt repair = ending.repair();
        startedAt = start == null ? null : start.at();
        runningSince = start == null ? null : timeline.live().list().get(0).start();
        stoppedBy = repair == null ? null : repair.id();
        stoppedAt = repair == null ? null : repair.at();
        atRest = ending.isAtRest();
    }

    public void noteFact(long instant) {
        onChange.accept(this);
        lastFactAt = later(lastFactAt, instant);
    }

    public void noteReading(Instant at) {
        onChange.accept(this);
        lastReadingAt = later(lastReadingAt, at.toEpochMilli());
    }

    void add(CountedRun run) {
        onChange.accept(this);
        operatingMillis += run.operating();
        exposure += run.exposure();
        markedMillis += run.shareAt(markedAt());
        lastRunEnd = later(lastRunEnd, run.end());
    }

    void subtract(CountedRun run) {
        onChange.accept(this);
        operatingMillis -= run.operating();
        exposure -= run.exposure();
        markedMillis -= run.shareAt(markedAt());
    }

    void failedAt(long instant) {
        onChange.accept(this);
        lastFailureAt = later(lastFailureAt, instant);
    }

    void resetLatest(@Nullable Long runEnd, @Nullable Long failureAt) {
        onChange.accept(this);
        lastRunEnd = runEnd;
        lastFailureAt = failureAt;
    }

    void readMeter(@Nullable Long readingId) {
        onChange.accept(this);
        lastReadingId = readingId;
    }

    /** Whether it is running, and has been since this instant or before. */
    public boolean wasStartedBy(Instant instant) {
        return startedAt != null && startedAt <= instant.toEpochMilli();
    }

    /** When its timer was started; null if it has none. */
    public @Nullable Instant startedAt() {
        return instant(startedAt);
    }

    /** The one instant up to which its exposure is kept, so that nothing need be added up to know it. */
    long markedAt() {
        return requireNonNullElse(markedAt, Long.MAX_VALUE);
    }

    long markedMillis() {
        return markedMillis;
    }

    void mark(long instant, long millisUntilThen) {
        if (markedAt() != instant || markedMillis != millisUntilThen) {
            onChange.accept(this);
        }
        markedAt = instant;
        markedMillis = millisUntilThen;
    }

    long indexedMillis() {
        return requireNonNullElse(indexedMillis, 0L);
    }

    /** Whether its latest entry has been voided or moved back since it was indexed. */
    boolean hasLostItsLatest() {
        return indexedLogged != null && indexedLogged > requireNonNullElse(total().lastLogged(), Long.MIN_VALUE);
    }

    /** Files it by its exposure up to the index's instant. */
    void index(long instant, long millisUntilThen, long lowBelow) {
        Evidence.UnitTotal total = total();
        if (!Objects.equals(indexedMillis, millisUntilThen)
                || !Objects.equals(indexedLogged, total.lastLogged())
                || low != (millisUntilThen < lowBelow)
                || behind != total.isBehind(instant)) {
            onChange.accept(this);
        }
        indexedMillis = millisUntilThen;
        indexedLogged = total.lastLogged();
        low = millisUntilThen < lowBelow;
        behind = total.isBehind(instant);
    }

    UnitSums sums() {
        return new UnitSums(
                1,
                operatingMillis,
                exposure,
                indexedMillis(),
                startedAt == null ? 0 : 1,
                low ? 1 : 0,
                behind ? 1 : 0,
                isBeating() ? 1 : 0);
    }

    private static @Nullable Long later(@Nullable Long one, @Nullable Long other) {
        return one == null || (other != null && other > one) ? other : one;
    }

    private static @Nullable Instant instant(@Nullable Long millis) {
        return millis == null ? null : Instant.ofEpochMilli(millis);
    }
}
