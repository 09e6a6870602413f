package org.acceptline.tracker.demonstration;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.util.List;
import org.acceptline.core.decision.AtCap;
import org.acceptline.core.decision.Cap;
import org.acceptline.core.decision.Gimrada;
import org.acceptline.core.decision.Plan;
import org.acceptline.core.input.Amounts;
import org.acceptline.core.input.Texts;
import org.acceptline.core.input.Times;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.plans.PlanInput;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/**
 * A test's settings as a request gives them. What is absent keeps its present value, or takes its default.
 *
 * @param capHours a JSON node, since absent (the default cap) differs from null (no cap)
 */
public record SettingsInput(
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
                description = "A name from /plans, a recipe, or a table; default gimrada")
        @Nullable
        JsonNode plan,

        @Schema(implementation = BigDecimal.class, nullable = true, description = "Default 1500; null is no cap")
        @JsonInclude(JsonInclude.Include.NON_NULL)
        @Nullable
        JsonNode capHours,

        @Schema(enumeration = {"accept", "refer"}) @Nullable String atCap) {

    public Entry.Settings toSettings(Entry.@Nullable Settings present) {
        Entry.Settings base = present != null
                ? present
                : new Entry.Settings(
                        Texts.name("name", name),
                        null,
                        null,
                        null,
                        Texts.present("requiredMtbfHours", requiredMtbfHours),
                        "UTC",
                        Gimrada.PLAN,
                        Cap.USUAL_HOURS,
                        AtCap.ACCEPT);
        Plan chosen = plan == null || plan.isNull() ? base.plan() : PlanInput.read("plan", plan);
        return new Entry.Settings(
                Texts.name("name", requireNonNullElse(name, base.name())),
                equipment == null ? base.equipment() : Texts.optionalName("equipment", equipment),
                programme == null ? base.programme() : Texts.optionalName("programme", programme),
                contractReference == null
                        ? base.contractReference()
                        : Texts.optionalName("contractReference", contractReference),
                Amounts.setting("requiredMtbfHours", requireNonNullElse(requiredMtbfHours, base.requiredMtbfHours())),
                timeZone == null
                        ? base.timeZone()
                        : Times.zone("timeZone", timeZone).getId(),
                chosen,
                PlanInput.cap(chosen, capHours, base.capHours()),
                atCap == null ? base.atCap() : Texts.oneOf("atCap", atCap, AtCap.class));
    }
}
