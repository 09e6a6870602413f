package org.acceptline.core.logbook;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.soabase.recordbuilder.core.RecordBuilder;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import org.acceptline.core.acceleration.Acceleration;
import org.acceptline.core.criteria.Criteria;
import org.acceptline.core.decision.AtCap;
import org.acceptline.core.decision.Cap;
import org.acceptline.core.decision.ContractConditions;
import org.acceptline.core.decision.Gimrada;
import org.acceptline.core.decision.Plan;
import org.acceptline.core.decision.Rules;
import org.acceptline.core.measure.Measure;
import org.acceptline.core.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * The test itself. Always entry 1; a change of settings is a revision of it.
 *
 * @param requiredMtbfHours null unless the test is counted in hours
 * @param plan {@link Plan#NONE} if it has only criteria
 * @param exposure null for plain hours
 * @param criteria null if it has no period, classes or criteria
 */
@RecordBuilder
public record TestSettings(
        String name,
        @Nullable String equipment,
        @Nullable String programme,
        @Nullable String contractReference,
        @Nullable BigDecimal requiredMtbfHours,
        String timeZone,

        @JsonInclude(value = JsonInclude.Include.CUSTOM, valueFilter = NoPlan.class)
        Plan plan,

        @Nullable BigDecimal capHours,
        AtCap atCap,
        @Nullable Integer longestGapMinutes,
        @Nullable Exposure exposure,
        @Nullable ContractConditions conditions,
        @Nullable Retest retest,
        @Nullable Criteria criteria)
        implements Entry {
    public static final long ID = 1;
    /** Stored as absent, which is also what older logs have. */
    public static final int USUAL_GAP_MINUTES = 10;

    public TestSettings {
        plan = requireNonNullElse(plan, Plan.NONE);
    }

    /** What a test has until it is told otherwise. */
    public static TestSettingsBuilder usual(String name) {
        return TestSettingsBuilder.builder()
                .name(name)
                .requiredMtbfHours(BigDecimal.ONE)
                .timeZone("UTC")
                .plan(Gimrada.PLAN)
                .capHours(Cap.USUAL_HOURS)
                .atCap(AtCap.ACCEPT);
    }

    public Criteria criteriaOrNone() {
        return requireNonNullElse(criteria, Criteria.NONE);
    }

    public boolean hasCriteria() {
        return criteriaOrNone().judges();
    }

    public boolean hasPlan() {
        return !plan.equals(Plan.NONE);
    }

    /** All that the test is judged by, in plain sentences to hold against its contract. */
    public List<String> sentences() {
        List<String> sentences = new ArrayList<>(criteriaOrNone().setting(measure(), zone()));
        if (hasPlan()) {
            Rules rules = rules(Declarations.NONE);
            sentences.add(Words.capitalised(rules.asTerm()) + ".");
            sentences.add(rules.boundaries().sentence());
        }
        sentences.addAll(criteriaOrNone().limits(measure()));
        return sentences;
    }

    public ContractConditions conditionsOrNone() {
        return requireNonNullElse(conditions, ContractConditions.NONE);
    }

    /** The same terms for another test. */
    public TestSettings copy(String newName, @Nullable Retest again) {
        return TestSettingsBuilder.builder(this).name(newName).retest(again).build();
    }

    public TestSettings inProgramme(String other) {
        return TestSettingsBuilder.builder(this).programme(other).build();
    }

    TestSettings withCapOf(TestSettings other) {
        return TestSettingsBuilder.builder(this)
                .capHours(other.capHours)
                .atCap(other.atCap)
                .build();
    }

    /** The longest time between two heartbeats that still counts. */
    public Duration longestGap() {
        return Duration.ofMinutes(requireNonNullElse(longestGapMinutes, USUAL_GAP_MINUTES));
    }

    public ZoneId zone() {
        return ZoneId.of(timeZone);
    }

    public @Nullable Cap cap() {
        return Cap.of(capHours, atCap);
    }

    public Measure measure() {
        Acceleration acceleration = acceleration();
        return exposure == null
                ? Measure.HOURS
                : Measure.counting(exposure.measure(), acceleration == null ? null : acceleration.testFactor());
    }

    public @Nullable Acceleration acceleration() {
        return exposure == null ? null : exposure.acceleration();
    }

    /** In the measure; null for trials, whose plan says what is required. */
    public @Nullable BigDecimal requiredMtbf() {
        return requiredMtbfHours != null || exposure == null ? requiredMtbfHours : exposure.requiredMtbf();
    }

    public Rules rules(Declarations declared) {
        Measure measure = measure();
        return new Rules(
                plan,
                measure.toMillis(requireNonNullElse(requiredMtbf(), BigDecimal.ONE)),
                cap(),
                declared.criticalTime(),
                measure,
                conditionsOrNone());
    }

    /**
     * What a test counts, where that is not plain hours.
     *
     * @param requiredMtbf only for usage
     */
    public record Exposure(
            String measure,
            @Nullable BigDecimal requiredMtbf,
            @Nullable Acceleration acceleration) {}

    /**
     * What makes a test a further try. It is fixed when the test is made.
     *
     * @param ending how the try before ended, in words
     * @param fix what was changed in between; null if nobody said
     * @param attempt which try this is, from 2
     * @param earlierRisk the consumer's risk over all the tries before; null under criteria, for which none is claimed
     */
    public record Retest(
            long testId,
            String testName,
            @Nullable Long recordId,
            String ending,
            @Nullable String fix,
            int attempt,
            @Nullable BigDecimal earlierRisk) {
        /** With one more try at this risk: 1 − Π(1 − β). */
        public double riskWith(double consumerRisk) {
            return 1 - (1 - requireNonNull(earlierRisk).doubleValue()) * (1 - consumerRisk);
        }

        public String text() {
            return "Try " + attempt + ". It follows test " + testId + ", " + testName
                    + (recordId == null ? "" : " (record " + Signature.numberOf(recordId) + ")") + ": " + ending + ".";
        }
    }
}
