package org.acceptline.core.statistics;

import java.util.ArrayList;
import java.util.List;
import org.acceptline.core.decision.Boundaries;
import org.acceptline.core.decision.Verdict;

/** What the {@linkplain Prospect chance of passing} was along a test's path, by today's log. */
public final class ChanceHistory {
    private static final int MOST_POINTS = 40;
    private static final int FEWEST_POINTS = 4;

    /** A point costs about the square of the plan's failure counts. */
    private static final int BUDGET = 100_000;

    /** The exposure is in the test's measure. */
    public record Point(double exposure, double chance) {}

    private ChanceHistory() {}

    /** From the start to now, for a test that its plan has yet to decide. It drops upright at a failure. */
    public static List<Point> of(Verdict verdict) {
        Boundaries boundaries = verdict.boundaries();
        AveragedCourse course = new AveragedCourse(boundaries);
        List<Long> path = verdict.path();
        int wanted = Math.max(
                FEWEST_POINTS, Math.min(MOST_POINTS, BUDGET / boundaries.lastCount() / boundaries.lastCount()));
        int stride = 1 + 2 * path.size() / wanted;
        long grain = Math.max(1, verdict.measure().failureMillis());
        List<Point> points = new ArrayList<>();
        for (int count = 0; count <= path.size(); count++) {
            if (count % stride != 0 && count != path.size()) {
                continue;
            }
            long from = count == 0 ? 0 : path.get(count - 1);
            long to = count == path.size()
                    ? verdict.totalMillis()
                    : path.get(count) - verdict.measure().failureMillis();
            int steps = 1 + (int) (wanted / 2.0 * (to - from) / Math.max(1, verdict.totalMillis()));
            for (int step = 0; step <= steps; step++) {
                long millis = step == steps ? to : from + (to - from) / steps * step / grain * grain;
                double exposure = verdict.measure().toDouble(millis);
                points.add(new Point(exposure, course.from(exposure, count).accept()));
            }
        }
        return points;
    }
}
