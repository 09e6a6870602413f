package org.acceptline.formats.chart;

import static java.util.Comparator.comparingDouble;

import java.util.ArrayList;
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
import org.acceptline.core.measure.Measure;
import org.acceptline.core.text.Hours;
import org.acceptline.core.text.Words;

/** Failures against exposure: the plan's regions, with the test's staircase across them. */
public final class PlanChart {
    public static final int MOST_MARKED_FAILURES = 60;

    private static final int LINE = 18;

    /** What a label keeps clear around its middle, up and down, and at its ends. */
    private static final int CLEARANCE = 9;

    private final Verdict verdict;
    private final Boundaries boundaries;
    private final double right;
    private final Plot plot;

    /** {@code lines} of text stand above the plot, where they hide nothing. */
    private PlanChart(Verdict verdict, Fit fit, int lines) {
        this.verdict = verdict;
        boundaries = verdict.boundaries();
        right = amount(boundaries.longestMillis()) * 1.1;
        double top = boundaries.lastCount() + 0.5;
        String description = "Chart of failures against " + verdict.measure().name() + ". "
                + verdict.outcome().word() + ", at " + position() + ".";
        int height = fit == Fit.WIDE ? 410 : 270 + LINE * lines;
        plot = Plot.framed(
                fit.picture(height, description), 0, right, new Plot.Scale(-0.5, top, height - 48, 8 + LINE * lines));
    }

    public static String full(Verdict verdict) {
        return full(verdict, false);
    }

    /** With {@code live}, it is of the live verdict if units are running, and the stretch that is not logged is pale. */
    public static String full(Verdict logged, boolean live) {
        return draw(logged.byPlan(), live, List.of(), Fit.WIDE);
    }

    public static String onPage(Verdict verdict) {
        return onPage(verdict, false, List.of());
    }

    /** At both widths. Pointing at a failure shows its name, from those given in the staircase's order. */
    public static String onPage(Verdict logged, boolean live, List<String> failureNames) {
        return Fit.both(fit -> draw(logged.byPlan(), live, failureNames, fit));
    }

    private static String draw(Verdict logged, boolean live, List<String> failureNames, Fit fit) {
        if (!logged.rules().hasPlan()) {
            return "";
        }
        Verdict verdict = live ? logged.leading() : logged;
        boolean paleBelow = fit == Fit.NARROW && verdict.totalMillis() > logged.totalMillis();
        List<Mark> marks = marks(verdict);
        PlanChart chart = new PlanChart(verdict, fit, (paleBelow ? 2 : 1) + marks.size());
        chart.regions();
        chart.plot.axes(axisLabel(verdict.measure()), "Counted failures", 1);
        for (int i = 0; i < marks.size(); i++) {
            chart.plot.mark(marks.get(i).hours(), marks.get(i).text(), LINE * i);
        }
        for (Outcome region : Outcome.values()) {
            chart.label(region, marks);
        }
        chart.staircase();
        chart.paleFrom(logged.totalMillis(), paleBelow);
        chart.annotate(failureNames);
        return chart.plot.svg().finish();
    }

    /** Each failure count has a band, so the staircase enters a region exactly at its boundary. */
    private void regions() {
        region(counts(Outcome.ACCEPT), this::stopAt, right, "#dcf1e3", Svg.GREEN);
        region(counts(Outcome.REFER), this::stopAt, right, "#fcecc9", Svg.AMBER);
        region(
                rejectingCounts(),
                count -> count == boundaries.lastCount() ? right : rejectBy(count),
                0,
                "#fbe0de",
                Svg.RED);
    }

    private void region(int[] counts, IntToDoubleFunction boundary, double side, String fill, String stroke) {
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

        String outline =
                side == 0 ? start + steps.substring(0, steps.lastIndexOf(" ", steps.length() - 2)) : steps + end;
        plot.svg().polyline(outline, stroke, 1.5);
    }

    /** An upright line at an accumulated time. */
    private record Mark(double hours, String text) {}

