package org.acceptline.tracker.progress;

import static java.util.Comparator.comparing;
import static java.util.Comparator.comparingLong;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.life.GrowthOverTests;
import org.acceptline.core.life.LifeLog;
import org.acceptline.core.logbook.Failure;
import org.acceptline.core.logbook.Line;
import org.acceptline.core.measure.Measure;
import org.acceptline.system.database.Sql;
import org.acceptline.tracker.ledger.Demonstration;
import org.acceptline.tracker.ledger.log.LogStore;
import org.acceptline.tracker.ledger.totals.StoredFailures;
import org.acceptline.tracker.ledger.totals.Unit;
import org.acceptline.tracker.ledger.totals.Units;

/** Reads what a life analysis needs from the stored totals, with no run. Callers bring the transaction. */
@ApplicationScoped
public class LifeLogs {
    private static final String FAILURES = """
            select unit_id, place, age from failure where demonstration_id = ? and %s order by at, id""".formatted(StoredFailures.COUNTED);

    private static final String IN_ORDER = """
            select d.id from demonstration d where programme = ? order by (
              select min((select min(start_at) from run where demonstration_id = d.id and unit_id = u.id))
              from unit u where u.demonstration_id = d.id), d.id""";

    /** A fix whose date is known, and the failures that it answers. */
    public record DatedFix(LifeLog.Fix fix, List<Long> failureIds) {}

    /** The review of failures knows these. */
    public interface DatedFixes {
        List<DatedFix> of(Demonstration test);
    }

    @Inject
    DatedFixes dated;

    @Inject
    Sql sql;

    @Inject
    LogStore logs;

    @Inject
    StoredFailures failures;

    public LifeLog of(Demonstration test) {
        return of(test, Map.of());
    }

    /** With what running units have not yet logged, as the live verdict has it. */
    public LifeLog withRunning(Demonstration test, Units units, Instant now) {
        Measure measure = test.settings().measure();
        return of(
                test,
                Stream.concat(units.running().stream(), units.beating().stream())
                        .distinct()
                        .collect(toMap(Unit::id, unit -> unit.unloggedExposure(now, measure))));
    }

    /** A programme's tests, in the order of their first runs. */
    public List<GrowthOverTests.Test> ofProgramme(String programme) {
        List<Long> ids = sql.list(IN_ORDER, row -> row.getLong("id"), programme);
        // The second sees only what the user may.
        if (ids.isEmpty() || !Demonstration.programmes().contains(programme)) {
            throw Refusal.notFound("No test is in a programme of that name.");
        }
        return ids.stream()
                .map(Demonstration::withId)
                .map(test -> new GrowthOverTests.Test(test.id(), test.settings().name(), of(test)))
                .toList();
    }

    private LifeLog of(Demonstration test, Map<Long, Long> unlogged) {
        Map<Long, Long> exposures = new HashMap<>(unlogged);
        sql.forEach(
                "select id, exposure from unit where demonstration_id = ? and exposure > 0",
                row -> exposures.merge(row.getLong("id"), row.getLong("exposure"), Long::sum),
                test.id());
        List<LifeLog.Point> counted = sql.list(
                FAILURES,
                row -> new LifeLog.Point(row.getLong("unit_id"), row.getLong("place"), row.getLong("age")),
                test.id());
        return new LifeLog(test.settings().measure(), exposures, counted, fixes(test));
    }

    private List<LifeLog.Fix> fixes(Demonstration test) {
        List<DatedFix> known = dated.of(test);
        Set<Long> answered =
                known.stream().flatMap(one -> one.failureIds().stream()).collect(toSet());
        return Stream.concat(known.stream().map(DatedFix::fix), correctiveActions(test.id(), answered).stream())
                .sorted(comparingLong(LifeLog.Fix::place))
                .toList();
    }

    /** With no date, a fix is put at its failure, whether or not that counts. */
    private List<LifeLog.Fix> correctiveActions(long testId, Set<Long> answered) {
        Map<Long, Failure> fixed = new TreeMap<>();
        for (Line line : logs.failuresWithAnAction(testId).values()) {
            if (line.readableEntry().orElse(null) instanceof Failure failure
                    && failure.correctiveAction() != null
                    && !answered.contains(line.id())) {
                fixed.put(line.id(), failure);
            }
        }
        if (fixed.isEmpty()) {
            return List.of();
        }
        Map<Long, Long> places = failures.places(testId, List.copyOf(fixed.keySet()));
        return fixed.entrySet().stream()
                .sorted(comparing(one -> one.getValue().at()))
                .map(one -> new LifeLog.Fix(
                        requireNonNull(places.get(one.getKey())),
                        requireNonNull(one.getValue().correctiveAction())))
                .toList();
    }
}
