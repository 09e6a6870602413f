package org.acceptline.formats.chart;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ParetoChartTest {
    @Test
    void barsAreInProportionWithTheirSharesAndRunningTotals() {
        Picture chart = of(
                List.of(new ParetoChart.Bar("Fan", 6), new ParetoChart.Bar("Lamp", 3), new ParetoChart.Bar("Fuse", 1)));
        assertThat(chart.texts())
                .endsWith("Fan", "6 (60%)", "60%", "Lamp", "3 (30%)", "90%", "Fuse", "1 (10%)", "100%");
        List<Double> widths = chart.all("rect").stream()
                .map(bar -> Picture.number(bar, "width"))
                .toList();
        assertThat(widths).map(width -> Math.round(600 * width / widths.get(0))).containsExactly(600L, 300L, 100L);
    }

    @Test
    void barsPastTheTwelfthAreDrawnAsOne() {
        Picture chart = of(IntStream.range(0, 20)
                .mapToObj(i -> new ParetoChart.Bar("Part " + i, 1))
                .toList());
        assertThat(chart.all("rect")).hasSize(13);
        assertThat(chart.texts()).endsWith("All others", "8 (40%)", "100%");
    }

    @Test
    void labelsStayTextAndLongOnesAreCutBetweenCharacters() {
        Picture chart = of(List.of(new ParetoChart.Bar(Picture.MARKUP, 1), new ParetoChart.Bar("𝛌".repeat(40), 0)));
        assertThat(chart.texts()).contains(Picture.MARKUP, "𝛌".repeat(25) + "…", "0 (0%)");
        assertThat(chart.description()).contains(Picture.MARKUP, "𝛌".repeat(40));
    }

    @Test
    void withNoBarsOnlyTheHeadingsAreLeft() {
        assertThat(of(List.of()).texts()).containsExactly("Failures", "Running total");
    }

    private static Picture of(List<ParetoChart.Bar> bars) {
        return new Picture(ParetoChart.of("Failures", bars));
    }
}