    private static List<Mark> marks(Verdict verdict) {
        List<Mark> marks = new ArrayList<>();
        Cap cap = verdict.rules().effectiveCap();
        if (cap != null && cap.millis() <= verdict.boundaries().longestMillis()) {
            marks.add(new Mark(Hours.toDouble(cap.millis()), "Cap " + Hours.exactText(cap.millis())));
        }
        CriticalTime critical = verdict.rules().criticalTime();
        if (critical != null) {
            marks.add(
                    new Mark(Hours.toDouble(critical.millis()), "Critical time " + Hours.exactText(critical.millis())));
        }
        return marks;
    }

    /** A stretch of hours at one height of the picture. */
    private record Gap(double y, double from, double to) {
        /** What is left on each side of something in the way. */
        Stream<Gap> around(double start, double end) {
            return Stream.of(new Gap(y, from, Math.min(to, start)), new Gap(y, Math.max(from, end), to));
        }
    }

    /** Names a region where it is widest and no line crosses it. The strip that accepts a fixed length has its name along it. */
    private void label(Outcome region, List<Mark> marks) {
        String word = region.word().toUpperCase(Locale.ROOT);
        Plot.Scale across = plot.across();
        Stream<Gap> gaps = IntStream.iterate(
                        (int) plot.up().end() + CLEARANCE + 3,
                        y -> y < plot.up().start() - CLEARANCE - 2,
                        y -> y + 2)
                .boxed()
                .flatMap(y -> clearOfTheStaircase(gapAt(y, region)));
        for (Mark mark : marks) {
            gaps = gaps.flatMap(gap -> gap.around(mark.hours(), mark.hours()));
        }
        gaps.max(comparingDouble(gap -> gap.to() - gap.from()))
                .filter(gap -> across.at(gap.to()) - across.at(gap.from()) >= Svg.widthOf(word) * 1.25 + CLEARANCE)
                .ifPresentOrElse(
                        gap -> plot.svg()
                                .text(
                                        across.at((gap.from() + gap.to()) / 2),
                                        gap.y() + 4.5,
                                        "middle",
                                        word,
                                        "fill",
                                        region == Outcome.CONTINUE ? Svg.MUTED : colour(region),
                                        "font-weight",
                                        "bold"),
                        () -> labelAlong(region, word));
    }

    /** In the strip past the plan's longest time, which no line crosses. One with no room even there goes unnamed. */
    private void labelAlong(Outcome region, String word) {
        int[] counts = counts(region);
        if (counts.length == 0) {
            return;
        }
        double x = plot.across().at((amount(boundaries.longestMillis()) + right) / 2) + 5;
        double foot = plot.up().at(counts[0] - 0.5);
        double head = plot.up().at(counts[counts.length - 1] + 0.5);
        if (foot - head >= Svg.widthOf(word) * 1.25) {
            plot.svg()
                    .text(
                            0,
                            0,
                            "middle",
                            word,
                            "fill",
                            colour(region),
                            "font-weight",
                            "bold",
                            "transform",
                            "translate(" + Svg.number(x) + " " + Svg.number((foot + head) / 2) + ") rotate(-90)");
        }
    }

    /** The hours that are in the region for every count that a label at this height would cover. */
    private Gap gapAt(double y, Outcome region) {
        double from = 0;
        double to = right;
        for (int count = countAt(y + CLEARANCE); count <= countAt(y - CLEARANCE); count++) {
            if (count == boundaries.lastCount()) {
                to = region == Outcome.REJECT ? to : 0;
            } else if (region == Outcome.REJECT) {
                to = Math.min(to, rejectBy(count));
            } else if (region == Outcome.CONTINUE) {
                from = Math.max(from, rejectBy(count));
                to = Math.min(to, stopAt(count));
            } else {
                from = Math.max(from, boundaries.stop(count).outcome() == region ? stopAt(count) : right);
            }
        }
        return new Gap(y, from, to);
    }

