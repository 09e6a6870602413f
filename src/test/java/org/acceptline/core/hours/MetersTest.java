package org.acceptline.core.hours;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Rule 4 of docs/reference/hours.md, for hour meters and counters. */
class MetersTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            reads 0 100, reads 10 108, reads 20 109               | metered 0-10=8 10-20=1
            reads 0 100, reads 10 100                             | nothing
            reads 0 100, new-meter 5 0, reads 5 103, reads 10 4   | metered 0-5=3 5-10=4
            reads 0 100, reads 5 103.5, reads 5 103, reads 10 104 | metered 0-5=3 5-10=0.5
            reads 0 100, new-meter 5 200, reads 10 204            | metered 5-10=4
            """)
    void aGainIsTheTotalBetweenNeighbouringReadings(String story, String hours) {
        assertThat(Told.inHours(story).hours()).isEqualTo(hours);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            reads 0 100, run 2-4, reads 10 106           | metered 0-2=1 4-10=3
            run 0-4 2, reads 2 100, reads 10 104         | metered 4-10=3
            reads 1 100, start 1, stop 4, reads 10 106   | timed 1-4; metered 4-10=3
            reads 0 100, beat 0, stopped 1, reads 10 104 | beaten 0-1; metered 1-10=3
            reads 0 100, start 6, reads 10 107           | metered 0-6=3; live 6-
            reads 0 100, burn-in 0-4, reads 10 107       | metered 4-10=3
            reads 0 100, outage 4-6, reads 10 104        | metered 0-4=2 6-10=2
            reads 0 100, off 5, reads 10 104             | metered 0-5=4
            """)
    void hoursThatAreToldAnotherWayCountFirst(String story, String hours) {
        assertThat(Told.inHours(story).hours()).isEqualTo(hours);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            reads 0 100, reads 10 111             | metered 0-10=10; meter-too-much 0-10=1 #1 #2
            reads 0 100, reads 10 110.75          | metered 0-10=10
            reads 0 100, run 0-5, reads 10 104    | meter-too-little 0-10=1 #1 #3
            reads 0 100, run 0-5, reads 10 104.25 | nothing
            reads 0 100, reads 5 98, reads 10 104 | metered 0-10=4; meter-backwards 5=2 #2
            """)
    void aMeterThatIsOutByAnHourOrMoreIsInDoubt(String story, String hours) {
        assertThat(Told.inHours(story).hours()).isEqualTo(hours);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            reads 0 100, reads 1 90100                   | metered 0-1=90000
            reads 0 100, run 0-4 30, reads 10 150        | metered 4-10=20
            reads 0 100, beat 2, stopped 3, reads 10 150 | metered 2-3=50@1
            beat 0, stopped 1, reads 2 100, reads 4 150  | metered 0-1=0@1 2-4=50
            beat 0, run 0.5-2 10, stopped 1              | metered 0-0.5=0@0.5
            ran 0-10                                     | nothing
            reads 0 100, run 0-10 30, reads 10 131       | meter-too-much 0-10=1 #1 #3
            reads 0 100, run 0-10 30, reads 10 130.5     | nothing
            reads 0 100, run 0-4 30, reads 10 120        | meter-too-little 0-10=10 #1 #3
            """)
    void aCounterGivesCyclesAndBeatsGiveTheirHours(String story, String hours) {
        assertThat(Told.inCycles(story).hours()).isEqualTo(hours);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            counts 0 0, passes 1 10, passes 2 30, counts 3 35     | metered 0-3=35@3
            counts 0 0, counts 1 10, passes 2 30, counts 3 35     | metered 0-1=10@1 1-3=25@2
            counts 0 0, passes 1 10, counts 2 30, unmetered 0.5-1 | metered 0-0.5=5@0.5 1-2=20@1
            counts 0 0, passes 1 10, counts 2 30, unmetered 1-1.5 | metered 0-1=10@1 1.5-2=10@0.5
            counts 0 0, passes 1 10, counts 2 30, unmetered 0-1   | metered 1-2=20@1
            counts 0 20, passes 1 10, counts 2 30                 | metered 0-2=10@2
            counts 0 0, passes 1 10, run 0-1 5                    | nothing
            """)
    void aSteadyRigsGainsMakeOneRunAndNoRemarks(String story, String hours) {
        assertThat(Told.inCycles(story).hours()).isEqualTo(hours);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            reads 0 0, all-read 4 40, all-read 8 50           | metered 0-4=40 4-8=10
            reads 0 0, dies 2, all-read 4 40, reads 8 50      | metered 4-8=10
            reads 0 0, dies 2-4, all-read 4 40, all-read 8 50 | metered 4-8=10
            reads 0 0, dies 4, all-read 4 40                  | metered 0-4=40
            reads 0 0, outage 2, all-read 4 40                | metered 0-4=40
            """)
    void oneReadingForSeveralUnitsOnlySetsTheStartOfOneUnderRepair(String story, String hours) {
        assertThat(Told.inCycles(story).hours()).isEqualTo(hours);
    }
}
