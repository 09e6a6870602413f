package org.acceptline.tracker.imports.profile;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.acceptline.core.input.Problem;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.text.Hours;

/** The unit of a file's operating times. */
public enum TimeScale {
    HOURS(Hours.MILLIS),
    MINUTES(60_000),
    SECONDS(1000),
    MILLISECONDS(1),
    DAYS(24 * Hours.MILLIS),
    WEEKS(7 * 24 * Hours.MILLIS),
    KILOHOURS(1000 * Hours.MILLIS);

    private static final List<TimeScale> LONGEST_WORDS_FIRST =
            List.of(KILOHOURS, HOURS, MINUTES, MILLISECONDS, SECONDS, DAYS, WEEKS);
    private static final Pattern BRACKETS = Pattern.compile("[(\\[（]([^)\\]）]*)");
    private static final Pattern PER_PERIOD = Pattern.compile("(?i)(/|\\b(per|pro|par|por|al|this|each)\\b).*");

    /** As in "Day shift", where it is no unit. */
    private static final String A_PERIOD = "(?i)\\b(day|week|second(?= ))\\b";

    private final long millis;

    TimeScale(long millis) {
        this.millis = millis;
    }

    public BigDecimal toHours(BigDecimal amount) {
        return this == HOURS
                ? amount
                : amount.multiply(BigDecimal.valueOf(millis))
                        .divide(BigDecimal.valueOf(Hours.MILLIS), MathContext.DECIMAL128);
    }

    public boolean isFinerThanHours() {
        return millis < Hours.MILLIS;
    }

    /** In milliseconds, for a figure with this many decimal places. */
    public long halfOfLastPlace(int places) {
        return (long) Math.ceil(millis / 2.0 / Math.pow(10, places));
    }

    /** The unit that a cell or its suffix names, if it names one. */
    public static Optional<TimeScale> namedIn(String text) {
        // The French d' is no day.
        String words = Vocabulary.plain(text.replaceAll("(?i)\\bd['’]", ""));
        // 時間 is both "hours" and "time", so it counts only by itself.
        return words.equals("時間")
                ? Optional.of(HOURS)
                : words.equals("日")
                        ? Optional.of(DAYS)
                        : LONGEST_WORDS_FIRST.stream()
                                .filter(scale -> Vocabulary.mentions(words, scale.toString()))
                                .findFirst();
    }

    /** The unit of a column's times: what its header names, or else hours. A header that leaves doubt is asked about. */
    public static TimeScale of(Header header, List<String> titles) {
        Matcher brackets = BRACKETS.matcher(header.written());
        String inside = brackets.find() ? PER_PERIOD.matcher(brackets.group(1)).replaceFirst("") : "";
        Optional<TimeScale> outer = namedIn(PER_PERIOD
                .matcher(header.written().replaceAll("[(\\[（].*", ""))
                .replaceFirst("")
                .replaceAll(A_PERIOD, ""));
        if (inside.contains(":")) {
            return partsOf(header).stream().findFirst().orElse(HOURS);
        }
        Optional<TimeScale> inner = namedIn(inside);
        if (inner.equals(Optional.of(KILOHOURS))) {
            return KILOHOURS;
        }
        boolean periodOfHours = outer.isPresent() && Vocabulary.plain(inside).matches("day|week|month");
        if (periodOfHours) {
            return outer.get();
        }
        if (Vocabulary.mentions(Vocabulary.plain(inside), "not a time")
                || inside.contains("%")
                || (outer.isEmpty()
                        && inner.isEmpty()
                        && Vocabulary.mentions(header.plain().replaceAll("\\d+", ""), "not a time"))
                || (inner.isPresent() && outer.isPresent() && !inner.equals(outer))) {
            throw ask("Which unit of time is " + header.quoted() + " in?");
        }
        return inner.or(() -> outer).orElseGet(() -> ofTitles(titles));
    }

    /** What each part of a clock counts, where a header says so, as "(dd:hh:mm)" does. Otherwise empty. */
    public static List<TimeScale> partsOf(Header header) {
        Matcher brackets = BRACKETS.matcher(header.written());
        List<Optional<TimeScale>> parts = !brackets.find() || !brackets.group(1).contains(":")
                ? List.of()
                : Arrays.stream(brackets.group(1).split(":", -1))
                        .map(TimeScale::ofPart)
                        .toList();
        return parts.stream().allMatch(Optional::isPresent)
                ? parts.stream().map(Optional::orElseThrow).toList()
                : List.of();
    }

    /** Beside other parts of a time, "m" can only be minutes. */
    static Optional<TimeScale> ofPart(String word) {
        String single = word.strip().replaceFirst("(?i)^([dhms])\\1+$", "$1");
        return single.equalsIgnoreCase("m") ? Optional.of(MINUTES) : namedIn(single);
    }

    boolean isFinerThan(TimeScale other) {
        return millis < other.millis;
    }

    private static TimeScale ofTitles(List<String> titles) {
        for (String title : titles) {
            Matcher said =
                    Pattern.compile("\\b(?:in|en) (\\p{L}{3,})").matcher(Vocabulary.plain(title.replace("(", " in ")));
            if (said.find()
                    && namedIn(said.group(1)).filter(scale -> scale != HOURS).isPresent()) {
                throw ask("Above the table it says " + Texts.quote(title) + ". Which unit are its times in?");
            }
        }
        return HOURS;
    }

    private static Refusal ask(String question) {
        return Refusal.ambiguous(
                ImportOptions.TIME_UNIT,
                question,
                Arrays.stream(values())
                        .map(scale -> new Problem.Choice(scale.toString(), scale.toString()))
                        .toList());
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
