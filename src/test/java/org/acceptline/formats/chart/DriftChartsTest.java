package org.acceptline.formats.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.acceptline.core.detection.Detector;
import org.acceptline.core.detection.Regions;
import org.acceptline.support.Rig;
import org.junit.jupiter.api.Test;

class DriftChartsTest {
    private static final double THRESHOLD = 4;
    private static final Regions COINCIDING = Regions.scalar(0, 1, 1);

    @Test
    void aDetectionIsMarkedAndAnOutlierIsCutOffAtFourTimesTheThreshold() {
        List<Detector.Check> checks = List.of(check(0, 1), check(1, 6), check(2, 1000));
        Picture chart = new Picture(DriftCharts.statistic(checks, checks.get(1)));
        assertThat(chart.points("circle", "fill", Svg.RED))
                .map(point -> Math.round(point.x()) + "/" + Math.round(point.y()))
                .containsExactly("1/6", "2/16");
        assertThat(chart.texts()).contains("Statistic, cut off at the top", "Check 2", "settling");
    }

    @Test
    void aLongSeriesIsThinnedWithoutHidingItsOneCrossing() {
        List<Detector.Check> checks = IntStream.range(0, 3000)
                .mapToObj(hour -> check(hour, hour == 1234 ? 9 : 1))
                .toList();
        assertThat(new Picture(DriftCharts.statistic(checks, checks.get(0))).curve(Svg.BLUE))
                .hasSizeLessThanOrEqualTo(600)
                .map(point -> Math.round(point.y()))
                .containsOnlyOnce(9L);
    }

    @Test
    void aSingleCheckWithEverythingAtZeroIsStillDrawn() {
        Detector.Check only = new Detector.Check(1, Rig.START, COINCIDING, 0, 0, 0, false, false, false);
        assertThat(new Picture(DriftCharts.statistic(List.of(only), only)).curve(Svg.BLUE))
                .hasSize(1);
        assertThat(new Picture(DriftCharts.regions(only, 0, 0)).all("polygon")).hasSize(2);
    }

    /** At the level 4 a region reaches two standard deviations. */
    @Test
    void inOneDimensionTheRegionsAreIntervals() {
        Picture chart = regions(Regions.scalar(10, 1, 9), 0, 0);
        assertThat(Picture.pixels(chart.all("polygon", "fill", Svg.GREEN).get(0)))
                .map(pixel -> Math.round(chart.across(pixel.x())))
                .containsOnly(-6L, 6L);
        assertThat(Picture.pixels(chart.all("polygon", "fill", Svg.BLUE).get(0)))
                .map(pixel -> Math.round(chart.across(pixel.x())))
                .containsOnly(8L, 12L);
    }

    /** The inverse of [[4, 1], [1, 1]] is [[1, −1], [−1, 4]] / 3. */
    @Test
    void inMoreDimensionsARegionIsTheEllipseAtItsLevel() {
        List<List<Double>> leaning = List.of(List.of(4.0, 1.0), List.of(1.0, 1.0));
        Picture chart = regions(new Regions(List.of(5.0, 2.0), leaning, leaning), 0, 1);
        assertThat(chart.points("polygon", "fill", Svg.BLUE)).isNotEmpty().allSatisfy(point -> {
            double x = point.x() - 5;
            double y = point.y() - 2;
            assertThat((x * x - 2 * x * y + 4 * y * y) / 3).isCloseTo(THRESHOLD, within(0.05));
        });
    }

    private static Picture regions(Regions regions, int across, int up) {
        return new Picture(DriftCharts.regions(
                new Detector.Check(1, Rig.START, regions, THRESHOLD, 0, THRESHOLD, false, false, false), across, up));
    }

    private static Detector.Check check(int hour, double statistic) {
        return new Detector.Check(
                hour + 1,
                Rig.at(hour),
                COINCIDING,
                THRESHOLD,
                statistic,
                THRESHOLD,
                hour == 0,
                statistic > THRESHOLD,
                false);
    }
}
