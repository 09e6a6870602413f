package org.acceptline.core.logbook;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import org.acceptline.core.decision.CountedRun;
import org.acceptline.core.decision.Interval;
import org.acceptline.core.decision.Plan;
import org.acceptline.core.decision.Standing;
import org.acceptline.core.measure.Measure;
import org.acceptline.core.text.Words;
import org.jspecify.annotations.Nullable;

/** What one line of a log states. The records' component names are the stored format: add to them, never rename. */
public interface Entry {

    /** An entry about one unit, which it names by the id of the unit's own entry. */
    interface OfUnit extends Entry {
        long unitId();

        /** Its instant; for a run, its start. */
        Instant at();

        default boolean inBurnIn() {
            return false;
        }
    }

    /** A manager's word that the plan's table is the contract's. It holds while the plan has this SHA-256. */
    record TableCheck(
            String planSha256,
            String checkedBy,
            String against,
            @Nullable BigDecimal requiredMtbf) implements Entry {
        /** The table is checked in hours or usage, so another requirement makes it another table. */
        public boolean holdsFor(TestSettings settings) {
            BigDecimal required = settings.requiredMtbf();
            return planSha256.equals(digest(settings.plan()))
                    && (requiredMtbf == null || (required != null && required.compareTo(requiredMtbf) == 0));
        }

        public static String digest(Plan plan) {
            return Sha256.hex(CanonicalJson.of(plan));
        }
    }

    /** A part of a test whose runs and failures are recorded and never counted. */
    enum Phase {
        BURN_IN;

        @Override
        public String toString() {
            return "burn-in";
        }
    }

    /** The exposure that an entry adds to a test, oldest first. A failed trial adds itself, if it counts. */
    static List<CountedRun> runsOf(@Nullable Entry entry, Measure measure) {
        if (entry instanceof Failure failure && failure.counts() && measure.failureMillis() > 0) {
            long at = failure.at().toEpochMilli();
            return List.of(new CountedRun(failure.unitId(), at - 1, at, 0, measure.failureMillis()));
        }
        return entry instanceof Run operation ? operation.countedRuns() : List.of();
    }

    /** The ids of the units that an entry names. */
    static List<Long> unitsNamedBy(@Nullable Entry entry) {
        return entry instanceof RigEvent event
                ? event.unitIds()
                : entry instanceof OfUnit ofUnit ? List.of(ofUnit.unitId()) : List.of();
    }

    /** Something that happened to units at the rig. Their hours follow from such entries. */
    interface RigEvent extends Entry {
        List<Long> unitIds();

        Instant at();

        /** Null for an instant, and for what has no end of its own. */
        default @Nullable Instant until() {
            return null;
        }

        /** True if it is for all units, whichever it names. */
        default @Nullable Boolean all() {
            return null;
        }

        default Instant end() {
            return requireNonNullElse(until(), at());
        }

        default boolean forAll() {
            return all() != null;
        }
    }

    /**
     * Units were stopped from outside. With no end it lasts, for each of them, until that next runs or is taken off test.
     *
     * @param unitIds in one for all, those that were on test when it was told
     * @param chargeable true if criteria count it as down time; null excuses it
     */
    record Outage(
            List<Long> unitIds,
            Instant at,
            String reason,
            @Nullable Instant until,
            @Nullable Boolean all,
            @Nullable Boolean chargeable)
            implements RigEvent {

        public Outage during(Instant from, @Nullable Instant to) {
            return new Outage(unitIds, from, reason, to, all, chargeable);
        }

        public Outage charged(boolean counts) {
            return new Outage(unitIds, at, reason, until, all, counts ? true : null);
        }
    }

    /** A repair that was staged, to be timed. It is no failure, and leaves its unit's hours as they are. */
    record Repair(
            long unitId,
            Instant start,
            Instant end,
            @Nullable String note) implements OfUnit {
        @Override
        public Instant at() {
            return start;
        }

        public long millis() {
            return Duration.between(start, end).toMillis();
        }
    }

    /**
     * The time from a beat that said running to the next, where that was too long to count.
     *
     * @param derived null if it is from before the beats themselves were logged
     */
    record Gap(
            long unitId, Instant at, Instant end, @Nullable Boolean derived) implements RigEvent {
        static Gap of(long unitId, Interval gap) {
            return new Gap(unitId, Instant.ofEpochMilli(gap.start()), Instant.ofEpochMilli(gap.end()), true);
        }

        @Override
        public List<Long> unitIds() {
            return List.of(unitId);
        }

        @Override
        public Instant until() {
            return end;
        }
    }

