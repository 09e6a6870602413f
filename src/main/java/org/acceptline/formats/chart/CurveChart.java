package org.acceptline.formats.chart;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.stream.IntStream;
import org.acceptline.core.text.Words;

/** Curves on shared axes. Each has its own dashes as well as its own colour. */
final class CurveChart {
    private static final List<String> COLOURS =
            List.of(Svg.BLUE, Svg.RED, Svg.GREEN, Svg.AMBER, "#6b3fa0", "#0b7285", Svg.INK);
    private static final List<String> DASHES = List.of("none", "8 4", "2 3", "10 3 2 3", "5 5", "14 4");
    private static final int WIDTH = Svg.COMPACT;
    private static final int HEIGHT = 260;
    private static final int LEGEND_ROW = 20;
    private static final int LONGEST_NAME = 48;

    record Point(double x, double y) {}

    record Curve(String name, List<Point> points) {
        static Curve of(String name, double[] across, double[] up) {
            return new Curve(
                    name,
                    IntStream.range(0, across.length)
                            .mapToObj(i -> new Point(across[i], up[i]))
                            .toList());
        }
    }

    private CurveChart() {}

    /** A plot with the curves drawn, cut off at {@code top}, and a legend if there are several. */
    static Plot of(String acrossLabel, String upLabel, double right, double top, List<Curve> curves) {
        return of(acrossLabel, upLabel, right, 0, top, curves);
    }

    static Plot of(String acrossLabel, String upLabel, double right, double bottom, double top, List<Curve> curves) {
        List<String> names = curves.stream()
                .map(curve -> Words.shortened(curve.name(), LONGEST_NAME))
                .toList();
        int columnWidth = (int) names.stream().mapToDouble(Svg::widthOf).max().orElse(0) + 44;
        int columns = Math.max(1, WIDTH / columnWidth);
        int legendRows = curves.size() == 1 ? 0 : (curves.size() + columns - 1) / columns;
        Plot frame = Plot.framed(WIDTH, HEIGHT, "", 0, right, bottom, top);
        Plot plot = new Plot(
                new Svg(
                        WIDTH,
                        HEIGHT + legendRows * LEGEND_ROW,
                        "Chart of " + upLabel + " against " + acrossLabel + "."),
                frame.across(),
                frame.up());
        plot.axes(acrossLabel, upLabel, 0);
        for (int i = 0; i < curves.size(); i++) {
            String colour = COLOURS.get(i % COLOURS.size());
            String dashes = DASHES.get(i % DASHES.size());
            String points = curves.get(i).points().stream()
                    .map(point -> plot.point(point.x(), Math.min(top, point.y())))
                    .collect(joining());
            plot.svg().polyline(points, colour, 2.2, "stroke-dasharray", dashes);
            if (legendRows > 0) {
                int x = 8 + i % columns * columnWidth;
                int y = HEIGHT + 6 + i / columns * LEGEND_ROW;
                plot.svg().line(x, y, x + 28, y, colour, "stroke-width", 2.2, "stroke-dasharray", dashes);
                plot.svg().text(x + 34, y + 4, "start", names.get(i));
            }
        }
        return plot;
    }
}
