package org.acceptline.analysis.prediction;

import static java.util.Comparator.comparingDouble;
import static java.util.stream.Collectors.toMap;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.core.Response;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.acceptline.core.chart.PredictionCharts;
import org.acceptline.core.reliability.PartLine;
import org.acceptline.core.reliability.PartsCount;
import org.acceptline.core.reliability.PartsList;
import org.acceptline.core.reliability.RateLibrary;
import org.acceptline.core.tables.Table;
import org.acceptline.core.text.Fact;
import org.acceptline.core.text.Words;
import org.acceptline.system.pdf.Pdf;
import org.acceptline.system.web.Download;
import org.jspecify.annotations.Nullable;

/**
 * An issued report, with the reports up to it.
 *
 * @param before the parts count of the report before; null for the first
 */
public record ReportView(
        IssuedReport report,
        Analysis analysis,
        String sha256,
        List<IssuedReport> history,
        @Nullable PartsCount before) {
    private static final int MOST_CHANGES = 50;
    private static final int MOST_PRINTED = 500;
    private static final PartsCount.Share NOTHING = new PartsCount.Share("", 0, RateLibrary.Rate.of(0), 0);

    /** A part type whose count or rate differs from the report before. */
    public record Change(String part, PartsCount.Share before, PartsCount.Share after) {}

    @CheckedTemplate
    static class Templates {
        static native TemplateInstance pdf(ReportView view);
    }

    public String title() {
        return analysis.snapshot().equipment() + ": " + report.title().toLowerCase(Locale.ROOT);
    }

    public String historyChart() {
        return PredictionCharts.history(
                history.stream().map(IssuedReport::estimate).toList(), analysis.required());
    }

    /** The largest changes first. */
    public List<Change> changes() {
        if (before == null) {
            return List.of();
        }
        Map<String, PartsCount.Share> old = byKey(before);
        Map<String, PartsCount.Share> now = byKey(analysis.count());
        return Stream.concat(now.keySet().stream(), old.keySet().stream())
                .distinct()
                .sorted()
                .map(part -> new Change(part, old.getOrDefault(part, NOTHING), now.getOrDefault(part, NOTHING)))
                .filter(change -> change.before().parts() != change.after().parts()
                        || !change.before()
                                .rate()
                                .text()
                                .equals(change.after().rate().text()))
                .sorted(comparingDouble(change -> -Math.abs(
                        change.after().rate().high() - change.before().rate().high())))
                .limit(MOST_CHANGES)
                .toList();
    }

    private static Map<String, PartsCount.Share> byKey(PartsCount count) {
        return count.byPart().stream().collect(toMap(share -> RateLibrary.key(share.name()), share -> share));
    }

    public List<Fact> identity() {
        return Fact.listOf(
                "Equipment",
                analysis.snapshot().equipment(),
                "Issued",
                report.title() + ", by " + report.author() + " on " + Words.time(report.issuedAt(), ZoneId.of("UTC")),
                "Against the requirement",
                analysis.margin() + (report.redesignRequired() ? " Redesign required." : ""),
                "The report before",
                before == null ? null : before.mtbfText(),
                "SHA-256",
                sha256);
    }

    /** The lines that the PDF has room for. */
    public List<PartLine> printedLines() {
        return analysis.snapshot().parts().lines().stream().limit(MOST_PRINTED).toList();
    }

    public RateLibrary.Rate rateOf(PartLine line) {
        return line.rateIn(analysis.snapshot().library());
    }

    Response export(String format) {
        String name = "prediction-" + report.predictionId() + "-report-" + report.number();
        return format.equals("pdf")
                ? Pdf.of(
                                List.of(Templates.pdf(this).render()),
                                "MTBF prediction " + report.predictionId() + " · " + report.title(),
                                null)
                        .toResponse(name)
                : Download.workbook(name, report.title(), sheets());
    }

    private List<Table> sheets() {
        PartsList parts = analysis.snapshot().parts();
        return List.of(
                new Table(
                        "Report",
                        List.of("Item", "Value"),
                        Stream.of(identity(), analysis.facts(), analysis.systemFacts())
                                .flatMap(List::stream)
                                .map(fact -> Table.row(fact.label(), fact.value()))
                                .toList()),
                shares("By part type", analysis.count().byPart()),
                shares("By assembly", analysis.count().byAssembly()),
                new Table(
                        "Lines",
                        List.of(
                                "Assembly",
                                "Reference",
                                "Part type",
                                "Quantity",
                                "Stress",
                                "Own rate (per million hours)",
                                "Source",
                                "Redundancy",
                                "Critical",
                                "Life",
                                "Running parts",
                                "Rate used, low",
                                "Rate used, high"),
                        () -> parts.lines().stream()
                                .map(line -> Table.row(
                                        line.assembly(),
                                        line.reference(),
                                        line.part(),
                                        line.quantity(),
                                        line.stress(),
                                        line.ownRate(),
                                        line.source(),
                                        line.arrangement().text(),
                                        line.critical() ? "yes" : "no",
                                        line.life(),
                                        parts.running(line),
                                        rateOf(line).low(),
                                        rateOf(line).high()))
                                .iterator()),
                new Table(
                        "Redundant assemblies",
                        List.of("Path", "Arrangement"),
                        parts.assemblies().entrySet().stream()
                                .map(one ->
                                        Table.row(one.getKey(), one.getValue().text()))
                                .toList()));
    }

    private static Table shares(String title, List<PartsCount.Share> shares) {
        return new Table(
                title,
                List.of(title, "Running parts", "Per million hours, low", "Per million hours, high", "If derated"),
                shares.stream()
                        .map(share -> Table.row(
                                share.name(),
                                share.parts(),
                                share.rate().low(),
                                share.rate().high(),
                                share.derated()))
                        .toList());
    }
}
