package org.acceptline.tracker.web.page.analysis;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.net.URLEncoder;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.acceptline.core.decision.CriticalTime;
import org.acceptline.core.decision.PlanTable;
import org.acceptline.core.life.LifeAnalysis;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.statistics.Assessment;
import org.acceptline.core.statistics.Risks;
import org.acceptline.core.text.Hours;
import org.acceptline.core.text.LabelledValue;
import org.acceptline.core.text.Words;
import org.acceptline.formats.chart.BoundsChart;
import org.acceptline.formats.chart.LifeCharts;
import org.acceptline.formats.chart.RiskCharts;
import org.acceptline.system.web.Form;
import org.acceptline.system.web.Option;
import org.acceptline.tracker.web.page.TestHeader;
import org.acceptline.tracker.web.page.log.LogView;
import org.jspecify.annotations.Nullable;

/** The Analysis tab. {@code triedMillis} is a critical time that the user is trying, and has not declared. */
public record AnalysisView(
        TestHeader header,
        Assessment assessment,
        LifeAnalysis life,
        Form query,
        @Nullable Long triedMillis,
        List<LogView.Row> declarations) {
    /** One model of the life analysis. */
    public record LifeModel(String title, String chart, List<LabelledValue> facts) {}

    /** Those that were fitted. Of a short log, only the first is worth its room. */
    public List<LifeModel> lifeModels() {
        LifeCharts charts = LifeCharts.of(life);
        return Stream.of(
                        lifeModel(LifeCharts.WEIBULL, charts.weibull(), life.weibullFacts()),
                        lifeModel(LifeCharts.GROWTH, charts.growth(), life.growthFacts()),
                        lifeModel(LifeCharts.MEAN_CUMULATIVE, charts.meanCumulative(), life.meanCumulativeFacts()))
                .limit(life.isTooLittle() ? 1 : Long.MAX_VALUE)
                .flatMap(Optional::stream)
                .toList();
    }

    private static Optional<LifeModel> lifeModel(String title, @Nullable String chart, List<LabelledValue> facts) {
        return Optional.ofNullable(chart).map(svg -> new LifeModel(title, svg, facts));
    }

    /** Null if the test is in no programme. */
    public @Nullable String programmeGrowthPath() {
        String programme = header.settings().programme();
        return programme == null ? null : "programme/growth?programme=" + URLEncoder.encode(programme, UTF_8);
    }

    /** "MTBF", "Mean cycles between failures" or "Reliability". */
    public String boundsTitle() {
        return Words.capitalised(header.verdict().measure().figure());
    }

    /** A mission, like a prediction, is in hours of use. */
    public boolean isInHours() {
        return header.verdict().measure().isHours();
    }

    public boolean allowsCriticalTime() {
        return header.verdict().rules().allowsShortcuts();
    }

    /** The plan's own, or those that it would have with the critical time that is tried. */
    public Risks risks() {
        return triedMillis == null
                ? requireNonNull(assessment.risks())
                : Risks.of(header.test().rules().withCriticalTime(triedMillis));
    }

    public RiskCharts charts() {
        if (triedMillis == null) {
            return RiskCharts.of(risks());
        }
        Map<String, Risks> both = new LinkedHashMap<>();
        both.put("With critical time", risks());
        both.put("As it is", requireNonNull(assessment.risks()));
        return RiskCharts.of(both);
    }

    public @Nullable String supposing() {
        return triedMillis == null
                ? null
                : "With critical time of " + Hours.exactText(triedMillis)
                        + ", and a final estimate above the requirement"
                        + (header.test().hasBegun() ? " (approximate, as hours are already logged):" : ":");
    }

    public @Nullable String boundsChart() {
        return BoundsChart.of(assessment.verdict(), assessment.asked().confidence());
    }

    public PlanTable plan() {
        return new PlanTable(header.verdict());
    }

    /** The latest final estimate, or failing that the latest of any stage. */
    public Entry.@Nullable Estimate predicted() {
        return declarations.stream()
                .flatMap(row -> row.line().readableEntry().stream())
                .filter(Entry.Estimate.class::isInstance)
                .map(Entry.Estimate.class::cast)
                .reduce((earlier, later) ->
                        earlier.stage() == Entry.Estimate.Stage.FINAL && later.stage() != Entry.Estimate.Stage.FINAL
                                ? earlier
                                : later)
                .orElse(null);
    }

    public Form estimate() {
        return header.forms()
                .blank("estimate")
                .with("stage", Entry.Estimate.Stage.FINAL)
                .unless(header.forms().sent());
    }

    public List<Option> stages() {
        return Option.allOf(Entry.Estimate.Stage.values());
    }

    public Long criticalLimitMillis() {
        return CriticalTime.limitMillis(header.logged().rules().requiredMillis());
    }
}
