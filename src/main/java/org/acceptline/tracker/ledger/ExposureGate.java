package org.acceptline.tracker.ledger;

import java.time.Duration;
import org.acceptline.core.decision.CountedRun;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Failure;
import org.acceptline.core.logbook.Run;
import org.acceptline.core.measure.Measure;
import org.acceptline.system.database.Sql;
import org.jspecify.annotations.Nullable;

/** What every run and failure passes on its way into the log of a test that is not in plain hours, whoever made it. */
final class ExposureGate {
    private final Measure measure;
    private final TrialOrder order;
    private long totalMillis;

    ExposureGate(Demonstration test, Sql sql) {
        measure = test.settings().measure();
        order = new TrialOrder(test.id(), sql);
        totalMillis = test.snapshot().totalMillis();
    }

    /** The entry as it is to be stored: with its factor, or in its place among the trials. */
    @Nullable
    Entry admit(@Nullable Entry before, @Nullable Entry given) {
        Entry entry = given;
        if (entry instanceof Run run) {
            Run.Load load = run.loadOrNone();
            if (measure.isUsage() != (load.usage() != null) || measure.isTrials() != (load.passed() != null)) {
                throw Refusal.invalid("", "This test counts " + measure.word() + ", and this entry does not.");
            }
            if (measure.isAccelerated() && load.factor() == null) {
                entry = run.with(new Run.Load(load.usage(), null, null, measure.factor()));
            }
        }
        if (measure.isTrials() && (entry instanceof Run || entry instanceof Failure)) {
            entry = inOrder(before, (Entry.OfUnit) entry);
        }
        totalMillis += exposureOf(entry) - exposureOf(before);
        if (totalMillis > Measure.MOST_MILLIS) {
            throw Refusal.invalid(
                    "",
                    "This would take the test past its limit of "
                            + measure.roughText(measure.toDouble(Measure.MOST_MILLIS)) + " in all.");
        }
        return entry;
    }

    private Entry inOrder(@Nullable Entry before, Entry.OfUnit entry) {
        if (before instanceof Entry.OfUnit old && old.at().equals(entry.at())) {
            return entry;
        }
        Duration later = Duration.between(entry.at(), order.take(entry.at()));
        return entry instanceof Run passes ? passes.movedBy(later) : ((Failure) entry).movedBy(later);
    }

    private long exposureOf(@Nullable Entry entry) {
        return Entry.runsOf(entry, measure).stream()
                .mapToLong(CountedRun::exposure)
                .sum();
    }
}
