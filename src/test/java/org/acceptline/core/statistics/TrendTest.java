package org.acceptline.core.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.acceptline.core.decision.Boundaries;
import org.acceptline.core.decision.Decision;
import org.acceptline.core.decision.Outcome;
import org.acceptline.core.decision.Rules;
import org.acceptline.core.life.LifeLog;
import org.acceptline.core.measure.Measure;
import org.acceptline.core.plans.NamedPlans;
import org.acceptline.core.text.Hours;
import org.acceptline.core.text.LabelledValue;
import org.acceptline.support.UnitLives;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class TrendTest {
    private static final int REJECTIONS = 4000;

    enum Arrangement {
        ONE_UNIT,
        SIDE_BY_SIDE,
        ONE_AFTER_ANOTHER,
        REPLACED_AT_FAILURE
    }

    /** The R package mcotear gives the same. */
    @Test
    void theFailureThatEndsTheLogIsLeftOut() {
        Trend trend =
                new UnitLives().unit(0, 100, 40, 50, 60, 70, 75, 80, 90, 100).trend();
        assertThat(trend.laplace()).isCloseTo(1.5057, within(5e-5));
        assertThat(trend.pValue()).isCloseTo(0.132, within(5e-4));
        assertThat(trend.degreesOfFreedom()).isEqualTo(14);
        assertThat(trend.handbookStatistic()).isCloseTo(-2 * Math.log(.4 * .5 * .6 * .7 * .75 * .8 * .9), within(1e-9));
        assertThat(trend.warning()).isNull();
        assertThat(trend.facts())
                .extracting(LabelledValue::label)
                .containsExactly("Laplace trend test", "MIL-HDBK-189 statistic", "Left out");
    }

    @Test
    void aLogThatEndsInTimeKeepsEveryFailure() {
        Trend trend = UnitLives.nistGrowth().trend();
        assertThat(trend.laplace()).isCloseTo(-1.327, within(5e-4));
        assertThat(trend.handbookStatistic()).isCloseTo(37.23, within(5e-3));
        assertThat(trend.degreesOfFreedom()).isEqualTo(20);
    }

    @ParameterizedTest
    @CsvSource({"0,it is rising.", "1000,it is rising with each unit's age."})
    void wearOutShowsHoweverTheUnitsRan(int apart, String warning) {
        UnitLives units = new UnitLives();
        IntStream.range(0, 3).forEach(unit -> units.unit(unit * apart, 1000, 800, 880, 940, 990));
        assertThat(units.trend().laplaceByUnitAge()).isCloseTo(4.83, within(5e-3));
        assertThat(units.trend().warning()).contains(warning);
    }

    @Test
    void growthOverUnitsThatEachWearOutNamesBoth() {
        Trend trend = new UnitLives()
                .unit(0, 100, 80, 85, 90, 95, 97)
                .unit(100, 100, 88, 94)
                .unit(200, 2000)
                .trend();
        assertThat(trend.warning()).contains("rising with each unit's age, and falling over the test");
    }

    /** Σ(t − T/2) / (T √(n/12)) is 2.078, so p is 0.038: enough alone, but not as one of two different tests. */
    @Test
    void oneTestOfTwoMustPassHalfTheLevel() {
        assertThat(new UnitLives().unit(0, 100, 65, 75, 85, 95).trend().warning())
                .contains("rising");
        Trend two = new UnitLives().unit(0, 60).unit(60, 40, 5, 15, 25, 35).trend();
        assertThat(two.pValue()).isCloseTo(0.0377, within(1e-4));
        assertThat(two.warning()).isNull();
        assertThat(two.facts().toString()).contains("0.025 in one");
    }

    @Test
    void unitsThatAreTakenOffSoonAfterFailingAreNotWearingOut() {
        UnitLives units = new UnitLives();
        double start = 0;
        for (double life : new double[] {120, 30, 260, 75, 15, 140, 55, 90}) {
            units.unit(start, life + 0.1, life);
            start += life + 0.1;
        }
        assertThat(units.trend().warning()).isNull();
    }

    @Test
    void failedTrialsStandAtTheirMiddles() {
        // Trials 2, 4, 7 and 9 of ten mirror each other, and the eleventh ends the log.
        FailureTimes times = new FailureTimes(5, 33, 8.6, 11, List.of(new FailureTimes.Ages(5, 33, 11, 11)));
        Trend trend = Trend.of(times, 11, Measure.TRIALS, false);
        assertThat(new double[] {trend.laplace(), trend.laplaceByUnitAge()}).containsOnly(0);
        assertThat(trend.handbookStatistic()).isNull();
    }

    @Test
    void thereIsNoTrendWithoutAFailureBeforeTheEnd() {
        assertThat(new UnitLives().unit(0, 100).trend()).isNull();
        assertThat(new UnitLives().unit(0, 100, 100).trend()).isNull();
        assertThat(new UnitLives().unit(0, 100, 0, 50).trend().handbookStatistic())
                .isNull();
    }

    static Stream<Arguments> constantRates() {
        return Stream.of("gimrada", "I-D", "III-D")
                .flatMap(plan -> Arrays.stream(Arrangement.values())
                        .flatMap(units -> Stream.of(Arguments.of(plan, units, 0), Arguments.of(plan, units, 8))));
    }

    /** The true MTBF is the plan's lower value, and the log ends at the rejection or some hours after. */
    @ParameterizedTest
    @MethodSource("constantRates")
    void atAConstantRateUnderFourPercentOfRejectionsWarnOfARise(String plan, Arrangement units, int hoursAfter) {
        Rules rules = Rules.tableOnly(NamedPlans.named(plan).orElseThrow(), 100 * Hours.MILLIS);
        Boundaries boundaries = rules.boundaries();
        SplittableRandom random = new SplittableRandom(1965);
        int warned = 0;
        for (int rejections = 0; rejections < REJECTIONS; ) {
            long[] places = new long[boundaries.lastCount()];
            Arrays.setAll(places, i -> (long) (random.nextExponential() * rules.lowerMtbf() * Hours.MILLIS));
            Arrays.parallelPrefix(places, Long::sum);
            Decision decision = boundaries.decide(places, boundaries.longestMillis());
            if (decision.outcome() == Outcome.REJECT) {
                rejections++;
                long total = decision.millis() + hoursAfter * Hours.MILLIS;
                LifeLog log = arranged(units, Arrays.copyOf(places, decision.failures()), total, random);
                Trend trend = Trend.of(log.times(), Hours.toDouble(total), Measure.HOURS, true);
                warned += trend != null && String.valueOf(trend.warning()).contains("rising") ? 1 : 0;
            }
        }
        assertThat((double) warned / REJECTIONS).isLessThan(0.04);
    }

    private static LifeLog arranged(Arrangement units, long[] places, long total, SplittableRandom random) {
        Map<Long, Long> exposures = new HashMap<>();
        List<LifeLog.Point> failures = new ArrayList<>();
        if (units == Arrangement.ONE_UNIT || units == Arrangement.SIDE_BY_SIDE) {
            int count = units == Arrangement.ONE_UNIT ? 1 : 4;
            LongStream.range(0, count).forEach(unit -> exposures.put(unit, total / count));
            Arrays.stream(places)
                    .forEach(place -> failures.add(new LifeLog.Point(random.nextInt(count), place, place / count)));
        } else {
            long[] ends = units == Arrangement.REPLACED_AT_FAILURE
                    ? places
                    : LongStream.rangeClosed(1, 20)
                            .map(unit -> unit * 150 * Hours.MILLIS)
                            .toArray();
            long start = 0;
            for (long end : ends) {
                long from = start;
                exposures.put(from, Math.max(0, Math.min(end, total) - from));
                Arrays.stream(places)
                        .filter(place -> place > from && place <= end)
                        .forEach(place -> failures.add(new LifeLog.Point(from, place, place - from)));
                start = end;
            }
        }
        return new LifeLog(Measure.HOURS, exposures, failures, List.of());
    }
}
