package org.acceptline.tracker.imports.read;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.text.Words;
import org.acceptline.tracker.imports.cells.Cells;
import org.acceptline.tracker.imports.cells.Moments;
import org.acceptline.tracker.imports.cells.RowFailures;
import org.acceptline.tracker.imports.profile.Field;
import org.acceptline.tracker.imports.profile.Header;
import org.acceptline.tracker.imports.profile.Meaning;
import org.acceptline.tracker.imports.profile.Vocabulary;
import org.acceptline.tracker.imports.report.RowTally;
import org.acceptline.tracker.ledger.totals.Unit;
import org.acceptline.tracker.rig.EntryChecks;
import org.jspecify.annotations.Nullable;

/** The layouts of a test of trials: a row for each trial or batch, and the log. Rows of one time keep the file's order. */
public final class TrialRows implements Reading.Reader {
    private static final List<Meaning> OUTCOMES = List.of(Meaning.PASS, Meaning.FAILURE);

    /** A row as it was read. Its time is null in a file with no dates. */
    private record Said(
            int row,
            Unit unit,
            @Nullable Instant at,
            long failures,
            long passes,
            EntryChecks.@Nullable Findings findings,
            @Nullable String note,
            @Nullable Long fileId) {}

    private record Counts(long failures, long passes) {}

    private final Reading reading;
    private final List<Said> rows = new ArrayList<>();

    TrialRows(Reading reading) {
        this.reading = reading;
    }

    /** Where the trials of a date with no time go: just into that day, since a trial takes up the millisecond before it. */
    public static Instant onDate(Instant midnight) {
        return midnight.plusMillis(1);
    }

    @Override
    public void readRow() {
        Cells cells = reading.cells();
        // The product's own export carries the rest of the record in such rows.
        if (cells.plain(Field.KIND).equals("note")) {
            return;
        }
        Counts counts = switch (cells.columns().layout()) {
            case BATCHES -> ofBatch(cells);
            case LOG -> ofLog(cells);
            default -> ofOutcome(cells);
        };
        if (counts.failures() + counts.passes() == 0) {
            if (cells.isSound()) {
                cells.skip(RowTally.Skip.NO_TRIAL);
            }
            return;
        }
        if (counts.failures() > RowFailures.MOST) {
            throw Refusal.invalid(
                    Field.FAILURES.toString(),
                    "A row can have " + Words.count(RowFailures.MOST, "failure") + " at most.");
        }
        Instant at = cells.columns().hasDates() ? when(cells) : null;
        EntryChecks.Findings findings =
                counts.failures() == 0 ? null : reading.failures().findings();
        Long fileId = cells.has(Field.CAUSED_BY) ? reading.failures().id(Field.ID) : null;
        String serial = reading.serial();
        if (serial != null && cells.isSound()) {
            rows.add(new Said(
                    cells.rowNumber(),
                    reading.unit(serial),
                    at,
                    counts.failures(),
                    counts.passes(),
                    findings,
                    findings == null ? cells.text(Field.DESCRIPTION) : null,
                    fileId));
        }
    }

    private @Nullable Instant when(Cells cells) {
        Moments.When when = reading.moments().start();
        if (when != null && cells.isFilled(Field.END)) {
            when = reading.moments().end(when);
        }
        return when == null ? null : when.timed() ? when.instant() : onDate(when.instant());
    }

    private Counts ofOutcome(Cells cells) {
        // Such a trial cannot have passed: it failed, or was none.
        List<Meaning> possible =
                Vocabulary.is(cells.plain(Field.OUTCOME), "undecided") ? List.of(Meaning.FAILURE) : OUTCOMES;
        Meaning outcome = cells.word(Field.OUTCOME, possible, plain -> sense(cells, plain));
        long count = cells.isFilled(Field.COUNT) ? reading.quantities().trials(Field.COUNT) : 1;
        return new Counts(outcome == Meaning.FAILURE ? count : 0, outcome == Meaning.PASS ? count : 0);
    }

