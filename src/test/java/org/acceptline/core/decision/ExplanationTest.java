package org.acceptline.core.decision;

import static org.acceptline.core.logbook.Entries.FEW_TRIALS;
import static org.acceptline.core.logbook.Entries.UTC;
import static org.acceptline.core.logbook.Entries.at;
import static org.acceptline.core.logbook.Entries.atFactor;
import static org.acceptline.core.logbook.Entries.number;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.acceptline.core.logbook.Declarations;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each sentence of a verdict in plain words. The figures are Table 2's, for a required MTBF of 100 h. */
class ExplanationTest {
    private static final String SETTLED = "Later entries do not change this. ";

    @Test
    void aRejectionNamesTheCountAndTheLimitThatItMet() {
        assertThat(explain(Judged.TABLE, 90, 10, 20, 30, 40, 50, 60, 70, 80.009))
                .isEqualTo(new Explanation(
                        "Rejected by the table: the count reached 8 failures at 80 h, and that many at or before 332 h reject."
                                + " Decided on 4 Jan 2024, 08:00 UTC.",
                        SETTLED
                                + "It could change if one of those failures stopped counting, or if earlier hours were missing.",
                        null,
                        null));
    }

    @Test
    void aShortcutIsNamedBeforeAndAfterItEndsTheTest() {
        Rules refers = Judged.withCap(301, AtCap.REFER);
        Rules accepts = Judged.withCap(301, AtCap.ACCEPT);
        String byTheCap = " by the cap: the test reached 301 h with 2 failures and the table had not decided.";
        assertThat(explain(refers, 100, 1, 2).summary())
                .isEqualTo("Goes to a manager by the cap at 301 h if nothing else fails, 201 h from now.");
        assertThat(explain(refers, 310, 1, 2).summary()).startsWith("Referred to a manager" + byTheCap);
        assertThat(explain(accepts, 310, 1, 2).summary()).startsWith("Accepted" + byTheCap);
        assertThat(explain(Judged.withCriticalTime(50, 101), 60).summary())
                .startsWith("Accepted by critical time on reaching 50 h with 0 failures.");
    }

    @Test
    void anAcceptanceSaysHowManyMoreFailuresWouldUndoIt() {
        assertThat(explain(Judged.TABLE, 400, 1, 2).change())
                .isEqualTo(
                        SETTLED + "One more failure at or before 358 h would, and so could a correction to the hours.");
        // At the cap no count ends later, so it takes a rejection: a ninth failure rejects up to 401 h.
        assertThat(explain(Judged.withCap(401, AtCap.ACCEPT), 410, 1, 2, 3).change())
                .startsWith(SETTLED + "Six more failures at or before 401 h");
        assertThat(explain(Judged.TABLE, 1030, 1, 2, 3, 4, 5, 6, 7, 400, 500, 600, 700, 800)
                        .change())
                .startsWith(SETTLED + "Three more failures at or before 1,030 h");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            101 | 60 | allows 1 failure, and the final estimate of 101 h is greater than the required 100 h.
            101 | 50 | does not accept: 2 failures came where it allows 1. The table applies.
                | 60 | does not accept: there is no final reliability estimate. The table applies.
            """)
    void criticalTimeSaysWhereItStands(Integer estimate, int secondFailure, String text) {
        assertThat(explain(Judged.withCriticalTime(50, estimate), 70, 10, secondFailure)
                        .criticalTime())
                .isEqualTo("Critical time of 50 h " + text);
    }

    @Test
    void criticalTimeIsNotMentionedIfTheTestWasDecidedBeforeIt() {
        assertThat(explain(Judged.withCriticalTime(50, 101), 70, 1, 2, 3, 4, 5, 6, 7, 8)
                        .criticalTime())
                .isNull();
    }

    @Test
    void anAcceleratedTestAlsoGivesTheRealHoursToGo() {
        assertThat(explain(atFactor(4, null).rules(Declarations.NONE), 100).summary())
                .isEqualTo("Accepts at 300 equivalent h if nothing else fails, 200 equivalent h from now,"
                        + " or 50 h at the test's stress.");
    }

    @Test
    void failedTrialsTakeUpTrialsOnTheWayToARejection() {
        assertThat(explain(Judged.TRIALS, 1).change()).isEqualTo("One more failure by 2 trials would reject.");
        assertThat(explain(Judged.TRIALS, 2).change()).isEqualTo("Two more failures by 8 trials would reject.");
        Plan fixed = Plan.ofTrials(
                "fixed", Plan.multiples("8 8"), Arrays.asList(null, null, number(8)), FEW_TRIALS.failureChances(), "");
        assertThat(explain(Rules.ofTrials(fixed), 6).change()).isEqualTo("Two more failures by 8 trials would reject.");
        assertThat(explain(Rules.ofTrials(fixed), 7).change())
                .isEqualTo("Too few trials are left for failures to reject it.");
    }

    @Test
    void whileUnitsRunItSaysWhenTheTestWillEnd() {
        Verdict logged = Judged.after(Judged.TABLE, 10);
        Verdict now = Judged.after(Judged.TABLE, 20);
        assertThat(Explanation.ofLeading(logged.withLive(new Live(now, 0, 2, at(20), at(30))), UTC))
                .isEqualTo(new Explanation(
                        "Accepts on Tue 06:00 if nothing fails.",
                        "That is at 300 h, with 2 units running. Eight more failures by 332 h would reject.",
                        null,
                        null));
        assertThat(Explanation.ofLeading(logged.withLive(new Live(now, 0, 2, at(20), null)), UTC)
                        .summary())
                .endsWith("280 h from now.");
        assertThat(Explanation.ofLeading(logged, UTC).summary()).endsWith("290 h from now.");
    }

    private static Explanation explain(Rules rules, double amount, double... failures) {
        return Explanation.of(Judged.after(rules, amount, failures), UTC);
    }
}
