package org.acceptline.tracker.imports.read;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.acceptline.core.text.Words;
import org.acceptline.tracker.imports.cells.Cells;
import org.acceptline.tracker.imports.cells.Moments;
import org.acceptline.tracker.imports.cells.RowFailures;
import org.acceptline.tracker.imports.mapping.Column;
import org.acceptline.tracker.imports.profile.Field;
import org.acceptline.tracker.imports.profile.Meaning;
import org.acceptline.tracker.imports.profile.Vocabulary;
import org.acceptline.tracker.imports.report.RowTally;
import org.jspecify.annotations.Nullable;

/** The layouts of a test of trials: a row for each trial or batch, and the log. Rows of one time keep the file's order. */
public final class TrialRows implements Reading.Reader {
    private static final List<Meaning> OUTCOMES = List.of(Meaning.PASS, Meaning.FAILURE);

    /** A row as it was read. Its time is null in a file with no dates. */
    private record Batch(Said said, @Nullable Instant at, long passes) {}

    private record Counts(long failures, long passes) {}

    private final Reading reading;
    private final List<Batch> rows = new ArrayList<>();

    TrialRows(Reading reading) {
        this.reading = reading;
    }

    /** Where the trials of a date with no time go: just into that day, since a trial takes up the millisecond before it. */
    public static Instant onDate(Instant midnight) {
        return midnight.plusMillis(1);
    }

    @Override
    public void read(SheetRow row) {
        Counts counts = switch (row.columns.layout()) {
            case BATCHES -> ofBatch(row);
            case LOG -> ofLog(row);
            default -> ofOutcome(row);
        };
        if (counts.failures() + counts.passes() == 0) {
            row.skip(RowTally.Skip.NO_TRIAL);
            return;
        }
        if (counts.failures() > RowFailures.MOST) {
            throw Field.FAILURES.refusal("A row can have " + Words.count(RowFailures.MOST, "failure") + " at most.");
        }
        Instant at = row.columns.hasDates() ? when(row) : null;
        Said said = row.said(row.serial(), (int) counts.failures(), false);
        if (said != null) {
            reading.unit(said.serial());
            rows.add(new Batch(said, at, counts.passes()));
        }
    }

    private static @Nullable Instant when(SheetRow row) {
        Moments.When start = row.moments.start();
        Moments.When when = start != null && row.moments.hasEnd() ? row.moments.end(start) : start;
        return when == null ? null : when.timed() ? when.instant() : onDate(when.instant());
    }

    private static Counts ofOutcome(SheetRow row) {
        Cells cells = row.cells;
        // Such a trial cannot have passed: it failed, or was none.
        List<Meaning> possible =
                Vocabulary.is(cells.plain(Field.OUTCOME), "undecided") ? List.of(Meaning.FAILURE) : OUTCOMES;
        Meaning outcome = cells.word(Field.OUTCOME, possible, plain -> sense(cells.of(Field.OUTCOME), plain));
        long count = cells.isFilled(Field.COUNT) ? row.quantities.trials(Field.COUNT) : 1;
        return new Counts(outcome == Meaning.FAILURE ? count : 0, outcome == Meaning.PASS ? count : 0);
    }

    private static @Nullable Meaning sense(Column column, String plain) {
        if (Vocabulary.is(plain, "trial passed")) {
            return Meaning.PASS;
        }
        if (Vocabulary.is(plain, "trial failed", "failure")) {
            return Meaning.FAILURE;
        }
        // A cross can be a tick or its opposite, and "none" may be no trial.
        boolean yes = Vocabulary.is(plain, "yes") && !plain.equals("x");
        if (!yes && !Vocabulary.is(plain, "plain no")) {
            return null;
        }

        if (column.is("outcome", "unsure outcome", "passes")) {
            return yes ? Meaning.PASS : Meaning.FAILURE;
        }
        return column.is("fails", "failures") ? (yes ? Meaning.FAILURE : Meaning.PASS) : null;
    }

    private static Counts ofLog(SheetRow row) {
        Meaning kind = row.cells.word(
                Field.KIND, OUTCOMES, plain -> plain.equals("trials") ? Meaning.PASS : Meaning.among(OUTCOMES, plain));
        return new Counts(kind == Meaning.FAILURE ? 1 : 0, kind == Meaning.PASS ? needed(row, Field.PASSED) : 0);
    }

    private static Counts ofBatch(SheetRow row) {
        Cells cells = row.cells;
        if (cells.text(Field.TRIED, Field.PASSED, Field.FAILURES) == null) {
            return new Counts(0, 0);
        }
        long failed = row.quantities.trials(Field.FAILURES);
        long passed = cells.has(Field.FAILURES) ? row.quantities.trials(Field.PASSED) : needed(row, Field.PASSED);
        boolean both = cells.has(Field.PASSED) && cells.has(Field.FAILURES);
        if (!cells.has(Field.TRIED) || (both && !cells.isFilled(Field.TRIED))) {
            return new Counts(failed, passed);
        }
        long tried = needed(row, Field.TRIED);
        if (!cells.isSound()) {
            return new Counts(0, 0);
        }
        if (both ? passed + failed != tried : passed + failed > tried) {
            String parts = both
                    ? passed + " passed and " + failed + " failed"
                    : passed > 0 ? passed + " passed" : failed + " failed";
            throw Field.TRIED.refusal("The counts do not agree: " + tried + " tried, but " + parts + ".");
        }
        return cells.has(Field.FAILURES) ? new Counts(failed, tried - failed) : new Counts(tried - passed, passed);
    }

    /** A count that others follow from, so that empty cannot be taken for zero. */
    private static long needed(SheetRow row, Field field) {
        if (Meaning.isBlank(row.cells.cell(field))) {
            throw field.refusal("This needs a count, even if that is 0.");
        }
        return row.quantities.trials(field);
    }

    @Override
    public void finish() {
        if (rows.isEmpty()) {
            return;
        }
        long entries = rows.stream()
                .mapToLong(batch -> batch.said().failures() + Math.min(1, batch.passes()))
                .sum();
        Instant nominal = reading.hasDates() ? null : reading.startNominally(entries);
        if (nominal == null && isOrderInDoubt()) {
            String doubt = "The newest rows come first, yet those of one date or time are taken from the top down.";
            reading.report().doubt(doubt + " If that is not the order in which they ran, sort the file.");
        }
        for (Batch batch : rows) {
            Instant at = requireNonNull(nominal == null ? batch.at() : nominal);
            reading.checking(batch.said().row(), () -> {
                // Their order is not known, and this one cannot accept too soon.
                reading.failures(batch.said(), at, null);
                if (batch.passes() > 0) {
                    reading.passes(batch.passes(), batch.said(), at);
                }
            });
        }
    }

    private boolean isOrderInDoubt() {
        IntFunction<Instant> at = i -> requireNonNull(rows.get(i).at());
        IntPredicate failed = i -> rows.get(i).said().failures() > 0;
        return at.apply(0).isAfter(at.apply(rows.size() - 1))
                && IntStream.range(1, rows.size())
                        .anyMatch(i -> at.apply(i).equals(at.apply(i - 1)) && (failed.test(i) || failed.test(i - 1)));
    }
}
