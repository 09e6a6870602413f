package org.acceptline.analysis.prediction;

import static java.util.stream.Collectors.toMap;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.acceptline.core.decision.Decision;
import org.acceptline.core.decision.Verdict;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Kind;
import org.acceptline.core.logbook.Line;
import org.acceptline.core.reliability.PartsCount;
import org.acceptline.core.statistics.Assessment;
import org.acceptline.core.statistics.MtbfBounds;
import org.acceptline.system.database.Sql;
import org.acceptline.tracker.ledger.Demonstration;
import org.acceptline.tracker.ledger.Demonstrations;
import org.acceptline.tracker.ledger.log.LogStore;
import org.jspecify.annotations.Nullable;

/** Finds a prediction's tests: those that have one of its reports attached, or name the same equipment. Callers bring the transaction. */
@ApplicationScoped
public class Observations {
    private static final int MOST_TESTS = 8;

    @Inject
    Demonstrations tests;

    @Inject
    LogStore logs;

    @Inject
    Sql sql;

    /** The newest tests first. The present count is null if the list gives none. */
    public List<Observation> of(Prediction prediction, @Nullable PartsCount present) {
        Map<Long, IssuedReport> attached = attachments(prediction.id());
        return Stream.concat(attached.keySet().stream(), namingTheSameEquipment(prediction))
                .distinct()
                .sorted(Comparator.reverseOrder())
                .map(Demonstration::withId)
                // A prediction is in hours of use, which cycles and trials do not give.
                .filter(test -> test.settings().measure().isHours())
                .limit(MOST_TESTS)
                .map(test -> observe(test, attached.get(test.id()), present))
                .toList();
    }

    /** The test's MTBF and bounds, in the hours of use that a prediction is in. What was logged after a decision counts too. */
    private MtbfBounds observedIn(Demonstration test) {
        Verdict verdict = tests.verdict(test, test.units()).byPlan();
        Decision decision = verdict.decision();
        double confidence = Assessment.Asked.USUAL.confidence();
        return decision != null && verdict.totalMillis() > decision.millis()
                ? MtbfBounds.chiSquare(
                        verdict.measure().toDouble(verdict.totalMillis()), verdict.failures(), confidence)
                : MtbfBounds.of(verdict, confidence);
    }

    private Observation observe(Demonstration test, @Nullable IssuedReport report, @Nullable PartsCount present) {
        Double low = null;
        Double high = null;
        if (report != null) {
            low = report.lowMtbfHours();
            high = report.highMtbfHours();
        } else if (present != null) {
            low = IssuedReport.finite(present.lowMtbf());
            high = IssuedReport.finite(present.highMtbf());
        }
        MtbfBounds bounds = observedIn(test);
        return new Observation(
                test.id(),
                test.settings().name(),
                report,
                low,
                high,
                bounds.observed(),
                bounds.lower(),
                bounds.upper(),
                Assessment.Asked.USUAL.confidence(),
                Observation.Agreement.of(low, high, bounds.lower(), bounds.upper()));
    }

    /** By test, the report that was attached last and is not withdrawn. */
    private Map<Long, IssuedReport> attachments(long predictionId) {
        Map<Long, IssuedReport> reports =
                PredictionReports.of(predictionId).stream().collect(toMap(IssuedReport::id, report -> report));
        Map<Long, IssuedReport> attached = new HashMap<>();
        List<Long> candidates = sql.list("""
                select distinct demonstration_id from log_line where kind = 'estimate'
                and case when kind = 'estimate' then (data::json ->> 'reportId')::bigint end = any(?)""", row -> row.getLong(1), (Object)
                reports.keySet().stream().mapToLong(Long::longValue).toArray());
        for (long testId : candidates) {
            for (Line line : logs.current(testId, Kind.ESTIMATE)) {
                if (line.entry() instanceof Entry.Estimate estimate && reports.containsKey(estimate.reportId())) {
                    attached.put(testId, reports.get(estimate.reportId()));
                }
            }
        }
        return attached;
    }

    private static Stream<Long> namingTheSameEquipment(Prediction prediction) {
        String equipment = prediction.equipment();
        return Demonstration.<Demonstration>find(
                        "locate(?1, search.searchText) > 0 order by id desc", "\n" + equipment.toLowerCase(Locale.ROOT))
                .page(0, 200)
                .stream()
                .filter(test -> equipment.equalsIgnoreCase(test.settings().equipment()))
                .map(Demonstration::id);
    }
}
