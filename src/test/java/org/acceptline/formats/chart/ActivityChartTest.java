package org.acceptline.formats.chart;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.Test;

class ActivityChartTest {
    private static final long HOUR = 3_600_000;

    /** With a name of one letter, 685 hours span the pixels from 23 to 708. */
    @Test
    void runsThatTouchAreOneBarAndOutagesAndFailuresAreNamed() {
        Picture chart = new Picture(ActivityChart.of(
                List.of(new ActivityChart.Lane(
                        "A",
                        List.of(
                                stretch(ActivityChart.Kind.RUN, 0, 100.5, null),
                                        stretch(ActivityChart.Kind.RUN, 100.5, 200.5, null),
                                stretch(ActivityChart.Kind.FAILURE, 200.5, 200.5, Picture.MARKUP),
                                        stretch(ActivityChart.Kind.FAILURE, 200.6, 200.6, "Second"),
                                stretch(ActivityChart.Kind.OUTAGE, 300.5, 400.5, "Power cut"),
                                        stretch(ActivityChart.Kind.RUN, 400.5, 685, null)))),
                ZoneOffset.UTC,
                Fit.WIDE));
        assertThat(chart.all("path", "stroke", Svg.BLUE))
                .map(path -> path.getAttribute("d"))
                .containsExactly("M23 17.0H223M423 17.0H708");
        assertThat(chart.all("path", "stroke", Svg.AMBER))
                .map(path -> path.getAttribute("d"))
                .containsExactly("M323 17.0H423");
        assertThat(chart.all("title"))
                .map(title -> title.getTextContent())
                .containsExactly("Power cut", Picture.MARKUP + "; and 1 more");
    }

    @Test
    void aLoneFailureIsDrawnOnAPhone() {
        ActivityChart.Lane lane = new ActivityChart.Lane(
                "A very long serial 007", List.of(stretch(ActivityChart.Kind.FAILURE, 5, 5, null)));
        assertThat(new Picture(ActivityChart.of(List.of(lane), ZoneOffset.UTC, Fit.NARROW)).texts())
                .contains("…erial 007", "1 Jan 05:00");
    }

    private static ActivityChart.Stretch stretch(ActivityChart.Kind kind, double from, double to, String name) {
        return new ActivityChart.Stretch(kind, Math.round(from * HOUR), Math.round(to * HOUR), name);
    }
}
