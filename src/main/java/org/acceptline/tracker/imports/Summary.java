package org.acceptline.tracker.imports;

import static java.util.stream.Collectors.toSet;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.acceptline.core.chart.Timeline;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.text.Hours;
import org.acceptline.tracker.demonstration.totals.Unit;

/** What a file holds, whether or not the log has it already. */
public record Summary(int runs, int failures, List<OfUnit> units, List<Timeline.Lane> lanes) {

    public record OfUnit(String serial, BigDecimal hours, int failures) {
        public String hoursText() {
            return Hours.text(Hours.toMillis(hours));
        }
    }

    private static final int MOST_LANES = 12;

    private static final class Sums {
        final List<Timeline.Stretch> stretches = new ArrayList<>();
        long millis;
        int failures;
    }

    static Summary of(List<Item> items, Collection<Unit> units) {
        Map<Long, Sums> sums = new HashMap<>();
        Set<Long> drawn =
                units.stream().map(Unit::id).distinct().limit(MOST_LANES).collect(toSet());
        for (Item item : items) {
            Entry.OfUnit entry = item.entry();
            Sums sum = sums.computeIfAbsent(entry.unitId(), unit -> new Sums());
            sum.millis += entry instanceof Entry.Operation run ? run.operatingMillis() : 0;
            sum.failures += item.isFailure() ? 1 : 0;
            if (drawn.contains(entry.unitId())) {
                long from = entry.at().toEpochMilli();
                sum.stretches.add(
                        entry instanceof Entry.Operation run
                                ? new Timeline.Stretch(
                                        Timeline.Kind.RUN, from, run.end().toEpochMilli())
                                : new Timeline.Stretch(Timeline.Kind.FAILURE, from, from));
            }
        }
        List<OfUnit> byUnit = new ArrayList<>();
        List<Timeline.Lane> lanes = new ArrayList<>();
        for (Unit unit : units) {
            Sums sum = sums.remove(unit.id());
            if (sum != null) {
                byUnit.add(new OfUnit(unit.serial(), Hours.of(sum.millis), sum.failures));
                if (!sum.stretches.isEmpty()) {
                    lanes.add(new Timeline.Lane(unit.serial(), sum.stretches));
                }
            }
        }
        int failures = byUnit.stream().mapToInt(OfUnit::failures).sum();
        return new Summary(items.size() - failures, failures, byUnit, lanes);
    }

    public String hoursText() {
        return Hours.text(
                units.stream().mapToLong(unit -> Hours.toMillis(unit.hours())).sum());
    }
}
