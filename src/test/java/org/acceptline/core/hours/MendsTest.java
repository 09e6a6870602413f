package org.acceptline.core.hours;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Rule 6 of docs/reference/hours.md. */
class MendsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            start 0, was-off 4-6, stop 10          | timed 0-4 6-10
            was-off 0.25-0.5, beat 0, stopped 1    | beaten 0-0.25 0.5-1
            run 0-10 4, was-off 4-6                | run 0-4=2 6-10=2
            run 0-10, was-off 4-6                  | run 0-4=4 6-10=4
            reads 0 100, reads 10 110, was-off 4-6 | metered 0-4=4 6-10=4
            """)
    void nothingCountsWhileItWasOff(String story, String hours) {
        assertThat(Told.inHours(story).hours()).isEqualTo(hours);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ran 2-5                               | timed 2-5
            start 0, dies 2-8, ran 4-6, stop 10   | timed 0-2 4-6 8-10
            off 4, back 6, ran 0-10               | timed 0-4 6-10
            run 0-10, outage 4-6, ran 4-6         | nothing
            dies 4-6, all-ran 0-10                | timed 0-4 6-10
            dies 4, all-ran 0-10                  | timed 0-4
            dies 4, start 6, stop 7, all-ran 0-10 | timed 0-4 6-10
            outage 4-6, all-ran 0-10              | timed 0-10
            """)
    void whatRanCountsThroughARepairButNotOffTest(String story, String hours) {
        assertThat(Told.inHours(story).hours()).isEqualTo(hours);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ran 2-10, was-off 0-4                         | timed 4-10
            was-off 2-10, ran 0-4                         | timed 0-4
            ran 0-10, untimed 4-6                         | timed 0-4 6-10
            untimed 4-6, ran 0-10                         | timed 0-10
            ran 0-10, unmetered 4-6                       | timed 0-10
            reads 0 0, reads 10 8, unmetered 0-5, ran 0-5 | timed 0-5; metered 5-10=3
            """)
    void aLaterMendOverridesAnEarlierOne(String story, String hours) {
        assertThat(Told.inHours(story).hours()).isEqualTo(hours);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            start 0, stop 10, untimed 0-4                       | timed 4-10
            reads 0 100, reads 10 108, unmetered 0-5            | metered 5-10=4
            reads 0 100, reads 10 108, unmetered 0-5, run 0-5 2 | metered 5-10=4
            reads 0 100, reads 10 110, unmetered 0-5, run 4-6   | metered 6-10=4
            """)
    void voidingADerivedRunMovesItsHoursNowhereElse(String story, String hours) {
        assertThat(Told.inHours(story).hours()).isEqualTo(hours);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            counts 0 0, counts 1 40, untimed 0-0.5              | metered 0.5-1=20@0.5
            counts 0 0, counts 1 40, untimed 0-0.5, run 0-0.5 3 | metered 0.5-1=20@0.5
            beat 0, stopped 1, untimed 0-0.5                    | metered 0.5-1=0@0.5
            """)
    void inCyclesAMendOfBeatenHoursIsOneOfTheCounter(String story, String hours) {
        assertThat(Told.inCycles(story).hours()).isEqualTo(hours);
    }
}
