package org.acceptline.tracker.imports.read;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.acceptline.core.text.Hours;
import org.acceptline.core.text.Words;
import org.acceptline.tracker.imports.cells.Moments;
import org.acceptline.tracker.imports.mapping.Columns;
import org.acceptline.tracker.imports.profile.Field;
import org.acceptline.tracker.imports.profile.Meaning;
import org.acceptline.tracker.imports.profile.TwoWayQuestion;
import org.acceptline.tracker.imports.profile.Vocabulary;
import org.acceptline.tracker.ledger.totals.Unit;
import org.jspecify.annotations.Nullable;

/** The states layout: a row is a unit going on, going off or failing. It runs from on until its next row that is not. */
final class StateRows implements Reading.Reader {
    private static final List<Meaning> STATES = List.of(Meaning.RUN, Meaning.IDLE, Meaning.FAILURE);
    private static final int FEWEST_SAMPLES = 4;

    private record Change(Said said, Instant at, Meaning state) {
        long millisSince(Change before) {
            return Duration.between(before.at, at).toMillis();
        }
    }

    private final Reading reading;
    private final Chronology<Change> changes = new Chronology<>(Change::at);

    /** The serials that each doubt is about. */
    private final Map<String, Set<String>> doubts = new TreeMap<>();

    StateRows(Reading reading) {
        this.reading = reading;
    }

    @Override
    public void read(SheetRow row) {
        Moments.When when = row.moments.start();
        Meaning state = row.cells.word(Field.EVENT, STATES, plain -> sense(plain, row.columns));
        int failures = row.failuresIf(state == Meaning.FAILURE);
        Said said = row.said(row.serial(), failures, state == Meaning.RUN);
        if (when != null && state != null && said != null) {
            reading.requirePast(when.instant());
            changes.add(reading.unit(said.serial()), new Change(said, when.instant(), state));
        }
    }

    private static @Nullable Meaning sense(String plain, Columns columns) {
        if (columns.of(Field.EVENT).is("run") && plain.matches("[01]|true|false")) {
            return plain.matches("1|true") ? Meaning.RUN : Meaning.IDLE;
        }
        boolean down = Vocabulary.is(plain, "down") && columns.showsFailuresBesideRepairs();
        return down || Vocabulary.is(plain, "end") ? Meaning.IDLE : Meaning.among(STATES, plain);
    }

    @Override
    public void finish() {
        // With a row missing, the pairs that are left would only mislead.
        if (!reading.report().hasErrors()) {
            changes.forEach(this::follow);
            doubts.forEach((text, serials) -> reading.report().doubt(text + Words.list(List.copyOf(serials)) + "."));
        }
    }

    private void doubt(Unit unit, String text) {
        doubts.computeIfAbsent(text, first -> new LinkedHashSet<>()).add(unit.serial());
    }

    private void follow(Unit unit, List<Change> own) {
        long step = samplingStep(own);
        Change since = null;
        Change previous = null;
        for (Change change : own) {
            boolean again = previous != null && previous.state() == change.state();
            boolean sampled = previous != null && change.millisSince(previous) <= step;
            if (change.state() != Meaning.RUN) {
                if (since != null) {
                    run(since, change);
                } else if (previous == null) {
                    doubt(unit, "Stopped or failed before any start in the file, so nothing before that is counted: ");
                } else if (previous.state() == Meaning.FAILURE && !again && change.millisSince(previous) > 0) {
                    doubt(unit, "Turned off some time after failing, and taken not to have run in between: ");
                }
                since = null;
            } else if (since == null) {
                since = change;
            } else if (!sampled && !ranOn(unit, requireNonNull(previous), change)) {
                run(since, previous);
                since = change;
            } else if (!change.said().stress().equals(since.said().stress()) || endsALoggedRun(unit, since, change)) {
                run(since, change);
                since = change;
            }
            Said said = change.said();
            if (said.failures() > 0
                    && (!again
                            || change.state() != Meaning.FAILURE
                            || isAnotherFailure(unit, said, sampled && step > 0))) {
                reading.checking(said.row(), () -> reading.failures(said, change.at(), null));
            }
            previous = change;
        }
        if (since != null) {
            run(since, requireNonNull(previous));
            doubt(unit, "Still on when the file ends, so nothing after the last row is counted: ");
        }
    }

    /** If the log writes its state at a steady beat, the longest gap that is still one beat. Otherwise 0. */
    private static long samplingStep(List<Change> own) {
        long[] gaps = IntStream.range(1, own.size())
                .filter(i -> own.get(i).state() == Meaning.RUN && own.get(i - 1).state() == Meaning.RUN)
                .mapToLong(i -> own.get(i).millisSince(own.get(i - 1)))
                .sorted()
                .toArray();
        boolean steady = gaps.length >= FEWEST_SAMPLES && gaps[gaps.length / 2] <= Hours.MILLIS;
        return steady ? gaps[gaps.length / 2] * 3 / 2 : 0;
    }

    private boolean isAnotherFailure(Unit unit, Said said, boolean onTheBeat) {
        TwoWayQuestion question = TwoWayQuestion.REPEATED_FAILURE;
        Supplier<String> text = () -> unit.serial() + " fails again here, with no start since it last did.";
        return (!onTheBeat || reading.options().text(question.option()) != null)
                && reading.isAnswered(said.row(), question, "another", text);
    }

    private boolean ranOn(Unit unit, Change previous, Change change) {
        Supplier<String> text = () -> "%s goes on here, %s after it last did, with no stop between."
                .formatted(unit.serial(), Hours.text(change.millisSince(previous)));
        return reading.isAnswered(change.said().row(), TwoWayQuestion.REPEATED_ON, "ran", text);
    }

    /** A shorter copy of this file ended here, so the run that it gave stays as it is. */
    private boolean endsALoggedRun(Unit unit, Change since, Change change) {
        Logged.Held logged = reading.logged().runsOf(unit).get(since.at());
        return logged != null && logged.run().end().equals(change.at());
    }

    private void run(Change from, Change to) {
        Said said = to.said().ranWith(from.said().note(), from.said().stress());
        if (to.millisSince(from) > 0) {
            reading.checking(said.row(), () -> reading.run(said, from.at(), to.at(), null, 0));
        }
    }
}
