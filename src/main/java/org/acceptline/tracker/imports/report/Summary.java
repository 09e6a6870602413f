package org.acceptline.tracker.imports.report;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Failure;
import org.acceptline.core.logbook.Run;
import org.acceptline.core.measure.Measure;
import org.acceptline.core.text.Hours;
import org.acceptline.core.text.Words;
import org.acceptline.formats.chart.ActivityChart;
import org.acceptline.tracker.ledger.totals.Unit;
import org.jspecify.annotations.Nullable;

/** What a file holds, whether or not the log has it already. */
public record Summary(
        int runs, int failures, int outages, long stoodMillis, List<OfUnit> units, List<ActivityChart.Lane> lanes) {
    /**
     * One unit's part.
     *
     * @param usage only in a test of usage
     * @param passed only in a test of trials
     * @param exposure with the factors of its runs; only in an accelerated test
     */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record OfUnit(
            String serial,
            BigDecimal hours,
            @Nullable BigDecimal usage,
            @Nullable Long passed,
            @Nullable BigDecimal exposure,
            int failures) {}

    private static final int MOST_LANES = 12;

    private static final class Sums {
        final List<ActivityChart.Stretch> stretches = new ArrayList<>();
        long millis;
        long amount;
        long exposure;
        long passes;
        int failures;
    }

    public static Summary of(List<Item> items, List<Entry.Outage> outages, Collection<Unit> units, Measure measure) {
        Map<Long, Sums> sums = new HashMap<>();
        Set<Long> drawn = units.stream()
                .map(Unit::id)
                .distinct()
                .limit(measure.isTrials() ? 0 : MOST_LANES)
                .collect(toSet());
        long stood = 0;
        for (Entry.Outage outage : outages) {
            sums.computeIfAbsent(outage.unitIds().get(0), unit -> new Sums());
            stood += millisFrom(outage.at(), outage.until());
        }
        for (Item item : items) {
            Entry.OfUnit entry = item.entry();
            stood += entry instanceof Failure failure ? millisFrom(failure.at(), failure.until()) : 0;
            Sums sum = sums.computeIfAbsent(entry.unitId(), unit -> new Sums());
            if (entry instanceof Run run) {
                sum.millis += run.operatingMillis();
                // They stop at the test's limit, past which the file is refused.
                sum.amount = Math.min(sum.amount + run.amount(), Measure.MOST_MILLIS);
                sum.exposure = Math.min(sum.exposure + run.run().exposure(), Measure.MOST_MILLIS);
                sum.passes += item.passes();
            }
            sum.failures += item.isFailure() ? 1 : 0;
            if (drawn.contains(entry.unitId())) {
                long from = entry.at().toEpochMilli();
                sum.stretches.add(
                        entry instanceof Run run
                                ? new ActivityChart.Stretch(
                                        ActivityChart.Kind.RUN, from, run.end().toEpochMilli())
                                : new ActivityChart.Stretch(ActivityChart.Kind.FAILURE, from, from));
            }
        }
        List<OfUnit> byUnit = new ArrayList<>();
        List<ActivityChart.Lane> lanes = new ArrayList<>();
        for (Unit unit : units) {
            Sums sum = sums.remove(unit.id());
            if (sum != null) {
                byUnit.add(new OfUnit(
                        unit.serial(),
                        Hours.of(sum.millis),
                        measure.usageOf(sum.amount),
                        measure.isTrials() ? Long.valueOf(sum.passes) : null,
                        measure.isAccelerated() ? measure.of(sum.exposure) : null,
                        sum.failures));
                if (!sum.stretches.isEmpty()) {
                    lanes.add(new ActivityChart.Lane(unit.serial(), sum.stretches));
                }
            }
        }
        int failures = byUnit.stream().mapToInt(OfUnit::failures).sum();
        return new Summary(items.size() - failures, failures, outages.size(), stood, byUnit, lanes);
    }

    private static long millisFrom(Instant at, @Nullable Instant until) {
        return until == null ? 0 : Duration.between(at, until).toMillis();
    }

    /** Such as ", 2 outages, 7 h stood still"; empty if nothing stood still. */
    public String stops() {
        return (outages == 0 ? "" : ", " + Words.count(outages, "outage"))
                + (stoodMillis == 0 ? "" : ", " + Hours.text(stoodMillis) + " stood still");
    }

    public long passes() {
        return units.stream()
                .mapToLong(unit -> requireNonNullElse(unit.passed(), 0L))
                .sum();
    }
}
