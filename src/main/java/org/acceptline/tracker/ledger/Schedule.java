package org.acceptline.tracker.ledger;

import static java.util.Objects.requireNonNullElse;

import jakarta.persistence.Embeddable;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Times;
import org.acceptline.core.measure.Measure;
import org.acceptline.core.plans.Capacity;
import org.jspecify.annotations.Nullable;

/**
 * When a test should end, and what it is meant to run with. It changes no terms and no verdict, so it is not in the log.
 *
 * @param plannedPerDay what one unit really runs in a day, in the test's measure
 */
@Embeddable
public record Schedule(
        @Nullable Instant deadline,
        @Nullable Integer plannedUnits,
        @Nullable Double plannedPerDay) {
    public static final Schedule NONE = new Schedule(null, null, null);
    private static final Instant LATEST = Instant.parse("2200-01-01T00:00:00Z");

    /** Checked. A deadline may have passed. */
    public static Schedule of(
            Measure measure, @Nullable Instant deadline, @Nullable Long units, @Nullable BigDecimal perDay) {
        if (deadline != null && (deadline.isBefore(Times.EARLIEST) || deadline.isAfter(LATEST))) {
            throw Refusal.invalid("deadline", "This is out of range. Check the year.");
        }
        Capacity checked = Refusal.renaming(
                Map.of("units", "plannedUnits", "perDay", "plannedPerDay"),
                () -> Capacity.of(measure.real(), requireNonNullElse(units, 1L), null, perDay, null));
        return new Schedule(
                deadline == null ? null : deadline.truncatedTo(ChronoUnit.MILLIS),
                units == null ? null : Integer.valueOf(units.intValue()),
                perDay == null ? null : checked.perDay());
    }
}
