package org.acceptline.core.chart;

import static java.util.Comparator.comparingDouble;

import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.acceptline.core.decision.Boundaries;
import org.acceptline.core.decision.Cap;
import org.acceptline.core.decision.CriticalTime;
import org.acceptline.core.decision.Decision;
import org.acceptline.core.decision.Outcome;
import org.acceptline.core.decision.Verdict;
import org.acceptline.core.text.Hours;
import org.acceptline.core.text.Words;

/** Failures against accumulated hours: the plan's regions, with the test's staircase across them. */
public final class PlanChart {
    private static final int ROOM_FOR_LABEL = 110;
    private static final int MOST_MARKED_FAILURES = 60;

    private final Verdict verdict;
    private final Boundaries boundaries;
    private final double right;
    private final Plot plot;

    private PlanChart(Verdict verdict, boolean small) {
        this.verdict = verdict;
        boundaries = verdict.boundaries();
        right = Hours.toDouble(boundaries.longestMillis()) * 1.1;
        double top = boundaries.lastCount() + 0.5;
        String description =
                "Chart of failures against hours. " + verdict.outcome().word() + ", at " + position() + ".";
        plot = small
                ? new Plot(
                        new Svg(120, 44, description),
                        new Plot.Scale(0, right, 2, 118),
                        new Plot.Scale(-0.5, top, 42, 2))
                : Plot.framed(720, 410, description, 0, right, -0.5, top);
    }

    public static String full(Verdict verdict) {
        return full(verdict, false);
    }

    /** With {@code live}, it is of the live verdict if units are running, and the stretch that is not logged is pale. */
    public static String full(Verdict logged, boolean live) {
        Verdict verdict = live ? logged.leading() : logged;
        PlanChart chart = new PlanChart(verdict, false);
        chart.regions(1.5);
        chart.plot.axes("Accumulated operating hours", "Counted failures", 1);
        chart.labels();
        chart.staircase(2.5);
        chart.paleFrom(logged.totalMillis());
        chart.annotate();
        return chart.plot.svg().finish();
    }

    /** The same picture with no words, for a row of a list. */
    public static String small(Verdict verdict) {
        PlanChart chart = new PlanChart(verdict, true);
        chart.regions(0);
        chart.staircase(1.5);
        chart.plot.dot(chart.endHours(), verdict.path().size(), 2.5, colour(verdict.outcome()));
        return chart.plot.svg().finish();
    }

    /** Each failure count has a band, so the staircase enters a region exactly at its boundary. */
    private void regions(double edge) {
        region(counts(Outcome.ACCEPT), this::stopHours, right, "#dcf1e3", Svg.GREEN, edge);
        region(counts(Outcome.REFER), this::stopHours, right, "#fcecc9", Svg.AMBER, edge);
        region(
                rejectingCounts(),
                count -> count == boundaries.lastCount() ? right : rejectHours(count),
                0,
                "#fbe0de",
                Svg.RED,
                edge);
    }

    private void region(
            int[] counts, IntToDoubleFunction boundary, double side, String fill, String stroke, double edge) {
        if (counts.length == 0) {
            return;
        }
        StringBuilder steps = new StringBuilder();
        for (int count : counts) {
            steps.append(plot.point(boundary.applyAsDouble(count), count - 0.5))
                    .append(plot.point(boundary.applyAsDouble(count), count + 0.5));
        }
        String start = plot.point(side, counts[0] - 0.5);
        String end = plot.point(side, counts[counts.length - 1] + 0.5);
        plot.svg().polygon(start + steps + end, fill);
        if (edge > 0) {
            String outline =
                    side == 0 ? start + steps.substring(0, steps.lastIndexOf(" ", steps.length() - 2)) : steps + end;
            plot.svg().polyline(outline, stroke, edge);
        }
    }

    private void labels() {
        Plot.Scale across = plot.across();
        Plot.Scale up = plot.up();
        label(across.start() + 12, up.end() + 16, "start", Outcome.REJECT, Svg.RED);
        label(
                across.at(Hours.toDouble(boundaries.longestMillis())) - 8,
                up.start() - 6,
                "end",
                Outcome.ACCEPT,
                Svg.GREEN);
        int[] referred = counts(Outcome.REFER);
        if (referred.length > 0) {
            label(across.end() - 6, up.at(referred[referred.length - 1]) + 5, "end", Outcome.REFER, Svg.AMBER);
        }
        // Where the region is widest, clear of the test's own line and label.
        Gap gap = IntStream.range(0, boundaries.lastCount())
                .boxed()
                .flatMap(this::gapsIn)
                .max(comparingDouble(one -> (one.to() - one.from())
                        * (Math.abs(one.count() - verdict.path().size() - 1) > boundaries.lastCount() / 8 + 1
                                ? 1
                                : 0.2)))
                .orElseThrow();
        if (across.at(gap.to()) - across.at(gap.from()) >= ROOM_FOR_LABEL) {
            label(
                    across.at((gap.from() + gap.to()) / 2),
                    up.at(gap.count()) + 5,
                    "middle",
                    Outcome.CONTINUE,
                    Svg.MUTED);
        }

        Cap cap = verdict.rules().effectiveCap();
        if (cap != null && cap.millis() <= boundaries.longestMillis()) {
            plot.mark(Hours.toDouble(cap.millis()), "Cap " + Hours.exactText(cap.millis()));
        }
        CriticalTime critical = verdict.rules().criticalTime();
        if (critical != null) {
            plot.mark(Hours.toDouble(critical.millis()), "Critical time " + Hours.exactText(critical.millis()));
        }
    }

