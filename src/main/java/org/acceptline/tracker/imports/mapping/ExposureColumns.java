package org.acceptline.tracker.imports.mapping;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.acceptline.core.acceleration.Acceleration;
import org.acceptline.core.input.Problem;
import org.acceptline.tracker.imports.profile.Field;
import org.acceptline.tracker.imports.profile.Header;
import org.acceptline.tracker.imports.profile.ImportOptions;
import org.acceptline.tracker.imports.profile.UsageWords;
import org.acceptline.tracker.imports.profile.Values;
import org.acceptline.tracker.imports.profile.Vocabulary;
import org.jspecify.annotations.Nullable;

/** The columns of usage and of stress: which are plainly a stress, and what to ask about those that no field reads. */
public final class ExposureColumns {
    private ExposureColumns() {}

    /** The stress that a header names beyond doubt, as "Chamber temp (°F)" does and "Room temperature" does not. */
    static @Nullable Field stressNamedBy(Header header) {
        String plain = Vocabulary.plain(header.written());
        String name = Vocabulary.without(plain, "stress filler").replaceAll(" +", " ");
        // With no degree sign, "C" may be a unit.
        return header.written().length() < 2 && !header.written().matches("[℃℉]")
                ? null
                : Field.STRESSES.stream()
                        .filter(field ->
                                Vocabulary.is(plain, field.toString()) || Vocabulary.is(name, field.toString()))
                        .findFirst()
                        .orElse(null);
    }

    static void claimStresses(Columns columns, List<Field> fields) {
        for (Field field : Field.STRESSES.stream().filter(fields::contains).toList()) {
            List<Integer> named = columns.open().stream()
                    .filter(column -> stressNamedBy(columns.survey().header(column)) == field)
                    .toList();
            if (named.size() > 1 && isOfModel(columns, field)) {
                throw columns.ask(field, "More than one column could give a run its stress.");
            }
            if (!named.isEmpty()) {
                columns.use(named.get(0), field);
            }
        }
    }

    public static boolean isOfModel(Columns columns, Field field) {
        Acceleration model = columns.survey().acceleration();
        return model != null
                && model.kind().stresses().stream()
                        .anyMatch(part -> part.field().equals(field.toString()));
    }

    /** Whether a column follows from the others, as a factor or an equivalent amount does. */
    static boolean isDerived(Columns columns, Header header) {
        return !columns.measure().isPlain()
                && Vocabulary.mentions(header.plain(), "derived")
                && (columns.hasAmount()
                        || columns.has(Field.METER)
                        || columns.measure().isTrials());
    }

    /** Null unless a column that no field reads could be the usage or a stress. */
    static @Nullable Problem about(Columns columns, int column, ImportOptions options) {
        Header header = columns.survey().header(column);
        Values values = columns.survey().values(column);
        String plain = Vocabulary.plain(header.written());
        Field[] stresses = Field.STRESSES.stream()
                .filter(field -> columns.possible().contains(field)
                        && isOfModel(columns, field)
                        && options.text(field.option()) == null)
                .filter(field -> !columns.has(field) || !columns.isSettled(columns.index(field)))
                .filter(field -> Vocabulary.mentions(plain, "of " + field, "of stress")
                        || (field == Field.CELSIUS && values.areTemperatures()))
                .toArray(Field[]::new);
        if (stresses.length > 0 && !values.isEmpty() && !values.areDates() && !values.areSentences()) {
            return columns.askAbout(column, "may be the stress that a run had.", stresses);
        }
        boolean repeats = columns.hasAmount()
                ? header.is("meter", "meterStart", "meterEnd", "running total", "total", "age")
                : columns.has(Field.METER) && header.is("amount", "operating");
        boolean chosen = columns.layout().listsEvents()
                ? options.text(ImportOptions.LAYOUT) != null
                : Stream.of(Field.USAGE, Field.METER).anyMatch(field -> options.text(field.option()) != null);
        return header.usage()
                        && !values.areText()
                        && !values.sayNothing()
                        && !repeats
                        && !chosen
                        && !isDerived(columns, header)
                        && !header.mentions("of failure")
                ? columns.askAbout(
                        column,
                        "may be the " + columns.measure().word() + " to count.",
                        Field.USAGE,
                        Field.METER,
                        Field.UNIT_HOURS)
                : null;
    }

    /** A unit's serial does not say what its column counts. One answer serves for all such columns. */
    static @Nullable Problem aboutUnitColumns(Columns columns) {
        List<Integer> all = columns.measure().isUsage() ? columns.all(Field.UNIT_HOURS) : List.of();
        boolean answered = all.stream().anyMatch(columns::isSettled);
        return all.stream()
                .filter(column -> !columns.isSettled(column)
                        && !columns.survey().header(column).usage())
                .filter(column -> !answered || isOtherMeasure(columns.survey().header(column)))
                .findFirst()
                .map(column -> columns.askAbout(
                        column,
                        "does not say that it is in " + columns.measure().word() + ".",
                        Field.UNIT_HOURS))
                .orElse(null);
    }

    private static boolean isOtherMeasure(Header header) {
        return !header.usage()
                && (header.mentions("hours", "minutes", "seconds") || UsageWords.speaksOfSome(header.plain()));
    }

    /** Tells of usage that is read against its header's word, and of a counter that places nothing. */
    public static void doubt(Columns columns, Consumer<String> doubts) {
        columns.survey().columns().forEach(column -> {
            Header header = columns.survey().header(column);
            if (columns.isUsage(columns.useOf(column)) && isOtherMeasure(header)) {
                doubts.accept("The column " + header.quoted() + " is read as "
                        + columns.measure().word() + ", as was chosen, and nothing is converted.");
            } else if (columns.useOf(column) == null
                    && !columns.isSettled(column)
                    && header.usage()
                    && header.is("meter")
                    && columns.layout().hasDates()
                    && columns.showsFailures()
                    && !columns.survey().values(column).isEmpty()) {
                doubts.accept("Failures are placed by their rows and times, not by " + header.quoted()
                        + ". The meter layout places them by a counter.");
            }
        });
    }
}
