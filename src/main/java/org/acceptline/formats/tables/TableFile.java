package org.acceptline.formats.tables;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.acceptline.core.input.Problem;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.text.Words;
import org.jspecify.annotations.Nullable;

/** A table in a text file or a workbook, as people save them. This is the product's one way to read a table. */
public final class TableFile {
    public static final String SHEET = "sheet";

    static final int SAMPLE_ROWS = 60;

    private static final int SNIFFED_BYTES = 1 << 16;
    private static final int MOST_LABELS_REMEMBERED = 20_000;
    private static final Pattern CAMEL_HUMP = Pattern.compile("(?<=\\p{Ll}{2})(?=\\p{Lu}\\p{Ll})");
    private static final Pattern NO_WORD = Pattern.compile("[^\\p{L}\\p{N}]+");

    /**
     * What a user has said about a file. Each is null to have it found out.
     *
     * @param sheet one name; where several sheets can be read, names between slashes, or * for all
     * @param headerRow 0 if there is no header
     */
    public record Hints(
            @Nullable String sheet,
            @Nullable String encoding,
            @Nullable Long headerRow) {
        public static final Hints NONE = new Hints(null, null, null);
    }

    private final RowSource source;
    private final @Nullable Stacked part;
    private final RowSource rows;
    private final boolean reshaped;
    private final HeaderRows header;
    private final List<String> headers;
    private final List<Row> above;
    private final List<Row> sample;
    private final List<String> sheets;
    private final Map<String, Boolean> labels = new HashMap<>();

    private TableFile(
            RowSource source, List<String> sheets, Hints hints, Predicate<String> isKnown, @Nullable Stacked part) {
        this.source = source;
        this.sheets = sheets;
        this.part = part;
        RowSource own = part == null ? source : part.rowsOf(source);
        List<Row> stored = own.first(SAMPLE_ROWS);
        rows = hints.headerRow() == null ? Reshaping.of(own, stored, isKnown) : own;
        reshaped = !rows.equals(own);
        List<Row> first = reshaped ? rows.first(SAMPLE_ROWS) : stored;
        header = headerAmong(first, hints.headerRow(), isKnown);
        sample = first.stream().filter(row -> row.number() > header.end()).toList();
        if (sample.isEmpty()) {
            throw Refusal.invalid(
                    "file", first.isEmpty() ? "The file is empty." : "The file has a header but no rows under it.");
        }
        above = first.stream()
                .filter(row -> row.number() < header.end() && !header.rows().contains(row))
                .toList();
        int widest = sample.stream().mapToInt(Row::width).max().orElseThrow();
        // In text, a cell past the header shows a stray separator. In a workbook it is a column with no name.
        headers = label(
                header.rows().isEmpty()
                        ? widest
                        : Math.max(header.names().size(), isWorkbook() ? Math.min(widest, TableLimits.COLUMNS) : 0));
    }

    private static HeaderRows headerAmong(List<Row> first, @Nullable Long asked, Predicate<String> isKnown) {
        if (asked == null) {
            Row found = Heading.among(first, isKnown).row();
            return found == null ? HeaderRows.NONE : HeaderRows.around(found, first, isKnown);
        }
        return asked == 0
                ? HeaderRows.NONE
                : first.stream()
                        .filter(row -> row.number() == asked)
                        .map(row -> new HeaderRows(List.of(row), row.cells()))
                        .findFirst()
                        .orElseThrow(() -> Refusal.invalid(
                                "headerRow", "Row " + asked + " is blank, or too far down to be the header."));
    }

    /** Opens a file; {@code isKnown} says which header words the caller understands, which is how the header is found. */
    public static TableFile open(Path file, Hints hints, Predicate<String> isKnown) {
        List<TableFile> tables = openEach(file, hints, isKnown);
        if (tables.size() > 1) {
            throw askForSheet(tables.get(0).sheets(), List.of());
        }
        return tables.get(0);
    }

