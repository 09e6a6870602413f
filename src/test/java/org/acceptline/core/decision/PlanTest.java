package org.acceptline.core.decision;

import static org.acceptline.core.logbook.Entries.FEW_TRIALS;
import static org.acceptline.core.logbook.Entries.HOUR;
import static org.acceptline.core.logbook.Entries.number;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a plan and its rules say of themselves. */
class PlanTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            A fixed test at 80% confidence.                           | 0.8    | ' at 80% confidence'
            A fixed test at 0.01% confidence.                         | 0.0001 | ' at 0.01% confidence'
            A fixed test at 0.009% confidence.                        |        | ''
            Designed by Acceptline for risks of 10% and 12.5% at most | 0.875  | ' at 87.5% confidence'
            Designed by Acceptline for risks of 10% and 0% at most    |        | ''
            Our own.                                                  |        | ''
            """)
    void theConfidenceIsReadFromTheSource(String source, BigDecimal share, String words) {
        Plan plan = plan(Plan.Anchor.LOWER, source);
        assertThat(plan.confidence() == null ? null : plan.confidence().stripTrailingZeros())
                .isEqualTo(share);
        assertThat(plan.atConfidence()).isEqualTo(words);
    }

    @Test
    void theRequiredMtbfIsOneOfThePlansTwoAndTheRatioGivesTheOther() {
        Rules upper = Rules.tableOnly(plan(Plan.Anchor.UPPER, ""), 100 * HOUR);
        Rules lower = Rules.tableOnly(plan(Plan.Anchor.LOWER, ""), 100 * HOUR);
        assertThat(List.of(upper.lowerMtbf(), upper.upperMtbf())).containsExactly(25.0, 100.0);
        assertThat(List.of(lower.lowerMtbf(), lower.upperMtbf())).containsExactly(100.0, 400.0);
        assertThat(upper.plan().anchorText()).isEqualTo("the plan's upper value; its lower value is 1/4 of that");
        assertThat(lower.plan().anchorText()).isEqualTo("the plan's lower value; its upper value is 4 times that");
        assertThat(upper.requirementText()).isEqualTo("MTBF 100 h");
        assertThat(upper.plan().countsTrials()).isFalse();
    }

    @Test
    void aPlanInTrialsGoesByItsChancesOfFailure() {
        Plan plan = Plan.ofTrials("few", FEW_TRIALS.accept(), FEW_TRIALS.reject(), FEW_TRIALS.failureChances(), "");
        Rules rules = Rules.ofTrials(plan);
        assertThat(plan.countsTrials()).isTrue();
        assertThat(plan.discriminationRatio()).isEqualTo("4");
        assertThat(List.of(rules.lowerMtbf(), rules.upperMtbf())).containsExactly(2.5, 10.0);
        assertThat(rules.requirementText()).isEqualTo("60% reliability");
    }

    @Test
    void aPlanNeedsOneMoreRejectTimeThanAcceptTimesAndRulesNeedARequirement() {
        List<BigDecimal> one = Plan.multiples("1");
        assertThatIllegalArgumentException().isThrownBy(() -> new Plan("", one, one, number(2), Plan.Anchor.LOWER, ""));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Plan("", List.of(), one, number(2), Plan.Anchor.LOWER, ""));
        assertThatIllegalArgumentException().isThrownBy(() -> Rules.tableOnly(Gimrada.PLAN, 0));
    }

    @Test
    void criticalTimeIsBelowThreeTimesTheRequiredMtbfAndCanBeTriedWithAGoodEstimate() {
        assertThat(CriticalTime.limitMillis(100)).isEqualTo(300);
        Rules table = Rules.tableOnly(Gimrada.PLAN, 100);
        assertThat(table.withCriticalTime(50).boundaries().stop(1))
                .isEqualTo(new Decision(Outcome.ACCEPT, Basis.CRITICAL_TIME, 50, 1));
        assertThat(table.withCriticalTime(300).boundaries().stop(1).basis()).isEqualTo(Basis.TABLE);
        assertThat(Rules.tableOnly(plan(Plan.Anchor.UPPER, ""), 100)
                        .withCriticalTime(50)
                        .boundaries()
                        .stop(0)
                        .basis())
                .isEqualTo(Basis.TABLE);
    }

    @Test
    void onlyAShortcutThatCanEndATestTellsRulesApart() {
        assertThat(Judged.TABLE.hasShortcutsOf(Judged.withCap(300, AtCap.ACCEPT)))
                .isTrue();
        assertThat(Judged.TABLE.hasShortcutsOf(Judged.withCap(301, AtCap.ACCEPT)))
                .isFalse();
        assertThat(Judged.TABLE.hasShortcutsOf(Judged.withCriticalTime(50, 100)))
                .isTrue();
        assertThat(Judged.TABLE.hasShortcutsOf(Judged.withCriticalTime(50, 101)))
                .isFalse();
    }

    @Test
    void theStoredWordsAreThoseOfEarlierLogs() {
        assertThat(List.<Enum<?>>of(Plan.Anchor.UPPER, AtCap.REFER, Classification.NON_RELEVANT))
                .map(Object::toString)
                .containsExactly("upper", "refer", "non-relevant");
    }

    private static Plan plan(Plan.Anchor requiredIs, String source) {
        return Plan.rejectingLast("own", Plan.multiples("1 2"), Plan.multiples("2"), number(4), requiredIs, source);
    }
}
