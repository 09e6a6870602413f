package org.acceptline.formats.chart;

import java.util.List;
import org.acceptline.core.life.Growth;
import org.acceptline.core.life.GrowthOverTests;
import org.acceptline.core.life.LifeAnalysis;
import org.acceptline.core.life.MeanCumulative;
import org.acceptline.core.life.Weibull;
import org.acceptline.core.measure.Measure;
import org.acceptline.core.text.LabelledValue;
import org.jspecify.annotations.Nullable;

/** The charts of a life analysis, as SVG for a page or a PDF. Each is null if its model was not fitted. */
public record LifeCharts(
        @Nullable String weibull,
        @Nullable String growth,
        @Nullable String meanCumulative) {
    public static final String WEIBULL = "First failures (Weibull)";
    public static final String GROWTH = "Growth (Crow-AMSAA)";
    public static final String MEAN_CUMULATIVE = "Mean cumulative failures";

    public record Titled(String title, String svg) {}

    public static LifeCharts of(LifeAnalysis analysis) {
        Measure measure = analysis.log().measure();
        Weibull weibull = analysis.weibull().model();
        Growth growth = analysis.growth().model();
        MeanCumulative mean = analysis.meanCumulative().model();
        return new LifeCharts(
                weibull == null ? null : WeibullChart.of(weibull, measure),
                growth == null
                        ? null
                        : new GrowthChart(growth, measure, analysis.log().fixes(), List.of()).compact(),
                mean == null ? null : MeanCumulativeChart.of(mean, measure));
    }

    /** At both widths; null if growth was not fitted. */
    public static @Nullable String overTests(GrowthOverTests tests) {
        Growth growth = tests.growth().model();
        return growth == null ? null : new GrowthChart(growth, tests.measure(), tests.fixes(), tests.stages()).fitted();
    }

    /** Those that there are. */
    public List<Titled> titled() {
        return LabelledValue.listOf(WEIBULL, weibull, GROWTH, growth, MEAN_CUMULATIVE, meanCumulative).stream()
                .map(chart -> new Titled(chart.label(), chart.value()))
                .toList();
    }

    public List<String> all() {
        return titled().stream().map(Titled::svg).toList();
    }
}
