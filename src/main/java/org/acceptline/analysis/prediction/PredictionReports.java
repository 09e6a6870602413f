package org.acceptline.analysis.prediction;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import org.acceptline.core.input.Amounts;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Sha256;
import org.acceptline.core.measure.Measure;
import org.acceptline.core.reliability.Environment;
import org.acceptline.core.reliability.PartsCount;
import org.acceptline.core.reliability.RateBasis;
import org.acceptline.core.text.Words;
import org.acceptline.system.web.Actor;
import org.acceptline.tracker.ledger.Ledger;
import org.jspecify.annotations.Nullable;

/** Issues a prediction's reports, and reads them. Callers bring the transaction. */
@ApplicationScoped
public class PredictionReports {
    @Inject
    Predictions predictions;

    @Inject
    Clock clock;

    public IssuedReport issue(long id, @Nullable Long seenRevision, Actor actor, @Nullable String stage) {
        Entry.Estimate.Stage chosen = Texts.oneOf("stage", stage, Entry.Estimate.Stage.class);
        Snapshot snapshot = predictions.snapshotOf(predictions.toChange(id, seenRevision));
        List<String> unused = snapshot.parts().unusedSettings();
        if (!unused.isEmpty()) {
            throw Refusal.invalid(
                    "", unused.get(0) + " Set it to series, or put its lines back, before you issue a report.");
        }
        PredictionReport report =
                new PredictionReport(id, chosen, actor.username(), clock.instant(), snapshot.frozen());
        report.persist();
        return report.issued();
    }

    /** The prediction's latest final report, if that came after this one. */
    public static @Nullable IssuedReport laterFinal(IssuedReport report) {
        return of(report.predictionId()).stream()
                .filter(other ->
                        other.number() > report.number() && other.stage().equals(Entry.Estimate.Stage.FINAL.toString()))
                .reduce((earlier, later) -> later)
                .orElse(null);
    }

    public static Snapshot snapshotOf(long reportId) {
        return PredictionReport.withId(reportId).snapshot();
    }

    public static List<IssuedReport> of(long predictionId) {
        return PredictionReport.<PredictionReport>stream("predictionId = ?1 order by number", predictionId)
                .map(PredictionReport::issued)
                .toList();
    }

    public static IssuedReport withId(long reportId) {
        return PredictionReport.withId(reportId).issued();
    }

    public static ReportView view(long reportId) {
        PredictionReport stored = PredictionReport.withId(reportId);
        IssuedReport report = stored.issued();
        List<IssuedReport> history = of(report.predictionId()).subList(0, report.number());
        Snapshot before = report.number() == 1
                ? null
                : PredictionReport.withId(history.get(report.number() - 2).id()).snapshot();
        return new ReportView(
                report,
                Analysis.of(stored.snapshot()),
                Sha256.hex(stored.document()),
                history,
                before == null ? null : PartsCount.of(before.parts(), before.library()));
    }

    /** Gives the id of the entry. */
    public static long attach(Ledger ledger, long reportId) {
        Measure measure = ledger.settings().measure();
        if (!measure.isHours()) {
            throw Refusal.invalid(
                    "testId", "A prediction is an MTBF in hours, and this test counts " + measure.word() + ".");
        }
        return ledger.add(asEstimate(reportId));
    }

    /** The report as a test's estimate. Of a range, the low end is what the critical-time rule reads. */
    private static Entry.Estimate asEstimate(long reportId) {
        PredictionReport stored = PredictionReport.withId(reportId);
        IssuedReport report = stored.issued();
        Snapshot snapshot = stored.snapshot();
        Double low = report.lowMtbfHours();
        if (low == null) {
            throw Refusal.invalid("", "Nothing in this report can fail, so it gives no MTBF.");
        }
        String source = "Parts-count prediction for " + snapshot.equipment() + ": "
                + report.title().toLowerCase(Locale.ROOT) + ", issued by " + report.author() + " on "
                + Words.date(report.issuedAt(), ZoneOffset.UTC) + ". MTBF " + report.mtbfText() + " from "
                + Words.count(snapshot.parts().lines().size(), "line") + " and library "
                + snapshot.library().name() + basisOf(snapshot)
                + (report.redesignRequired() ? "; redesign required" : "") + ". SHA-256 "
                + Sha256.hex(stored.document());
        return new Entry.Estimate(
                Texts.oneOf("stage", report.stage(), Entry.Estimate.Stage.class),
                Amounts.setting("", BigDecimal.valueOf(low)),
                source,
                reportId);
    }

    /** An acceptance record carries this, so it says how far the figure can be trusted. */
    private static String basisOf(Snapshot snapshot) {
        Environment environment = snapshot.library().environment();
        String computed = RateBasis.of(snapshot.parts(), snapshot.library()).computedOnlyText();
        return (environment == null ? "" : ", for " + environment.label()) + (computed == null ? "" : "; " + computed);
    }
}
