package org.acceptline.tracker.terms;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.acceptline.core.acceleration.Acceleration;
import org.acceptline.core.decision.Plan;
import org.acceptline.core.input.Amounts;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.logbook.TestSettings;
import org.acceptline.core.measure.Measure;
import org.jspecify.annotations.Nullable;

/**
 * What a request says that a test counts and requires, besides {@code requiredMtbfHours}. What is absent stays.
 *
 * @param acceleration its model may be {@value #NO_MODEL}, which removes one
 */
public record ExposureInput(
        @Nullable String measure,
        @Nullable BigDecimal requiredMtbf,
        @Nullable BigDecimal requiredFit,
        @Nullable Acceleration acceleration,
        boolean confirmFactor) {
    public static final ExposureInput NONE = new ExposureInput(null, null, null, null, false);
    public static final String NO_MODEL = "none";
    public static final Acceleration NO_ACCELERATION =
            new Acceleration(NO_MODEL, null, null, null, null, null, null, null, null);

    private static final BigDecimal LEAST_FIT = new BigDecimal("0.1");

    /** The MTBF at the least rate. It takes acceleration or thousands of units to show. */
    private static final BigDecimal MOST_HOURS = BigDecimal.valueOf(10_000_000_000L);

    private static final Pattern WORD = Pattern.compile("(?!equivalent\\b)\\p{L}[\\p{L}\\p{M}\\p{N} ./-]{0,23}");
    private static final Map<String, String> SPELLINGS = Map.of(
            "h", "hours", "hr", "hours", "hrs", "hours", "hour", "hours", "hours", "hours", "trial", "trials", "trials",
            "trials", "cycle", "cycles", "cycles", "cycles", "km", "km");

    /** The parts of a test's settings that follow from this. */
    record Terms(@Nullable BigDecimal requiredMtbfHours, TestSettings.@Nullable Exposure exposure) {}

    Terms toTerms(@Nullable BigDecimal requiredMtbfHours, @Nullable TestSettings present, Plan plan) {
        Measure before = present == null ? Measure.HOURS : present.measure();
        Measure counted = Measure.counting(
                measure != null ? word(measure) : plan.countsTrials() ? Measure.TRIALS.word() : before.word(), null);
        boolean hasPlan = !plan.equals(Plan.NONE);
        if (hasPlan && counted.isTrials() != plan.countsTrials()) {
            throw Refusal.invalid(
                    "plan",
                    plan.countsTrials()
                            ? "This plan counts trials, and the test counts " + counted.word() + "."
                            : "A test of trials needs a plan in trials, such as success-run:0.95:0.95.");
        }
        Acceleration model =
                acceleration == null ? (present == null ? null : present.acceleration()) : checkedModel(acceleration);
        if (model != null && counted.isTrials()) {
            throw Refusal.invalid("acceleration", "Trials cannot be accelerated.");
        } else if (model != null && counted.isHours() && model.kind().countsCycles()) {
            throw Refusal.invalid(
                    "acceleration",
                    "The factor of " + model.kind().title()
                            + " is one of cycles, so the test's measure must be cycles.");
        }
        BigDecimal kept = present != null && before.word().equals(counted.word()) ? present.requiredMtbf() : null;
        BigDecimal required = hasPlan ? required(counted, requiredMtbfHours, kept, model != null) : null;
        return counted.isHours()
                ? new Terms(required, model == null ? null : new TestSettings.Exposure(counted.word(), null, model))
                : new Terms(null, new TestSettings.Exposure(counted.word(), required, model));
    }

    boolean statesARequirement() {
        return requiredMtbf != null || requiredFit != null;
    }

    private @Nullable Acceleration checkedModel(Acceleration given) {
        if (NO_MODEL.equals(given.model())) {
            return null;
        }
        Acceleration checked = Refusal.under("acceleration", given::checked);
        Acceleration.askIfUnusual(checked.testFactor(), confirmFactor);
        return checked;
    }

    private @Nullable BigDecimal required(
            Measure counted, @Nullable BigDecimal hours, @Nullable BigDecimal kept, boolean accelerated) {
        String field = requiredFit != null
                ? "requiredFit"
                : hours != null ? "requiredMtbfHours" : requiredMtbf != null ? "requiredMtbf" : null;
        if (counted.isTrials()) {
            if (field != null) {
                throw Refusal.invalid(field, "A test of trials takes its requirement from its plan. Leave this out.");
            }
            return null;
        } else if (field == null) {
            return Texts.present(requirementField(counted), kept);
        } else if (counted.isUsage()) {
            if (!field.equals("requiredMtbf")) {
                throw Refusal.invalid(
                        field, "This test counts " + counted.word() + ", so its requirement is requiredMtbf.");
            }
            return Amounts.usage(field, requiredMtbf, counted);
        }
        BigDecimal mtbf = hours != null ? hours : requiredMtbf;
        // Settings can be sent back as they were given out, with both names.
        if ((requiredFit != null && mtbf != null)
                || (hours != null && requiredMtbf != null && hours.compareTo(requiredMtbf) != 0)) {
            throw Refusal.invalid(field, "Give the requirement once: as an MTBF, or in FIT.");
        } else if (requiredFit != null) {
            return hoursOfFit(field, requiredFit);
        }
        boolean same = kept != null && kept.compareTo(requireNonNull(mtbf)) == 0;
        return Amounts.setting(field, mtbf, accelerated || same ? MOST_HOURS : Amounts.MOST_HOURS);
    }

    static String requirementField(Measure measure) {
        return measure.isHours() ? "requiredMtbfHours" : "requiredMtbf";
    }

    /** The MTBF of a rate in FIT. */
    public static BigDecimal hoursOfFit(String field, BigDecimal fit) {
        if (fit.compareTo(LEAST_FIT) < 0 || fit.compareTo(Amounts.FIT_HOURS) > 0) {
            throw Refusal.invalid(field, "This must be from 0.1 to 1,000,000,000 FIT.");
        }
        return Amounts.setting(field, Amounts.FIT_HOURS.divide(fit, MathContext.DECIMAL128), MOST_HOURS);
    }

    /** The word of a measure, checked. */
    public static String word(String typed) {
        String word = Texts.name("measure", typed);
        if (!WORD.matcher(word).matches()) {
            throw Refusal.invalid("measure", "This must be a word of up to 24 letters, such as cycles, km or starts.");
        }
        return SPELLINGS.getOrDefault(word.toLowerCase(Locale.ROOT), word);
    }
}