    /** The sheets that the hints name, or else all that have a known header. There is at least one. */
    public static List<TableFile> openEach(Path file, Hints hints, Predicate<String> isKnown) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] start = in.readNBytes(SNIFFED_BYTES);
            Book book = Book.in(file, start);
            if (book != null) {
                HeldText held = new HeldText();
                List<String> names = book.sheets();
                return chooseSheets(book, hints.sheet(), isKnown).stream()
                        .map(sheet -> new TableFile(new SheetSource(book, sheet, held), names, hints, isKnown, null))
                        .toList();
            }
            Charset charset = Encodings.of(file, start, hints.encoding());
            return List.of(new TableFile(
                    Separators.choose(file, charset, new String(start, charset), isKnown),
                    List.of(),
                    hints,
                    isKnown,
                    null));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The two dated tables that stand on a file's only sheet; empty if it does not have two. */
    public List<TableFile> stacked(Predicate<String> isKnown) {
        List<Stacked> parts =
                reshaped || sheets.size() > 1 ? List.of() : Stacked.in(source.first(SAMPLE_ROWS), isKnown);
        return parts.stream()
                .map(one -> new TableFile(source, List.of(), Hints.NONE, isKnown, one))
                .toList();
    }

    private static List<String> chooseSheets(Book book, @Nullable String asked, Predicate<String> isKnown) {
        List<String> sheets = book.sheets();
        if (sheets.isEmpty()) {
            throw Refusal.invalid("file", "The workbook has no visible sheet of cells.");
        }
        if (asked != null && !asked.equals("*")) {
            List<String> named = sheets.contains(asked)
                    ? List.of(asked)
                    : Arrays.stream(asked.split("/", -1)).distinct().toList();
            if (!sheets.containsAll(named)) {
                throw askForSheet(sheets, List.of());
            }
            return named;
        }
        // The product's own record.
        if (sheets.containsAll(List.of("Record", "Log"))) {
            return List.of("Log");
        }
        if (sheets.size() > TableLimits.SHEETS) {
            throw Refusal.tooLarge("file", "The workbook has more than 1,000 sheets, which is the limit.");
        }
        List<String> filled = new ArrayList<>();
        List<String> likely = new ArrayList<>();
        for (String sheet : sheets) {
            List<Row> first = book.sheet(sheet).first(SAMPLE_ROWS);
            Heading heading = Heading.among(first, isKnown);
            if (!first.isEmpty()) {
                filled.add(sheet);
            }
            if (heading.known() > 0 && !first.get(first.size() - 1).equals(heading.row())) {
                likely.add(sheet);
            }
        }
        if (likely.isEmpty() && filled.size() > 1) {
            throw askForSheet(sheets, List.of());
        }
        return !likely.isEmpty() ? likely : filled.isEmpty() ? sheets.subList(0, 1) : filled;
    }

    public static Refusal askForSheet(List<String> sheets, List<Problem.Choice> more) {
        return Refusal.ambiguous(
                SHEET,
                "Which sheet holds the table?",
                Stream.concat(sheets.stream().map(sheet -> new Problem.Choice(sheet, sheet)), more.stream())
                        .toList());
    }

    /** A name for each column that no other has: its header, or failing that its letter. */
    private List<String> label(int width) {
        if ((header.rows().isEmpty() ? width : header.width()) > TableLimits.COLUMNS) {
            throw Refusal.tooLarge(
                    "file", "The table has more than " + TableLimits.COLUMNS + " columns, which is the limit.");
        }
        Set<String> names = new LinkedHashSet<>();
        for (int column = 0; column < Math.min(width, TableLimits.COLUMNS); column++) {
            String text = column < header.names().size()
                    ? header.names().get(column).replaceAll("[\\s\\p{Cntrl}]+", " ")
                    : "";
            String label = text.isEmpty()
                    ? "Column " + letters(column)
                    : text.substring(0, Math.min(text.length(), Texts.NAME));
            while (!names.add(label)) {
                label += " (" + letters(column) + ")";
            }
        }
        return List.copyOf(names);
    }

    static String letters(int column) {
        return (column < 26 ? "" : letters(column / 26 - 1)) + Character.toString('A' + column % 26);
    }

    public List<String> headers() {
        return headers;
    }

    /** What the file itself has over a column, without the letters that tell it from another. */
    public String ownHeader(int column) {
        String label = headers.get(column);
        boolean unnamed =
                column >= header.names().size() || header.names().get(column).isEmpty();
        return unnamed
                ? ""
                : label.equals(header.names().get(column)) ? label : label.replace(" (" + letters(column) + ")", "");
    }

    /** The number of the header's last row; 0 if there is none. */
    public int headerRow() {
        return header.end();
    }

    /** How many columns there are up to the last that the header names. */
    public int headerWidth() {
        return header.rows().isEmpty() ? headers.size() : header.width();
    }

    /** The rows over the header, each as one text. */
    public List<String> titles() {
        return above.stream()
                .map(row -> String.join(" ", row.withoutCopies().cells()).strip())
                .toList();
    }

    /** Whether several rows over the header have several figures, as those of another table would. */
    public boolean hasFiguresAbove() {
        return above.stream()
                        .filter(row ->
                                row.cells().stream().filter(Row::isFigure).count() > 1)
                        .count()
                > 1;
    }

    /** In sentences, what stands over the header and on other sheets. */
    public List<String> unusedAround() {
        return Stream.of(
                        Map.entry("Not used, over the header: ", titles().stream()),
                        Map.entry("Not read: the sheet ", sheets.stream().filter(name -> !name.equals(sheet()))))
                .flatMap(kind -> {
                    List<String> texts = kind.getValue().map(Texts::quote).toList();
                    return texts.isEmpty() ? Stream.empty() : Stream.of(kind.getKey() + Words.list(texts) + ".");
                })
                .toList();
    }

    /** The first rows under the header. */
    public List<Row> sample() {
        return sample;
    }

    /** Those of the first rows that sum up no others. */
    public List<Row> firstData() {
        return sample.stream().filter(row -> !isSummary(row)).toList();
    }

    /** Empty unless this is a workbook. */
    public List<String> sheets() {
        return sheets;
    }

    /** The name of its sheet, or its caption if that has two tables. */
    public @Nullable String sheet() {
        return part != null ? part.name() : source instanceof SheetSource workbook ? workbook.name() : null;
    }

    public boolean isWorkbook() {
        return source instanceof SheetSource;
    }

    /** Whether its dates ran across, or its rows stood in blocks under captions. */
    public boolean isReshaped() {
        return reshaped;
    }

    public boolean isHidden(Row row) {
        return !isReshaped()
                && source instanceof SheetSource workbook
                && workbook.hiddenRows().get(row.number());
    }

    /** Whether it was read as Windows-1252, which a file cannot confirm. */
    public boolean isWindowsText() {
        return source instanceof SeparatedSource csv && csv.charset().equals(Encodings.WINDOWS);
    }

    /** Whether commas part its cells, as they do only where the decimal mark is a point. */
    public boolean isCommaSeparated() {
        return headers.size() == 1 || (source instanceof SeparatedSource csv && csv.separator() == ',');
    }

    /** Reads the rows under the header. Repeats of the header and the titles are dropped, and summaries go to their own visitor. */
    public void forEachRow(Consumer<Row> data, Consumer<Row> summaries) {
        rows.read(row -> {
            if (row.number() > header.end() && !header.isRepeatedBy(row) && !repeatsATitle(row)) {
                (isSummary(row) ? summaries : data).accept(row);
            }
            return true;
        });
    }

    /** As on each page of a printed report. */
    private boolean repeatsATitle(Row row) {
        return !above.isEmpty()
                && !row.hasFigures()
                && !row.cell(0).isEmpty()
                && above.get(0).cell(0).equals(row.cell(0))
                && above.get(0).width() == row.width()
                && row.cell(1).isEmpty();
    }

    /** How many rows it has, counted no further than this. */
    public int rowsUpTo(int most) {
        int[] count = {0};
        rows.read(row -> ++count[0] < most);
        return count[0];
    }

    public void forEachRow(Consumer<Row> data) {
        forEachRow(data, summary -> {});
    }

    /** Whether a row sums up others, by its label or its formulas. */
    public boolean isSummary(Row row) {
        return SummaryRows.isSummary(row, this::mayBeLabel);
    }

    /** A first cell is mostly a date, or one of a few serials. */
    private boolean mayBeLabel(String cell) {
        if (cell.length() > Texts.NAME || (Row.isFigure(cell) && Character.isDigit(cell.charAt(cell.length() - 1)))) {
            return false;
        }
        return labels.size() > MOST_LABELS_REMEMBERED
                ? SummaryRows.mayBeLabel(cell)
                : labels.computeIfAbsent(cell, SummaryRows::mayBeLabel);
    }

    /** Reads rows that were typed or pasted. */
    public static void ofText(String text, Predicate<String> isKnown, Consumer<TableFile> reader) {
        try {
            Path file = Files.createTempFile("acceptline-table", null);
            try {
                reader.accept(open(Files.write(file, text.getBytes(UTF_8)), Hints.NONE, isKnown));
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
        String parted = CAMEL_HUMP
                .matcher(Normalizer.normalize(text, Normalizer.Form.NFKC))
                .replaceAll(" ");
        return NO_WORD.matcher(parted.toLowerCase(Locale.ROOT)).replaceAll(" ").strip();
    }

    /** A header's words without what it has in brackets, which is usually a unit. */
    public static String wordsOutsideBrackets(String header) {
        return words(Normalizer.normalize(header, Normalizer.Form.NFKC).replaceAll("\\([^)]*\\)|\\[[^]]*]", " "));
    }
}
