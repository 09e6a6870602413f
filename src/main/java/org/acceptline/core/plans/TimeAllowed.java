package org.acceptline.core.plans;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.acceptline.core.input.Numbers;
import org.acceptline.core.input.Problem;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;

/** The time for a test as a contract puts it: 8 weeks, 1,000 h, or its last day. */
public final class TimeAllowed {
    private static final Pattern DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");
    private static final Pattern AMOUNT = Pattern.compile("([\\d.,+\\- ]{1,30})(\\p{L}{0,8})");
    private static final Map<String, Integer> HOURS_IN =
            Map.of("h|hrs?|hours?", 1, "d|days?", 24, "w|wks?|weeks?", 168, "months?", 720, "y|years?", 8760);

    private TimeAllowed() {}

    /** In calendar days. A month is 30 of them, and a date counts from the end of today. */
    public static BigDecimal days(String field, String typed, LocalDate today) {
        String text = typed.strip().toLowerCase(Locale.ROOT);
        if (DATE.matcher(text).matches()) {
            return until(field, text, today);
        }
        Matcher amount = AMOUNT.matcher(text);
        if (!amount.matches()) {
            throw unreadable(field, typed);
        }
        String unit = amount.group(2);
        BigDecimal number = number(field, amount.group(1), unit);
        if (unit.isEmpty()) {
            throw Refusal.ambiguous(
                    field,
                    "Is that " + text + " hours, days or weeks?",
                    Stream.of(" hours", " days", " weeks")
                            .map(word -> new Problem.Choice(text + word, number.toPlainString() + word))
                            .toList());
        }
        int hours = HOURS_IN.entrySet().stream()
                .filter(entry -> unit.matches(entry.getKey()))
                .findFirst()
                .orElseThrow(() -> unreadable(field, typed))
                .getValue();
        return number.multiply(BigDecimal.valueOf(hours)).divide(BigDecimal.valueOf(24), MathContext.DECIMAL64);
    }

    /** When that time is up, if it starts now. A last day counts whole. */
    public static Instant deadline(String field, String typed, Instant now, ZoneId zone) {
        LocalDate today = LocalDate.ofInstant(now, zone);
        BigDecimal days = days(field, typed, today);
        Capacity.requireInRange(field, days);
        return DATE.matcher(typed.strip()).matches()
                ? endOf(today.plusDays(days.longValue()), zone)
                : now.plusSeconds(
                        Math.round(days.doubleValue() * Duration.ofDays(1).toSeconds()));
    }

    /** A day's last second. */
    public static Instant endOf(LocalDate day, ZoneId zone) {
        return day.plusDays(1).atStartOfDay(zone).toInstant().minusSeconds(1);
    }

    /** The answer to a question about the number keeps its unit. */
    private static BigDecimal number(String field, String text, String unit) {
        try {
            return Numbers.number(field, text);
        } catch (Refusal refusal) {
            Problem problem = refusal.problems().get(0);
            throw problem.choices().isEmpty()
                    ? unreadable(field, text + unit)
                    : Refusal.ambiguous(
                            field,
                            problem.message(),
                            problem.choices().stream()
                                    .map(choice -> new Problem.Choice(choice.label(), choice.value() + " " + unit))
                                    .toList());
        }
    }

    private static BigDecimal until(String field, String date, LocalDate today) {
        try {
            long days = ChronoUnit.DAYS.between(today, LocalDate.parse(date));
            if (days < 1) {
                throw Refusal.invalid(field, "The last day must be after today.");
            }
            return BigDecimal.valueOf(days);
        } catch (DateTimeParseException e) {
            throw unreadable(field, date);
        }
    }

    private static Refusal unreadable(String field, String typed) {
        return Refusal.invalid(
                field, Texts.quote(typed) + " is not a time. Write it like 8 weeks, 40 days or 2030-06-30.");
    }
}
