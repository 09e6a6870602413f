package org.acceptline.core.logbook;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.LongUnaryOperator;
import java.util.function.Predicate;
import org.acceptline.core.decision.AccumulatedTime;
import org.acceptline.core.decision.CountedRun;
import org.acceptline.core.hours.Fact;
import org.acceptline.core.hours.Spans;
import org.acceptline.core.measure.Measure;
import org.jspecify.annotations.Nullable;

/**
 * The hours of a log as they were first logged, at some instants. A change is followed as far as it takes hours away, and
 * no further. So at no instant is there more than there is today, or than there was before the change.
 */
final class FirstHours {
    /** Each run is rounded by itself. */
    private static final long ROUNDING = Duration.ofSeconds(1).toMillis();

    private final Replay today;
    private final Rewrites rewrites;
    private final Measure measure;
    private final NavigableMap<Long, Long> accumulated = new TreeMap<>();
    private final Map<String, Long> byUnit = new HashMap<>();
    private final List<Rewrites.Rewrite> raised = new ArrayList<>();
    private final Set<SortedMap<Long, Entry>> versions = new LinkedHashSet<>();
    private boolean factsGaveMore;
    private boolean mendsMovedHours;

    /** {@code longestGap} is the setting with which the test began. */
    FirstHours(
            Replay today, Rewrites rewrites, FirstFailures failures, Duration longestGap, Collection<Long> instants) {
        this.today = today;
        this.rewrites = rewrites;
        measure = today.settings().measure();
        instants.forEach(instant -> accumulated.put(instant, 0L));
        accumulated.put(Spans.NEVER, 0L);
        Map<String, List<CountedRun>> standing = new HashMap<>();
        Map<String, List<Rewrites.Rewrite>> withdrawn = new HashMap<>();
        today.current(Run.class).forEach((id, run) -> {
            Rewrites.Rewrite rewrite = rewrites.byId.get(id);
            if (rewrite != null && isMoved(rewrite, run)) {
                countWhereItWas(rewrite, run);
            } else {
                standing.computeIfAbsent(rewrites.keyOf(run.unitId()), unit -> new ArrayList<>())
                        .addAll(run.countedRuns());
            }
        });
        rewrites.byId.forEach((id, rewrite) -> {
            if (!(today.entry(id) instanceof Run run && isMoved(rewrite, run))) {
                withdraw(rewrite, withdrawn);
            }
        });
        rewrites.restressed.forEach(rewrite -> withdraw(rewrite, withdrawn));
        List<CountedRun> untouched = new ArrayList<>();
        standing.forEach((unit, runs) -> {
            if (withdrawn.containsKey(unit)) {
                countNoMoreThanWasWithdrawn(unit, new AccumulatedTime(runs), requireNonNull(withdrawn.get(unit)));
            } else {
                untouched.addAll(runs);
                byUnit.merge(unit, runs.stream().mapToLong(CountedRun::exposure).sum(), Long::sum);
            }
        });
        count(new AccumulatedTime(untouched)::accumulatedAt);
        takeOffWhatChangedFactsGave(failures, longestGap);
    }

    /** The instant must be one of those asked for. */
    long accumulatedAt(long instant) {
        return Math.max(0, requireNonNull(accumulated.get(instant)));
    }

    long of(long unitId) {
        return Math.max(0, byUnit.getOrDefault(rewrites.keyOf(unitId), 0L));
    }

    /** The changes of runs that gave more hours, or gave them sooner. */
    List<Rewrites.Rewrite> raised() {
        return raised;
    }

    /** For criteria: the entries as they were, in each way that they are replayed. The typed runs among them are today's. */
    Set<SortedMap<Long, Entry>> versions() {
        return versions;
    }

    /** Whether the changes of other facts did. */
    boolean factsGaveMore() {
        return factsGaveMore;
    }

    /** Whether saying that a unit was off moved its typed hours to an earlier time. */
    boolean mendsMovedHours() {
        return mendsMovedHours;
    }

    private void count(LongUnaryOperator upTo) {
        accumulated.replaceAll((instant, sum) -> sum + upTo.applyAsLong(instant));
    }

    static boolean isMoved(Rewrites.Rewrite rewrite, Run now) {
        return rewrite.first() instanceof Run first
                && (first.unitId() != now.unitId()
                        || now.start().isBefore(first.start())
                        || now.end().isAfter(first.end()));
    }

    private void countWhereItWas(Rewrites.Rewrite rewrite, Run now) {
        CountedRun first = ((Run) rewrite.first()).run();
        long exposure =
                now.countedRuns().stream().mapToLong(CountedRun::exposure).sum();
        CountedRun lesser =
                new CountedRun(first.unitId(), first.start(), first.end(), 0, Math.min(first.exposure(), exposure));
        count(lesser::shareAt);
        byUnit.merge(rewrites.keyOf(first.unitId()), lesser.exposure(), Long::sum);
        if (exposure > first.exposure()
                || now.unitId() != first.unitId()
                || now.run().start() < first.start()) {
            raised.add(rewrite);
        }
    }

