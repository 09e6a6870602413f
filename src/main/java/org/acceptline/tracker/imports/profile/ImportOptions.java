package org.acceptline.tracker.imports.profile;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.acceptline.core.acceleration.Acceleration;
import org.acceptline.core.input.Numbers;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.formats.tables.ColumnUses;
import org.acceptline.formats.tables.DateTexts;
import org.acceptline.formats.tables.NumberTexts;
import org.acceptline.formats.tables.TableFile;
import org.jspecify.annotations.Nullable;

/**
 * What a user has said about how to read a file, by the names of the API's query. Whatever is not said is found out.
 *
 * @param insisted the options that are refused if they can have no effect. Those of a mapping or a page may be left over from another reading
 */
public record ImportOptions(SortedMap<String, String> values, Set<String> insisted) {
    public static final String LAYOUT = "layout";
    public static final String TIME_UNIT = "timeUnit";
    public static final String TIME_ZONE = "timeZone";
    public static final String UNIT = "unit";
    public static final String ENDS_AT = "endsAt";
    public static final String MAPPING = "mapping";
    public static final String CONFLICTS = "conflicts";
    public static final String CLOCK_CHANGE = "clockChange";
    public static final String ENCODING = "encoding";
    public static final String HEADER_ROW = "headerRow";
    public static final String TEMPERATURE_UNIT = "temperatureUnit";
    public static final String REPLACE = "replace";
    public static final String WORD = "word.";

    /** Beside those of fields and questions, the options that hold for every file of a kind, and so can be saved. */
    private static final Set<String> LASTING =
            Set.of(LAYOUT, TIME_UNIT, TEMPERATURE_UNIT, TIME_ZONE, DateTexts.OPTION, NumberTexts.OPTION, ENCODING);

    private static final Set<String> PASSING =
            Set.of(TableFile.SHEET, HEADER_ROW, UNIT, ENDS_AT, MAPPING, CONFLICTS, CLOCK_CHANGE, Acceleration.CONFIRM);

    /** From a request's values, less those that are {@code notOptions}. Any other unknown name is refused. */
    public static ImportOptions of(Map<String, String> given, String... notOptions) {
        SortedMap<String, String> values = new TreeMap<>();
        given.forEach((name, value) -> {
            if (Arrays.asList(notOptions).contains(name)) {
                return;
            }
            if (!isLasting(name)
                    && !PASSING.contains(name)
                    && !name.startsWith(CLOCK_CHANGE + ".")
                    && TwoWayQuestion.named(name).isEmpty()) {
                throw Refusal.invalid(name, "An import has no such option.");
            }
            String text = Texts.optionalParagraph(name, value);
            if (text != null) {
                values.put(name, text);
            }
        });
        return new ImportOptions(values, Set.of());
    }

    private static boolean isLasting(String name) {
        return LASTING.contains(name)
                || name.startsWith(WORD)
                || name.startsWith(ColumnUses.USE)
                || Arrays.stream(Field.values())
                        .anyMatch(field -> field.option().equals(name))
                || TwoWayQuestion.named(name).filter(TwoWayQuestion::isLasting).isPresent();
    }

    public ImportOptions insistent() {
        return new ImportOptions(values, values.keySet());
    }

    /** These options, with those of a saved mapping where they are silent. */
    public ImportOptions over(ImportOptions saved) {
        SortedMap<String, String> both = new TreeMap<>(saved.values);
        both.putAll(values);
        return new ImportOptions(both, insisted);
    }

    public ImportOptions without(Predicate<String> unwanted) {
        SortedMap<String, String> kept = new TreeMap<>(values);
        kept.keySet().removeIf(unwanted);
        return new ImportOptions(kept, insisted);
    }

    /** A column that was chosen as the hours, and then said to be a meter's, is the meter. */
    public ImportOptions withHoursAsMeter() {
        if (choice(LAYOUT, Layout.class) != Layout.METER
                || values.containsKey(Field.METER.option())
                || !values.containsKey(Field.HOURS.option())) {
            return this;
        }
        return without(Field.HOURS.option()::equals)
                .answering(Field.METER.option(), requireNonNull(text(Field.HOURS.option())));
    }

    public ImportOptions lasting() {
        return without(name -> !isLasting(name));
    }

    public @Nullable String text(String name) {
        return values.get(name);
    }

    public <E extends Enum<E>> @Nullable E choice(String name, Class<E> type) {
        return text(name) == null ? null : Texts.oneOf(name, text(name), type);
    }

    /** Whether rows that differ from the log are to be left out, and not refused. */
    public boolean skipsConflicts() {
        String said = text(CONFLICTS);
        if (said != null && !said.equals("skip")) {
            throw Refusal.invalid(CONFLICTS, "This can only be skip.");
        }
        return said != null;
    }

    /** Whether the file's unusual acceleration factors are said to be meant. */
    public boolean confirmsFactor() {
        String said = text(Acceleration.CONFIRM);
        if (said != null && !said.equals("true") && !said.equals("false")) {
            throw Refusal.invalid(Acceleration.CONFIRM, "This can only be true or false.");
        }
        return "true".equals(said);
    }

    /** Whether the file is said to add to all that is logged, however like it. */
    public boolean addsMore() {
        return "more".equals(TwoWayQuestion.AGAIN.answerIn(this));
    }

    public TableFile.Hints hints() {
        String headerRow = text(HEADER_ROW);
        return new TableFile.Hints(
                text(TableFile.SHEET), text(ENCODING), headerRow == null ? null : Numbers.whole(HEADER_ROW, headerRow));
    }

    /** Whether the file is said to be a new version of one that was imported, to be taken in its place. */
    public boolean replaces() {
        return REPLACE.equals(text(TwoWayQuestion.AGAIN.option()));
    }

    /** Whether the file is said to repeat the log, so that only what is new is taken from it. */
    public boolean addsOnlyWhatIsNew() {
        return "same".equals(text(TwoWayQuestion.AGAIN.option()));
    }

    /** These options, and an answer that has to have an effect. */
    public ImportOptions answering(String name, String value) {
        SortedMap<String, String> more = new TreeMap<>(values);
        more.put(name, value);
        return new ImportOptions(
                more, Stream.concat(insisted.stream(), Stream.of(name)).collect(toSet()));
    }
}
