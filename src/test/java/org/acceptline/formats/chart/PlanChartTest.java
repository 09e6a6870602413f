package org.acceptline.formats.chart;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.acceptline.core.decision.AtCap;
import org.acceptline.core.decision.Cap;
import org.acceptline.core.decision.Plan;
import org.acceptline.core.decision.Rules;
import org.acceptline.core.decision.Verdict;
import org.acceptline.core.plans.NamedPlans;
import org.acceptline.support.Logbook;
import org.acceptline.support.Rig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Element;

class PlanChartTest {
    private static final String ACCEPT_FILL = "#dcf1e3";
    private static final String REFER_FILL = "#fcecc9";
    private static final String REJECT_FILL = "#fbe0de";
    private static final String PALE = "#fff";

    private final Logbook log = new Logbook(100);
    private final long unit = log.unit("A");

    @Test
    void theStaircaseRisesAtEachFailureAndEndsAtTheHoursRun() {
        Picture chart = new Picture(
                PlanChart.full(log.run(unit, 0, 320).fail(unit, 50, 120).verdict()));
        assertThat(places(chart.curve(Svg.BLUE))).isEqualTo("0/0 50/0 50/1 120/1 120/2 320/2");
        assertThat(places(chart.points("circle", "fill", Svg.BLUE))).isEqualTo("50/1 120/2");
        assertThat(chart.texts()).contains("Now: 320 h, 2 failures", "ACCEPT", "CONTINUE", "REJECT");
    }

    @Test
    void anAcceptedTestsStaircaseStopsAtItsDecision() {
        Picture chart = new Picture(
                PlanChart.full(log.run(unit, 0, 500).fail(unit, 150, 400).verdict()));
        assertThat(places(chart.curve(Svg.BLUE))).isEqualTo("0/0 150/0 150/1 300/1");
        assertThat(places(chart.points("circle", "fill", Svg.GREEN))).isEqualTo("300/1");
    }

    @Test
    void aRejectedTestIsMarkedAtTheFailureThatRejectedIt() {
        Verdict verdict = log.run(unit, 0, 200)
                .fail(unit, 10, 20, 30, 40, 50, 60, 70, 80, 90)
                .verdict();
        assertThat(places(new Picture(PlanChart.full(verdict)).points("circle", "fill", Svg.RED)))
                .isEqualTo("80/8");
    }

    /** Presser's Table 2 for 100 h. The chart runs a tenth past the longest test, to 1,133 h. */
    @Test
    void eachCountsBandAcceptsFromItsHourInTheTable() {
        assertThat(region(log.verdict(), ACCEPT_FILL))
                .isEqualTo("1133/-0.5 "
                        + bands(0, 300, 300, 358, 427, 496, 565, 634, 703, 772, 841, 910, 979, 1030, 1030, 1030)
                        + " 1133/14.5");
    }

    @Test
    void eachCountsBandRejectsUpToItsHourInTheTableAndTheLastAlways() {
        assertThat(region(log.verdict(), REJECT_FILL))
                .isEqualTo("0/7.5 " + bands(8, 332, 401, 470, 539, 608, 677, 746, 1133) + " 0/15.5");
    }

    /** For 200 h, seven failures accept at 1,406 h, and eight would need 1,544 h, which is past the cap. */
    @Test
    void countsThatReachTheCapUndecidedAreReferredThere() {
        Verdict verdict = new Logbook(200, Cap.USUAL_HOURS, AtCap.REFER).verdict();
        assertThat(region(verdict, REFER_FILL))
                .isEqualTo("1650/7.5 " + bands(8, 1500, 1500, 1500, 1500, 1500, 1500, 1500) + " 1650/14.5");
        assertThat(new Picture(PlanChart.full(verdict)).texts()).contains("Cap 1,500 h");
        assertThat(region(log.verdict(), REFER_FILL)).isEmpty();
    }

