package org.acceptline.tracker.imports;

import static java.util.stream.Collectors.toSet;

import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.acceptline.core.input.Numbers;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.tables.DateTexts;
import org.acceptline.core.tables.NumberTexts;
import org.acceptline.core.tables.TableFile;
import org.jspecify.annotations.Nullable;

/** What a user has said about how to read a file, by the names of the API's query. Whatever is not said is found out. */
public record ImportOptions(SortedMap<String, String> values) {
    static final String LAYOUT = "layout";
    static final String TIME_UNIT = "timeUnit";
    static final String UNIT = "unit";
    static final String ENDS_AT = "endsAt";
    static final String MAPPING = "mapping";
    static final String CONFLICTS = "conflicts";
    static final String CLOCK_CHANGE = "clockChange";
    static final String WORD = "word.";
    static final String NO_COLUMN = "(none)";

    /** The options that hold for every file of a kind, and so can be saved. */
    private static final Set<String> LASTING = Stream.concat(
                    Stream.of(LAYOUT, TIME_UNIT, DateTexts.OPTION, NumberTexts.OPTION, "encoding"),
                    Arrays.stream(Field.values()).map(Field::option))
            .collect(toSet());

    private static final Set<String> PASSING =
            Set.of("sheet", "headerRow", UNIT, ENDS_AT, MAPPING, CONFLICTS, CLOCK_CHANGE);

    /** From a request's values, less those that are {@code notOptions}. Any other unknown name is refused. */
    static ImportOptions of(Map<String, String> given, String... notOptions) {
        SortedMap<String, String> values = new TreeMap<>();
        given.forEach((name, value) -> {
            if (Arrays.asList(notOptions).contains(name)) {
                return;
            }
            if (!isLasting(name) && !PASSING.contains(name) && !name.startsWith(CLOCK_CHANGE + ".")) {
                throw Refusal.invalid(name, "An import has no such option.");
            }
            String text = Texts.optionalParagraph(name, value);
            if (text != null) {
                values.put(name, text);
            }
        });
        return new ImportOptions(values);
    }

    private static boolean isLasting(String name) {
        return LASTING.contains(name) || name.startsWith(WORD);
    }

    /** These options, with those of a saved mapping where they are silent. */
    ImportOptions over(ImportOptions saved) {
        SortedMap<String, String> both = new TreeMap<>(saved.values);
        both.putAll(values);
        return new ImportOptions(both);
    }

    ImportOptions lasting() {
        SortedMap<String, String> kept = new TreeMap<>(values);
        kept.keySet().removeIf(name -> !isLasting(name));
        return new ImportOptions(kept);
    }

    @Nullable
    String text(String name) {
        return values.get(name);
    }

    <E extends Enum<E>> @Nullable E choice(String name, Class<E> type) {
        return text(name) == null ? null : Texts.oneOf(name, text(name), type);
    }

    /** Whether rows that differ from the log are to be left out, and not refused. */
    boolean skipsConflicts() {
        String said = text(CONFLICTS);
        if (said != null && !said.equals("skip")) {
            throw Refusal.invalid(CONFLICTS, "This can only be skip.");
        }
        return said != null;
    }

    TableFile.Hints hints() {
        String headerRow = text("headerRow");
        return new TableFile.Hints(
                text("sheet"), text("encoding"), headerRow == null ? null : Numbers.whole("headerRow", headerRow));
    }
}
