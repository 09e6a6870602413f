package org.acceptline.analysis.drift;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import org.acceptline.core.detection.Chances;
import org.acceptline.core.detection.Detector;
import org.acceptline.core.detection.Episode;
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
        Series series,
        List<Detector.Check> checks,
        List<Detection> detections,
        String sha256) {
    static final String NO_CHANCE =
            "The drift to detect is not used, since its chance is known only in one dimension, with P1 below P2.";

    Detector.Settings settings() {
        return series.settings();
    }

    public String path() {
        return "tests/" + test.id() + "/drift/" + heading.id();
    }

    public ZoneId zone() {
        return test.settings().zone();
    }

    public int dimensions() {
        return checks.get(0).regions().dimensions();
    }

    private long counted() {
        return checks.stream().filter(check -> !check.settling()).count();
    }

    /** Whether so few checks come after the settling period that no drift could have been detected. */
    public boolean isTooShort() {
        return counted() < requireNonNullElse(settings().inARow(), 1L);
    }

    private String shortfall() {
        return counted() == 0
                ? "The settling period of " + figure(settings().settlingHours())
                        + " h outlasts the series, so none of its " + Words.count(checks.size(), "check") + " counts."
                : "A detection needs " + settings().inARow() + " checks in a row, and the series has " + counted()
                        + (counted() < checks.size() ? " after settling." : ".");
    }

    /** What was given and changes nothing. */
    public List<String> unused() {
        List<String> notes = new ArrayList<>(requireNonNullElse(series.unused(), List.of()));
        if (requireNonNullElse(settings().weight(), 1.0) == 1
                && (settings().secondThreshold() != null
                        || series.points().stream().anyMatch(point -> point.secondStatistic() != null))) {
            notes.add("The second detector is not used, since this test has all the weight.");
        }
        if (settings().driftToDetect() != null
                && checks.stream().noneMatch(check -> Chances.existFor(check.regions()))) {
            notes.add(NO_CHANCE);
        }
        return notes;
    }

    /** The same, with the summary if the detections alone would mislead. */
    List<String> notes() {
        List<String> notes = new ArrayList<>(unused());
        if (isTooShort()) {
            notes.add("Nothing was checked. " + shortfall());
        } else if (episodes() > detections.size()) {
            notes.add(summary());
        }
        return notes;
    }

    private long episodes() {
        return checks.stream().filter(Detector.Check::detects).count();
    }

    /** When a detection's drift ended, by this series or a later one. */
    public String endOf(Detection detection) {
        Instant stored = detection.episode().backWithinBoundsAt();
        Instant end = stored != null
                ? stored
                : Episode.around(checks, detection.number()).endedAt();
        return end == null
                ? "The unit is not back within bounds by the last check."
                : "The unit was back within bounds on " + Words.time(end, zone()) + ".";
    }

    public String summary() {
        if (isTooShort()) {
            return shortfall();
        }
        long counted = counted();
        long found = episodes();
        return Words.figure(
                        (double) checks.stream().filter(Detector.Check::isOver).count()) + " of "
                + Words.count(counted, "check")
                + (counted < checks.size() ? " after settling" : "") + " went over the threshold, giving "
                + Words.count(found, "episode") + " of drift"
                + (found > detections.size() ? ". The first " + detections.size() + " are proposed." : ".");
    }

    public List<LabelledValue> facts() {
        ScalarFilter.Settings filter = settings().filter();
        Double falseAlarm = settings().falseAlarmProbability();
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
                        ? figure(settings().threshold())
                        : "From a false-alarm probability of " + figure(falseAlarm)
                                + " at each check, not over the whole series",
                "Settling period",
                settings().settlingHours() == null ? null : figure(settings().settlingHours()) + " h",
                "A detection needs",
                Words.count(requireNonNullElse(settings().inARow(), 1L), "check") + " in a row over the threshold",
                "Blend",
                settings().secondThreshold() == null
                        ? null
                        : "Weight " + figure(settings().weight())
                                + " on this test, and the rest on a second detector with the threshold "
                                + figure(settings().secondThreshold()),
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
        String alone = settings().secondThreshold() == null ? "" : ", for this test alone";
        return LabelledValue.listOf(
                "Time",
                Words.time(check.at(), zone()) + (check.settling() ? ", while settling" : ""),
                "Difference, w",
                figures(check.regions().difference()),
                "Filter's covariance, P1",
                matrix(check.regions().filterCovariance()),
                "Expected covariance, P2",
                matrix(check.regions().expectedCovariance()),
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

    private static String figures(List<Double> values) {
        return values.stream().map(Words::figure).collect(joining("; "));
    }

    private static String matrix(List<List<Double>> rows) {
        return rows.stream().map(DriftView::figures).collect(joining("\n"));
    }
}
