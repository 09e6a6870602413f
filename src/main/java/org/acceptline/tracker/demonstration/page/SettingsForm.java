package org.acceptline.tracker.demonstration.page;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Pattern;
import org.acceptline.core.decision.Gimrada;
import org.acceptline.core.decision.Plan;
import org.acceptline.core.input.Amounts;
import org.acceptline.core.input.Fields.As;
import org.acceptline.core.input.Fields.Typed;
import org.acceptline.core.input.Numbers;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.plans.PastedTable;
import org.acceptline.core.plans.PlanInput;
import org.acceptline.tracker.demonstration.SettingsInput;
import org.jspecify.annotations.Nullable;

/** The form for a new test, or for a test's settings, which also has the revision that was seen and a reason. */
record SettingsForm(
        @Typed(As.IS) String name,
        @Typed(As.IS) String equipment,
        @Typed(As.IS) String programme,
        @Typed(As.IS) String contractReference,
        @Nullable String timeZone,
        @Typed(As.IS) String units,
        @Nullable Long longestGapMinutes,
        @Nullable Long seen,
        @Nullable String reason,
        @Typed(As.INLINE) Requirement requirement) {
    static final String OWN_TABLE = "own";

    /** The cap and the table's fields are hidden unless the plan has them, so they stay text until they are needed. */
    record Requirement(
            @Typed(As.HOURS) @Nullable BigDecimal requiredMtbfHours,
            @Nullable String plan,
            @Nullable String capHours,
            @Nullable String atCap,
            @Typed(As.IS) String table,
            @Nullable String discriminationRatio,
            @Nullable String requiredIs) {
        /** A plan left empty is the test's present one. */
        Plan chosen(@Nullable Plan present) {
            if (plan == null) {
                return requireNonNullElse(present, Gimrada.PLAN);
            }
            return plan.equals(OWN_TABLE)
                    ? PastedTable.read(
                            table,
                            discriminationRatio == null
                                    ? null
                                    : Numbers.number("discriminationRatio", discriminationRatio),
                            requiredIs)
                    : Refusal.under("plan", () -> PlanInput.named(plan, step -> {}));
        }

        @Nullable
        BigDecimal cap(Plan chosen) {
            return capHours == null || !chosen.allowsShortcuts()
                    ? null
                    : Amounts.setting("capHours", Numbers.hours("capHours", capHours));
        }
    }

    /** For a new test there is no present plan. */
    SettingsInput input(@Nullable Plan present) {
        Plan plan = requirement.chosen(present);
        return new SettingsInput(
                name,
                requirement.requiredMtbfHours(),
                present == null ? serials(units) : null,
                equipment,
                programme,
                contractReference,
                timeZone,
                plan,
                new SettingsInput.CapHours(requirement.cap(plan)),
                requirement.atCap(),
                longestGapMinutes);
    }

    /** Serials typed one a line, or between commas. */
    static List<String> serials(String typed) {
        return Pattern.compile("[,\\r\\n]")
                .splitAsStream(typed)
                .filter(serial -> !serial.isBlank())
                .toList();
    }
}
