package org.acceptline.core.decision;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The independent method adds up each run's share by itself, in whole numbers. */
class AccumulatedTimeTest {
    @ParameterizedTest
    @ValueSource(ints = {3, 120})
    void theTimeAtAnInstantIsTheSumOfTheRunsShares(int units) {
        Random random = new Random(1965);
        List<CountedRun> runs = new ArrayList<>();
        for (long unit = 0; unit < units; unit++) {
            for (long start = 5L + random.nextInt(9); start < 50; start += random.nextInt(3)) {
                long length = 1L + random.nextInt(15);
                long operating = unit % 3 == 1 ? random.nextLong(length + 1) : length;
                runs.add(new CountedRun(
                        unit, start, start + length, operating, unit % 3 == 2 ? 2 * operating : operating));
                start += length;
            }
        }
        Collections.shuffle(runs, random);
        AccumulatedTime time = new AccumulatedTime(runs);
        for (long instant = 0; instant < 70; instant++) {
            long now = instant;
            long sum = sumAt(runs, now);
            List<CountedRun> own =
                    runs.stream().filter(run -> run.unitId() == 1).toList();
            assertThat(time.accumulatedAt(now)).isEqualTo(sum);
            assertThat(time.byUnitAt(now)).containsEntry(1L, sumAt(own, now));
            assertThat(time.covers(1, now))
                    .isEqualTo(own.stream().anyMatch(run -> run.start() <= now && now <= run.end()));
            if (sum > sumAt(runs, now - 1)) {
                assertThat(time.instantReaching(sum)).isEqualTo(now);
            }
        }
        assertThat(time.totalMillis()).isEqualTo(sumAt(runs, 70));
        assertThatIllegalArgumentException().isThrownBy(() -> time.instantReaching(time.totalMillis() + 1));
    }

    @Test
    void runsOfOneUnitMayTouchButNotOverlap() {
        CountedRun first = new CountedRun(1, 0, 10, 10);
        assertThat(first.overlaps(new CountedRun(1, 10, 20, 10))).isFalse();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new AccumulatedTime(List.of(first, new CountedRun(1, 9, 20, 10))));
    }

    @ParameterizedTest
    @CsvSource({"5, 5, 0, 0", "5, 9, -1, 0", "5, 9, 0, -1", "5, 9, 5, 5"})
    void aRunEndsAfterItsStartAndOperatesForNoLongerThanItLasts(long start, long end, long operating, long exposure) {
        assertThatIllegalArgumentException().isThrownBy(() -> new CountedRun(1, start, end, operating, exposure));
    }

    @Test
    void aShareIsExactWhereItsProductIsPastALong() {
        assertThat(new CountedRun(1, 0, 100, 0, 1_000_000_000_000_000_000L).shareAt(11))
                .isEqualTo(110_000_000_000_000_000L);
    }

    @Test
    void aRunInHoursOperatesForSomeTime() {
        assertThatIllegalArgumentException().isThrownBy(() -> new CountedRun(1, 5, 9, 0));
    }

    @Test
    void aRunIsContinuousOnlyIfItsExposureIsItsLength() {
        assertThat(new CountedRun(1, 5, 9, 4, 4).isContinuous()).isTrue();
        assertThat(new CountedRun(1, 5, 9, 4, 8).isContinuous()).isFalse();
        assertThat(new CountedRun(1, 5, 9, 3, 3).isContinuous()).isFalse();
    }

    @Test
    void rampsFollowANumberOfUnitsThatRisesAndFalls() {
        long[] changes = {2, 1, -3};
        Ramps ramps = new Ramps(new long[] {10, 12, 15}, index -> changes[index]);
        assertThat(LongStream.of(9, 10, 11, 12, 14, 99).map(ramps::accumulatedAt))
                .containsExactly(0L, 0L, 2L, 4L, 10L, 13L);
    }

    private static long sumAt(List<CountedRun> runs, long instant) {
        return runs.stream()
                .mapToLong(run -> run.exposure()
                        * Math.max(0, Math.min(instant, run.end()) - run.start())
                        / (run.end() - run.start()))
                .sum();
    }
}
