package org.acceptline.core.markov;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import org.acceptline.core.input.Refusal;
import org.jspecify.annotations.Nullable;

/** The long-run chances of a chain that is one closed class: by elimination, unless sweeps find them for less. */
final class Balance {
    private static final double MOST_SWEEPING = 6e9;

    /** Let go once it is solved: a model can have many classes, each with a large ordering. */
    private @Nullable Chain unsolved;

    private double[] chances = {};
    private boolean tried;

    Balance(Chain chain) {
        unsolved = chain;
    }

    /** False if it will take a long elimination. Refuses if there is no way at all. */
    boolean isQuick() {
        if (unsolved != null && !tried) {
            Ordering order = unsolved.ordering();
            if (order != null && order.workToEliminate() < Work.SLIGHT) {
                eliminate(unsolved);
            } else {
                sweep(unsolved, order);
            }
            tried = true;
        }
        return unsolved == null;
    }

    double[] chances() {
        if (!isQuick()) {
            eliminate(requireNonNull(unsolved));
        }
        return chances;
    }

    private void sweep(Chain chain, @Nullable Ordering order) {
        double[] weights = Sweeps.balance(chain, order == null ? MOST_SWEEPING : order.workToEliminate());
        if (weights != null) {
            solved(weights);
        } else if (order == null) {
            throw Refusal.tooLarge(
                    "transitions",
                    "This model is too large and too closely linked to solve in reasonable time. Merge states that are alike.");
        }
    }

    private void eliminate(Chain chain) {
        solved(new Elimination(chain, requireNonNull(chain.ordering()), 0).balance());
    }

    private void solved(double[] weights) {
        chances = normalised(weights);
        unsolved = null;
    }

    static double[] normalised(double[] weights) {
        double total = Arrays.stream(weights).sum();
        if (!(total > 0 && Double.isFinite(total))) {
            throw Refusal.invalid("transitions", "This model's chances are too far apart to compute.");
        }
        return Arrays.stream(weights).map(weight -> weight / total).toArray();
    }
}
