package org.acceptline.core.markov;

/** The positions, both included, outside which some vectors are zero. In a long chain the chances fill only a short stretch. */
final class Span {
    /** Too small to matter beside an error of 1e-9, however often it is dropped. */
    static final double NEGLIGIBLE = 1e-24;

    /** From each end in one step: no more than the step's own rounding. */
    private static final double MOST_TRIMMED = 1e-16;

    int first;
    int last;

    Span(int position) {
        first = position;
        last = position;
    }

    int length() {
        return last - first + 1;
    }

    /** Drops the ends of a vector of chances, where a passing wave leaves only rounding errors. */
    void trim(double[] chances) {
        double dropped = 0;
        while (first < last && dropped + Math.abs(chances[first]) < MOST_TRIMMED) {
            dropped += Math.abs(chances[first]);
            chances[first++] = 0;
        }
        dropped = 0;
        while (last > first && dropped + Math.abs(chances[last]) < MOST_TRIMMED) {
            dropped += Math.abs(chances[last]);
            chances[last--] = 0;
        }
    }
}
