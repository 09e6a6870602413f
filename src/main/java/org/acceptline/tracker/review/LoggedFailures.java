package org.acceptline.tracker.review;

import static java.util.Comparator.comparingLong;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.logbook.Failure;
import org.acceptline.core.logbook.Line;
import org.acceptline.tracker.ledger.Demonstration;
import org.acceptline.tracker.ledger.log.LogStore;
import org.acceptline.tracker.ledger.totals.Units;

/** Reads failures from their logs. Every test comes through {@link Demonstration}, so none is read that the user may not see. */
@ApplicationScoped
public class LoggedFailures {
    @Inject
    LogStore logs;

    public LoggedFailure one(FailureRef ref) {
        Demonstration test = Demonstration.withId(ref.testId());
        return of(test, List.of(ref.failureId())).stream()
                .findFirst()
                .orElseThrow(() -> Refusal.notFound(
                        "Test " + test.id() + " has no failure #" + ref.failureId() + ", or it is void."));
    }

    /** In the order given, less those that are void. */
    List<LoggedFailure> all(List<FailureRef> refs) {
        Map<Long, List<Long>> byTest = refs.stream()
                .collect(groupingBy(FailureRef::testId, mapping(FailureRef::failureId, Collectors.toList())));
        Map<FailureRef, LoggedFailure> found = new HashMap<>();
        for (Demonstration test : tests(byTest.keySet())) {
            of(test, requireNonNull(byTest.get(test.id()))).forEach(failure -> found.put(failure.ref(), failure));
        }
        return refs.stream().flatMap(ref -> Stream.ofNullable(found.get(ref))).toList();
    }

    /** In order of id. */
    List<LoggedFailure> of(Demonstration test, List<Long> ids) {
        List<Line> lines = logs.withIds(test.id(), ids).values().stream()
                .filter(line -> line.readableEntry().orElse(null) instanceof Failure)
                .sorted(comparingLong(Line::id))
                .toList();
        Units units = test.units();
        // One query for all of their units.
        units.stillAmong(lines.stream()
                .map(line -> line.as(Failure.class).unitId())
                .distinct()
                .toList());
        return lines.stream()
                .map(line -> {
                    Failure entry = line.as(Failure.class);
                    return new LoggedFailure(test, line, entry, units.serialOf(entry.unitId()));
                })
                .toList();
    }

    static List<Demonstration> tests(Collection<Long> ids) {
        return ids.isEmpty() ? List.of() : Demonstration.list("id in ?1 order by id", ids);
    }
}
