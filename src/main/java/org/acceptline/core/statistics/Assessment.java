package org.acceptline.core.statistics;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.acceptline.core.decision.Verdict;
import org.acceptline.core.input.Amounts;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.text.Fact;
import org.acceptline.core.text.Hours;
import org.acceptline.core.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * All that is said of a test beyond its verdict.
 *
 * @param changedMidTest whether the cap or critical time was set or changed after hours were logged
 */
public record Assessment(
        Verdict verdict, Risks risks, MtbfBounds bounds, FailureSums failures, Asked asked, boolean changedMidTest) {

    /** The label of the fact that says so. */
    public static final String APPROXIMATE = "Approximate";

    /** The confidence of the bounds, and the length of a mission if its reliability is wanted. */
    public record Asked(double confidence, @Nullable Double missionHours) {
        public static final Asked USUAL = new Asked(0.9, null);

        public static Asked of(@Nullable BigDecimal confidence, @Nullable BigDecimal missionHours) {
            double level = confidence == null ? USUAL.confidence : confidence.doubleValue();
            if (level < 0.0001 || level > 0.999999) {
                throw Refusal.invalid("confidence", "This must be between 0 and 1, such as 0.9.");
            }
            return new Asked(
                    level,
                    missionHours == null
                            ? null
                            : Hours.toDouble(Amounts.positiveMillis("missionHours", missionHours, Amounts.MOST_HOURS)));
        }
    }

    public static Assessment of(Verdict verdict, FailureSums failures, Asked asked, boolean changedMidTest) {
        return new Assessment(
                verdict,
                Risks.of(verdict.rules()),
                MtbfBounds.of(verdict, asked.confidence()),
                failures,
                asked,
                changedMidTest);
    }

    public @Nullable Trend trend() {
        return Trend.of(failures, Hours.toDouble(verdict.totalMillis()));
    }

    public @Nullable String trendWarning() {
        Trend trend = trend();
        return trend == null ? null : trend.warning();
    }

    public @Nullable String approximation() {
        return !changedMidTest
                ? null
                : "The cap or critical time was set or changed after hours were logged. The risks, and the bounds after a decision,"
                        + " are those of a test run under the present rules from its start, so here they are approximate.";
    }

    /** The chance of a mission with no failure, exp(−t / MTBF). */
    public @Nullable Double missionReliability(@Nullable Double mtbf) {
        return mtbf == null || asked.missionHours() == null ? null : Math.exp(-asked.missionHours() / mtbf);
    }

    /** The part of the test that the MTBF, its bounds and the repair times are all taken from. */
    public String period() {
        return verdict.decision() == null ? "over the whole log" : "up to the decision";
    }

    public @Nullable Double meanRepairHours() {
        return failures.repairs() == 0 ? null : failures.repairHours() / failures.repairs();
    }

    /** MTBF / (MTBF + MTTR). */
    public @Nullable Double inherentAvailability() {
        Double mtbf = bounds.observed();
        Double repair = meanRepairHours();
        return mtbf == null || repair == null || mtbf == 0 ? null : mtbf / (mtbf + repair);
    }

    public List<Fact> mtbfFacts() {
        String level =
                " at " + Hours.plain(BigDecimal.valueOf(asked.confidence()).movePointRight(2)) + "%";
        Double mission = missionReliability(bounds.observed());
        Double leastMission = missionReliability(bounds.lower());
        Double availability = inherentAvailability();
        String period = ", " + period();
        return Fact.listOf(
                verdict.decision() == null ? "Observed MTBF" : "Observed MTBF at the decision",
                mtbf(bounds.observed(), "no estimate without a failure"),
                "Lower bound" + level,
                mtbf(bounds.lower(), "none yet"),
                "Upper bound" + level,
                mtbf(bounds.upper(), "none without a failure"),
                "Bounds",
                "Each one-sided; " + bounds.method().words(),
                "Mission of " + hours(asked.missionHours(), ""),
                leastMission == null
                        ? null
                        : (mission == null ? "" : Words.percent(mission) + " reliable; ") + "at least "
                                + Words.percent(leastMission) + level + " confidence",
                "Mean time to repair" + period,
                failures.repairs() == 0
                        ? null
                        : hours(meanRepairHours(), "") + ", from " + Words.count(failures.repairs(), "repair"),
                "Inherent availability" + period,
                availability == null ? null : availabilityText(availability));
    }

    public List<Fact> trendFacts() {
        Trend trend = trend();
        return trend == null
                ? List.of()
                : Fact.listOf(
                        "Laplace trend test",
                                String.format(
                                        Locale.ROOT,
                                        "%.3f (negative is improving); p %s",
                                        trend.laplace(),
                                        pText(trend.pValue())),
                        "MIL-HDBK-189 statistic",
                                trend.handbookStatistic() == null
                                        ? null
                                        : String.format(
                                                Locale.ROOT,
                                                "%.2f on %d degrees of freedom",
                                                trend.handbookStatistic(),
                                                trend.degreesOfFreedom()),
                        "Trend warning", trend.warning());
    }

    /** Everything, for a record. */
    public List<Fact> facts() {
        return Stream.of(
                        Fact.listOf(
                                "Risks",
                                risks.sentence(),
                                "Caution",
                                risks.caution(),
                                APPROXIMATE,
                                approximation(),
                                "Expected test time",
                                Hours.roughText(risks.atUpper().expectedTime()) + " at the upper value, "
                                        + Hours.roughText(risks.atLower().expectedTime()) + " at the lower"),
                        mtbfFacts(),
                        trendFacts())
                .flatMap(List::stream)
                .toList();
    }

    private static String availabilityText(double share) {
        BigDecimal rounded = BigDecimal.valueOf(100 * share).setScale(3, RoundingMode.HALF_UP);
        return share < 1 && rounded.intValue() == 100 ? Words.nines(share) : rounded + "%";
    }

    private static String pText(double p) {
        BigDecimal rounded = BigDecimal.valueOf(p).setScale(3, RoundingMode.HALF_UP);
        return rounded.signum() == 0 ? "< 0.001" : "= " + Words.onItsSide(p, rounded, Trend.SIGNIFICANCE);
    }

    private String mtbf(@Nullable Double hours, String otherwise) {
        return hours == null
                ? otherwise
                : Hours.roughText(hours, Hours.toDouble(verdict.rules().requiredMillis()));
    }

    private static String hours(@Nullable Double hours, String otherwise) {
        return hours == null ? otherwise : Hours.roughText(hours);
    }
}
