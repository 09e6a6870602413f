package org.acceptline.tracker.imports.cells;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.acceptline.core.acceleration.Acceleration;
import org.acceptline.core.acceleration.Stress;
import org.acceptline.core.input.Problem;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.text.Words;
import org.acceptline.tracker.imports.mapping.Column;
import org.acceptline.tracker.imports.profile.Field;
import org.acceptline.tracker.imports.profile.ImportOptions;
import org.acceptline.tracker.imports.profile.Meaning;
import org.acceptline.tracker.imports.profile.TwoWayQuestion;
import org.acceptline.tracker.imports.profile.Vocabulary;
import org.jspecify.annotations.Nullable;

/** Reads a row's own stress. What it leaves empty is the test's. */
public final class Stresses {
    public enum Degrees {
        CELSIUS,
        FAHRENHEIT,
        KELVIN;

        private static final BigDecimal NINE_FIFTHS = new BigDecimal("1.8");

        static Optional<Degrees> namedIn(String plain) {
            return Arrays.stream(values())
                    .filter(one -> Vocabulary.mentions(plain, "in " + one))
                    .findFirst();
        }

        /** A swing is a difference, so it has no zero to move. */
        BigDecimal toCelsius(BigDecimal value, boolean swing) {
            return switch (this) {
                case CELSIUS -> value;
                case KELVIN -> swing ? value : value.subtract(new BigDecimal("273.15"));
                case FAHRENHEIT ->
                    value.subtract(BigDecimal.valueOf(swing ? 0 : 32)).divide(NINE_FIFTHS, MathContext.DECIMAL64);
            };
        }

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private static final Pattern SUFFIX = Pattern.compile("(?<=\\d)\\h*([\\p{L}%°℃℉/][\\p{L}%°./\\h]*)$");
    private static final Map<Meaning, Optional<BigDecimal>> USUAL = Map.of(Meaning.USUAL, Optional.empty());

    private final Cells cells;
    private final Quantities quantities;

    private final boolean any;
    private final Map<Field, Optional<Degrees>> headed = new EnumMap<>(Field.class);
    private final Set<Field> refused = EnumSet.noneOf(Field.class);
    private @Nullable String levelUnit;

    public Stresses(Cells cells, Quantities quantities) {
        this.cells = cells;
        this.quantities = quantities;

        any = Field.STRESSES.stream().anyMatch(cells::has);
    }

    public boolean areGiven() {
        return any;
    }

    public Stress ofRow() {
        return any ? Stress.of(part -> read(Field.valueOf(part.name()), part)) : Stress.NONE;
    }

    private @Nullable BigDecimal read(Field field, Stress.Part part) {
        if (Meaning.isBlank(cells.cell(field))) {
            return null;
        }
        Column column = cells.of(field);
        if (!cells.columns().isOfModel(field)) {
            if (refused.add(field)) {
                String why = "This test's acceleration model takes no " + part.words() + ".";
                cells.report().error(cells.rowNumber(), column.name(), why);
                cells.report().ask(cells.columns().askAbout(column, "is a stress that the model lacks."));
            }
            return null;
        }
        Optional<BigDecimal> value = cells.read(column, USUAL, text -> Optional.of(parse(field, part, text)));
        return value == null ? null : value.orElse(null);
    }

    private BigDecimal parse(Field field, Stress.Part part, String text) {
        Matcher suffix = SUFFIX.matcher(text);
        boolean suffixed = text.length() <= Texts.NAME && suffix.find();
        String unit = suffixed ? suffix.group(1).replace('º', '°') : "";
        String plain = cells.plain(unit);
        BigDecimal figure = quantities.number(cells.of(field), suffixed ? text.substring(0, suffix.start()) : text);
        boolean fits = plain.isEmpty()
                ? !unit.contains("%") || field == Field.HUMIDITY || field == Field.LEVEL
                : switch (field) {
                    case CELSIUS, SWING -> Degrees.namedIn(plain).isPresent() || plain.matches("deg(rees)?");
                    case HUMIDITY -> plain.matches("r ?[hf]|hr|percent");
                    case CYCLES_PER_DAY -> plain.matches("(cycles )?(a |per )?d(ay)?|cpd");
                    default -> true;
                };
        if (!fits) {
            throw Refusal.invalid("", Texts.quote(text) + " is not a figure of " + part.words() + ".");
        }
        return switch (field) {
            case CELSIUS, SWING ->
                Degrees.namedIn(plain)
                        .orElseGet(() -> degreesOf(field, part, figure))
                        .toCelsius(figure, field == Field.SWING);
            case HUMIDITY -> !suffixed && isFraction(figure, text) ? figure.movePointRight(2) : figure;
            case LEVEL -> inOneUnit(figure, unit);
            default -> figure;
        };
    }

    private boolean isFraction(BigDecimal humidity, String text) {
        return humidity.signum() > 0
                && humidity.compareTo(BigDecimal.ONE) <= 0
                && TwoWayQuestion.HUMIDITY.is("fraction", cells.options(), () -> "What is a humidity of " + text + "?");
    }

    /** A level is in any unit, so long as it is always the same. */
    private BigDecimal inOneUnit(BigDecimal figure, String unit) {
        if (levelUnit != null && !unit.isEmpty() && !unit.equalsIgnoreCase(levelUnit)) {
            throw Refusal.invalid(
                    "",
                    "This is in " + Texts.quote(unit) + ", and an earlier row in " + Texts.quote(levelUnit)
                            + ". Give all in the unit of the test's own level.");
        }
        levelUnit = unit.isEmpty() ? levelUnit : unit;
        return figure;
    }

    /** With no unit named, a figure is in °C if that puts it nearest to the test's own, and is otherwise asked about. */
    private Degrees degreesOf(Field field, Stress.Part part, BigDecimal figure) {
        Degrees said = cells.options().choice(ImportOptions.TEMPERATURE_UNIT, Degrees.class);
        Optional<Degrees> named =
                said != null ? Optional.of(said) : headed.computeIfAbsent(field, this::degreesInHeader);
        if (named.isPresent()) {
            return named.get();
        }
        Acceleration model = requireNonNull(cells.columns().survey().test().acceleration());
        BigDecimal usual = requireNonNull(part.of(requireNonNull(model.test())));
        Function<Degrees, BigDecimal> distance = one ->
                one.toCelsius(figure, field == Field.SWING).subtract(usual).abs();
        List<String> titles = cells.columns().table().titles();
        String header = cells.of(field).quoted();
        if (Collections.min(List.of(Degrees.values()), comparing(distance)) != Degrees.CELSIUS
                || titles.stream().anyMatch(title -> title.matches("(?i).*([°º] ?F|℉|fahrenheit|kelvin).*"))) {
            throw Refusal.ambiguous(
                    ImportOptions.TEMPERATURE_UNIT,
                    "Which scale is " + header + " in?",
                    Arrays.stream(Degrees.values())
                            .map(one -> new Problem.Choice(Words.capitalised(one.toString()), one.toString()))
                            .toList());
        }
        cells.report().doubt("The column " + header + " names no scale, so it is read as °C.");
        return Degrees.CELSIUS;
    }

    /** The product's own header for a swing names none, and is in K. */
    private Optional<Degrees> degreesInHeader(Field field) {
        String written = cells.of(field).header().written();
        return Degrees.namedIn(
                written.equals(Field.SWING.toString()) ? "k" : Vocabulary.plain(written.replace('º', '°')));
    }
}
