package org.acceptline.tracker.web.page.terms;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.time.ZoneOffset;
import org.acceptline.core.acceleration.Acceleration;
import org.acceptline.core.decision.Gimrada;
import org.acceptline.core.decision.Plan;
import org.acceptline.core.input.Amounts;
import org.acceptline.core.input.Fields;
import org.acceptline.core.input.Fields.As;
import org.acceptline.core.input.Fields.Typed;
import org.acceptline.core.input.Numbers;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.measure.Measure;
import org.acceptline.core.plans.Aim;
import org.acceptline.core.plans.Designer;
import org.acceptline.core.plans.TrialPlans;
import org.acceptline.system.web.Form;
import org.acceptline.tracker.terms.ExposureInput;
import org.acceptline.tracker.terms.SettingsInput;
import org.jspecify.annotations.Nullable;

/**
 * The requirement and plan in a form of settings. Fields that do not apply are hidden but still sent, so each is read only
 * when it is needed. A form that does not say what it shows leaves a test's measure and acceleration as they are.
 */
record RequirementForm(Fields typed) {
    static final String OWN_TABLE = "own";
    static final String SUCCESS_RUN = "success-run";
    static final String KIND = "shows";
    static final String TRIAL_TABLE = "trialTable";

    /** The field of a new test that says what its requirement is to be, and so chooses its plan. */
    static final String MEANS = "means";

    static final String NAMED = "named";
    private static final Aim PROVING = Aim.of(BigDecimal.valueOf(2), new BigDecimal("0.1"), new BigDecimal("0.1"));

    record Reliability(@Typed(As.HIGH_PERCENT) @Nullable BigDecimal reliability) {}

    private record SuccessRun(
            @Typed(As.HIGH_PERCENT) BigDecimal reliability,
            @Typed(As.HIGH_PERCENT) BigDecimal confidence,
            @Nullable Long allowedFailures) {}

    static RequirementForm of(Form form) {
        return new RequirementForm(form.fields(ZoneOffset.UTC));
    }

    RequirementKind kind() {
        return typed.text(KIND) == null
                ? RequirementKind.MTBF
                : Texts.oneOf(KIND, typed.text(KIND), RequirementKind.class);
    }

    /** Whether the plan is to be one of those that fit the contract's sentence. */
    boolean findsPlans() {
        return typed.value(KIND).equals(RequirementKind.LIFE.toString())
                || typed.value("route").equals("find");
    }

    @Nullable
    BigDecimal requiredMtbfHours() {
        return kind() == RequirementKind.MTBF ? hours(typed, "requiredMtbfHours") : null;
    }

    /** Whether the requirement's own field is still empty. */
    boolean isUnstated() {
        return switch (kind()) {
            case MTBF -> typed.text("requiredMtbfHours") == null;
            case FIT -> typed.text("requiredFit") == null;
            case USAGE -> typed.text("requiredMtbf") == null;
            case TRIALS, LIFE -> false;
        };
    }

    @Nullable
    Acceleration acceleration() {
        return kind() == RequirementKind.TRIALS ? null : StressFields.read(typed);
    }

    void askIfUnusual() {
        Acceleration model = acceleration();
        if (model != null) {
            StressFields.askIfUnusual(model, typed);
        }
    }

    ExposureInput exposure() {
        if (typed.text(KIND) == null) {
            return ExposureInput.NONE;
        }
        RequirementKind kind = kind();
        // A life test counts trials, and its plan says under what stress.
        Acceleration model = kind.isPassFail() ? null : acceleration();
        return new ExposureInput(
                kind.isPassFail()
                        ? Measure.TRIALS.word()
                        : kind == RequirementKind.USAGE ? usageWord() : Measure.HOURS.word(),
                kind == RequirementKind.USAGE ? Texts.present("requiredMtbf", number(typed, "requiredMtbf")) : null,
                kind == RequirementKind.FIT ? Texts.present("requiredFit", number(typed, "requiredFit")) : null,
                requireNonNullElse(
                        model,
                        new Acceleration(ExposureInput.NO_MODEL, null, null, null, null, null, null, null, null)),
                true);
    }

    private String usageWord() {
        String word = ExposureInput.word(typed.value("measure"));
        if (!Measure.counting(word, null).isUsage()) {
            throw Refusal.invalid("measure", "For " + word + ", choose that under “The contract requires”.");
        }
        return word;
    }

    /** Whether a new test's plan has yet to be chosen. */
    boolean isUnchosen() {
        return kind() != RequirementKind.TRIALS && typed.text("plan") == null && namesItsPlan();
    }

    private boolean namesItsPlan() {
        return !typed.value(MEANS).matches("target|minimum");
    }

    /** The plan that the form chooses or names. One left empty is the test's present one. */
    Plan named(@Nullable Plan present) {
        if (kind() == RequirementKind.TRIALS) {
            return inTrials(present);
        }
        if (typed.value(MEANS).equals("target")) {
            return Gimrada.PLAN;
        } else if (typed.value(MEANS).equals("minimum")) {
            return SettingsInput.planNamed(PROVING.designRecipe(Designer.practicalMultiple(PROVING)));
        }
        String plan = typed.text("plan");
        if (plan == null && present != null) {
            return present;
        } else if (plan == null) {
            throw typed.value(MEANS).equals(NAMED)
                    ? Refusal.invalid("plan", "Choose the plan that the contract names.")
                    : Refusal.invalid(MEANS, "Choose whether the requirement is a target or a proven minimum.");
        }
        return plan.equals(OWN_TABLE)
                ? PastedTable.read(
                        typed.value(PastedTable.FIELD), number(typed, "discriminationRatio"), typed.text("requiredIs"))
                : Refusal.under("plan", () -> SettingsInput.planNamed(plan));
    }

    private Plan inTrials(@Nullable Plan present) {
        String plan = typed.value("trialPlan");
        if (plan.isEmpty() && present != null && present.countsTrials()) {
            BigDecimal reliability = typed.as(Reliability.class).reliability();
            if (reliability != null && reliability.compareTo(reliabilityOf(present)) != 0) {
                throw Refusal.invalid(
                        "reliability",
                        "The present plan fixes the reliability. To change it, choose a success run or a table.");
            }
            return present;
        } else if (plan.equals(OWN_TABLE)) {
            return Refusal.renaming(
                    PastedTable.FIELD,
                    TRIAL_TABLE,
                    () -> PastedTable.readTrials(
                            typed.value(TRIAL_TABLE),
                            typed.as(Reliability.class).reliability()));
        }
        SuccessRun run = typed.as(SuccessRun.class);
        return TrialPlans.successRun(
                run.reliability(), run.confidence(), requireNonNullElse(run.allowedFailures(), 0L));
    }

    static BigDecimal reliabilityOf(Plan inTrials) {
        return BigDecimal.ONE.subtract(requireNonNull(inTrials.failureChances()).bad());
    }

    /** Presser's cap is for plain hours alone, and for a contract that names his plan. */
    @Nullable
    BigDecimal cap(Plan chosen) {
        boolean plain = (kind() == RequirementKind.MTBF || kind() == RequirementKind.FIT) && acceleration() == null;
        BigDecimal hours = plain && namesItsPlan() && chosen.allowsShortcuts() ? hours(typed, "capHours") : null;
        return hours == null ? null : Amounts.setting("capHours", hours);
    }

    static @Nullable BigDecimal number(Fields typed, String name) {
        String text = typed.text(name);
        return text == null ? null : Numbers.number(name, text);
    }

    static @Nullable BigDecimal hours(Fields typed, String name) {
        String text = typed.text(name);
        return text == null ? null : Numbers.hours(name, text);
    }
}
