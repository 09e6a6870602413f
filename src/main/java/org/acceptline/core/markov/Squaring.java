package org.acceptline.core.markov;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.sparse.csc.CommonOps_DSCC;

/**
 * For small chains: exp(Q h) for a short h, and its squares for 2h, 4h and so on, are made once, and every time is
 * put together from them. Nothing is subtracted, so small chances keep their relative accuracy.
 */
final class Squaring {
    /** 1 / 20! is below a double's precision. */
    private static final int TERMS = 20;

    private Squaring() {}

    static double[][] chances(Chain chain, int start, List<BitSet> sets, double[] hours) {
        // A power of two, so that times split exactly.
        double rate = Math.scalb(2.0, Math.max(-60, Math.getExponent(chain.fastestExit())));
        DMatrixSparseCSC jumps = chain.jumps(rate);
        List<DMatrixRMaj> squares = new ArrayList<>(List.of(advance(jumps, CommonOps_DDRM.identity(chain.size()), 1)));
        DMatrixRMaj chances = new DMatrixRMaj(chain.size(), 1);
        chances.set(start, 1);
        double[][] found = new double[hours.length][];
        for (int i = 0; i < hours.length; i++) {
            double steps = (hours[i] - (i == 0 ? 0 : hours[i - 1])) * rate;
            while (steps >= 1) {
                int power = Math.getExponent(steps);
                while (squares.size() <= power) {
                    DMatrixRMaj last = squares.get(squares.size() - 1);
                    squares.add(conserving(CommonOps_DDRM.mult(last, last, null)));
                }
                chances = CommonOps_DDRM.mult(squares.get(power), chances, null);
                steps -= Math.scalb(1.0, power);
            }
            chances = advance(jumps, chances, steps);
            found[i] = Transient.sums(chances.data, sets);
        }
        return found;
    }

    /** By the series for exp(steps × jumps), for at most one step. */
    private static DMatrixRMaj advance(DMatrixSparseCSC jumps, DMatrixRMaj from, double steps) {
        DMatrixRMaj sum = from.copy();
        DMatrixRMaj jumped = from;
        double weight = 1;
        for (int count = 1; count <= TERMS && weight > 1e-30; count++) {
            weight *= steps / count;
            jumped = CommonOps_DSCC.mult(jumps, jumped, null);
            CommonOps_DDRM.addEquals(sum, weight, jumped);
        }
        return conserving(sum);
    }

    /** Scales each column to a total of one; left alone, its rounding error would double with every square. */
    private static DMatrixRMaj conserving(DMatrixRMaj chances) {
        CommonOps_DDRM.divideCols(chances, CommonOps_DDRM.sumCols(chances, null).data);
        return chances;
    }
}
