package org.acceptline.core.measure;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.acceptline.core.text.Scale;
import org.acceptline.core.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * What a test's plan is applied to: its exposure. That is operating hours, usage such as cycles, or trials, and in an
 * accelerated test it is multiplied by a factor.
 *
 * <p>Exposure is held in whole "millis": milliseconds where it is hours, and otherwise thousandths of a cycle or trial.
 */
// The kinds are made only here, so none is initialised before this.
@SuppressWarnings("ClassInitializationDeadlock")
public sealed interface Measure extends Scale permits InHours, InUsage, InTrials {
    Measure HOURS = new InHours(null);
    Measure TRIALS = new InTrials();

    /** The most exposure that one test holds, which leaves room in a long for its running units. */
    long MOST_MILLIS = 1_000_000_000_000_000_000L;

    /** What a name opens with under acceleration. */
    String EQUIVALENT = "equivalent ";

    /** Any word but "hours" and "trials" is usage. Trials take no factor. */
    static Measure counting(String word, @Nullable BigDecimal factor) {
        if (word.equals(TRIALS.word())) {
            return TRIALS;
        }
        return word.equals(HOURS.word()) ? new InHours(factor) : new InUsage(word, factor);
    }

    /** The measure with this {@link #name}, which is enough to print amounts. Null is plain hours. */
    static Measure named(@Nullable String name) {
        return name == null
                ? HOURS
                : name.startsWith(EQUIVALENT)
                        ? counting(name.substring(EQUIVALENT.length()), BigDecimal.ONE)
                        : counting(name, null);
    }

    /** In the plural, as it follows a number. */
    String word();

    /** The acceleration at the test's own stress; null if the test is not accelerated. */
    @Nullable
    BigDecimal factor();

    /** Whether it grows with the clock while a unit runs, so that a timer can count it. */
    boolean isTimed();

    /** Whether it is read off a counter, which says nothing of the hours. */
    boolean hasCounter();

    /** Whether a unit gains it by running from one time to another, and so can be stopped, metered or burnt in. */
    boolean hasRuns();

    /** The exposure that a counted failure adds of itself. */
    long failureMillis();

    /** What a test's result is stated as: "MTBF", "mean cycles between failures" or "reliability". */
    String figure();

    // Hours alone answer the next few otherwise.

    /** What follows a number, or labels an axis: "h", "km", "equivalent h". */
    default String symbol() {
        return name();
    }

    /** "MTBF", or "mean cycles between failures". */
    default String mtbf() {
        return "mean " + word() + " between failures";
    }

    /** The same where no amount stands beside it to give the unit: "MTBF, hours". */
    default String mtbfWithUnit() {
        return mtbf();
    }

    /** An amount said to be an MTBF: "MTBF 500 h", or "500 cycles between failures". */
    default String asMtbf(String amount) {
        return amount + " between failures";
    }

    /** What a reading is taken from. */
    default String meterWord() {
        return "counter";
    }

    /** What one unit's running is told in: real hours in a test of hours, and otherwise exposure. */
    default Measure perUnit() {
        return this;
    }

    /** Whichever of a unit's two totals is in {@link #perUnit()}. */
    default long perUnitAmount(long operatingMillis, long exposure) {
        return exposure;
    }

    /** The operating time at the test's own stress that gives this exposure; null where time does not tell. */
    default @Nullable Long timeFor(long millis) {
        return null;
    }

    /** Whether an MTBF is a time, as a mission, a repair, a rate in FIT and a prediction need. */
    default boolean isHours() {
        return this instanceof InHours;
    }

    /** Whether a run states an amount, such as cycles or distance, besides its hours. */
    default boolean isUsage() {
        return this instanceof InUsage;
    }

    /** Whether it comes in whole trials that each pass or fail, so that its statistics are binomial. */
    default boolean isTrials() {
        return this instanceof InTrials;
    }

    default boolean isAccelerated() {
        return factor() != null;
    }

    /** Whether exposure is just operating time. */
    default boolean isPlain() {
        return equals(HOURS);
    }

    /** "hours", "cycles", "equivalent hours". */
    default String name() {
        return isAccelerated() ? EQUIVALENT + word() : word();
    }

    /** The name as it opens a label. */
    default String title() {
        return Words.capitalised(name());
    }

    /** A plan's own text, which was written with no measure in mind. */
    default String inItsWords(String text) {
        return text.replace("required MTBF", "required " + mtbf());
    }

    /** What a run of this amount states as its usage; null where runs have none. */
    default @Nullable BigDecimal usageOf(long millis) {
        return null;
    }

    /** The same with no factor: for what a rig really did, and for an MTBF, which is that in use. */
    default Measure real() {
        return isAccelerated() ? counting(word(), null) : this;
    }

    /** The exposure from a real amount at the test's own stress. */
    default long exposureOf(long millis) {
        return scaled(millis, factor());
    }

    /** In exact decimals and then to the nearest milli, so it is the same on any machine. It stops past the limit. */
    static long scaled(long millis, @Nullable BigDecimal factor) {
        return factor == null
                ? millis
                : factor.multiply(BigDecimal.valueOf(millis))
                        .setScale(0, RoundingMode.HALF_UP)
                        .min(BigDecimal.valueOf(MOST_MILLIS + 1))
                        .longValueExact();
    }

    /** The real amount at the test's own stress that gives at least this exposure. */
    default long realFor(long millis) {
        BigDecimal factor = factor();
        return factor == null
                ? millis
                : BigDecimal.valueOf(millis)
                        .divide(factor, 0, RoundingMode.UP)
                        .min(BigDecimal.valueOf(MOST_MILLIS))
                        .longValueExact();
    }
}