    @Test
    void onlyALiveChartHasTheRunningHoursAndTheyArePale() {
        log.run(unit, 0, 100).fail(unit, 40);
        Verdict verdict = log.verdict().withLive(log.live(Map.of(unit, Rig.at(100)), Rig.at(180)));
        Picture live = new Picture(PlanChart.full(verdict, true));
        assertThat(places(live.curve(Svg.BLUE))).isEqualTo("0/0 40/0 40/1 180/1");
        assertThat(places(live.curve(PALE))).isEqualTo("100/1 180/1");
        assertThat(live.texts()).contains("Pale: not yet logged");
        Picture logged = new Picture(PlanChart.full(verdict));
        assertThat(places(logged.curve(Svg.BLUE))).isEqualTo("0/0 40/0 40/1 100/1");
        assertThat(logged.curve(PALE)).isEmpty();
    }

    @Test
    void thePaleStretchClimbsOverItsFailuresAndStopsAtTheLiveDecision() {
        log.fail(unit, 40);
        Verdict verdict = log.verdict().withLive(log.live(Map.of(unit, Rig.START), Rig.at(350)));
        assertThat(places(new Picture(PlanChart.full(verdict, true)).curve(PALE)))
                .isEqualTo("0/0 40/0 40/1 300/1");
    }

    @ParameterizedTest
    @ValueSource(longs = {36_000, 360_000_000, 36_000_000_000_000L})
    void everyNamedPlanIsDrawnWithNoHoursForAnyRequirement(long requiredMillis) {
        for (Plan plan : NamedPlans.ALL) {
            Verdict verdict = Verdict.ofPath(
                    Rules.tableOnly(plan, requiredMillis).boundaries(),
                    new long[0],
                    0,
                    0,
                    null,
                    new Verdict.Operated(0, 0));
            assertThat(new Picture(PlanChart.full(verdict)).texts()).contains("Now: 0 h, 0 failures", "ACCEPT");
            assertThat(Pattern.compile("ACCEPT<")
                            .matcher(PlanChart.onPage(verdict))
                            .results())
                    .as("%s at both widths", plan.name())
                    .hasSize(2);
        }
    }

    @Test
    void noLineCrossesALabel() {
        List<Verdict> verdicts = new ArrayList<>(List.of(
                log.run(unit, 0, 600)
                        .fail(unit, 50, 120, 130, 200, 280, 400, 500)
                        .verdict(),
                new Logbook(200, Cap.USUAL_HOURS, AtCap.REFER).verdict()));
        NamedPlans.ALL.forEach(plan -> verdicts.add(Verdict.ofPath(
                Rules.tableOnly(plan, 360_000_000).boundaries(), new long[0], 0, 0, null, new Verdict.Operated(0, 0))));
        for (Verdict verdict : verdicts) {
            for (String svg : Pattern.compile("(?<=</svg>)")
                    .splitAsStream(PlanChart.onPage(verdict))
                    .toList()) {
                Picture chart = new Picture(svg);
                chart.all("text", "font-weight", "bold").forEach(label -> assertClear(chart, label));
            }
        }
    }

    private static void assertClear(Picture chart, Element label) {
        double width = 9.0 * label.getTextContent().length();
        double left =
                Picture.number(label, "x") - (label.getAttribute("text-anchor").equals("middle") ? width / 2 : 0);
        Rectangle2D box = new Rectangle2D.Double(left, Picture.number(label, "y") - 11, width, 13);
        for (var line : chart.all("polyline")) {
            List<Picture.Point> points = Picture.pixels(line);
            for (int i = 1; i < points.size(); i++) {
                assertThat(box.intersectsLine(
                                points.get(i - 1).x(),
                                points.get(i - 1).y(),
                                points.get(i).x(),
                                points.get(i).y()))
                        .as(label.getTextContent())
                        .isFalse();
            }
        }
    }

    private static String region(Verdict verdict, String fill) {
        return places(new Picture(PlanChart.full(verdict)).points("polygon", "fill", fill));
    }

    /** An upright edge at each hour, across the band of one count after another. */
    private static String bands(int firstCount, int... hours) {
        return places(IntStream.range(0, 2 * hours.length)
                .mapToObj(i -> new Picture.Point(hours[i / 2], firstCount - 0.5 + Math.floorDiv(i + 1, 2)))
                .toList());
    }

    /** As hours/failures, to the hour and the tenth of a failure. */
    private static String places(List<Picture.Point> points) {
        return String.join(
                " ",
                points.stream()
                        .map(point -> Math.round(point.x()) + "/"
                                + String.valueOf(Math.round(10 * point.y()) / 10.0)
                                        .replace(".0", ""))
                        .toList());
    }
}