    private void withdraw(Rewrites.Rewrite rewrite, Map<String, List<Rewrites.Rewrite>> withdrawn) {
        if (rewrite.first() instanceof Run run) {
            withdrawn
                    .computeIfAbsent(rewrites.keyOf(run.unitId()), unit -> new ArrayList<>())
                    .add(rewrite);
        }
    }

    /** Where hours were logged again over withdrawn ones, the lesser exposure stands. */
    private void countNoMoreThanWasWithdrawn(String unit, AccumulatedTime now, List<Rewrites.Rewrite> withdrawn) {
        NavigableMap<Long, Long> gains = new TreeMap<>(accumulated);
        for (Rewrites.Rewrite rewrite : withdrawn) {
            CountedRun run = ((Run) rewrite.first()).run();
            gains.put(run.start(), 0L);
            gains.put(run.end(), 0L);
        }
        long before = 0;
        for (Map.Entry<Long, Long> gain : gains.entrySet()) {
            long reached = now.accumulatedAt(gain.getKey());
            gain.setValue(reached - before);
            before = reached;
        }
        for (Rewrites.Rewrite rewrite : withdrawn) {
            CountedRun run = ((Run) rewrite.first()).run();
            long told = 0;
            long allowed = 0;
            boolean more = false;
            for (Map.Entry<Long, Long> gain :
                    gains.subMap(run.start(), false, run.end(), true).entrySet()) {
                told += gain.getValue();
                long lesser = Math.min(told, run.shareAt(gain.getKey()));
                more |= lesser < told;
                gain.setValue(lesser - allowed);
                allowed = lesser;
            }
            if (more) {
                raised.add(rewrite);
            }
        }
        long sum = 0;
        for (Map.Entry<Long, Long> gain : gains.entrySet()) {
            sum += gain.getValue();
            gain.setValue(sum);
        }
        count(instant -> requireNonNull(gains.get(instant)));
        byUnit.merge(unit, sum, Long::sum);
    }

    /** The timelines are made again from the facts as they were. What one unit has lost may make up for what another has gained. */
    private void takeOffWhatChangedFactsGave(FirstFailures failures, Duration longestGap) {
        SortedMap<Long, Entry> facts = today.current(Entry.class);
        facts.keySet().removeAll(rewrites.mends.keySet());
        facts.replaceAll((id, entry) -> entry instanceof Beats beats ? beats.countedWithin(longestGap) : entry);
        rewrites.byId.forEach((id, rewrite) -> {
            if (rewrite.first() instanceof Failure) {
                facts.compute(id, (key, now) -> failures.keepsItsStop(id) ? asFirstTold(rewrite.first(), now) : null);
            } else if (rewrite.first() instanceof Entry.RigEvent || rewrite.first() instanceof Entry.MeterReading) {
                facts.compute(id, (key, now) -> asFirstTold(rewrite.first(), now));
            }
        });
        restoreReadingsThatWereRaised(facts);
        if (!measure.hasRuns()) {
            return;
        }
        AccumulatedTime now = today.timeline();
        AccumulatedTime then = facts.equals(today.current(Entry.class)) ? now : timelineOf(facts);
        SortedMap<Long, Entry> unfollowed = withPressesAndReadingsAsTheyWere(facts);
        if (today.settings().hasCriteria()) {
            SortedMap<Long, Entry> neverOff = new TreeMap<>(unfollowed);
            neverOff.keySet().removeAll(rewrites.offMends.keySet());
            versions.addAll(List.of(new TreeMap<>(facts), unfollowed, neverOff));
        }
        AccumulatedTime literally = unfollowed.equals(facts) ? then : timelineOf(unfollowed);
        AccumulatedTime unmended = facts.keySet().removeAll(rewrites.offMends.keySet()) ? timelineOf(facts) : then;
        accumulated.replaceAll((instant, sum) -> {
            long gained = Math.max(gain(then, now, instant), gain(literally, now, instant));
            long moved = gain(unmended, now, instant);
            factsGaveMore |= gained > 0;
            mendsMovedHours |= moved > gained + ROUNDING;
            return sum - Math.max(gained, moved);
        });
        Map<Long, Long> before = then.byUnitAt(Spans.NEVER);
        now.byUnitAt(Spans.NEVER).forEach((unitId, millis) -> {
            long gained = Math.max(0, millis - before.getOrDefault(unitId, 0L));
            byUnit.merge(rewrites.keyOf(unitId), -gained, Long::sum);
        });
    }

