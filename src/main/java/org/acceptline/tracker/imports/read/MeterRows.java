package org.acceptline.tracker.imports.read;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.acceptline.core.acceleration.Stress;
import org.acceptline.tracker.imports.cells.Cells;
import org.acceptline.tracker.imports.cells.Moments;
import org.acceptline.tracker.imports.cells.Quantities;
import org.acceptline.tracker.imports.profile.Field;
import org.acceptline.tracker.imports.profile.Meaning;
import org.acceptline.tracker.ledger.totals.Unit;
import org.acceptline.tracker.rig.EntryChecks;
import org.jspecify.annotations.Nullable;

/** The meter layout: a row is a reading of an hour meter or a counter. {@link MeterChain} turns what the meter gained into runs. */
final class MeterRows implements Reading.Reader {
    private static final List<Meaning> EVENTS = List.of(Meaning.READING, Meaning.FAILURE, Meaning.NEW_METER);
    /** These could be about the meter or a part. Only a reading that falls shows that it is the meter. */
    private static final Set<String> SOME_REPLACEMENT = Set.of("replaced", "replacement");

    /** {@code unlessItFalls} asks what the row's event means. */
    record Read(
            int row,
            Moments.When when,
            long millis,
            long slackMillis,
            boolean newMeter,
            int failures,
            boolean counted,
            EntryChecks.@Nullable Findings findings,
            @Nullable String note,
            Stress stress,
            @Nullable Runnable unlessItFalls) {}

    private final Reading reading;
    private final Map<Unit, List<Read>> byUnit = new LinkedHashMap<>();

    MeterRows(Reading reading) {
        this.reading = reading;
    }

    @Override
    public void readRow() {
        Cells cells = reading.cells();
        Moments.When when = reading.moments().start();
        Quantities.Amount meter = reading.quantities().time(Field.METER);
        boolean replaced = SOME_REPLACEMENT.contains(cells.plain(Field.EVENT)) && !cells.isTold(Field.EVENT);
        Meaning event = replaced ? Meaning.NEW_METER : cells.word(Field.EVENT, EVENTS);
        int failures = reading.failures()
                .count(event == Meaning.FAILURE ? reading.quantities().multiple() : 0);
        EntryChecks.Findings findings =
                failures == 0 ? null : reading.failures().findings();
        Stress stress = reading.stress();
        String serial = reading.serial();
        if (when != null && meter != null && serial != null && cells.isSound()) {
            byUnit.computeIfAbsent(reading.unit(serial), unit -> new ArrayList<>())
                    .add(new Read(
                            cells.rowNumber(),
                            when,
                            meter.millis(Field.METER),
                            meter.slackMillis(),
                            event == Meaning.NEW_METER,
                            failures,
                            event != Meaning.FAILURE
                                    && !cells.columns().header(Field.FAILURES).is("one failure"),
                            findings,
                            findings == null ? cells.text(Field.DESCRIPTION) : null,
                            stress,
                            replaced ? cells.questionAbout(Field.EVENT, EVENTS) : null));
        }
    }

    @Override
    public void finish() {
        byUnit.forEach((unit, reads) -> {
            Chronology.sort(reads, read -> read.when().instant());
            new MeterChain(reading, unit, reads).follow();
        });
    }
}
