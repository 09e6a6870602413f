package org.acceptline.formats.chart;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import org.acceptline.core.markov.Model;
import org.acceptline.core.text.Words;

/** States one under another. Transitions that lead down the page curve to the right of them, and those that lead up to the left. */
public final class ChainDiagram {
    public static final int MOST_STATES = 14;

    private static final int ROW = 64;
    private static final int BOX_WIDTH = 150;
    private static final int BOX_HEIGHT = 34;
    private static final int LONGEST_NAME = 19;
    private static final double NEAREST_CURVE = 34;
    private static final double FURTHEST_CURVE = 104;

    private ChainDiagram() {}

    /** Of these states of the model, in this order. */
    public static String of(Model model, List<Integer> states) {
        Svg svg = new Svg(
                Svg.COMPACT,
                ROW * states.size(),
                "Diagram of " + Words.count(states.size(), "state") + " and the rates between them, as in the table");
        List<int[]> pairs = new ArrayList<>();
        for (int from = 0; from < states.size(); from++) {
            for (int to = 0; to < states.size(); to++) {
                if (model.chain().rate(states.get(from), states.get(to)) > 0) {
                    pairs.add(new int[] {from, to});
                }
            }
        }
        int longest = pairs.stream()
                .mapToInt(pair -> Math.abs(pair[1] - pair[0]))
                .max()
                .orElse(1);
        double step = (FURTHEST_CURVE - NEAREST_CURVE) / Math.max(2, longest - 1);
        pairs.forEach(pair -> curve(svg, pair[0], pair[1], step));
        pairs.forEach(pair ->
                rate(svg, pair[0], pair[1], step, model.chain().rate(states.get(pair[0]), states.get(pair[1]))));
        for (int row = 0; row < states.size(); row++) {
            box(svg, row, model, states.get(row));
        }
        return svg.finish();
    }

    private static double middleOf(int row) {
        return ROW * (row + 0.5);
    }

    /** How far across the page a point is, that lies this far out from the boxes on a transition's side. */
    private static double across(int from, int to, double out) {
        return Svg.COMPACT / 2.0 + Math.signum(to - from) * (BOX_WIDTH / 2.0 + out);
    }

    private static double reach(int from, int to, double step) {
        return NEAREST_CURVE + step * (Math.abs(to - from) - 1);
    }

    private static void curve(Svg svg, int from, int to, double step) {
        double offset = 8 * Math.signum(to - from);
        double start = middleOf(from) + offset;
        double end = middleOf(to) - offset;
        double pull = across(from, to, reach(from, to, step) * 4 / 3);
        double edge = across(from, to, 0);
        double tail = across(from, to, 8);
        svg.path(
                "M" + point(edge, start) + " C" + point(pull, start) + " " + point(pull, end) + " " + point(tail, end),
                Svg.MUTED,
                1.3);
        svg.polygon(point(edge, end) + " " + point(tail, end - 4) + " " + point(tail, end + 4), Svg.MUTED);
    }

    private static String point(double x, double y) {
        return Svg.number(x) + "," + Svg.number(y);
    }

    private static void rate(Svg svg, int from, int to, double step, double rate) {
        String text =
                Words.figure(BigDecimal.valueOf(rate).round(new MathContext(3)).doubleValue());
        double half = Svg.widthOf(text) / 2;
        double x = Math.max(half, Math.min(Svg.COMPACT - half, across(from, to, reach(from, to, step))));
        double y = (middleOf(from) + middleOf(to)) / 2 + stagger(Math.abs(to - from));
        svg.rect(x - half, y - 8, 2 * half, 15, "fill", "#fff");
        svg.centred(x, y + 4, text);
    }

    /** Curves that share their middle would have their labels side by side. */
    private static double stagger(int rows) {
        return rows <= 2 ? 0 : (rows - 1) / 2 % 2 == 1 ? -16 : 16;
    }

    private static void box(Svg svg, int row, Model model, int state) {
        boolean up = model.up().get(state);
        String name = model.names().get(state);
        double centre = Svg.COMPACT / 2.0;
        svg.named(name, () -> {
            svg.rect(
                    centre - BOX_WIDTH / 2.0,
                    middleOf(row) - BOX_HEIGHT / 2.0,
                    BOX_WIDTH,
                    BOX_HEIGHT,
                    "rx",
                    6,
                    "fill",
                    up ? "#dcf1e3" : "#fbe0de");
            svg.centred(centre, middleOf(row) - 2, Words.shortened(name, LONGEST_NAME), "font-weight", "bold");
            svg.centred(
                    centre,
                    middleOf(row) + 12,
                    (up ? "up" : "down") + (state == model.start() ? ", the start" : ""),
                    "fill",
                    Svg.MUTED);
        });
    }
}
