package org.acceptline.core.hours;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Rule 3 of docs/reference/hours.md, with a longest gap of one hour. */
class BeatsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            beat 0                                        | nothing
            beat 0, beat 1, stopped 1.5, beat 2, beat 2.5 | beaten 0-1.5 2-2.5
            beat 5, beat 6, beat 7.25, stopped 8          | beaten 5-6 7.25-8; gap 6-7.25
            stopped 0, beat 5, stopped 6                  | beaten 5-6
            beat 0, stop 0.5, beat 1                      | beaten 0-0.5
            beat 0, stop 2                                | gap 0-2
            beat 0, dies 0.5, stopped 1                   | beaten 0-0.5
            beat 0, outage 0.25-0.5, stopped 1            | beaten 0-0.25
            beat 0, off 0.5                               | beaten 0-0.5
            beat 0, fails 0.5, stopped 1                  | beaten 0-1
            """)
    void aRunningBeatCountsToTheNextBeatOrStopWithinTheLongestGap(String story, String hours) {
        assertThat(Told.inHours(story).hours()).isEqualTo(hours);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            beat 0, beat 1, stopped 1, beat 2 | beaten 0-1
            beat 0, stopped 1, beat 1, beat 2 | beaten 0-1
            beat 0, beat 1, stop 1, beat 2    | beaten 0-1
            """)
    void atOneInstantWhatSaysStoppedHolds(String story, String hours) {
        assertThat(Told.inHours(story).hours()).isEqualTo(hours);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            beat 0, start 0.5, beat 1, stop 3, beat 4, beat 5 | timed 0.5-3; beaten 0-0.5 4-5
            start 0, beat 4, stopped 5                        | live 0-
            beat 0, run 0.25-0.5, stopped 1                   | beaten 0-0.25 0.5-1
            """)
    void timeThatATimerAlsoCoversCountsOnceAndHasNoGaps(String story, String hours) {
        assertThat(Told.inHours(story).hours()).isEqualTo(hours);
    }

    @Test
    void aGapIsJudgedByTheSettingUnderWhichItsEndArrived() {
        Fact first = new Fact.Beat(1, 0, true, 10);
        assertThat(beaten(first, new Fact.Beat(2, 20, false, 20))).isEqualTo(20);
        assertThat(beaten(first, new Fact.Beat(2, 10, false, 9))).isZero();
        assertThat(beaten(first, new Fact.Stop(2, 10))).isEqualTo(10);
        assertThat(beaten(first, new Fact.Stop(2, 11))).isZero();
    }

    private static long beaten(Fact... facts) {
        return new UnitTimeline(List.of(facts), Spans.NONE, true).beaten().length();
    }
}
