package org.acceptline.tracker.web.api;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.util.List;
import org.acceptline.core.criteria.Clause;
import org.acceptline.core.criteria.Criteria;
import org.acceptline.core.decision.Gimrada;
import org.acceptline.core.decision.Plan;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.logbook.CanonicalJson;
import org.acceptline.core.plans.OwnTable;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** One criterion as the API spells it. Its kind says which of the other fields it takes. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record CriterionJson(
        @Schema(
                enumeration = {
                    "availability",
                    "downtime",
                    "longest-outage",
                    "failures",
                    "observed-mtbf",
                    "clean-stretch",
                    "repair-time",
                    "plan"
                })
        @Nullable
        String kind,

        @Schema(description = "The only classes of failure that it sees") @Nullable
        List<String> classes,

        @Schema(description = "Whether every unit must meet it alone") @Nullable
        Boolean each,

        @Schema(description = "Of availability, a share; of observed-mtbf, in the measure") @Nullable
        BigDecimal least,

        @Schema(description = "Of downtime and longest-outage; of repair-time, with share") @Nullable
        BigDecimal mostHours,

        @Schema(description = "Of failures") @Nullable Long most,

        @Schema(description = "Of failures: only those in the period's last hours") @Nullable
        BigDecimal lastHours,

        @Schema(description = "Of clean-stretch") @Nullable BigDecimal hours,

        @Schema(description = "Of clean-stretch, in place of hours") @Nullable
        BigDecimal exposure,

        @Schema(description = "Of clean-stretch") @Nullable Long mostRestarts,

        @Schema(description = "Of repair-time: how many it decides on") @Nullable
        Long repairs,

        @Schema(description = "Of repair-time") @Nullable BigDecimal mostMeanHours,

        @Schema(description = "Of repair-time: the share that must be done within mostHours") @Nullable
        BigDecimal share,

        @Schema(description = "Of repair-time: judges the mean by its one-sided Student bound") @Nullable
        BigDecimal confidence,

        @Schema(
                implementation = Object.class,
                title = "PlanChoice",
                oneOf = {String.class, OwnTable.class},
                description = "A name from /plans, a recipe, or a table; default gimrada")
        @Nullable
        JsonNode plan,

        @Schema(description = "Of plan, in the measure") @Nullable
        BigDecimal requiredMtbf) {

    static List<CriterionJson> of(Criteria terms) {
        return terms.clauses().stream()
                .map(clause -> CanonicalJson.MAPPER.convertValue(clause, CriterionJson.class))
                .toList();
    }

    Clause clause() {
        Plan read = plan != null && !plan.isNull()
                ? Refusal.under("plan", () -> SettingsJson.read(requireNonNull(plan), false))
                : "plan".equals(kind) ? Gimrada.PLAN : null;
        return new Clause(
                Texts.present("kind", kind),
                classes,
                each,
                least,
                mostHours,
                most,
                lastHours,
                hours,
                exposure,
                mostRestarts,
                repairs,
                mostMeanHours,
                share,
                confidence,
                read,
                requiredMtbf);
    }
}
