package org.acceptline.formats.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.acceptline.core.reliability.Block;
import org.junit.jupiter.api.Test;

class PredictionChartsTest {
    @Test
    void onePartDecaysExponentiallyAndItsApproximationStopsAtZero() {
        Picture chart = new Picture(PredictionCharts.reliability(new Block.Part(0.001), 3000));
        assertThat(chart.curve(Svg.BLUE))
                .isNotEmpty()
                .allSatisfy(point -> assertThat(point.y()).isCloseTo(100 * Math.exp(-point.x() / 1000), within(0.2)));
        assertThat(chart.curve(Svg.RED))
                .isNotEmpty()
                .allSatisfy(point -> assertThat(point.y()).isCloseTo(Math.max(0, 100 - point.x() / 10), within(0.2)));
    }

    @Test
    void aSystemThatCannotFailStaysAtAHundred() {
        assertThat(new Picture(PredictionCharts.reliability(new Block.Part(0), 10)).curve(Svg.BLUE))
                .map(point -> Math.round(point.y()))
                .containsOnly(100L);
    }

    @Test
    void aReportSpansItsRangeAndIsRedIfItsLowEndFallsShort() {
        Picture chart = new Picture(PredictionCharts.history(
                List.of(
                        new PredictionCharts.Estimate(Picture.MARKUP, 400, 900),
                        new PredictionCharts.Estimate("Just enough", 500, 500),
                        new PredictionCharts.Estimate(
                                "Cannot fail", Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY)),
                500));
        assertThat(chart.texts()).contains(Picture.MARKUP);
        assertThat(chart.all("line", "stroke", Svg.GREEN)).hasSize(2);
        assertThat(chart.all("line", "stroke", Svg.RED)).singleElement().satisfies(bar -> {
            assertThat(chart.across(Picture.number(bar, "x1"))).isCloseTo(400, within(5.0));
            assertThat(chart.across(Picture.number(bar, "x2"))).isCloseTo(900, within(5.0));
        });
    }

    @Test
    void onlyTheLatestEightReportsAreShown() {
        Picture chart = new Picture(PredictionCharts.history(
                IntStream.rangeClosed(1, 10)
                        .mapToObj(i -> new PredictionCharts.Estimate("Report " + i, i, i))
                        .toList(),
                5));
        assertThat(chart.texts())
                .filteredOn(text -> text.startsWith("Report"))
                .hasSize(8)
                .startsWith("Report 3")
                .endsWith("Report 10");
    }

    @Test
    void aTestSpansItsBoundsBesideThePrediction() {
        Picture chart = new Picture(PredictionCharts.againstTests(List.of(
                new PredictionCharts.Compared(new PredictionCharts.Estimate(Picture.MARKUP, 400, 900), 600.0, 1200),
                new PredictionCharts.Compared(
                        new PredictionCharts.Estimate("No failure", 300, Double.POSITIVE_INFINITY), null, 1200))));
        assertThat(chart.texts()).contains(Picture.MARKUP);
        assertThat(chart.all("line", "stroke", Svg.BLUE).stream()
                        .mapToDouble(bar -> chart.across(Picture.number(bar, "x2")))
                        .toArray())
                .containsExactly(new double[] {900, 1320}, within(2.0));
        assertThat(chart.all("circle"))
                .singleElement()
                .satisfies(dot ->
                        assertThat(chart.across(Picture.number(dot, "cx"))).isCloseTo(600, within(2.0)));
        assertThat(chart.all("line", "stroke", Svg.AMBER))
                .hasSize(2)
                .allSatisfy(mark ->
                        assertThat(chart.across(Picture.number(mark, "x1"))).isCloseTo(1200, within(2.0)));
    }
}
