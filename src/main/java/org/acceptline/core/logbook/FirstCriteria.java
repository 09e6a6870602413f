package org.acceptline.core.logbook;

import static java.util.Comparator.naturalOrder;
import static java.util.stream.Collectors.toMap;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import org.acceptline.core.criteria.Period;
import org.acceptline.core.decision.Classification;
import org.acceptline.core.decision.CountedRun;
import org.acceptline.core.decision.Ending;
import org.acceptline.core.decision.Interval;
import org.acceptline.core.decision.Outcome;
import org.acceptline.core.input.Times;
import org.acceptline.core.text.Hours;

/**
 * The criteria of a log as it was first logged. Under criteria a change that takes hours away can help too, so the log is
 * judged in each way that its changes can be read, and the worst stands.
 */
final class FirstCriteria {

    /** For a period that is not on the clock. */
    private static final Duration LONG_BEFORE = Duration.ofDays(90);

    private final Replay today;
    private final Rewrites rewrites;
    private final FirstFailures failures;
    private final FirstHours hours;

    FirstCriteria(Replay today, Rewrites rewrites, FirstFailures failures, FirstHours hours) {
        this.today = today;
        this.rewrites = rewrites;
        this.failures = failures;
        this.hours = hours;
    }

    /** With {@code excusing}, the failures that have since been excused are so. */
    Outcome outcome(boolean excusing) {
        Set<Version> versions = new LinkedHashSet<>();
        for (SortedMap<Long, Entry> told : hours.versions()) {
            SortedMap<Long, Entry> facts = withFailuresAndRepairs(told, excusing);
            versions.add(new Version(facts, runsPutBack(true)));
            versions.add(new Version(withExcusesWithdrawn(facts), runsPutBack(false)));
        }
        return versions.stream()
                .map(this::judge)
                .reduce(Outcome.ACCEPT, (one, other) -> one.isBetterThan(other) ? other : one);
    }

    private record Version(SortedMap<Long, Entry> facts, List<Rewrites.Rewrite> runs) {}

    /** The changes of runs that gave hours, moved them or put off a unit's start. With {@code ofFailures}, also those of a run that holds a failure. */
    List<Rewrites.Rewrite> runsPutBack(boolean ofFailures) {
        Set<Rewrites.Rewrite> runs = new LinkedHashSet<>(hours.raised());
        Map<Long, Instant> begins = today.current(Run.class).values().stream()
                .collect(toMap(Run::unitId, Run::start, BinaryOperator.minBy(naturalOrder())));
        rewrites.byId.forEach((id, rewrite) -> {
            if (rewrite.first() instanceof Run first
                    && ((today.entry(id) instanceof Run now && FirstHours.isMoved(rewrite, now))
                            || beganItsUnit(first, begins)
                            || (ofFailures && holdsAFailure(first)))) {
                runs.add(rewrite);
            }
        });
        return List.copyOf(runs);
    }

    /** Without such a run, the down time after it would not count. One that lies a whole period before the rest had its date mistyped. */
    private boolean beganItsUnit(Run run, Map<Long, Instant> begins) {
        Period period = today.settings().criteriaOrNone().period();
        Instant now = begins.get(run.unitId());
        return period != null
                && now != null
                && run.start().isBefore(now)
                && run.end()
                        .plusMillis(period.hours() == null ? LONG_BEFORE.toMillis() : Hours.toMillis(period.hours()))
                        .isAfter(now);
    }

    /** Without such a run the period could begin after its failure. */
    private boolean holdsAFailure(Run run) {
        return failures.byId().values().stream()
                .anyMatch(failure -> failure.unitId() == run.unitId()
                        && !failure.at().isBefore(run.start())
                        && !failure.at().isAfter(run.end()));
    }

    private SortedMap<Long, Entry> withFailuresAndRepairs(SortedMap<Long, Entry> told, boolean excusing) {
        SortedMap<Long, Entry> facts = new TreeMap<>(told);
        facts.replaceAll((id, entry) -> {
            if (!(entry instanceof Failure failure)) {
                return entry;
            } else if (excusing
                    && today.entry(id) instanceof Failure now
                    && !now.classification().counts()) {
                return failure.classified(now.classification(), null, null);
            }
            // One that was entered twice still stops its unit.
            return failures.byId().containsKey(id) || !failure.counts()
                    ? failure
                    : failure.classified(Classification.DEPENDENT, null, null);
        });
        rewrites.byId.forEach((id, rewrite) -> {
            if (rewrite.first() instanceof Entry.Repair) {
                facts.put(id, rewrite.first());
            }
        });
        return facts;
    }

    /** An excuse that has since been shortened or withdrawn must not hide what another change did. */
    private SortedMap<Long, Entry> withExcusesWithdrawn(SortedMap<Long, Entry> told) {
        SortedMap<Long, Entry> facts = new TreeMap<>(told);
        rewrites.byId.forEach((id, rewrite) -> {
            if (rewrite.first() instanceof Entry.Outage first
                    && first.chargeable() == null
                    && !(today.entry(id) instanceof Entry.Outage now
                            && now.chargeable() == null
                            && (now.at().isBefore(first.at()) || now.end().isAfter(first.end())))) {
                facts.compute(id, (key, was) -> today.entry(id));
            }
        });
        return facts;
    }

    private Outcome judge(Version version) {
        SortedMap<Long, Entry> facts = new TreeMap<>(version.facts());
        version.runs().forEach(rewrite -> facts.remove(rewrite.by().id()));
        SortedMap<Long, TestUnit> units = new TreeMap<>();
        List<CountedRun> runs = new ArrayList<>();
        Stories.of(facts, today.current(Failure.class), today.settings().measure())
                .forEach(story -> {
                    units.put(story.unitId(), story.unit());
                    runs.addAll(Derived.runsOf(story));
                });
        version.runs().forEach(rewrite -> layOver(runs, (Run) rewrite.first()));
        long reached = today.current(Entry.class).values().stream()
                .map(entry -> entry instanceof Entry.RigEvent event
                        ? event.end()
                        : entry instanceof Run run ? run.end() : Times.EARLIEST)
                .mapToLong(Instant::toEpochMilli)
                .max()
                .orElse(Long.MIN_VALUE);
        Reckoning reckoning = new Reckoning(
                today.settings(), units, runs.stream().collect(toMap(CountedRun::unitId, CountedRun::end, Math::max)));
        return Ending.outcomeOf(reckoning
                .sweep(new Reckoning.Tail(null, runs, facts), List.of(), null, null)
                .toTheEnd()
                .until(reached)
                .position()
                .ending());
    }

    private static void layOver(List<CountedRun> runs, Run first) {
        Interval span = Interval.of(first.run());
        List<CountedRun> under = runs.stream()
                .filter(run -> run.unitId() == first.unitId() && span.overlaps(Interval.of(run)))
                .toList();
        runs.removeAll(Set.copyOf(under));
        under.forEach(run -> Interval.of(run)
                .without(List.of(span))
                .forEach(part -> runs.add(new CountedRun(
                        run.unitId(),
                        part.start(),
                        part.end(),
                        run.operatingAt(part.end()) - run.operatingAt(part.start()),
                        run.shareAt(part.end()) - run.shareAt(part.start())))));
        runs.addAll(first.countedRuns());
    }
}
