package org.acceptline.tracker.imports.read;

import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import org.acceptline.tracker.imports.cells.Cells;
import org.acceptline.tracker.imports.cells.Moments;
import org.acceptline.tracker.imports.cells.Quantities;
import org.acceptline.tracker.imports.mapping.Column;
import org.acceptline.tracker.imports.profile.Field;
import org.acceptline.tracker.imports.profile.Meaning;
import org.jspecify.annotations.Nullable;

/** The meter layout: a row is a reading of an hour meter or a counter. {@link MeterChain} turns what the meter gained into runs. */
final class MeterRows implements Reading.Reader {
    private static final List<Meaning> EVENTS = List.of(Meaning.READING, Meaning.FAILURE, Meaning.NEW_METER);
    /** These could be about the meter or a part. Only a reading that falls shows that it is the meter. */
    private static final Set<String> SOME_REPLACEMENT = Set.of("replaced", "replacement");

    /**
     * A row as it was read.
     *
     * @param counted whether its failures are all those since the reading before, and not an event at its own time
     * @param unlessItFalls asks what the row's event means
     */
    record Read(
            Said said,
            Moments.When when,
            long millis,
            long slackMillis,
            boolean newMeter,
            boolean counted,
            boolean stressed,
            @Nullable Runnable unlessItFalls) {}

    private final Reading reading;
    private final Chronology<Read> reads = new Chronology<>(read -> read.when().instant());

    MeterRows(Reading reading) {
        this.reading = reading;
    }

    @Override
    public void read(SheetRow row) {
        Cells cells = row.cells;
        Moments.When when = row.moments.start();
        boolean replaced = SOME_REPLACEMENT.contains(cells.plain(Field.EVENT)) && !cells.isTold(Field.EVENT);
        Meaning event = replaced ? Meaning.NEW_METER : cells.word(Field.EVENT, EVENTS);
        int failures = row.failuresIf(event == Meaning.FAILURE);
        BiConsumer<Column, @Nullable Said> take = (column, said) -> {
            Quantities.Amount meter = row.quantities.time(column);
            if (when != null && said != null && cells.isSound()) {
                Read read = new Read(
                        said,
                        when,
                        meter.millis(Field.METER),
                        meter.slackMillis(),
                        event == Meaning.NEW_METER,
                        event != Meaning.FAILURE && !cells.of(Field.FAILURES).is("one failure"),
                        row.stresses.areGiven(),
                        replaced ? cells.questionAbout(Field.EVENT, EVENTS) : null);
                reads.add(reading.unit(said.serial()), read);
            }
        };
        if (!row.columns.isWide()) {
            take.accept(cells.of(Field.METER), row.said(row.serial(), failures, true));
            return;
        }
        if (failures > 0 || event == Meaning.NEW_METER) {
            throw Field.EVENT.refusal("The row has several units, and does not say which this is about.");
        }
        for (Column meter : row.columns.all(Field.UNIT_HOURS)) {
            if (!Meaning.isBlank(cells.cell(meter))) {
                take.accept(meter, row.said(row.columns.survey().serial(meter), 0, true));
            }
        }
    }

    @Override
    public void finish() {
        reads.forEach((unit, own) -> new MeterChain(reading, unit, own).follow());
    }
}
