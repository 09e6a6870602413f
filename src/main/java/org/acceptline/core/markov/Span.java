package org.acceptline.core.markov;

/** The positions, both included, outside which some vectors are zero. In a long chain the chances fill only a short stretch. */
final class Span {
    /** Too small to matter beside an error of 1e-9, however often it is dropped. */
    static final double NEGLIGIBLE = 1e-24;

    int first;
    int last;

    Span(int position) {
        first = position;
        last = position;
    }

    int length() {
        return last - first + 1;
    }

    /** Drops the negligible ends of a vector of chances. */
    void trim(double[] chances) {
        while (first < last && Math.abs(chances[first]) < NEGLIGIBLE) {
            chances[first++] = 0;
        }
        while (last > first && Math.abs(chances[last]) < NEGLIGIBLE) {
            chances[last--] = 0;
        }
    }
}
