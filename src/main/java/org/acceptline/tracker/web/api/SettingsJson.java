package org.acceptline.tracker.web.api;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.acceptline.core.acceleration.Acceleration;
import org.acceptline.core.criteria.Clause;
import org.acceptline.core.criteria.Criteria;
import org.acceptline.core.decision.ContractConditions;
import org.acceptline.core.decision.Plan;
import org.acceptline.core.input.Numbers;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.input.Times;
import org.acceptline.core.logbook.CanonicalJson;
import org.acceptline.core.measure.Measure;
import org.acceptline.core.plans.OwnTable;
import org.acceptline.tracker.ledger.Schedule;
import org.acceptline.tracker.terms.CriteriaInput;
import org.acceptline.tracker.terms.ExposureInput;
import org.acceptline.tracker.terms.SettingsInput;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/**
 * A test's settings as the API spells them.
 *
 * @param capHours a JSON node, since absent (the default cap) differs from null (no cap)
 */
public record SettingsJson(
        @Nullable String name,
        @Nullable BigDecimal requiredMtbfHours,
        @Nullable List<String> units,
        @Nullable String equipment,
        @Nullable String programme,
        @Nullable String contractReference,

        @Schema(description = "An IANA name; default UTC") @Nullable
        String timeZone,

        @Schema(
                implementation = Object.class,
                title = "PlanChoice",
                oneOf = {String.class, OwnTable.class},
                description = "A name from /plans, a recipe, or a table; default gimrada")
        @Nullable
        JsonNode plan,

        @Schema(implementation = BigDecimal.class, nullable = true, description = "Default 1500; null is no cap")
        @JsonInclude(JsonInclude.Include.NON_NULL)
        @Nullable
        JsonNode capHours,

        @Schema(enumeration = {"accept", "refer"}) @Nullable String atCap,

        @Schema(description = "The longest time between two heartbeats that counts; default 10")
        @JsonInclude(JsonInclude.Include.NON_NULL)
        @Nullable
        Long longestGapMinutes,

        @Schema(description = "hours by default; trials; or a word for usage, such as cycles or km")
        @JsonInclude(JsonInclude.Include.NON_NULL)
        @Nullable
        String measure,

        @Schema(description = "In the measure") @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
        BigDecimal requiredMtbf,

        @Schema(description = "In place of an MTBF in hours: failures in a billion hours")
        @JsonInclude(JsonInclude.Include.NON_NULL)
        @Nullable
        BigDecimal requiredFit,

        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Acceleration acceleration,

        @Schema(description = "Needed for a factor below 1 or above 10,000")
        @JsonInclude(JsonInclude.Include.NON_NULL)
        @Nullable
        Boolean confirmFactor,

        @Schema(description = "Replaces those that stand; {} is none")
        @JsonInclude(JsonInclude.Include.NON_NULL)
        @Nullable
        ContractConditions conditions,

        @Schema(description = "What the limits are judged over; {} is none")
        @JsonInclude(JsonInclude.Include.NON_NULL)
        @Nullable
        PeriodJson period,

        @Schema(description = "The contract's classes of failure") @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
        List<String> classes,

        @Schema(description = "Replace those that stand. With these and no required MTBF, a new test has no plan")
        @JsonInclude(JsonInclude.Include.NON_NULL)
        @Nullable
        List<@Nullable CriterionJson> criteria,

        @Schema(
                implementation = Instant.class,
                nullable = true,
                description = "When it should end; null is none. Like the next two, it is no term and is not logged")
        @JsonInclude(JsonInclude.Include.NON_NULL)
        @Nullable
        JsonNode deadline,

        @Schema(implementation = Long.class, nullable = true, description = "How many units it is meant to run with")
        @JsonInclude(JsonInclude.Include.NON_NULL)
        @Nullable
        JsonNode plannedUnits,

        @Schema(
                implementation = BigDecimal.class,
                nullable = true,
                description = "What each is meant to run in a day, in the measure")
        @JsonInclude(JsonInclude.Include.NON_NULL)
        @Nullable
        JsonNode plannedPerDay) {
    boolean reschedules() {
        return deadline != null || plannedUnits != null || plannedPerDay != null;
    }

    /** What is absent stays, and null removes it. */
    Schedule over(Schedule present, Measure measure) {
        BigDecimal units = number("plannedUnits", plannedUnits);
        Schedule given = Schedule.of(
                measure,
                deadline == null || deadline.isNull() ? null : Times.withOffset("deadline", deadline.asText()),
                units == null ? null : Long.valueOf(Numbers.whole("plannedUnits", units.toString())),
                number("plannedPerDay", plannedPerDay));
        return new Schedule(
                (deadline == null ? present : given).deadline(),
                (plannedUnits == null ? present : given).plannedUnits(),
                (plannedPerDay == null ? present : given).plannedPerDay());
    }

    private static @Nullable BigDecimal number(String field, @Nullable JsonNode given) {
        if (given != null && !given.isNull() && !given.isNumber()) {
            throw Refusal.invalid(field, "This must be a number, or null for none.");
        }
        return given == null || given.isNull() ? null : given.decimalValue();
    }

    public SettingsInput input() {
        if (capHours != null && !capHours.isNull() && !capHours.isNumber()) {
            throw Refusal.invalid("capHours", "This must be a number, or null for no cap.");
        }
        boolean inTrials = measure != null && ExposureInput.word(measure).equals(Measure.TRIALS.word());
        return new SettingsInput(
                name,
                requiredMtbfHours,
                units,
                equipment,
                programme,
                contractReference,
                timeZone,
                plan == null || plan.isNull() ? null : Refusal.under("plan", () -> read(plan, inTrials)),
                capHours == null
                        ? null
                        : new SettingsInput.CapHours(capHours.isNull() ? null : capHours.decimalValue()),
                atCap,
                longestGapMinutes,
                new ExposureInput(measure, requiredMtbf, requiredFit, acceleration, Boolean.TRUE.equals(confirmFactor)),
                conditions,
                new CriteriaInput(
                        period == null ? null : Refusal.under("period", period::period),
                        classes,
                        criteria == null ? null : clauses(criteria)));
    }

    private static List<Clause> clauses(List<@Nullable CriterionJson> given) {
        Criteria.requireFew(given.size());
        return IntStream.range(0, given.size())
                .mapToObj(i -> Refusal.under(
                        "criteria[" + i + "]",
                        () -> Texts.present("", given.get(i)).clause()))
                .toList();
    }

    static Plan read(JsonNode plan, boolean inTrials) {
        if (plan.isTextual()) {
            return SettingsInput.planNamed(plan.textValue());
        }
        try {
            return CanonicalJson.MAPPER.convertValue(plan, OwnTable.class).toPlan(inTrials);
        } catch (IllegalArgumentException e) {
            throw Refusal.invalid(
                    "",
                    "This must be a plan's name, or a table with accept"
                            + (inTrials ? " and reject" : ", reject and discriminationRatio") + ", in numbers.");
        }
    }
}
