package org.acceptline.core.decision;

import static org.acceptline.core.logbook.Entries.failure;
import static org.acceptline.core.logbook.Entries.millis;
import static org.acceptline.core.logbook.Entries.number;
import static org.acceptline.core.logbook.Entries.terms;
import static org.acceptline.core.logbook.Entries.vague;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.acceptline.core.logbook.Declarations;
import org.acceptline.support.Logbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The warnings that rest on a log's history, its conditions and its disagreements, and the words of the others. */
class WarningWordsTest {
    private static final Reversal REFERRED = new Reversal(Outcome.REFER, "Referred.");
    private static final Reversal REJECTED = new Reversal(Outcome.REJECT, "Rejected.");
    private static final Reversal CONTINUED = new Reversal(Outcome.CONTINUE, "Continued.");

    @Test
    void aReversalStandsWhileTheVerdictIsBetterAndTheWorstComesFirst() {
        assertThat(afterReversals(200, CONTINUED)).isEmpty();
        assertThat(afterReversals(300, CONTINUED, REFERRED, REJECTED))
                .containsExactly(new Warning(Warning.Code.VERDICT_CHANGED, "Rejected. Continued. Referred."));
        assertThat(afterReversals(200, REFERRED, REFERRED, REFERRED, REJECTED))
                .map(Warning::message)
                .containsExactly("Rejected. Referred. Referred. The verdict's history has 1 more reversal.");
    }

    @Test
    void threeDisagreementsAreToldAndTheRestAreCounted() {
        assertThat(disagreeing("A", "B", "C")).containsExactly(new Warning(Warning.Code.FACTS_DISAGREE, "A. B. C."));
        assertThat(disagreeing("A", "B", "C", "D"))
                .map(Warning::message)
                .containsExactly("A. B. C. The timeline has 1 more.");
    }

    @ParameterizedTest
    @CsvSource({"2, 310, 0, true", "2, 310, 2, true", "2, 200, 0, false", "2, 310, 8, false", "1, 310, 0, false"})
    void aConditionIsLackingOnlyInAnAcceptOrARefer(long units, int hours, int failures, boolean lacking) {
        Rules rules = terms(number(301), AtCap.REFER, null, new ContractConditions(units, null, null))
                .rules(Declarations.NONE);
        Evidence evidence = Judged.evidence(
                rules,
                hours,
                IntStream.rangeClosed(1, failures).asDoubleStream().toArray());
        assertThat(Verdict.of(rules.boundaries(), evidence.with(REJECTED)).lacksACondition())
                .isEqualTo(lacking);
    }

    @Test
    void aLackingConditionAsksForAWaiverOnceAndOnlyUntilItIsSigned() {
        Warning older = new Warning(Warning.Code.CONDITION_UNMET, "B is short. Accepting it so takes a waiver.");
        assertThat(older.told(false)).isEqualTo(older.message());
        assertThat(older.told(true)).isEqualTo("B is short.");
        assertThat(new Warning(Warning.Code.LOG_BEHIND, "B is behind.").told(false))
                .isEqualTo("B is behind.");
    }

    @Test
    void severalFailuresAndUnitsAreSpokenOfInThePlural() {
        Logbook log = new Logbook(100);
        long unit = log.unit("A");
        log.unit("B");
        log.unit("C");
        log.run(unit, 0, 30).add(failure(unit, 40, Classification.UNCLASSIFIED));
        assertThat(log.verdict().warnings().get(1).message()).contains("failure #6. Without it the");
        log.add(failure(unit, 50, Classification.UNCLASSIFIED));
        assertThat(log.verdict().warnings())
                .map(Warning::message)
                .containsExactly(
                        "No run of the unit covers failures #6 and #7, so hours may be missing.",
                        "Unclassified, and counted until classified: failures #6 and #7. Without them the verdict would still be Continue.",
                        "B and C have less than half the average of 10 h a unit.");
    }

    @Test
    void onlyTheFailuresThatTheirShiftCouldMoveAreNamed() {
        Logbook log = new Logbook(100);
        long unit = log.unit("A");
        log.run(unit, 0, 1100).fail(unit, 5);
        log.add(vague(unit, 290, 301));
        log.add(vague(unit, 1030, 1040));
        log.fail(unit, 302, 303, 304, 305, 306, 307);
        assertThat(log.verdict().warnings())
                .map(Warning::message)
                .containsExactly("Only the shift is known for failures #5 and #6. Counted at the start of the shift,"
                        + " the verdict would be Reject at 307 h.");
    }

    @Test
    void withoutAnUnclassifiedTrialThoseAfterItMoveUp() {
        List<Evidence.Failure> failures = List.of(
                new Evidence.Failure(4, millis(1), millis(1), 1000, 1000, false),
                new Evidence.Failure(5, millis(3), millis(3), 3000, 3000, true));
        assertThat(warningsOf(Judged.TRIALS, Judged.evidence(Judged.TRIALS, 3), failures, List.of(4L), List.of()))
                .singleElement()
                .extracting(Warning::message)
                .asString()
                .endsWith("would still be Reject at 2 trials.");
    }

    @Test
    void withoutTwoUnclassifiedTrialsThereAreTwoFewer() {
        List<Evidence.Failure> failures = List.of(
                new Evidence.Failure(4, millis(3), millis(3), 3000, 3000, false),
                new Evidence.Failure(5, millis(4), millis(4), 4000, 4000, false));
        assertThat(warningsOf(Judged.TRIALS, Judged.evidence(Judged.TRIALS, 6), failures, List.of(4L, 5L), List.of()))
                .singleElement()
                .extracting(Warning::message)
                .asString()
                .endsWith("would be Continue.");
    }

    @Test
    void aCensusThatHoldsOnlySomeUnitsCountsTheOthers() {
        List<Evidence.UnitTotal> some = Stream.of("A", "B", "C", "D", "E", "F", "G")
                .map(serial -> new Evidence.UnitTotal(2, serial, 0, 0, null, !serial.equals("A")))
                .toList();
        assertThat(new Census.Shortlist(some, 10).where(Evidence.UnitTotal::onTest))
                .isEqualTo(new Census.Found(16, "B, C, D, E, F and 11 more"));
        assertThat(List.of(Census.lowBelow(12, 3), Census.lowBelow(13, 3), Census.lowBelow(0, 0)))
                .containsExactly(2L, 3L, 0L);
    }

    private static List<Warning> afterReversals(int hours, Reversal... reversals) {
        Evidence evidence = Judged.evidence(Judged.TABLE, hours);
        for (Reversal reversal : reversals) {
            evidence = evidence.with(reversal);
        }
        return Verdict.of(Judged.TABLE.boundaries(), evidence).warnings();
    }

    private static List<Warning> disagreeing(String... sentences) {
        Evidence plain = Judged.evidence(Judged.TABLE, 10);
        return warningsOf(Judged.TABLE, plain, List.of(), List.of(), List.of(sentences));
    }

    private static List<Warning> warningsOf(
            Rules rules,
            Evidence plain,
            List<Evidence.Failure> failures,
            List<Long> unclassified,
            List<String> disagreements) {
        return Verdict.of(
                        rules.boundaries(),
                        new Evidence(
                                plain.units(),
                                failures,
                                failures.size(),
                                unclassified,
                                List.of(),
                                List.of(),
                                disagreements,
                                plain.accumulation(),
                                null,
                                false))
                .warnings();
    }
}
