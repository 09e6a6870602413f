package org.acceptline.tracker.terms;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import org.acceptline.core.acceleration.Acceleration;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.logbook.TestSettings;
import org.acceptline.core.measure.Measure;
import org.acceptline.core.plans.Advice;
import org.acceptline.core.plans.Assurance;
import org.acceptline.core.plans.Capacity;
import org.acceptline.core.plans.Life;
import org.acceptline.core.plans.PlanFinder;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** What a contract asks to be shown, and what the lab has to show it with. The requirement is checked as a test's is. */
public record ContractSentence(
        @Schema(description = "hours by default; trials; or a word for usage, such as cycles or km") @Nullable
        String measure,

        @Nullable BigDecimal requiredMtbfHours,
        @Schema(description = "In the measure") @Nullable BigDecimal requiredMtbf,
        @Nullable BigDecimal requiredFit,

        @Schema(description = "Of one trial, or at the goal life") @Nullable
        BigDecimal reliability,

        @Nullable Life life,
        @Nullable BigDecimal confidence,
        @Nullable Long units,

        @Schema(description = "The calendar time allowed; absent if there is no deadline") @Nullable
        BigDecimal days,

        @Schema(description = "What one unit runs in a day, in the measure; for hours, 24 by default") @Nullable
        BigDecimal perDay,

        @Nullable Acceleration acceleration,

        @Schema(description = "Needed for a factor below 1 or above 10,000") @Nullable
        Boolean confirmFactor,

        @Schema(description = "How many times less often good equipment fails; default 2, or 10 for a reliability")
        @Nullable
        BigDecimal discriminationRatio,

        @Schema(description = "Default 0.1") @Nullable BigDecimal producerRisk) {

    public Advice advice() {
        boolean passFail = life != null
                || reliability != null
                || (measure != null && ExposureInput.word(measure).equals(Measure.TRIALS.word()));
        if (!passFail) {
            TestSettings terms = terms(requiredMtbfHours, requiredMtbf, requiredFit);
            return PlanFinder.forMtbf(requireNonNull(terms.requiredMtbf()), assurance(false), capacity(terms));
        }
        if (requiredMtbfHours != null || requiredMtbf != null || requiredFit != null) {
            throw Refusal.invalid("reliability", "Give the requirement once: as a reliability, an MTBF or in FIT.");
        }
        boolean inTrials =
                measure == null ? life == null : ExposureInput.word(measure).equals(Measure.TRIALS.word());
        if (life != null) {
            if (inTrials) {
                throw Refusal.invalid("measure", "A life is in hours, or in usage such as cycles.");
            }
            // Only the measure and the model are wanted of these terms.
            return PlanFinder.forLife(reliability, life, assurance(true), capacity(terms(null, BigDecimal.ONE, null)));
        }
        if (!inTrials) {
            throw Refusal.invalid("life", "A reliability in hours or usage needs its goal life and Weibull shape.");
        }
        if (acceleration != null && !ExposureInput.NO_MODEL.equals(acceleration.model())) {
            throw Refusal.invalid("acceleration", "Trials cannot be accelerated.");
        }
        return PlanFinder.forTrials(
                reliability, assurance(true), Capacity.of(Measure.TRIALS, units, days, perDay, null));
    }

    private TestSettings terms(@Nullable BigDecimal hours, @Nullable BigDecimal inMeasure, @Nullable BigDecimal fit) {
        return SettingsInput.UNCHANGED
                .withName("Terms")
                .withRequiredMtbfHours(hours)
                .withExposure(
                        new ExposureInput(measure, inMeasure, fit, acceleration, Boolean.TRUE.equals(confirmFactor)))
                .toSettings(null);
    }

    private Assurance assurance(boolean inTrials) {
        return Assurance.of(confidence, discriminationRatio, producerRisk, inTrials);
    }

    private Capacity capacity(TestSettings terms) {
        return Capacity.of(terms.measure().real(), units, days, perDay, terms.acceleration());
    }
}
