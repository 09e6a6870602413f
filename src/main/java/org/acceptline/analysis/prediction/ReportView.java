package org.acceptline.analysis.prediction;

import static java.util.Comparator.comparingDouble;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.core.Response;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.acceptline.core.reliability.Catalogue;
import org.acceptline.core.reliability.PartLine;
import org.acceptline.core.reliability.PartsCount;
import org.acceptline.core.reliability.PartsList;
import org.acceptline.core.reliability.RateLibrary;
import org.acceptline.core.text.LabelledValue;
import org.acceptline.core.text.Words;
import org.acceptline.formats.chart.PredictionCharts;
import org.acceptline.formats.tables.Table;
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
    private static final int LONGEST_DESCRIPTION = 50;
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
                .map(part -> new Change(
                        now.getOrDefault(part, old.getOrDefault(part, NOTHING)).name(),
                        old.getOrDefault(part, NOTHING),
                        now.getOrDefault(part, NOTHING)))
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

    public List<LabelledValue> identity() {
        return LabelledValue.listOf(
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

    /** Whether there is more between a line and its rate than a name. */
    public boolean tracesRates() {
        Snapshot snapshot = analysis.snapshot();
        return snapshot.library().catalogue() != null
                || snapshot.parts().lines().stream().anyMatch(line -> line.partType() != null);
    }

    /** Where a line is, how it runs and what its bill called it. */
    public String described(PartLine line) {
        String details = line.details();
        Double stress = line.stress();
        return Stream.of(
                        line.assembly(),
                        requireNonNullElse(line.reference(), ""),
                        line.redundancy() == null ? "" : line.arrangement().text(),
                        stress == null ? "" : "stress " + Words.figure(stress),
                        line.partType() == null ? "" : Words.shortened(line.part(), LONGEST_DESCRIPTION),
                        details == null ? "" : Words.shortened(details, LONGEST_DESCRIPTION))
                .filter(text -> !text.isEmpty())
                .collect(joining(" · "));
    }

    /** Where a line's rate comes from. */
    public String sourceOf(PartLine line) {
        if (line.ownRate() != null) {
            return requireNonNullElse(line.source(), "its own");
        }
        return line.usesLibrary() ? requireNonNullElse(analysis.snapshot().standingOf(line), "library") : "";
    }

    public Catalogue.@Nullable QualityLevel qualityOf(PartLine line) {
        return line.usesLibrary() ? analysis.snapshot().library().qualityOf(line.type(), line.quality()) : null;
    }

    public Response export(String format) {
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
        List<String> strays = parts.strays();
        List<Table> sheets = new ArrayList<>(List.of(
                new Table(
                        "Report",
                        List.of("Item", "Value"),
                        Stream.of(
                                        analysis.unused().stream()
                                                .map(note -> new LabelledValue("To look at", note))
                                                .toList(),
                                        identity(),
                                        analysis.facts(),
                                        analysis.basisFacts(),
                                        analysis.systemFacts())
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
                                "Rate used, high",
                                "Repair time (hours)"),
                        () -> parts.lines().stream()
                                .map(line -> Table.row(
                                        line.assembly(),
                                        line.reference(),
                                        line.type(),
                                        line.quantity(),
                                        line.stress(),
                                        line.ownRate(),
                                        line.source(),
                                        line.arrangement().text(),
                                        line.critical() ? "yes" : "no",
                                        line.life(),
                                        parts.running(line),
                                        rateOf(line).low(),
                                        rateOf(line).high(),
                                        line.repairHours()))
                                .iterator()),
                new Table(
                        "Redundant assemblies",
                        List.of("Path", "Arrangement"),
                        parts.assemblies().entrySet().stream()
                                .filter(one -> !strays.contains(one.getKey()))
                                .map(one ->
                                        Table.row(one.getKey(), one.getValue().text()))
                                .toList())));
        if (tracesRates()) {
            sheets.add(origins(parts));
        }
        if (!analysis.basis().environments().isEmpty()) {
            sheets.add(environments());
        }
        return sheets;
    }

    /** Line by line, from what the bill said to the rate that was used. */
    private Table origins(PartsList parts) {
        return new Table(
                "Origin of each rate",
                List.of(
                        "Reference",
                        "In the bill",
                        "Details",
                        "Type in the library",
                        "Quality level",
                        "Quality factor",
                        "Rate used, high",
                        "Standing or source"),
                () -> parts.lines().stream()
                        .map(line -> {
                            Catalogue.QualityLevel level = qualityOf(line);
                            return Table.row(
                                    line.reference(),
                                    line.part(),
                                    line.details(),
                                    line.ownRate() == null ? line.type() : null,
                                    level == null ? null : level.name(),
                                    level == null ? null : level.factor(),
                                    rateOf(line).high(),
                                    sourceOf(line));
                        })
                        .iterator());
    }

    private Table environments() {
        return new Table(
                "By environment",
                List.of(
                        "Environment",
                        "Per million hours, low",
                        "Per million hours, high",
                        "MTBF",
                        "Meets the requirement"),
                analysis.basis().environments().stream()
                        .map(one -> {
                            RateLibrary.Rate rate = one.rate();
                            return rate == null
                                    ? Table.row(one.environment().label(), null, null, one.mtbfText(), null)
                                    : Table.row(
                                            one.environment().label(),
                                            rate.low(),
                                            rate.high(),
                                            one.mtbfText(),
                                            one.meets(analysis.required()) ? "yes" : "no");
                        })
                        .toList());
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
