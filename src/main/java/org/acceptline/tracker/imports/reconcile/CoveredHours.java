package org.acceptline.tracker.imports.reconcile;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BinaryOperator;
import org.acceptline.core.logbook.Run;
import org.acceptline.core.measure.Measure;
import org.acceptline.tracker.imports.read.NominalPace;
import org.acceptline.tracker.imports.report.Item;

/** What the files with no dates have given each unit. The next such file starts from nothing, and adds only what lies beyond. */
final class CoveredHours {
    /** By unit, how far its hours reach, and the entry that ends them. */
    private final Map<Long, Map.Entry<Instant, Long>> covered = new HashMap<>();

    void add(Run run, long id) {
        covered.merge(run.unitId(), Map.entry(run.end(), id), BinaryOperator.maxBy(Map.Entry.comparingByKey()));
    }

    /** {@code ends} has the last instant of each unit's items. */
    void skip(List<Item> items, Measure measure, Map<Long, Instant> ends, BiConsumer<Item, String> conflicts) {
        for (Item item : items) {
            Map.Entry<Instant, Long> reach = covered.get(item.entry().unitId());
            if (reach == null
                    || !(item.entry() instanceof Run run)
                    || !run.start().isBefore(reach.getKey())) {
                continue;
            }
            if (run.end().isAfter(reach.getKey())) {
                long rest = Duration.between(reach.getKey(), run.end()).toMillis();
                item.replace(
                        measure.isUsage()
                                ? run.during(reach.getKey(), run.end(), 0)
                                        .with(run.loadOrNone().withUsage(measure.of(rest * NominalPace.stepOf(run))))
                                : run.during(reach.getKey(), run.end(), rest));
            } else if (run.end().isBefore(reach.getKey()) && run.end().equals(ends.get(run.unitId()))) {
                conflicts.accept(
                        item,
                        "The unit's " + measure.word() + " end "
                                + measure.exactText(Duration.between(run.end(), reach.getKey())
                                                .toMillis()
                                        * NominalPace.stepOf(run))
                                + " short of what was imported before.");
            } else {
                item.logAs(reach.getValue());
            }
        }
    }
}
