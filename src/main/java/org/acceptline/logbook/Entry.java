package org.acceptline.logbook;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Locale;
import org.acceptline.decision.AtCap;
import org.acceptline.decision.Classification;
import org.acceptline.decision.Hours;
import org.acceptline.decision.Plan;
import org.acceptline.decision.Rules;
import org.acceptline.decision.Run;
import org.jspecify.annotations.Nullable;

/** What one line of a log states. The records' component names are the stored format: add to them, never rename. */
public sealed interface Entry {

    /** An entry about one unit, which it names by the id of the unit's own entry. */
    sealed interface OfUnit extends Entry {
        long unitId();

        /** Its instant; for a run, its start. */
        Instant at();
    }

    /** The test itself. Always entry 1; a change of settings is a revision of it. */
    record Settings(
            String name,
            @Nullable String equipment,
            @Nullable String programme,
            @Nullable String contractReference,
            BigDecimal requiredMtbfHours,
            String timeZone,
            Plan plan,
            @Nullable BigDecimal capHours,
            AtCap atCap)
            implements Entry {
        public static final long ID = 1;

        public ZoneId zone() {
            return ZoneId.of(timeZone);
        }

        public Rules rules(@Nullable Long criticalMillis, @Nullable Long finalEstimateMillis) {
            return new Rules(
                    plan,
                    Hours.toMillis(requiredMtbfHours),
                    capHours == null ? null : Hours.toMillis(capHours),
                    atCap,
                    criticalMillis,
                    finalEstimateMillis);
        }
    }

    record TestUnit(String serial, @Nullable Instant offTestAt) implements Entry {}

    record Operation(
            long unitId,
            Instant start,
            Instant end,
            long operatingMillis,
            @Nullable String note) implements OfUnit {
        @Override
        public Instant at() {
            return start;
        }

        public Operation movedBy(Duration shift) {
            return new Operation(unitId, start.plus(shift), end.plus(shift), operatingMillis, note);
        }

        public Run run() {
            return new Run(unitId, start.toEpochMilli(), end.toEpochMilli(), operatingMillis);
        }
    }

    /** A failure. With {@code earliestAt} its time is approximate: it came between then and {@code at}. */
    record Failure(
            long unitId,
            Instant at,
            @Nullable Instant earliestAt,
            Classification classification,
            @Nullable String description,
            @Nullable String part,
            @Nullable Long causedBy,
            @Nullable String reason,
            @Nullable String cause,
            @Nullable String correctiveAction,
            @Nullable Long repairMillis)
            implements OfUnit {

        public Failure movedBy(Duration shift) {
            return new Failure(
                    unitId,
                    at.plus(shift),
                    earliestAt == null ? null : earliestAt.plus(shift),
                    classification,
                    description,
                    part,
                    causedBy,
                    reason,
                    cause,
                    correctiveAction,
                    repairMillis);
        }

        public Instant earliest() {
            return earliestAt == null ? at : earliestAt;
        }

        public Failure classified(Classification as, @Nullable Long cause, @Nullable String why) {
            return new Failure(
                    unitId,
                    at,
                    earliestAt,
                    as,
                    description,
                    part,
                    cause,
                    why,
                    this.cause,
                    correctiveAction,
                    repairMillis);
        }
    }

    /** An hour-meter reading. It counts no hours itself: {@code runId} is the run that was logged from it. */
    record MeterReading(
            long unitId,
            Instant at,
            long readingMillis,
            boolean newMeter,
            @Nullable Long runId) implements OfUnit {}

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
     * A tester's request that a failure stop counting. It changes nothing; a manager answers it with a revision.
     *
     * @param classification the one asked for, or null to have the failure voided
     */
    record Request(
            long failureId,
            @Nullable Classification classification,
            @Nullable Long causedBy,
            String reason,
            State state)
            implements Entry {
        public enum State {
            WAITING,
            APPROVED,
            DECLINED;

            @Override
            public String toString() {
                return name().toLowerCase(Locale.ROOT);
            }
        }

        public Request answered(State answer) {
            return new Request(failureId, classification, causedBy, reason, answer);
        }
    }

    /**
     * A manager's signature. It closes the log, and is the last line of the record that it makes.
     *
     * @param reason why, where the decision is the manager's and not the rules'
     * @param supersedes the test's previous record
     */
    record Signature(
            long recordId,
            Conclusion decision,
            String signer,
            String meaning,
            @Nullable String reason,
            @Nullable String remarks,
            @Nullable Long supersedes)
            implements Entry {

        public enum Conclusion {
            ACCEPT("Accepted"),
            REJECT("Rejected"),
            NONE("Closed without a decision");

            private final String words;

            Conclusion(String words) {
                this.words = words;
            }

            public String words() {
                return words;
            }

            @Override
            public String toString() {
                return name().toLowerCase(Locale.ROOT);
            }
        }

        /** The number that a record is cited by. */
        public static String numberOf(long recordId) {
            return String.format(Locale.ROOT, "AR-%06d", recordId);
        }
    }

    /** Opens a signed log again, which supersedes its record. */
    record Reopening(long recordId, String reason) implements Entry {}

    /**
     * A file that was imported. The entries that it made have the ids from {@code firstId} up to its own.
     *
     * @param unit the one unit that its rows were given to, if it had no column for that
     * @param nominalStart for a file with no dates: the made-up instant at which its units start side by side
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
            @Nullable Instant nominalStart)
            implements Entry {

        public Import startingAt(Instant start) {
            return new Import(fileName, sha256, sheet, layout, unit, firstId, runs, failures, start);
        }
    }
}
