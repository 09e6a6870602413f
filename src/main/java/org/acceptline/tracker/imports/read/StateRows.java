package org.acceptline.tracker.imports.read;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.acceptline.core.acceleration.Stress;
import org.acceptline.core.input.Times;
import org.acceptline.core.text.Hours;
import org.acceptline.core.text.Words;
import org.acceptline.tracker.imports.cells.Cells;
import org.acceptline.tracker.imports.cells.Moments;
import org.acceptline.tracker.imports.mapping.Columns;
import org.acceptline.tracker.imports.profile.Field;
import org.acceptline.tracker.imports.profile.Meaning;
import org.acceptline.tracker.imports.profile.TwoWayQuestion;
import org.acceptline.tracker.imports.profile.Vocabulary;
import org.acceptline.tracker.ledger.totals.Unit;
import org.acceptline.tracker.rig.EntryChecks;
import org.jspecify.annotations.Nullable;

/** The states layout: a row is a unit going on, going off or failing. It runs from on until its next row that is not. */
final class StateRows implements Reading.Reader {
    private static final List<Meaning> STATES = List.of(Meaning.RUN, Meaning.IDLE, Meaning.FAILURE);
    private static final int FEWEST_SAMPLES = 4;

    private record Change(
            int row,
            Instant at,
            Meaning state,
            int failures,
            EntryChecks.@Nullable Findings findings,
            @Nullable String note,
            Stress stress) {}

    private final Reading reading;
    private final Map<Unit, List<Change>> byUnit = new LinkedHashMap<>();
    private final List<String> leftOn = new ArrayList<>();
    private final List<String> neverStarted = new ArrayList<>();
    private final List<String> stoppedLate = new ArrayList<>();

    StateRows(Reading reading) {
        this.reading = reading;
    }

    @Override
    public void readRow() {
        Cells cells = reading.cells();
        Moments.When when = reading.moments().start();
        Meaning state = cells.word(Field.EVENT, STATES, this::sense);
        int failures = reading.failures()
                .count(state == Meaning.FAILURE ? reading.quantities().multiple() : 0);
        EntryChecks.Findings findings =
                failures == 0 ? null : reading.failures().findings();
        Stress stress = state == Meaning.RUN ? reading.stress() : Stress.NONE;
        String serial = reading.serial();
        if (when != null && state != null && serial != null && cells.isSound()) {
            Times.past(Field.START.toString(), when.instant(), reading.now());
            byUnit.computeIfAbsent(reading.unit(serial), unit -> new ArrayList<>())
                    .add(new Change(
                            cells.rowNumber(),
                            when.instant(),
                            state,
                            failures,
                            findings,
                            findings == null ? cells.text(Field.DESCRIPTION) : null,
                            stress));
        }
    }

    private @Nullable Meaning sense(String plain) {
        Columns columns = reading.cells().columns();
        boolean down = Vocabulary.is(plain, "down")
                && (columns.countsFailures() || columns.values(Field.EVENT).has("failure"));
        if (down || Vocabulary.is(plain, "idle", "end")) {
            return Meaning.IDLE;
        }
        return Vocabulary.is(plain, "run") ? Meaning.RUN : Vocabulary.is(plain, "failure") ? Meaning.FAILURE : null;
    }

    @Override
    public void finish() {
        // With a row missing, the pairs that are left would only mislead.
        if (reading.report().hasErrors()) {
            return;
        }
        byUnit.forEach((unit, changes) -> {
            Chronology.sort(changes, Change::at);
            follow(unit, changes);
        });
        doubt(leftOn, "Still on when the file ends, so nothing after the last row is counted: ");
        doubt(neverStarted, "Stopped or failed before any start in the file, so nothing before that is counted: ");
        doubt(stoppedLate, "Turned off some time after failing, and taken not to have run in between: ");
    }

    private void doubt(List<String> serials, String text) {
        if (!serials.isEmpty()) {
            reading.report().doubt(text + Words.list(serials.stream().distinct().toList()) + ".");
        }
    }

    private void follow(Unit unit, List<Change> changes) {
        long step = samplingStep(changes);
        Change on = null;
        Change last = null;
        for (Change change : changes) {
            Change since = on;
            Change previous = last;
            boolean again = previous != null && previous.state() == change.state();
            boolean sampled = previous != null
                    && Duration.between(previous.at(), change.at()).toMillis() <= step;
            if (change.state() != Meaning.RUN) {
                on = null;
                if (since != null) {
                    run(unit, since, change);
                } else if (previous == null) {
                    neverStarted.add(unit.serial());
                } else if (previous.state() == Meaning.FAILURE
                        && !again
                        && change.at().isAfter(previous.at())) {
                    stoppedLate.add(unit.serial());
                }
            } else if (since == null) {
                on = change;
            } else if (!sampled && !ranOn(unit, requireNonNull(previous), change)) {
                run(unit, since, previous);
                on = change;
            } else if (!change.stress().equals(since.stress()) || endsALoggedRun(unit, since, change)) {
                run(unit, since, change);
                on = change;
            }
            if (change.findings() != null) {
                reading.checking(change.row(), () -> {
                    if (!again
                            || change.state() != Meaning.FAILURE
                            || ((step == 0 || !sampled || isAnswered())
                                    && TwoWayQuestion.REPEATED_FAILURE.isSecond(
                                            reading.options(),
                                            () -> unit.serial()
                                                    + " fails again here, with no start since it last did."))) {
                        reading.failures(
                                change.failures(),
                                change.row(),
                                unit,
                                change.at(),
                                null,
                                requireNonNull(change.findings()));
                    }
                });
            }
            last = change;
        }
        if (on != null) {
            run(unit, on, requireNonNull(last));
            leftOn.add(unit.serial());
        }
    }

    private boolean isAnswered() {
        return reading.options().text(TwoWayQuestion.REPEATED_FAILURE.option()) != null;
    }

    /** If the log writes its state at a steady beat, the longest gap that is still one beat. Otherwise 0. */
    private static long samplingStep(List<Change> changes) {
        long[] gaps = IntStream.range(1, changes.size())
                .filter(i -> changes.get(i).state() == Meaning.RUN
                        && changes.get(i - 1).state() == Meaning.RUN)
                .mapToLong(i -> Duration.between(
                                changes.get(i - 1).at(), changes.get(i).at())
                        .toMillis())
                .sorted()
                .toArray();
        boolean steady = gaps.length >= FEWEST_SAMPLES && gaps[gaps.length / 2] <= Hours.MILLIS;
        return steady ? gaps[gaps.length / 2] * 3 / 2 : 0;
    }

    private boolean ranOn(Unit unit, Change previous, Change change) {
        AtomicBoolean ran = new AtomicBoolean();
        reading.checking(
                change.row(),
                () -> ran.set(TwoWayQuestion.REPEATED_ON.isSecond(
                        reading.options(),
                        () -> unit.serial() + " goes on here, "
                                + Hours.text(Duration.between(previous.at(), change.at())
                                        .toMillis()) + " after it last did, with no stop between.")));
        return ran.get();
    }

    /** A shorter copy of this file ended here, so the run that it gave stays as it is. */
    private boolean endsALoggedRun(Unit unit, Change since, Change change) {
        Logged.Held logged = reading.logged().runsOf(unit).get(since.at());
        return logged != null && logged.run().end().equals(change.at());
    }

    private void run(Unit unit, Change from, Change to) {
        if (to.at().isAfter(from.at())) {
            reading.checking(
                    to.row(),
                    () -> reading.run(to.row(), unit, from.at(), to.at(), null, from.note(), 0, from.stress()));
        }
    }
}