    private Stream<Gap> clearOfTheStaircase(Gap gap) {
        List<Long> path = verdict.path();
        int lowest = countAt(gap.y() + 2 * CLEARANCE);
        int highest = countAt(gap.y() - 2 * CLEARANCE);
        if (lowest > path.size()) {
            return Stream.of(gap);
        }
        double last = verdict.decision() == null ? stopAt(path.size()) : end();
        return gap.around(
                lowest == 0 ? 0 : amount(path.get(lowest - 1)),
                highest < path.size() ? amount(path.get(highest)) : last);
    }

    private int countAt(double y) {
        Plot.Scale up = plot.up();
        long count = Math.round(up.low() + (y - up.start()) / (up.end() - up.start()) * (up.high() - up.low()));
        return (int) Math.max(0, Math.min(boundaries.lastCount(), count));
    }

    private void staircase() {
        plot.svg().polyline(steps(0), Svg.BLUE, 2.5, "stroke-linejoin", "round");
    }

    private void paleFrom(long loggedMillis, boolean noteBelow) {
        if (loggedMillis >= endMillis()) {
            return;
        }
        plot.svg().polyline(steps(loggedMillis), "#fff", 3.5, "stroke-opacity", "0.65");
        plot.svg()
                .text(
                        noteBelow ? plot.across().start() : plot.across().end(),
                        noteBelow ? 14 + LINE : 14,
                        noteBelow ? "start" : "end",
                        "Pale: not yet logged",
                        "fill",
                        Svg.MUTED);
    }

    /** The staircase from an accumulated time to its end. */
    private String steps(long fromMillis) {
        List<Long> path = verdict.path();
        int count = (int) path.stream()
                .filter(place -> place <= fromMillis && fromMillis > 0)
                .count();
        StringBuilder points = new StringBuilder(plot.point(amount(fromMillis), count));
        for (long place : path.subList(count, path.size())) {
            points.append(plot.point(amount(place), count)).append(plot.point(amount(place), ++count));
        }
        return points + plot.point(end(), count);
    }

    private void annotate(List<String> failureNames) {
        List<Long> path = verdict.path();
        double x = plot.across().at(end());
        double y = plot.up().at(path.size());
        boolean decided = verdict.decision() != null;
        String colour = colour(verdict.outcome());
        if (!decided) {
            double stop = plot.across().at(stopAt(path.size()));
            plot.svg().line(x, y, stop, y, Svg.BLUE, "stroke-dasharray", "2 4", "stroke-width", 1.5);
        }
        for (int i = 0; i < path.size() && path.size() <= MOST_MARKED_FAILURES; i++) {
            plot.dot(amount(path.get(i)), i + 1, 3.2, Svg.BLUE);
        }
        plot.svg().circle(x, y, 4.5, decided ? colour : "#fff", "stroke", colour, "stroke-width", 2);
        for (int i = 0; i < Math.min(path.size(), failureNames.size()); i++) {
            double across = plot.across().at(amount(path.get(i)));
            double up = plot.up().at(i + 1);
            plot.svg().named(failureNames.get(i), () -> plot.svg().target(across, up));
        }
        String text = (decided ? verdict.outcome().word() : "Now") + ": " + position();
        plot.svg().text(plot.across().start(), 14, "start", text, "font-weight", "bold", "fill", colour);
    }

    private String position() {
        Decision decision = verdict.decision();
        return (decision == null ? verdict.totalText() : boundaries.text(decision)) + ", "
                + Words.count(verdict.path().size(), "failure");
    }

    static String axisLabel(Measure measure) {
        return measure.isTrials()
                ? "Trials"
                : "Accumulated " + (measure.isPlain() ? "operating hours" : measure.name());
    }

    private double amount(long millis) {
        return boundaries.measure().toDouble(millis);
    }

    private long endMillis() {
        Decision decision = verdict.decision();
        return decision == null ? verdict.totalMillis() : decision.millis();
    }

    private double end() {
        return amount(endMillis());
    }

    private double stopAt(int count) {
        return amount(boundaries.stop(count).millis());
    }

    private double rejectBy(int count) {
        return amount(Math.max(0, boundaries.rejectBy(count)));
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
