package org.acceptline.tracker.imports.report;

import static java.util.Comparator.comparingInt;
import static java.util.function.Predicate.not;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.stream.Stream;
import org.acceptline.core.decision.Verdict;
import org.acceptline.core.input.Problem;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.text.Words;
import org.acceptline.formats.tables.TableFile;
import org.acceptline.tracker.imports.mapping.Columns;
import org.acceptline.tracker.imports.profile.ImportOptions;
import org.acceptline.tracker.imports.profile.TwoWayQuestion;
import org.jspecify.annotations.Nullable;

/** What reading a file found: how it was read, what it would add, and what stands in the way. */
public final class Report {
    /** The row of a conflict over an entry that the file no longer has. */
    public static final int NO_ROW = Integer.MAX_VALUE;

    private static final int MOST_LISTED = 500;
    private static final int MOST_ANSWERED = 50;
    private static final int MOST_DOUBTS = 20;

    /** Something wrong in a row. A conflict is a row that differs from what the log holds. */
    public record RowProblem(int order, String row, String column, String message, boolean conflict) {
        Problem asProblem() {
            return new Problem(row.isEmpty() ? "" : "row " + row + inColumn(column), message);
        }
    }

    private final List<RowProblem> problems = new ArrayList<>();
    private final Map<String, Problem> questions = new LinkedHashMap<>();
    private final List<String> notes = new ArrayList<>();
    private final Set<String> doubts = new LinkedHashSet<>();
    private final RowTally rows = new RowTally();
    private final List<String> newUnits = new ArrayList<>();
    private List<Alternative> alternatives = List.of();
    private boolean replaceable;
    private int errors;
    private int conflicts;
    private int known;
    private @Nullable Refusal stopped;
    private List<TableFile> tables = List.of();
    private List<Columns> sheets = List.of();
    private @Nullable Summary summary;
    private @Nullable Effect effect;
    private @Nullable Verdict verdict;

    public void error(int row, String column, String message) {
        errors++;
        list(new RowProblem(row, rows.number(row), column, message, false));
    }

    public void conflict(int row, String message) {
        conflicts++;
        list(new RowProblem(row, row == NO_ROW ? "" : rows.number(row), "", message, true));
    }

    private void list(RowProblem problem) {
        if (problems.size() < MOST_LISTED) {
            problems.add(problem);
        }
    }

    /** Notes that taking the file as a new version would settle a conflict. */
    public void offerReplacing() {
        replaceable = true;
    }

    public boolean isNewVersion() {
        return replaceable;
    }

    public void offer(List<Alternative> readings) {
        alternatives = readings;
    }

    /** The results that its questions' answers lead to; empty if they are not known. */
    public List<Alternative> alternatives() {
        return alternatives;
    }

    /** A question whose field is the option that answers it. Each is asked once. */
    public void ask(Problem question) {
        if (questions.size() < MOST_LISTED) {
            questions.putIfAbsent(question.field(), question);
        }
    }

    public void ask(int row, String column, Problem question) {
        String message = "Row " + rows.number(row) + inColumn(column) + ": " + question.message();
        ask(new Problem(question.field(), message, question.choices()));
    }

    private static String inColumn(String column) {
        return column.isEmpty() ? "" : ", column " + Texts.quote(column);
    }

    /** Reading could not go on. */
    public void stop(Refusal refusal) {
        refusal.problems().stream()
                .filter(problem -> !problem.choices().isEmpty())
                .forEach(this::ask);
        stopped = refusal;
    }

    public void note(String text) {
        notes.add(text);
    }

    /** Something that does not stop the import, but that its user should look at first. */
    public void doubt(String text) {
        if (doubts.size() < MOST_DOUBTS) {
            doubts.add(text);
        }
    }

    /** The same, with the row's place for the text's first %s. */
    public void doubt(int row, String text) {
        doubt(text.replaceFirst("%s", Matcher.quoteReplacement(rows.place(row))));
    }

