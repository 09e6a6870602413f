package org.acceptline.core.hours;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Rule 4 of docs/reference/hours.md, for runs that were typed or imported. */
class TypedRunsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            start 0, run 2-6 1, stop 10   | timed 0-2 6-10
            run 0-10 4, outage 4-6        | run 0-4=2 6-10=2
            run 0-10 8, dies 4-6          | run 0-4=4 6-10=4
            run 0-10 3, off 6             | run 0-6=3
            run 0-4, outage 4-6, run 6-10 | nothing
            run 0-10, outage 4            | nothing
            burn-in 0-10, outage 4-6      | nothing
            """)
    void aTypedRunOutranksATimerAndIsSpreadAroundWhatItCannotCover(String story, String hours) {
        assertThat(Told.inHours(story).hours()).isEqualTo(hours);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            run 0-10, outage 4-6              | run 0-4=4 6-10=4; ran-while-down 0-10=2 #1
            off 0, run 2-5                    | run void; ran-while-down 2-5=3 #2
            run 0-10, was-off 0-2, outage 4-6 | run 2-4=2 6-10=4; ran-while-down 0-10=2 #1
            """)
    void hoursThatDoNotFitAreInDoubt(String story, String hours) {
        assertThat(Told.inHours(story).hours()).isEqualTo(hours);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            run 0-10 80000, outage 4-6   | run 0-4=40000@4 6-10=40000@4
            run 0-10 80000, was-off 1-10 | run 0-1=80000@1
            run 0-10 80, was-off 0-10    | run void
            off 0, run 2-5 80            | run void; ran-while-down 2-5=80 #2
            """)
    void cyclesFitIntoAnyTimeAtAll(String story, String hours) {
        assertThat(Told.inCycles(story).hours()).isEqualTo(hours);
    }

    @Test
    void sharingLosesNothingToRoundingAndLeavesNoEmptyPart() {
        List<Fact> facts = List.of(
                new Fact.Typed(1, 0, 50, 2, 2, false),
                new Fact.Halt(2, 10, 20, false),
                new Fact.Halt(3, 30, 40, false));
        assertThat(new UnitTimeline(facts, Spans.NONE, true).countedOf(1))
                .containsExactly(new Piece(20, 30, 1, 1), new Piece(40, 50, 1, 1));
    }
}
