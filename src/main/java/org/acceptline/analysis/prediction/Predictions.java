package org.acceptline.analysis.prediction;

import static java.util.stream.Collectors.toMap;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.LockModeType;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Clock;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.acceptline.core.input.Amounts;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.logbook.CanonicalJson;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Sha256;
import org.acceptline.core.reliability.PartLine;
import org.acceptline.core.reliability.PartsCount;
import org.acceptline.core.reliability.PartsList;
import org.acceptline.core.reliability.RateLibrary;
import org.acceptline.core.reliability.Redundancy;
import org.acceptline.core.text.Words;
import org.acceptline.system.database.Sql;
import org.acceptline.system.web.Actor;
import org.acceptline.system.web.Form;
import org.jspecify.annotations.Nullable;

/** Makes and changes predictions, issues their reports, and attaches those to tests. Callers bring the transaction. */
@ApplicationScoped
public class Predictions {
    /** A prediction in a list, with its latest report. */
    public record Listed(
            long id,
            String equipment,
            BigDecimal requiredMtbfHours,
            @Nullable IssuedReport latestReport) {}

    private final Libraries libraries;

    private final Sql sql;
    private final Clock clock;

    Predictions(Libraries libraries, Sql sql, Clock clock) {
        this.libraries = libraries;

        this.sql = sql;
        this.clock = clock;
    }

    public List<Listed> all() {
        Map<Long, IssuedReport> latest = sql
                .list(
                        "select distinct on (prediction_id) " + IssuedReport.COLUMNS
                                + " from prediction_report order by prediction_id, number desc",
                        IssuedReport::read)
                .stream()
                .collect(toMap(IssuedReport::predictionId, report -> report));
        return sql.list(
                "select id, equipment, required_hours from prediction order by id desc",
                row -> new Listed(row.getLong(1), row.getString(2), row.getBigDecimal(3), latest.get(row.getLong(1))));
    }

    public long create(Prediction.Heading heading) {
        Prediction prediction = new Prediction();
        prediction.head(heading, libraries.named(heading.library()));
        prediction.persist();
        return prediction.id();
    }

    /** The prediction, locked, provided that it is still at the revision that the caller saw. */
    Prediction toChange(long id, @Nullable Long seenRevision) {
        Prediction prediction = Prediction.withId(id, LockModeType.PESSIMISTIC_WRITE);
        if (seenRevision != null && seenRevision != prediction.revision()) {
            throw Refusal.conflict(
                    "revision",
                    "Someone has changed this prediction since you loaded it. Look at it again before you change it.");
        }
        return prediction;
    }

    public String equipmentOf(IssuedReport report) {
        return Prediction.withId(report.predictionId(), LockModeType.NONE).equipment();
    }

    Snapshot snapshotOf(Prediction prediction) {
        return prediction.snapshot(libraries.withAliases(prediction.library()));
    }

    /** Changes a copy of the lines and of the assemblies' redundancy, and stores them. Gives the new revision. */
    public long edit(long id, @Nullable Long seenRevision, BiConsumer<List<PartLine>, Map<String, Redundancy>> change) {
        Prediction prediction = toChange(id, seenRevision);
        PartsList before = prediction.parts();
        List<PartLine> lines = new ArrayList<>(before.lines());
        SortedMap<String, Redundancy> assemblies = new TreeMap<>(before.assemblies());
        change.accept(lines, assemblies);
        assemblies.values().removeIf(Redundancy.NONE::equals);
        prediction.replace(new PartsList(lines, assemblies));
        return prediction.revision();
    }

    long importLines(long id, Path file, Form options) {
        List<PartLine> read = new PartFiles(file, options)
                .lines(libraries.withAliases(toChange(id, null).library()));
        boolean append = options.checked("append") && !options.value("append").equals("false");
        return edit(id, null, (lines, assemblies) -> {
            if (!append) {
                lines.clear();
            }
            lines.addAll(read);
        });
    }

    public IssuedReport issue(long id, @Nullable Long seenRevision, Actor actor, @Nullable String stage) {
        Entry.Estimate.Stage chosen = Texts.oneOf("stage", stage, Entry.Estimate.Stage.class);
        Snapshot snapshot = snapshotOf(toChange(id, seenRevision)).frozen();
        RateLibrary.Rate rate = Analysis.of(snapshot).count().rate();
        return sql.first(
                        "insert into prediction_report (prediction_id, number, stage, author, issued_at, required_hours, low_rate, high_rate, document)"
                                + " values (?, (select count(*) + 1 from prediction_report where prediction_id = ?), ?, ?, ?, ?, ?, ?, ?) returning "
                                + IssuedReport.COLUMNS,
                        IssuedReport::read,
                        id,
                        id,
                        chosen.name(),
                        actor.username(),
                        clock.instant(),
                        snapshot.requiredHours(),
                        rate.low(),
                        rate.high(),
                        CanonicalJson.of(snapshot))
                .orElseThrow();
    }

    List<IssuedReport> reportsOf(long id) {
        return sql.list(
                "select " + IssuedReport.COLUMNS + " from prediction_report where prediction_id = ? order by number",
                IssuedReport::read,
                id);
    }

    public IssuedReport report(long reportId) {
        return sql.first(
                        "select " + IssuedReport.COLUMNS + " from prediction_report where id = ?",
                        IssuedReport::read,
                        reportId)
                .orElseThrow(() -> Refusal.notFound("There is no report " + reportId + "."));
    }

    ReportView view(long reportId) {
        IssuedReport report = report(reportId);
        List<IssuedReport> history = reportsOf(report.predictionId()).subList(0, report.number());
        Snapshot before = report.number() == 1
                ? null
                : CanonicalJson.read(document(history.get(report.number() - 2)), Snapshot.class);
        String document = document(report);
        return new ReportView(
                report,
                Analysis.of(CanonicalJson.read(document, Snapshot.class)),
                Sha256.hex(document),
                history,
                before == null ? null : PartsCount.of(before.parts(), before.library()));
    }

    /** The report as a test's estimate. Of a range, the low end is what the critical-time rule reads. */
    Entry.Estimate estimate(long reportId) {
        IssuedReport report = report(reportId);
        String document = document(report);
        Snapshot snapshot = CanonicalJson.read(document, Snapshot.class);
        Double low = report.lowMtbfHours();
        if (low == null) {
            throw Refusal.invalid("", "Nothing in this report can fail, so it gives no MTBF.");
        }
        String source = "Parts-count prediction for " + snapshot.equipment() + ": "
                + report.title().toLowerCase(Locale.ROOT) + ", issued by " + report.author() + " on "
                + Words.date(report.issuedAt(), ZoneOffset.UTC) + ". MTBF " + report.mtbfText() + " from "
                + Words.count(snapshot.parts().lines().size(), "line") + " and library "
                + snapshot.library().name() + (report.redesignRequired() ? "; redesign required" : "") + ". SHA-256 "
                + Sha256.hex(document);
        return new Entry.Estimate(
                Texts.oneOf("stage", report.stage(), Entry.Estimate.Stage.class),
                Amounts.setting("", BigDecimal.valueOf(low)),
                source,
                reportId);
    }

    private String document(IssuedReport report) {
        return sql.first("select document from prediction_report where id = ?", row -> row.getString(1), report.id())
                .orElseThrow();
    }
}
