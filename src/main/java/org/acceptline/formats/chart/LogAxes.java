package org.acceptline.formats.chart;

import java.util.List;
import java.util.stream.IntStream;
import org.acceptline.core.text.Words;

/** The axes of a {@link Plot} whose scales hold logarithms. */
final class LogAxes {
    /** A label, and where it stands on the scale. */
    record Tick(double at, String label) {}

    private static final int LEAST_GAP_UP = 20;

    private LogAxes() {}

    /** A scale with a margin around the values, and wide enough for two ticks. */
    static Plot.Scale scale(double least, double most, double start, double end) {
        double low = Math.log(least);
        double high = Math.log(most);
        double margin = Math.max(0.05 * (high - low), (Math.log(6) - (high - low)) / 2);
        return new Plot.Scale(low - margin, high + margin, start, end);
    }

    /** At 1, 2 and 5 times the powers of ten, or over a wide range at those alone. */
    static List<Tick> ticks(Plot.Scale scale) {
        double ten = Math.log(10);
        List<Integer> leading = scale.high() - scale.low() > 2.3 * ten ? List.of(1) : List.of(1, 2, 5);
        return IntStream.rangeClosed((int) Math.floor(scale.low() / ten), (int) Math.ceil(scale.high() / ten))
                .boxed()
                .flatMap(power -> leading.stream().map(digit -> digit * Math.pow(10, power)))
                .map(value -> new Tick(Math.log(value), Words.figure(value)))
                .filter(tick -> tick.at() >= scale.low() && tick.at() <= scale.high())
                .toList();
    }

    /** Where a plot starts, to leave room for these labels on its left. */
    static double left(List<Tick> up) {
        return 34
                + up.stream()
                        .mapToDouble(tick -> Svg.widthOf(tick.label()))
                        .max()
                        .orElse(14);
    }

    /** Ticks whose labels would touch are left out. */
    static void draw(Plot plot, String acrossLabel, String upLabel, List<Tick> upTicks) {
        Svg svg = plot.svg();
        Plot.Scale across = plot.across();
        Plot.Scale up = plot.up();
        double taken = 0;
        for (Tick tick : ticks(across)) {
            double x = across.at(tick.at());
            double half = Svg.widthOf(tick.label()) / 2;
            svg.line(x, up.start(), x, up.start() + 5, Svg.MUTED);
            if (x - half >= taken && x + half <= svg.width()) {
                svg.text(x, up.start() + 19, "middle", tick.label(), "fill", Svg.MUTED);
                taken = x + half + 6;
            }
        }
        double below = Double.MAX_VALUE;
        for (Tick tick : upTicks) {
            double y = up.at(tick.at());
            if (below - y >= LEAST_GAP_UP) {
                svg.line(across.start(), y, across.end(), y, Svg.INK, "stroke-opacity", "0.08");
                svg.text(across.start() - 8, y + 4, "end", tick.label(), "fill", Svg.MUTED);
                below = y;
            }
        }
        svg.line(across.start(), up.start(), across.end(), up.start(), Svg.MUTED);
        svg.line(across.start(), up.start(), across.start(), up.end(), Svg.MUTED);
        svg.centred((across.start() + across.end()) / 2, up.start() + 40, acrossLabel);
        svg.text(
                0,
                0,
                "middle",
                upLabel,
                "transform",
                "translate(14 " + Svg.number((up.start() + up.end()) / 2) + ") rotate(-90)");
    }

    /** A dot for each point, but none that the last one drawn would hide, so thousands make a small picture. */
    static void dots(Plot plot, List<CurveChart.Point> points) {
        double lastX = -1;
        double lastY = -1;
        for (CurveChart.Point point : points) {
            double x = plot.across().at(point.x());
            double y = plot.up().at(point.y());
            if (Math.hypot(x - lastX, y - lastY) >= 2) {
                plot.dot(point.x(), point.y(), 3, Svg.RED);
                lastX = x;
                lastY = y;
            }
        }
    }
}
