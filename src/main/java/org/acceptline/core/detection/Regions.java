package org.acceptline.core.detection;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.text.Words;
import org.apache.commons.numbers.rootfinder.BrentSolver;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.CholeskyDecomposition_F64;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;
import org.jspecify.annotations.Nullable;

/**
 * Two confidence regions: one around the filter's estimate, with covariance P1, and one around what is expected with
 * no failure, with covariance P2. With w between their centres, they are disjoint at the level K when
 * max over 0 ≤ λ ≤ 1 of λ (1 − λ) wᵀ ((1 − λ) P2 + λ P1)⁻¹ w exceeds K.
 */
public record Regions(
        List<Double> difference, List<List<Double>> filterCovariance, List<List<Double>> expectedCovariance) {
    public static final int MOST_DIMENSIONS = 6;
    private static final double ROUNDING = 1e-9;

    /** Refuses sizes that do not match, and a matrix that is not symmetric positive definite. */
    public static Regions of(
            @Nullable List<Double> difference,
            @Nullable List<List<Double>> filterCovariance,
            @Nullable List<List<Double>> expectedCovariance) {
        List<Double> centre = Texts.present("difference", difference);
        if (centre.isEmpty() || centre.size() > MOST_DIMENSIONS) {
            throw Refusal.invalid(
                    "difference", "This has " + Words.count(centre.size(), "value") + ", and must have from 1 to 6.");
        }
        centre.forEach(value -> Reals.finite("difference", value));
        return new Regions(
                centre,
                covariance("filterCovariance", filterCovariance, centre.size()),
                covariance("expectedCovariance", expectedCovariance, centre.size()));
    }

    public static Regions scalar(double difference, double filterVariance, double expectedVariance) {
        return new Regions(List.of(difference), List.of(List.of(filterVariance)), List.of(List.of(expectedVariance)));
    }

    private static List<List<Double>> covariance(String field, @Nullable List<List<Double>> given, int size) {
        List<List<Double>> rows = Texts.present(field, given);
        if (rows.size() != size || rows.stream().anyMatch(row -> row == null || row.size() != size)) {
            throw Refusal.invalid(
                    field, "This must be " + size + " by " + size + ", to match the size of the difference.");
        }
        rows.forEach(row -> row.forEach(value -> Reals.finite(field, value)));
        DMatrixRMaj matrix = matrix(rows);
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < i; j++) {
                if (Math.abs(matrix.get(i, j) - matrix.get(j, i))
                        > ROUNDING * Math.sqrt(Math.abs(matrix.get(i, i) * matrix.get(j, j)))) {
                    throw Refusal.invalid(
                            field,
                            "This is not symmetric: row " + (i + 1) + ", column " + (j + 1)
                                    + " differs from its mirror image.");
                }
            }
        }
        if (root(matrix) == null) {
            throw Refusal.invalid(
                    field,
                    size == 1
                            ? "A variance must be positive definite: more than zero."
                            : "This is not positive definite.");
        }
        return rows;
    }

    public int dimensions() {
        return difference.size();
    }

    /** In axes where P2 is the identity and P1 diagonal, the function is a sum of simple terms, and is concave. */
    public double statistic() {
        if (dimensions() == 1) {
            double scaled = difference.get(0) / (filterSpread() + expectedSpread());
            return scaled * scaled;
        }
        DMatrixRMaj whitening = requireNonNull(root(matrix(expectedCovariance)));
        TriangularSolver_DDRM.invertLower(whitening.data, dimensions());
        DMatrixRMaj filterRoot = CommonOps_DDRM.mult(whitening, requireNonNull(root(matrix(filterCovariance))), null);
        SingularValueDecomposition_F64<DMatrixRMaj> axes = DecompositionFactory_DDRM.svd(true, false, true);
        if (!axes.decompose(filterRoot)) {
            throw Refusal.invalid("filterCovariance", "The two covariances are too far apart in scale to compare.");
        }
        DMatrixRMaj centre = new DMatrixRMaj(
                difference.stream().mapToDouble(Double::doubleValue).toArray());
        double[] along =
                CommonOps_DDRM.mult(axes.getU(null, true), CommonOps_DDRM.mult(whitening, centre, null), null).data;
        return greatest(along, Arrays.copyOf(axes.getSingularValues(), dimensions()));
    }

    /** The search is in u = ln((1 − λ) / λ), where each term peaks at the logarithm of its spread. */
    private static double greatest(double[] along, double[] spreads) {
        DoubleSummaryStatistics peaks = Arrays.stream(spreads)
                .map(spread -> Math.log(Math.max(spread, 1e-100)))
                .summaryStatistics();
        double longest = Arrays.stream(along).map(Math::abs).max().orElseThrow();
        if (longest == 0) {
            return 0;
        }
        double odds = Math.exp(new BrentSolver(1e-14, 1e-12, 0)
                .findRoot(
                        u -> IntStream.range(0, along.length)
                                .mapToDouble(i -> {
                                    double ratio = Math.exp(u);
                                    double scaled = along[i] / longest / (ratio + spreads[i] * spreads[i]);
                                    return scaled * (ratio - spreads[i]) * scaled * (ratio + spreads[i]);
                                })
                                .sum(),
                        peaks.getMin() - 1,
                        peaks.getMax() + 1));
        return IntStream.range(0, along.length)
                .mapToDouble(i -> along[i] * along[i] * odds / (1 + odds) / (odds + spreads[i] * spreads[i]))
                .sum();
    }

    /** Standard deviations in the first dimension. */
    double filterSpread() {
        return Math.sqrt(filterCovariance.get(0).get(0));
    }

    double expectedSpread() {
        return Math.sqrt(expectedCovariance.get(0).get(0));
    }

    /** Cholesky's lower triangle; null if there is none. */
    private static @Nullable DMatrixRMaj root(DMatrixRMaj matrix) {
        CholeskyDecomposition_F64<DMatrixRMaj> cholesky = DecompositionFactory_DDRM.chol(matrix.numRows, true);
        return cholesky.decompose(matrix) ? cholesky.getT(null) : null;
    }

    private static DMatrixRMaj matrix(List<List<Double>> rows) {
        return new DMatrixRMaj(rows.stream()
                .map(row -> row.stream().mapToDouble(Double::doubleValue).toArray())
                .toArray(double[][]::new));
    }
}
