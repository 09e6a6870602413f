package org.acceptline.formats.chart;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.acceptline.core.markov.MonitoredStandby;

/** Availability against time or weight, and detectors' operating points. */
public final class AvailabilityCharts {
    private AvailabilityCharts() {}

    /** The upright axis is in per cent, and spans only what the curves do. */
    public static String curves(String acrossLabel, double[] across, Map<String, double[]> curves) {
        double lowest = 100
                * curves.values().stream().flatMapToDouble(Arrays::stream).min().orElse(0);
        double span = Math.max(1e-7, 1.1 * (100 - lowest));
        return CurveChart.of(
                        acrossLabel,
                        "Availability, %",
                        across[across.length - 1],
                        Math.max(0, 100 - span),
                        100,
                        curves.entrySet().stream()
                                .map(curve -> CurveChart.Curve.of(
                                        curve.getKey(),
                                        across,
                                        Arrays.stream(curve.getValue())
                                                .map(share -> 100 * share)
                                                .toArray()))
                                .toList())
                .svg()
                .finish();
    }

    public static String operatingPoints(MonitoredStandby.Switch manual, MonitoredStandby.Switch automatic) {
        double[] alarms = {manual.falseAlarmRate(), automatic.falseAlarmRate()};
        double[] misses = {manual.missRate(), automatic.missRate()};
        double right = 1.2 * Math.max(1e-9, Math.max(alarms[0], alarms[1]));
        Plot plot = CurveChart.of(
                "False alarms an hour",
                "Misses an hour",
                right,
                1.2 * Math.max(1e-9, Math.max(misses[0], misses[1])),
                List.of(CurveChart.Curve.of("Blends", alarms, misses)));
        for (int i = 0; i < 2; i++) {
            double x = plot.across().at(alarms[i]);
            double y = plot.up().at(misses[i]);
            plot.svg().circle(x, y, 5, Svg.BLUE);
            plot.svg().centred(x + 24, y - 12, i == 0 ? "Manual" : "Automatic");
        }
        return plot.svg().finish();
    }
}
