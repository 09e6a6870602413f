package org.acceptline.core.life;

import java.util.Arrays;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.acceptline.core.statistics.RootSearch;

/**
 * The Weibull likelihood of some failures and suspensions. Ages are held as the logarithm of their share of the
 * longest, so that no power of one overflows, and equal ages are summed once.
 */
final class WeibullLikelihood {
    /** How far a search goes from its guess, as a logarithm. */
    private static final double REACH = 14;

    private static final double ACCURACY = 1e-10;
    private static final double LARGEST_EXPONENT = 300;

    /** Σ t^β, and the mean of ln t under those weights. */
    private record Powers(double sum, double meanLog) {}

    private final double longest;
    private final int failures;
    private final double failureLogs;
    private final double[] logs;
    private final double[] counts;

    /** All ages are above zero. */
    WeibullLikelihood(double[] failed, double[] suspended) {
        NavigableMap<Double, Integer> ages = new TreeMap<>();
        DoubleStream.concat(Arrays.stream(failed), Arrays.stream(suspended))
                .forEach(age -> ages.merge(age, 1, Integer::sum));
        longest = ages.lastKey();
        failures = failed.length;
        failureLogs = Arrays.stream(failed).map(this::logOf).sum();
        logs = ages.keySet().stream().mapToDouble(this::logOf).toArray();
        counts = ages.values().stream().mapToDouble(Integer::doubleValue).toArray();
    }

    double longest() {
        return longest;
    }

    /** Solves Σ t^β ln t / Σ t^β − 1/β = the mean of ln t over the failures. */
    double bestShape() {
        return shapeWhere(
                shape -> 1 / shape + failureLogs / failures - powers(shape).meanLog(), 1);
    }

    double bestScale(double shape) {
        return longest * Math.pow(powers(shape).sum() / failures, 1 / shape);
    }

    /** The greatest log-likelihood with this shape. */
    double withShape(double shape) {
        return logLikelihood(shape, Math.log(failures / powers(shape).sum()), failures);
    }

    /** The greatest log-likelihood with this cumulative hazard at this age. */
    double through(double age, double hazard, double shapeGuess) {
        double log = logOf(age);
        DoubleUnaryOperator logHazardAtLongest = shape -> Math.log(hazard) - shape * log;
        DoubleUnaryOperator atLongest =
                shape -> Math.exp(Math.min(LARGEST_EXPONENT, logHazardAtLongest.applyAsDouble(shape)));
        double best = shapeWhere(
                shape -> {
                    Powers powers = powers(shape);
                    return failures / shape
                            + failureLogs
                            - failures * log
                            - atLongest.applyAsDouble(shape) * powers.sum() * (powers.meanLog() - log);
                },
                shapeGuess);
        return logLikelihood(
                best,
                logHazardAtLongest.applyAsDouble(best),
                atLongest.applyAsDouble(best) * powers(best).sum());
    }

    private double logLikelihood(double shape, double logHazardAtLongest, double hazardOfAll) {
        return failures * (Math.log(shape / longest) + logHazardAtLongest) + (shape - 1) * failureLogs - hazardOfAll;
    }

    private static double shapeWhere(DoubleUnaryOperator slope, double guess) {
        return Math.exp(RootSearch.zeroOfFalling(
                log -> slope.applyAsDouble(Math.exp(log)), Math.log(guess), 0.1, REACH, ACCURACY));
    }

    private Powers powers(double shape) {
        double sum = 0;
        double weighted = 0;
        for (int i = 0; i < logs.length; i++) {
            double power = counts[i] * Math.exp(shape * logs[i]);
            sum += power;
            weighted += power * logs[i];
        }
        return new Powers(sum, weighted / sum);
    }

    private double logOf(double age) {
        return Math.log(age / longest);
    }
}
