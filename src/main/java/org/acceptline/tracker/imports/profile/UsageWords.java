package org.acceptline.tracker.imports.profile;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.acceptline.core.measure.Measure;
import org.acceptline.formats.tables.TableFile;
import org.jspecify.annotations.Nullable;

/**
 * The words for a test's usage. A header that has them is given the essence of the same header in hours, so that "Cycles
 * between failures" finds its layout as "Hours between failures" does.
 */
public final class UsageWords {
    private static final BigDecimal KM_IN_A_MILE = new BigDecimal("1.609344");
    private static final String[] AMOUNTS = {
        "meterStart", "meterEnd", "meter", "operating", "running total", "total", "age", "interval", "life"
    };
    private static final String[] TIME = {"hours", "minutes", "seconds"};

    private final Measure measure;
    /** The measure's own names. */
    private final Pattern own;
    /** In a test of distance, the group of its other unit. */
    private final @Nullable String otherDistance;

    private final String[] amountWords;
    private final String[] counterWords;
    private final String singular;

    public UsageWords(Measure measure) {
        this.measure = measure.real();
        String word = Vocabulary.plain(measure.word());
        singular = word.replaceFirst("(?<=\\p{L}{3})s$", "");
        List<String> names = Stream.of("cycles", "km", "miles")
                .filter(group -> Vocabulary.is(word, group))
                .findFirst()
                .map(Vocabulary::of)
                // One of the "starts" would be taken for a time.
                .orElse(Header.isKnown(singular) ? List.of(word) : List.of(word, singular));
        own = Pattern.compile(names.stream().map(Pattern::quote).collect(joining("|", "(?<![^ ])(", ")(?![^ ])")));
        otherDistance = Vocabulary.is(word, "km") ? "miles" : Vocabulary.is(word, "miles") ? "km" : null;
        amountWords = otherDistance == null
                ? new String[] {"any usage"}
                : new String[] {"any usage", "any distance", "mileage", otherDistance};
        counterWords = otherDistance == null ? new String[] {"any counter"} : new String[] {"any counter", "odometer"};
    }

    /** Whether plain text speaks of any usage, be it this test's or not. */
    public static boolean speaksOfSome(String plain) {
        return Vocabulary.mentions(
                plain, "cycles", "km", "miles", "mileage", "any distance", "odometer", "other usage");
    }

    public boolean namesOwn(String plain) {
        return own.matcher(plain).find();
    }

    /** Whether a cell is only the name of a measure. */
    public boolean isName(String plain) {
        return own.matcher(plain).matches() || Vocabulary.is(plain, "cycles", "km", "miles");
    }

    /** Whether it names miles in a test of km, or the other way about. */
    public boolean namesOtherDistance(String plain) {
        return otherDistance != null
                && (Vocabulary.mentions(plain, otherDistance)
                        || (otherDistance.equals("miles")
                                && Vocabulary.mentions(plain, "mileage")
                                && !namesOwn(plain)));
    }

    public BigDecimal fromOtherDistance(BigDecimal distance) {
        return "miles".equals(otherDistance)
                ? distance.multiply(KM_IN_A_MILE)
                : distance.divide(KM_IN_A_MILE, MathContext.DECIMAL128);
    }

    /** How many places a header such as "Cycles (x1000)" moves the point. */
    public static int placesIn(String plain) {
        return Vocabulary.mentions(plain, "millions") ? 6 : Vocabulary.mentions(plain, "thousands") ? 3 : 0;
    }

    /** The same header, marked if it speaks of the test's usage. */
    public Header read(Header header) {
        if (!measure.isUsage()) {
            return header;
        }
        String rest = without(header.plain());
        // "Cycle" alone numbers the rows.
        if (rest.equals(header.plain())
                || Vocabulary.mentions(rest, TIME)
                || (header.plain().equals(singular)
                        && Vocabulary.plain(measure.word()).equals(singular + "s"))) {
            return header;
        }
        String bare = squeezed(Vocabulary.without(rest, "millions", "thousands", "usage filler"));
        boolean counter = Vocabulary.mentions(header.plain(), counterWords);
        // "Time (cycles)" is in cycles, and "Cycle time" is not.
        boolean asUnit = !Vocabulary.plain(TableFile.wordsOutsideBrackets(header.written()))
                .equals(header.plain());
        String essence = bare.isEmpty() || (asUnit && Vocabulary.is(bare, "amount") && !header.addsUnitOfTime())
                ? (counter ? "meter" : "hours")
                : counter && bare.matches("total|cumulative")
                        ? "meter"
                        : Stream.of(
                                        "meter " + bare,
                                        bare + " meter",
                                        bare,
                                        bare + " hours",
                                        "hours " + bare,
                                        "time " + bare)
                                .filter(words -> Vocabulary.is(words, AMOUNTS) || words.equals("failed at"))
                                .findFirst()
                                .orElse(header.plain());
        return new Header(header.text(), header.written(), rest, essence, true);
    }

    /** The serial in a header such as "SN-1 cycles". */
    public String serialIn(Header header) {
        String serial = !header.usage()
                ? ""
                : Arrays.stream(header.serial().split(" ", -1))
                        .filter(word -> !without(Vocabulary.plain(word)).isEmpty())
                        .collect(joining(" "));
        return serial.isEmpty() ? header.serial() : serial;
    }

    private String without(String plain) {
        String rest =
                Vocabulary.without(Vocabulary.without(own.matcher(plain).replaceAll(" "), amountWords), counterWords);
        return squeezed(rest);
    }

    private static String squeezed(String words) {
        return words.replaceAll(" +", " ").strip();
    }
}
