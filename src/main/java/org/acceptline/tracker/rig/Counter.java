package org.acceptline.tracker.rig;

import static java.util.Comparator.comparing;
import static java.util.Comparator.comparingLong;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.acceptline.core.decision.AccumulatedTime;
import org.acceptline.core.decision.CountedRun;
import org.acceptline.core.input.Amounts;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Times;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Kind;
import org.acceptline.core.logbook.Line;
import org.acceptline.core.logbook.Run;
import org.acceptline.core.measure.Measure;
import org.acceptline.core.text.Words;
import org.acceptline.tracker.ledger.Ledger;
import org.acceptline.tracker.ledger.totals.StoredRuns;
import org.acceptline.tracker.ledger.totals.Unit;
import org.jspecify.annotations.Nullable;

/** A unit's meter or counter as the log tells it: at any instant, its last reading and what its runs have gained since. */
record Counter(Ledger ledger, Unit unit) {
    static final String FIELD = "counter";

    /** Where counting starts. A unit with no reading counts from zero. */
    private record Base(long at, long reading) {}

    /** A counter's reading, in millis. */
    long checked(@Nullable BigDecimal reading) {
        if (!ledger.measure().hasCounter()) {
            throw Refusal.invalid(FIELD, "This test counts " + ledger.measure().word() + ", so it takes no counter.");
        }
        return Amounts.reading(FIELD, reading, ledger.measure());
    }

    /** The stored runs that touch a span of time, each with its real usage in place of its exposure. */
    private List<CountedRun> runs(long from, long to) {
        List<StoredRuns.Stored> stored = ledger.soFar().runsAround(unit, from, to);
        Measure measure = ledger.measure();
        // Only the entry has the usage behind a factor, or what was run in burn-in.
        List<Long> ids = stored.stream()
                .filter(one -> (measure.isUsage() && measure.isAccelerated())
                        || one.run().exposure() == 0)
                .map(StoredRuns.Stored::id)
                .toList();
        Map<Long, Line> lines = ledger.soFar().latestOf(ids);
        return stored.stream()
                .map(one -> {
                    CountedRun run = one.run();
                    Line line = lines.get(one.id());
                    long real =
                            line == null ? run.exposure() : line.as(Run.class).amountFrom(run.start());
                    return new CountedRun(run.unitId(), run.start(), run.end(), run.operating(), real);
                })
                .toList();
    }

    private static long gained(List<CountedRun> runs, long from, long to) {
        return runs.stream()
                .mapToLong(run -> run.shareAt(to) - run.shareAt(from))
                .sum();
    }

    /** Whether it has been read, and shows more than all that is logged for it. */
    boolean isBeyondTheLog(long reading) {

        return ledger.soFar()
                .lastReadingOf(unit)
                .filter(last -> {
                    long from = last.at().toEpochMilli();
                    return reading > last.readingMillis() + gained(runs(from, Long.MAX_VALUE), from, Long.MAX_VALUE);
                })
                .isPresent();
    }

    /** Whether a typed run holds the instant. Its usage is spread evenly, so there the counter places a failure. */
    boolean isTypedAt(Instant instant) {
        long at = instant.toEpochMilli();
        return ledger.soFar().runsAround(unit, at - 1, at).stream()
                .anyMatch(stored -> stored.source() == null && holds(stored.run(), at));
    }

    /** When it showed a reading. Usage is spread evenly over a run, so within one the counter outranks a stated time. */
    Instant instantOf(long reading, @Nullable Instant stated) {

        if (stated != null && !isTypedAt(stated)) {
            return stated;
        }
        Base base = baseFor(reading);
        List<CountedRun> runs = runs(base.at(), Long.MAX_VALUE);
        AccumulatedTime usage = new AccumulatedTime(runs);
        long wanted = reading - base.reading() + usage.accumulatedAt(base.at());
        if (wanted > usage.totalMillis() || (runs.isEmpty() && unit.lastReadingId() == null)) {
            throw Refusal.invalid(
                    FIELD,
                    "The log takes the counter of " + unit.serial() + " only up to "
                            + text(reading - wanted + usage.totalMillis())
                            + (unit.lastReadingId() == null
                                    ? ". Log its starting reading first, or the runs up to the failure."
                                    : ". Log a reading first."));
        }
        if (stated != null
                && stated.toEpochMilli() >= base.at()
                && usage.accumulatedAt(stated.toEpochMilli()) == wanted) {
            return stated;
        }
        long reached = runs.isEmpty() ? base.at() : Math.max(base.at(), usage.instantReaching(wanted));
        // A millisecond can hold many cycles. The failure is then put just before its reading, never after.
        long instant = usage.accumulatedAt(reached) > wanted ? reached - 1 : reached;
        if (stated != null
                && runs.stream().noneMatch(run -> holds(run, instant) && holds(run, stated.toEpochMilli()))) {
            throw Refusal.invalid(
                    FIELD,
                    "The counter of " + unit.serial() + " showed this on "
                            + Words.time(Instant.ofEpochMilli(instant), ledger.zone())
                            + ", which is not in the same run as the time given. Correct one, or leave the time out.");
        }
        return Instant.ofEpochMilli(instant);
    }

    private static boolean holds(CountedRun run, long instant) {
        return run.start() <= instant && instant <= run.end();
    }

    private Base baseFor(long reading) {
        Entry.MeterReading last = ledger.soFar().lastReadingOf(unit).orElse(null);
        if (last == null) {
            return new Base(Times.EARLIEST.toEpochMilli(), 0);
        }
        List<Entry.MeterReading> newestFirst = last.readingMillis() <= reading
                ? List.of(last)
                : ledger.soFar().current(Kind.METER).stream()
                        .sorted(comparingLong(Line::id).reversed())
                        .map(line -> line.as(Entry.MeterReading.class))
                        .filter(one -> one.unitId() == unit.id())
                        .sorted(comparing(Entry.MeterReading::at).reversed())
                        .toList();
        for (Entry.MeterReading one : newestFirst) {
            last = one;
            if (one.readingMillis() <= reading) {
                return new Base(one.at().toEpochMilli(), one.readingMillis());
            } else if (one.newMeter()) {
                break;
            }
        }
        throw Refusal.invalid(
                FIELD,
                "The counter of " + unit.serial() + " started at " + text(last.readingMillis())
                        + ", and cannot run backwards.");
    }

    private String text(long reading) {
        return ledger.measure().real().exactText(reading);
    }
}
