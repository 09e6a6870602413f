package org.acceptline.core.logbook;

import io.soabase.recordbuilder.core.RecordBuilder;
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
@RecordBuilder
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
        return copy().phase(other)
                .beforeCounting(other == null ? null : beforeCounting)
                .build();
    }

    public Failure markingBurnIn(boolean marks) {
        return copy().beforeCounting((marks && inBurnIn()) ? true : null).build();
    }

    public Failure stopping(@Nullable Stop other) {
        return copy().stop(other).build();
    }

    public Failure placed(@Nullable Placing placing) {
        return copy().placedBy(placing).build();
    }

    public Failure movedBy(Duration shift) {
        Instant back = until();
        return copy().at(at.plus(shift))
                .earliestAt(earliestAt == null ? null : earliestAt.plus(shift))
                .stop(back == null ? stop : new Stop(back.plus(shift)))
                .build();
    }

    public Failure ofUnit(long other) {
        return copy().unitId(other).placedBy(other == unitId ? placedBy : null).build();
    }

    /** The same failure, known to have come by this instant. */
    public Failure by(Instant latest) {
        return copy().at(latest).build();
    }

    public Failure inClass(@Nullable String other) {
        return copy().failureClass(other).build();
    }

    /** This failure with what was found out about another afterwards, none of which bears on whether it counts. */
    public Failure withFindingsOf(Failure other) {
        return copy().part(other.part)
                .cause(other.cause)
                .correctiveAction(other.correctiveAction)
                .repairMillis(other.repairMillis)
                .stop(other.stop)
                .build();
    }

    public Failure classified(Classification as, @Nullable Long cause, @Nullable String why) {
        return copy().classification(as).causedBy(cause).reason(why).build();
    }

    private FailureBuilder copy() {
        return FailureBuilder.builder(this);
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
