package org.acceptline.analysis.drift;

import static java.util.Objects.requireNonNullElse;

import java.time.ZoneId;
import java.util.List;
import org.acceptline.core.detection.Chances;
import org.acceptline.core.detection.Detector;
import org.acceptline.core.detection.ScalarFilter;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.text.LabelledValue;
import org.acceptline.core.text.Words;
import org.acceptline.tracker.ledger.Demonstration;
import org.jspecify.annotations.Nullable;

/** A drift check, worked through. */
public record DriftView(
        Demonstration test,
        DriftChecks.Heading heading,
        String serial,
        Detector.Settings settings,
        List<Detector.Check> checks,
        List<Detection> detections,
        String sha256) {
    public String path() {
        return "tests/" + test.id() + "/drift/" + heading.id();
    }

    public ZoneId zone() {
        return test.settings().zone();
    }

    public int dimensions() {
        return checks.get(0).regions().dimensions();
    }

    public String summary() {
        long counted = checks.stream().filter(check -> !check.settling()).count();
        long found = checks.stream().filter(Detector.Check::detects).count();
        return Words.figure(
                        (double) checks.stream().filter(Detector.Check::isOver).count()) + " of "
                + Words.count(counted, "check")
                + (counted < checks.size() ? " after settling" : "") + " passed the threshold, giving "
                + Words.count(found, "detection")
                + (found > detections.size() ? ". The first " + detections.size() + " are proposed." : ".");
    }

    public List<LabelledValue> facts() {
        ScalarFilter.Settings filter = settings.filter();
        Double falseAlarm = settings.falseAlarmProbability();
        return LabelledValue.listOf(
                "Series",
                Words.count(checks.size(), "check") + " in " + Words.count(dimensions(), "dimension") + ", from "
                        + Words.time(checks.get(0).at(), zone()),
                "Filter",
                filter == null
                        ? null
                        : "Nominal " + figure(filter.nominal()) + ", noise " + figure(filter.noise())
                                + ", random drift " + figure(filter.randomDrift()) + " in an hour, spread at the start "
                                + figure(filter.initialSpread() == null ? filter.noise() : filter.initialSpread()),
                "Threshold",
                falseAlarm == null
                        ? figure(settings.threshold())
                        : "From a false-alarm probability of " + figure(falseAlarm)
                                + " at each check, not over the whole series",
                "Settling period",
                settings.settlingHours() == null ? null : figure(settings.settlingHours()) + " h",
                "A detection needs",
                Words.count(requireNonNullElse(settings.inARow(), 1L), "check") + " in a row over the threshold",
                "Blend",
                settings.secondThreshold() == null
                        ? null
                        : "Weight " + figure(settings.weight())
                                + " on this test, and the rest on a second detector with the threshold "
                                + figure(settings.secondThreshold()),
                "Added",
                "By " + heading.author() + ", " + Words.time(heading.createdAt(), zone()),
                "Evidence SHA-256",
                sha256);
    }

    /** By default the first detection, or else the last check. */
    Detector.Check check(@Nullable Long number) {
        long wanted = number != null
                ? number
                : detections.isEmpty() ? checks.size() : detections.get(0).number();
        if (wanted < 1 || wanted > checks.size()) {
            throw Refusal.invalid("check", "This must be from 1 to " + checks.size() + ".");
        }
        return checks.get((int) wanted - 1);
    }

    /** Of this test alone; null where it has no closed form. */
    static @Nullable Double chanceOfDetecting(Detector.Check check, @Nullable Double drift) {
        return Chances.ofDetecting(check.regions(), drift, check.level());
    }

    List<LabelledValue> factsAt(Detector.Check check, @Nullable Double drift) {
        Double falseAlarm = chanceOfDetecting(check, 0.0);
        Double detection = chanceOfDetecting(check, drift);
        String alone = settings.secondThreshold() == null ? "" : ", for this test alone";
        return LabelledValue.listOf(
                "Time",
                Words.time(check.at(), zone()) + (check.settling() ? ", while settling" : ""),
                "Statistic",
                figure(check.statistic()) + ", against " + figure(check.threshold()),
                "The regions",
                check.regions().statistic() > check.level() ? "Are apart" : "Overlap",
                "Chance of a false alarm",
                falseAlarm == null ? null : figure(falseAlarm) + alone,
                "Chance of detecting " + figure(drift),
                detection == null ? null : Words.percent(detection) + alone);
    }

    private static String figure(@Nullable Double value) {
        return value == null ? "" : Words.figure(value);
    }
}
