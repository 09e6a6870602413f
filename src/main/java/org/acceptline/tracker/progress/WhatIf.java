package org.acceptline.tracker.progress;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import org.acceptline.core.acceleration.Acceleration;
import org.acceptline.core.acceleration.Stress;
import org.acceptline.core.input.Fields.As;
import org.acceptline.core.input.Fields.Typed;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.logbook.TestSettings;
import org.acceptline.core.plans.Capacity;
import org.jspecify.annotations.Nullable;

/** Another way to run a test, to see when it would end. What is absent stays as it is, and nothing is stored. */
public record WhatIf(
        @Nullable Long units,
        @Typed(As.HOURS) @Nullable BigDecimal perDay,
        @Nullable BigDecimal celsius,
        @Nullable BigDecimal humidity,
        @Nullable BigDecimal level,
        @Nullable BigDecimal swing,
        @Nullable BigDecimal cyclesPerDay) {
    public static final WhatIf NOTHING = new WhatIf(null, null, null, null, null, null, null);

    public TestOutlook appliedTo(TestOutlook outlook, TestSettings settings) {
        if (equals(NOTHING)) {
            return outlook;
        }
        Capacity checked = Capacity.of(settings.measure().real(), requireNonNullElse(units, 1L), null, perDay, null);
        return outlook.at(outlook.tempo()
                .trying(units, perDay == null ? null : checked.perDay(), factor(settings.acceleration())));
    }

    private @Nullable Double factor(@Nullable Acceleration model) {
        Stress stress = new Stress(celsius, humidity, level, swing, cyclesPerDay);
        if (stress.equals(Stress.NONE)) {
            return null;
        } else if (model == null) {
            throw Refusal.invalid("", "This test has no model of acceleration, so no other stress can be tried.");
        }
        return model.factorAt("", model.ofRun("", stress)).doubleValue();
    }
}
