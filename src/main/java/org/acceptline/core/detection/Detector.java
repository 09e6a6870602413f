package org.acceptline.core.detection;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.input.Times;
import org.acceptline.core.text.Hours;
import org.acceptline.core.text.Words;
import org.jspecify.annotations.Nullable;

/** Follows a series check by check, and says where it detects drift. */
public final class Detector {
    public static final int MOST_CHECKS = 100_000;
    public static final int MOST_CHECKS_OF_VECTORS = 10_000;

    /** A slow drift crosses the threshold many times. It is over only after so many checks at half of that, or less. */
    private static final int FEWEST_TO_RECOVER = 3;

    /**
     * One of the threshold and the false-alarm probability is needed.
     *
     * @param weight of this test, where it is blended with a second detector by Kerr's equations 18 and 19
     * @param filter needed where the series holds raw readings
     */
    public record Settings(
            @Nullable Double threshold,
            @Nullable Double falseAlarmProbability,
            @Nullable Double settlingHours,
            @Nullable Long inARow,
            @Nullable Double weight,
            @Nullable Double secondThreshold,
            @Nullable Double driftToDetect,
            ScalarFilter.@Nullable Settings filter) {}

    /** A raw reading or else the two regions, and the second detector's statistic if there is one. */
    public record Point(
            @Nullable String at,
            @Nullable Double reading,
            @Nullable List<Double> difference,
            @Nullable List<List<Double>> filterCovariance,
            @Nullable List<List<Double>> expectedCovariance,
            @Nullable Double secondStatistic) {}

    /**
     * The statistic and threshold are the blended ones; {@code level} is this test's own threshold.
     *
     * @param detects whether this check begins an episode, by completing the run of checks over the threshold that was asked for
     * @param within whether the unit has been well within bounds for long enough to end an episode
     */
    public record Check(
            int number,
            Instant at,
            Regions regions,
            double level,
            double statistic,
            double threshold,
            boolean settling,
            boolean detects,
            boolean within) {
        public boolean isOver() {
            return !settling && statistic > threshold;
        }
    }

    private final Settings settings;
    private final @Nullable ScalarFilter filter;
    private final double settlingHours;
    private final long inARow;
    private final double weight;
    private final List<Check> checks = new ArrayList<>();
    private long run;
    private long calm;
    private boolean drifting;

    public Detector(Settings settings) {
        this.settings = settings;
        requireOneLevel(settings.threshold(), settings.falseAlarmProbability());
        settlingHours = Reals.notNegative("settlingHours", requireNonNullElse(settings.settlingHours(), 0.0));
        inARow = requireNonNullElse(settings.inARow(), 1L);
        if (inARow < 1 || inARow > MOST_CHECKS) {
            throw Refusal.invalid("inARow", "This must be from 1 to " + Words.figure(MOST_CHECKS) + ".");
        }
        weight = requireNonNullElse(settings.weight(), 1.0);
        if (!(weight >= 0 && weight <= 1)) {
            throw Refusal.invalid("weight", "This must be from 0 to 1.");
        }
        if (weight < 1 || settings.secondThreshold() != null) {
            Texts.present("weight", settings.weight());
            Reals.finite("secondThreshold", settings.secondThreshold());
        }
        Reals.finite("driftToDetect", requireNonNullElse(settings.driftToDetect(), 0.0));
        ScalarFilter.Settings raw = settings.filter();
        filter = raw == null ? null : Refusal.under("filter", () -> new ScalarFilter(raw));
    }

    public static void requireOneLevel(@Nullable Double threshold, @Nullable Double falseAlarmProbability) {
        if ((threshold == null) == (falseAlarmProbability == null)) {
            throw Refusal.invalid("threshold", "Give either a threshold or a false-alarm probability.");
        }
        if (threshold == null) {
            Chances.probability(falseAlarmProbability);
        } else {
            Reals.positive("threshold", threshold);
        }
    }

    public List<Check> checks() {
        return Collections.unmodifiableList(checks);
    }

    public Check add(Point point) {
        Instant at = Times.withOffset("at", point.at());
        Check before = checks.isEmpty() ? null : checks.get(checks.size() - 1);
        if (before != null && !at.isAfter(before.at())) {
            throw Refusal.invalid("at", "The times are out of order: this one is not after the one before it.");
        }
        Regions regions = regionsOf(point, before == null ? 0 : hoursBetween(before.at(), at));
        if (before != null && regions.dimensions() != before.regions().dimensions()) {
            throw Refusal.invalid("difference", "This is not of the same size as the one before it.");
        }
        if (checks.size() >= (regions.dimensions() == 1 ? MOST_CHECKS : MOST_CHECKS_OF_VECTORS)) {
            throw Refusal.tooLarge(
                    "",
                    "A series has at most " + Words.count(MOST_CHECKS, "check") + " in one dimension, and "
                            + Words.figure(MOST_CHECKS_OF_VECTORS) + " in more.");
        }
        boolean settling = hoursBetween(before == null ? at : checks.get(0).at(), at) < settlingHours;
        double level = levelOf(regions, settling);
        double statistic = weight * regions.statistic();
        double threshold = weight * level;
        if (weight < 1) {
            statistic += (1 - weight) * Reals.finite("secondStatistic", point.secondStatistic());
            threshold += (1 - weight) * requireNonNull(settings.secondThreshold());
        }
        run = !settling && statistic > threshold ? run + 1 : 0;
        calm = !settling && statistic <= threshold - Math.abs(threshold) / 2 ? calm + 1 : 0;
        boolean within = calm >= Math.max(inARow, FEWEST_TO_RECOVER);
        boolean detects = run == inARow && !drifting;
        drifting = detects || (drifting && !within);
        Check check = new Check(checks.size() + 1, at, regions, level, statistic, threshold, settling, detects, within);
        checks.add(check);
        return check;
    }

    private Regions regionsOf(Point point, double hoursSinceLast) {
        if (filter == null) {
            if (point.reading() != null) {
                throw Refusal.invalid(
                        "reading", "Raw readings need the filter's nominal value, noise and random drift.");
            }
            return Regions.of(point.difference(), point.filterCovariance(), point.expectedCovariance());
        }
        if (point.difference() != null || point.filterCovariance() != null || point.expectedCovariance() != null) {
            throw Refusal.invalid("difference", "With the filter's settings, the series holds raw readings alone.");
        }
        return filter.next(hoursSinceLast, Reals.finite("reading", point.reading()));
    }

    /** A filter starts with both variances equal, which gives no threshold and matters only once it has settled. */
    private double levelOf(Regions regions, boolean settling) {
        Double given = settings.threshold();
        if (given != null) {
            return given;
        }
        return settling && regions.dimensions() == 1 && !Chances.existFor(regions)
                ? 0
                : Chances.of(regions).threshold(requireNonNull(settings.falseAlarmProbability()));
    }

    public static double hoursBetween(Instant from, Instant to) {
        return Hours.toDouble(Duration.between(from, to).toMillis());
    }
}
