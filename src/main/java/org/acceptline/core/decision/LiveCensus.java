package org.acceptline.core.decision;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The logged units with one more run for some of them, by the unit's id. */
record LiveCensus(Census logged, Map<Long, CountedRun> runs) implements Census {
    @Override
    public int count() {
        return logged.count();
    }

    @Override
    public long totalMillis() {
        return logged.totalMillis() + millisUntil(EVER);
    }

    @Override
    public List<Evidence.UnitTotal> all() {
        return logged.all().stream().map(unit -> unit.with(runs.get(unit.id()))).toList();
    }

    @Override
    public Shortlist mayBeBehind(long instant) {
        Shortlist found = logged.mayBeBehind(instant);
        return new Shortlist(
                found.units().stream()
                        .map(unit -> unit.with(runs.get(unit.id())))
                        .toList(),
                found.others());
    }

    @Override
    public Spread spreadAt(long instant, long unloggedMillis) {
        Spread found = logged.spreadAt(instant, unloggedMillis + millisUntil(instant));
        Map<Long, Long> millis = new HashMap<>(found.millis());
        runs.forEach((unitId, run) -> millis.merge(unitId, run.shareAt(instant), Long::sum));
        return new Spread(found.totalMillis(), found.mayBeLow(), millis);
    }

    private long millisUntil(long instant) {
        return runs.values().stream().mapToLong(run -> run.shareAt(instant)).sum();
    }
}
