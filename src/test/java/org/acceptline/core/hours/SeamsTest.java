package org.acceptline.core.hours;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.OptionalLong;
import org.acceptline.core.decision.Interval;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What lets a write work out only a part of a timeline. */
class SeamsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            start 0, confirm 2, dies 4-6, stop 10 | 0 #1; 4 #1 #3; 6 #1; 10
            outage 1, dies 2, dies 3, start 4     | 1 #1; 2 #1 #2; 3 #1 #3; 4 #4
            beat 0, beat 1, stopped 2             | 0 #-1; 1 #-2; 2
            reads 0 5, reads 1 4, reads 2 6       | 0 #1; 2 #3
            run 0-4, was-off 2-6                  | 2 #2; 6
            """)
    void theFactsInForceAreNotedWheneverTheyChange(String story, String steps) {
        assertThat(Told.inHours(story).timeline().inForce().entrySet().stream()
                        .map(step -> Told.hour(step.getKey()) + Told.ids(step.getValue()))
                        .collect(joining("; ")))
                .isEqualTo(steps);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            run 0-4, looked-at 2, looked-at 6                           | 0 | 0 4 6
            start 0, looked-at 2, confirm 4, looked-at 5, stop 6        | 0 | 0 4 6
            beat 0, looked-at 0.5, stopped 1                            | 0 | 0 1
            looked-at 0, reads 1 5, looked-at 2, reads 3 6, looked-at 4 | 3 | 0 1 3 4
            looked-at 0, reads 1 5, looked-at 2, reads 3 6, looked-at 4 | 9 | 0 1 3
            counts 0 0, passes 1 1, counts 2 2                          | 9 | 0 2
            passes 1 1, passes 2 2                                      | 2 | 2
            looked-at 0, reads 1 5, reads 3 9, looked-at 4              | 3 | 0 4
            off 0, fails 2, back 4                                      | 0 | 0 4
            """)
    void aSeamIsAnInstantThatNothingStraddles(String story, long lastReading, String seams) {
        assertThat(Told.inHours(story).timeline().seams(lastReading * Told.HOUR).stream()
                        .map(Told::hour)
                        .collect(joining(" ")))
                .isEqualTo(seams);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            run 0-4, fails 5, confirm 6, looked-at 7 |
            stop 1, run 2-4, fails 5                 | 1
            outage 1-3                               | 3
            off 2                                    | 2
            dies 1, run 2-4                          | 2
            """)
    void theLastChangeLeavesOutTypedRunsAndThePlacesOfFailures(String story, Long hour) {
        assertThat(Told.inHours(story).timeline().lastChange(new Interval(0, Spans.NEVER)))
                .isEqualTo(hour == null ? OptionalLong.empty() : OptionalLong.of(hour * Told.HOUR));
    }

    @Test
    void aPeriodOffTestIsAChangeThoughNoFactOfItIsAtHand() {
        assertThat(new UnitTimeline(List.of(), Spans.of(2, 5), true).lastChange(new Interval(0, Spans.NEVER)))
                .hasValue(5);
    }

    @Test
    void theEndingHoldsWhatIsStillInForce() {
        assertThat(Told.inHours("start 1, counts 2 0").timeline().ending())
                .isEqualTo(new UnitTimeline.Ending(
                        new Fact.Start(1, Told.HOUR, true, false),
                        new Fact.Beat(2, 2 * Told.HOUR, true, Told.HOUR),
                        null,
                        null,
                        new Fact.Reading(2, 2 * Told.HOUR, 0, false, false, false)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            start 0, stop 1, reads 2 5 | true
            start 0                    | false
            beat 0                     | false
            dies 0                     | false
            outage 0                   | false
            """)
    void aUnitIsAtRestOnceNothingWaitsForAnEnd(String story, boolean atRest) {
        assertThat(Told.inHours(story).timeline().ending().isAtRest()).isEqualTo(atRest);
    }
}
