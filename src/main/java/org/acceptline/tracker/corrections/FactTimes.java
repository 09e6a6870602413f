package org.acceptline.tracker.corrections;

import java.math.BigDecimal;
import java.time.Instant;
import org.acceptline.core.input.Amounts;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Mend;
import org.acceptline.core.logbook.Move;
import org.acceptline.core.logbook.Press;
import org.acceptline.core.measure.Measure;
import org.acceptline.tracker.ledger.Ledger;
import org.acceptline.tracker.rig.EntryChecks;
import org.jspecify.annotations.Nullable;

/** What can be corrected in a press, an outage, a swap, a move, a mend or a reading. For anything else it is voided and told again. */
public record FactTimes(
        Instant at, @Nullable Instant until, @Nullable BigDecimal reading) {
    /** An imported reading came with its runs, and a swap from before facts were logged moved nothing itself. */
    public static boolean apply(@Nullable Entry entry) {
        return entry instanceof Press
                || entry instanceof Move
                || entry instanceof Mend
                || entry instanceof Entry.Outage
                || (entry instanceof Entry.Swap swap && swap.started() != null)
                || (entry instanceof Entry.MeterReading reading && reading.addsGain() != null);
    }

    public static boolean canEnd(Entry entry) {
        return entry instanceof Mend || entry instanceof Entry.Outage || (entry instanceof Move move && !move.onTest());
    }

    public static FactTimes of(Entry fact, Measure measure) {
        return fact instanceof Entry.MeterReading read
                ? new FactTimes(read.at(), null, measure.of(read.readingMillis()))
                : new FactTimes(((Entry.RigEvent) fact).at(), ((Entry.RigEvent) fact).until(), null);
    }

    public Entry inPlaceOf(Ledger ledger, Entry fact) {
        if (until != null && !canEnd(fact)) {
            throw Refusal.invalid("until", "This entry has no end.");
        } else if (reading != null && !(fact instanceof Entry.MeterReading)) {
            throw Refusal.invalid("reading", "This entry is not a reading.");
        }
        EntryChecks.of(ledger).span(at, until);
        if (fact instanceof Press press) {
            return press.movedTo(at);
        } else if (fact instanceof Move move) {
            return new Move(move.unitId(), move.onTest(), at, until, move.reason());
        } else if (fact instanceof Mend mend) {
            return new Mend(mend.said(), mend.unitIds(), mend.all(), at, Texts.present("until", until), mend.reason());
        } else if (fact instanceof Entry.Outage outage) {
            return outage.during(at, until);
        } else if (fact instanceof Entry.Swap swap) {
            return new Entry.Swap(swap.unitId(), swap.spareId(), at, swap.reason(), swap.start(), swap.started());
        }
        Entry.MeterReading read = (Entry.MeterReading) fact;
        return new Entry.MeterReading(
                read.unitId(),
                at,
                Amounts.reading("reading", reading, ledger.measure()),
                read.newMeter(),
                read.runId(),
                true,
                read.skipUnderRepair());
    }
}
