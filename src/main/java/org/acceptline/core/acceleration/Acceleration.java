package org.acceptline.core.acceleration;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.acceptline.core.input.Problem;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.text.Hours;
import org.acceptline.core.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * How much faster a test wears its units than use does. With k Boltzmann's constant, u for use and t for test:
 *
 * <pre>
 * Arrhenius         A = exp(Ea/k × (1/Tu − 1/Tt))
 * Peck              (RHt/RHu)^n × A
 * Inverse power     (St/Su)^n
 * Coffin-Manson     (ΔTt/ΔTu)^n
 * Norris-Landzberg  (ΔTt/ΔTu)^n × (fu/ft)^m × exp(B × (1/Tmax,u − 1/Tmax,t))
 * </pre>
 *
 * A factor is worked out once, to twelve figures, and stored; a replay never works it out again. The component names
 * are stored, and are the API's. As a request gives it, any may be missing, until it is {@link #checked}.
 *
 * @param factor at the test's own stress
 * @param source where the factor or the constants come from
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Acceleration(
        @Nullable String model,
        @Nullable BigDecimal activationEnergyEv,
        @Nullable BigDecimal exponent,
        @Nullable BigDecimal frequencyExponent,
        @Nullable BigDecimal temperatureConstant,
        @Nullable Stress use,
        @Nullable Stress test,
        @Nullable BigDecimal factor,
        @Nullable String source) {
    /** The field of a request that says that an unusual factor is meant. */
    public static final String CONFIRM = "confirmFactor";

    private static final double BOLTZMANN_EV = 8.617333262e-5;
    private static final double HIGHEST_USUAL = 10_000;
    private static final double LOWEST = 0.001;
    private static final double HIGHEST = 1e6;

    public AccelerationModel kind() {
        return Texts.oneOf("model", model, AccelerationModel.class);
    }

    /** The same with every value checked, and with its factor. */
    public Acceleration checked() {
        AccelerationModel kind = kind();
        boolean typed = kind == AccelerationModel.FACTOR;
        Function<AccelerationModel.Constant, @Nullable BigDecimal> constant = one -> {
            if (kind.constants().contains(one)) {
                return one.checked(one.of(this));
            }
            refuseIfGiven(one.field(), one.words(), one.of(this));
            return null;
        };
        Acceleration values = new Acceleration(
                kind.toString(),
                constant.apply(AccelerationModel.Constant.ACTIVATION_ENERGY),
                constant.apply(AccelerationModel.Constant.EXPONENT),
                constant.apply(AccelerationModel.Constant.FREQUENCY_EXPONENT),
                constant.apply(AccelerationModel.Constant.TEMPERATURE_CONSTANT),
                checkedStress("use", use),
                checkedStress("test", test),
                typed ? inRange("factor", Texts.present("factor", factor).doubleValue()) : null,
                typed ? Texts.paragraph("source", source) : Texts.optionalParagraph("source", source));
        if (typed) {
            return values;
        }
        BigDecimal found =
                inRange("test", values.factorBetween(requireNonNull(values.use), requireNonNull(values.test)));
        // A test's settings can be sent back as they were given out.
        if (factor != null && factor.compareTo(found) != 0) {
            throw Refusal.invalid(
                    "factor", "The model gives the factor, which is " + factorText(found) + ". Leave this out.");
        }
        return new Acceleration(
                values.model,
                values.activationEnergyEv,
                values.exponent,
                values.frequencyExponent,
                values.temperatureConstant,
                values.use,
                values.test,
                found,
                values.source);
    }

    public BigDecimal testFactor() {
        return requireNonNull(factor);
    }

    /** A run's own stress, checked, with the test's values where it gives none. */
    public Stress ofRun(String field, Stress own) {
        return requireNonNullElse(checkedStress(field, own.over(requireNonNullElse(test, Stress.NONE))), Stress.NONE);
    }

    /** For a stress that {@link #ofRun} gave. */
    public BigDecimal factorAt(String field, Stress stress) {
        return use == null ? testFactor() : inRange(field, factorBetween(use, stress));
    }

    private double factorBetween(Stress inUse, Stress onTest) {
        ToDoubleFunction<Stress.Part> power =
                part -> StrictMath.pow(onTest.value(part) / inUse.value(part), value(exponent));
        DoubleUnaryOperator heat = kelvin -> StrictMath.exp(kelvin * (coldness(inUse) - coldness(onTest)));
        return switch (kind()) {
            case ARRHENIUS -> heat.applyAsDouble(value(activationEnergyEv) / BOLTZMANN_EV);
            case PECK ->
                power.applyAsDouble(Stress.Part.HUMIDITY)
                        * heat.applyAsDouble(value(activationEnergyEv) / BOLTZMANN_EV);
            case INVERSE_POWER -> power.applyAsDouble(Stress.Part.LEVEL);
            case COFFIN_MANSON -> power.applyAsDouble(Stress.Part.SWING);
            // Faster cycling leaves less time for creep, so it lowers the factor.
            case NORRIS_LANDZBERG ->
                power.applyAsDouble(Stress.Part.SWING)
                        * StrictMath.pow(
                                inUse.value(Stress.Part.CYCLES_PER_DAY) / onTest.value(Stress.Part.CYCLES_PER_DAY),
                                value(frequencyExponent))
                        * heat.applyAsDouble(value(temperatureConstant));
            case FACTOR -> value(factor);
        };
    }

    private static double coldness(Stress stress) {
        return 1 / (stress.value(Stress.Part.CELSIUS) + Stress.ZERO_CELSIUS);
    }

    private static double value(@Nullable BigDecimal checked) {
        return requireNonNull(checked).doubleValue();
    }

    private @Nullable Stress checkedStress(String field, @Nullable Stress given) {
        List<Stress.Part> wanted = kind().stresses();
        Stress stress = wanted.isEmpty() ? requireNonNullElse(given, Stress.NONE) : Texts.present(field, given);
        Stress checked = Refusal.under(field, () -> {
            Arrays.stream(Stress.Part.values())
                    .filter(part -> !wanted.contains(part))
                    .forEach(part -> refuseIfGiven(part.field(), part.words(), part.of(stress)));
            return Stress.of(part -> wanted.contains(part) ? part.checked(part.of(stress)) : null);
        });
        return wanted.isEmpty() ? null : checked;
    }

    private void refuseIfGiven(String field, String words, @Nullable BigDecimal value) {
        if (value != null) {
            String name = kind() == AccelerationModel.FACTOR ? kind().title() : "The " + kind().title() + " model";
            throw Refusal.invalid(field, name + " takes no " + words + ".");
        }
    }

    private static BigDecimal inRange(String field, double factor) {
        if (!(factor >= LOWEST && factor <= HIGHEST)) {
            throw Refusal.invalid(
                    field,
                    "The acceleration factor would be " + (factor > HIGHEST ? "over a million" : "under 0.001")
                            + ", which is past the limit. Check the values and their units.");
        }
        return decimal(factor);
    }

    /** Asks about a factor that is more often a slip than meant. */
    public static void askIfUnusual(BigDecimal factor, boolean confirmed) {
        double value = factor.doubleValue();
        if (!confirmed && (value < 1 || value > HIGHEST_USUAL)) {
            throw Refusal.ambiguous(
                    CONFIRM,
                    "The acceleration factor is " + factorText(factor)
                            + (value < 1
                                    ? ", below 1: the test is milder than use, and counts for less than it runs."
                                    : ", above 10,000: few models hold that far.")
                            + " Is that meant?",
                    List.of(new Problem.Choice("Yes, use this factor", "true")));
        }
    }

    static BigDecimal decimal(double value) {
        return Math.abs(value) < 1e-12
                ? BigDecimal.ZERO
                : Hours.plain(BigDecimal.valueOf(value).round(new MathContext(12)));
    }

    public static String factorText(BigDecimal factor) {
        return Words.figure(factor.doubleValue());
    }

    /** "Arrhenius, activation energy 0.7 eV, from 55 °C in use to 125 °C on test: factor 77.6454". */
    public String text() {
        AccelerationModel kind = kind();
        return kind.title()
                + kind.constants().stream()
                        .map(one -> ", " + one.text(requireNonNull(one.of(this))))
                        .collect(joining())
                + (use == null || test == null
                        ? " of "
                        : ", from " + use.text() + " in use to " + test.text() + " on test: factor ")
                + factorText(testFactor())
                + (source == null ? "" : " (source: " + source + ")");
    }
}
