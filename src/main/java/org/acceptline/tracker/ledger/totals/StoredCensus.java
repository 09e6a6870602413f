package org.acceptline.tracker.ledger.totals;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.acceptline.core.decision.Census;
import org.acceptline.core.decision.Evidence;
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
    private final long totalMillis;

    StoredCensus(long testId, Units units, StoredRuns runs) {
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
        readThoseAffectedBy(instant);
        rows.readFirst("behind", UnitSums::behind);
        return shortlist(rows.unread().behind());
    }

    @Override
    public Spread spreadAt(long instant, long unloggedMillis) {
        Map<Long, Long> millis = byUnitAt(instant);
        long total = totalOf(millis) + unloggedMillis;
        readThoseThatCross(Census.lowBelow(total, count()));
        rows.readFirst("low", UnitSums::low);
        rows.read().forEach(unit -> millis.putIfAbsent(unit.id(), unit.indexedMillis()));
        return new Spread(total, shortlist(rows.unread().low()), millis);
    }

    /** Files the units by the decision, which every later verdict asks about. Gives the index, if the test needs one. */
    @Nullable
    UnitIndex store(@Nullable Instant decidedOn) {
        long instant = decidedOn == null ? EVER : decidedOn.toEpochMilli();
        Map<Long, Long> millis = byUnitAt(instant);
        if (decidedOn != null) {
            millis.forEach((unitId, untilThen) -> units.withId(unitId).mark(instant, untilThen));
        }
        if (units.index() == null && !units.areMany()) {
            return null;
        }
        long lowBelow = Census.lowBelow(totalOf(millis), count());
        readThoseThatCross(lowBelow);
        Long lastLogged = units.lastLogged();
        UnitSums sums = rows.unread();
        for (Unit unit : rows.read()) {
            unit.index(instant, requireNonNullElse(millis.get(unit.id()), unit.indexedMillis()), lowBelow);
            sums = sums.plus(unit.sums());
        }
        return new UnitIndex(sums, instant, lastLogged, units.lastFailure(), units.reached(), units.operated());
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

    private void readThoseThatCross(long lowBelow) {
        UnitIndex index = units.index();
        if (index != null && index.lowBelow() != lowBelow) {
            rows.readWhere(
                    "and indexed_millis >= ? and indexed_millis < ?",
                    0,
                    Math.min(lowBelow, index.lowBelow()),
                    Math.max(lowBelow, index.lowBelow()));
        }
    }

    private Shortlist shortlist(int others) {
        return new Shortlist(rows.read().stream().map(Unit::total).toList(), others);
    }
}
