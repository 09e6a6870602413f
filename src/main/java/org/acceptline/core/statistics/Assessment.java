package org.acceptline.core.statistics;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.acceptline.core.acceleration.Acceleration;
import org.acceptline.core.decision.Basis;
import org.acceptline.core.decision.Decision;
import org.acceptline.core.decision.Outcome;
import org.acceptline.core.decision.Rules;
import org.acceptline.core.decision.Verdict;
import org.acceptline.core.input.Amounts;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.measure.Measure;
import org.acceptline.core.text.Hours;
import org.acceptline.core.text.LabelledValue;
import org.acceptline.core.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * All that is said of a test beyond its verdict.
 *
 * @param verdict by the plan alone
 * @param risks null if the test has no plan
 * @param changedMidTest whether the cap or critical time was set or changed after the test had begun
 */
public record Assessment(
        Verdict verdict,
        @Nullable Risks risks,
        MtbfBounds bounds,
        FailureSums failures,
        Asked asked,
        boolean changedMidTest,
        boolean underCriteria) {

    /** The label of the fact that says so. */
    public static final String APPROXIMATE = "Approximate";

    private static final double FIT_FROM_HOURS = 1e6;

    /** The confidence of the bounds, and the length of a mission if its reliability is wanted. */
    public record Asked(double confidence, @Nullable Double missionHours) {
        public static final Asked USUAL = new Asked(0.9, null);

        /** What pages and records start from: the test's own confidence, if its plan was made for one. */
        public static Asked usualFor(Rules rules) {
            return of(rules, null, null);
        }

        /** With no confidence given, it is the test's own. */
        public static Asked of(Rules rules, @Nullable BigDecimal confidence, @Nullable BigDecimal missionHours) {
            return of(confidence != null ? confidence : rules.plan().confidence(), missionHours);
        }

        public BigDecimal percent() {
            return Hours.plain(BigDecimal.valueOf(confidence).movePointRight(2));
        }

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
                verdict.byPlan(),
                verdict.rules().hasPlan() ? Risks.of(verdict.rules()) : null,
                MtbfBounds.of(verdict, asked.confidence()),
                failures,
                asked,
                changedMidTest,
                verdict.criteria() != null);
    }

    /** Null if the test has no plan. */
    public @Nullable String risksSentence() {
        return risks == null
                ? null
                : (underCriteria ? "These are the risks of the plan alone. " : "") + risks.sentence();
    }

    public @Nullable Trend trend() {
        return Trend.of(failures.times(), verdict);
    }

    public @Nullable String trendWarning() {
        Trend trend = trend();
        return trend == null ? null : trend.warning();
    }

    public @Nullable String approximation() {
        return !changedMidTest
                ? null
                : "The cap or critical time was set or changed after the test had begun. The risks, and the bounds after a decision,"
                        + " are those of a test run under the present rules from its start, so here they are approximate.";
    }

    /** The chance of a mission with no failure, exp(−t / MTBF). */
    public @Nullable Double missionReliability(@Nullable Double mtbf) {
        return mtbf == null
                        || asked.missionHours() == null
                        || !verdict.measure().isHours()
                ? null
                : Math.exp(-asked.missionHours() / mtbf);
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
        return mtbf == null || repair == null || mtbf == 0 || !verdict.measure().isHours()
                ? null
                : mtbf / (mtbf + repair);
    }

    /** The upper bound on the failure rate, per billion hours of use; null unless the test counts hours. */
    public @Nullable Double upperFit() {
        Double lower = bounds.lower();
        return lower == null || lower == 0 || !verdict.measure().isHours()
                ? null
                : Amounts.FIT_HOURS.doubleValue() / lower;
    }

    /** The share of trials that pass, from their mean number to a failure; null unless the test has trials. */
    public @Nullable Double reliability(@Nullable Double mtbf) {
        return reliability(verdict, mtbf);
    }

    private static @Nullable Double reliability(Verdict verdict, @Nullable Double mtbf) {
        return !verdict.measure().isTrials() || verdict.totalMillis() == 0
                ? null
                : mtbf == null ? 1 : Math.max(0, 1 - 1 / mtbf);
    }

    /** An MTBF as the measure's {@linkplain Measure#figure figure}, on its own side of the requirement. */
    public static String figureText(Verdict verdict, @Nullable Double mtbf, String otherwise) {
        Rules rules = verdict.rules();
        Measure measure = verdict.measure().real();
        Double share = reliability(verdict, mtbf);
        if (share != null) {
            return Words.reliability(share, 1 - 1 / rules.lowerMtbf());
        }
        return mtbf == null
                ? otherwise
                : rules.hasPlan()
                        ? measure.roughText(mtbf, measure.toDouble(rules.requiredMillis()))
                        : measure.roughText(mtbf);
    }

    /** The least factor at the test's stress with which the whole log would still accept; null if it is not accepted. */
    public @Nullable Double leastFactor() {
        BigDecimal factor = verdict.measure().factor();
        return factor == null || verdict.outcome() != Outcome.ACCEPT
                ? null
                : factor.doubleValue()
                        * LeastFactor.share(verdict.boundaries(), failures.firstPlaces(), verdict.totalMillis());
    }

    /** Empty unless the test is accelerated. */
    public List<LabelledValue> accelerationFacts() {
        BigDecimal factor = verdict.measure().factor();
        Double least = leastFactor();
        return factor == null
                ? List.of()
                : LabelledValue.listOf(
                        "Acceleration",
                        "The verdict, the risks and the bounds hold only if the factor of "
                                + Acceleration.factorText(factor) + " is right.",
                        "Least factor for this Accept",
                        least == null
                                ? null
                                : Acceleration.factorText(BigDecimal.valueOf(least)
                                                .round(new MathContext(12))
                                                .round(new MathContext(4, RoundingMode.UP)))
                                        + ", or " + Words.percent(least / factor.doubleValue())
                                        + " of the one used. With less, and every run's factor lowered alike, this log would not accept.");
    }

    /** Why a bound is on the wrong side of the observed value; null unless the way that the test stops put it there. */
    public @Nullable String boundsNote() {
        Decision decision = verdict.decision();
        Double observed = bounds.observed();
        if (decision == null || observed == null || asked.confidence() < 0.5) {
            return null;
        }
        Double upper = bounds.upper();
        boolean below = upper != null && upper < observed;
        if (!below && requireNonNullElse(bounds.lower(), 0.0) <= observed) {
            return null;
        }
        String why = "The " + (below ? "upper bound is below" : "lower bound is above")
                + " the observed value, which is no error: exact bounds go by the way that the test ended.";
        if (!below || decision.outcome() == Outcome.REJECT) {
            return why;
        }
        Decision sooner = verdict.boundaries().stop(decision.failures() - 1);
        return why + " Equipment better than that bound would most likely have ended it by "
                + verdict.boundaries().text(sooner)
                + (sooner.basis() == Basis.CRITICAL_TIME ? ", the critical time," : "")
                + " with at most " + Words.count(sooner.failures(), "failure")
                + ". The observed value also counts what was run after that.";
    }

    /** What the test has shown at its own confidence, in a sentence; null if it has none, or no bound yet. */
    public static @Nullable String shown(Verdict verdict) {
        BigDecimal confidence = verdict.rules().plan().confidence();
        Double lower = confidence == null
                ? null
                : MtbfBounds.of(verdict, confidence.doubleValue()).lower();
        if (lower == null || verdict.totalMillis() == 0) {
            return null;
        }
        return "The lower bound on the " + verdict.measure().figure()
                + verdict.rules().plan().atConfidence() + " is " + figureText(verdict, lower, "") + ".";
    }

    private String level() {
        return " at " + Words.exactPercent(BigDecimal.valueOf(asked.confidence()));
    }

    private List<LabelledValue> reliabilityFacts() {
        double required = 1 - 1 / verdict.rules().lowerMtbf();
        Function<@Nullable Double, String> text = mtbf -> {
            Double share = reliability(mtbf);
            return share == null ? "none yet" : Words.reliability(share, required);
        };
        return LabelledValue.listOf(
                "Observed reliability" + (verdict.decision() == null ? "" : " at the decision"),
                text.apply(bounds.observed()),
                "Lower bound" + level(),
                text.apply(bounds.lower()),
                "Upper bound" + level(),
                text.apply(bounds.upper()),
                "Bounds",
                "Each one-sided; " + bounds.method().words(),
                "Note",
                boundsNote());
    }

    public List<LabelledValue> mtbfFacts() {
        Measure measure = verdict.measure();
        if (measure.isTrials()) {
            return reliabilityFacts();
        }
        String level = level();
        // A requirement of millions of hours is stated in FIT, whether or not the test is accelerated.
        Double fit = measure.isAccelerated() || verdict.rules().lowerMtbf() >= FIT_FROM_HOURS ? upperFit() : null;
        Double mission = missionReliability(bounds.observed());
        Double leastMission = missionReliability(bounds.lower());
        Double availability = inherentAvailability();
        String period = ", " + period();
        return LabelledValue.listOf(
                "Observed " + measure.mtbf() + (verdict.decision() == null ? "" : " at the decision"),
                figureText(verdict, bounds.observed(), "no estimate without a failure"),
                "Lower bound" + level,
                figureText(verdict, bounds.lower(), "none yet"),
                "Upper bound" + level,
                figureText(verdict, bounds.upper(), "none without a failure"),
                "Failure rate" + level,
                fit == null
                        ? null
                        : "at most "
                                + Words.fit(
                                        fit,
                                        Amounts.FIT_HOURS.doubleValue()
                                                / verdict.measure()
                                                        .toDouble(
                                                                verdict.rules().requiredMillis())),
                "Bounds",
                "Each one-sided; " + bounds.method().words(),
                "Note",
                boundsNote(),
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

    public List<LabelledValue> trendFacts() {
        Trend trend = trend();
        return trend == null ? List.of() : trend.facts();
    }

    /** Everything, for a record. */
    public List<LabelledValue> facts() {
        return Stream.of(
                        risks == null
                                ? List.<LabelledValue>of()
                                : LabelledValue.listOf(
                                        "Risks",
                                        risksSentence(),
                                        "Caution",
                                        risks.caution(),
                                        APPROXIMATE,
                                        approximation(),
                                        verdict.measure().isHours() ? "Expected test time" : "Expected test length",
                                        verdict.measure()
                                                        .roughText(
                                                                risks.atUpper().expectedTime())
                                                + " at the upper value, "
                                                + verdict.measure()
                                                        .roughText(
                                                                risks.atLower().expectedTime()) + " at the lower"),
                        accelerationFacts(),
                        mtbfFacts(),
                        trendFacts())
                .flatMap(List::stream)
                .toList();
    }

    private static String availabilityText(double share) {
        BigDecimal rounded = BigDecimal.valueOf(100 * share).setScale(3, RoundingMode.HALF_UP);
        return share < 1 && rounded.intValue() == 100 ? Words.nines(share) : rounded + "%";
    }

    private static String hours(@Nullable Double hours, String otherwise) {
        return hours == null ? otherwise : Hours.roughText(hours);
    }
}
