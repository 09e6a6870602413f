package org.acceptline.core.plans;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongFunction;
import org.acceptline.core.acceleration.Acceleration;
import org.acceptline.core.acceleration.Stress;
import org.acceptline.core.decision.AccumulatedTime;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.text.Hours;
import org.acceptline.core.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * What a lab lacks for a plan. Any one of these would do, with the rest as it is; one that cannot is null.
 *
 * @param factor the acceleration factor
 * @param stress the test's stress that gives it, by the test's own model
 */
public record Shortfall(
        String text,
        @Nullable Long units,
        double days,
        @Nullable BigDecimal factor,
        @Nullable Stress stress) {
    private static final MathContext UP = new MathContext(3, RoundingMode.UP);
    private static final double MOST_FACTOR = 1e6;
    private static final long MOST_STEPS = 100_000;

    /** For a fixed plan that does not fit the deadline. */
    static Shortfall of(String opening, Offer wanted, Sizing sizing, Capacity capacity) {
        double needed = sizing.unitsFor(wanted, capacity.exposureEach());
        Long units = needed <= Capacity.MOST_UNITS ? (long) needed : null;
        double days = requireNonNull(capacity.daysFor(wanted.longest(), wanted.units()));
        double least = capacity.factor() * days / requireNonNull(capacity.days());
        BigDecimal factor = capacity.measure().isTrials() || least > MOST_FACTOR
                ? null
                : Hours.plain(BigDecimal.valueOf(least).round(UP));
        Acceleration model = capacity.acceleration();
        Stress stress = factor == null || model == null ? null : stressFor(model, least);
        List<String> ways = new ArrayList<>();
        if (units != null) {
            ways.add(Words.count(units, "unit"));
        }
        ways.add(Capacity.daysText(days));
        if (stress != null) {
            ways.add(stress.text() + " on test, if the model holds that far");
        } else if (factor != null) {
            ways.add("a stress with an acceleration factor of " + Acceleration.factorText(factor));
        }
        return new Shortfall(opening + " " + String.join(", or ", ways) + ".", units, days, factor, stress);
    }

    /** Raises the one stress that a lab would turn up: by whole degrees, or by hundredths of a level. */
    private static @Nullable Stress stressFor(Acceleration model, double factor) {
        Stress present = model.test();
        if (present == null) {
            return null;
        }
        Stress.Part part = model.kind().countsCycles()
                ? Stress.Part.SWING
                : model.kind().stresses().get(0);
        BigDecimal from = requireNonNull(part.of(present));
        LongFunction<Stress> raised = steps -> {
            BigDecimal value = part == Stress.Part.LEVEL
                    ? from.multiply(BigDecimal.valueOf(100 + steps, 2)).round(UP)
                    : from.setScale(0, RoundingMode.FLOOR).add(BigDecimal.valueOf(steps));
            return Stress.of(one -> one == part ? Hours.plain(value) : one.of(present));
        };
        Stress found = raised.apply(AccumulatedTime.firstReaching(
                1, steps -> factorAt(model, raised.apply(steps)) >= factor ? 1 : 0, 1, MOST_STEPS));
        double reached = factorAt(model, found);
        return reached >= factor && Double.isFinite(reached) ? found : null;
    }

    /** Infinite past the limits of the stress or of a factor. */
    private static double factorAt(Acceleration model, Stress stress) {
        try {
            return model.factorAt("", model.ofRun("", stress)).doubleValue();
        } catch (Refusal pastTheLimit) {
            return Double.POSITIVE_INFINITY;
        }
    }
}
