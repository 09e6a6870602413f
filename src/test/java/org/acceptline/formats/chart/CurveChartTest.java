package org.acceptline.formats.chart;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CurveChartTest {
    @Test
    void aCurveIsCutOffAtTheTopAndAloneNeedsNoLegend() {
        Picture chart = of(List.of(CurveChart.Curve.of(
                "Only", new double[] {0, 5, 10}, new double[] {20, 500, Double.POSITIVE_INFINITY})));
        assertThat(chart.curve(Svg.BLUE)).map(point -> Math.round(point.y())).containsExactly(20L, 100L, 100L);
        assertThat(chart.texts()).doesNotContain("Only");
    }

    @Test
    void severalCurvesAreNamedAndDifferInDashesAsWellAsColour() {
        Picture chart = of(IntStream.range(0, 6)
                .mapToObj(i -> CurveChart.Curve.of("Curve " + i, new double[] {0}, new double[] {i}))
                .toList());
        assertThat(chart.texts()).contains("Curve 0", "Curve 5");
        assertThat(chart.all("polyline"))
                .map(line -> line.getAttribute("stroke"))
                .hasSize(6)
                .doesNotHaveDuplicates();
        assertThat(chart.all("polyline"))
                .map(line -> line.getAttribute("stroke-dasharray"))
                .doesNotHaveDuplicates();
    }

    private static Picture of(List<CurveChart.Curve> curves) {
        return new Picture(CurveChart.of("Across", "Up", 10, 100, curves).svg().finish());
    }
}
