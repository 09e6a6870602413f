package org.acceptline.formats.tables;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.acceptline.core.input.Numbers;
import org.acceptline.core.input.Problem;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.text.Hours;
import org.jspecify.annotations.Nullable;

/** Reads the numbers of a table. What 1,500 and 1.500 mean is settled by its other numbers, or else asked. */
public final class NumberTexts {
    public static final String OPTION = "decimalMark";
    private static final Pattern EITHER = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern SIMPLE = Pattern.compile("\\d{1,12}(\\.\\d{1,2}|\\.\\d{4,12})?");
    private static final Pattern POINT_SHOWN = Pattern.compile("[^.]*\\.\\d+|\\d+(,\\d{3}){2,}");
    private static final Pattern COMMA_SHOWN = Pattern.compile("[^,]*,\\d+|\\d+(\\.\\d{3}){2,}");
    private static final Pattern UNIT = Pattern.compile("(?<=\\d)\\h*\\p{L}{1,9}\\.?$");

    public enum Mark {
        POINT,
        COMMA;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private final TableFile table;
    private final int[] columns;
    private @Nullable Set<Mark> shown;

    /** For the numbers in these columns; the mark is null unless the user has named it. */
    public NumberTexts(TableFile table, int[] columns, @Nullable Mark stated) {
        this.table = table;
        this.columns = columns.clone();
        shown = stated == null ? null : Set.of(stated);
    }

    /** The letters after a number, such as "h"; empty if there are none. */
    public static String unitOf(String text) {
        return text.isEmpty() || Character.isDigit(text.charAt(text.length() - 1))
                ? ""
                : text.substring(withoutUnit(text).length()).strip();
    }

    public static String withoutUnit(String text) {
        return UNIT.matcher(text).replaceFirst("");
    }

    /** Full-width digits, as Chinese and Japanese keyboards type them, become plain ones. */
    public static String withPlainDigits(String text) {
        return !text.isEmpty() && text.charAt(0) >= '０' ? Normalizer.normalize(text, Normalizer.Form.NFKC) : text;
    }

    public BigDecimal read(String field, String cell, boolean typed) {
        String text = withPlainDigits(cell);
        if (SIMPLE.matcher(text).matches()) {
            return new BigDecimal(text);
        }
        if (typed || !EITHER.matcher(text).matches()) {
            return Numbers.number(field, text);
        }
        Mark own = text.contains(".") ? Mark.POINT : Mark.COMMA;
        Set<Mark> marks = marksShown();
        String decimal = text.replace(',', '.');
        String thousands = text.replaceAll("[.,]", "");
        if (marks.size() == 1 || (marks.isEmpty() && own == Mark.POINT && table.isCommaSeparated())) {
            return new BigDecimal(marks.isEmpty() || marks.contains(own) ? decimal : thousands);
        }
        throw Refusal.ambiguous(
                OPTION,
                "Does " + text + " mean " + thousands + " or " + Hours.plain(new BigDecimal(decimal)) + "?",
                Arrays.stream(Mark.values())
                        .map(mark -> new Problem.Choice(
                                (mark == own
                                                ? Hours.plain(new BigDecimal(decimal))
                                                        .toString()
                                                : thousands) + ": the decimal mark is a " + mark,
                                mark.toString()))
                        .toList());
    }

    private Set<Mark> marksShown() {
        if (shown == null) {
            Set<Mark> marks = EnumSet.noneOf(Mark.class);
            table.forEachRow(row -> {
                for (int column : columns) {
                    String text = withoutUnit(row.cell(column));
                    if (!row.typed().get(column)
                            && text.length() < 40
                            && !EITHER.matcher(text).matches()) {
                        if (POINT_SHOWN.matcher(text).matches()) {
                            marks.add(Mark.POINT);
                        }
                        if (COMMA_SHOWN.matcher(text).matches()) {
                            marks.add(Mark.COMMA);
                        }
                    }
                }
            });
            shown = marks;
        }
        return shown;
    }
}
