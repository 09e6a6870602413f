package org.acceptline.core.criteria;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import org.acceptline.core.input.Amounts;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.text.Hours;
import org.acceptline.core.text.Words;
import org.apache.commons.statistics.distribution.TDistribution;
import org.jspecify.annotations.Nullable;

/**
 * The first so many repairs: their mean, or its one-sided Student bound, and the share of them that is done in time.
 *
 * @param mostSlow how many may take longer than {@code within}
 * @param student the quantile of the bound; 0 for the mean itself
 */
record RepairTime(
        Clause clause,
        int count,
        @Nullable Long mostMean,
        @Nullable Long within,
        int mostSlow,
        double student) implements Criterion {

    private static final long MINUTE = Duration.ofMinutes(1).toMillis();

    static RepairTime of(Clause clause) {
        int count = (int) Clause.count("repairs", clause.repairs(), 1);
        Long mean = clause.mostMeanHours() == null
                ? null
                : Long.valueOf(Amounts.positiveMillis("mostMeanHours", clause.mostMeanHours(), Amounts.LONGEST_RUN));
        Long within = clause.mostHours() == null && clause.share() == null
                ? null
                : Long.valueOf(Amounts.positiveMillis("mostHours", clause.mostHours(), Amounts.LONGEST_RUN));
        if (mean == null && (within == null || clause.confidence() != null)) {
            throw Refusal.invalid(
                    "mostMeanHours",
                    within == null
                            ? "Give a limit on the mean, or a time that a share of the repairs must keep."
                            : "A confidence is that of the mean, so give its limit.");
        }
        int mostSlow = within == null
                ? count
                : count
                        - Clause.share("share", clause.share(), true)
                                .multiply(BigDecimal.valueOf(count))
                                .setScale(0, RoundingMode.UP)
                                .intValue();
        return new RepairTime(
                clause,
                count,
                mean,
                within,
                mostSlow,
                clause.confidence() == null ? 0 : student(clause.confidence(), count));
    }

    private static double student(BigDecimal confidence, int count) {
        double level = Clause.share("confidence", confidence, false).doubleValue();
        if (level < 0.5 || level > 0.999999 || count < 2) {
            throw Refusal.invalid(
                    "confidence",
                    count < 2 ? "A bound takes at least two repairs." : "This must be from 0.5 (50%) to 0.999999.");
        }
        return TDistribution.of(count - 1).inverseCumulativeProbability(level);
    }

    @Override
    public Window window() {
        return Window.WHOLE_LOG;
    }

    @Override
    public void repair(Tally seen, long millis) {
        if (seen.repairs < count) {
            seen.repairs++;
            seen.repairMillis += millis;
            seen.repairSquares += (double) millis * millis;
            seen.slowRepairs += within != null && millis > within ? 1 : 0;
        }
    }

    @Override
    public boolean canBeMet(Tally seen, Rest rest) {
        return seen.slowRepairs <= mostSlow
                && (mostMean == null
                        || (seen.repairMillis <= mostMean * count
                                && (student == 0 || leastBound(seen) <= mostMean + 0.5)));
    }

    /** The bound is convex in the repairs to come, so it is least when they are all alike, and no longer than the mean so far. */
    private double leastBound(Tally seen) {
        double low = 0;
        double high = (double) seen.repairMillis / Math.max(1, seen.repairs);
        while (high - low > 0.01) {
            double third = (high - low) / 3;
            if (bound(seen, low + third) < bound(seen, high - third)) {
                high -= third;
            } else {
                low += third;
            }
        }
        return bound(seen, low);
    }

    private double bound(Tally seen, double eachToCome) {
        int toCome = count - seen.repairs;
        double mean = ((double) seen.repairMillis + toCome * eachToCome) / count;
        double squares = seen.repairSquares + toCome * eachToCome * eachToCome - count * mean * mean;
        return mean + student * Math.sqrt(Math.max(0, squares) / (count - 1) / count);
    }

    @Override
    public boolean isComplete(Tally seen, Rest rest) {
        return seen.repairs == count;
    }

    @Override
    public @Nullable Double achieved(Tally seen) {
        return seen.repairs == 0 ? null : Hours.toDouble(seen.repairMillis) / seen.repairs;
    }

    @Override
    public String limit() {
        List<String> limits = new ArrayList<>();
        if (mostMean != null) {
            limits.add("a mean repair time of at most " + text((double) mostMean, mostMean)
                    + (clause.confidence() == null
                            ? ""
                            : " at " + Words.exactPercent(clause.confidence()) + " confidence"));
        }
        if (within != null) {
            limits.add(Words.exactPercent(requireNonNull(clause.share())) + " of repairs done within "
                    + text((double) within, within));
        }
        return String.join(" and ", limits) + ", over the first " + Words.count(count, "repair");
    }

    @Override
    public String progress(Tally seen, ZoneId zone) {
        String text = seen.repairs + " of " + Words.count(count, "repair");
        if (seen.repairs > 0 && mostMean != null) {
            text += "; mean " + text((double) seen.repairMillis / seen.repairs, mostMean)
                    + (student > 0 && seen.repairs == count
                            ? " and its bound " + text(bound(seen, 0), mostMean) + ","
                            : "")
                    + " against " + text((double) mostMean, mostMean);
        }
        return within == null
                ? text
                : text + "; " + seen.slowRepairs + " over " + text((double) within, within) + ", of " + mostSlow
                        + " allowed";
    }

    @Override
    public @Nullable String left(Tally seen, Rest rest) {
        long spare = mostMean == null ? 0 : mostMean * count - seen.repairMillis;
        return mostMean == null || student > 0 ? null : text((double) spare, mostMean) + " left for the rest";
    }

    /** In minutes where the limit is short, and on its own side of that. */
    private static String text(double millis, long limit) {
        double one = limit < 3 * Hours.MILLIS ? MINUTE : Hours.MILLIS;
        BigDecimal rounded = Hours.plain(BigDecimal.valueOf(millis / one).setScale(2, RoundingMode.HALF_UP));
        return Words.amount(
                Math.round(millis) == limit ? rounded : Words.onItsSide(millis / one, rounded, limit / one),
                one == MINUTE ? "min" : "h");
    }
}
