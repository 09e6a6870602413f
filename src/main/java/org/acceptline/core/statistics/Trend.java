package org.acceptline.core.statistics;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.acceptline.core.decision.Decision;
import org.acceptline.core.decision.Outcome;
import org.acceptline.core.decision.Verdict;
import org.acceptline.core.measure.Measure;
import org.acceptline.core.text.LabelledValue;
import org.acceptline.core.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * Whether the failure rate looks constant. Growth from fixes shows in the test's accumulated time, and wear-out in each
 * unit's own age, so both are tested.
 *
 * @param laplace in accumulated time; about standard normal, and negative is improving
 * @param pValue two-sided, for that
 * @param handbookStatistic 2 Σ ln(T/t) of MIL-HDBK-189, chi-square on 2n degrees of freedom; null if a t is zero
 * @param laplaceByUnitAge null if every failure ends its unit's log
 * @param endsAtFailure whether the log does, in which case that failure is left out
 * @param direction of the rate in accumulated time; null unless it is warned of
 */
public record Trend(
        double laplace,
        double pValue,
        @Nullable Double handbookStatistic,
        int degreesOfFreedom,
        @Nullable String warning,
        @Nullable Double laplaceByUnitAge,
        @Nullable Double pValueByUnitAge,
        boolean endsAtFailure,
        @Nullable Direction direction,
        @Nullable Direction directionByUnitAge) {
    public enum Direction {
        RISING,
        FALLING;

        String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** With fewer the normal approximation is too rough to warn on. */
    private static final int FEWEST_FAILURES = 4;

    /** A log that goes on for less than this share after its last failure was most likely ended by it. */
    private static final double SHORT_TAIL = 0.01;

    static final double SIGNIFICANCE = 0.05;

    private record Tests(Laplace pooled, Laplace byAge, double significance) {
        static Tests of(FailureTimes.Ages all, List<FailureTimes.Ages> byUnit, double trial, double significance) {
            return new Tests(
                    Laplace.of(all, trial),
                    byUnit.stream().map(ages -> Laplace.of(ages, trial)).reduce(Laplace.NONE, Laplace::plus),
                    significance);
        }

        /**
         * Hochberg's rule: both tests at the level, or one at half of it. Two that are independent then give no more
         * false alarms than one, and two that are the same, as for one unit, lose no power.
         */
        double level() {
            boolean oneDissents = Stream.of(pooled, byAge)
                    .anyMatch(test -> test.count() >= FEWEST_FAILURES && test.pValue() >= significance);
            return oneDissents ? significance / 2 : significance;
        }

        @Nullable
        Direction found(Function<Tests, Laplace> which) {
            Laplace test = which.apply(this);
            if (test.count() < FEWEST_FAILURES || test.pValue() >= level()) {
                return null;
            }
            return test.statistic() > 0 ? Direction.RISING : Direction.FALLING;
        }
    }

    /** Null with no exposure, or no failure besides one that ends the log. */
    public static @Nullable Trend of(FailureTimes failures, Verdict verdict) {
        Measure measure = verdict.measure();
        Decision decision = verdict.decision();
        return of(
                failures,
                measure.toDouble(verdict.totalMillis()),
                measure,
                decision != null && decision.outcome() == Outcome.REJECT && decision.failures() == failures.count());
    }

    /** {@code lastRejected} is whether the last failure rejected the test. */
    public static @Nullable Trend of(FailureTimes failures, double total, Measure measure, boolean lastRejected) {
        double trial = measure.toDouble(measure.failureMillis());
        FailureTimes.Ages all = new FailureTimes.Ages(failures.count(), failures.sum(), failures.last(), total);
        List<FailureTimes.Ages> byUnit = failures.byUnit();
        Tests tests = Tests.of(all, byUnit, trial, SIGNIFICANCE);
        Laplace pooled = tests.pooled();
        if (pooled.count() == 0) {
            return null;
        }
        // A rig is seldom stopped at the very instant of the failure that stops it. And a test that is rejected late
        // had few failures early, or it would have ended sooner: on a long plan that alone nearly doubles false rises.
        boolean unitsStopAtFailures =
                4 * byUnit.stream().filter(Trend::endsSoonAfterFailing).count() >= byUnit.size();
        Tests wary = Tests.of(
                lastRejected || endsSoonAfterFailing(all) ? cut(all) : all,
                IntStream.range(0, byUnit.size())
                        .mapToObj(i -> (lastRejected && i == byUnit.size() - 1)
                                        || (unitsStopAtFailures && endsSoonAfterFailing(byUnit.get(i)))
                                ? cut(byUnit.get(i))
                                : byUnit.get(i))
                        .toList(),
                trial,
                lastRejected ? SIGNIFICANCE / 2 : SIGNIFICANCE);
        Direction direction = direction(tests, wary, Tests::pooled);
        Direction byAge = direction(tests, wary, Tests::byAge);
        Double logSum = failures.logSum();
        boolean hasAges = tests.byAge().count() > 0;
        return new Trend(
                pooled.statistic(),
                pooled.pValue(),
                // The failure that ends a log adds ln 1.
                logSum == null || measure.isTrials() ? null : 2 * (failures.count() * Math.log(total) - logSum),
                2 * pooled.count(),
                warning(direction, byAge),
                hasAges ? tests.byAge().statistic() : null,
                hasAges ? tests.byAge().pValue() : null,
                pooled.count() < failures.count(),
                direction,
                byAge);
    }

    private static boolean endsSoonAfterFailing(FailureTimes.Ages ages) {
        return ages.end() - ages.last() < SHORT_TAIL * ages.end();
    }

    private static FailureTimes.Ages cut(FailureTimes.Ages ages) {
        return new FailureTimes.Ages(ages.count(), ages.sum(), ages.last(), ages.last());
    }

    /** A failure that stopped a log can only make the rate look rising, so a rise must also show without those. */
    private static @Nullable Direction direction(Tests tests, Tests wary, Function<Tests, Laplace> which) {
        Direction found = tests.found(which);
        return found == Direction.RISING && wary.found(which) != Direction.RISING ? null : found;
    }

    private static @Nullable String warning(@Nullable Direction pooled, @Nullable Direction byAge) {
        String overTheTest = pooled == null ? null : pooled.word();
        String found = overTheTest;
        if (byAge != null && byAge != pooled) {
            found = byAge.word() + " with each unit's age"
                    + (overTheTest == null ? "" : ", and " + overTheTest + " over the test");
        }
        return found == null
                ? null
                : "The failure rate does not look constant: it is " + found
                        + ". The risks, the forecast and the bounds all assume a constant one.";
    }

    /** In words. The test by age is left out where it only repeats the other, as for one unit. */
    List<LabelledValue> facts() {
        String pooled = text(laplace, "negative is improving", pValue);
        String byAge =
                laplaceByUnitAge == null || pValueByUnitAge == null || Math.abs(laplaceByUnitAge - laplace) < 5e-4
                        ? null
                        : text(laplaceByUnitAge, "positive is wearing out", pValueByUnitAge);
        boolean looksSignificant = Math.min(pValue, requireNonNullElse(pValueByUnitAge, 1.0)) < SIGNIFICANCE;
        return LabelledValue.listOf(
                "Laplace trend test",
                pooled,
                "By each unit's age",
                byAge,
                "MIL-HDBK-189 statistic",
                handbookStatistic == null
                        ? null
                        : String.format(
                                Locale.ROOT, "%.2f on %d degrees of freedom", handbookStatistic, degreesOfFreedom),
                "Left out",
                endsAtFailure ? "The failure that ends the log" : null,
                "Trend warning",
                warning == null && looksSignificant
                        ? "None. It takes four failures, and p below 0.05 in both tests or 0.025 in one. A rise takes more"
                                + " if a failure stopped the test or a unit."
                        : warning);
    }

    private static String text(double statistic, String key, double p) {
        BigDecimal rounded = BigDecimal.valueOf(p).setScale(3, RoundingMode.HALF_UP);
        return String.format(
                Locale.ROOT,
                "%.3f (%s); p %s",
                statistic,
                key,
                rounded.signum() == 0 ? "< 0.001" : "= " + Words.onItsSide(p, rounded, SIGNIFICANCE));
    }
}
