package org.acceptline.tracker.imports.report;

import static java.util.Comparator.comparingInt;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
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
    private static final int MOST_LISTED = 500;
    private static final int MOST_DOUBTS = 20;

    /** Something wrong in a row. A conflict is a row that differs from what the log holds. */
    public record RowProblem(int order, String row, String column, String message, boolean conflict) {
        Problem asProblem() {
            return new Problem(
                    row.isEmpty() ? "" : "row " + row + (column.isEmpty() ? "" : ", column " + Texts.quote(column)),
                    message);
        }
    }

    private final List<RowProblem> problems = new ArrayList<>();
    private final Map<String, Problem> questions = new LinkedHashMap<>();
    private final List<String> notes = new ArrayList<>();
    private final Set<String> doubts = new LinkedHashSet<>();
    private final RowTally rows = new RowTally();
    private final List<String> newUnits = new ArrayList<>();
    private final List<String> changes = new ArrayList<>();
    private List<Alternative> alternatives = List.of();
    private int changed;
    private int gone;
    private int waiting;
    private int outages;
    private boolean replaceable;
    private int errors;
    private int conflicts;
    private int runs;
    private int failures;
    private int known;
    private long passes;
    private @Nullable Refusal stopped;
    private List<TableFile> tables = List.of();
    private List<Columns> sheets = List.of();
    private @Nullable Summary summary;
    private @Nullable Long importId;
    private @Nullable Verdict verdict;

    public void error(int row, String column, String message) {
        errors++;
        list(new RowProblem(row, rows.number(row), column, message, false));
    }

    public void conflict(int row, String message) {
        conflicts++;
        list(new RowProblem(row, rows.number(row), "", message, true));
    }

    /** An entry that an earlier version of the sheet gave, and this one does not. */
    public void missing(String message) {
        conflicts++;
        list(new RowProblem(Integer.MAX_VALUE, "", "", message, true));
    }

    /** Notes that taking the file as a new version would settle a conflict. */
    public void offerReplacing() {
        replaceable = true;
    }

    public boolean isNewVersion() {
        return replaceable;
    }

    /** Notes what a new version does to an entry. */
    public void change(String what, boolean voids, boolean waits) {
        gone += voids ? 1 : 0;
        changed += voids ? 0 : 1;
        waiting += waits ? 1 : 0;
        if (changes.size() < MOST_LISTED) {
            changes.add(what + (waits ? " This waits for a manager." : ""));
        }
    }

    public List<String> changes() {
        return changes;
    }

    public int changed() {
        return changed;
    }

    public int gone() {
        return gone;
    }

    /** How many of the changes wait for a manager. */
    public int waiting() {
        return waiting;
    }

    public void offer(List<Alternative> readings) {
        alternatives = readings;
    }

    /** The results that its questions' answers lead to; empty if they are not known. */
    public List<Alternative> alternatives() {
        return alternatives;
    }

    public void countOutages(int newOutages) {
        outages = newOutages;
    }

    public int outages() {
        return outages;
    }

    private void list(RowProblem problem) {
        if (problems.size() < MOST_LISTED) {
            problems.add(problem);
        }
    }

    /** A question whose field is the option that answers it. Each is asked once. */
    public void ask(Problem question) {
        if (questions.size() < MOST_LISTED) {
            questions.putIfAbsent(question.field(), question);
        }
    }

    public void ask(int row, String column, Problem question) {
        ask(new Problem(
                question.field(),
                "Row " + rows.number(row) + (column.isEmpty() ? "" : ", column " + Texts.quote(column)) + ": "
                        + question.message(),
                question.choices()));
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

    public void read(List<TableFile> opened) {
        tables = opened;
    }

    public void understand(List<Columns> found) {
        sheets = found;
    }

    public void found(Summary contents) {
        summary = contents;
    }

    public void created(String serial) {
        newUnits.add(serial);
    }

    public void count(int newRuns, int newFailures, int alreadyLogged) {
        runs = newRuns;
        failures = newFailures;
        known = alreadyLogged;
    }

    public void countPasses(long newPasses) {
        passes = newPasses;
    }

    public void stored(long id) {
        importId = id;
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
        problems().stream().limit(50).map(RowProblem::asProblem).forEach(all::add);
        questions.values().stream()
                .filter(question -> !all.contains(question))
                .limit(50)
                .forEach(all::add);
        if (isNewVersion()) {
            all.add(new Problem(
                    TwoWayQuestion.AGAIN.option(),
                    "This is a new version of a sheet that was imported. Send conflicts=skip to keep what the log says.",
                    List.of(new Problem.Choice("Take it in place of the earlier one", ImportOptions.REPLACE))));
        }
        all.replaceAll(problem -> new Problem(problem.field(), problem.instruction(), problem.choices()));
        if (errors + conflicts > 50) {
            all.add(new Problem("", "There are " + Words.count(errors + conflicts, "problem") + " in all."));
        }
        return new Refusal(
                stopped != null ? stopped.kind() : hasErrors() ? Refusal.Kind.INVALID : Refusal.Kind.CONFLICT,
                all,
                alternatives.isEmpty() ? Map.of() : Map.of("readings", alternatives));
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

    public int runs() {
        return runs;
    }

    /** The passed trials that it adds. */
    public long passes() {
        return passes;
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
