package org.acceptline.core.life;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.measure.Measure;
import org.acceptline.core.statistics.Trend;
import org.acceptline.core.text.LabelledValue;
import org.jspecify.annotations.Nullable;

/**
 * Growth over tests that share a measure, laid end to end in the order in which they began.
 *
 * @param trend in the exposure accumulated over them all
 */
public record GrowthOverTests(
        Measure measure,
        List<Stage> stages,
        List<LifeLog.Fix> fixes,
        @Nullable Trend trend,
        Fitted<Growth> growth,
        double confidence) {
    public record Test(long id, String name, LifeLog log) {}

    /** A test, with the exposure of those before it and its own, in millis. */
    public record Stage(long id, String name, long from, long millis, int failures) {}

    /** One for each measure. Tests that have run nothing are left out. */
    public static List<GrowthOverTests> of(List<Test> inOrder, double confidence) {
        return inOrder.stream()
                .filter(test -> test.log().totalMillis() > 0)
                .collect(groupingBy(test -> test.log().measure().name(), LinkedHashMap::new, toList()))
                .entrySet()
                .stream()
                .map(alike -> joined(Measure.named(alike.getKey()), alike.getValue(), confidence))
                .toList();
    }

    private static GrowthOverTests joined(Measure measure, List<Test> tests, double confidence) {
        List<Stage> stages = new ArrayList<>();
        List<LifeLog.Point> failures = new ArrayList<>();
        List<LifeLog.Fix> fixes = new ArrayList<>();
        long total = 0;
        for (Test test : tests) {
            LifeLog log = test.log();
            long from = total;
            stages.add(new Stage(
                    test.id(),
                    test.name(),
                    from,
                    log.totalMillis(),
                    log.failures().size()));
            // The design is what grows, so all the units stand as one.
            log.failures().forEach(one -> failures.add(new LifeLog.Point(0, from + one.place(), from + one.place())));
            log.fixes().forEach(fix -> fixes.add(new LifeLog.Fix(from + fix.place(), fix.label())));
            if (log.totalMillis() > Long.MAX_VALUE - total) {
                throw Refusal.conflict("programme", "This programme's tests hold too much exposure to be added up.");
            }
            total += log.totalMillis();
        }
        LifeLog all = new LifeLog(measure, Map.of(0L, total), failures, fixes);
        return new GrowthOverTests(
                measure,
                stages,
                fixes,
                Trend.of(all.times(), measure.toDouble(total), measure, false),
                LifeAnalysis.growthOf(all.places(), total, measure, confidence),
                confidence);
    }

    public String sentence() {
        int failures = stages.stream().mapToInt(Stage::failures).sum();
        Trend.Direction direction = trend == null ? null : trend.direction();
        if (direction == null) {
            return failures < Finding.FEWEST_FAILURES
                    ? "Too little data to tell growth: it takes five failures, and these tests have " + failures + "."
                    : "No clear sign of growth or decline: one constant rate may hold over these tests"
                            + Growth.reservation(growth.model());
        }
        return direction == Trend.Direction.FALLING
                ? "Improving: failures come more slowly as the programme goes on."
                : "Getting worse: failures come faster as the programme goes on.";
    }

    /** Whether there is more to show than the sentence. */
    public boolean hasDetail() {
        return (trend != null && trend.direction() != null)
                || stages.stream().mapToInt(Stage::failures).sum() >= Finding.FEWEST_FAILURES;
    }

    public List<LabelledValue> facts() {
        Growth model = growth.model();
        return model == null ? List.of() : LifeAnalysis.growthFacts(model, fixes, measure);
    }

    public String boundsText() {
        return LifeAnalysis.boundsText(confidence);
    }

    public String exposureText(Stage stage) {
        return measure.text(stage.millis());
    }

    /** Over the whole of its log. */
    public String mtbfText(Stage stage) {
        return stage.failures() == 0
                ? "—"
                : measure.real().roughText(measure.toDouble(stage.millis()) / stage.failures());
    }
}
