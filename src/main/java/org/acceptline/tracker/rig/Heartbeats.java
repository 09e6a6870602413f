package org.acceptline.tracker.rig;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.acceptline.core.decision.Interval;
import org.acceptline.core.hours.Heartbeat;
import org.acceptline.core.hours.Pulse;
import org.acceptline.core.hours.Spans;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Times;
import org.acceptline.core.logbook.Beats;
import org.acceptline.tracker.ledger.Ledger;
import org.acceptline.tracker.ledger.totals.StoredStories;
import org.acceptline.tracker.ledger.totals.Unit;
import org.jspecify.annotations.Nullable;

/**
 * Takes in what rigs say. Beats that only go on from the one before wait beside the log, where the live verdict reads
 * them, and go in as one entry when they have grown long or anything else is told of their unit.
 */
public final class Heartbeats {
    /** With a line for the beats and one for their run, a steady day is 24 lines. */
    private static final long LONGEST_UNLOGGED = Duration.ofHours(2).toMillis();

    /** A request that brings more than this is a rig catching up, and its beats need not wait for more. */
    private static final long LONGEST_BATCH = Duration.ofHours(1).toMillis();

    /** In characters. It bounds what a unit that stands still keeps in its row. */
    private static final int MOST_UNLOGGED_STOPS = 1500;

    /** In a test of usage, every beat of a rig has its counter's reading. */
    public record Beat(
            Unit unit,
            Instant at,
            boolean running,
            @Nullable BigDecimal counter) {}

    private final Ledger ledger;
    private final Duration longestGap;

    public Heartbeats(Ledger ledger) {
        this.ledger = ledger;
        longestGap = ledger.settings().longestGap();
    }

    /** Takes beats in any order, and gives how many were their unit's newest. Problems are named under {@code name}. */
    public int receive(List<Beat> beats, IntFunction<String> name) {
        if (!ledger.measure().hasRuns()) {
            throw Refusal.invalid("", "This test counts trials, which heartbeats cannot. Log them as entries.");
        }
        Map<Unit, List<Heartbeat>> newer = new LinkedHashMap<>();
        Map<Unit, List<Heartbeat>> older = new LinkedHashMap<>();
        for (int i = 0; i < beats.size(); i++) {
            Beat sent = beats.get(i);
            Heartbeat beat = Refusal.under(name.apply(i), () -> checked(sent));
            Pulse pulse = sent.unit().pulse();
            (pulse == null || beat.at() > pulse.lastBeat() ? newer : older)
                    .computeIfAbsent(sent.unit(), unit -> new ArrayList<>())
                    .add(beat);
        }
        newer.replaceAll((unit, own) -> inOrder(own.stream()));
        int taken = newer.values().stream().mapToInt(List::size).sum();
        logThoseNotKnown(older);
        newer.forEach(this::logFirstCounter);
        newer.replaceAll(this::logUpToTheLastChange);
        ledger.derive();
        newer.forEach(this::keep);
        logThoseThatAreRipe(newer.keySet());
        return taken;
    }

    private Heartbeat checked(Beat beat) {
        return new Heartbeat(
                Times.past("at", beat.at(), ledger.now()).toEpochMilli(),
                beat.running(),
                ledger.measure().hasCounter() || beat.counter() != null
                        ? Long.valueOf(new Counter(ledger, beat.unit()).checked(beat.counter()))
                        : null);
    }

    private static List<Heartbeat> inOrder(Stream<Heartbeat> beats) {
        return beats.distinct().sorted(Heartbeat.IN_ORDER).toList();
    }

    /** A beat that is only repeated adds no line. */
    private void logThoseNotKnown(Map<Unit, List<Heartbeat>> late) {
        if (late.isEmpty()) {
            return;
        }
        Map<Long, Interval> spans = new TreeMap<>();
        late.forEach((unit, beats) ->
                beats.forEach(beat -> spans.merge(unit.id(), new Interval(beat.at(), beat.at()), Interval::joining)));
        for (StoredStories.Window window : ledger.soFar().storiesAround(spans)) {
            Unit unit = window.unit();
            Set<Heartbeat> known =
                    new HashSet<>(Heartbeat.parse(requireNonNull(unit.pulse()).unloggedBeats()));
            window.story().entries().values().forEach(entry -> {
                if (entry instanceof Beats logged) {
                    known.addAll(logged.each());
                }
            });
            List<Heartbeat> unknown =
                    inOrder(requireNonNull(late.get(unit)).stream().filter(beat -> !known.contains(beat)));
            if (!unknown.isEmpty()) {
                ledger.add(Beats.of(unit.id(), unknown, longestGap));
            }
        }
    }

