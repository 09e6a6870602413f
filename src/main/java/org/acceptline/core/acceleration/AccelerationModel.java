package org.acceptline.core.acceleration;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.text.Hours;
import org.acceptline.core.text.Words;
import org.jspecify.annotations.Nullable;

/** The models, each with the stresses and the constants that it takes. {@link Acceleration} has their formulas. */
public enum AccelerationModel {
    ARRHENIUS("Arrhenius"),
    PECK("Peck"),
    INVERSE_POWER("Inverse power"),
    COFFIN_MANSON("Coffin-Manson"),
    NORRIS_LANDZBERG("Norris-Landzberg"),
    FACTOR("A typed factor");

    /** A constant of a model, which is zero or more. */
    public enum Constant {
        ACTIVATION_ENERGY("activationEnergyEv", "activation energy", " eV", 10),
        EXPONENT("exponent", "exponent", "", 100),
        FREQUENCY_EXPONENT("frequencyExponent", "frequency exponent", "", 100),
        TEMPERATURE_CONSTANT("temperatureConstant", "temperature constant", " K", 100_000);

        private final String field;
        private final String words;
        private final String suffix;
        private final int most;

        Constant(String field, String words, String suffix, int most) {
            this.field = field;
            this.words = words;
            this.suffix = suffix;
            this.most = most;
        }

        public String field() {
            return field;
        }

        public String words() {
            return words;
        }

        public @Nullable BigDecimal of(Acceleration acceleration) {
            return switch (this) {
                case ACTIVATION_ENERGY -> acceleration.activationEnergyEv();
                case EXPONENT -> acceleration.exponent();
                case FREQUENCY_EXPONENT -> acceleration.frequencyExponent();
                case TEMPERATURE_CONSTANT -> acceleration.temperatureConstant();
            };
        }

        BigDecimal checked(@Nullable BigDecimal given) {
            double value = Texts.present(field, given).doubleValue();
            if (value < 0 || value > most) {
                throw Refusal.invalid(field, "This must be from 0 to " + Words.figure(most) + suffix + ".");
            }
            return Acceleration.decimal(value);
        }

        String text(BigDecimal value) {
            return words + " " + Hours.plain(value).toPlainString() + suffix;
        }
    }

    private final String title;

    AccelerationModel(String title) {
        this.title = title;
    }

    public String title() {
        return title;
    }

    public List<Stress.Part> stresses() {
        return switch (this) {
            case ARRHENIUS -> List.of(Stress.Part.CELSIUS);
            case PECK -> List.of(Stress.Part.CELSIUS, Stress.Part.HUMIDITY);
            case INVERSE_POWER -> List.of(Stress.Part.LEVEL);
            case COFFIN_MANSON -> List.of(Stress.Part.SWING);
            case NORRIS_LANDZBERG -> List.of(Stress.Part.CELSIUS, Stress.Part.SWING, Stress.Part.CYCLES_PER_DAY);
            case FACTOR -> List.of();
        };
    }

    public List<Constant> constants() {
        return switch (this) {
            case ARRHENIUS -> List.of(Constant.ACTIVATION_ENERGY);
            case PECK -> List.of(Constant.ACTIVATION_ENERGY, Constant.EXPONENT);
            case INVERSE_POWER, COFFIN_MANSON -> List.of(Constant.EXPONENT);
            case NORRIS_LANDZBERG ->
                List.of(Constant.EXPONENT, Constant.FREQUENCY_EXPONENT, Constant.TEMPERATURE_CONSTANT);
            case FACTOR -> List.of();
        };
    }

    /** Whether its factor is one of cycles, and so would be wrong for hours. */
    public boolean countsCycles() {
        return this == COFFIN_MANSON || this == NORRIS_LANDZBERG;
    }

    /** The word used in the API and in the log. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
