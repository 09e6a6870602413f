package org.acceptline.core.plans;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import org.acceptline.core.criteria.Clause;
import org.acceptline.core.criteria.Period;
import org.acceptline.core.decision.Rules;
import org.acceptline.core.measure.Measure;
import org.acceptline.core.statistics.Risks;
import org.acceptline.core.text.Hours;
import org.acceptline.core.text.Words;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.jspecify.annotations.Nullable;

/** What one criterion really shows, at a constant failure rate. Only those with an exact answer have one. */
public sealed interface ClauseRisks {

    /** For a test of this many units; null if the criterion has no exact risks. An MTBF is that of the failures which it sees. */
    static @Nullable ClauseRisks of(Clause clause, @Nullable Period period, Measure measure, int units) {
        int copies = Boolean.TRUE.equals(clause.each()) ? units : 1;
        int together = units / copies;
        if (clause.plan() != null) {
            return copies > 1
                    ? null
                    : new OfPlan(Risks.of(new Rules(
                            clause.plan(),
                            measure.toMillis(requireNonNull(clause.requiredMtbf())),
                            null,
                            null,
                            measure)));
        } else if (clause.hours() != null || clause.exposure() != null) {
            Long each = clause.exposure() != null
                    ? Long.valueOf(measure.toMillis(clause.exposure()))
                    : onTheClock(requireNonNull(clause.hours()), measure);
            return each == null
                    ? null
                    : new OfStretch(
                            measure.toDouble(each) * together,
                            clause.mostRestarts(),
                            copies,
                            measure,
                            clause.hours() != null);
        } else if (period == null || !(clause.most() != null || clause.kind().equals("observed-mtbf"))) {
            return null;
        }
        BigDecimal hours = clause.lastHours() != null ? clause.lastHours() : period.hours();
        Long each = hours == null ? null : onTheClock(hours, measure);
        if (hours == null ? copies > 1 : each == null) {
            return null;
        }
        long exposure = each == null ? measure.toMillis(requireNonNull(period.exposure())) : each * together;
        long allowed =
                clause.most() != null ? clause.most() : exposure / measure.toMillis(requireNonNull(clause.least()));
        return allowed > Integer.MAX_VALUE / 4
                ? null
                : new OfCount(
                        measure.toDouble(exposure),
                        (int) allowed,
                        copies,
                        clause.least(),
                        measure,
                        each == null
                                ? ""
                                : "If "
                                        + (units == 1
                                                ? "the unit runs"
                                                : units == 2 ? "both units run" : "all " + units + " units run")
                                        + " throughout, ");
    }

    private static @Nullable Long onTheClock(BigDecimal hours, Measure measure) {
        return measure.isTimed() ? Long.valueOf(measure.exposureOf(Hours.toMillis(hours))) : null;
    }

    double acceptProbability(double mtbf);

    /** Until it is decided, on average; null where that is not worked out. */
    @Nullable
    Double expectedExposure(double mtbf);

    String sentence();

    /** The sequential plan that tells the same two MTBF values apart; null if there is none to offer. It takes a moment. */
    default @Nullable Sequential sequential() {
        return null;
    }

    record Sequential(String recipe, BigDecimal requiredMtbf, String sentence) {}

