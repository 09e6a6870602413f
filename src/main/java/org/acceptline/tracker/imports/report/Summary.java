package org.acceptline.tracker.imports.report;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Failure;
import org.acceptline.core.logbook.Run;
import org.acceptline.core.measure.Measure;
import org.acceptline.core.text.Hours;
import org.acceptline.core.text.Words;
import org.acceptline.formats.chart.ActivityChart;
import org.jspecify.annotations.Nullable;

/** What a file holds, whether or not the log has it already. The total is of all its units. */
public record Summary(
        int runs, int outages, long stoodMillis, List<OfUnit> units, OfUnit total, List<ActivityChart.Lane> lanes) {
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
            int failures) {
        /** Such as "7.5 h, 1 failure". */
        public String results(Measure real) {
            BigDecimal amount = requireNonNullElse(usage, hours).setScale(2, RoundingMode.HALF_UP);
            return (passed != null
                            ? Words.count(passed, "passed trial")
                            : Words.amount(amount.stripTrailingZeros(), real.symbol()))
                    + ", " + Words.count(failures, "failure");
        }
    }

    private static final int MOST_LANES = 12;

    private static final class Sums {
        long millis;
        long amount;
        long exposure;
        long passes;
        int failures;

        void add(Item item) {
            if (item.entry() instanceof Run run) {
                millis += run.operatingMillis();
                // They stop at the test's limit, past which the file is refused.
                amount = Math.min(amount + run.amount(), Measure.MOST_MILLIS);
                exposure = Math.min(exposure + run.run().exposure(), Measure.MOST_MILLIS);
                passes += item.passes();
            } else {
                failures++;
            }
        }

        OfUnit of(String serial, Measure measure) {
            Long passed = measure.isTrials() ? Long.valueOf(passes) : null;
            BigDecimal equivalent = measure.isAccelerated() ? measure.of(exposure) : null;
            return new OfUnit(serial, Hours.of(millis), measure.usageOf(amount), passed, equivalent, failures);
        }
    }

    /** {@code serials} are the file's units in its own order, by their ids. */
    public static Summary of(List<Item> items, List<Entry.Outage> outages, Map<Long, String> serials, Measure measure) {
        Map<Long, Sums> sums = new HashMap<>();
        Map<Long, List<ActivityChart.Stretch>> drawn = new LinkedHashMap<>();
        serials.keySet().stream()
                .limit(measure.isTrials() ? 0 : MOST_LANES)
                .forEach(unit -> drawn.put(unit, new ArrayList<>()));
        Sums all = new Sums();
        long stood = 0;
        for (Entry.Outage outage : outages) {
            sums.computeIfAbsent(outage.unitIds().get(0), unit -> new Sums());
            stood += millisFrom(outage.at(), outage.until());
        }
        for (Item item : items) {
            Entry.OfUnit entry = item.entry();
            stood += entry instanceof Failure failure ? millisFrom(failure.at(), failure.until()) : 0;
            sums.computeIfAbsent(entry.unitId(), unit -> new Sums()).add(item);
            all.add(item);
            List<ActivityChart.Stretch> lane = drawn.get(entry.unitId());
            if (lane != null) {
                ActivityChart.Kind kind = item.isFailure() ? ActivityChart.Kind.FAILURE : ActivityChart.Kind.RUN;
                lane.add(new ActivityChart.Stretch(
                        kind, entry.at().toEpochMilli(), item.end().toEpochMilli()));
            }
        }
        List<OfUnit> units = new ArrayList<>();
        List<ActivityChart.Lane> lanes = new ArrayList<>();
        serials.forEach((id, serial) -> {
            Optional.ofNullable(sums.get(id)).ifPresent(own -> units.add(own.of(serial, measure)));
            if (!drawn.getOrDefault(id, List.of()).isEmpty()) {
                lanes.add(new ActivityChart.Lane(serial, requireNonNull(drawn.get(id))));
            }
        });
        return new Summary(items.size() - all.failures, outages.size(), stood, units, all.of("", measure), lanes);
    }

    private static long millisFrom(Instant at, @Nullable Instant until) {
        return until == null ? 0 : Duration.between(at, until).toMillis();
    }

    public int failures() {
        return total.failures();
    }

    /** Such as ", 2 outages, 7 h stood still"; empty if nothing stood still. */
    public String stops() {
        return (outages == 0 ? "" : ", " + Words.count(outages, "outage"))
                + (stoodMillis == 0 ? "" : ", " + Hours.text(stoodMillis) + " stood still");
    }
}
