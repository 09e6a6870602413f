package org.acceptline.formats.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.acceptline.core.life.LifeAnalysis;
import org.acceptline.core.life.LifeLog;
import org.acceptline.core.text.Hours;
import org.acceptline.support.UnitLives;
import org.junit.jupiter.api.Test;

class LifeChartsTest {
    @Test
    void theProbabilityPlotPutsFailuresAndTheB10BoundsAtTheirAges() {
        Picture plot = new Picture(
                LifeCharts.of(UnitLives.nistWeibull().analysis(0.975)).weibull());
        assertThat(plot.all("circle").stream()
                        .mapToDouble(dot -> age(plot, Picture.number(dot, "cx")))
                        .toArray())
                .containsExactly(
                        UnitLives.NIST_WEIBULL.stream()
                                .mapToDouble(Double::doubleValue)
                                .toArray(),
                        within(1.0));
        List<Picture.Point> bar =
                Picture.pixels(plot.all("polyline", "stroke", Svg.INK).get(0));
        assertThat(bar.stream().mapToDouble(end -> age(plot, end.x())).toArray())
                .containsExactly(new double[] {59.85, 271.95}, within(0.5));
        assertThat(bar.get(0).y() + 4).isCloseTo(label(plot, "end", "10", "y"), within(0.11));
    }

    @Test
    void theGrowthPlotMarksFixesAndKeepsTheirTextAsText() {
        LifeLog log =
                UnitLives.nistGrowth().log().withFixes(List.of(new LifeLog.Fix(175 * Hours.MILLIS, Picture.MARKUP)));
        Picture plot =
                new Picture(LifeCharts.of(LifeAnalysis.of(log, null, 0.9)).growth());
        assertThat(plot.all("title").get(0).getTextContent()).isEqualTo("Fix 1: " + Picture.MARKUP);
        assertThat(logarithmic(
                        plot,
                        "middle",
                        "x",
                        "1000",
                        Picture.number(plot.all("circle", "class", "target").get(0), "cx")))
                .isCloseTo(175, within(0.5));
        Picture.Point present =
                Picture.pixels(plot.all("polyline", "stroke", Svg.GREEN).get(0)).get(1);
        assertThat(logarithmic(plot, "end", "y", "10", present.y() + 4)).isCloseTo(279.21, within(1.5));
    }

    @Test
    void theMeanCumulativeFunctionStepsUpInsideItsBand() {
        Picture plot = new Picture(
                LifeCharts.of(new UnitLives().unit(0, 100, 20, 80).unit(0, 50).analysis(0.9))
                        .meanCumulative());
        assertThat(plot.curve(Svg.BLUE).stream().mapToDouble(Picture.Point::y).toArray())
                .containsExactly(new double[] {0, 0, 0.5, 0.5, 1.5, 1.5}, within(0.01));
        // The standard error is √(1/8).
        assertThat(plot.points("polygon", "fill", Svg.BLUE).stream()
                        .mapToDouble(Picture.Point::y)
                        .max()
                        .orElseThrow())
                .isCloseTo(1.5 * Math.exp(1.28155 * Math.sqrt(0.125) / 1.5), within(0.01));
    }

    /** Ties, age zero, clumps and ages that span many powers of ten, at any confidence. */
    @Property(tries = 150, seed = "1951", shrinking = ShrinkingMode.OFF)
    void anyLogGivesSoundChartsAndFigures(@ForAll long seed) {
        Random random = new Random(seed);
        UnitLives units = new UnitLives();
        double shape = Math.exp(2 * random.nextGaussian());
        for (int unit = random.nextInt(9); unit >= 0; unit--) {
            double hours = Math.pow(10, random.nextInt(4));
            units.unit(
                    random.nextInt(3) * 500,
                    hours,
                    random.doubles(random.nextInt(4))
                            .map(share -> hours
                                    * (random.nextInt(4) == 0 ? random.nextInt(3) / 2.0 : Math.pow(share, 1 / shape)))
                            .toArray());
        }
        LifeLog log = units.log()
                .withFixes(List.of(
                        new LifeLog.Fix(0, "First"), new LifeLog.Fix(units.log().totalMillis(), "Last")));
        LifeAnalysis found = LifeAnalysis.of(
                log, units.trend(), List.of(0.0001, 0.5, 0.9, 0.9, 0.999999).get(random.nextInt(5)));
        LifeCharts.of(found).all().forEach(Picture::new);
        assertThat(found.facts().toString())
                .doesNotContain("NaN", "Infinity", "null")
                .doesNotContainPattern("[\\d,]{24}");
        assertThat(LifeCharts.of(found).all().size() + found.notes().size()).isEqualTo(3);
    }

    @Test
    void thousandsOfFailuresMakeSmallPictures() {
        UnitLives units = new UnitLives();
        new Random(1).doubles(3000, 1, 1000).forEach(age -> units.unit(0, 1000, age));
        assertThat(LifeCharts.of(units.analysis(0.9)).all()).hasSize(3).allMatch(svg -> svg.length() < 40_000);
    }

    private static double age(Picture plot, double pixel) {
        return logarithmic(plot, "middle", "x", "200", pixel);
    }

    /** Read against the label 100 and one other. */
    private static double logarithmic(Picture plot, String anchor, String coordinate, String other, double pixel) {
        double hundred = label(plot, anchor, "100", coordinate);
        return 100
                * Math.pow(
                        Double.parseDouble(other) / 100,
                        (pixel - hundred) / (label(plot, anchor, other, coordinate) - hundred));
    }

    private static double label(Picture plot, String anchor, String text, String coordinate) {
        return Picture.number(
                plot.all("text", "text-anchor", anchor).stream()
                        .filter(label -> label.getTextContent().replace(",", "").equals(text))
                        .findFirst()
                        .orElseThrow(),
                coordinate);
    }
}
