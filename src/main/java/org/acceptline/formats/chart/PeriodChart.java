package org.acceptline.formats.chart;

import static java.util.Comparator.comparingLong;

import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.acceptline.core.criteria.DowntimeLog;
import org.acceptline.core.criteria.Lapse;
import org.acceptline.core.decision.Interval;
import org.acceptline.core.decision.Scorecard;
import org.acceptline.core.decision.Verdict;
import org.acceptline.core.text.Hours;
import org.acceptline.core.text.Words;
import org.jspecify.annotations.Nullable;

/** A test's period as a bar for each unit, with its down time in red and its excused time in amber. */
public final class PeriodChart {
    /** Lighter than the amber of text, so that it is told from red in grey print too. */
    private static final String EXCUSED = "#e0a526";

    private static final int MOST_LANES = 8;
    private static final int LANE = 28;
    private static final int IN_PRINT = 640;
    private static final int LONGEST_NAME = 12;
    private static final DateTimeFormatter DAY = DateTimeFormatter.ofPattern("d MMM uuuu", Locale.ENGLISH);

    private final Map<String, List<Lapse>> lanes = new LinkedHashMap<>();
    private final long from;
    private final long reached;
    private final long to;
    private final ZoneId zone;

    /** The bar is filled as far as {@code reached}. Many units share one lane. */
    private PeriodChart(List<Lapse> lapses, long from, long reached, long to, ZoneId zone) {
        this.from = from;
        this.reached = Math.max(from, reached);
        this.to = Math.max(Math.max(to, reached), from + 1);
        this.zone = zone;
        lapses.stream()
                .sorted(comparingLong(Lapse::unitId))
                .forEach(lapse -> lanes.computeIfAbsent(lapse.serial(), none -> new ArrayList<>())
                        .add(lapse));
        if (lanes.isEmpty() || lanes.size() > MOST_LANES) {
            lanes.clear();
            lanes.put("All units", lapses);
        }
    }

    /** Null while there is no time to draw.  */
    public static @Nullable PeriodChart of(Verdict verdict, DowntimeLog log, ZoneId zone) {
        Scorecard.Progress period = verdict.period();
        Interval span = log.span();
        if (span == null) {
            return null;
        }
        return new PeriodChart(
                log.rows(),
                span.start(),
                span.end(),
                period == null || period.end() == null
                        ? span.end()
                        : period.end().toEpochMilli(),
                zone);
    }

    /** At both widths. */
    public String onPage() {
        return Fit.both(fit -> draw(fit.picture(height(), description())));
    }

    public String inPrint() {
        return draw(new Svg(IN_PRINT, height(), description()));
    }

    private int height() {
        return LANE * lanes.size() + 28;
    }

    private String description() {
        return "Down and excused time, from " + Words.localTime(Instant.ofEpochMilli(from), zone) + " to "
                + Words.time(Instant.ofEpochMilli(to), zone);
    }

    private String draw(Svg svg) {
        double names = lanes.keySet().stream()
                .mapToDouble(name -> Svg.widthOf(Words.shortened(name, LONGEST_NAME)))
                .max()
                .orElse(0);
        Plot.Scale across = new Plot.Scale((double) from, (double) to, (int) names + 16, svg.width() - 4);
        int y = 4;
        for (Map.Entry<String, List<Lapse>> lane : lanes.entrySet()) {
            svg.text(across.start() - 8, y + 14, "end", Words.shortened(lane.getKey(), LONGEST_NAME));
            bar(svg, across, from, to, y, Svg.INK, "0.08");
            bar(svg, across, from, reached, y, Svg.BLUE, "0.3");
            drawLapses(svg, across, lane.getValue(), y);
            y += LANE;
        }
        svg.text(
                across.start(),
                y + 12,
                "start",
                DAY.format(Instant.ofEpochMilli(from).atZone(zone)),
                "fill",
                Svg.MUTED);
        svg.text(
                across.end(), y + 12, "end", DAY.format(Instant.ofEpochMilli(to).atZone(zone)), "fill", Svg.MUTED);
        return svg.finish();
    }

    /** One for each pixel at most, and down time last, so that it lies on top. */
    private void drawLapses(Svg svg, Plot.Scale across, List<Lapse> lapses, int y) {
        for (boolean excused : List.of(true, false)) {
            double drawnTo = 0;
            for (Lapse lapse : lapses) {
                double end = across.at((double) lapse.to());
                if (lapse.excused() == excused && end > drawnTo + 1) {
                    drawnTo = end;
                    svg.named(
                            lapse.cause() + ": " + Hours.text(lapse.millis()) + " " + lapse.countsAs(),
                            () -> bar(
                                    svg,
                                    across,
                                    lapse.from(),
                                    lapse.to(),
                                    y,
                                    excused ? EXCUSED : Svg.RED,
                                    lapse.millis() < lapse.to() - lapse.from() ? "0.55" : "1"));
                }
            }
        }
    }

    private static void bar(Svg svg, Plot.Scale across, long start, long end, int y, String colour, String opacity) {
        double left = across.at((double) start);
        svg.rect(
                left,
                y,
                Math.max(2, across.at((double) end) - left),
                LANE - 8,
                "fill",
                colour,
                "fill-opacity",
                opacity);
    }
}
