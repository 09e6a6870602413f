package org.acceptline.tracker.imports.profile;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Understands a header that is on no list by the words that it is made of, as "Powered hours" and "Failures in interval" are. */
public final class Phrases {
    private static final String[] TIME = {"hours", "minutes", "days"};
    private static final String[] AMOUNTS = {
        "operating", "running total", "total", "age", "interval", "amount", "life", "meter", "meterEnd"
    };

    /** Any of these takes back what "operating hours" or "failures" would say by itself. */
    private static final String[] OTHER_TIME = {
        "not as it happened",
        "of other time",
        "of idleness",
        "of repair",
        "of failure",
        "of a meter",
        "of a start",
        "of an end",
        "of accumulating"
    };

    private static final String[] OTHER_FAILURES = {
        "not as it happened", "not counted", "of other time", "of accumulating", "of time", "of a gap"
    };

    private Phrases() {}

    /** A phrase counts only where it is the one header that could name its field. */
    public static List<Header> understood(List<Header> headers, Predicate<Header> mayBeAmount) {
        List<Header> timed = withOne(headers, Phrases::asAmount, mayBeAmount, AMOUNTS);
        return withOne(timed, Phrases::asFailures, any -> true, "failures", "failureTotal");
    }

    /** Whether it speaks of a time, and no word says that this is another than a row's own running. */
    public static boolean mayBeRunning(Header header) {
        return header.mentions("of time")
                && !header.mentions(
                        "not as it happened",
                        "of other time",
                        "of idleness",
                        "of repair",
                        "of a start",
                        "of an end",
                        "of a gap")
                // As a meter read when a part went on.
                && !header.plain().matches(".* (on|in|out)")
                && !namesAUnit(header.plain().replaceAll("\\b(h+|mm)\\b", ""));
    }

    private static List<Header> withOne(
            List<Header> headers,
            Function<Header, @Nullable String> essence,
            Predicate<Header> cellsAllow,
            String... listed) {
        List<Header> phrases = headers.stream()
                .filter(header -> !header.usage() && !Header.isKnown(header.text()) && essence.apply(header) != null)
                .filter(cellsAllow)
                .toList();
        return phrases.size() != 1 || headers.stream().anyMatch(header -> header.is(listed))
                ? headers
                : headers.stream()
                        .map(header -> phrases.contains(header)
                                ? meaning(requireNonNull(essence.apply(header)), header)
                                : header)
                        .toList();
    }

    /** The week of "Failures this week" is no unit of time. */
    private static Header meaning(String essence, Header header) {
        return new Header(
                header.text(), header.written(), essence.equals("failures") ? essence : header.plain(), essence, false);
    }

    private static @Nullable String asAmount(Header header) {
        String rest = Vocabulary.without(Vocabulary.without(header.plain(), TIME), "any time");
        if (header.mentions("of a meter") && isOnly(rest, "of a meter", "of running", "meter", "of a sum")) {
            return "meter";
        } else if (rest.equals(header.plain())) {
            return null;
        } else if (isOnly(rest, "of running")) {
            return header.mentions("of running") ? "operating hours" : null;
        } else if (isOnly(rest, "of running", "of a sum")) {
            return "total hours";
        } else if (header.mentions("of accumulating") && isOnly(rest, "of running", "of accumulating", "one failure")) {
            // What was accumulated "in week" is that week's own.
            return rest.matches(".*\\b(today|(in|this|per) (day|week|month|shift))")
                    ? "operating hours"
                    : "cumulative hours";
        } else if (header.mentions("of a gap")) {
            return header.mentions("failures") && isOnly(rest, "of running", "of a gap", "failures")
                    ? "time between failures"
                    : null;
        }
        return header.mentions("surely running") && !header.mentions(OTHER_TIME) && !namesAUnit(rest)
                ? "operating hours"
                : null;
    }

    private static @Nullable String asFailures(Header header) {
        String plain = header.plain().replaceFirst("^no (of|de) |\\b(total|gesamt|since last \\w+)\\b", "");
        return header.mentions("several failures") && !Vocabulary.mentions(plain, OTHER_FAILURES) && !namesAUnit(plain)
                ? "failures"
                : null;
    }

    private static boolean isOnly(String plain, String... groups) {
        return Vocabulary.without(Vocabulary.without(plain, groups), "phrase filler")
                .isEmpty();
    }

    /** As the columns of a wide sheet do. A year names none. */
    private static boolean namesAUnit(String words) {
        return words.replaceAll("\\b20\\d\\d\\b", "")
                .matches(".*\\d.*|(.* )?([b-gi-mo-z]|a(?! (day|week|month)))( .*)?");
    }
}
