package org.acceptline.core.life;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.acceptline.core.measure.Measure;
import org.acceptline.core.text.LabelledValue;
import org.acceptline.core.text.Words;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.jspecify.annotations.Nullable;

/** The mean cumulative function: the failures that a unit has had by each age, on average. It assumes no model. */
public record MeanCumulative(List<Step> steps, int units, double longest) {
    /**
     * The value from this age on.
     *
     * @param standardError Lawless and Nadeau's, which allows for units that differ
     * @param lower null, like {@code upper}, where the units do not differ at all, as when there is one
     * @param units those still observed at this age
     */
    public record Step(
            double age,
            double value,
            double standardError,
            @Nullable Double lower,
            @Nullable Double upper,
            int units) {}

    /**
     * The sum over units of the square of each one's deviation, which is its own failures' weight less a share that all
     * those observed have in common. Keeping the two apart makes a step cost nothing for the units that did not fail.
     */
    private static final class Variance {
        private final Map<Long, Double> own = new HashMap<>();
        private double common;
        private double sum;
        private double squares;
        private double ofEnded;

        void fail(long unitId, int observed) {
            double weight = 1.0 / observed;
            squares += weight * (2 * own.getOrDefault(unitId, 0.0) + weight);
            sum += weight;
            common += weight / observed;
            own.merge(unitId, weight, Double::sum);
        }

        void end(long unitId) {
            double its = own.getOrDefault(unitId, 0.0);
            ofEnded += (its - common) * (its - common);
            sum -= its;
            squares -= its * its;
        }

        double among(int observed) {
            double variance = ofEnded + squares - 2 * common * sum + observed * common * common;
            // Less than this is what rounding leaves of the subtraction.
            return variance < 1e-11 * squares ? 0 : variance;
        }
    }

    static Fitted<MeanCumulative> of(LifeLog log, double confidence) {
        if (log.failures().isEmpty() || log.totalMillis() == 0) {
            return Fitted.not("The mean cumulative function takes a failure, and a unit that has run.");
        }
        Map<Long, Long> observed = new HashMap<>(log.exposures());
        observed.values().removeIf(end -> end == 0);
        NavigableMap<Long, List<Long>> failedAt = new TreeMap<>();
        for (LifeLog.Point failure : log.failures()) {
            observed.merge(failure.unitId(), failure.age(), Math::max);
            failedAt.computeIfAbsent(failure.age(), age -> new ArrayList<>()).add(failure.unitId());
        }
        List<Map.Entry<Long, Long>> ends = observed.entrySet().stream()
                .sorted(Map.Entry.comparingByValue())
                .toList();
        double deviate = NormalDistribution.of(0, 1).inverseCumulativeProbability(confidence);
        Variance variance = new Variance();
        List<Step> steps = new ArrayList<>();
        double value = 0;
        int ended = 0;
        for (Map.Entry<Long, List<Long>> failed : failedAt.entrySet()) {
            while (ends.get(ended).getValue() < failed.getKey()) {
                variance.end(ends.get(ended++).getKey());
            }
            int units = ends.size() - ended;
            failed.getValue().forEach(unitId -> variance.fail(unitId, units));
            value += (double) failed.getValue().size() / units;
            double error = Math.sqrt(variance.among(units));
            // Normal in the logarithm, which keeps the band above zero.
            double factor = Math.exp(deviate * error / value);
            steps.add(new Step(
                    log.measure().toDouble(failed.getKey()),
                    value,
                    error,
                    error == 0 ? null : value / factor,
                    error == 0 ? null : value * factor,
                    units));
        }
        return Fitted.as(new MeanCumulative(
                steps,
                ends.size(),
                log.measure().toDouble(ends.get(ends.size() - 1).getValue())));
    }

    public List<LabelledValue> facts(Measure measure) {
        Step last = steps.get(steps.size() - 1);
        return LabelledValue.listOf(
                "Failures a unit by " + measure.roughText(last.age()),
                last.lower() == null
                        ? Bounded.figure(last.value())
                        : new Bounded(last.value(), last.lower(), last.upper()).text(Bounded::figure),
                "Observed to that age",
                last.units() == units
                        ? null
                        : String.format(Locale.ROOT, "%,d of %s", last.units(), Words.count(units, "unit")),
                "Assumes",
                last.units() == units
                        ? null
                        : "That units which left the test would have gone on like the rest, repaired after each failure");
    }
}
