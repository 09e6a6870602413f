package org.acceptline.core.hours;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import org.acceptline.core.decision.Interval;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a unit was doing at each instant, and which facts say so. */
class StretchesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            dies 2, stop 4                       | under-repair 2-
            dies 2, dies 3, start 4, stop 6      | under-repair 2-4; running 4-6; idle 6-
            outage 2, start 4, stop 6            | outage 2-4; running 4-6; idle 6-
            dies 2, stopped 3, beat 4, stopped 5 | under-repair 2-4; running 4-5; idle 5-
            outage 2, run 4-6                    | outage 2-4; running 4-6; idle 6-
            run 0-6, dies 2                      | running 0-6; idle 6-
            run 0-2, dies 2                      | running 0-2; under-repair 2-
            dies 2, reads 2 10, reads 6 12       | running 2-6; idle 6-
            dies 2, reads 3 10, reads 6 10       | under-repair 2-
            reads 0 10, dies 2, reads 6 12       | running 0-6; under-repair 6-
            dies 2, ran 4-6                      | under-repair 2-4; running 4-6; idle 6-
            dies 2, all-ran 4-6                  | under-repair 2-
            outage 2, all-ran 4-6                | outage 2-4; running 4-6; idle 6-
            dies 2, was-off 4-6                  | under-repair 2-
            outage 2, off 4, back 6              | outage 2-4; off-test 4-6; idle 6-
            dies 2, off 4, back 6                | under-repair 2-4; off-test 4-6; under-repair 6-
            outage 2, dies 4-6                   | outage 2-4; under-repair 4-6; outage 6-
            start 0, dies 2, start 2, stop 4     | running 0-4; idle 4-
            dies 2, start 2                      | under-repair 2-
            beat 2                               | running 2-
            """)
    void aRepairOrAnOutageWithNoEndLastsUntilTheUnitNextRuns(String story, String stretches) {
        assertThat(Told.inHours(story).timeline().stretches().stream()
                        .map(one -> one.state() + " " + Told.text(new Interval(one.start(), one.end())))
                        .collect(joining("; ")))
                .isEqualTo(stretches);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            start 0, dies 4, start 6, confirm 8 | running 0-4 #1 #2; under-repair 4-6 #2 #3; running 6- #3
            start 0, outage 4-6, stop 9         | running 0-4 #1 #2; outage 4-6 #1 #2; running 6-9 #1 #3; idle 9- #3
            run 0-2, run 4-6, looked-at 5       | running 0-2 #1; idle 2-4; running 4-6 #2; idle 6-
            reads 0 1, reads 4 3, dies 6        | running 0-4 #1 #2; idle 4-6 #2 #3; under-repair 6- #3
            reads 0 1, start 2, stop 4          | running 2-4 #1 #2 #3; idle 4- #3
            beat 0, beat 0.5, stopped 1         | running 0-1 #1; idle 1-
            fails-in-burn-in 1, run 2-4         | running 2-4 #2; idle 4-
            """)
    void aStretchNamesTheFactsInItAndTheOneThatEndsIt(String story, String stretches) {
        assertThat(Told.inHours(story).timeline().stretches().stream()
                        .map(one -> one.state() + " " + Told.text(new Interval(one.start(), one.end()))
                                + Told.ids(one.entryIds()))
                        .collect(joining("; ")))
                .isEqualTo(stretches);
    }

    @Test
    void aUnitThatHasDoneNothingHasNoStretch() {
        assertThat(Told.inHours("stop 1").timeline().stretches()).isEmpty();
    }

    @Test
    void eachStateHasItsWordsForThePages() {
        assertThat(Stretch.State.values())
                .extracting(Stretch.State::words)
                .containsExactly("Off test", "Running", "Under repair", "In an outage", "Idle");
    }
}
