package org.acceptline.core.hours;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Rules 1, 2 and 5 of docs/reference/hours.md. */
class TimersTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            start 0, stop 10                   | timed 0-10
            start 0, start 5, stop 10, stop 12 | timed 0-10
            stop 5                             | nothing
            start 0, fails 4, stop 10          | timed 0-10
            start 0, dies 4, start 6, dies 10  | timed 0-4 6-10
            start 0, outage 4, stop 10         | timed 0-4
            start 0, off 4, back 6, stop 10    | timed 0-4
            off 0, back 6, start 6, stop 10    | timed 6-10
            """)
    void aStartRunsTheUnitUntilItsNextStop(String story, String hours) {
        assertThat(Told.inHours(story).hours()).isEqualTo(hours);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            start 0, stop 5, start 5, stop 10           | timed 0-10
            start 5, stop 5, stop 10                    | nothing
            start 0, dies 5, start 5, stop 10           | timed 0-10
            start 0, discard 5, start 5, stop 10        | timed 0-10
            start 0, stop 5, start 5                    | live 0-
            start 0, dies 2-8, start 5, stop 5, stop 10 | timed 0-2 8-10
            """)
    void aStartAndAStopAtOneInstantLeaveTheUnitAsItWas(String story, String hours) {
        assertThat(Told.inHours(story).hours()).isEqualTo(hours);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            start 0, outage 4-6, stop 10                     | timed 0-4 6-10
            outage 4-6, stop 10                              | nothing
            start 0, dies 4-8, stop 6, stop 10               | timed 0-4
            start 0, dies 4-8, start 6, stop 10              | timed 0-4 6-10
            start 0, outage 4-8, start 6, stop 10            | timed 0-4 6-10
            start 4, outage 4-6, stop 10                     | timed 6-10
            start 0, dies 2-6, dies 3-4, outage 5-7, stop 10 | timed 0-2 7-10
            """)
    void afterAPauseTheUnitRunsOnlyIfItWouldHaveWithoutIt(String story, String hours) {
        assertThat(Told.inHours(story).hours()).isEqualTo(hours);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            start 0, dies 4, start-all 6, stop 10     | timed 0-4
            start 0, dies 4, start-all 4, stop 10     | timed 0-4
            start 0, outage 4, start-all 4, stop 10   | timed 0-10
            start 0, outage 4, start-all 6, stop 10   | timed 0-4 6-10
            start 0, outage 4-8, start-all 6, stop 10 | timed 0-4 6-10
            dies 4-8, start-all 6, stop 10            | timed 8-10
            dies 4-8, start-all 4, stop 10            | timed 8-10
            dies 4-8, start-all 6, start 6, stop 10   | timed 6-10
            dies 2, run 3-4, start-all 6, stop 10     | timed 6-10
            """)
    void startAllPassesOverTheUnitsUnderRepair(String story, String hours) {
        assertThat(Told.inHours(story).hours()).isEqualTo(hours);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            start 1                              | live 1-
            start 0, confirm 4                   | timed 0-4; live 4-
            start 0, confirm 2, fails 4, start 6 | timed 0-4; live 4-
            start 0, outage 4-6                  | timed 0-4; live 6-
            start 0, dies 4-6                    | timed 0-4; live 6-
            start 0, run 4-6                     | timed 0-4; live 6-
            start 0, noted 4-6                   | live 0-
            start 0, confirm 4, discard 9        | timed 0-4
            start 0, discard 9                   | nothing
            """)
    void aStretchWithNoEndIsLoggedOnlyAsFarAsSomethingElseIsTold(String story, String hours) {
        assertThat(Told.inHours(story).hours()).isEqualTo(hours);
    }

    @Test
    void aTimerWasCountingUntilItsStopButNotUntilItsStartOrTheEndOfAPause() {
        UnitTimeline timeline =
                Told.inHours("start 1, outage 4-6, stop 8, start 10").timeline();
        assertThat(LongStream.rangeClosed(0, 11).filter(hour -> timeline.wasTimedUntil(hour * Told.HOUR)))
                .containsExactly(2L, 3L, 4L, 7L, 8L, 11L);
    }
}
