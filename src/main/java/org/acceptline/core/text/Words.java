package org.acceptline.core.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;

/** Counts, lists and dates as they read in a sentence. */
public final class Words {
    /** The most items that a list names. */
    public static final int LONGEST_LIST = 6;

    private static final List<String> NUMBERS =
            List.of("No", "One", "Two", "Three", "Four", "Five", "Six", "Seven", "Eight", "Nine");
    private static final DateTimeFormatter DATE = DateTimeFormatter.ofPattern("d MMM uuuu", Locale.ENGLISH);
    private static final DateTimeFormatter MINUTE = DateTimeFormatter.ofPattern("d MMM uuuu, HH:mm", Locale.ENGLISH);
    private static final DateTimeFormatter ZONE = DateTimeFormatter.ofPattern("zzz", Locale.ENGLISH);

    private static final DateTimeFormatter WEEKDAY = DateTimeFormatter.ofPattern("EEE", Locale.ENGLISH);
    private static final Duration WITHIN_A_WEEK = Duration.ofDays(6);

    private Words() {}

    /** "1 failure", "1,200 failures". */
    public static String count(long number, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
    }

    /** A number as it is, with its thousands grouped, and then a symbol: "1,200.5 km". */
    public static String amount(BigDecimal number, String symbol) {
        // Grouped here, since String.format showed in the profile of logging an entry.
        StringBuilder text = new StringBuilder(number.toPlainString());
        int first = number.signum() < 0 ? 1 : 0;
        for (int at = first + number.precision() - number.scale() - 3; at > first; at -= 3) {
            text.insert(at, ',');
        }
        return text.append(' ').append(symbol).toString();
    }

    /** A count that opens a sentence: "Six more failures". */
    public static String opening(int number, String noun) {
        return number < NUMBERS.size()
                ? NUMBERS.get(number) + " " + noun + (number == 1 ? "" : "s")
                : count(number, noun);
    }

    /** "A, B and C"; a long list ends "and 12 more". */
    public static String list(List<String> items) {
        return list(items, items.size());
    }

    /** The same for a list of {@code count} items, of which these are the first {@link #LONGEST_LIST} or more. */
    public static String list(List<String> items, int count) {
        if (count <= 1) {
            return String.join("", items);
        }
        if (count > LONGEST_LIST) {
            return String.join(", ", items.subList(0, LONGEST_LIST - 1)) + " and " + (count - LONGEST_LIST + 1)
                    + " more";
        }
        return String.join(", ", items.subList(0, items.size() - 1)) + " and " + items.get(items.size() - 1);
    }

    public static String date(Instant instant, ZoneId zone) {
        return DATE.format(instant.atZone(zone));
    }

    /** For tables that name the zone once. */
    public static String localTime(Instant instant, ZoneId zone) {
        return MINUTE.format(instant.atZone(zone));
    }

    public static String time(Instant instant, ZoneId zone) {
        return localTime(instant, zone) + " " + ZONE.format(instant.atZone(zone));
    }

    /** "Tue 14:20", with the date too if the day alone could mislead. Rounded up, so that waiting until then is enough. */
    public static String nearTime(Instant instant, Instant now, ZoneId zone) {
        Instant minute = instant.plusMillis(59_999).truncatedTo(ChronoUnit.MINUTES);
        ZonedDateTime local = minute.atZone(zone);
        boolean near = Duration.between(now, minute).abs().compareTo(WITHIN_A_WEEK) < 0;
        return WEEKDAY.format(local) + " " + (near ? local.toLocalTime().toString() : MINUTE.format(local));
    }

    /** With the seconds if there are any, so that a small correction shows. */
    public static String exactTime(Instant instant, ZoneId zone) {
        ZonedDateTime local = instant.atZone(zone);
        return DATE.format(local) + ", " + local.toLocalTime() + " " + ZONE.format(local);
    }

    /** A chance, which is never rounded to certainty. */
    public static String percent(double chance) {
        if (chance > 0 && chance < 0.0005) {
            return "under 0.1%";
        }
        return chance < 1 && chance >= 0.9995
                ? "over 99.9%"
                : String.format(Locale.ROOT, "%.1f%%", 100 * chance).replace(".0%", "%");
    }

    /** A chance in whole per cent. It is rounded down, so that it stays on its side of a round limit. */
    public static String wholePercent(double chance) {
        return chance < 0.01 ? "under 1%" : chance > 0.99 ? "over 99%" : (int) (100 * chance + 1e-9) + "%";
    }

    /** Up to six significant figures, with no exponent unless it is very small. */
    public static String figure(double value) {
        BigDecimal rounded = Hours.plain(BigDecimal.valueOf(value).round(new MathContext(6)));
        return rounded.scale() > 12
                ? String.format(Locale.ROOT, "%.3g", value)
                : String.format(Locale.ROOT, "%,." + rounded.scale() + "f", rounded);
    }

    /** An availability, with three figures of what it lacks of 100%, however many nines come first. */
    public static String nines(double share) {
        int places = (int) Math.max(2, Math.min(11, -Math.floor(Math.log10(1 - share))));
        BigDecimal shown = BigDecimal.valueOf(100 * share).setScale(places, RoundingMode.HALF_EVEN);
        return share < 1 && shown.intValue() == 100
                ? "over 99.99999999999%"
                : Hours.plain(shown).toPlainString() + "%";
    }

    /** A rounded value, given more places until it compares with a limit as the value does. */
    public static BigDecimal onItsSide(double value, BigDecimal rounded, double limit) {
        BigDecimal exact = BigDecimal.valueOf(value);
        BigDecimal boundary = BigDecimal.valueOf(limit);
        // Nearer than this is the noise of floating point.
        if (Math.abs(value - limit) <= 1e-12 * Math.abs(limit)) {
            return Hours.plain(boundary);
        }
        BigDecimal shown = rounded;
        while (shown.compareTo(boundary) != exact.compareTo(boundary)) {
            shown = exact.setScale(shown.scale() + 1, RoundingMode.HALF_UP);
        }
        return shown;
    }

    /** The start of a text that is longer than this many characters, ending in an ellipsis. */
    public static String shortened(String text, int longest) {
        return text.codePointCount(0, text.length()) <= longest
                ? text
                : text.substring(0, text.offsetByCodePoints(0, longest - 1)) + "…";
    }

    public static String capitalised(String text) {
        int first = text.offsetByCodePoints(0, Math.min(1, text.length()));
        return text.substring(0, first).toUpperCase(Locale.ROOT) + text.substring(first);
    }

    /** A share that was set, with all its places. */
    public static String exactPercent(BigDecimal share) {
        return Hours.plain(share.movePointRight(2)).toPlainString() + "%";
    }

    /** A share of trials that pass, with three figures of what it lacks of 100%, and on its own side of a requirement. */
    public static String reliability(double share, double required) {
        int places = share >= 1 ? 0 : (int) Math.max(1, Math.min(10, -Math.floor(Math.log10(1 - share))));
        BigDecimal rounded = BigDecimal.valueOf(share).setScale(places + 2, RoundingMode.HALF_UP);
        return exactPercent(onItsSide(
                share,
                rounded,
                BigDecimal.valueOf(required).round(new MathContext(12)).doubleValue()));
    }

    /** Failures in a billion hours, to four figures, and on their own side of a requirement. */
    public static String fit(double rate, double required) {
        BigDecimal rounded = Hours.plain(BigDecimal.valueOf(rate).round(new MathContext(4)));
        double limit = BigDecimal.valueOf(required).round(new MathContext(12)).doubleValue();
        return amount(onItsSide(rate, rounded, limit), "FIT");
    }
}
