package org.acceptline.analysis.drift;

import java.util.List;
import java.util.stream.IntStream;
import org.acceptline.core.detection.Detector;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;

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