    private static @Nullable Meaning sense(Cells cells, String plain) {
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
        Header header = cells.columns().header(Field.OUTCOME);
        if (header.is("outcome", "unsure outcome", "passes")) {
            return yes ? Meaning.PASS : Meaning.FAILURE;
        }
        return header.is("fails", "failures") ? (yes ? Meaning.FAILURE : Meaning.PASS) : null;
    }

    private Counts ofLog(Cells cells) {
        Meaning kind = cells.word(
                Field.KIND,
                OUTCOMES,
                plain -> plain.equals("trials")
                        ? Meaning.PASS
                        : Meaning.FAILURE.isMeantBy(plain) ? Meaning.FAILURE : null);
        return new Counts(kind == Meaning.FAILURE ? 1 : 0, kind == Meaning.PASS ? needed(cells, Field.PASSED) : 0);
    }

    private Counts ofBatch(Cells cells) {
        if (Stream.of(Field.TRIED, Field.PASSED, Field.FAILURES).noneMatch(cells::isFilled)) {
            return new Counts(0, 0);
        }
        long failed = reading.quantities().trials(Field.FAILURES);
        long passed =
                cells.has(Field.FAILURES) ? reading.quantities().trials(Field.PASSED) : needed(cells, Field.PASSED);
        if (!cells.has(Field.TRIED)
                || (!cells.isFilled(Field.TRIED) && cells.has(Field.PASSED) && cells.has(Field.FAILURES))) {
            return new Counts(failed, passed);
        }
        long tried = needed(cells, Field.TRIED);
        boolean all = cells.has(Field.PASSED) && cells.has(Field.FAILURES);
        if (!cells.isSound()) {
            return new Counts(0, 0);
        }
        if (all ? passed + failed != tried : passed + failed > tried) {
            throw Refusal.invalid(
                    Field.TRIED.toString(),
                    "The counts do not agree: " + tried + " tried, but "
                            + (all
                                    ? passed + " passed and " + failed + " failed."
                                    : passed > 0 ? passed + " passed." : failed + " failed."));
        }
        return cells.has(Field.FAILURES) ? new Counts(failed, tried - failed) : new Counts(tried - passed, passed);
    }

    /** A count that others follow from, so that empty cannot be taken for zero. */
    private long needed(Cells cells, Field field) {
        if (Meaning.isBlank(cells.cell(field))) {
            throw Refusal.invalid(field.toString(), "This needs a count, even if that is 0.");
        }
        return reading.quantities().trials(field);
    }

    @Override
    public void finish() {
        if (rows.isEmpty()) {
            return;
        }
        Instant nominal = reading.hasDates()
                ? null
                : reading.startNominally(rows.stream()
                        .mapToLong(said -> said.failures() + Math.min(1, said.passes()))
                        .sum());
        if (nominal == null) {
            doubtOrder();
        }
        for (Said said : rows) {
            Instant at = requireNonNull(nominal == null ? said.at() : nominal);
            reading.checking(said.row(), () -> {
                // Their order is not known, and this one cannot accept too soon.
                for (int i = 0; i < said.failures(); i++) {
                    reading.failure(
                            said.row(),
                            said.unit(),
                            at,
                            null,
                            requireNonNull(said.findings()),
                            i == 0 ? said.fileId() : null);
                }
                if (said.passes() > 0) {
                    reading.passes(said.passes(), said.row(), said.unit(), at, said.note());
                }
            });
        }
    }

    private void doubtOrder() {
        boolean shared = IntStream.range(1, rows.size())
                .anyMatch(i -> Objects.equals(rows.get(i).at(), rows.get(i - 1).at())
                        && rows.get(i).failures() + rows.get(i - 1).failures() > 0);
        if (shared
                && requireNonNull(rows.get(0).at())
                        .isAfter(requireNonNull(rows.get(rows.size() - 1).at()))) {
            reading.report()
                    .doubt(
                            "The newest rows come first, yet those of one date or time are taken from the top down. If that is not the order in which they ran, sort the file.");
        }
    }
}