    /** A failure is placed by its counter from the unit's readings, so a rig's first is logged as one. */
    private void logFirstCounter(Unit unit, List<Heartbeat> beats) {
        Long counter = beats.get(0).counter();
        if (counter != null && unit.pulse() == null) {
            Meters.read(
                    ledger,
                    unit,
                    Instant.ofEpochMilli(beats.get(0).at()),
                    ledger.measure().of(counter),
                    false);
        }
    }

    /** Gives the beats after it. */
    private List<Heartbeat> logUpToTheLastChange(Unit unit, List<Heartbeat> beats) {
        Pulse pulse = unit.pulse();
        long lastFact = requireNonNullElse(unit.lastFactAt(), Long.MIN_VALUE);
        long lastRun =
                unit.lastRunEnd() == null ? Long.MIN_VALUE : unit.lastRunEnd().toEpochMilli();
        int changes = 0;
        for (int i = 0; i < beats.size(); i++) {
            Heartbeat before = i > 0 ? beats.get(i - 1) : pulse == null ? null : pulse.last();
            // The pulse knows of a fact at its own instant, and a beat that has just come does not.
            if (before == null
                    || !beats.get(i).goesOnFrom(before, longestGap.toMillis())
                    || (before.running() && before.at() < Math.max(lastRun, i > 0 ? lastFact + 1 : lastFact))) {
                changes = i + 1;
            }
        }
        if (beats.get(beats.size() - 1).at() - beats.get(0).at() > LONGEST_BATCH) {
            changes = beats.size();
        }
        if (changes > 0) {
            List<Heartbeat> logged = new ArrayList<>(Heartbeat.parse(pulse == null ? "" : pulse.unloggedBeats()));
            logged.addAll(beats.subList(0, changes));
            ledger.add(Beats.of(unit.id(), logged, longestGap));
            ledger.units().setPulse(unit, Pulse.loggedAt(beats.get(changes - 1), pulse));
        }
        return beats.subList(changes, beats.size());
    }

    private void keep(Unit unit, List<Heartbeat> beats) {
        if (!beats.isEmpty()) {
            ledger.units()
                    .setPulse(
                            unit,
                            requireNonNull(unit.pulse())
                                    .goingOn(beats, unit.isOnTest() && unit.runningSince() == null));
        }
    }

    /** Those that have grown long, or have reached a failure that was logged first. */
    private void logThoseThatAreRipe(Collection<Unit> units) {
        long earliest = units.stream()
                .filter(Unit::isBeating)
                .mapToLong(Unit::unloggedSince)
                .min()
                .orElse(Spans.NEVER);
        NavigableSet<Long> failed = ledger.soFar().failuresFrom(earliest);
        ledger.logBeatsOf(units.stream().filter(unit -> isRipe(unit, failed)).toList());
    }

    private boolean isRipe(Unit unit, NavigableSet<Long> failed) {
        Pulse pulse = requireNonNull(unit.pulse());
        if (!pulse.saysRunning()) {
            return pulse.unloggedBeats().length() > MOST_UNLOGGED_STOPS;
        }
        Long failure = failed.ceiling(pulse.unlogged().start());
        long start = pulse.waitingSince();
        // Among many units each has its own minute, so that no one request has to log them all.
        long own = Duration.ofMinutes(unit.id()).toMillis();
        return (failure != null && failure <= pulse.lastBeat())
                || (ledger.units().areMany()
                        ? Math.floorDiv(pulse.lastBeat() + own, LONGEST_UNLOGGED)
                                > Math.floorDiv(start + own, LONGEST_UNLOGGED)
                        : pulse.lastBeat() - start >= LONGEST_UNLOGGED);
    }
}
