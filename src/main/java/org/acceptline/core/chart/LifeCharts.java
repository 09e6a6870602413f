package org.acceptline.core.chart;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.acceptline.core.life.Growth;
import org.acceptline.core.life.GrowthOverTests;
import org.acceptline.core.life.LifeAnalysis;
import org.acceptline.core.life.MeanCumulative;
import org.acceptline.core.life.Weibull;
import org.acceptline.core.text.Measure;
import org.jspecify.annotations.Nullable;

/** The charts of a life analysis, as SVG for a page or a PDF. Each is null if its model was not fitted. */
public record LifeCharts(
        @Nullable String weibull,
        @Nullable String growth,
        @Nullable String meanCumulative) {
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
    public List<String> all() {
        return Stream.of(weibull, growth, meanCumulative)
                .filter(Objects::nonNull)
                .toList();
    }
}
