package org.acceptline.tracker.web.page.terms;

import java.util.List;
import java.util.stream.Stream;
import org.acceptline.core.decision.Plan;
import org.acceptline.core.input.Fields;
import org.acceptline.core.input.Fields.As;
import org.acceptline.core.input.Fields.Typed;
import org.acceptline.core.input.Problem;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.SerialRanges;
import org.acceptline.core.input.Texts;
import org.acceptline.core.logbook.TestSettings;
import org.acceptline.core.text.Words;
import org.acceptline.system.web.Form;
import org.acceptline.tracker.terms.SettingsInput;
import org.jspecify.annotations.Nullable;

/** The form for a new test, or for a test's settings, which also has a reason. */
record SettingsForm(
        @Typed(As.IS) String name,
        @Typed(As.IS) String equipment,
        @Typed(As.IS) String programme,
        @Typed(As.IS) String contractReference,
        @Nullable String timeZone,
        @Typed(As.IS) String units,
        @Nullable Long longestGapMinutes,

        @Nullable String reason) {

    /** For reading terms back before the rest is typed. */
    static final SettingsForm BLANK = new SettingsForm("", "", "", "", null, "", null, null);

    /** With the plan that the form names. For a new test there are no present settings. */
    SettingsInput input(Form form, @Nullable TestSettings present) {
        RequirementForm requirement = RequirementForm.of(form);
        requirement.askIfUnusual();
        if (present != null) {
            askIfMoved(requirement.typed(), present);
        }
        if (present != null && present.hasCriteria()) {
            return about(name);
        }
        return input(requirement, requirement.named(present == null ? null : present.plan()), name, present == null);
    }

    /** A log cannot be split, so whoever moves a test is shown what goes with it. */
    private void askIfMoved(Fields typed, TestSettings present) {
        String to = Texts.optionalName("programme", programme);
        if (to == null || to.equals(present.programme()) || typed.picked("programme") != null) {
            return;
        }
        TestSettings.Retest retest = present.retest();
        List<String> named = Stream.of(
                        present.programme() == null ? null : "the programme " + present.programme(),
                        present.contractReference() == null ? null : "the contract " + present.contractReference(),
                        retest == null ? null : "the try before, " + retest.testName())
                .flatMap(Stream::ofNullable)
                .toList();
        throw Refusal.ambiguous(
                "programme",
                "The customers of " + to + " will see this test's whole log, with its files, reviews and records"
                        + (named.isEmpty() ? "" : ". These name " + Words.list(named))
                        + ". For another customer, start a new test.",
                List.of(new Problem.Choice("Move it, with all its history", programme)));
    }

    SettingsInput input(RequirementForm requirement, Plan plan, String called, boolean isNew) {
        return about(called)
                .with()
                .requiredMtbfHours(requirement.requiredMtbfHours())
                .units(isNew ? SerialRanges.items(units) : null)
                .plan(plan)
                .cap(new SettingsInput.CapHours(requirement.cap(plan)))
                .atCap(requirement.typed().text("atCap"))
                .exposure(requirement.exposure())
                .build();
    }

    /** All but what the test is judged by. */
    SettingsInput about(String called) {
        return SettingsInput.UNCHANGED
                .with()
                .name(called)
                .equipment(equipment)
                .programme(programme)
                .contractReference(contractReference)
                .timeZone(timeZone)
                .longestGapMinutes(longestGapMinutes)
                .build();
    }
}
