package org.acceptline.drift;

import java.util.List;
import java.util.stream.IntStream;
import org.acceptline.input.Refusal;
import org.acceptline.input.Texts;
import org.acceptline.regions.Detector;

/** A drift check's settings and readings: its evidence, and its stored format. Add to it, never rename. */
public record Series(Detector.Settings settings, List<Detector.Point> points) {
    List<Detector.Check> checks() {
        if (points.isEmpty()) {
            throw Refusal.invalid("series", "Give at least one check.");
        }
        Detector detector = Refusal.under("settings", () -> new Detector(settings));
        IntStream.range(0, points.size())
                .forEach(i -> Refusal.under("series[" + i + "]", () -> detector.add(Texts.present("", points.get(i)))));
        return detector.checks();
    }
}
