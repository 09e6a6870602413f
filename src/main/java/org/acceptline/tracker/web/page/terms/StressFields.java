package org.acceptline.tracker.web.page.terms;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.acceptline.core.acceleration.Acceleration;
import org.acceptline.core.acceleration.AccelerationModel;
import org.acceptline.core.acceleration.Stress;
import org.acceptline.core.input.Fields;
import org.acceptline.core.input.Problem;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.text.Words;
import org.acceptline.system.web.Form;
import org.acceptline.system.web.Option;
import org.acceptline.tracker.terms.ExposureInput;
import org.jspecify.annotations.Nullable;

/** The fields of an acceleration model. A form holds those of every model, and only the chosen one's are shown and read. */
public final class StressFields {
    private static final String PARENT = "acceleration";
    static final String MODEL = PARENT + ".model";
    private static final String FACTOR = PARENT + ".factor";
    private static final String SOURCE = PARENT + ".source";

    /** A field, with the classes that show it for its models. */
    public record Input(String name, String label, String type, String hint, String classes) {}

    static final List<Input> INPUTS = Stream.concat(
                    Arrays.stream(Stress.Part.values())
                            .flatMap(part -> Stream.of(input("use", "in use", part), input("test", "on test", part))),
                    Arrays.stream(AccelerationModel.Constant.values()).map(StressFields::input))
            .toList();

    static final List<Option> MODELS = Stream.concat(
                    Stream.of(new Option(ExposureInput.NO_MODEL, "As in use: no acceleration")),
                    Arrays.stream(AccelerationModel.values()).map(model -> new Option(model.toString(), label(model))))
            .toList();

    private StressFields() {}

    /** Null if there is no model. An unusual factor is not asked about here. */
    static @Nullable Acceleration read(Fields typed) {
        String name = typed.text(MODEL);
        if (name == null || name.equals(ExposureInput.NO_MODEL)) {
            return null;
        }
        AccelerationModel model = Texts.oneOf(MODEL, name, AccelerationModel.class);
        Function<AccelerationModel.Constant, @Nullable BigDecimal> constant =
                one -> model.constants().contains(one) ? RequirementForm.number(typed, name(one)) : null;
        Function<String, Stress> stress = where -> Stress.of(
                part -> model.stresses().contains(part) ? RequirementForm.number(typed, name(where, part)) : null);
        Acceleration given = new Acceleration(
                name,
                constant.apply(AccelerationModel.Constant.ACTIVATION_ENERGY),
                constant.apply(AccelerationModel.Constant.EXPONENT),
                constant.apply(AccelerationModel.Constant.FREQUENCY_EXPONENT),
                constant.apply(AccelerationModel.Constant.TEMPERATURE_CONSTANT),
                stress.apply("use"),
                stress.apply("test"),
                model == AccelerationModel.FACTOR ? RequirementForm.number(typed, FACTOR) : null,
                typed.text(SOURCE));
        return Refusal.under(PARENT, given::checked);
    }

    /** The answer names its factor, so that it lapses when the stress is changed. */
    static void askIfUnusual(Acceleration model, Fields typed) {
        String factor = model.testFactor().toPlainString();
        try {
            Acceleration.askIfUnusual(
                    model.testFactor(), typed.value(Form.PLAUSIBLE).equals(factor));
        } catch (Refusal question) {
            Problem asked = question.problems().get(0);
            throw Refusal.ambiguous(
                    Form.PLAUSIBLE,
                    asked.message(),
                    List.of(new Problem.Choice(asked.choices().get(0).label(), factor)));
        }
    }

    static void fill(Form form, Acceleration model) {
        form.with(MODEL, model.model())
                .with(SOURCE, model.source())
                .with(FACTOR, model.kind() == AccelerationModel.FACTOR ? model.factor() : null)
                .with(Form.PLAUSIBLE, model.testFactor());
        model.kind().constants().forEach(one -> form.with(name(one), one.of(model)));
        model.kind()
                .stresses()
                .forEach(part -> form.with(name("use", part), part.of(requireNonNull(model.use())))
                        .with(name("test", part), part.of(requireNonNull(model.test()))));
    }

    private static String name(AccelerationModel.Constant constant) {
        return PARENT + "." + constant.field();
    }

    private static String name(String where, Stress.Part part) {
        return PARENT + "." + where + "." + part.field();
    }

    private static Input input(String where, String words, Stress.Part part) {
        String unit = switch (part) {
            case CELSIUS -> ", °C";
            case HUMIDITY -> ", % RH";
            case SWING -> ", K";
            case LEVEL, CYCLES_PER_DAY -> "";
        };
        // A phone's keypad for numbers has no minus.
        return new Input(
                name(where, part),
                Words.capitalised(part.words()) + " " + words + unit,
                part == Stress.Part.CELSIUS ? "text" : "number",
                "",
                classes(model -> model.stresses().contains(part)));
    }

    private static Input input(AccelerationModel.Constant constant) {
        String label = switch (constant) {
            case ACTIVATION_ENERGY -> "Activation energy, eV";
            case EXPONENT -> "Exponent of the stress, n";
            case FREQUENCY_EXPONENT -> "Frequency exponent, m";
            case TEMPERATURE_CONSTANT -> "Temperature constant B, K";
        };
        String hint = constant == AccelerationModel.Constant.TEMPERATURE_CONSTANT
                ? "The temperatures above are a cycle's highest"
                : "";
        return new Input(
                name(constant),
                label,
                "number",
                hint,
                classes(model -> model.constants().contains(constant)));
    }

    private static String classes(Predicate<AccelerationModel> takes) {
        return Arrays.stream(AccelerationModel.values())
                .filter(takes)
                .map(model -> " for-" + model)
                .collect(joining("", "by-model", ""));
    }

    private static String label(AccelerationModel model) {
        return switch (model) {
            case ARRHENIUS -> "Heat (Arrhenius)";
            case PECK -> "Heat and humidity (Peck)";
            case INVERSE_POWER -> "Voltage or load (inverse power)";
            case COFFIN_MANSON -> "Thermal cycles (Coffin-Manson)";
            case NORRIS_LANDZBERG -> "Solder cycles (Norris-Landzberg)";
            case FACTOR -> "A factor that I type";
        };
    }
}
