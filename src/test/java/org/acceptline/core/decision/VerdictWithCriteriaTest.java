package org.acceptline.core.decision;

import static org.acceptline.core.decision.Judged.TABLE;
import static org.acceptline.core.decision.Judged.withCap;
import static org.acceptline.core.decision.Outcome.ACCEPT;
import static org.acceptline.core.decision.Outcome.REFER;
import static org.acceptline.core.decision.Outcome.REJECT;
import static org.acceptline.core.logbook.Entries.HOUR;
import static org.acceptline.core.logbook.Entries.UTC;
import static org.acceptline.core.logbook.Entries.at;
import static org.acceptline.core.logbook.Entries.judgedBy;
import static org.acceptline.core.logbook.Entries.millis;
import static org.acceptline.core.logbook.Entries.number;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.acceptline.core.logbook.Declarations;
import org.junit.jupiter.api.Test;

/** How a plan's decision and the scores of criteria make one verdict, and what is said of it. */
class VerdictWithCriteriaTest {
    private static final Rules NO_PLAN =
            judgedBy("{'hours':100}", "", "{'kind':'failures','most':0}").rules(Declarations.NONE);
    private static final Scorecard.Progress PERIOD = new Scorecard.Progress(1, 2, "Half", null, null, null);

    private static Ending ends(Outcome outcome, int hour) {
        return new Ending(outcome, millis(hour), hour * HOUR, 0);
    }

    /** The terms are "Term 0." and so on. */
    private static Scorecard scored(Ending... endings) {
        return new Scorecard(
                IntStream.range(0, endings.length)
                        .mapToObj(i -> new Scorecard.Score("downtime", "Term " + i + ".", "Some", null, endings[i]))
                        .toList(),
                PERIOD,
                List.of(),
                null);
    }

    private static Scorecard open() {
        return scored(new Ending[1]);
    }

    private static Verdict after(Rules rules, Scorecard criteria, double hours, double... failures) {
        return Verdict.of(
                rules.boundaries(), Judged.evidence(rules, hours, failures).with(criteria));
    }

    private static Verdict running(Verdict now, int units) {
        return now.withLive(Live.expecting(now, 0, units, at(100), at(300)));
    }

    @Test
    void partsEndWithTheFirstRejectionOrElseWithTheLastOfThem() {
        assertThat(Ending.ofAll(
                        Arrays.asList(ends(REJECT, 9), null, ends(REJECT, 5), ends(REJECT, 7), ends(ACCEPT, 1))))
                .isEqualTo(ends(REJECT, 5));
        assertThat(Ending.ofAll(List.of(ends(REFER, 5), ends(ACCEPT, 9), ends(ACCEPT, 7))))
                .isEqualTo(ends(REFER, 9));
        for (Outcome outcome : List.of(ACCEPT, REJECT)) {
            assertThat(Ending.ofAll(List.of(ends(outcome, 5), new Ending(outcome, millis(5), 1, 1))))
                    .isEqualTo(ends(outcome, 5));
        }
        assertThat(List.of(ends(ACCEPT, 5).showsAt(), ends(REJECT, 5).showsAt()))
                .containsExactly(millis(5), millis(5) + 1);
        assertThat(scored(ends(ACCEPT, 1), ends(REJECT, 1), ends(REFER, 1), null)
                        .scores())
                .map(Scorecard.Score::result)
                .containsExactly("Met", "Not met", "Referred", "Open");
    }

    @Test
    void theTestEndsWithItsPlanOrItsCriteriaWhicheverIsLater() {
        assertThat(after(TABLE, scored(ends(ACCEPT, 100)), 400).ending()).isEqualTo(ends(ACCEPT, 300));
        Verdict later = after(TABLE, scored(ends(ACCEPT, 350)), 400);
        assertThat(later.ending()).isEqualTo(ends(ACCEPT, 350));
        assertThat(later.operated()).isEqualTo(new Verdict.Operated(400 * HOUR, 350 * HOUR));
        assertThat(later.byPlan().ending()).isEqualTo(ends(ACCEPT, 300));
        assertThat(after(TABLE, open(), 400).ending()).isNull();
        assertThat(later.criteria()).isEqualTo(scored(ends(ACCEPT, 350)));
        assertThat(later.period()).isEqualTo(PERIOD);
        assertThat(later.byPlan().period()).isNull();
        assertThat(later.byPlan()
                        .and(scored(ends(ACCEPT, 350)), new Verdict.Operated(1, 1))
                        .operated())
                .isEqualTo(later.operated());
    }

    /** Twelve failures by 500 h would have rejected. */
    @Test
    void failuresAfterThePlansAcceptanceAreRemarkedUnlessTheTestIsRejectedAnyway() {
        double[] failures = IntStream.range(0, 12).mapToDouble(i -> 480 + i).toArray();
        assertThat(after(TABLE, scored(ends(ACCEPT, 100)), 500, failures).laterRejection())
                .isNotNull();
        assertThat(after(TABLE, scored(ends(REJECT, 100)), 500, failures).laterRejection())
                .isNull();
    }