    /** A stretch of one count's continue region that the staircase leaves free. */
    private record Gap(int count, double from, double to) {}

    private Stream<Gap> gapsIn(int count) {
        List<Long> path = verdict.path();
        if (count > path.size()) {
            return Stream.of(new Gap(count, rejectHours(count), stopHours(count)));
        }
        return Stream.of(
                new Gap(count, rejectHours(count), count == 0 ? 0 : Hours.toDouble(path.get(count - 1))),
                new Gap(count, count == path.size() ? endHours() : Hours.toDouble(path.get(count)), stopHours(count)));
    }

    private void label(double x, double y, String anchor, Outcome region, String colour) {
        plot.svg().text(x, y, anchor, region.word().toUpperCase(Locale.ROOT), "fill", colour, "font-weight", "bold");
    }

    private void staircase(double width) {
        plot.svg().polyline(steps(0), Svg.BLUE, width, "stroke-linejoin", "round");
    }

    private void paleFrom(long loggedMillis) {
        if (loggedMillis >= endMillis()) {
            return;
        }
        plot.svg().polyline(steps(loggedMillis), "#fff", 3.5, "stroke-opacity", "0.65");
        plot.svg().text(plot.across().end(), plot.up().start() + 36, "end", "Pale: not yet logged", "fill", Svg.MUTED);
    }

    /** The staircase from an accumulated time to its end. */
    private String steps(long fromMillis) {
        List<Long> path = verdict.path();
        int count = (int) path.stream()
                .filter(place -> place <= fromMillis && fromMillis > 0)
                .count();
        StringBuilder points = new StringBuilder(plot.point(Hours.toDouble(fromMillis), count));
        for (long place : path.subList(count, path.size())) {
            points.append(plot.point(Hours.toDouble(place), count)).append(plot.point(Hours.toDouble(place), ++count));
        }
        return points + plot.point(endHours(), count);
    }

    private void annotate() {
        List<Long> path = verdict.path();
        for (int i = 0; i < path.size() && path.size() <= MOST_MARKED_FAILURES; i++) {
            plot.dot(Hours.toDouble(path.get(i)), i + 1, 3.2, Svg.BLUE);
        }
        double x = plot.across().at(endHours());
        double y = plot.up().at(path.size());
        boolean decided = verdict.decision() != null;
        String colour = colour(verdict.outcome());
        if (!decided) {
            double stop = plot.across().at(stopHours(path.size()));
            plot.svg().line(x, y, stop, y, Svg.BLUE, "stroke-dasharray", "2 4", "stroke-width", 1.5);
        }
        plot.svg()
                .circle(x, y, 6.5, decided ? colour : "#fff", "stroke", decided ? "#fff" : colour, "stroke-width", 2.5);
        String text = (decided ? verdict.outcome().word() : "Now") + ": " + position();
        double width = 7.6 * text.length() + 10;
        double left = Math.min(x + 8, plot.across().end() - width);
        double baseline = y - 32 < plot.up().end() ? y + 27 : y - 15;
        plot.svg().rect(left, baseline - 14, width, 20, "rx", 4, "fill", "#fff", "fill-opacity", "0.88");
        plot.svg().text(left + width / 2, baseline, "middle", text, "font-weight", "bold", "fill", colour);
    }

    private String position() {
        Decision decision = verdict.decision();
        return (decision == null ? verdict.totalText() : boundaries.text(decision)) + ", "
                + Words.count(verdict.path().size(), "failure");
    }

    private long endMillis() {
        Decision decision = verdict.decision();
        return decision == null ? verdict.totalMillis() : decision.millis();
    }

    private double endHours() {
        return Hours.toDouble(endMillis());
    }

    private double stopHours(int count) {
        return Hours.toDouble(boundaries.stop(count).millis());
    }

    private double rejectHours(int count) {
        return Hours.toDouble(Math.max(0, boundaries.rejectBy(count)));
    }

    private int[] counts(Outcome outcome) {
        return IntStream.range(0, boundaries.lastCount())
                .filter(count -> boundaries.stop(count).outcome() == outcome)
                .toArray();
    }

    private int[] rejectingCounts() {
        return IntStream.rangeClosed(0, boundaries.lastCount())
                .filter(count -> boundaries.rejectBy(count) != Boundaries.NEVER)
                .toArray();
    }

    private static String colour(Outcome outcome) {
        return switch (outcome) {
            case ACCEPT -> Svg.GREEN;
            case REJECT -> Svg.RED;
            case REFER -> Svg.AMBER;
            case CONTINUE -> Svg.BLUE;
        };
    }
}
