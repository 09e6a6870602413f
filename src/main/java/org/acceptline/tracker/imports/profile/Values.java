package org.acceptline.tracker.imports.profile;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.acceptline.core.input.Texts;
import org.acceptline.core.text.Hours;
import org.acceptline.formats.tables.DateTexts;
import org.acceptline.formats.tables.NumberTexts;
import org.jspecify.annotations.Nullable;

/** What one column's cells look like, over all its rows. */
public final class Values {
    private static final int MOST_KINDS = 300;
    private static final int SMALL_COUNT = 30;
    private static final Pattern NUMBER = Pattern.compile("[+-]?[.,]?\\d[\\d.,'’\\h]{0,24}([eE][+-]?\\d{1,3})?");
    private static final Pattern EXPONENT = Pattern.compile("\\d([.,]\\d{1,15})?[eE][+-]?0?\\d");
    private static final Pattern FORMULA = Pattern.compile("=(|.*[A-Z]\\$?\\d.*|[\\d.+*/() -]+)");
    public static final Pattern BAND = Pattern.compile("(\\d{1,9}) ?(?:[-–]|to) ?(\\d{1,9})");
    private static final Pattern WHOLE = Pattern.compile("(\\d{1,9})([.,]0{1,2})?");

    /** What one text is, worked out once however often it comes. */
    private record Look(
            String plain, long whole, boolean number, boolean date, boolean clock, int mark, boolean tellsOfFailure) {
        static Look of(String written) {
            String cell = withoutSurvivalMark(NumberTexts.withPlainDigits(written));
            Matcher whole = WHOLE.matcher(
                    EXPONENT.matcher(cell).matches()
                            ? Hours.plain(new BigDecimal(cell.replace(',', '.')))
                                    .toPlainString()
                            : cell);
            boolean date = cell.length() >= 6 && cell.length() < 60 && DateTexts.looksLikeDate(cell);
            // A formula with no value is taken for a figure, so that its column is read and the lack is told.
            boolean number = FORMULA.matcher(cell).matches()
                    || (!date
                            && NUMBER.matcher(NumberTexts.withoutUnit(cell.substring(0, Math.min(40, cell.length()))))
                                    .matches());
            String plain = number || date ? "" : Vocabulary.plain(cell);
            return new Look(
                    plain,
                    !date && whole.matches() ? Long.parseLong(whole.group(1)) : -1,
                    number,
                    date,
                    !number && !date && (cell.matches("\\d+:\\d\\d.{0,12}") || Durations.hoursIn(cell) != null),
                    Meaning.markOf(written, plain),
                    Values.tellsOfFailure(plain));
        }
    }

    private final Map<String, Look> kinds = new LinkedHashMap<>();
    private int rows;
    private int filled;
    private int numbers;
    private int wholes;
    private int dates;
    private int clocks;
    private int marks;
    private int sentences;
    private long least = Long.MAX_VALUE;
    private long most = -1;
    private long previous = -1;
    private boolean consecutive = true;
    private boolean repeats;
    private boolean survivalMarks;
    private int bands;
    private String bandEnd = "";
    private @Nullable String failureNote;

    /** Whether a note speaks of a failure, and not of there being none. */
    public static boolean tellsOfFailure(String plain) {
        return !plain.isEmpty()
                && Vocabulary.mentions(plain, "tells of failure")
                && !Vocabulary.mentions(plain, "denial");
    }

    /** In life data, "300+" is a unit that was still running at 300. */
    public static String withoutSurvivalMark(String cell) {
        return cell.length() > 1 && cell.endsWith("+") && Character.isDigit(cell.charAt(0))
                ? cell.substring(0, cell.length() - 1).stripTrailing()
                : cell;
    }

    /** Whether any figure is marked as that of a unit that did not fail. */
    public boolean markSurvivors() {
        return survivalMarks;
    }

    /** Such as 0830 and 16.00, which could be times of day. */
    public boolean areBareClocks() {
        return filled > 0
                && texts().map(NumberTexts::withPlainDigits)
                        .allMatch(cell -> cell.matches("([01]?\\d|2[0-4])[.,]?[0-5]\\d"));
    }

    /** Whether some cells tell of a failure and others that there was none. */
    public boolean affirmAndDenyFailure() {
        return any(Look::tellsOfFailure)
                && any(look -> !look.tellsOfFailure()
                        && (Vocabulary.mentions(look.plain(), "tells of failure", "all clear")
                                || Vocabulary.is(look.plain(), "passed")));
    }

    /** Such as 0830. */
    public boolean haveLeadingZeros() {
        return texts().anyMatch(cell -> NumberTexts.withPlainDigits(cell).matches("0\\d.+"));
    }

    private boolean any(Predicate<Look> fits) {
        return kinds.values().stream().anyMatch(fits);
    }

