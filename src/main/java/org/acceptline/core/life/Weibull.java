package org.acceptline.core.life;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import org.acceptline.core.measure.Measure;
import org.acceptline.core.statistics.RootSearch;
import org.acceptline.core.text.LabelledValue;
import org.acceptline.core.text.Words;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.jspecify.annotations.Nullable;

/**
 * A Weibull fit by maximum likelihood to each unit's first failure, with likelihood-ratio bounds.
 *
 * @param b10 the age by which a tenth have failed
 * @param pValue of the likelihood-ratio test that the shape is 1, which is a constant rate
 * @param points one for each failure, youngest first
 * @param atZero the units that failed before they had run, which are left out
 * @param longest the greatest age that went into it
 */
public record Weibull(
        Bounded shape,
        Bounded scale,
        Bounded b10,
        double logLikelihood,
        double pValue,
        List<Point> points,
        int suspensions,
        int atZero,
        double longest) {
    /** A failure on the probability plot. */
    public record Point(double age, double shareFailed) {}

    static final int FEWEST_FAILURES = 3;

    private static final double B10_HAZARD = -Math.log(0.9);

    /** Past these limits a figure says nothing about equipment. */
    private static final double MOST_SHAPE = 100;

    private static final double LEAST_SHAPE = 0.1;
    private static final double MOST_EXTRAPOLATION = 1e6;

    /** A bound that is a thousand times from its estimate is none. */
    private static final double FURTHEST_BOUND = Math.log(1000);

    static Fitted<Weibull> of(LifeLog log, double confidence) {
        Map<Long, Long> first = log.firstAges();
        return of(
                first.values().stream().mapToDouble(log.measure()::toDouble).toArray(),
                log.exposures().entrySet().stream()
                        .filter(unit -> !first.containsKey(unit.getKey()))
                        .mapToDouble(unit -> log.measure().toDouble(unit.getValue()))
                        .toArray(),
                confidence);
    }

    /** From the ages of the units that failed, and of those that have not. */
    public static Fitted<Weibull> of(double[] failedAt, double[] suspendedAt, double confidence) {
        double[] failed = aboveZero(failedAt);
        double[] suspended = aboveZero(suspendedAt);
        int atZero = failedAt.length - failed.length;
        if (failed.length < FEWEST_FAILURES) {
            return Fitted.not("A Weibull fit takes the first failures of three units or more, and this log has "
                    + failed.length + (atZero == 0 ? "." : ", besides " + atZero + " at age zero."));
        }
        if (failed[0] == failed[failed.length - 1]) {
            return Fitted.not("Every first failure came at the same age, so they show no Weibull shape.");
        }
        WeibullLikelihood likelihood = new WeibullLikelihood(failed, suspended);
        double shape = likelihood.bestShape();
        if (shape > MOST_SHAPE) {
            return Fitted.not("The Weibull fit does not settle: the first failures came at almost the same age.");
        }
        double scale = likelihood.bestScale(shape);
        double b10 = scale * Math.pow(B10_HAZARD, 1 / shape);
        DoublePredicate credible =
                age -> age < MOST_EXTRAPOLATION * likelihood.longest() && age > failed[0] / MOST_EXTRAPOLATION;
        if (shape < LEAST_SHAPE || !credible.test(scale) || !credible.test(b10)) {
            return Fitted.not(
                    "The Weibull fit does not settle: the first failures are too few and too scattered to give a life.");
        }
        Ratio ratio = new Ratio(
                likelihood.withShape(shape),
                NormalDistribution.of(0, 1).inverseCumulativeProbability(confidence),
                1 / Math.sqrt(failed.length));
        return Fitted.as(new Weibull(
                ratio.bounds(shape, likelihood::withShape),
                ratio.bounds(scale, age -> likelihood.through(age, 1, shape)),
                ratio.bounds(b10, age -> likelihood.through(age, B10_HAZARD, shape)),
                ratio.best(),
                2 * NormalDistribution.of(0, 1).survivalProbability(ratio.root(likelihood.withShape(1))),
                points(failed, suspended),
                suspended.length,
                atZero,
                likelihood.longest()));
    }

    /** Bounds where the signed root of the likelihood ratio is as far from zero as a normal deviate. */
    private record Ratio(double best, double deviate, double firstStep) {
        double root(double logLikelihood) {
            return Math.sqrt(2 * Math.max(0, best - logLikelihood));
        }

        Bounded bounds(double value, DoubleUnaryOperator profile) {
            return new Bounded(value, bound(value, profile, -deviate), bound(value, profile, deviate));
        }

        private @Nullable Double bound(double value, DoubleUnaryOperator profile, double wanted) {
            double away = RootSearch.zeroOfFalling(
                    log -> wanted - Math.signum(log) * root(profile.applyAsDouble(value * Math.exp(log))),
                    0,
                    firstStep,
                    FURTHEST_BOUND,
                    1e-8);
            return Math.abs(away) < FURTHEST_BOUND ? value * Math.exp(away) : null;
        }
    }

    private static double[] aboveZero(double[] ages) {
        return Arrays.stream(ages).filter(age -> age > 0).sorted().toArray();
    }

    /** Johnson's ranks, which allow for suspensions, with Benard's medians. At one age, failures come first. */
    private static List<Point> points(double[] failed, double[] suspended) {
        int units = failed.length + suspended.length;
        List<Point> points = new ArrayList<>();
        double rank = 0;
        int gone = 0;
        for (double age : failed) {
            while (gone < suspended.length && suspended[gone] < age) {
                gone++;
            }
            rank += (units + 1 - rank) / (units - points.size() - gone + 1);
            points.add(new Point(age, (rank - 0.3) / (units + 0.4)));
        }
        return points;
    }

    /** {@code measure} is that of the ages. */
    public List<LabelledValue> facts(Measure measure) {
        return LabelledValue.listOf(
                "Weibull shape",
                shape.text(Bounded::figure),
                "Weibull scale",
                scale.text(measure::roughText),
                "B10 life",
                b10.text(measure::roughText) + (b10.value() > longest ? ", beyond any age observed" : ""),
                "Weibull fitted to",
                Words.count(points.size(), "first failure") + " and " + Words.count(suspensions, "suspension")
                        + (atZero == 0 ? "" : ", leaving out " + atZero + " at age zero"));
    }
}
