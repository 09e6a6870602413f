package org.acceptline.core.tables;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.acceptline.core.input.Problem;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.jspecify.annotations.Nullable;

/** A table in a CSV, TSV or XLSX file, as people save them. This is the product's one way to read a table. */
public final class TableFile {
    private static final int SAMPLE_ROWS = 60;
    private static final int SNIFFED_BYTES = 1 << 16;
    private static final Pattern SEPARATOR_LINE = Pattern.compile("(?i)\uFEFF?\"?sep=(.)\"?[\r\n]");
    private static final Pattern SPACED_QUOTE = Pattern.compile("[,;] +\"|\" +[,;\r\n]");
    private static final Pattern CONTROL = Pattern.compile("[\\x01-\\x08\\x0E-\\x19]|(\\x00[^\\x00]*){3}");
    private static final Pattern TOTALS =
            Pattern.compile("(?i)((.+ |sub-?)?totals?|total (hours|time)|sum|summe|gesamt) ?:?");

    /**
     * What a user has said about a file. Each is null to have it found out.
     *
     * @param headerRow 0 if there is no header
     */
    public record Hints(
            @Nullable String sheet,
            @Nullable String encoding,
            @Nullable Long headerRow) {}

    private final RowSource source;
    private final @Nullable Row header;
    private final List<String> headers;
    private final List<Row> sample;
    private final List<String> sheets;

    private TableFile(RowSource source, List<String> sheets, Hints hints, Predicate<String> isKnown) {
        this.source = source;
        this.sheets = sheets;
        List<Row> first = source.first(SAMPLE_ROWS);
        Long asked = hints.headerRow();
        Row found = asked == null
                ? Heading.among(first, isKnown).row()
                : asked == 0
                        ? null
                        : first.stream()
                                .filter(row -> row.number() == asked)
                                .findFirst()
                                .orElseThrow(() -> Refusal.invalid(
                                        "headerRow", "Row " + asked + " is blank, or too far down to be the header."));
        header = found;
        sample = first.stream()
                .filter(row -> found == null || row.number() > found.number())
                .toList();
        if (sample.isEmpty()) {
            throw Refusal.invalid(
                    "file", first.isEmpty() ? "The file is empty." : "The file has a header but no rows under it.");
        }
        headers = label(
                found,
                found == null
                        ? sample.stream().mapToInt(Row::width).max().orElseThrow()
                        : found.cells().size());
    }

