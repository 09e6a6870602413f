package org.acceptline.tracker.terms;

import static java.util.Objects.requireNonNullElse;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.Supplier;
import org.acceptline.core.acceleration.Acceleration;
import org.acceptline.core.criteria.Criteria;
import org.acceptline.core.decision.AtCap;
import org.acceptline.core.decision.Cap;
import org.acceptline.core.decision.ContractConditions;
import org.acceptline.core.decision.Gimrada;
import org.acceptline.core.decision.Plan;
import org.acceptline.core.input.Amounts;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.input.Times;
import org.acceptline.core.logbook.TestSettings;
import org.acceptline.core.measure.Measure;
import org.acceptline.core.plans.PlanInput;
import org.acceptline.core.text.Words;
import org.acceptline.system.web.Turns;
import org.acceptline.tracker.ledger.totals.Units;
import org.jspecify.annotations.Nullable;

/**
 * A test's settings as a request gives them. What is absent keeps its present value, or takes its default.
 *
 * @param conditions these replace those that stand, whole
 */
@RecordBuilder
public record SettingsInput(
        @Nullable String name,
        @Nullable BigDecimal requiredMtbfHours,
        @Nullable List<String> units,
        @Nullable String equipment,
        @Nullable String programme,
        @Nullable String contractReference,
        @Nullable String timeZone,
        @Nullable Plan plan,
        @Nullable CapHours cap,
        @Nullable String atCap,
        @Nullable Long longestGapMinutes,
        ExposureInput exposure,
        @Nullable ContractConditions conditions,
        CriteriaInput criteria)
        implements SettingsInputBuilder.With {
    public static final SettingsInput UNCHANGED = SettingsInputBuilder.builder()
            .exposure(ExposureInput.NONE)
            .criteria(CriteriaInput.UNCHANGED)
            .build();

    private static final int MOST_GAP_MINUTES = 1440;

    /** Null hours are no cap, which differs from saying nothing of it. */
    public record CapHours(@Nullable BigDecimal hours) {}

    public TestSettings toSettings(@Nullable TestSettings present) {
        TestSettings base = present != null
                ? present
                : TestSettings.usual(Texts.name("name", name)).build();
        Criteria judged = criteria.over(base.criteriaOrNone());
        Plan chosen = planOf(present, judged.judges());
        ExposureInput.Terms terms = exposure.toTerms(requiredMtbfHours, present, chosen);
        boolean hasCap = chosen.allowsShortcuts() && terms.exposure() == null;
        BigDecimal capHours =
                cap != null ? cap.hours() : !hasCap ? null : base.hasPlan() ? base.capHours() : Cap.USUAL_HOURS;
        if (capHours != null && !hasCap) {
            throw Refusal.invalid(
                    "capHours",
                    "Only the " + Gimrada.NAME + " plan has a cap"
                            + (terms.exposure() == null ? "." : ", and only in plain hours."));
        }
        Acceleration model = terms.exposure() == null ? null : terms.exposure().acceleration();
        Criteria checked = judged.checked(
                terms.exposure() == null
                        ? Measure.HOURS
                        : Measure.counting(terms.exposure().measure(), model == null ? null : model.testFactor()));
        return withinTheLimit(new TestSettings(
                Texts.name("name", requireNonNullElse(name, base.name())),
                equipment == null ? base.equipment() : Texts.optionalName("equipment", equipment),
                programme == null ? base.programme() : Texts.optionalName("programme", programme),
                contractReference == null
                        ? base.contractReference()
                        : Texts.optionalName("contractReference", contractReference),
                terms.requiredMtbfHours(),
                timeZone == null
                        ? base.timeZone()
                        : Times.zone("timeZone", timeZone).getId(),
                chosen,
                capHours == null ? null : Amounts.setting("capHours", capHours),
                atCap == null ? base.atCap() : Texts.oneOf("atCap", atCap, AtCap.class),
                longestGapMinutes == null ? base.longestGapMinutes() : storedGap(longestGapMinutes),
                terms.exposure(),
                conditions == null
                        ? base.conditions()
                        : checked(
                                conditions,
                                terms.exposure() == null
                                        ? Measure.HOURS
                                        : Measure.counting(terms.exposure().measure(), null)),
                base.retest(),
                checked.equals(Criteria.NONE) ? null : checked));
    }

    /** With criteria and no requirement, a test has no plan. */
    private Plan planOf(@Nullable TestSettings present, boolean hasCriteria) {
        if (plan != null && !plan.equals(Plan.NONE)) {
            return plan;
        }
        if (plan == null && present != null && present.hasPlan()) {
            return present.plan();
        }
        return hasCriteria && requiredMtbfHours == null && !exposure.statesARequirement() ? Plan.NONE : Gimrada.PLAN;
    }

    private static @Nullable ContractConditions checked(ContractConditions given, Measure measure) {
        Long units = given.leastUnits();
        if (units != null && (units < 1 || units > Units.MOST)) {
            throw Refusal.invalid(
                    "conditions.leastUnits", "This must be from 1 to " + Words.count(Units.MOST, "unit") + ".");
        }
        BigDecimal each = given.leastPerUnit() == null
                ? null
                : Amounts.stated("conditions.leastPerUnit", given.leastPerUnit(), measure);
        ContractConditions checked = new ContractConditions(units, each, given.offersBurnIn() ? Boolean.TRUE : null);
        return checked.equals(ContractConditions.NONE) ? null : checked;
    }

    private static TestSettings withinTheLimit(TestSettings settings) {
        Measure measure = settings.measure();
        List<BigDecimal> accept = settings.plan().accept();
        BigDecimal required = requireNonNullElse(settings.requiredMtbf(), BigDecimal.ONE);
        boolean alwaysFits = measure.isPlain() && required.compareTo(Amounts.MOST_HOURS) <= 0;
        if (!alwaysFits
                && accept.get(accept.size() - 1).multiply(required).compareTo(measure.of(Measure.MOST_MILLIS)) > 0) {
            throw Refusal.invalid(
                    "plan",
                    "At this requirement the plan runs past a test's limit of "
                            + measure.roughText(measure.toDouble(Measure.MOST_MILLIS)) + ".");
        }
        return settings;
    }

    private static @Nullable Integer storedGap(long minutes) {
        if (minutes < 1 || minutes > MOST_GAP_MINUTES) {
            throw Refusal.invalid(
                    "longestGapMinutes", "This must be from 1 to " + Words.count(MOST_GAP_MINUTES, "minute") + ".");
        }
        return minutes == TestSettings.USUAL_GAP_MINUTES ? null : (int) minutes;
    }

    /** The plan of a name or a recipe. One that has to be designed waits its turn among the long calculations. */
    public static Plan planNamed(String name) {
        Supplier<Plan> plan = () -> PlanInput.named(name, step -> {});
        return name.startsWith("designed") ? Turns.CALCULATIONS.inTurn(plan) : plan.get();
    }
}
