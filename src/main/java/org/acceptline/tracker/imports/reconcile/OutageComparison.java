package org.acceptline.tracker.imports.reconcile;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.acceptline.core.decision.Interval;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Kind;
import org.acceptline.core.logbook.Line;
import org.acceptline.tracker.imports.profile.Layout;
import org.acceptline.tracker.imports.read.EarlierImports;
import org.acceptline.tracker.imports.read.Reading;
import org.acceptline.tracker.ledger.Ledger;

/** Compares a file's outages with the log. One is known by its unit and its start, as it was imported or as it is now. */
final class OutageComparison {
    private OutageComparison() {}

    /** Takes the known ones out of the reading, and adds their imports to {@code repeated}. Gives those that are gone from the file. */
    static List<Line> against(Ledger ledger, Reading reading, EarlierImports earlier, Set<Long> repeated) {
        if (reading.layouts().stream().noneMatch(Layout::listsStops)) {
            return List.of();
        }
        Interval dates = reading.dates();
        Map<List<Object>, Entry.Outage> fresh = new LinkedHashMap<>();
        reading.outages().forEach(outage -> fresh.put(List.of(outage.unitIds().get(0), outage.at()), outage));
        List<Line> left = new ArrayList<>();
        ledger.soFar().forEachEntry(Set.of(Kind.OUTAGE), (first, latest) -> {
            EarlierImports.Earlier source = earlier.thatMade(latest.id());
            if (latest.voided() && (source == null || earlier.isSheets(latest))) {
                return;
            }
            Entry.Outage told = (Entry.Outage) (source == null ? latest.as(Entry.class) : first);
            boolean asImported = source != null && told.equals(latest.entry());
            List<List<Object>> keys = told.unitIds().stream()
                    .<List<Object>>map(unit -> List.of(unit, told.at()))
                    .filter(fresh::containsKey)
                    .toList();
            if (!keys.isEmpty() && (!asImported || told.equals(fresh.get(keys.get(0))))) {
                keys.forEach(fresh::remove);
                Stream.ofNullable(source).forEach(one -> repeated.add(one.id()));
            } else if (asImported
                    && dates != null
                    && told.at().toEpochMilli() >= dates.start()
                    && told.at().toEpochMilli() < dates.end()) {
                left.add(latest);
            }
        });
        Set<Long> versions = earlier.versionsOf(repeated);
        reading.outages().retainAll(new HashSet<>(fresh.values()));
        return left.stream()
                .filter(line -> versions.contains(
                        requireNonNull(earlier.thatMade(line.id())).id()))
                .toList();
    }
}
