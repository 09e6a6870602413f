package org.acceptline.tracker.imports.cells;

import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.acceptline.core.input.Problem;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.formats.tables.NumberTexts;
import org.acceptline.formats.tables.Row;
import org.acceptline.formats.tables.SummaryRows;
import org.acceptline.formats.tables.TableFile;
import org.acceptline.system.web.Progress;
import org.acceptline.tracker.imports.mapping.Columns;
import org.acceptline.tracker.imports.profile.Field;
import org.acceptline.tracker.imports.profile.ImportOptions;
import org.acceptline.tracker.imports.profile.Meaning;
import org.acceptline.tracker.imports.profile.Vocabulary;
import org.acceptline.tracker.imports.report.Report;
import org.acceptline.tracker.imports.report.RowTally;
import org.acceptline.tracker.ledger.totals.Units;
import org.jspecify.annotations.Nullable;

/**
 * Reads a table's cells by field, one row at a time. A cell that cannot be read is reported, spoils its row and gives
 * null, so that the rest of the row is still looked at.
 */
public final class Cells {
    private static final int MOST_WORDS_REMEMBERED = 1000;
    /** What {@link EntryChecks} calls a run's stress as a whole. */
    private static final String STRESS = "stress";

    private static final List<Field> WRITTEN_ONCE = List.of(Field.UNIT, Field.DATE, Field.WEEK, Field.WEEK_END);
    private static final Set<String> DITTO = Set.of("\"", "\"\"", "''", "”", "″", "〃", "ditto", "Ditto", "do.");
    private static final List<Field> LABELLED = List.of(
            Field.UNIT, Field.DATE, Field.START, Field.WEEK, Field.WEEK_END, Field.EVENT, Field.KIND, Field.SHIFT);

    private final Columns columns;
    private final ImportOptions options;
    private final Report report;
    private final int rowsBefore;
    private final Map<String, String> plainWords = new HashMap<>();
    private final Map<String, Boolean> totalLabels = new HashMap<>();
    private final boolean anyWordTold;
    private final int[] writtenOnce;
    private final Set<Integer> filledDown;
    private Row row;
    private boolean spoilt;

    /** Rows are numbered on through a file's sheets; {@code rowsBefore} is where this one's begin. */
    public Cells(Columns columns, ImportOptions options, Report report, int rowsBefore) {
        this.columns = columns;
        this.options = options;
        this.report = report;
        this.rowsBefore = rowsBefore;
        row = columns.table().sample().get(0);
        writtenOnce = columns.indexesOf(WRITTEN_ONCE.toArray(Field[]::new));
        filledDown = WRITTEN_ONCE.stream()
                .filter(field -> Meaning.ABOVE.toString().equals(options.text(ImportOptions.WORD + field + ".")))
                .map(columns::index)
                .collect(toSet());
        anyWordTold = options.values().keySet().stream().anyMatch(name -> name.startsWith(ImportOptions.WORD));
    }

    /** Runs the reader on each row in turn. What it refuses is reported against the row. */
    public void forEachRow(Progress.Job progress, Runnable reader) {
        TableFile table = columns.table();
        int[] labelled = columns.indexesOf(LABELLED.toArray(Field[]::new));
        table.forEachRow(
                next -> {
                    begin(next, progress);
                    if (isLabelledTotal(labelled)) {
                        skip(RowTally.Skip.SUMMARY);
                        return;
                    }
                    if (table.isHidden(row)) {
                        report.rows().hidden(rowNumber());
                    }
                    try {
                        table.requireFits(row);
                    } catch (Refusal tooWide) {
                        report.error(rowNumber(), "", String.valueOf(tooWide.getMessage()));
                        return;
                    }
                    if (!table.isWorkbook() || isCalculated()) {
                        checking(rowNumber(), reader);
                    }
                },
                summary -> {
                    begin(summary, progress);
                    skip(RowTally.Skip.SUMMARY);
                });
    }

    /** Reports each formula that is read and has no value, since that is not zero. */
    private boolean isCalculated() {
        for (int column = 0; column < row.cells().size(); column++) {
            Field use = columns.useOf(column);
            if (use != null && !use.isFreeText() && row.cell(column).startsWith("=")) {
                report(
                        rowNumber(),
                        column,
                        new Problem(
                                "",
                                Texts.quote(row.cell(column))
                                        + " is a formula that was never calculated. Open the workbook in a spreadsheet, recalculate it and save it."));
            }
        }
        return isSound();
    }

