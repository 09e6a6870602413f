package org.acceptline.core.logbook;

import static org.acceptline.core.logbook.Entries.A;
import static org.acceptline.core.logbook.Entries.B;
import static org.acceptline.core.logbook.Entries.at;
import static org.acceptline.core.logbook.Entries.forAll;
import static org.acceptline.core.logbook.Entries.leaves;
import static org.acceptline.core.logbook.Entries.millis;
import static org.acceptline.core.logbook.Entries.run;
import static org.acceptline.core.logbook.Entries.swap;
import static org.acceptline.core.logbook.Entries.unit;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.acceptline.core.decision.Interval;
import org.acceptline.core.hours.Spans;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A unit's periods off test, and which facts for all units mean it. */
class TestUnitTest {
    @Test
    void movesAndSwapsGiveItsPeriodsOffTestAndWhenItFirstCameIn() {
        List<Entry> moves = List.of(
                new Move(A, false, at(1), at(2), null),
                swap(B, A, 8, null, false),
                swap(B, A, 6, null, false),
                swap(B, A, 7, null, false),
                swap(A, B, 4, null, false),
                swap(A, B, 3, null, null),
                leaves(A, 9),
                run(A, 0, 1));
        TestUnit after = unit("A").after(A, moves);
        assertThat(after)
                .isEqualTo(new TestUnit(
                        "A",
                        at(9),
                        List.of(new TestUnit.OffPeriod(at(1), at(2)), new TestUnit.OffPeriod(at(4), at(6))),
                        null,
                        at(6)));
        assertThat(after.offTest().list())
                .containsExactly(
                        new Interval(millis(1), millis(2)),
                        new Interval(millis(4), millis(6)),
                        new Interval(millis(9), Spans.NEVER));
        assertThat(after.after(A, List.of())).isEqualTo(unit("A"));
    }

    /** The fact is entry 10, and is dated at 5 h. */
    @ParameterizedTest
    @CsvSource({
        "9, , , true",
        "11, , , false",
        "11, true, 5, true",
        "11, true, 6, false",
        "9, true, 6, false",
        "9, , 6, true",
        "11, , 6, false"
    })
    void aFactForAllMeansTheUnitsOfThenAndTheSparesSwappedInByItsInstant(
            long id, Boolean spare, Integer joined, boolean meant) {
        TestUnit unit = new TestUnit("S", null, null, spare, joined == null ? null : at(joined));
        assertThat(unit.isMeantBy(id, 10, forAll(Press.Action.START, 5, null))).isEqualTo(meant);
    }
}
