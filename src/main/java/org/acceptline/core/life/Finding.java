package org.acceptline.core.life;

import org.acceptline.core.statistics.Trend;
import org.jspecify.annotations.Nullable;

/** What a life analysis comes to. */
public enum Finding {
    TOO_LITTLE,
    STEADY,
    WEARING_OUT,
    /** Later units or fixes are better, while each unit still ages. */
    WEARING_OUT_BUT_IMPROVING,
    /** Over the test, with no sign that age is the cause. */
    WORSENING,
    IMPROVING,
    EARLY_FAILURES,
    /** No trend, but no chance either. */
    AT_ONE_AGE;

    /** With fewer, the plots would show only noise. */
    static final int FEWEST_FAILURES = 5;

    /** Strict, since it is a third look at one log, and with few failures the likelihood ratio overstates. */
    private static final double WEIBULL_SIGNIFICANCE = 0.01;

    /** Naming the cause of a trend that is already flagged raises no new alarm, so it needs less. */
    private static final double SIGNIFICANCE_OF_A_CAUSE = 0.05;

    /** The trend tests lead. Units that are not repaired give those little, so their first failures can speak too. */
    static Finding of(LifeLog log, @Nullable Trend trend, @Nullable Weibull weibull) {
        Trend.Direction overTheTest = trend == null ? null : trend.direction();
        Trend.Direction byAge = trend == null ? null : trend.directionByUnitAge();
        if (byAge == null && log.failures().size() >= FEWEST_FAILURES && log.allFailedAtOneAge()) {
            return AT_ONE_AGE;
        }
        if (byAge == null) {
            byAge = byFirstFailures(log, weibull, overTheTest);
        }
        if (byAge == Trend.Direction.RISING) {
            return overTheTest == Trend.Direction.FALLING ? WEARING_OUT_BUT_IMPROVING : WEARING_OUT;
        }
        // Side by side, age and place are the same. With no fix to explain it, several units did not all improve.
        boolean unfixed = log.fixes().isEmpty() && log.firstAges().size() >= Weibull.FEWEST_FAILURES;
        if (overTheTest != null && !(overTheTest == byAge && unfixed)) {
            return overTheTest == Trend.Direction.RISING ? WORSENING : IMPROVING;
        }
        if (byAge != null) {
            return EARLY_FAILURES;
        }
        return log.failures().size() < FEWEST_FAILURES || trend == null ? TOO_LITTLE : STEADY;
    }

    private static Trend.@Nullable Direction byFirstFailures(
            LifeLog log, @Nullable Weibull weibull, Trend.@Nullable Direction overTheTest) {
        if (weibull != null) {
            Trend.Direction shape = weibull.shape().value() > 1 ? Trend.Direction.RISING : Trend.Direction.FALLING;
            boolean alone = weibull.points().size() >= FEWEST_FAILURES && weibull.pValue() < WEIBULL_SIGNIFICANCE;
            if (alone || (shape == overTheTest && weibull.pValue() < SIGNIFICANCE_OF_A_CAUSE)) {
                return shape;
            }
        }
        return log.firstAges().size() >= Weibull.FEWEST_FAILURES && log.agesFollowPlaces() ? overTheTest : null;
    }

    public boolean isChange() {
        return this != TOO_LITTLE && this != STEADY;
    }

    String sentence(int failures, @Nullable Growth growth) {
        return switch (this) {
            case TOO_LITTLE ->
                failures >= FEWEST_FAILURES
                        ? "Nothing ran before these failures, so they cannot show whether the failure rate changes."
                        : "Too little data to tell wear-out or growth: it takes five failures, and "
                                + (failures == 0 ? "none counts" : failures == 1 ? "one counts" : failures + " count")
                                + " so far.";
            case STEADY ->
                "No clear sign of wear-out or growth: the constant rate that the plan assumes may hold"
                        + Growth.reservation(growth);
            case WEARING_OUT ->
                "Wearing out: failures come faster as units age, so the stated risks flatter this equipment.";
            case WEARING_OUT_BUT_IMPROVING ->
                "Wearing out, though improving over the test: failures come faster as each unit ages, so the stated risks flatter this equipment.";
            case WORSENING ->
                "Getting worse: failures come faster as the test goes on, with no sign that wear is the cause, so look for a change in the rig or the later units.";
            case IMPROVING ->
                "Improving: failures come more slowly as the test goes on, so an average over the whole log understates the equipment as it is now.";
            case AT_ONE_AGE ->
                "Every failure came at the same age, which a constant rate would not give: look for a common cause, or for an inspection that found them together.";
            case EARLY_FAILURES ->
                "Early failures: units fail less as they age, so new ones will do worse than the average, and burn-in may help.";
        };
    }
}
