package org.acceptline.tracker.demonstration;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.NavigableSet;
import java.util.stream.Stream;
import org.acceptline.core.decision.Interval;
import org.acceptline.core.decision.Pulse;
import org.acceptline.core.decision.Run;
import org.acceptline.core.logbook.Entry;
import org.acceptline.tracker.demonstration.totals.StoredFailures;
import org.acceptline.tracker.demonstration.totals.StoredRuns;
import org.acceptline.tracker.demonstration.totals.Unit;

/**
 * Turns the time that heartbeats have counted into runs. It leaves out what a run, a timer or a period off test covers,
 * so after every write a unit's unlogged beaten time lies clear of all three.
 */
@ApplicationScoped
class BeatenHours {
    static final String NOTE = "Counted from heartbeats";
    private static final long LONGEST_UNLOGGED = Duration.ofHours(1).toMillis();

    @Inject
    StoredRuns runs;

    @Inject
    StoredFailures failures;

    /** Logs all that these units have beaten, and gives the ids of the runs. */
    List<Long> log(Ledger ledger, List<Unit> units) {
        List<Unit> beating = units.stream().filter(Unit::isBeating).toList();
        if (!beating.isEmpty()) {
            ledger.flush();
        }
        List<Long> ids = new ArrayList<>();
        beating.forEach(unit -> ids.addAll(logUntil(ledger, unit, Long.MAX_VALUE)));
        return ids;
    }

    /** After new beats: logs the stretches that have grown long, or have reached a failure that was logged first. */
    void logRipe(Ledger ledger, Collection<Unit> units) {
        List<Unit> beating = units.stream().filter(Unit::isBeating).toList();
        long earliest = beating.stream()
                .mapToLong(unit -> unloggedOf(unit).start())
                .min()
                .orElse(Long.MAX_VALUE);
        NavigableSet<Long> failed = failures.instantsFrom(ledger.testId(), ledger.units(), earliest);
        log(
                ledger,
                beating.stream()
                        .filter(unit -> {
                            Interval unlogged = unloggedOf(unit);
                            Long failure = failed.ceiling(unlogged.start());
                            return isLong(unlogged, unit, ledger.units().areMany())
                                    || (failure != null && failure <= unlogged.end());
                        })
                        .toList());
    }

    /** Among many units each has its own minute of the hour, so that no one request has to log them all. */
    private static boolean isLong(Interval unlogged, Unit unit, boolean many) {
        long own = Duration.ofMinutes(unit.id()).toMillis();
        return many
                ? Math.floorDiv(unlogged.end() + own, LONGEST_UNLOGGED)
                        > Math.floorDiv(unlogged.start() + own, LONGEST_UNLOGGED)
                : unlogged.end() - unlogged.start() >= LONGEST_UNLOGGED;
    }

    /** Ends every write: logs the hours before its failures, and gives way to whatever else now covers beaten time. */
    void catchUp(Ledger ledger) {
        List<Unit> beating = ledger.units().beating();
        if (beating.isEmpty()) {
            return;
        }
        ledger.flush();
        Instant failure = ledger.latestFailure();
        for (Unit unit : beating) {
            boolean beforeAFailure = failure != null && unloggedOf(unit).start() <= failure.toEpochMilli();
            logUntil(ledger, unit, beforeAFailure ? Long.MAX_VALUE : coveredUntil(unit));
            if (!unit.isOnTest()) {
                // Its beats were from before it left, and no more are expected.
                ledger.units().setPulse(unit, requireNonNull(unit.pulse()).stopped());
            }
        }
    }

    /** The ledger must have been flushed since the unit's last run that did not come from beats. */
    List<Long> logUntil(Ledger ledger, Unit unit, long instant) {
        Pulse pulse = requireNonNull(unit.pulse());
        Interval due = new Interval(pulse.unlogged().start(), Math.min(instant, pulse.lastBeat()));
        if (due.end() <= due.start()) {
            return List.of();
        }
        if (ledger.measure().isUsage()) {
            // The counter is known only at the beats.
            ledger.units().setPulse(unit, pulse.loggedUntil(Long.MAX_VALUE));
            return logUsage(ledger, unit, pulse.unlogged(), true);
        }
        ledger.units().setPulse(unit, pulse.loggedUntil(instant));
        return due.without(covered(ledger, unit, due)).stream()
                .map(part -> ledger.add(run(unit, part)))
                .toList();
    }

    /**
     * Logs what a unit's counter has gained, less what other runs have, in the parts of a time that none covers. With
     * no such part the rest is left for later.
     *
     * @param timed whether the beats say that it ran all that time
     */
    List<Long> logUsage(Ledger ledger, Unit unit, Interval during, boolean timed) {
        Pulse pulse = requireNonNull(unit.pulse());
        Pulse.Counter counter = pulse.counter();
        if (counter == null) {
            return List.of();
        }
        long logged = counter.logged()
                + (ranAfter(unit, during.start())
                        ? Counter.gained(
                                new Counter(ledger, unit).runs(during.start(), during.end()),
                                during.start(),
                                during.end())
                        : 0);
        long rest = Math.max(0, counter.reading() - logged);
        List<Interval> parts = timed || rest > 0 ? during.without(covered(ledger, unit, during)) : List.of();
        long length =
                parts.stream().mapToLong(part -> part.end() - part.start()).sum();
        List<Long> ids = new ArrayList<>();
        for (Interval part : parts) {
            Entry.Operation run = run(unit, part);
            long share = new Run(unit.id(), 0, length, 0, rest).shareAt(run.operatingMillis());
            ids.add(ledger.add(run.during(run.start(), run.end(), timed ? run.operatingMillis() : 0)
                    .with(Entry.Load.NONE.withUsage(ledger.measure().of(share)))));
            logged += share;
            rest -= share;
            length -= run.operatingMillis();
        }
        ledger.units().setPulse(unit, pulse.with(new Pulse.Counter(counter.reading(), logged)));
        return ids;
    }

    private static boolean ranAfter(Unit unit, long instant) {
        Instant ran = unit.lastRunEnd();
        return ran != null && ran.toEpochMilli() > instant;
    }

    static Entry.Operation run(Unit unit, Interval time) {
        return new Entry.Operation(
                unit.id(),
                Instant.ofEpochMilli(time.start()),
                Instant.ofEpochMilli(time.end()),
                time.end() - time.start(),
                NOTE);
    }

    private List<Interval> covered(Ledger ledger, Unit unit, Interval during) {
        List<Interval> covered = new ArrayList<>();
        unit.offPeriods().forEach(period -> covered.add(period.interval()));
        Stream.concat(Stream.ofNullable(unit.runningSince()), Stream.ofNullable(unit.offTestAt()))
                .forEach(since -> covered.add(new Interval(since.toEpochMilli(), Long.MAX_VALUE)));
        if (ranAfter(unit, during.start())) {
            runs.around(ledger.testId(), List.of(unit), during.start(), during.end())
                    .forEach(stored -> covered.add(Interval.of(stored.run())));
        }
        return covered;
    }

    private static long coveredUntil(Unit unit) {
        if (unit.runningSince() != null || !unit.isOnTest()) {
            return Long.MAX_VALUE;
        }
        Instant ran = unit.lastRunEnd();
        long until = ran == null ? Long.MIN_VALUE : ran.toEpochMilli();
        for (Entry.OffPeriod period : unit.offPeriods()) {
            until = Math.max(until, period.interval().end());
        }
        return until;
    }

    private static Interval unloggedOf(Unit unit) {
        return requireNonNull(unit.pulse()).unlogged();
    }
}
