package org.acceptline.formats.tables;

import static java.util.Objects.requireNonNull;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.acceptline.core.input.Refusal;

/** Finds the character that parts the cells of a text file. */
final class Separators {
    private static final Pattern SEPARATOR_LINE = Pattern.compile("(?i)\uFEFF?\"?sep=(.)\"?[\r\n]");
    private static final Pattern SPACED_QUOTE = Pattern.compile("[,;] +\"|\" +[,;\r\n]");
    private static final Pattern CONTROL = Pattern.compile("[\\x01-\\x08\\x0E-\\x19]|(\\x00[^\\x00]*){3}");

    private Separators() {}

    static SeparatedSource choose(Path file, Charset charset, String start, Predicate<String> isKnown) {
        String text = Row.trim(start);
        if (text.startsWith("%PDF")
                || text.startsWith("<")
                || text.startsWith("{")
                || text.startsWith("[{")
                || CONTROL.matcher(text).find()) {
            throw Refusal.invalid(
                    "file",
                    "This is not a table. Save the table from a spreadsheet as XLSX or CSV, or paste its rows.");
        }
        boolean spaced = SPACED_QUOTE.matcher(start).find();
        Matcher stated = SEPARATOR_LINE.matcher(start);
        String separators = stated.lookingAt() && "\t;,|: ".contains(stated.group(1)) ? stated.group(1) : "\t;,|";
        SeparatedSource best = null;
        Heading surest = null;
        for (int i = 0; i < separators.length(); i++) {
            SeparatedSource candidate = new SeparatedSource(file, charset, separators.charAt(i), spaced);
            List<Row> rows = new ArrayList<>();
            try {
                candidate.read(row -> rows.add(row) && rows.size() < TableFile.SAMPLE_ROWS);
            } catch (Refusal unreadable) {
                // Judged on the rows before the trouble; if it still wins, reading it says what the trouble is.
            }
            Heading heading = Heading.among(rows, isKnown);
            if (surest == null || Heading.SURENESS.compare(heading, surest) > 0) {
                best = candidate;
                surest = heading;
            }
        }
        return requireNonNull(best);
    }
}
