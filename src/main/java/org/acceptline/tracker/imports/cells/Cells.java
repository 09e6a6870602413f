package org.acceptline.tracker.imports.cells;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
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
import org.acceptline.tracker.imports.mapping.Column;
import org.acceptline.tracker.imports.mapping.Columns;
import org.acceptline.tracker.imports.mapping.TotalLabels;
import org.acceptline.tracker.imports.profile.Field;
import org.acceptline.tracker.imports.profile.ImportOptions;
import org.acceptline.tracker.imports.profile.Meaning;
import org.acceptline.tracker.imports.profile.TwoWayQuestion;
import org.acceptline.tracker.imports.profile.Vocabulary;
import org.acceptline.tracker.imports.report.Report;
import org.acceptline.tracker.imports.report.RowTally;
import org.acceptline.tracker.ledger.totals.Units;
import org.acceptline.tracker.rig.EntryChecks;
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
    private final Map<Field, Column> byField = new EnumMap<>(Field.class);
    private final ImportOptions options;
    private final Report report;
    private final int rowsBefore;
    private final Map<String, String> plainWords = new HashMap<>();
    private final Map<String, Boolean> totalLabels = new HashMap<>();
    private final boolean anyWordTold;
    private final List<Column> writtenOnce;
    private final List<Column> filledDown;
    private Row row;
    private boolean spoilt;

    /** Rows are numbered on through a file's sheets; {@code rowsBefore} is where this one's begin. */
    public Cells(Columns columns, Report report, int rowsBefore) {
        this.columns = columns;
        this.report = report;
        this.rowsBefore = rowsBefore;
        options = columns.options();
        Arrays.stream(Field.values()).forEach(field -> byField.put(field, columns.of(field)));
        row = columns.table().sample().get(0);
        writtenOnce = columns.holding(WRITTEN_ONCE::contains);
        filledDown = columns.holding(
                field -> Meaning.ABOVE.toString().equals(options.text(ImportOptions.WORD + field + ".")));
        anyWordTold = options.values().keySet().stream().anyMatch(name -> name.startsWith(ImportOptions.WORD));
    }

    /** Runs the reader on each row in turn. What it refuses is reported against the row. */
    public void forEachRow(Progress.Job progress, Runnable reader) {
        List<Column> labelled = columns.holding(LABELLED::contains);
        for (Column labels : columns.holding(Set.of(Field.UNIT, Field.SHIFT)::contains)) {
            String label = TotalLabels.byFigures(columns, labels);
            if (label != null
                    && TwoWayQuestion.LAST_ROW.is(
                            "total",
                            options,
                            () -> "The row of " + Texts.quote(label) + " is the sum of others. What is it?")) {
                totalLabels.put(label, true);
            }
        }
        Consumer<Row> total = next -> {
            begin(next, progress);
            skip(RowTally.Skip.SUMMARY);
        };
        Consumer<Row> data = next -> {
            begin(next, progress);
            if (isLabelledTotal(labelled)) {
                skip(RowTally.Skip.SUMMARY);
            } else if (isWhole()) {
                checking(rowNumber(), reader);
            }
        };
        columns.table().forEachRow(data, total);
    }

    /** Reports a row with too many cells, and each formula that is read and has no value, since that is not zero. */
    private boolean isWhole() {
        TableFile table = columns.table();
        if (table.isHidden(row)) {
            report.rows().hidden(rowNumber());
        }
        try {
            table.requireFits(row);
        } catch (Refusal tooWide) {
            report(rowNumber(), "", tooWide.problems().get(0));
        }
        if (table.isWorkbook()) {
            for (Column column : columns.columns()) {
                Field use = columns.useOf(column);
                if (use != null && !use.isFreeText() && cell(column).startsWith("=")) {
                    String why =
                            " is a formula that was never calculated. Open the workbook in a spreadsheet, recalculate it and save it.";
                    report(rowNumber(), column.name(), new Problem("", Texts.quote(cell(column)) + why));
                }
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
        for (Column column : writtenOnce) {
            String cell = column.cell(next);
            boolean repeats = cell.isEmpty() ? filledDown.contains(column) : DITTO.contains(cell);
            if (repeats
                    && column.index() < next.cells().size()
                    && row.number() < next.number()
                    && !columns.table().isSummary(row)) {
                cells = cells == null ? new ArrayList<>(next.cells()) : cells;
                cells.set(column.index(), cell(column));
            }
        }
        return cells == null ? next : new Row(next.number(), cells, next.typed(), next.copies(), next.sums());
    }

    private boolean isLabelledTotal(List<Column> labelled) {
        for (Column column : labelled) {
            String cell = cell(column);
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

    /** The header of the column that gave what a check calls by this name; empty if none did. */
    private String columnOf(String name) {
        String key = name.replaceFirst("^" + STRESS + "\\.", "");
        Field named = Arrays.stream(Field.values())
                .filter(field -> name.equals(STRESS)
                        ? Field.STRESSES.contains(field) && has(field)
                        : field.toString().equals(key))
                .findFirst()
                .orElse(Field.START);
        Stream<Field> sources = switch (named) {
            case START, END -> Stream.of(named, Field.DATE, Field.WEEK, Field.WEEK_END, Field.FAILED_AT, Field.START);
            case HOURS, USAGE -> Stream.of(named, Field.METER_END);
            default -> Stream.of(named);
        };
        String headed = columns.table().headers().contains(key) ? key : "";
        return sources.filter(this::has)
                .findFirst()
                .map(field -> of(field).name())
                .orElse(headed);
    }

    private void report(int rowNumber, String column, Problem problem) {
        spoilt = true;
        if (problem.choices().isEmpty()) {
            report.error(rowNumber, column, problem.message());
        } else {
            report.ask(rowNumber, column, problem);
        }
    }

    public Columns columns() {
        return columns;
    }

    ImportOptions options() {
        return options;
    }

    Report report() {
        return report;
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

    public Column of(Field field) {
        return requireNonNull(byField.get(field));
    }

    public boolean has(Field field) {
        return of(field).index() >= 0;
    }

    public boolean isFilled(Field field) {
        return !cell(field).isEmpty();
    }

    public String cell(Field field) {
        return cell(of(field));
    }

    public String cell(Column column) {
        return column.cell(row);
    }

    /** Whether a workbook stores it as a number. */
    boolean isTyped(Column column) {
        return row.typed().get(column.index());
    }

    /** The first of these that is filled in. */
    public @Nullable String text(Field... fields) {
        for (Field field : fields) {
            if (isFilled(field)) {
                return cell(field);
            }
        }
        return null;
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
    public <T> @Nullable T read(Column column, Map<Meaning, T> standIns, Function<String, T> parser) {
        String text = cell(column);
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
                report(rowNumber(), column.name(), problem);
                return null;
            }
            Meaning told =
                    toldMeaning(column, standIns.keySet().stream().sorted().toList(), problem.message());
            return told == null ? null : standIns.get(told);
        }
    }

    /** Which of these the cell's word means; null if it is unknown, or its row is to be left out. */
    public @Nullable Meaning word(Field field, List<Meaning> possible) {
        return word(field, possible, plain -> Meaning.among(possible, plain));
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
        String trouble = Vocabulary.is(plain(field), "failure", "idle", "down")
                ? " could mean more than one thing here."
                : " is not a known word here.";
        return toldMeaning(
                of(field), possible, isFilled(field) ? Texts.quote(cell(field)) + trouble : "This cell is empty.");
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
        return anyWordTold && options.text(wordOption(of(field))) != null;
    }

    private @Nullable Meaning toldMeaning(Column column, List<Meaning> possible, String trouble) {
        Meaning told = options.choice(wordOption(column), Meaning.class);
        if (told != null && possible.contains(told)) {
            return told;
        }
        spoilt = true;
        if (told == Meaning.SKIP) {
            skip(RowTally.Skip.ASKED);
            return null;
        }
        String cell = cell(column);
        List<Meaning> offered = new ArrayList<>(possible);
        if (cell.isEmpty() && writtenOnce.contains(column)) {
            offered.add(Meaning.ABOVE);
        }
        offered.add(Meaning.SKIP);
        String question = "What does %s mean in column %s?"
                .formatted(cell.isEmpty() ? "an empty cell" : Texts.quote(cell), column.quoted());
        report.error(rowNumber(), column.name(), trouble);
        report.ask(new Problem(
                wordOption(column),
                question,
                offered.stream().map(Meaning::choice).toList()));
        return null;
    }

    private String wordOption(Column column) {
        String word = cell(column).substring(0, Math.min(cell(column).length(), Texts.NAME));
        Field field = requireNonNullElse(columns.useOf(column), columns.amount());
        return ImportOptions.WORD + field + "." + word.toLowerCase(Locale.ROOT).replaceAll("\\p{Cntrl}", " ");
    }
}
