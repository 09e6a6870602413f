package org.acceptline.support;

import org.acceptline.core.markov.Chain;
import org.acceptline.core.markov.Model;
import org.ejml.simple.SimpleMatrix;

/** The textbook matrix exponential, a (6, 6) Padé approximant with scaling and squaring (Moler and Van Loan 1978). */
public final class DenseExponential {
    private static final int DEGREE = 6;

    private DenseExponential() {}

    public static SimpleMatrix generator(Chain chain) {
        SimpleMatrix generator = new SimpleMatrix(chain.size(), chain.size());
        for (int from = 0; from < chain.size(); from++) {
            for (int to = 0; to < chain.size(); to++) {
                generator.set(from, to, from == to ? -chain.exitRate(from) : chain.rate(from, to));
            }
        }
        return generator;
    }

    public static double availability(Model model, SimpleMatrix generator, double hours) {
        SimpleMatrix chances = of(generator.scale(hours));
        return model.up().stream()
                .mapToDouble(state -> chances.get(model.start(), state))
                .sum();
    }

    private static SimpleMatrix of(SimpleMatrix matrix) {
        int squarings = Math.max(0, Math.getExponent(2 * matrix.elementMaxAbs()) + 2);
        SimpleMatrix scaled = matrix.scale(Math.scalb(1.0, -squarings));
        SimpleMatrix power = SimpleMatrix.identity(matrix.getNumRows());
        SimpleMatrix above = power;
        SimpleMatrix below = power;
        double coefficient = 1;
        for (int k = 1; k <= DEGREE; k++) {
            coefficient *= (DEGREE - k + 1.0) / (k * (2 * DEGREE - k + 1));
            power = k == 1 ? scaled : power.mult(scaled);
            above = above.plus(coefficient, power);
            below = below.plus(k % 2 == 0 ? coefficient : -coefficient, power);
        }
        SimpleMatrix result = below.solve(above);
        for (int i = 0; i < squarings; i++) {
            result = result.mult(result);
        }
        return result;
    }
}
