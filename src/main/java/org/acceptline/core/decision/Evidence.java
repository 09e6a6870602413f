package org.acceptline.core.decision;

import static java.util.stream.Collectors.toMap;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a log says, reduced to what the verdict and its warnings need.
 *
 * @param failures the counted failures in order of instant, then id; those past the table's longest time may be left out
 * @param countedFailures how many count in all
 * @param unclassified the ids of the unclassified failures
 * @param outsideRuns the failures that no run of their unit covers, in order of id
 * @param reversals oldest first
 * @param disagreements the facts that disagree, a sentence each with no full stop
 * @param criteria how the criteria stand; null if the test has none
 * @param ofLives whether it holds life data, whose units each end at an age of their own
 */
@RecordBuilder
public record Evidence(
        Census units,
        List<Failure> failures,
        int countedFailures,
        List<Long> unclassified,
        List<Uncovered> outsideRuns,
        List<Reversal> reversals,
        List<String> disagreements,
        Accumulation accumulation,
        @Nullable Scorecard criteria,
        boolean ofLives) {

    /**
     * A counted failure.
     *
     * @param earliestAt the same as {@code at}, or for a failure known only to its shift, the shift's start
     * @param place the accumulated time at {@code at}
     * @param earliestPlace the accumulated time at {@code earliestAt}
     */
    public record Failure(long id, long at, long earliestAt, long place, long earliestPlace, boolean classified) {
        Failure movedBy(AccumulatedTime more) {
            return new Failure(
                    id,
                    at,
                    earliestAt,
                    place + more.accumulatedAt(at),
                    earliestPlace + more.accumulatedAt(earliestAt),
                    classified);
        }
    }

    public record Uncovered(long id, long unitId, long at) {}

    /** A unit's operating time and exposure, and the latest instant of its runs and failures. */
    public record UnitTotal(
            long id,
            String serial,
            long operatingMillis,
            long exposure,
            @Nullable Long lastLogged,
            boolean onTest) {
        /** Whether it is on test and has nothing logged as late as an instant. */
        public boolean isBehind(long instant) {
            return onTest && (lastLogged == null || lastLogged < instant);
        }

        UnitTotal with(@Nullable CountedRun run) {
            return run == null
                    ? this
                    : new UnitTotal(
                            id,
                            serial,
                            operatingMillis + run.operating(),
                            exposure + run.exposure(),
                            lastLogged == null ? run.end() : Math.max(lastLogged, run.end()),
                            onTest);
        }
    }

    /** Accumulated time in the logged runs and some more. Only a decided test needs it, so it is worked out on demand. */
    public interface Accumulation {
        /** The first instant at which there is this much. */
        long instantReaching(long millis, List<CountedRun> more);

        /** The real operating time of the logged runs up to an instant, which may be {@link Census#EVER}. */
        long operatingUntil(long instant);
    }

    public long totalMillis() {
        return units.totalMillis();
    }

    /** The plan's; null while that continues. */
    public @Nullable Decision decisionBy(Boundaries boundaries) {
        return boundaries.decide(failures.stream().mapToLong(Failure::place).toArray(), totalMillis());
    }

    public Evidence with(Reversal reversal) {
        return EvidenceBuilder.builder(this)
                .reversals(
                        Stream.concat(reversals.stream(), Stream.of(reversal)).toList())
                .build();
    }

    public Evidence with(@Nullable Scorecard scored) {
        return EvidenceBuilder.builder(this).criteria(scored).build();
    }

    /** The whole test's, without the cost of finding when it was decided. */
    public Outcome outcomeBy(Boundaries boundaries) {
        Outcome byPlan = boundaries.rules().hasPlan() ? Verdict.outcomeOf(decisionBy(boundaries)) : Outcome.ACCEPT;
        return criteria == null ? byPlan : byPlan.and(criteria.outcome());
    }

    /** What the log would say with these runs in it. There is at most one for each unit, after its last. */
    Evidence with(List<CountedRun> runs) {
        AccumulatedTime timeline = new AccumulatedTime(runs);
        Map<Long, CountedRun> byUnit = runs.stream().collect(toMap(CountedRun::unitId, run -> run));
        return EvidenceBuilder.builder(this)
                .units(new LiveCensus(units, byUnit))
                .failures(failures.stream()
                        .map(failure -> failure.movedBy(timeline))
                        .toList())
                .outsideRuns(outsideRuns.stream()
                        .filter(failure -> !timeline.covers(failure.unitId(), failure.at()))
                        .toList())
                .accumulation(new Extended(accumulation, runs))
                .build();
    }

    private record Extended(Accumulation logged, List<CountedRun> runs) implements Accumulation {
        @Override
        public long instantReaching(long millis, List<CountedRun> more) {
            return logged.instantReaching(
                    millis, Stream.concat(runs.stream(), more.stream()).toList());
        }

        @Override
        public long operatingUntil(long instant) {
            return logged.operatingUntil(instant)
                    + runs.stream().mapToLong(run -> run.operatingAt(instant)).sum();
        }
    }
}