    /** At most so many failures in so much exposure, on each of {@code copies} units. */
    record OfCount(
            double exposure,
            int allowed,
            int copies,
            @Nullable BigDecimal stated,
            Measure measure,
            String proviso) implements ClauseRisks {

        private static final double RISK = 0.1;

        /** Past so many failures a design takes too long for a form. */
        private static final int MOST_DESIGNED = 100;

        @Override
        public double acceptProbability(double mtbf) {
            return Math.pow(PoissonDistribution.of(exposure / mtbf).cumulativeProbability(allowed), copies);
        }

        @Override
        public @Nullable Double expectedExposure(double mtbf) {
            return null;
        }

        private double passingAt(double chance) {
            return 2
                    * exposure
                    / ChiSquaredDistribution.of(2.0 * allowed + 2)
                            .inverseSurvivalProbability(Math.pow(chance, 1.0 / copies));
        }

        @Override
        public String sentence() {
            Measure real = measure.real();
            String exactly = stated == null
                    ? ""
                    : real.format(stated) + ", just what is asked, fails "
                            + Words.percent(1 - acceptProbability(stated.doubleValue()))
                            + " of the time. Equipment with ";
            return Words.capitalised(proviso + "equipment with a true " + real.mtbf() + " of " + exactly
                    + real.roughText(passingAt(RISK)) + " passes 10% of the time, and it takes "
                    + real.roughText(passingAt(1 - RISK)) + " to pass 90% of the time.");
        }

        @Override
        public @Nullable Sequential sequential() {
            if (copies > 1 || allowed < 1 || allowed > MOST_DESIGNED || passingAt(RISK) < 1) {
                return null;
            }
            BigDecimal required =
                    Hours.plain(BigDecimal.valueOf(passingAt(RISK)).round(new MathContext(4, RoundingMode.UP)));
            BigDecimal ratio = BigDecimal.valueOf(passingAt(1 - RISK) / required.doubleValue())
                    .setScale(3, RoundingMode.DOWN);
            Aim aim = Aim.of(ratio, BigDecimal.valueOf(RISK), BigDecimal.valueOf(RISK));
            String recipe = aim.designRecipe(Designer.practicalMultiple(aim));
            Risks risks = Risks.of(
                    new Rules(PlanInput.named(recipe, step -> {}), measure.toMillis(required), null, null, measure));
            return new Sequential(
                    recipe,
                    required,
                    "A sequential plan shows as much in "
                            + measure.roughText(risks.atUpper().expectedTime())
                            + " on average for the good equipment, against " + measure.roughText(exposure)
                            + " here. It can run to "
                            + measure.roughText(risks.probabilities().longest()) + ".");
        }
    }

    /** Each try at the stretch passes with the chance e^(−s/M), and lasts M(1 − e^(−s/M)) on average. */
    record OfStretch(double length, @Nullable Long mostRestarts, int copies, Measure measure, boolean inHours)
            implements ClauseRisks {

        @Override
        public double acceptProbability(double mtbf) {
            return Math.pow(ofOne(mtbf), copies);
        }

        private double ofOne(double mtbf) {
            return mostRestarts == null ? 1 : -Math.expm1((mostRestarts + 1) * Math.log1p(-Math.exp(-length / mtbf)));
        }

        @Override
        public @Nullable Double expectedExposure(double mtbf) {
            double expected = copies * mtbf * Math.expm1(length / mtbf) * ofOne(mtbf);
            return Double.isFinite(expected) && (copies == 1 || mostRestarts == null) ? expected : null;
        }

        @Override
        public String sentence() {
            Measure real = measure.real();
            List<Double> mtbfs = List.of(length / 2, length, 2 * length);
            String opening = (inHours ? "If only failures restart it, equipment" : "Equipment") + " with a true "
                    + real.mtbf() + " of "
                    + String.join(
                            ", ", mtbfs.stream().limit(2).map(real::roughText).toList()) + " or "
                    + real.roughText(2 * length);
            return mostRestarts != null
                    ? opening + " passes "
                            + Words.list(mtbfs.stream()
                                    .map(mtbf -> Words.percent(acceptProbability(mtbf)))
                                    .toList()) + " of the time."
                    : opening + " takes "
                            + Words.list(mtbfs.stream()
                                    .map(mtbf -> measure.roughText(requireNonNull(expectedExposure(mtbf))))
                                    .toList())
                            + " of running on average. With no limit on restarts, any equipment passes in the end.";
        }
    }

    record OfPlan(Risks risks) implements ClauseRisks {

        @Override
        public double acceptProbability(double mtbf) {
            return risks.probabilities().fromStart(mtbf).accept();
        }

        @Override
        public Double expectedExposure(double mtbf) {
            return risks.probabilities().fromStart(mtbf).expectedTime();
        }

        @Override
        public String sentence() {
            return risks.sentence();
        }
    }
}