    private void begin(Row next, Progress.Job progress) {
        row = withCellsFromAbove(next);
        spoilt = false;
        progress.reached(rowNumber());
        report.rows().count();
    }

    private Row withCellsFromAbove(Row next) {
        List<String> cells = null;
        for (int column : writtenOnce) {
            String cell = next.cell(column);
            boolean repeats = cell.isEmpty() ? filledDown.contains(column) : DITTO.contains(cell);
            if (repeats
                    && column < next.cells().size()
                    && row.number() < next.number()
                    && !columns.table().isSummary(row)) {
                cells = cells == null ? new ArrayList<>(next.cells()) : cells;
                cells.set(column, row.cell(column));
            }
        }
        return cells == null ? next : new Row(next.number(), cells, next.typed(), next.copies(), next.sums());
    }

    private boolean isLabelledTotal(int[] labelled) {
        for (int column : labelled) {
            String cell = row.cell(column);
            if (!cell.isEmpty()
                    && !Character.isDigit(cell.charAt(0))
                    && cell.length() <= Texts.NAME
                    && (totalLabels.size() > Units.MOST
                            ? SummaryRows.namesATotal(cell)
                            : totalLabels.computeIfAbsent(cell, SummaryRows::namesATotal))) {
                return true;
            }
        }
        return false;
    }

    /** Notes that the present row gives nothing. */
    public void skip(RowTally.Skip why) {
        report.rows().skip(rowNumber(), why);
    }

    /** Runs a check for a row, and reports a refusal against the column of the field that it names. */
    public void checking(int rowNumber, Runnable check) {
        try {
            check.run();
        } catch (Refusal refusal) {
            if (refusal.kind() == Refusal.Kind.TOO_LARGE) {
                throw refusal;
            }
            Problem problem = refusal.problems().get(0);
            report(rowNumber, columnOf(problem.field()), problem);
        }
    }

    private int columnOf(String name) {
        String key = name.equals(STRESS)
                ? Field.STRESSES.stream()
                        .filter(columns::has)
                        .findFirst()
                        .map(Field::toString)
                        .orElse("")
                : name.replaceFirst("^" + STRESS + "\\.", "");
        int headed = columns.table().headers().indexOf(key);
        Field named = Arrays.stream(Field.values())
                .filter(field -> field.toString().equals(key))
                .findFirst()
                .orElse(Field.START);
        Stream<Field> others = switch (named) {
            case START, END -> Stream.of(Field.DATE, Field.WEEK, Field.WEEK_END, Field.FAILED_AT, Field.START);
            case HOURS, USAGE -> Stream.of(Field.METER_END);
            default -> Stream.empty();
        };
        return Stream.concat(Stream.of(named), others)
                .filter(columns::has)
                .findFirst()
                .map(columns::index)
                .orElse(headed);
    }

    void report(int rowNumber, int column, Problem problem) {
        spoilt = true;
        if (problem.choices().isEmpty()) {
            report.error(rowNumber, header(column), problem.message());
        } else {
            report.ask(rowNumber, header(column), problem);
        }
    }

    private String header(int column) {
        return column < 0 ? "" : columns.table().headers().get(column);
    }

    public Columns columns() {
        return columns;
    }

    ImportOptions options() {
        return options;
    }

    public Row row() {
        return row;
    }

    public int rowNumber() {
        return rowsBefore + row.number();
    }

    /** Whether everything read from this row so far can be used. */
    public boolean isSound() {
        return !spoilt;
    }

    public boolean has(Field field) {
        return columns.has(field);
    }

    public boolean isFilled(Field field) {
        return !cell(field).isEmpty();
    }

    public String cell(Field field) {
        return row.cell(columns.index(field));
    }

    public @Nullable String text(Field field) {
        return isFilled(field) ? cell(field) : null;
    }

    /** The cell as {@link Vocabulary} holds words. */
    public String plain(Field field) {
        return plain(cell(field));
    }

