package org.acceptline.core.logbook;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.acceptline.core.measure.Measure;

/** Sorts all the entries of a log among its units. */
final class Stories {
    private Stories() {}

    /** Each is made only as it is asked for, since a test may have thousands of units. Its periods off test are as its moves give them. */
    static Stream<Story> of(SortedMap<Long, Entry> entries, SortedMap<Long, Failure> failures, Measure measure) {
        Map<Long, List<Long>> byUnit = new HashMap<>();
        List<Long> forAll = new ArrayList<>();
        entries.forEach((id, entry) -> {
            if (entry instanceof Entry.RigEvent event && event.forAll()) {
                forAll.add(id);
            } else {
                Entry.unitsNamedBy(entry)
                        .forEach(unitId -> byUnit.computeIfAbsent(unitId, none -> new ArrayList<>())
                                .add(id));
            }
        });
        return entries.entrySet().stream()
                .filter(one -> one.getValue() instanceof TestUnit)
                .map(one -> {
                    long unitId = one.getKey();
                    List<Long> own = byUnit.getOrDefault(unitId, List.of());
                    TestUnit unit = ((TestUnit) one.getValue())
                            .after(
                                    unitId,
                                    own.stream()
                                            .map(id -> requireNonNull(entries.get(id)))
                                            .toList());
                    Story story = new Story(unitId, unit, measure);
                    Stream.concat(own.stream(), forAll.stream())
                            .forEach(id -> story.add(id, requireNonNull(entries.get(id))));
                    if (story.bearsOnRuns()) {
                        failures.forEach((id, failure) -> story.addFailure(
                                id, failure.unitId(), failure.at().toEpochMilli()));
                    }
                    return story;
                });
    }
}
