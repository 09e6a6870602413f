package org.acceptline.formats.tables;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.StringArrayHandler;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PushbackReader;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.acceptline.core.input.Refusal;

/** The rows of a text file with one separator between its cells. */
record SeparatedSource(Path file, Charset charset, char separator, boolean spacedQuotes) implements RowSource {
    /** Put after the file: if a quote is never closed it is swallowed, and so shows that rows were. */
    private static final String END = "\uE000end";

    private static final Pattern FORCED_TEXT = Pattern.compile("=\"([^\"]*)\"");

    @Override
    public void read(Predicate<Row> visitor) {
        int number = 0;
        try (CsvReader<String[]> csv = CsvReader.builder()
                .fieldSeparator(separator)
                .skipEmptyLines(false)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .trimWhitespacesAroundQuotes(spacedQuotes)
                .maxBufferSize(4 * TableLimits.CELL_CHARACTERS)
                .build(
                        StringArrayHandler.of(limits -> limits.maxFieldSize(TableLimits.CELL_CHARACTERS)
                                .maxRecordSize(4 * TableLimits.CELL_CHARACTERS)),
                        open())) {
            for (String[] fields : csv) {
                if (fields[0].equals(END)) {
                    return;
                }
                if (fields[fields.length - 1].endsWith(END)) {
                    break;
                }
                Arrays.setAll(fields, column -> clean(fields[column]));
                Row row = new Row(++number, Arrays.asList(fields), Row.NONE);
                // The last line's own ending is followed by an empty row.
                if (number > TableLimits.ROWS + (row.width() == 0 ? 1 : 0)) {
                    throw TableLimits.tooManyRows();
                }
                if (row.width() > 0
                        && !(number == 1 && fields[0].regionMatches(true, 0, "sep=", 0, 4))
                        && !visitor.test(row)) {
                    return;
                }
            }
        } catch (CsvParseException e) {
            if (e.getCause() instanceof Refusal refusal) {
                throw refusal;
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        throw Refusal.invalid(
                "file",
                "Row " + (number + 1)
                        + " cannot be read: a quote (\") in it is not closed, or text follows a closing quote,"
                        + " or a cell has more than 100,000 characters. Mend it, or save the file again from a spreadsheet.");
    }

    private Reader open() throws IOException {
        Reader text = new InputStreamReader(Files.newInputStream(file), charset);
        PushbackReader unmarked = new PushbackReader(text);
        int first = unmarked.read();
        if (first >= 0 && first != '\uFEFF') {
            unmarked.unread(first);
        }
        return new org.apache.commons.io.input.SequenceReader(unmarked, new StringReader("\n" + END));
    }

    private static String clean(String field) {
        String cell = Row.trim(field);
        if (cell.startsWith("=")) {
            Matcher forced = FORCED_TEXT.matcher(cell);
            return forced.matches() ? forced.group(1) : cell;
        }
        return CsvFiles.unguarded(cell);
    }
}
