package org.acceptline.tracker.imports;

import static java.util.Comparator.comparingInt;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.acceptline.core.decision.Verdict;
import org.acceptline.core.input.Problem;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.tables.TableFile;
import org.acceptline.core.text.Words;
import org.jspecify.annotations.Nullable;

/** What reading a file found: how it was read, what it would add, and what stands in the way. */
public final class Report {
    private static final int MOST_LISTED = 500;

    /** Something wrong in a row. A conflict is a row that differs from what the log holds. */
    public record RowProblem(int row, String column, String message, boolean conflict) {
        Problem asProblem() {
            return new Problem("row " + row + (column.isEmpty() ? "" : ", column " + Texts.quote(column)), message);
        }
    }

    private final List<RowProblem> problems = new ArrayList<>();
    private final Map<String, Problem> questions = new LinkedHashMap<>();
    private final List<String> notes = new ArrayList<>();
    private final List<String> newUnits = new ArrayList<>();
    private int errors;
    private int conflicts;
    private int runs;
    private int failures;
    private int known;
    private @Nullable Refusal stopped;
    private @Nullable TableFile table;
    private @Nullable Columns columns;
    private @Nullable Long importId;
    private @Nullable Verdict verdict;

    void error(int row, String column, String message) {
        errors++;
        list(new RowProblem(row, column, message, false));
    }

    void conflict(int row, String message) {
        conflicts++;
        list(new RowProblem(row, "", message, true));
    }

    private void list(RowProblem problem) {
        if (problems.size() < MOST_LISTED) {
            problems.add(problem);
        }
    }

    /** A question whose field is the option that answers it. Each is asked once. */
    void ask(Problem question) {
        if (questions.size() < MOST_LISTED) {
            questions.putIfAbsent(question.field(), question);
        }
    }

    /** Reading could not go on. */
    void stop(Refusal refusal) {
        refusal.problems().stream()
                .filter(problem -> !problem.choices().isEmpty())
                .forEach(this::ask);
        stopped = refusal;
    }

    void note(String text) {
        notes.add(text);
    }

    void read(TableFile file) {
        table = file;
    }

    void read(Columns found) {
        columns = found;
    }

    void created(String serial) {
        newUnits.add(serial);
    }

    void count(int newRuns, int newFailures, int alreadyLogged) {
        runs = newRuns;
        failures = newFailures;
        known = alreadyLogged;
    }

    void stored(long id) {
        importId = id;
    }

    void gave(Verdict after) {
        verdict = after;
    }

    /** Whether anything but conflicts stands in the way. */
    boolean hasErrors() {
        return errors > 0 || stopped != null || !questions.isEmpty();
    }

    /** All that stands in the way, as the API answers it. */
    Refusal refusal() {
        List<Problem> all = new ArrayList<>(stopped == null ? List.of() : stopped.problems());
        problems().stream().limit(50).map(RowProblem::asProblem).forEach(all::add);
        questions.values().stream()
                .filter(question -> !all.contains(question))
                .limit(50)
                .forEach(all::add);
        all.replaceAll(problem -> new Problem(problem.field(), problem.instruction(), problem.choices()));
        if (errors + conflicts > 50) {
            all.add(new Problem("", "There are " + Words.count(errors + conflicts, "problem") + " in all."));
        }
        return new Refusal(
                stopped != null ? stopped.kind() : hasErrors() ? Refusal.Kind.INVALID : Refusal.Kind.CONFLICT, all);
    }

    /** Why reading stopped, unless a question says it. */
    public List<String> obstacles() {
        return stopped == null
                ? List.of()
                : stopped.problems().stream()
                        .filter(problem -> problem.choices().isEmpty())
                        .map(Problem::message)
                        .toList();
    }

    public List<RowProblem> problems() {
        return problems.stream().sorted(comparingInt(RowProblem::row)).toList();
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

    public List<String> notes() {
        return notes;
    }

    public List<String> newUnits() {
        return newUnits;
    }

    public List<String> unusedColumns() {
        Columns found = columns;
        return found == null
                ? List.of()
                : found.unused().stream().map(found.table().headers()::get).toList();
    }

    public int runs() {
        return runs;
    }

    public int failures() {
        return failures;
    }

    /** How many of the file's runs and failures the log already holds. */
    public int known() {
        return known;
    }

    /** The id of the import's own entry; null if it adds nothing. */
    public @Nullable Long importId() {
        return importId;
    }

    /** The verdict after the import; null if the import cannot go ahead. */
    public @Nullable Verdict verdict() {
        return verdict;
    }

    public @Nullable TableFile table() {
        return table;
    }

    @Nullable
    Columns columns() {
        return columns;
    }
}
