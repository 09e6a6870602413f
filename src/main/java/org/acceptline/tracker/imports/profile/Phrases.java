package org.acceptline.tracker.imports.profile;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Understands a header that is on no list by the words that it is made of, as "Powered hours" and "Failures in interval" are. */
public final class Phrases {
    private static final String[] TIME = {"hours", "minutes", "days"};
    private static final String[] AMOUNTS = {
        "operating", "running total", "total", "age", "interval", "amount", "life", "meter", "meterEnd"
    };

    private Phrases() {}

    /** A phrase counts only where it is the one header that could name its field. */
    public static List<Header> understood(List<Header> headers) {
        return withOne(withOne(headers, Phrases::asAmount, AMOUNTS), Phrases::asFailures, "failures", "failureTotal");
    }

    private static List<Header> withOne(
            List<Header> headers, Function<Header, @Nullable String> essence, String... listed) {
        List<Header> phrases = headers.stream()
                .filter(header -> !header.usage() && !Header.isKnown(header.text()) && essence.apply(header) != null)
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
        if (header.mentions("of a meter") && isOnly(rest, "of a meter", "of running", "meter")) {
            return "meter";
        } else if (rest.equals(header.plain())) {
            return null;
        } else if (isOnly(rest, "of running")) {
            return header.mentions("of running") ? "operating hours" : null;
        } else if (isOnly(rest, "of running", "of a sum")) {
            return "total hours";
        } else if (isOnly(rest, "of running", "of accumulating")) {
            // What was accumulated "in week" is that week's own.
            return rest.matches(".*\\b(in|this|per) (day|week|month|shift)") ? "operating hours" : "cumulative hours";
        }
        return header.mentions("of a gap")
                        && header.mentions("failures")
                        && isOnly(rest, "of running", "of a gap", "failures")
                ? "time between failures"
                : null;
    }

    private static @Nullable String asFailures(Header header) {
        return header.mentions("several failures") && isOnly(header.plain(), "several failures", "of counting")
                ? "failures"
                : null;
    }

    private static boolean isOnly(String plain, String... groups) {
        return Vocabulary.without(Vocabulary.without(plain, groups), "phrase filler")
                .isEmpty();
    }
}
