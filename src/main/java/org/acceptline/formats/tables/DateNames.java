package org.acceptline.formats.tables;

import static java.util.stream.Collectors.toSet;

import java.text.Normalizer;
import java.time.DayOfWeek;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The names of months and weekdays, from the JDK's locale data. */
final class DateNames {
    private static final List<Locale> LANGUAGES =
            List.of(Locale.ENGLISH, Locale.GERMAN, Locale.FRENCH, Locale.forLanguageTag("es"), Locale.ITALIAN);
    private static final List<TextStyle> STYLES = List.of(TextStyle.FULL, TextStyle.SHORT, TextStyle.SHORT_STANDALONE);
    private static final int SHORTEST = 3;
    private static final Map<String, Set<Month>> MONTHS = months();
    private static final Set<String> WEEKDAYS = Stream.concat(
                    Stream.of("weds"),
                    Arrays.stream(DayOfWeek.values())
                            .flatMap(day -> namesOf(day::getDisplayName))
                            .flatMap(name -> Stream.concat(Stream.of(name), beginningsOf(name))))
            .collect(toSet());

    private DateNames() {}

    /** The month that a name, or its beginning, can only be. */
    static Optional<Month> month(String name) {
        Set<Month> months = MONTHS.getOrDefault(plain(name), Set.of());
        return months.size() == 1 ? months.stream().findFirst() : Optional.empty();
    }

    static boolean isWeekday(String name) {
        return WEEKDAYS.contains(plain(name));
    }

    private static Map<String, Set<Month>> months() {
        // German Excel writes Mrz, and keyboards with no umlauts Maerz.
        Map<String, Set<Month>> months =
                new HashMap<>(Map.of("mrz", Set.of(Month.MARCH), "maerz", Set.of(Month.MARCH)));
        for (Month month : Month.values()) {
            namesOf(month::getDisplayName)
                    .flatMap(DateNames::beginningsOf)
                    .forEach(name -> months.computeIfAbsent(name, none -> EnumSet.noneOf(Month.class))
                            .add(month));
        }
        return months;
    }

    private static Stream<String> namesOf(BiFunction<TextStyle, Locale, String> names) {
        return LANGUAGES.stream()
                .flatMap(language -> STYLES.stream().map(style -> plain(names.apply(style, language))));
    }

    private static Stream<String> beginningsOf(String name) {
        return IntStream.rangeClosed(SHORTEST, name.length()).mapToObj(length -> name.substring(0, length));
    }

    private static String plain(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFD)
                .replaceAll("[\\p{M}.]", "")
                .toLowerCase(Locale.ROOT);
    }
}