    @Test
    void thePlanIsTheFirstLineOfTheScoresAndSaysWhereItEndsWhileThatMatters() {
        assertThat(Judged.after(TABLE, 100).scores()).isEmpty();
        assertThat(after(NO_PLAN, open(), 100).scores()).isEqualTo(open().scores());
        assertThat(after(TABLE, open(), 100, 10, 20).scores())
                .containsExactly(
                        new Scorecard.Score(
                                "plan",
                                "MTBF 100 h as a target, by Presser's Table 2 (GIMRADA).",
                                "Plan for MTBF 100 h, with 2 failures in 100 h; accepts at 358 h",
                                50.0,
                                null),
                        open().scores().get(0));
        assertThat(after(TABLE, open(), 400).scores().get(0).progress()).doesNotContain("accepts");
        assertThat(after(TABLE, scored(ends(REJECT, 50)), 100).scores().get(0).progress())
                .doesNotContain("accepts");
    }

    @Test
    void thePlanAloneIsLiveOnlyWhileUnitsRun() {
        Verdict going = after(TABLE, open(), 100);
        assertThat(Stream.of(going, running(going, 0), running(going, 1)).map(Verdict::hasRunningUnits))
                .containsExactly(false, false, true);
        assertThat(Stream.of(going, running(going, 0), running(going, 1))
                        .map(verdict -> verdict.byPlan().live() != null))
                .containsExactly(false, false, true);
    }

    @Test
    void aRejectionByCriteriaIsFirmUnlessTheyWarnOfUnexplainedTime() {
        Scorecard rejected = scored(ends(REJECT, 50));
        Warning unexplained = new Warning(Warning.Code.UNEXPLAINED_DOWNTIME, "First");
        Scorecard doubtful = new Scorecard(
                rejected.scores(), null, List.of(unexplained, new Warning(unexplained.code(), "Second")), null);
        assertThat(Stream.of(rejected, doubtful)
                        .map(criteria -> Verdict.isFirmRejection(
                                TABLE.boundaries(), Judged.evidence(TABLE, 100).with(criteria))))
                .containsExactly(true, false);
        assertThat(after(TABLE, doubtful, 100).warnings()).containsExactly(unexplained);
    }

    @Test
    void theExplanationNamesTheTermThatDecided() {
        assertThat(summaryOf(after(NO_PLAN, open(), 100))).isEqualTo("Accepts once every criterion is met.");
        assertThat(summaryOf(after(NO_PLAN, scored(ends(ACCEPT, 1), ends(REJECT, 9), ends(REJECT, 5)), 100)))
                .contains("no longer be met: Term 2.");
        assertThat(summaryOf(after(NO_PLAN, scored(ends(REFER, 100)), 100)))
                .contains("no running to show this by: Term 0.");
        assertThat(summaryOf(after(withCap(310, AtCap.REFER), scored(ends(ACCEPT, 100)), 310, 10, 20)))
                .contains("the plan reached its cap");
    }

    @Test
    void whileItIsLiveItSaysWhereItIsHeading() {
        Scorecard heading = open().foreseeing(ends(ACCEPT, 250));
        assertThat(summaryOf(running(after(NO_PLAN, heading, 100), 0)))
                .matches("Accepts on .*11 Jan.* if nothing fails\\.");
        assertThat(summaryOf(running(after(TABLE, heading, 100), 1)))
                .matches("Accepts on .*13 Jan.* if nothing fails or stops\\.");
        for (int hours : new int[] {100, 310}) {
            assertThat(summaryOf(running(after(withCap(310, AtCap.REFER), heading, hours, 10, 20), 1)))
                    .startsWith("Goes to a manager on");
        }
    }

    private static String summaryOf(Verdict verdict) {
        return Explanation.ofLeading(verdict, UTC).summary();
    }

    @Test
    void aPlanIsReadBackAsATerm() {
        assertThat(NO_PLAN.requirementText()).isEqualTo("the contract's criteria");
        assertThat(Gimrada.PLAN.title()).isEqualTo("Presser's Table 2 (GIMRADA)");
        assertThat(withCap(310, AtCap.REFER).asTerm()).endsWith("(GIMRADA), capped at 310 h");
        assertThat(withCap(1030, AtCap.REFER).asTerm()).endsWith("(GIMRADA)");
        assertThat(withCap(310, AtCap.REFER).boundaries().nextEndText(2)).isEqualTo("goes to a manager at 310 h");
        assertThat(TABLE.boundaries().sentence())
                .isEqualTo("With no failure it accepts at 300 h, and it ends by 1,030 h.");
        assertThat(fiveTrials("5", null, number(5)).boundaries().sentence())
                .isEqualTo("It runs for 5 trials, and allows no failure.");
        assertThat(fiveTrials("5 5", null, null, number(5)).boundaries().sentence())
                .isEqualTo("It runs for 5 trials, and allows 1 failure.");
    }

    private static Rules fiveTrials(String accepts, BigDecimal... rejects) {
        return Rules.ofTrials(Plan.ofTrials(
                "five",
                Plan.multiples(accepts),
                Arrays.asList(rejects),
                new Plan.FailureChances(new BigDecimal("0.1"), new BigDecimal("0.4")),
                "Made up."));
    }
}
