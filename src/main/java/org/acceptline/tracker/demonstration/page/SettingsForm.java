package org.acceptline.tracker.demonstration.page;

import java.util.List;
import java.util.regex.Pattern;
import org.acceptline.core.decision.Plan;
import org.acceptline.core.input.Fields.As;
import org.acceptline.core.input.Fields.Typed;
import org.acceptline.core.logbook.Entry;
import org.acceptline.system.web.Form;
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
        @Nullable String reason) {

    /** With the plan that the form names. For a new test there are no present settings. */
    SettingsInput input(Form form, Entry.@Nullable Settings present) {
        RequirementForm requirement = RequirementForm.of(form);
        requirement.askIfUnusual();
        return input(requirement, requirement.named(present == null ? null : present.plan()), name, present == null);
    }

    SettingsInput input(RequirementForm requirement, Plan plan, String called, boolean isNew) {
        return new SettingsInput(
                called,
                requirement.requiredMtbfHours(),
                isNew ? serials(units) : null,
                equipment,
                programme,
                contractReference,
                timeZone,
                plan,
                new SettingsInput.CapHours(requirement.cap(plan)),
                requirement.typed().text("atCap"),
                longestGapMinutes,
                requirement.exposure(),
                null);
    }

    /** Serials typed one a line, or between commas. */
    static List<String> serials(String typed) {
        return Pattern.compile("[,\\r\\n]")
                .splitAsStream(typed)
                .filter(serial -> !serial.isBlank())
                .toList();
    }
}
