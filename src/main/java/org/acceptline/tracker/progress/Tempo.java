package org.acceptline.tracker.progress;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.time.Duration;
import org.acceptline.core.measure.Measure;
import org.acceptline.core.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * How fast a test goes, by the units that it now has.
 *
 * @param units those that work; none if it stands still
 * @param onTest those that could
 * @param perDay what one of them really runs in a day, in the test's measure; null if nothing tells
 * @param factor the acceleration, or 1
 */
public record Tempo(
        Basis basis, long units, long onTest, @Nullable Double perDay, double factor) {
    static final double ALL_DAY = 24;
    private static final double DAY = (double) Duration.ofDays(1).toMillis();

    /** Where its figures come from. */
    public enum Basis {
        RUNNING,
        RECENT,
        PLANNED,
        TRIED
    }

    static double factorOf(Measure measure) {
        return requireNonNullElse(measure.factor(), BigDecimal.ONE).doubleValue();
    }

    /** The millis of exposure that one unit gains in a millisecond. */
    double ratioEach(Measure measure) {
        return perDay == null ? 0 : perDay * factor * measure.millisInOne() / DAY;
    }

    double ratio(Measure measure) {
        return units * ratioEach(measure);
    }

    /** What is not tried stays, except that a test which stands still is tried with all its units. */
    Tempo trying(@Nullable Long otherUnits, @Nullable Double otherPerDay, @Nullable Double otherFactor) {
        return new Tempo(
                Basis.TRIED,
                requireNonNullElse(otherUnits, units > 0 ? units : onTest),
                onTest,
                otherPerDay != null ? otherPerDay : perDay,
                requireNonNullElse(otherFactor, factor));
    }

    /** "With 4 units at 8 h a day, as in the last two weeks"; null if it gains nothing. */
    @Nullable
    String text(Measure measure) {
        if (units == 0 || perDay == null) {
            return null;
        }
        return "With " + Words.count(units, "unit")
                + (measure.isTimed() && perDay == ALL_DAY
                        ? " running all day"
                        : " at " + measure.real().roughText(perDay) + " a day")
                + switch (basis) {
                    case RECENT -> ", as in the last two weeks";
                    case PLANNED -> ", if it starts now";
                    case RUNNING, TRIED -> "";
                };
    }
}