    public void read(List<TableFile> opened) {
        tables = opened;
    }

    public void understand(List<Columns> found) {
        sheets = found;
    }

    public void found(Summary contents) {
        summary = contents;
    }

    public void recognised(int alreadyLogged) {
        known = alreadyLogged;
    }

    /** How many of the file's runs and failures the log already holds. */
    public int known() {
        return known;
    }

    public void took(Effect made) {
        effect = made;
    }

    public void gave(Verdict after) {
        verdict = after;
    }

    /** Whether anything but conflicts stands in the way. */
    public boolean hasErrors() {
        return errors > 0 || stopped != null || !questions.isEmpty();
    }

    /** All that stands in the way, as the API answers it. */
    public Refusal refusal() {
        List<Problem> all = new ArrayList<>(stopped == null ? List.of() : stopped.problems());
        problems().stream().limit(MOST_ANSWERED).map(RowProblem::asProblem).forEach(all::add);
        questions().stream().filter(not(all::contains)).limit(MOST_ANSWERED).forEach(all::add);
        if (isNewVersion()) {
            all.add(new Problem(
                    TwoWayQuestion.AGAIN.option(),
                    "This is a new version of a sheet that was imported. Send conflicts=skip to keep what the log says.",
                    List.of(new Problem.Choice("Take it in place of the earlier one", ImportOptions.REPLACE))));
        }
        all.replaceAll(problem -> new Problem(problem.field(), problem.instruction(), problem.choices()));
        if (problemCount() > MOST_ANSWERED) {
            all.add(new Problem("", "There are " + Words.count(problemCount(), "problem") + " in all."));
        }
        return new Refusal(
                stopped != null ? stopped.kind() : hasErrors() ? Refusal.Kind.INVALID : Refusal.Kind.CONFLICT,
                all,
                alternatives.isEmpty() ? Map.of() : Map.of("readings", alternatives));
    }

    /** Why reading stopped, unless a question says it. */
    public List<String> obstacles() {
        List<Problem> all = stopped == null ? List.of() : stopped.problems();
        return all.stream()
                .filter(problem -> problem.choices().isEmpty())
                .map(Problem::message)
                .toList();
    }

    public List<RowProblem> problems() {
        return problems.stream().sorted(comparingInt(RowProblem::order)).toList();
    }

    public int problemCount() {
        return errors + conflicts;
    }

    public int conflicts() {
        return conflicts;
    }

    public List<Problem> questions() {
        return List.copyOf(questions.values());
    }

    public List<String> doubts() {
        return Stream.concat(doubts.stream(), rows.doubts()).toList();
    }

    public List<String> notes() {
        return Stream.concat(notes.stream(), rows.notes()).toList();
    }

    public RowTally rows() {
        return rows;
    }

    /** Null if the rows were not reached. */
    public @Nullable Summary summary() {
        return summary;
    }

    public List<String> newUnits() {
        return newUnits;
    }

    public List<String> unusedColumns() {
        return sheets.stream()
                .flatMap(sheet -> sheet.unused().stream())
                .distinct()
                .toList();
    }

    /** Null if the import cannot go ahead. */
    public @Nullable Effect effect() {
        return effect;
    }

    /** The verdict after the import; null if it cannot go ahead. */
    public @Nullable Verdict verdict() {
        return verdict;
    }

    /** Empty if the file could not be opened. */
    public List<TableFile> tables() {
        return tables;
    }

    /** How each table is read; empty if that is not settled. */
    public List<Columns> sheets() {
        return sheets;
    }

    /** These options with the layout that was found, for another file of its kind. Several sheets each have their own. */
    public ImportOptions withLayout(ImportOptions options) {
        return sheets.size() != 1
                ? options
                : options.over(ImportOptions.of(
                        Map.of(ImportOptions.LAYOUT, sheets.get(0).layout().toString())));
    }
}
