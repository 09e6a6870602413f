package org.acceptline.tracker.ledger.totals;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Column;
import jakarta.persistence.Convert;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.Transient;
import java.io.Serializable;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.acceptline.core.decision.CountedRun;
import org.acceptline.core.decision.Evidence;
import org.acceptline.core.decision.Live;
import org.acceptline.core.hours.Fact;
import org.acceptline.core.hours.Pulse;
import org.acceptline.core.hours.UnitTimeline;
import org.acceptline.core.logbook.TestSettings;
import org.acceptline.core.logbook.TestUnit;
import org.acceptline.core.measure.Measure;
import org.jspecify.annotations.Nullable;

/** A unit on a test, with its totals. Its id is that of the entry that added it. */
@Entity
@IdClass(Unit.Key.class)
public class Unit extends PanacheEntityBase {
    record Key(long demonstrationId, long id) implements Serializable {}

    @Id
    @SuppressWarnings("UnusedVariable") // read by queries
    private long demonstrationId;

    @Id
    private long id;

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

    @Convert(converter = OffPeriods.Column.class)
    private @Nullable OffPeriods offPeriods;

    // As they were read. A request can change these for thousands of units, so StoredBeats writes them all at once.
    @Column(insertable = false, updatable = false)
    private @Nullable Long beatAt;

    @Column(insertable = false, updatable = false)
    private @Nullable Long beatSince;

    @Column(insertable = false, updatable = false)
    private @Nullable Long beatCounter;

    @Column(insertable = false, updatable = false)
    private @Nullable Long beatLogged;

    @Column(insertable = false, updatable = false)
    private @Nullable String unloggedBeats;

    @Transient
    private @Nullable Pulse newPulse;

    // Its place in its test's UnitIndex, as of the last write. A test of few units has none.
    private @Nullable Long indexedMillis;
    private @Nullable Long indexedLogged;
    private boolean low;
    private boolean behind;

    protected Unit() {}

    /** One that belongs to no test, for trying something out. */
    public static Unit unstored(long id, String serial) {
        return new Unit(0, id, serial);
    }

    Unit(long demonstrationId, long id, String serial) {
        this.demonstrationId = demonstrationId;
        this.id = id;
        this.serial = serial;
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
        return newPulse != null || beatAt == null
                ? newPulse
                : new Pulse(
                        beatAt,
                        beatSince,
                        beatCounter == null ? null : new Pulse.Counter(beatCounter, requireNonNull(beatLogged)),
                        requireNonNullElse(unloggedBeats, ""));
    }

    public @Nullable Instant lastBeat() {
        Pulse pulse = pulse();
        return pulse == null ? null : instant(pulse.lastBeat());
    }

    /** Whether its last heartbeat said running. */
    public boolean isBeating() {
        Pulse pulse = pulse();
        return pulse != null && pulse.saysRunning() && isOnTest();
    }

    /** Whether its rig last said running, and has said nothing since for longer than the test allows. */
    public boolean isSilent(Instant now, TestSettings settings) {
        Pulse pulse = pulse();
        return pulse != null && isOnTest() && pulse.isSilentAt(now.toEpochMilli(), settings.longestGap());
    }

    /** What its timer or its beats have counted, and the log does not have yet. */
    public long unloggedMillis(Instant now) {
        Instant since = runningSince();
        if (since != null) {
            return Math.max(0, Duration.between(since, Live.instantFor(now)).toMillis());
        }
        Pulse pulse = pulse();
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
        Pulse pulse = pulse();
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
        serial = entry.serial();
        offTestAt = entry.offTestAt() == null ? null : entry.offTestAt().toEpochMilli();
        offPeriods = entry.pastPeriods().isEmpty() ? null : new OffPeriods(entry.pastPeriods());
        spare = entry.spare() != null;
        joinedAt = entry.joinedAt() == null ? null : entry.joinedAt().toEpochMilli();
    }

    void adopt(Pulse pulse) {
        newPulse = pulse;
    }

    /** Takes how it stands from a timeline that reaches its last fact. */
    public void adopt(UnitTimeline timeline) {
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
        lastFactAt = later(lastFactAt, instant);
    }

    public void noteReading(Instant at) {
        lastReadingAt = later(lastReadingAt, at.toEpochMilli());
    }

    void add(CountedRun run) {
        operatingMillis += run.operating();
        exposure += run.exposure();
        markedMillis += run.shareAt(markedAt());
        lastRunEnd = later(lastRunEnd, run.end());
    }

    void subtract(CountedRun run) {
        operatingMillis -= run.operating();
        exposure -= run.exposure();
        markedMillis -= run.shareAt(markedAt());
    }

    void failedAt(long instant) {
        lastFailureAt = later(lastFailureAt, instant);
    }

    void resetLatest(@Nullable Long runEnd, @Nullable Long failureAt) {
        lastRunEnd = runEnd;
        lastFailureAt = failureAt;
    }

    void readMeter(@Nullable Long readingId) {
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
        indexedMillis = millisUntilThen;
        indexedLogged = total().lastLogged();
        low = millisUntilThen < lowBelow;
        behind = total().isBehind(instant);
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
