package org.acceptline.core.chart;

import java.time.Instant;
import java.time.ZoneId;
import java.util.BitSet;
import java.util.List;
import org.acceptline.core.text.Words;

/** A lane for each unit, with its runs as bars and its failures as crosses. */
public final class Timeline {
    private static final int WIDTH = 640;
    private static final int LANE = 24;
    private static final int LONGEST_NAME = 16;

    public enum Kind {
        RUN,
        FAILURE
    }

    /** In milliseconds since 1970. */
    public record Stretch(Kind kind, long from, long to) {}

    public record Lane(String name, List<Stretch> stretches) {}

    private Timeline() {}

    /** Needs at least one stretch. */
    public static String of(List<Lane> lanes, ZoneId zone) {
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
        int longest = lanes.stream()
                .mapToInt(lane -> shortened(lane.name()).length())
                .max()
                .orElseThrow();
        Plot.Scale across =
                new Plot.Scale((double) first, (double) Math.max(last, first + 1), 16 + 8 * longest, WIDTH - 8);
        int bottom = LANE * lanes.size() + 4;
        String from = Words.localTime(Instant.ofEpochMilli(first), zone);
        String to = Words.time(Instant.ofEpochMilli(last), zone);
        Svg svg = new Svg(WIDTH, bottom + 24, "Runs and failures of each unit, from " + from + " to " + to);
        for (int i = 0; i < lanes.size(); i++) {
            draw(svg, lanes.get(i), across, LANE * (i + 0.5));
        }
        svg.line(across.start(), bottom, across.end(), bottom, Svg.MUTED);
        svg.text(across.start(), bottom + 17, "start", from, "fill", Svg.MUTED);
        svg.text(across.end(), bottom + 17, "end", to, "fill", Svg.MUTED);
        return svg.finish();
    }

    /** By pixels, so that a million runs draw no more than a few. */
    private static void draw(Svg svg, Lane lane, Plot.Scale across, double y) {
        BitSet running = new BitSet();
        BitSet failed = new BitSet();
        for (Stretch stretch : lane.stretches()) {
            int from = (int) across.at((double) stretch.from());
            if (stretch.kind() == Kind.RUN) {
                running.set(from, Math.max(from + 1, (int) across.at((double) stretch.to())));
            } else {
                failed.set(from);
            }
        }
        svg.text(across.start() - 10, y + 4, "end", shortened(lane.name()));
        svg.line(across.start(), y, across.end(), y, Svg.INK, "stroke-opacity", "0.12");
        for (int x = running.nextSetBit(0); x >= 0; x = running.nextSetBit(running.nextClearBit(x))) {
            svg.rect(x, y - 5, running.nextClearBit(x) - x, 10, "fill", Svg.BLUE, "fill-opacity", "0.55");
        }
        failed.stream().forEach(x -> {
            svg.line(x - 5, y - 6, x + 5, y + 6, Svg.RED, "stroke-width", 2);
            svg.line(x - 5, y + 6, x + 5, y - 6, Svg.RED, "stroke-width", 2);
        });
    }

    private static String shortened(String name) {
        int points = name.codePointCount(0, name.length());
        return points <= LONGEST_NAME
                ? name
                : "…" + name.substring(name.offsetByCodePoints(0, points - LONGEST_NAME + 1));
    }
}
