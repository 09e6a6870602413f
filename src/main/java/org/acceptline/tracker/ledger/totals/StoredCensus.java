package org.acceptline.tracker.ledger.totals;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.acceptline.core.decision.Census;
import org.acceptline.core.decision.Evidence;
import org.acceptline.core.measure.Measure;
import org.jspecify.annotations.Nullable;

/**
 * Answers a verdict's questions from the stored units. Of many, it reads only those whose answer may differ from the
 * one that they are indexed with, and the few that a warning names.
 */
final class StoredCensus implements Census {
    private final long testId;
    private final Units units;
    private final UnitRows rows;
    private final StoredRuns runs;
    private final boolean inPlainHours;
    private final long totalMillis;

    StoredCensus(long testId, Units units, StoredRuns runs, Measure measure) {
        inPlainHours = measure.isPlain();
        this.testId = testId;
        this.units = units;
        this.runs = runs;
        rows = units.rows();
        totalMillis = rows.unread().exposure()
                + rows.read().stream().mapToLong(Unit::exposure).sum();
    }

    @Override
    public int count() {
        return units.count();
    }

    @Override
    public long totalMillis() {
        return totalMillis;
    }

    @Override
    public List<Evidence.UnitTotal> all() {
        return units.all().stream().map(Unit::total).toList();
    }

    @Override
    public Shortlist mayBeBehind(long instant) {
        UnitIndex index = units.index();
        if (index != null) {
            readBetween("indexed_logged", instant, index.instant(), 0);
        }
        rows.readFirst("behind", UnitSums::behind);
        return shortlist(rows.unread().behind());
    }

    @Override
    public Spread spreadAt(long instant, long unloggedMillis) {
        long drift = driftBy(instant);
        Map<Long, Long> millis = drift == 0 ? byUnitAt(instant) : new HashMap<>();
        if (unloggedMillis == 0 && instant != EVER) {
            // The end of the write would add up the same runs again.
            mark(instant, millis);
        }
        long total = unloggedMillis
                + (drift == 0
                        ? totalOf(millis)
                        : runs.window(testId, units, List.of(), instant, instant)
                                .accumulatedAt(instant));
        readThoseThatCross(Census.lowBelow(total, count()), drift);
        rows.readFirst("low", UnitSums::low);
        millis.putAll(runs.byUnitAt(
                testId,
                rows.read().stream()
                        .filter(unit -> !millis.containsKey(unit.id()))
                        .toList(),
                instant));
        return new Spread(total, shortlist(rows.unread().low()), millis);
    }

    /**
     * Files the units by the decision, which every later verdict asks about. One that has only drifted leaves them as they are
     * filed, until that makes a write read many. Gives the index, if the test needs one.
     */
    @Nullable
    UnitIndex store(@Nullable Instant decidedOn) {
        long decided = decidedOn == null ? EVER : decidedOn.toEpochMilli();
        long instant = driftBy(decided) > 0 && rows.read().size() <= Units.FEW
                ? requireNonNull(units.index()).instant()
                : decided;
        Map<Long, Long> millis = byUnitAt(instant);
        if (decidedOn != null) {
            mark(instant, millis);
        }
        if (units.index() == null && !units.areMany()) {
            return null;
        }
        long lowBelow = Census.lowBelow(totalOf(millis), count());
        readThoseThatCross(lowBelow, 0);
        Long lastLogged = units.lastLogged();
        UnitSums sums = rows.unread();
        for (Unit unit : rows.read()) {
            unit.index(instant, requireNonNullElse(millis.get(unit.id()), unit.indexedMillis()), lowBelow);
            sums = sums.plus(unit.sums());
        }
        return new UnitIndex(sums, instant, lastLogged, units.lastFailure(), units.reached(), units.operated());
    }

    private void mark(long instant, Map<Long, Long> millis) {
        millis.forEach((unitId, untilThen) -> units.withId(unitId).mark(instant, untilThen));
    }

    /** Of the units that have been read. Each of the others had by then what it is indexed with. */
    private Map<Long, Long> byUnitAt(long instant) {
        readThoseAffectedBy(instant);
        return runs.byUnitAt(testId, rows.read(), instant);
    }

    private long totalOf(Map<Long, Long> millis) {
        return rows.unread().indexedMillis()
                + millis.values().stream().mapToLong(Long::longValue).sum();
    }

    /** A unit with nothing logged as late as either this instant or the index's is the same at both. */
    private void readThoseAffectedBy(long instant) {
        UnitIndex index = units.index();
        if (index != null && index.instant() != instant) {
            rows.readWhere("and indexed_logged >= ?", 0, Math.min(instant, index.instant()));
        }
    }

    /**
     * The most by which a unit's exposure at an instant differs from what it is indexed with, since a unit gains at most an
     * hour in an hour. It is 0 where there is no such bound, and all that may differ must be read.
     */
    private long driftBy(long instant) {
        UnitIndex index = units.index();
        return index == null || !inPlainHours || instant == EVER || index.instant() == EVER
                ? 0
                : Math.abs(instant - index.instant());
    }

    private void readThoseThatCross(long lowBelow, long drift) {
        UnitIndex index = units.index();
        if (index != null) {
            readBetween("indexed_millis", lowBelow, index.lowBelow(), drift);
        }
    }

    private void readBetween(String column, long one, long other, long margin) {
        if (one != other || margin > 0) {
            rows.readWhere(
                    "and %1$s >= ? and %1$s < ?".formatted(column),
                    0,
                    Math.min(one, other) - margin,
                    Math.max(one, other) + margin);
        }
    }

    private Shortlist shortlist(int others) {
        return new Shortlist(rows.read().stream().map(Unit::total).toList(), others);
    }
}
