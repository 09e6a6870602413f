package org.acceptline.core.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Set;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/**
 * What a test's plan is applied to: its exposure. That is operating hours, usage such as cycles, or trials, and in an
 * accelerated test it is multiplied by a factor.
 *
 * <p>Exposure is held in whole "millis": milliseconds where it is hours, and otherwise thousandths of a cycle or trial.
 *
 * @param word in the plural, as it follows a number
 * @param factor the acceleration at the test's own stress; null if the test is not accelerated
 */
public record Measure(String word, @Nullable BigDecimal factor) {
    public static final Measure HOURS = new Measure("hours", null);
    public static final Measure TRIALS = new Measure("trials", null);

    /** The most exposure that one test holds, which leaves room in a long for its running units. */
    public static final long MOST_MILLIS = 1_000_000_000_000_000_000L;

    private static final String EQUIVALENT = "equivalent ";
    private static final long THOUSAND = 1000;
    private static final Set<String> REGULAR_PLURALS = Set.of("cycles", "starts", "trials", "miles", "operations");

    /** The measure with this {@link #name}, which is enough to print amounts. Null is plain hours. */
    public static Measure named(@Nullable String name) {
        return name == null
                ? HOURS
                : name.startsWith(EQUIVALENT)
                        ? new Measure(name.substring(EQUIVALENT.length()), BigDecimal.ONE)
                        : new Measure(name, null);
    }

    /** "hours", "cycles", "equivalent hours". */
    public String name() {
        return isAccelerated() ? EQUIVALENT + word : word;
    }

    /** The name as it opens a label. */
    public String title() {
        return word.equals("km") && !isAccelerated() ? "Distance" : Words.capitalised(name());
    }

    /** What follows a number, or labels an axis: "h", "km", "equivalent h". */
    public String symbol() {
        return (isAccelerated() ? EQUIVALENT : "") + (isHours() ? "h" : word);
    }

    /** "MTBF", or "mean cycles between failures". */
    public String mtbf() {
        return isHours() ? "MTBF" : "mean " + word + " between failures";
    }

    /** A plan's own text, which was written with no measure in mind. */
    public String inItsWords(String text) {
        return text.replace("required MTBF", "required " + mtbf());
    }

    public boolean isHours() {
        return word.equals(HOURS.word);
    }

    public boolean isTrials() {
        return word.equals(TRIALS.word);
    }

    /** Cycles, distance or the like, which a counter shows. */
    public boolean isUsage() {
        return !isHours() && !isTrials();
    }

    public boolean isAccelerated() {
        return factor != null;
    }

    /** Whether exposure is just operating time. */
    public boolean isPlain() {
        return isHours() && !isAccelerated();
    }

    /** The same with no factor: for what a rig really did, and for an MTBF, which is that in use. */
    public Measure real() {
        return isAccelerated() ? new Measure(word, null) : this;
    }

    /** The exposure from a real amount at the test's own stress. */
    public long exposureOf(long millis) {
        return scaled(millis, factor);
    }

    /** In exact decimals and then to the nearest milli, so it is the same on any machine. It stops past the limit. */
    public static long scaled(long millis, @Nullable BigDecimal factor) {
        return factor == null
                ? millis
                : factor.multiply(BigDecimal.valueOf(millis))
                        .setScale(0, RoundingMode.HALF_UP)
                        .min(BigDecimal.valueOf(MOST_MILLIS + 1))
                        .longValueExact();
    }

    /** The real amount at the test's own stress that gives at least this exposure. */
    public long realFor(long millis) {
        return factor == null
                ? millis
                : BigDecimal.valueOf(millis)
                        .divide(factor, 0, RoundingMode.UP)
                        .min(BigDecimal.valueOf(MOST_MILLIS))
                        .longValueExact();
    }

    /** The millis in one hour, cycle or trial. */
    public long millisInOne() {
        return isHours() ? Hours.MILLIS : THOUSAND;
    }

    /** To the nearest milli. */
    public long toMillis(BigDecimal amount) {
        return amount.multiply(BigDecimal.valueOf(millisInOne()))
                .setScale(0, RoundingMode.HALF_UP)
                .longValueExact();
    }

    /** With enough places for {@link #toMillis} to give the same millis back. */
    public BigDecimal of(long millis) {
        return rounded(millis, exactPlaces(), RoundingMode.HALF_UP);
    }

    public double toDouble(long millis) {
        return (double) millis / millisInOne();
    }

    /** An amount run, rounded down. Beside a plan, use the texts of its boundaries. */
    public String text(long millis) {
        return text(millis, shown -> true);
    }

    /** Rounded down, with as many more places as it takes for the millis shown to pass the test. */
    public String text(long millis, LongPredicate faithful) {
        for (int places = millis < millisInOne() / 100 ? 4 : 2; places < exactPlaces(); places++) {
            BigDecimal shown = rounded(millis, places, RoundingMode.DOWN);
            if (faithful.test(toMillis(shown))) {
                return format(shown);
            }
        }
        return exactText(millis);
    }

    /** An amount still to run. Rounded up, so that running it is always enough. */
    public String remainingText(long millis) {
        return format(rounded(millis, 2, RoundingMode.UP));
    }

    /** A boundary or a setting, in the fewest places that give the same milli back. */
    public String exactText(long millis) {
        int places = 0;
        while (toMillis(rounded(millis, places, RoundingMode.HALF_UP)) != millis) {
            places++;
        }
        return format(rounded(millis, places, RoundingMode.HALF_UP));
    }

    /** An estimate: three figures, or a whole number from 100 up. */
    public String roughText(double amount) {
        return format(rough(amount));
    }

    /** An estimate that stands beside a requirement, with the places to show on which side of it it is. */
    public String roughText(double amount, double required) {
        return format(Words.onItsSide(amount, rough(amount), required));
    }

    /** An amount as it is, with its symbol. */
    public String format(BigDecimal amount) {
        // Grouped here, since String.format showed in the profile of logging an entry.
        StringBuilder text = new StringBuilder(amount.toPlainString());
        int first = amount.signum() < 0 ? 1 : 0;
        for (int at = first + amount.precision() - amount.scale() - 3; at > first; at -= 3) {
            text.insert(at, ',');
        }
        text.append(' ').append(symbol());
        boolean singular = REGULAR_PLURALS.contains(word) && amount.compareTo(BigDecimal.ONE) == 0;
        return text.substring(0, text.length() - (singular ? 1 : 0));
    }

    BigDecimal rounded(long millis, int places, RoundingMode rounding) {
        return Hours.plain(BigDecimal.valueOf(millis).divide(BigDecimal.valueOf(millisInOne()), places, rounding));
    }

    private int exactPlaces() {
        return isHours() ? 7 : 3;
    }

    private static BigDecimal rough(double amount) {
        return amount >= 100
                ? BigDecimal.valueOf(Math.round(amount))
                : Hours.plain(BigDecimal.valueOf(amount).round(new MathContext(3)));
    }
}