    public String plain(String cell) {
        if (plainWords.size() > MOST_WORDS_REMEMBERED) {
            plainWords.clear();
        }
        return cell.length() > Texts.NAME
                ? Vocabulary.plain(cell)
                : plainWords.computeIfAbsent(cell, Vocabulary::plain);
    }

    /** A cell with no digit in it, such as N/A, or a spreadsheet's error, can be told to mean one of {@code standIns}. */
    public <T> @Nullable T read(int column, Map<Meaning, T> standIns, Function<String, T> parser) {
        String text = row.cell(column);
        try {
            if (text.isEmpty()) {
                throw Refusal.invalid("", "This cell is empty.");
            }
            return parser.apply(NumberTexts.withPlainDigits(text));
        } catch (Refusal refusal) {
            Problem problem = refusal.problems().get(0);
            if (!problem.choices().isEmpty()
                    || text.length() > Texts.NAME
                    || (!text.startsWith("#") && text.chars().anyMatch(Character::isDigit))) {
                report(rowNumber(), column, problem);
                return null;
            }
            Meaning told =
                    toldMeaning(column, standIns.keySet().stream().sorted().toList(), problem.message());
            return told == null ? null : standIns.get(told);
        }
    }

    /** Which of these the cell's word means; null if it is unknown, or its row is to be left out. */
    public @Nullable Meaning word(Field field, List<Meaning> possible) {
        return word(
                field,
                possible,
                plain -> possible.stream()
                        .filter(meaning -> meaning.isMeantBy(plain))
                        .findFirst()
                        .orElse(null));
    }

    /** The same, where the layout has its own sense of words. What the user has said comes first. */
    public @Nullable Meaning word(Field field, List<Meaning> possible, Function<String, @Nullable Meaning> sense) {
        if (!isTold(field)) {
            String plain = plain(field);
            Meaning meaning =
                    plain.isEmpty() && isFilled(field) && !cell(field).equals("-") ? null : sense.apply(plain);
            if (meaning != null) {
                return meaning;
            }
        }
        return toldMeaning(
                columns.index(field),
                possible,
                isFilled(field)
                        ? Texts.quote(cell(field))
                                + (Vocabulary.is(plain(field), "failure", "idle", "down")
                                        ? " could mean more than one thing here."
                                        : " is not a known word here.")
                        : "This cell is empty.");
    }

    /** Gives what asks about this row's word, for when only other rows will show whether it has to be asked. */
    public Runnable questionAbout(Field field, List<Meaning> possible) {
        Row about = row;
        return () -> {
            row = about;
            word(field, possible, plain -> null);
        };
    }

    /** Whether the user has said what this cell's word means. */
    public boolean isTold(Field field) {
        return anyWordTold && options.text(wordOption(columns.index(field))) != null;
    }

    private @Nullable Meaning toldMeaning(int column, List<Meaning> possible, String trouble) {
        Meaning told = options.choice(wordOption(column), Meaning.class);
        if (told != null && possible.contains(told)) {
            return told;
        }
        spoilt = true;
        if (told == Meaning.SKIP) {
            skip(RowTally.Skip.ASKED);
        } else {
            String cell = row.cell(column);
            report.error(rowNumber(), header(column), trouble);
            report.ask(new Problem(
                    wordOption(column),
                    "What does " + (cell.isEmpty() ? "an empty cell" : Texts.quote(cell)) + " mean in column "
                            + Texts.quote(header(column)) + "?",
                    Stream.concat(
                                    possible.stream(),
                                    cell.isEmpty()
                                                    && columns.useOf(column) != null
                                                    && WRITTEN_ONCE.contains(columns.useOf(column))
                                            ? Stream.of(Meaning.ABOVE, Meaning.SKIP)
                                            : Stream.of(Meaning.SKIP))
                            .map(Meaning::choice)
                            .toList()));
        }
        return null;
    }

    private String wordOption(int column) {
        String cell = row.cell(column);
        return ImportOptions.WORD + (column < 0 ? columns.amount() : columns.useOf(column)) + "."
                + cell.substring(0, Math.min(cell.length(), Texts.NAME))
                        .toLowerCase(Locale.ROOT)
                        .replaceAll("\\p{Cntrl}", " ");
    }
}
