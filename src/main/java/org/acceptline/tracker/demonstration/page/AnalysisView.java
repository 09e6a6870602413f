package org.acceptline.tracker.demonstration.page;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.acceptline.core.chart.BoundsChart;
import org.acceptline.core.chart.RiskCharts;
import org.acceptline.core.decision.CriticalTime;
import org.acceptline.core.decision.PlanTable;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.statistics.Assessment;
import org.acceptline.core.statistics.Risks;
import org.acceptline.core.text.Hours;
import org.acceptline.system.web.Form;
import org.acceptline.system.web.Option;
import org.jspecify.annotations.Nullable;

/** The Analysis tab. {@code triedMillis} is a critical time that the user is trying, and has not declared. */
public record AnalysisView(
        TestHeader header,
        Assessment assessment,
        Form query,
        @Nullable Long triedMillis,
        List<LogView.Row> declarations) {
    /** The test's own, or those that it would have with the critical time that is tried. */
    public Risks risks() {
        return triedMillis == null
                ? assessment.risks()
                : Risks.of(header.test().rules().withCriticalTime(triedMillis));
    }

    public RiskCharts charts() {
        if (triedMillis == null) {
            return RiskCharts.of(assessment.risks());
        }
        Map<String, Risks> both = new LinkedHashMap<>();
        both.put("With critical time", risks());
        both.put("As it is", assessment.risks());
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
