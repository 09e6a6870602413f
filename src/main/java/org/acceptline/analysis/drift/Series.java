package org.acceptline.analysis.drift;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.acceptline.core.detection.Detector;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.jspecify.annotations.Nullable;

/**
 * A drift check's settings and readings: its evidence, and its stored format. Add to it, never rename.
 *
 * @param unused what its file held besides, in sentences; null if nothing
 */
public record Series(
        Detector.Settings settings,
        List<Detector.Point> points,
        @Nullable List<String> unused) {
    public Series(Detector.Settings settings, List<Detector.Point> points) {
        this(settings, points, null);
    }

    Series noting(List<String> notes) {
        List<String> all = Stream.concat(Stream.ofNullable(unused).flatMap(List::stream), notes.stream())
                .toList();
        return new Series(settings, points, all.isEmpty() ? null : all);
    }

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
