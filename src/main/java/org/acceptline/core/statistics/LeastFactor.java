package org.acceptline.core.statistics;

import java.util.List;
import org.acceptline.core.decision.Boundaries;

/**
 * How far the acceleration could be overstated with an Accept still standing. If every run's factor is multiplied by s,
 * so are the total and each failure's place. The log then accepts with k failures if no earlier failure rejects and
 * the accept point for k comes within the log and before the next failure. The answer is the least s over all k.
 */
public final class LeastFactor {
    private LeastFactor() {}

    /** As a share of the factors that were used. The places are those of the first counted failures, in order. */
    public static double share(Boundaries boundaries, List<Long> places, long totalMillis) {
        double least = Double.POSITIVE_INFINITY;
        double notRejected = 0;
        for (int count = 0; count < boundaries.lastCount() && count <= places.size(); count++) {
            if (count > 0 && boundaries.rejectBy(count) != Boundaries.NEVER) {
                notRejected = Math.max(notRejected, (double) boundaries.rejectBy(count) / places.get(count - 1));
            }
            long reached = count < places.size() ? places.get(count) : totalMillis;
            least = Math.min(
                    least, Math.max(notRejected, (double) boundaries.stop(count).millis() / reached));
        }
        return least;
    }
}