    /** A later start, an earlier stop or a lower reading seems only to take hours away, but can give some through its neighbours. */
    private SortedMap<Long, Entry> withPressesAndReadingsAsTheyWere(SortedMap<Long, Entry> followed) {
        SortedMap<Long, Entry> facts = new TreeMap<>(followed);
        SortedMap<Long, Entry.MeterReading> standing = today.current(Entry.MeterReading.class);
        Map<Long, List<Entry.MeterReading>> byUnit =
                standing.values().stream().collect(groupingBy(Entry.MeterReading::unitId));
        rewrites.byId.forEach((id, rewrite) -> {
            if (rewrite.first() instanceof Press
                    || (rewrite.first() instanceof Entry.MeterReading reading
                            && couldBeTrue(
                                    reading,
                                    byUnit.getOrDefault(reading.unitId(), List.of()).stream()
                                            .filter(other -> !other.equals(standing.get(id)))
                                            .toList()))) {
                facts.put(id, rewrite.first());
            }
        });
        return facts;
    }

    /** One that cannot lie between its neighbours was plainly mistyped. */
    private boolean couldBeTrue(Entry.MeterReading reading, List<Entry.MeterReading> others) {
        return others.stream()
                        .filter(other -> other.at().isBefore(reading.at()))
                        .max(comparing(Entry.MeterReading::at))
                        .map(last -> couldFollow(last, reading))
                        .orElse(true)
                && others.stream()
                        .filter(other -> other.at().isAfter(reading.at()))
                        .min(comparing(Entry.MeterReading::at))
                        .map(next -> couldFollow(reading, next))
                        .orElse(true);
    }

    private boolean couldFollow(Entry.MeterReading earlier, Entry.MeterReading later) {
        long gain = later.readingMillis() - earlier.readingMillis();
        return later.newMeter()
                || (gain >= 0
                        && (!measure.isTimed()
                                || gain
                                        <= Duration.between(earlier.at(), later.at())
                                                .toMillis()));
    }

    /** A timer that is still running is logged as far as it is today. */
    private AccumulatedTime timelineOf(SortedMap<Long, Entry> facts) {
        return new AccumulatedTime(Stories.of(facts, today.current(Failure.class), measure)
                .flatMap(story -> Derived.runsOf(story).stream())
                .toList());
    }

    private static long gain(AccumulatedTime then, AccumulatedTime now, long instant) {
        long gained = now.accumulatedAt(instant) - then.accumulatedAt(instant);
        return gained > ROUNDING ? gained : 0;
    }

    /** A voided reading stands again if its neighbour was told later and is higher, in place of any such before it. */
    private void restoreReadingsThatWereRaised(SortedMap<Long, Entry> facts) {
        Map<Long, NavigableMap<Instant, Long>> standing = new HashMap<>();
        today.current(Entry.MeterReading.class)
                .forEach((id, reading) -> standing.computeIfAbsent(reading.unitId(), unit -> new TreeMap<>())
                        .put(reading.at(), id));
        rewrites.byId.forEach((id, rewrite) -> {
            if (rewrite.first() instanceof Entry.MeterReading voided && today.entry(id) == null) {
                NavigableMap<Instant, Long> ids =
                        standing.getOrDefault(voided.unitId(), Collections.emptyNavigableMap());
                Predicate<Long> raises = other -> other > id
                        && today.entry(other) instanceof Entry.MeterReading reading
                        && !reading.newMeter()
                        && reading.readingMillis() > voided.readingMillis();
                List<Long> sooner = ids.headMap(voided.at(), true).descendingMap().values().stream()
                        .takeWhile(raises)
                        .toList();
                if (!sooner.isEmpty()
                        || ids.tailMap(voided.at(), true).values().stream()
                                .limit(1)
                                .anyMatch(raises)) {
                    facts.keySet().removeAll(Set.copyOf(sooner));
                    facts.put(id, voided);
                }
            }
        });
    }

    /** Voiding or putting off what gave hours only takes them away. An end that is filled in is a new fact. */
    private static @Nullable Entry asFirstTold(Entry first, @Nullable Entry now) {
        if (first instanceof Press press
                && press.action() != Press.Action.STOP
                && press.action() != Press.Action.DISCARD) {
            return now instanceof Press moved && moved.at().isBefore(press.at()) ? press : now;
        } else if (first instanceof Press press) {
            return now instanceof Press moved && moved.at().isBefore(press.at()) ? now : press;
        } else if (first instanceof Entry.MeterReading reading) {
            return now instanceof Entry.MeterReading other && other.readingMillis() >= reading.readingMillis()
                    ? reading
                    : now;
        } else if (first instanceof Mend mend) {
            return mend.said() == Fact.Said.RAN ? null : mend;
        } else if (first instanceof Failure failure && now instanceof Failure other) {
            return failure.stop() == null || (failure.until() == null && isAfter(other.until(), failure.at()))
                    ? failure.stopping(
                            other.stop() != null && (other.until() == null || isAfter(other.until(), failure.at()))
                                    ? other.stop()
                                    : null)
                    : failure;
        } else if (first instanceof Entry.Outage outage
                && now instanceof Entry.Outage other
                && outage.until() == null
                && isAfter(other.until(), outage.at())) {
            return outage.during(outage.at(), other.until());
        }
        return first;
    }

    private static boolean isAfter(@Nullable Instant end, Instant start) {
        return end != null && end.isAfter(start);
    }
}