    /**
     * A spare took a unit's place.
     *
     * @param start whether to start the spare's timer; null does so if the unit's was running
     * @param started whether it did, which is derived; null in an older swap, which moves and starts nothing itself
     */
    record Swap(
            long unitId,
            long spareId,
            Instant at,
            String reason,
            @Nullable Boolean start,
            @Nullable Boolean started) implements RigEvent {
        @Override
        public List<Long> unitIds() {
            return List.of(unitId, spareId);
        }

        public Swap starting(boolean spare) {
            return new Swap(unitId, spareId, at, reason, start, spare);
        }
    }

    /** Whether a revision only says when a stop ended. That is a new fact, and changes nothing that was told. */
    static boolean onlyEnds(@Nullable Entry before, @Nullable Entry after) {
        if (before instanceof Failure was && after instanceof Failure now) {
            return was.stop() != null
                    && was.until() == null
                    && now.until() != null
                    && now.stopping(was.stop()).equals(was);
        }
        return before instanceof Outage was
                && after instanceof Outage now
                && now.until() != null
                && was.equals(now.during(now.at(), null));
    }

    /**
     * A reading of an hour meter, or in a test of usage of a counter.
     *
     * @param runId the run that was first logged from it
     * @param addsGain null if its gain came with it as typed runs, as an import's does
     * @param skipUnderRepair true if it was told for several units: for one under repair it only sets the starting point
     */
    record MeterReading(
            long unitId,
            Instant at,
            long readingMillis,
            boolean newMeter,
            @Nullable Long runId,
            @Nullable Boolean addsGain,
            @Nullable Boolean skipUnderRepair)
            implements OfUnit {
        public MeterReading(long unitId, Instant at, long readingMillis, boolean newMeter, @Nullable Long runId) {
            this(unitId, at, readingMillis, newMeter, runId, null, null);
        }

        public MeterReading loggedAs(long run) {
            return new MeterReading(unitId, at, readingMillis, newMeter, run, addsGain, skipUnderRepair);
        }
    }

    /** A predicted MTBF: a figure that was typed, or the low end of the issued report with that id. */
    record Estimate(
            Stage stage,
            BigDecimal mtbfHours,
            String source,
            @Nullable Long reportId) implements Entry {
        public enum Stage {
            PRELIMINARY,
            INTERIM,
            FINAL;

            @Override
            public String toString() {
                return name().toLowerCase(Locale.ROOT);
            }
        }
    }

    record CriticalTime(BigDecimal availableHours, String reason) implements Entry {}

    /**
     * A change of the verdict's word. It ends the write that made it, and has that write's author and time.
     *
     * @param from for a Reject, as it last stood with no warning of missing hours, if it ever did
     * @param entryId the entry that caused it
     * @param cause what its author did, such as "set the cap to 301 h"
     */
    record VerdictChange(
            Standing from,
            Standing to,
            long entryId,
            String cause,
            @Nullable String reason,
            boolean reversal) implements Entry {}

    /**
     * A file that is evidence about a failure, a unit or the test. Its bytes are kept outside the log.
     *
     * @param entryId what it is attached to
     * @param mediaType as its first bytes show, whatever its name says
     */
    record Attachment(
            long entryId,
            String fileName,
            String mediaType,
            long bytes,
            String sha256,
            @Nullable String description) implements Entry {
        public String sizeText() {
            return bytes < 1 << 10
                    ? Words.count(bytes, "byte")
                    : bytes < 1 << 20
                            ? Math.round(bytes / 1024.0) + " KB"
                            : String.format(Locale.ROOT, "%.1f MB", bytes / 1048576.0);
        }
    }

    /** Opens a signed log again, which supersedes its record. */
    record Reopening(long recordId, String reason) implements Entry {}

    /**
     * A file that was imported. The entries that it made have the ids from {@code firstId} up to its own.
     *
     * @param unit the one unit that its rows were given to, if it had no column for that
     * @param nominalStart for a file with no dates: the made-up instant at which its units start side by side
     * @param replaced the runs that it voided, because its meter readings divide them
     * @param repeats the earlier imports that it is a new version of
     */
    record Import(
            String fileName,
            String sha256,
            @Nullable String sheet,
            String layout,
            @Nullable String unit,
            long firstId,
            int runs,
            int failures,
            @Nullable Instant nominalStart,
            @Nullable List<Long> replaced,
            @Nullable List<Long> repeats)
            implements Entry {

        /** One for a file of units' lives, and otherwise zero: for keeping count of those that stand. */
        public static int livesIn(@Nullable Entry entry) {
            return entry instanceof Import file && file.layout().equals("life") ? 1 : 0;
        }

        /** The reason of each correction that a new version of a sheet makes. */
        public static final String NEW_VERSION = "Changed in a new version of its sheet";

        public List<Long> repeatedImports() {
            return repeats == null ? List.of() : repeats;
        }

        public List<Long> replacedRuns() {
            return replaced == null ? List.of() : replaced;
        }

        public Import startingAt(Instant start) {
            return new Import(fileName, sha256, sheet, layout, unit, firstId, runs, failures, start, replaced, repeats);
        }
    }
}
