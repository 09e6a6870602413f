package org.acceptline.core.input;

import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.acceptline.core.text.Hours;

/** Numbers and hours as people type them: 7.5, 7,5, 7:30, 7.5 h, 1 500, 1,500.25. */
public final class Numbers {
    private static final int LONGEST = 40;
    private static final Pattern PLAIN = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,3})?");
    private static final Pattern COMMA_OR_THOUSANDS = Pattern.compile("[+-]?[1-9]\\d{0,2},\\d{3}");
    private static final Pattern DECIMAL_COMMA =
            Pattern.compile("[+-]?(\\d*|[1-9]\\d{0,2}(\\.\\d{3})+),\\d+([eE][+-]?\\d{1,3})?");
    private static final Pattern COMMA_GROUPS = Pattern.compile("[+-]?[1-9]\\d{0,2}(,\\d{3})+(\\.\\d+)?");
    private static final Pattern DOT_GROUPS = Pattern.compile("[+-]?[1-9]\\d{0,2}(\\.\\d{3}){2,}");
    private static final Pattern GROUP_SPACE = Pattern.compile("(?<=\\d)[\\h'’](?=\\d{3}(\\D|$))");
    private static final Pattern CLOCK = Pattern.compile("(\\d{1,9}):([0-5]\\d)(?::([0-5]\\d))?");
    private static final Pattern HOUR_SUFFIX = Pattern.compile("(?i)(?<=\\d)\\h*(h|hrs?|hours?)\\.?$");

    private Numbers() {}

    public static BigDecimal hours(String field, String typed) {
        String text = HOUR_SUFFIX.matcher(bounded(field, typed)).replaceFirst("");
        Matcher clock = CLOCK.matcher(text);
        if (!clock.matches()) {
            return number(field, text);
        }
        long seconds = 3600 * Long.parseLong(clock.group(1))
                + 60 * Long.parseLong(clock.group(2))
                + (clock.group(3) == null ? 0 : Long.parseLong(clock.group(3)));
        return Hours.of(seconds * 1000);
    }

    /** A point is always the decimal mark. A lone comma before exactly three digits is asked about. */
    public static BigDecimal number(String field, String typed) {
        String text = GROUP_SPACE.matcher(bounded(field, typed)).replaceAll("").replace('−', '-');
        if (PLAIN.matcher(text).matches()) {
            return new BigDecimal(text);
        }
        if (COMMA_OR_THOUSANDS.matcher(text).matches()) {
            String thousands = text.replace(",", "");
            String decimal = Hours.plain(new BigDecimal(text.replace(',', '.'))).toPlainString();
            throw Refusal.ambiguous(
                    field,
                    "Does " + text + " mean " + thousands + " or " + decimal + "?",
                    List.of(new Problem.Choice(thousands, thousands), new Problem.Choice(decimal, decimal)));
        }
        if (DECIMAL_COMMA.matcher(text).matches() || DOT_GROUPS.matcher(text).matches()) {
            return new BigDecimal(text.replace(".", "").replace(',', '.'));
        }
        if (COMMA_GROUPS.matcher(text).matches()) {
            return new BigDecimal(text.replace(",", ""));
        }
        throw notANumber(field, typed);
    }

    public static long whole(String field, String typed) {
        try {
            return number(field, typed).longValueExact();
        } catch (ArithmeticException e) {
            throw Refusal.invalid(field, Texts.quote(typed) + " is not a whole number of a usable size.");
        }
    }

    private static String bounded(String field, String typed) {
        String text = typed.strip();
        if (text.length() > LONGEST) {
            throw notANumber(field, typed);
        }
        return text;
    }

    private static Refusal notANumber(String field, String typed) {
        return Refusal.invalid(field, Texts.quote(typed) + " is not a number. Write it like 7.5.");
    }
}
