package org.acceptline.analysis.prediction.bill;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads lists of designators, such as "R1, R2 R5-R8". */
public final class Designators {
    private static final Pattern ONE = Pattern.compile("([A-Za-z_]{1,5})(\\d{1,6})[A-Za-z]?(?:_\\w{1,12})?");
    private static final Pattern RANGE = Pattern.compile("([A-Za-z_]{1,5})(\\d{1,6})-\\1?(\\d{1,6})");

    private static final Pattern RANGE_MARK = Pattern.compile(" ?([-–~～]|\\.\\.+) ?| (to|thru|through) ");
    /** U1A and U1B are two gates of one chip. */
    private static final Pattern SECTION = Pattern.compile("((?:U|IC)\\d{1,6})[A-H]");

    private static final int MOST_SPELT_OUT = 200;

    private Designators() {}

    /** The letters of the first designator, in capitals; empty if the text starts with none. */
    public static String prefix(@Nullable String text) {
        Matcher first = ONE.matcher(requireNonNullElse(text, ""));
        return first.lookingAt() ? first.group(1).toUpperCase(Locale.ROOT) : "";
    }

    /** How many parts the text names; 0 if it is not such a list. */
    static long count(String text) {
        long count = 0;
        for (String word : words(text)) {
            Matcher range = RANGE.matcher(word);
            if (range.matches() && Long.parseLong(range.group(3)) > Long.parseLong(range.group(2))) {
                count += Long.parseLong(range.group(3)) - Long.parseLong(range.group(2)) + 1;
            } else if (ONE.matcher(word).matches()) {
                count++;
            } else if (!word.isEmpty()) {
                return 0;
            }
        }
        return count;
    }

    /** With its ranges spelt out; none if it is not such a list, or a very long one. */
    static Stream<String> each(@Nullable String text) {
        long count = text == null ? 0 : count(text);
        if (text == null || count == 0 || count > MOST_SPELT_OUT) {
            return Stream.empty();
        }
        return words(text).stream().filter(word -> !word.isEmpty()).flatMap(word -> {
            Matcher range = RANGE.matcher(word);
            return range.matches()
                    ? IntStream.rangeClosed(Integer.parseInt(range.group(2)), Integer.parseInt(range.group(3)))
                            .mapToObj(number -> range.group(1) + number)
                    : Stream.of(word);
        });
    }

    /** Each designator or range, with the sections of a chip as one. */
    static List<String> words(String text) {
        Set<String> chips = new HashSet<>();
        List<String> words = new ArrayList<>();
        for (String word : RANGE_MARK.matcher(text).replaceAll("-").split("[,;\\s]+", -1)) {
            Matcher section = SECTION.matcher(word);
            if (!section.matches() || chips.add(section.group(1))) {
                words.add(word);
            }
        }
        return words;
    }
}
