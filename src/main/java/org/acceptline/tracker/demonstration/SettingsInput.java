package org.acceptline.tracker.demonstration;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.List;
import org.acceptline.core.decision.AtCap;
import org.acceptline.core.decision.Cap;
import org.acceptline.core.decision.Gimrada;
import org.acceptline.core.decision.Plan;
import org.acceptline.core.input.Amounts;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.input.Times;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.text.Words;
import org.jspecify.annotations.Nullable;

/** A test's settings as a request gives them. What is absent keeps its present value, or takes its default. */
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
        @Nullable Long longestGapMinutes) {
    private static final int MOST_GAP_MINUTES = 1440;

    public SettingsInput(
            @Nullable String name,
            @Nullable BigDecimal requiredMtbfHours,
            @Nullable List<String> units,
            @Nullable String equipment,
            @Nullable String programme,
            @Nullable String contractReference,
            @Nullable String timeZone,
            @Nullable Plan plan,
            @Nullable CapHours cap,
            @Nullable String atCap) {
        this(name, requiredMtbfHours, units, equipment, programme, contractReference, timeZone, plan, cap, atCap, null);
    }

    /** Null hours are no cap, which differs from saying nothing of it. */
    public record CapHours(@Nullable BigDecimal hours) {}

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
        Plan chosen = requireNonNullElse(plan, base.plan());
        BigDecimal capHours = cap != null ? cap.hours() : chosen.allowsShortcuts() ? base.capHours() : null;
        if (capHours != null && !chosen.allowsShortcuts()) {
            throw Refusal.invalid("capHours", "Only the " + Gimrada.NAME + " plan has a cap.");
        }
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
                capHours == null ? null : Amounts.setting("capHours", capHours),
                atCap == null ? base.atCap() : Texts.oneOf("atCap", atCap, AtCap.class),
                longestGapMinutes == null ? base.longestGapMinutes() : storedGap(longestGapMinutes));
    }

    private static @Nullable Integer storedGap(long minutes) {
        if (minutes < 1 || minutes > MOST_GAP_MINUTES) {
            throw Refusal.invalid(
                    "longestGapMinutes", "This must be from 1 to " + Words.count(MOST_GAP_MINUTES, "minute") + ".");
        }
        return minutes == Entry.Settings.USUAL_GAP_MINUTES ? null : (int) minutes;
    }
}
