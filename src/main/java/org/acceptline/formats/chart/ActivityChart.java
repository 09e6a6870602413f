package org.acceptline.formats.chart;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.acceptline.core.text.Words;
import org.jspecify.annotations.Nullable;

/** A lane for each unit, with its runs as bars, its outages as thin lines and its failures as crosses. */
public final class ActivityChart {
    private static final int MOST_ROOMY_LANES = 12;
    private static final int ROOM_FOR_DATE = 110;
    private static final DateTimeFormatter DAY = DateTimeFormatter.ofPattern("d MMM", Locale.ENGLISH);
    private static final DateTimeFormatter DAY_OF_YEAR = DateTimeFormatter.ofPattern("d MMM uuuu", Locale.ENGLISH);
    private static final DateTimeFormatter MINUTE = DateTimeFormatter.ofPattern("d MMM HH:mm", Locale.ENGLISH);

    public enum Kind {
        RUN,
        /** Hours that a timer has not yet logged. */
        RUNNING,
        OUTAGE,
        FAILURE
    }

    /** In milliseconds since 1970. A failure or an outage shows its name, if it has one, when it is pointed at. */
    public record Stretch(
            Kind kind, long from, long to, @Nullable String name) {
        public Stretch(Kind kind, long from, long to) {
            this(kind, from, to, null);
        }

        public Stretch notBefore(long instant) {
            return from >= instant ? this : new Stretch(kind, instant, to, name);
        }
    }

    public record Lane(String name, List<Stretch> stretches) {}

    private final Svg svg;
    private final Plot.Scale across;
    private final int laneHeight;
    private final int longestName;

    private ActivityChart(List<Lane> lanes, long first, long last, ZoneId zone, Fit fit) {
        laneHeight = lanes.size() > MOST_ROOMY_LANES ? 17 : 28;
        longestName = fit == Fit.WIDE ? 16 : 10;
        int longest = lanes.stream()
                .mapToInt(lane -> shortened(lane.name()).length())
                .max()
                .orElseThrow();
        across = new Plot.Scale((double) first, (double) Math.max(last, first + 1), 14 + 9 * longest, fit.width() - 12);
        svg = fit.picture(
                laneHeight * lanes.size() + 30,
                "Runs and failures of each unit, from " + Words.localTime(Instant.ofEpochMilli(first), zone) + " to "
                        + Words.time(Instant.ofEpochMilli(last), zone));
    }

    /** At both widths, for a page. Needs at least one stretch. */
    public static String of(List<Lane> lanes, ZoneId zone) {
        return Fit.both(fit -> of(lanes, zone, fit));
    }

    static String of(List<Lane> lanes, ZoneId zone, Fit fit) {
        long first = lanes.stream()
                .flatMap(lane -> lane.stretches().stream())
                .mapToLong(Stretch::from)
                .min()
                .orElseThrow();
        long last = lanes.stream()
                .flatMap(lane -> lane.stretches().stream())
                .mapToLong(Stretch::to)
                .max()
                .orElseThrow();
        ActivityChart timeline = new ActivityChart(lanes, first, last, zone, fit);
        timeline.axis(timeline.laneHeight * lanes.size() + 6, zone);
        for (int i = 0; i < lanes.size(); i++) {
            timeline.draw(lanes.get(i), 3 + timeline.laneHeight * (i + 0.5));
        }
        return timeline.svg.finish();
    }

    private void axis(int y, ZoneId zone) {
        int steps = Math.max(1, (int) (across.end() - across.start()) / (ROOM_FOR_DATE + 30));
        double span = across.high() - across.low();
        long days = Duration.ofMillis((long) span).toDays();
        for (int i = 0; i <= steps; i++) {
            double instant = across.low() + span * i / steps;
            double x = across.at(instant);
            DateTimeFormatter format = days < 2L * steps ? MINUTE : days > 300 || i == 0 ? DAY_OF_YEAR : DAY;
            svg.line(x, 2, x, y, Svg.INK, "stroke-opacity", "0.08");
            svg.text(
                    x,
                    y + 17,
                    i == 0 ? "start" : i == steps ? "end" : "middle",
                    format.format(Instant.ofEpochMilli((long) instant).atZone(zone)),
                    "fill",
                    Svg.MUTED);
        }
        svg.line(across.start(), y, across.end(), y, Svg.MUTED);
    }

    /** By pixels, so that a million runs draw no more than a few. */
    private void draw(Lane lane, double y) {
        svg.text(across.start() - 10, y + 4, "end", shortened(lane.name()));
        svg.line(across.start(), y, across.end(), y, Svg.INK, "stroke-opacity", "0.12");
        int bar = laneHeight * 3 / 7;
        bars(only(lane, Kind.RUN), y, Svg.BLUE, bar, "0.6");
        bars(only(lane, Kind.RUNNING), y, Svg.BLUE, bar, "0.25");
        byPixel(only(lane, Kind.OUTAGE))
                .values()
                .forEach(outages -> named(outages, () -> bars(outages, y, Svg.AMBER, 4, "1")));
        byPixel(only(lane, Kind.FAILURE))
                .forEach((x, failures) -> named(failures, () -> {
                    String cross = "M" + (x - 5) + " " + Svg.number(y - 5) + "l10 10m0 -10l-10 10";
                    svg.path(cross, "#fff", 5);
                    svg.path(cross, Svg.RED, 2.2);
                    svg.target(x, y);
                }));
    }

    private static List<Stretch> only(Lane lane, Kind kind) {
        return lane.stretches().stream()
                .filter(stretch -> stretch.kind() == kind)
                .toList();
    }

    private Map<Integer, List<Stretch>> byPixel(List<Stretch> stretches) {
        return stretches.stream()
                .collect(Collectors.groupingBy(stretch -> pixel(stretch.from()), TreeMap::new, Collectors.toList()));
    }

    private void named(List<Stretch> together, Runnable shapes) {
        String name = together.get(0).name();
        if (name == null) {
            shapes.run();
        } else {
            svg.named(name + (together.size() > 1 ? "; and " + (together.size() - 1) + " more" : ""), shapes);
        }
    }

    private void bars(List<Stretch> stretches, double y, String colour, int thickness, String opacity) {
        BitSet covered = new BitSet();
        for (Stretch stretch : stretches) {
            int from = pixel(stretch.from());
            covered.set(from, Math.max(from + 1, pixel(stretch.to())));
        }
        StringBuilder steps = new StringBuilder();
        String height = Svg.number(y);
        for (int x = covered.nextSetBit(0); x >= 0; x = covered.nextSetBit(covered.nextClearBit(x))) {
            steps.append('M').append(x).append(' ').append(height).append('H').append(covered.nextClearBit(x));
        }
        if (!covered.isEmpty()) {
            svg.path(steps.toString(), colour, thickness, "stroke-opacity", opacity);
        }
    }

    private int pixel(long instant) {
        return (int) across.at((double) instant);
    }

    /** Serials differ at their ends. */
    private String shortened(String name) {
        int points = name.codePointCount(0, name.length());
        return points <= longestName
                ? name
                : "…" + name.substring(name.offsetByCodePoints(0, points - longestName + 1));
    }
}
