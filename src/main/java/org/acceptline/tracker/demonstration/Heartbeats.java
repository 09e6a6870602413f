package org.acceptline.tracker.demonstration;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.acceptline.core.decision.Interval;
import org.acceptline.core.decision.Pulse;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Times;
import org.acceptline.core.logbook.Entry;
import org.acceptline.tracker.demonstration.totals.StoredBeats;
import org.acceptline.tracker.demonstration.totals.Unit;
import org.jspecify.annotations.Nullable;

/** Rigs that log themselves. Time counts from a beat that says running to the next, unless the gap is too long. */
@ApplicationScoped
public class Heartbeats {
    /** Of two at one instant, the one that says stopped has the last word. */
    private static final Comparator<Beat> IN_ORDER = comparing(Beat::at).thenComparing(beat -> !beat.running());

    /** In a test of usage, every beat of a rig has its counter's reading. */
    public record Beat(
            Unit unit,
            Instant at,
            boolean running,
            @Nullable BigDecimal counter) {}

    @Inject
    BeatenHours hours;

    @Inject
    LateStops lateStops;

    @Inject
    StoredBeats stored;

    @Inject
    Meters meters;

    /** Takes beats in any order, and gives how many were their unit's newest. Problems are named under {@code name}. */
    public int receive(Ledger ledger, List<Beat> beats, IntFunction<String> name) {
        if (ledger.measure().isTrials()) {
            throw Refusal.invalid("", "This test counts trials, which heartbeats cannot. Log them as entries.");
        }
        EntryChecks checks = EntryChecks.of(ledger);
        for (int i = 0; i < beats.size(); i++) {
            Beat beat = beats.get(i);
            if (ledger.measure().isUsage() || beat.counter() != null) {
                Refusal.under(name.apply(i), () -> new Counter(ledger, beat.unit()).checked(beat.counter()));
            }
            // That a unit off test is not running is true, and must not hold up the other units' beats.
            Refusal.under(
                    name.apply(i),
                    () -> beat.running()
                            ? checks.onTest("at", beat.unit(), beat.at())
                            : Times.past("at", beat.at(), ledger.now()));
        }
        ledger.flush();
        List<StoredBeats.Heard> heard = new ArrayList<>();
        List<Beat> late = new ArrayList<>();
        for (int index : IntStream.range(0, beats.size())
                .boxed()
                .sorted(comparing(beats::get, IN_ORDER))
                .toList()) {
            Beat beat = beats.get(index);
            if (isNews(beat)) {
                Refusal.under(name.apply(index), () -> advance(ledger, beat));
                heard.add(new StoredBeats.Heard(beat.unit().id(), beat.at().toEpochMilli()));
            } else if (!beat.running()) {
                late.add(beat);
            }
        }
        stored.remember(ledger.testId(), heard, ledger.now());
        lateStops.takeBack(ledger, late);
        hours.logRipe(ledger, beats.stream().map(Beat::unit).distinct().toList());
        return heard.size();
    }

    /** A person's stop counts as a beat that says so, but takes back nothing that the rig has said. Gives the runs logged. */
    List<Long> stop(Ledger ledger, List<Unit> units, Instant at) {
        List<Unit> beating = units.stream().filter(Unit::isBeating).toList();
        if (beating.isEmpty()) {
            return List.of();
        }
        ledger.flush();
        List<Long> ids = new ArrayList<>();
        List<StoredBeats.Heard> heard = new ArrayList<>();
        for (Unit unit : beating) {
            Instant last = requireNonNull(unit.lastBeat());
            Instant stopped = at.isAfter(last) ? at : last;
            ids.addAll(advance(ledger, new Beat(unit, stopped, false, null)));
            heard.add(new StoredBeats.Heard(unit.id(), stopped.toEpochMilli()));
        }
        stored.remember(ledger.testId(), heard, ledger.now());
        return ids;
    }

    /** Logs every unit's hours up to its last beat, and expects no more. For a log that is about to be closed. */
    public List<Long> finish(Ledger ledger) {
        return stop(ledger, ledger.units().beating(), Times.EARLIEST);
    }

    private static boolean isNews(Beat beat) {
        Pulse pulse = beat.unit().pulse();
        long at = beat.at().toEpochMilli();
        return pulse == null
                || at > pulse.lastBeat()
                || (at == pulse.lastBeat() && pulse.saysRunning() && !beat.running());
    }

    /** Gives the runs that the beat ends. */
    private List<Long> advance(Ledger ledger, Beat beat) {
        Unit unit = beat.unit();
        Pulse pulse = unit.pulse();
        long at = beat.at().toEpochMilli();
        List<Long> ids = new ArrayList<>();
        if (pulse != null && pulse.isSilentAt(at, ledger.test().settings().longestGap())) {
            ids.addAll(hours.logUntil(ledger, unit, at));
            Instant last = Instant.ofEpochMilli(pulse.lastBeat());
            if (!unit.wasStartedBy(last)) {
                ledger.add(new Entry.Gap(unit.id(), last, beat.at()));
            }
        } else if (pulse != null && pulse.saysRunning() && (pulse.counter() != null || beat.counter() == null)) {
            ledger.units().setPulse(unit, new Pulse(at, pulse.since(), counterAfter(ledger, beat)));
            if (!beat.running()) {
                ids.addAll(hours.logUntil(ledger, unit, at));
                ledger.units().setPulse(unit, requireNonNull(unit.pulse()).stopped());
            }
            return ids;
        }
        ledger.units().setPulse(unit, new Pulse(at, beat.running() ? at : null, counterAfter(ledger, beat)));
        if (pulse != null && pulse.counter() != null) {
            // The time since its last beat does not count, but what its counter gained does.
            ids.addAll(hours.logUsage(ledger, unit, new Interval(pulse.lastBeat(), at), false));
        }
        return ids;
    }

    /** A rig's first counter is logged as a reading, so that it follows on from any that came before. */
    private Pulse.@Nullable Counter counterAfter(Ledger ledger, Beat beat) {
        Pulse pulse = beat.unit().pulse();
        Pulse.Counter before = pulse == null ? null : pulse.counter();
        BigDecimal shown = beat.counter();
        if (shown == null || (before == null && !beat.unit().isOnTest())) {
            return before;
        }
        long reading = new Counter(ledger, beat.unit()).checked(shown);
        if (before == null) {
            Refusal.renaming("reading", Counter.FIELD, () -> meters.read(ledger, beat.unit(), beat.at(), shown, false));
            ledger.flush();
            return new Pulse.Counter(reading, reading);
        } else if (reading < before.reading()) {
            throw Refusal.invalid(
                    Counter.FIELD,
                    "The counter of " + beat.unit().serial() + " last read "
                            + ledger.measure().real().exactText(before.reading())
                            + " and cannot run backwards. If it was replaced or reset, log its starting reading as a new meter's.");
        }
        return new Pulse.Counter(reading, before.logged());
    }
}
