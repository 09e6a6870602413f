package org.acceptline.core.logbook;

import static org.acceptline.core.logbook.Entries.counting;
import static org.acceptline.core.logbook.Entries.inHours;
import static org.acceptline.core.logbook.Entries.inTrials;
import static org.acceptline.core.logbook.Entries.line;
import static org.acceptline.core.logbook.Entries.number;
import static org.acceptline.core.logbook.Entries.unit;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import org.acceptline.core.decision.Plan;
import org.junit.jupiter.api.Test;

/** What a record says of its plan's table, by docs/reference/contracts.md. */
class TableStandingTest {
    private static final TestSettings HANDBOOK = withPlan("III-D", "From MIL-HDBK-781A.", 100);

    @Test
    void aHandbooksTableIsSaidToBeUncheckedAndAnyOtherGivesItsSource() {
        assertThat(TableStanding.text(HANDBOOK, List.of()))
                .isEqualTo("A plan of MIL-HDBK-781A. The table was not checked against the printed handbook.");
        assertThat(TableStanding.text(withPlan("III-D", "Our own.", 100), List.of()))
                .isEqualTo("Our own.");
        assertThat(TableStanding.text(withPlan("own", "After 781A.", 100), List.of()))
                .isEqualTo("After 781A.");
    }

    @Test
    void theLatestCheckThatStillHoldsIsNamed() {
        List<Line> lines = List.of(
                line(5, 1, check(HANDBOOK, "Bo", number(100))),
                line(4, 1, check(HANDBOOK, "Ann", null)),
                line(6, 1, check(HANDBOOK, "Cy", number(200))),
                line(7, 1, check(inHours(), "Di", null)),
                line(8, 1, unit("A")));
        assertThat(TableStanding.text(HANDBOOK, lines))
                .isEqualTo("A plan of MIL-HDBK-781A. On 1 Jan 2024, Bo confirmed the table against: Annex B");
        assertThat(TableStanding.text(withPlan("III-D", "From MIL-HDBK-781A.", 300), lines))
                .contains("Ann confirmed");
        assertThat(check(inTrials(null), "Ann", number(1)).holdsFor(inTrials(null)))
                .isFalse();
    }

    private static Entry.TableCheck check(TestSettings of, String by, BigDecimal required) {
        return new Entry.TableCheck(Entry.TableCheck.digest(of.plan()), by, "Annex B", required);
    }

    private static TestSettings withPlan(String name, String source, int required) {
        Plan plan = Plan.rejectingLast(
                name, Plan.multiples("1"), Plan.multiples("1"), number(2), Plan.Anchor.LOWER, source);
        return counting(number(required), plan, null, null);
    }
}
