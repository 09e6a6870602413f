package org.acceptline.core.acceleration;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.Stream;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.text.Hours;
import org.acceptline.core.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * The conditions in use, on test or of one run. The component names are stored, and are the API's.
 *
 * @param celsius for Norris-Landzberg, the highest temperature of a cycle
 * @param humidity relative, in per cent
 * @param level a voltage or a load, in any one unit
 * @param swing the range of temperature in a cycle, in kelvin
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Stress(
        @Nullable BigDecimal celsius,
        @Nullable BigDecimal humidity,
        @Nullable BigDecimal level,
        @Nullable BigDecimal swing,
        @Nullable BigDecimal cyclesPerDay) {
    public static final Stress NONE = new Stress(null, null, null, null, null);

    static final double ZERO_CELSIUS = 273.15;

    /** One of a stress's values, with the range that it must lie in: above the least, and up to the most. */
    public enum Part {
        CELSIUS(
                "celsius",
                "temperature",
                " °C",
                -ZERO_CELSIUS,
                3000,
                "above absolute zero, −273.15 °C, and at most 3,000 °C"),
        HUMIDITY("humidity", "humidity", "% RH", 0, 100, "more than 0 and at most 100 per cent"),
        LEVEL("level", "voltage or load", "", 0, 1e12, "more than 0 and at most 1e12"),
        SWING("swing", "temperature swing", " K swing", 0, 3000, "more than 0 and at most 3,000 K"),
        CYCLES_PER_DAY("cyclesPerDay", "cycles a day", " cycles a day", 0, 1e9, "more than 0 and at most 1e9");

        private static final double FINEST = 1e-6;

        private final String field;
        private final String words;
        private final String suffix;
        private final double least;
        private final double most;
        private final String range;

        Part(String field, String words, String suffix, double least, double most, String range) {
            this.field = field;
            this.words = words;
            this.suffix = suffix;
            this.least = least;
            this.most = most;
            this.range = range;
        }

        public String field() {
            return field;
        }

        public String words() {
            return words;
        }

        /** For its field on a form. */
        public String label() {
            return Words.capitalised(words)
                    + switch (this) {
                        case CELSIUS -> ", °C";
                        case HUMIDITY -> ", %";
                        case SWING -> ", K";
                        case LEVEL, CYCLES_PER_DAY -> "";
                    };
        }

        public @Nullable BigDecimal of(Stress stress) {
            return switch (this) {
                case CELSIUS -> stress.celsius;
                case HUMIDITY -> stress.humidity;
                case LEVEL -> stress.level;
                case SWING -> stress.swing;
                case CYCLES_PER_DAY -> stress.cyclesPerDay;
            };
        }

        BigDecimal checked(@Nullable BigDecimal given) {
            double value = Texts.present(field, given).doubleValue();
            if (value < least + FINEST || value > most) {
                throw Refusal.invalid(field, "This must be " + range + ".");
            }
            return Acceleration.decimal(value);
        }

        private String text(BigDecimal value) {
            return (this == LEVEL ? "level " : "")
                    + Hours.plain(value).toPlainString().replace('-', '−')
                    + suffix;
        }
    }

    public static Stress of(Function<Part, @Nullable BigDecimal> value) {
        return new Stress(
                value.apply(Part.CELSIUS),
                value.apply(Part.HUMIDITY),
                value.apply(Part.LEVEL),
                value.apply(Part.SWING),
                value.apply(Part.CYCLES_PER_DAY));
    }

    /** This stress, with another's values where it has none. */
    Stress over(Stress other) {
        return of(part -> part.of(this) != null ? part.of(this) : part.of(other));
    }

    double value(Part part) {
        return requireNonNull(part.of(this)).doubleValue();
    }

    /** "85 °C, 85% RH". */
    public String text() {
        return Arrays.stream(Part.values())
                .flatMap(part -> Stream.ofNullable(part.of(this)).map(part::text))
                .collect(joining(", "));
    }
}
