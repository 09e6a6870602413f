package org.acceptline.core.criteria;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.acceptline.core.decision.Ending;
import org.jspecify.annotations.Nullable;

/**
 * How far a {@link Sweep} has come, and all that it needs to go on from there. It is stored as a cache: add to its
 * fields and to those of its parts, and never rename them.
 */
@Stored
public final class Position {

    /** All that is told of this instant has been taken in. */
    long at = Long.MIN_VALUE;

    /** The latest instant that those facts show to have passed. */
    long reached = Long.MIN_VALUE;

    List<Lane> lanes = new ArrayList<>();

    /** For each criterion: one, or one for each lane. */
    List<List<Tally>> tallies = new ArrayList<>();

    /** For each criterion. */
    List<@Nullable Ending> endings = new ArrayList<>();

    long exposure;
    int failures;
    List<Event.Repaired> repairsInHand = new ArrayList<>();

    @Nullable
    Long periodBegan;

    @Nullable
    Long periodEnded;

    /** On its clock, or in exposure. */
    long periodDone;

    /** The down time that no fact explains, until the criteria were decided. */
    long unexplained;

    @Nullable
    Long unexplainedFrom;

    /** How long the period's clock stood with no unit on test, until the criteria were decided. */
    long vacant;

    @Nullable
    Long vacantFrom;

    /** The failures that are known only to their shift, where that could matter. */
    List<Long> vague = new ArrayList<>();

    /** The serials of the units of which nothing was known when the criteria were decided. */
    List<String> behind = new ArrayList<>();

    /** Before anything has happened. The lanes are in order of id. */
    public static Position start(Criteria terms, List<Lane> lanes) {
        Position start = new Position();
        start.lanes = lanes;
        for (Clause clause : terms.clauses()) {
            start.tallies.add(Stream.generate(Tally::new)
                    .limit(clause.isForEach() ? lanes.size() : 1)
                    .collect(Collectors.toCollection(ArrayList::new)));
            start.endings.add(null);
        }
        Period period = terms.period();
        start.periodBegan = period == null || period.start() == null
                ? null
                : Long.valueOf(period.start().toEpochMilli());
        return start;
    }

    public long at() {
        return at;
    }

    /** By unit, where its last run ends. */
    public Map<Long, Long> lastRunEnds() {
        Map<Long, Long> ends = new HashMap<>();
        lanes.stream().filter(lane -> lane.lastRunEnd != null).forEach(lane -> ends.put(lane.id, lane.lastRunEnd));
        return ends;
    }

    /** They must differ from those that it was reached with only after its instant. */
    public Position with(Map<Long, Long> lastRunEnds) {
        lanes.forEach(lane -> lane.lastRunEnd = lastRunEnds.get(lane.id));
        return this;
    }

    /** Whether the clock alone moves it on: some unit stands still until something else is told. */
    public boolean ticks() {
        return lanes.stream().anyMatch(lane -> lane.holds(at));
    }

    /** Of all the criteria; null while they go on. */
    public @Nullable Ending ending() {
        return Ending.ofAll(endings);
    }
}