    /** Opens a file; {@code isKnown} says which header words the caller understands, which is how the header is found. */
    public static TableFile open(Path file, Hints hints, Predicate<String> isKnown) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] start = in.readNBytes(SNIFFED_BYTES);
            String signature = HexFormat.of().formatHex(start, 0, Math.min(4, start.length));
            if (signature.equals("d0cf11e0")) {
                throw Refusal.invalid(
                        "file",
                        "This is an old .xls file, or a workbook encrypted with a password. Save it as XLSX with no password, or as CSV.");
            }
            if (signature.equals("504b0304")) {
                List<String> sheets = WorkbookSource.sheetsOf(file);
                return new TableFile(
                        new WorkbookSource(file, chooseSheet(file, sheets, hints.sheet(), isKnown)),
                        sheets,
                        hints,
                        isKnown);
            }
            Charset charset = Encodings.of(file, start, hints.encoding());
            return new TableFile(
                    chooseSeparator(file, charset, new String(start, charset), isKnown), List.of(), hints, isKnown);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String chooseSheet(
            Path file, List<String> sheets, @Nullable String asked, Predicate<String> isKnown) {
        if (asked != null && sheets.contains(asked)) {
            return asked;
        }
        if (asked == null) {
            // The product's own record.
            if (sheets.containsAll(List.of("Record", "Log"))) {
                return "Log";
            }
            List<String> likely = sheets.size() == 1
                    ? sheets
                    : sheets.stream()
                            .filter(sheet -> Heading.among(new WorkbookSource(file, sheet).first(SAMPLE_ROWS), isKnown)
                                            .known()
                                    > 0)
                            .limit(2)
                            .toList();
            if (likely.size() == 1) {
                return likely.get(0);
            }
        }
        throw Refusal.ambiguous(
                "sheet",
                "Which sheet holds the table?",
                sheets.stream().map(sheet -> new Problem.Choice(sheet, sheet)).toList());
    }

    private static SeparatedSource chooseSeparator(
            Path file, Charset charset, String start, Predicate<String> isKnown) {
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
                candidate.read(row -> rows.add(row) && rows.size() < SAMPLE_ROWS);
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

    /** A name for each column that no other has: its header, or failing that its letter. */
    private static List<String> label(@Nullable Row header, int width) {
        if ((header == null ? width : header.width()) > TableLimits.COLUMNS) {
            throw Refusal.tooLarge(
                    "file", "The table has more than " + TableLimits.COLUMNS + " columns, which is the limit.");
        }
        Set<String> labels = new LinkedHashSet<>();
        for (int column = 0; column < Math.min(width, TableLimits.COLUMNS); column++) {
            String letters = (column < 26 ? "" : Character.toString('A' + column / 26 - 1))
                    + Character.toString('A' + column % 26);
            String text = header == null ? "" : header.cell(column).replaceAll("[\\s\\p{Cntrl}]+", " ");
            String label =
                    text.isEmpty() ? "Column " + letters : text.substring(0, Math.min(text.length(), Texts.NAME));
            while (!labels.add(label)) {
                label += " (" + letters + ")";
            }
        }
        return List.copyOf(labels);
    }

    public List<String> headers() {
        return headers;
    }

    /** 0 if there is no header. */
    public int headerRow() {
        return header == null ? 0 : header.number();
    }

    /** The first rows under the header. */
    public List<Row> sample() {
        return sample;
    }

    /** Empty unless this is a workbook. */
    public List<String> sheets() {
        return sheets;
    }

    public @Nullable String sheet() {
        return source instanceof WorkbookSource workbook ? workbook.sheet() : null;
    }

    public boolean isWorkbook() {
        return source instanceof WorkbookSource;
    }

    /** Whether it was read as Windows-1252, which a file cannot confirm. */
    public boolean isWindowsText() {
        return source instanceof SeparatedSource csv && csv.charset().equals(Encodings.WINDOWS);
    }

    /** Whether commas part its cells, as they do only where the decimal mark is a point. */
    boolean isCommaSeparated() {
        return headers.size() == 1 || (source instanceof SeparatedSource csv && csv.separator() == ',');
    }

    /** Reads the rows under the header. Repeats of the header are dropped, and totals go to their own visitor. */
    public void forEachRow(Consumer<Row> data, Consumer<Row> totals) {
        source.read(row -> {
            if (row.number() > headerRow() && !(header != null && row.cells().equals(header.cells()))) {
                (isTotals(row) ? totals : data).accept(row);
            }
            return true;
        });
    }

    public void forEachRow(Consumer<Row> data) {
        forEachRow(data, totals -> {});
    }

    private static boolean isTotals(Row row) {
        for (String cell : row.cells()) {
            if (!cell.isEmpty()) {
                return cell.length() <= Texts.NAME && TOTALS.matcher(cell).matches();
            }
        }
        return false;
    }

    /** Reads rows that were typed or pasted. */
    public static void ofText(String text, Predicate<String> isKnown, Consumer<TableFile> reader) {
        try {
            Path file = Files.createTempFile("acceptline-table", null);
            try {
                reader.accept(open(Files.write(file, text.getBytes(UTF_8)), new Hints(null, null, null), isKnown));
            } finally {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Refuses a row of text with more cells than the header, which is how a separator inside a value shows. */
    public void requireFits(Row row) {
        if (row.width() > headers.size() && !isWorkbook()) {
            throw Refusal.invalid(
                    "",
                    "The row has " + row.width() + " cells and the header " + headers.size()
                            + ". A separator inside a value needs quotes around it.");
        }
    }

    /** Text without its letter case and punctuation: "Run_Time" and "RunTime" are "run time". */
    public static String words(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFKC)
                .replaceAll("(?<=\\p{Ll}{2})(?=\\p{Lu}\\p{Ll})", " ")
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^\\p{L}\\p{N}]+", " ")
                .strip();
    }

    /** A header's words without what it has in brackets, which is usually a unit. */
    public static String wordsOutsideBrackets(String header) {
        return words(Normalizer.normalize(header, Normalizer.Form.NFKC).replaceAll("\\([^)]*\\)|\\[[^]]*]", " "));
    }
}
