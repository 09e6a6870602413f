package org.acceptline.tracker.imports;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.acceptline.core.decision.CountedRun;
import org.acceptline.core.logbook.Failure;
import org.acceptline.core.logbook.Run;
import org.junit.jupiter.api.Test;

class UsageRowsTest {
    @Test
    void withNoDatesEveryFailureComesAtExactlyItsUsageOnAllUnits() {
        Random random = new Random(15);
        for (long most : new long[] {50, 1_000_000, 3_000_000_000L, 1_000_000_000_000L}) {
            for (int round = 0; round < 5; round++) {
                long[] ends = random.longs(4, most / 2, most + 1).toArray();
                long[] failures =
                        Arrays.stream(ends).map(end -> random.nextLong(1, end)).toArray();
                Sheet sheet = new Sheet(IntStream.range(0, 4)
                                .mapToObj(i -> "U" + i + "," + failures[i] + ",failure\nU" + i + "," + ends[i] + ",end")
                                .collect(joining("\n", "unit,cumulative cycles,event\n", "")))
                        .counting("cycles");
                List<CountedRun> runs =
                        sheet.entries(Run.class).stream().map(Run::run).toList();

                assertThat(runs).extracting(CountedRun::operating).containsOnly(0L);
                assertThat(sheet.entries(Failure.class))
                        .extracting(failure -> runs.stream()
                                .mapToLong(run -> run.shareAt(failure.at().toEpochMilli()))
                                .sum())
                        .containsExactlyElementsOf(Arrays.stream(failures)
                                .mapToObj(at -> 1000
                                        * Arrays.stream(ends)
                                                .map(end -> Math.min(end, at))
                                                .sum())
                                .toList());
            }
        }
    }

    @Test
    void aFailureAmongReadingsIsPlacedByItsCounter() {
        Sheet sheet = new Sheet(
                        "date,unit,counter,event", "2026-03-02,A,100,", "2026-03-02,A,350,failure", "2026-03-02,A,400,")
                .counting("cycles");
        Failure failure = sheet.entries(Failure.class).get(0);

        assertThat(failure.placedBy().counter()).isEqualByComparingTo("350");
        assertThat(sheet.entries(Run.class))
                .extracting(run -> run.run().shareAt(failure.at().toEpochMilli()))
                .containsExactly(250_000L, 0L);
    }

    @Test
    void aStressThatTheModelLacksIsNamedOnceByRowAndColumn() {
        assertThat(new Sheet("date,hours,humidity", "2026-03-02,8,", "2026-03-03,8,40", "2026-03-04,8,41")
                        .counting("hours arrhenius")
                        .problems())
                .containsExactly("3 humidity: This test's acceleration model takes no humidity.");
    }
}
