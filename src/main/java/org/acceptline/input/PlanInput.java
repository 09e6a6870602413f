package org.acceptline.input;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import org.acceptline.decision.Gimrada;
import org.acceptline.decision.Plan;
import org.jspecify.annotations.Nullable;

/** A plan and its cap, as a request names them. */
public final class PlanInput {
    private PlanInput() {}

    public static Plan read(String field, JsonNode plan) {
        if (plan.isTextual() && plan.textValue().equalsIgnoreCase(Gimrada.NAME)) {
            return Gimrada.PLAN;
        }
        throw Refusal.invalid(field, "There is no such plan. Use " + Gimrada.NAME + ".");
    }

    /** The cap in hours: {@code otherwise} if the field is absent, and none if it is null. */
    public static @Nullable BigDecimal cap(Plan plan, @Nullable JsonNode hours, @Nullable BigDecimal otherwise) {
        if (hours == null) {
            return plan.allowsShortcuts() ? otherwise : null;
        }
        if (hours.isNull()) {
            return null;
        }
        if (!hours.isNumber()) {
            throw Refusal.invalid("capHours", "This must be a number, or null for no cap.");
        }
        if (!plan.allowsShortcuts()) {
            throw Refusal.invalid("capHours", "Only the " + Gimrada.NAME + " plan has a cap.");
        }
        return Amounts.setting("capHours", hours.decimalValue());
    }
}
