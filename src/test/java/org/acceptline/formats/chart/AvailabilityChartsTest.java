package org.acceptline.formats.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.TreeMap;
import org.acceptline.core.markov.MonitoredStandby;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AvailabilityChartsTest {
    private static final double[] HOURS = {0, 50, 100};

    @Test
    void sharesAreDrawnInPerCentUnderTheirNamesAsTyped() {
        double[] shares = {1, 0.995, 0.99};
        Picture chart = new Picture(AvailabilityCharts.curves(
                "Hours", HOURS, new TreeMap<>(Map.of(Picture.MARKUP, shares, "Other", shares))));
        assertThat(chart.curve(Svg.BLUE))
                .map(point -> Math.round(100 * point.y()))
                .containsExactly(10_000L, 9950L, 9900L);
        assertThat(chart.texts()).contains(Picture.MARKUP);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.999999999999, 1})
    void aFlatCurveStillHasAnAxis(double share) {
        Picture chart = new Picture(
                AvailabilityCharts.curves("Hours", HOURS, Map.of("Flat", new double[] {share, share, share})));
        assertThat(chart.curve(Svg.BLUE))
                .hasSize(3)
                .allSatisfy(point -> assertThat(point.y()).isCloseTo(100 * share, within(0.1)));
    }

    @Test
    void detectorsAreAtTheirFalseAlarmsAcrossAndTheirMissesUp() {
        Picture chart = new Picture(AvailabilityCharts.operatingPoints(
                new MonitoredStandby.Switch(0.04, 0.01), new MonitoredStandby.Switch(0.02, 0.05)));
        assertThat(chart.points("circle", "fill", Svg.BLUE))
                .map(point -> Math.round(1000 * point.x()) + "/" + Math.round(1000 * point.y()))
                .containsExactly("10/40", "50/20");
    }

    @Test
    void perfectDetectorsAreStillDrawn() {
        MonitoredStandby.Switch perfect = new MonitoredStandby.Switch(0, 0);
        assertThat(new Picture(AvailabilityCharts.operatingPoints(perfect, perfect)).all("circle"))
                .hasSize(2);
    }
}
