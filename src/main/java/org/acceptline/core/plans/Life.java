package org.acceptline.core.plans;

import java.math.BigDecimal;
import org.acceptline.core.input.Amounts;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.measure.Measure;
import org.jspecify.annotations.Nullable;

/**
 * A life that a share of the units must reach, where they wear out by a Weibull law of known shape.
 *
 * @param goal in the measure, as in use
 */
public record Life(@Nullable BigDecimal goal, @Nullable BigDecimal shape) {
    private static final double LEAST_SHAPE = 0.2;
    private static final double MOST_SHAPE = 20;

    BigDecimal checkedGoal(Measure measure) {
        return Amounts.stated("life.goal", goal, measure);
    }

    double checkedShape() {
        double value = Texts.present("life.shape", shape).doubleValue();
        if (value < LEAST_SHAPE || value > MOST_SHAPE) {
            throw Refusal.invalid("life.shape", "A Weibull shape must be from 0.2 to 20.");
        }
        return value;
    }
}
