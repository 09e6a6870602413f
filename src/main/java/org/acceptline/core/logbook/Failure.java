package org.acceptline.core.logbook;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import org.acceptline.core.decision.Classification;
import org.jspecify.annotations.Nullable;

/**
 * A failure. With {@code earliestAt} its time is approximate: it came between then and {@code at}.
 *
 * @param stop null if the unit ran on
 * @param beforeCounting true if it was logged in burn-in before any of its unit's counted running
 * @param failureClass one of its contract's; null counts in all of them
 */
public record Failure(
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
        @Nullable Long repairMillis,
        @Nullable Placing placedBy,
        @Nullable Phase phase,
        @Nullable Stop stop,
        @Nullable Boolean beforeCounting,
        @Nullable String failureClass)
        implements Entry.OfUnit {
    public Failure(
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
            @Nullable Long repairMillis,
            @Nullable Placing placedBy,
            @Nullable Phase phase) {
        this(
                unitId,
                at,
                earliestAt,
                classification,
                description,
                part,
                causedBy,
                reason,
                cause,
                correctiveAction,
                repairMillis,
                placedBy,
                phase,
                null,
                null,
                null);
    }

    @Override
    public boolean inBurnIn() {
        return phase != null;
    }

    public boolean counts() {
        return classification.counts() && !inBurnIn();
    }

    /** Whether it counts only until someone classifies it. */
    public boolean awaitsClassifying() {
        return classification == Classification.UNCLASSIFIED && !inBurnIn();
    }

    /** Whether it shows that its unit was in burn-in until then. */
    public boolean marksBurnIn() {
        return beforeCounting != null;
    }

    /** When its unit was back; null if that was not told. */
    public @Nullable Instant until() {
        return stop == null ? null : stop.until();
    }

    public Instant earliest() {
        return earliestAt == null ? at : earliestAt;
    }

    public Failure inPhase(@Nullable Phase other) {
        return copy(unitId, at, earliestAt, placedBy, other, stop, other == null ? null : beforeCounting);
    }

    public Failure markingBurnIn(boolean marks) {
        return copy(unitId, at, earliestAt, placedBy, phase, stop, (marks && inBurnIn()) ? true : null);
    }

    public Failure stopping(@Nullable Stop other) {
        return copy(unitId, at, earliestAt, placedBy, phase, other, beforeCounting);
    }

    public Failure placed(@Nullable Placing placing) {
        return copy(unitId, at, earliestAt, placing, phase, stop, beforeCounting);
    }

    public Failure movedBy(Duration shift) {
        Instant back = until();
        return copy(
                unitId,
                at.plus(shift),
                earliestAt == null ? null : earliestAt.plus(shift),
                placedBy,
                phase,
                back == null ? stop : new Stop(back.plus(shift)),
                beforeCounting);
    }

    public Failure ofUnit(long other) {
        return copy(other, at, earliestAt, other == unitId ? placedBy : null, phase, stop, beforeCounting);
    }

    /** The same failure, known to have come by this instant. */
    public Failure by(Instant latest) {
        return copy(unitId, latest, earliestAt, placedBy, phase, stop, beforeCounting);
    }

    private Failure copy(
            long unit,
            Instant latest,
            @Nullable Instant earliest,
            @Nullable Placing placing,
            @Nullable Phase during,
            @Nullable Stop stopped,
            @Nullable Boolean first) {
        return new Failure(
                unit,
                latest,
                earliest,
                classification,
                description,
                part,
                causedBy,
                reason,
                cause,
                correctiveAction,
                repairMillis,
                placing,
                during,
                stopped,
                first,
                failureClass);
    }

    public Failure inClass(@Nullable String other) {
        return new Failure(
                unitId,
                at,
                earliestAt,
                classification,
                description,
                part,
                causedBy,
                reason,
                cause,
                correctiveAction,
                repairMillis,
                placedBy,
                phase,
                stop,
                beforeCounting,
                other);
    }

    /** This failure with what was found out about another afterwards, none of which bears on whether it counts. */
    public Failure withFindingsOf(Failure other) {
        return new Failure(
                unitId,
                at,
                earliestAt,
                classification,
                description,
                other.part,
                causedBy,
                reason,
                other.cause,
                other.correctiveAction,
                other.repairMillis,
                placedBy,
                phase,
                other.stop,
                beforeCounting,
                failureClass);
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
                repairMillis,
                placedBy,
                phase,
                stop,
                beforeCounting,
                failureClass);
    }

    /**
     * The reading of its unit's counter that placed a failure.
     *
     * @param statedAt the time that was given for the failure, if the counter put it at another
     */
    public record Placing(BigDecimal counter, @Nullable Instant statedAt) {}

    /**
     * That a failure stopped its unit.
     *
     * @param until when it was back; null leaves it under repair until it next runs
     */
    public record Stop(@Nullable Instant until) {}
}
