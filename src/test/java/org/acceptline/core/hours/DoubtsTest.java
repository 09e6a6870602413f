package org.acceptline.core.hours;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Rule 7 of docs/reference/hours.md, and its table of facts that disagree. */
class DoubtsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            off 2, fails 4                      | failed-off-test 4 #2
            off 2, fails 2, back 6, fails 6     | nothing
            off 2, start 4, back 6, stop 10     | started-off-test 4 #2
            off 2, start-all 4, back 6, stop 10 | nothing
            off 2, start 2, back 6, stop 10     | nothing
            """)
    void aFailureOrAStartOffTestIsKeptAndNamed(String story, String hours) {
        assertThat(Told.inHours(story).hours()).isEqualTo(hours);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            outage 0-1.5, beat 1, stopped 2 | beaten 1.5-2; ran-while-down 1-1.5=0.5
            off 0, beat 1, stopped 2        | ran-while-down 1-2=1
            """)
    void beatsInAPauseOrOffTestDoNotCount(String story, String hours) {
        assertThat(Told.inHours(story).hours()).isEqualTo(hours);
    }

    @Test
    void twoMinutesOfSuchBeatsAreNotRemarkedOn() {
        assertThat(doubtsOfBeatsOffTest(120_000)).isEmpty();
        assertThat(doubtsOfBeatsOffTest(120_001))
                .containsExactly(new Doubt(Doubt.Reason.RAN_WHILE_DOWN, 0, 120_001, 120_001, List.of()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            start 1, fails-in-burn-in 4, stop 10                       | timed 4-10; ran-in-burn-in 1-4=3
            beat 0, fails-in-burn-in 0.5, stopped 1                    | beaten 0.5-1; ran-in-burn-in 0-0.5=0.5
            reads 0 100, fails-in-burn-in 5, reads 10 108              | metered 5-10=4; ran-in-burn-in 0-10 #1 #3
            reads 0 100, fails-in-burn-in 5, reads 10 100              | nothing
            reads 0 100, burn-in 0-5, fails-in-burn-in 5, reads 10 108 | metered 5-10=3
            """)
    void hoursBeforeAFailureInBurnInDoNotCount(String story, String hours) {
        assertThat(Told.inHours(story).hours()).isEqualTo(hours);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            off 2, fails 4, was-off 4-5              | nothing
            off 2, fails 4, was-off 5-6              | failed-off-test 4 #2
            reads 0 100, reads 5 98, unmetered 4-6   | nothing
            reads 0 100, reads 10 112, was-off 10-11 | metered 0-10=10; meter-too-much 0-10=2 #1 #2
            """)
    void aMendSettlesTheDoubtsInItsSpanAlone(String story, String hours) {
        assertThat(Told.inHours(story).hours()).isEqualTo(hours);
    }

    private static List<Doubt> doubtsOfBeatsOffTest(long millis) {
        List<Fact> beats = List.of(new Fact.Beat(1, 0, true, Told.HOUR), new Fact.Beat(1, millis, false, Told.HOUR));
        return new UnitTimeline(beats, Spans.of(-1, Spans.NEVER), true).doubts();
    }
}