    public void add(String cell) {
        rows++;
        if (cell.isEmpty()) {
            return;
        }
        filled++;
        survivalMarks |= withoutSurvivalMark(cell).length() < cell.length();
        if (bands == filled - 1) {
            Matcher band = BAND.matcher(cell);
            if (band.matches() && (bands == 0 || band.group(1).equals(bandEnd))) {
                bands++;
                bandEnd = band.group(2);
            }
        }
        Look look = kinds.get(cell);
        repeats |= look != null;
        if (look == null) {
            look = Look.of(cell);
            if (kinds.size() < MOST_KINDS && cell.length() <= Texts.NAME) {
                kinds.put(cell, look);
            }
        }
        numbers += look.number() ? 1 : 0;
        dates += look.date() ? 1 : 0;
        clocks += look.clock() ? 1 : 0;
        if (look.whole() >= 0) {
            wholes++;
            consecutive &= previous < 0 || look.whole() == previous + 1;
            previous = look.whole();
            least = Math.min(least, previous);
            most = Math.max(most, previous);
        } else if (!look.number() && !look.date()) {
            marks += look.mark() >= 0 ? 1 : 0;
            sentences += cell.chars().filter(character -> character == ' ').count() >= 2 ? 1 : 0;
            failureNote = failureNote == null && look.tellsOfFailure() ? cell : failureNote;
        }
    }

    public boolean isEmpty() {
        return filled == 0;
    }

    /** The first of the different texts. */
    public Stream<String> texts() {
        return kinds.keySet().stream();
    }

    public boolean hasGaps() {
        return filled < rows;
    }

    public boolean varies() {
        return kinds.size() > 1;
    }

    public boolean hasRepeats() {
        return repeats;
    }

    public boolean areNumbers() {
        return numbers > 0 && 2 * (numbers + marks) > filled;
    }

    public boolean areWhole() {
        return filled > 0 && wholes == filled;
    }

    public boolean areDates() {
        return 2 * dates > filled;
    }

    public boolean areClocks() {
        return 2 * clocks > filled;
    }

    /** Numbers, hours and minutes, or bands. */
    public boolean areAmounts() {
        return areNumbers() || areClocks() || areBands();
    }

    /** Such as 0-500 and 500-1000, each beginning where the last ended. */
    public boolean areBands() {
        return bands > 1 && bands == filled;
    }

    public boolean areText() {
        return filled > 0 && !areAmounts() && !areDates();
    }

    public boolean areTemperatures() {
        return kinds.keySet().stream().anyMatch(cell -> cell.matches(".*\\d ?([°º] ?[CF]|[℃℉])"));
    }

    public boolean areSentences() {
        return 2 * sentences > filled;
    }

    public boolean areRowNumbers() {
        return countUp() && !hasGaps();
    }

    public boolean numberRowsFromOne() {
        return areRowNumbers() && startAtOne();
    }

    public boolean areSerials() {
        return texts().allMatch(Names::looksLikeSerial);
    }

    /** Every row has one of two words, and some have the same. */
    public boolean areTwoWords() {
        return areText() && !areSentences() && !hasGaps() && repeats && kinds.size() == 2;
    }

    /** Each filled cell is one more than the last. */
    public boolean countUp() {
        return areWhole() && consecutive && filled > 1;
    }

    public boolean startAtOne() {
        return least == 1;
    }

    public boolean areSmallCounts() {
        return wholes > 0
                && wholes == numbers
                && areNumbers()
                && most > 0
                && (most <= SMALL_COUNT || (least == 0 && most < 1000));
    }

    /** Yes and no, or crosses, with at least one that says yes. */
    public boolean areMarks() {
        Stream<String> yeses =
                kinds.values().stream().filter(look -> look.mark() == 1).map(Look::plain);
        return marks == filled && yeses.distinct().count() == 1;
    }

    /** Nothing but zeros, dashes and words for no. */
    public boolean sayNothing() {
        return most <= 0 && areFlags() && !any(look -> look.mark() == 1);
    }

    /** Whether some row has no count or mark. */
    public boolean haveNone() {
        return hasGaps() || haveAZero() || any(look -> look.mark() == 0);
    }

    /** Whether some cell is 0. */
    public boolean haveAZero() {
        return least == 0;
    }

    /** Such as 7.30 and 6.45: no fraction reaches .60, and some are no quarter of a decimal hour. */
    public boolean mayBePointedClocks() {
        return texts().allMatch(cell -> cell.matches("\\d+([.,][0-5][05]?)?"))
                && texts().anyMatch(cell -> cell.matches(".*[.,][01345]5"))
                && texts().filter(cell -> cell.matches(".*[.,]0?[1-5].*")).count() > 2;
    }

    public boolean areFlags() {
        return most <= 1 && wholes + marks == filled;
    }

    public long most() {
        return most;
    }

    /** Whether any cell is a word of these groups. A single letter is too slight a sign beside other text. */
    public boolean has(String... groups) {
        boolean letters = kinds.size() <= 2 && areAll("failure", "survived", "passed");
        return any(look -> look.plain().length() > (letters ? 0 : 1) && Vocabulary.is(look.plain(), groups));
    }

    public boolean mention(String group) {
        return any(look -> Vocabulary.mentions(look.plain(), group));
    }

    /** Whether every filled cell is a word of these groups. */
    public boolean areAll(String... groups) {
        return filled > 0 && !any(look -> look.plain().isEmpty() || !Vocabulary.is(look.plain(), groups));
    }

    public @Nullable String failureNote() {
        return failureNote;
    }

    /** A few of its cells, to quote in a question. */
    public String examples() {
        return kinds.keySet().stream().limit(3).map(Texts::quote).collect(joining(", "));
    }
}
