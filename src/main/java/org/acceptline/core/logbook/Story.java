package org.acceptline.core.logbook;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.acceptline.core.hours.Fact;
import org.acceptline.core.hours.Heartbeat;
import org.acceptline.core.hours.Spans;
import org.acceptline.core.hours.UnitTimeline;
import org.acceptline.core.input.Times;
import org.acceptline.core.measure.Measure;

/** The entries about one unit, or those about a part of its time, as the facts that its timeline is made from. */
public final class Story {
    /** No entry has this id. */
    public static final long UNLOGGED = 0;

    private final long unitId;
    private final TestUnit unit;
    private final Measure measure;
    private final SortedMap<Long, Entry> entries = new TreeMap<>();
    private final List<Fact> facts = new ArrayList<>();

    public Story(long unitId, TestUnit unit, Measure measure) {
        this.unitId = unitId;
        this.unit = unit;
        this.measure = measure;
    }

    public long unitId() {
        return unitId;
    }

    TestUnit unit() {
        return unit;
    }

    public Measure measure() {
        return measure;
    }

    /** All that was added, by id, the derived entries among them. */
    public SortedMap<Long, Entry> entries() {
        return entries;
    }

    /** It passes over an entry that is not about this unit. */
    public void add(long id, Entry entry) {
        boolean own = entry instanceof Entry.RigEvent event
                ? unit.isMeantBy(unitId, id, event)
                : entry instanceof Entry.OfUnit ofUnit && ofUnit.unitId() == unitId;
        if (own && entries.put(id, entry) == null && !Derived.is(entry)) {
            addFactsOf(id, entry);
        }
    }

    /** Every failure of the test is told this way, whether or not it is also added as an entry. */
    public void addFailure(long id, long ofUnit, long at) {
        facts.add(new Fact.Witness(id, at));
        if (ofUnit == unitId) {
            facts.add(new Fact.Failed(id, at));
        }
    }

    /** Lets its timeline have seams at these instants, though nothing happened then. */
    public void lookAt(long... instants) {
        Arrays.stream(instants)
                .filter(at -> at != Long.MIN_VALUE && at != Spans.NEVER)
                .forEach(at -> facts.add(new Fact.Noted(UNLOGGED, at, at)));
    }

    private void addFactsOf(long id, Entry entry) {
        if (entry instanceof Run run) {
            facts.add(new Fact.Typed(
                    id, millis(run.start()), millis(run.end()), run.operatingMillis(), run.amount(), run.inBurnIn()));
        } else if (entry instanceof Failure failure) {
            Failure.Stop stop = failure.stop();
            if (stop != null) {
                facts.add(new Fact.Halt(
                        id, millis(failure.at()), millis(requireNonNullElse(stop.until(), failure.at())), true));
            }
            if (failure.marksBurnIn()) {
                facts.add(new Fact.BurnIn(id, millis(Times.EARLIEST), millis(failure.at())));
            }
        } else if (entry instanceof Entry.MeterReading reading) {
            facts.add(new Fact.Reading(
                    id,
                    millis(reading.at()),
                    reading.readingMillis(),
                    reading.newMeter() || !Boolean.TRUE.equals(reading.addsGain()),
                    Boolean.TRUE.equals(reading.skipUnderRepair()),
                    false));
        } else if (entry instanceof Entry.RigEvent event) {
            addFactsOf(id, event, millis(event.at()), millis(event.end()));
        }
    }

    private void addFactsOf(long id, Entry.RigEvent event, long at, long end) {
        if (event instanceof Press press) {
            facts.add(press.fact(id));
        } else if (event instanceof Entry.Outage) {
            facts.add(new Fact.Halt(id, at, end, false));
        } else if (event instanceof Mend mend) {
            facts.add(new Fact.Mend(id, at, end, mend.said(), mend.forAll() && mend.said() == Fact.Said.RAN));
        } else if (event instanceof Beats beats) {
            facts.add(new Fact.Noted(id, at, end));
            facts.addAll(Heartbeat.facts(id, beats.each(), beats.longestGapMillis()));
        } else if (event instanceof Entry.Swap swap
                && swap.spareId() == unitId
                && Boolean.TRUE.equals(swap.started())) {
            facts.add(new Fact.Start(id, at, false, false));
        } else if (event instanceof Entry.Swap || event instanceof Move) {
            facts.add(new Fact.Noted(id, at, at));
        }
    }

    /** If not, its typed runs count as they are, and its timeline need not be worked out to know that. */
    public boolean bearsOnRuns() {
        return !unit.offTest().isEmpty()
                || facts.stream()
                        .anyMatch(fact -> !(fact instanceof Fact.Typed
                                || fact instanceof Fact.Witness
                                || fact instanceof Fact.Failed
                                || (fact instanceof Fact.Reading reading && reading.baseline())));
    }

    public UnitTimeline timeline() {
        return new UnitTimeline(facts, unit.offTest(), measure.isTimed());
    }

    private static long millis(Instant instant) {
        return instant.toEpochMilli();
    }
}
