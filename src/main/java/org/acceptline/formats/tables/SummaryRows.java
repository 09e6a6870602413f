package org.acceptline.formats.tables;

import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.acceptline.core.input.Texts;

/** Tells the rows that sum up others by their labels. */
public final class SummaryRows {
    private static final String TOTAL =
            "(?:sub-? ?|sous-|grand |running )?(?:totals?|totaux|totales?|totali)|sum|(?:zwischen|gesamt|end)?summe|gesamt(?:ergebnis)?|total général|insgesamt|somme|suma|somma";
    private static final String OF = "hours|time|failures|parts|qty|quantity|count|stunden|heures|horas|ore";
    private static final Pattern LABEL =
            Pattern.compile("(?iu)((.+ )?(sub-?)?totals?|" + TOTAL + "|total (" + OF + ")|.{0,20}(合計|小計|総計)|計) ?[:：]?");
    /** These could also be the names of units or parts. */
    private static final Pattern LIKELY = Pattern.compile("(?iu)((" + TOTAL
            + ")[ :(-]+((for|of|unit|week|month|all|test|operating|run|no\\.?|number|für|de|du|kw) )*\\S+"
            + "|\\S+ (sum|summe|gesamt|mean|average|mtbf)|overall|(target|required|allowed|remaining)( hours| mtbf)?|(brought|carried) (forward|over)|[bc]/f|requirement|goal|all|all units|summary|count|min|max|minimum|maximum|median|mean|average|avg|mtbf|mttf|mttr"
            + "|(observed|mean|average|avg) (mtbf|tbf|time|hours|life)|std\\.? ?dev\\.?|stdev|standard deviation|variance|failure rate|(number|no\\.?) of \\S+"
            + "|mittelwert|durchschnitt|anzahl|moyenne|promedio|media|平均|件数)( ?\\(.{1,12}\\))? ?[:：=]?");

    private static final Pattern OF_SOMETHING = Pattern.compile("(?iu)(" + TOTAL + ")[ :(]+\\S.*");

    private static final Pattern FIGURE =
            Pattern.compile("[-–—]?|[#=].*|[-+.]?\\d[\\d.,:'\\h%eE+]*(\\p{L}{1,8})?|h|hrs?|hours");
    private static final Pattern FORMULA =
            Pattern.compile("(?i)=(SUM|SUMME|SOMME|SUMA|SOMMA|SUBTOTAL|AVERAGE)\\((\\d+[,;])?([A-Z]+)\\d+:\\3\\d+\\)");

    private static final Pattern FOOTNOTE = Pattern.compile(
            "(?iu)(notes?|nb|signed|source|hinweis|anmerkung|quelle|remarque|notas?|fuente) ?:|(checked|signed|approved|reviewed|prepared|compiled|printed|generated|exported) (by|on)\\b|[-=*_ ]*end of report|[-=_]{3,}$");

    private SummaryRows() {}

    /** Whether a cell says that its row is a total, wherever it stands. */
    public static boolean isLabel(String cell) {
        return cell.length() <= Texts.NAME && LABEL.matcher(spaced(cell)).matches();
    }

    /** The same, or "Subtotal B7", in a column that should hold a unit or a date. */
    public static boolean namesATotal(String cell) {
        return isLabel(cell)
                || (cell.length() <= Texts.NAME
                        && OF_SOMETHING.matcher(spaced(cell)).matches());
    }

    /** Whether a cell could label a total or a statistic. */
    public static boolean mayBeLabel(String cell) {
        return cell.length() <= Texts.NAME
                && (isLabel(cell) || LIKELY.matcher(spaced(cell)).matches());
    }

    static boolean isSummary(Row row, Predicate<String> mayBeLabel) {
        if (row.sums() || isFootnote(row)) {
            return true;
        }
        for (int column = 0; column < row.cells().size(); column++) {
            String cell = row.cell(column);
            if (!cell.isEmpty()) {
                return cell.charAt(0) == '='
                        ? FORMULA.matcher(cell).matches()
                        : mayBeLabel.test(cell) && (isLabel(cell) || hasOnlyFiguresAfter(row, column));
            }
        }
        return false;
    }

    static boolean isFootnote(Row row) {
        return !row.hasFigures() && FOOTNOTE.matcher(row.cell(0)).lookingAt();
    }

    private static boolean hasOnlyFiguresAfter(Row row, int label) {
        return IntStream.range(label + 1, row.cells().size())
                .filter(column -> !row.isMergedCopy(column))
                .mapToObj(row::cell)
                .allMatch(cell -> mayBeLabel(cell)
                        || (cell.length() < 60 && FIGURE.matcher(cell).matches() && !DateTexts.looksLikeDate(cell)));
    }

    private static String spaced(String cell) {
        return cell.replace('\u00a0', ' ');
    }
}
