package org.acceptline.formats.chart;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import org.acceptline.core.text.Words;

/** Bars in falling order, each with its share and the running total. */
public final class ParetoChart {
    private static final int MOST_BARS = 12;
    private static final int LONGEST_LABEL = 26;
    private static final int ROW = 36;
    private static final int RIGHT = Svg.COMPACT - 2;
    private static final int LENGTH = 350;

    public record Bar(String label, double count) {}

    private ParetoChart() {}

    /** The bars must be in falling order. Those past the twelfth are drawn as one. */
    public static String of(String title, List<Bar> all) {
        List<Bar> bars = new ArrayList<>(all.subList(0, Math.min(all.size(), MOST_BARS)));
        if (all.size() > MOST_BARS) {
            bars.add(new Bar(
                    "All others",
                    all.stream().skip(MOST_BARS).mapToDouble(Bar::count).sum()));
        }
        double total = all.stream().mapToDouble(Bar::count).sum();
        double longest = Math.max(
                Double.MIN_NORMAL, bars.stream().mapToDouble(Bar::count).max().orElse(1));
        Svg svg = new Svg(
                Svg.COMPACT,
                ROW * bars.size() + 26,
                title + ": "
                        + bars.stream()
                                .map(bar -> bar.label() + " " + Words.figure(bar.count()))
                                .collect(joining(", ")));
        svg.text(2, 16, "start", title, "fill", Svg.MUTED);
        svg.text(RIGHT, 16, "end", "Running total", "fill", Svg.MUTED);
        double running = 0;
        for (int i = 0; i < bars.size(); i++) {
            Bar bar = bars.get(i);
            int top = ROW * i + 24;
            double length = LENGTH * bar.count() / longest;
            running += bar.count();
            svg.text(2, top + 15, "start", Words.shortened(bar.label(), LONGEST_LABEL));
            svg.rect(2, top + 21, length, 8, "rx", 2, "fill", Svg.BLUE);
            svg.text(
                    2 + LENGTH,
                    top + 15,
                    "end",
                    Words.figure(bar.count()) + " (" + Math.round(100.0 * bar.count() / total) + "%)");
            svg.text(RIGHT, top + 15, "end", Math.round(100.0 * running / total) + "%", "font-weight", "bold");
        }
        return svg.finish();
    }
}
