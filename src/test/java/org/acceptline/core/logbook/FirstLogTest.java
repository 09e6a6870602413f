package org.acceptline.core.logbook;

import static org.acceptline.core.logbook.Entries.A;
import static org.acceptline.core.logbook.Entries.B;
import static org.acceptline.core.logbook.Entries.HOT;
import static org.acceptline.core.logbook.Entries.HOUR;
import static org.acceptline.core.logbook.Entries.at;
import static org.acceptline.core.logbook.Entries.atFactor;
import static org.acceptline.core.logbook.Entries.beats;
import static org.acceptline.core.logbook.Entries.capped;
import static org.acceptline.core.logbook.Entries.change;
import static org.acceptline.core.logbook.Entries.critical;
import static org.acceptline.core.logbook.Entries.cycles;
import static org.acceptline.core.logbook.Entries.dies;
import static org.acceptline.core.logbook.Entries.estimate;
import static org.acceptline.core.logbook.Entries.excused;
import static org.acceptline.core.logbook.Entries.failing;
import static org.acceptline.core.logbook.Entries.failsInBurnIn;
import static org.acceptline.core.logbook.Entries.failure;
import static org.acceptline.core.logbook.Entries.file;
import static org.acceptline.core.logbook.Entries.inCycles;
import static org.acceptline.core.logbook.Entries.inHours;
import static org.acceptline.core.logbook.Entries.inTrials;
import static org.acceptline.core.logbook.Entries.leaves;
import static org.acceptline.core.logbook.Entries.mend;
import static org.acceptline.core.logbook.Entries.number;
import static org.acceptline.core.logbook.Entries.outage;
import static org.acceptline.core.logbook.Entries.passes;
import static org.acceptline.core.logbook.Entries.reading;
import static org.acceptline.core.logbook.Entries.returns;
import static org.acceptline.core.logbook.Entries.run;
import static org.acceptline.core.logbook.Entries.standing;
import static org.acceptline.core.logbook.Entries.start;
import static org.acceptline.core.logbook.Entries.stop;
import static org.acceptline.core.logbook.Entries.stressed;
import static org.acceptline.core.logbook.Entries.terms;
import static org.acceptline.core.logbook.Entries.vague;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.acceptline.core.decision.AtCap;
import org.acceptline.core.decision.Classification;
import org.acceptline.core.decision.ContractConditions;
import org.acceptline.core.decision.FirstLogged;
import org.acceptline.core.decision.Outcome;
import org.acceptline.core.decision.Warning;
import org.acceptline.core.hours.Fact;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** With a required MTBF of 100 h, Table 2 accepts up to one failure at 300 h and two at 358 h, and rejects an eighth by 332 h. */
class FirstLogTest {
    private static final String CONTINUES = "As first logged this test would continue. It differs by ";
    private static final String WARNS = "As first logged this test would carry a warning: ";
    private static final ContractConditions HUNDRED_EACH = new ContractConditions(null, number(100), null);

    private WrittenLog log = new WrittenLog(inHours());

    @Test
    void aRejectThatWasSteeredToAcceptIsSaidWithItsChanges() {
        long run = log.add(run(A, 0, 400));
        List<Long> failures = failures(8);
        log.correct(run, null);
        IntStream.range(0, 8).forEach(i -> log.correct(failures.get(i), failure(A, 310 + 10 * i)));
        log.add(run(A, 0, 400));
        assertThat(log.asFirstLogged())
                .isEqualTo(new FirstLogged(
                        Outcome.REJECT,
                        400 * HOUR,
                        400 * HOUR,
                        8,
                        List.of(),
                        failures.stream()
                                .map(id -> "Failure #" + id + " moved by ann: Slip.")
                                .toList(),
                        false,
                        "As first logged this test would be rejected. It differs by 8 failures moved, by ann: Slip."));
    }

    @Test
    void nothingIsSaidOfALogThatIsNoBetterForItsChanges() {
        log.add(run(A, 0, 300));
        assertThat(log.asFirstLogged()).isNull();
        log.change(failure(A, 10), null);
        log.change(run(B, 1000, 1400), null);
        assertThat(log.asFirstLogged()).isNull();
    }

    @Test
    void whatWasChangedBeforeTheTestBeganIsNoChange() {
        log.correct(TestSettings.ID, capped(301, AtCap.ACCEPT));
        log.add(run(A, 0, 400));
        failures(3);
        assertThat(log.asFirstLogged()).isNull();
    }

    @Test
    void aCapThatWasSetInMidTestIsIgnored() {
        failures(3);
        log.correct(TestSettings.ID, capped(301, AtCap.ACCEPT));
        log.add(run(A, 0, 400));
        assertSaid(CONTINUES + "1 term changed, by ann: Slip.");
    }

    @Test
    void aReferralThatWasAvoidedIsSaid() {
        log = new WrittenLog(capped(301, AtCap.REFER));
        failures(2);
        log.add(run(A, 0, 310));
        log.by("bo", "Agreed!").correct(TestSettings.ID, inHours());
        assertSaid(
                "As first logged this test would be referred for a decision. It differs by 1 term changed, by bo: Agreed!");
    }

    @Test
    void criticalTimeIsIgnoredOnlyIfMoreHoursHadEverBeenLogged() {
        log.change(run(A, 0, 51), null);
        log.add(estimate(200));
        long declared = log.add(critical(50));
        log.add(run(A, 0, 51));
        assertSaid(CONTINUES + "1 critical time declared after its hours had been logged, by ann: Late.");
        log.correct(declared, critical(51));
        assertThat(log.asFirstLogged()).isNull();
    }

    @Test
    void criticalTimeCanBeWithdrawnOnlyBeforeTheTestBegins() {
        log.add(estimate(200));
        log.change(critical(50), null);
        log.change(run(A, 0, 60), run(A, 0, 300));
        assertThat(log.asFirstLogged().verdict()).isEqualTo(Outcome.CONTINUE);
        log.change(run(A, 300, 301), null);
        log.change(critical(400), null);
        assertThat(log.rewrites().criticalTime).isEqualTo(critical(400));
    }

    @Test
    void anEstimateThatWasRaisedOrVoidedStands() {
        log.add(estimate(200), critical(50), run(A, 0, 60));
        long lower = log.change(estimate(90), null);
        assertSaid(CONTINUES + "1 estimate voided, by ann: Slip.");
        log.correct(lower, estimate(200));
        assertSaid(CONTINUES + "1 estimate corrected, by ann: Slip.");
    }

    @Test
    void aRunLoggedAgainAtAHigherStressKeepsItsFirstExposureAndItsRealHours() {
        log = new WrittenLog(atFactor(2, null));
        log.change(stressed(A, 0, 100, null, 2), null);
        log.add(stressed(A, 0, 100, null, 2));
        log.change(stressed(B, 0, 40, null, 2), stressed(B, 0, 20, HOT, 10));
        FirstLogged first = log.asFirstLogged();
        assertThat(first.text()).isEqualTo(CONTINUES + "1 run corrected, by ann: Slip.");
        assertThat(first.totalMillis()).isEqualTo(280 * HOUR);
        // The 120 h that were really run are cut in the ratio of 280 to 400.
        assertThat(first.operatingMillis()).isEqualTo(84 * HOUR);
    }

    @Test
    void cyclesAreJudgedApartFromTheHoursThatTheyTook() {
        log = new WrittenLog(inCycles());
        log.change(cycles(A, 0, 10, 200), null);
        log.add(run(A, 0, 10, 8, new Run.Load(number(300), null, null, null), null));
        FirstLogged first = log.asFirstLogged();
        assertThat(first.text()).isEqualTo(CONTINUES + "1 run voided and logged again, by ann: Slip.");
        assertThat(List.of(first.totalMillis(), first.operatingMillis())).containsExactly(200_000L, 8 * HOUR);
    }

    @ParameterizedTest
    @CsvSource({"1, REJECT", "2, CONTINUE"})
    void aVoidedFailedTrialIsOneMoreTrial(int before, Outcome verdict) {
        log = new WrittenLog(inTrials(null));
        log.add(passes(A, 1, before), passes(A, 3, 5 - before));
        log.change(failure(A, 2), null);
        assertThat(log.asFirstLogged().verdict()).isEqualTo(verdict);
        assertThat(log.asFirstLogged().totalMillis()).isEqualTo(6000);
    }

    @Test
    void aSecondFailedTrialIsPlacedAfterTheFirst() {
        log = new WrittenLog(inTrials(null));
        log.add(passes(A, 1, 3), failure(A, 2), passes(A, 3, 4));
        // It was the ninth trial, and one failure accepts at the eighth.
        log.change(failure(A, 4), null);
        assertThat(log.asFirstLogged()).isNull();
    }

    @Test
    void excusedFailuresThatAreAllTheDifferenceAreSaidApart() {
        List<Long> failures = failures(2);
        log.add(run(A, 0, 310));
        log.change(failure(A, 305), failure(A, 306));
        log.correct(failures.get(0), excused(A, 10));
        assertSaid("Accepted with 1 failure excused by ann; with that one it would continue.");
        log.by("bo", "Dropped").correct(failures.get(1), excused(A, 20));
        assertSaid("Accepted with 2 failures excused by ann and bo; with them it would continue.");
        assertThat(log.asFirstLogged().onlyExcused()).isTrue();
    }

    @Test
    void anExcusedFailureIsSaidOfAnUndecidedOrReferredTestToo() {
        log = new WrittenLog(capped(301, AtCap.REFER));
        log.add(run(A, 0, 100));
        log.correct(failures(8).get(0), excused(A, 10));
        assertSaid("It continues with 1 failure excused by ann; with that one it would be rejected.");
        log.add(run(A, 100, 310));
        assertSaid("Referred with 1 failure excused by ann; with that one it would be rejected.");
    }

    @Test
    void eachWayOfHelpingAFailureHasItsWordAndWhatDidNotHelpHasNone() {
        log.add(run(A, 0, 310));
        log.change(failure(A, 10), null);
        log.change(failure(A, 20), failsInBurnIn(A, 20, null));
        log.change(failure(A, 30), excused(A, 30));
        log.change(vague(A, 35, 40), failure(A, 40));
        log.change(failure(A, 400), failure(A, 390));
        log.change(dies(A, 410), dies(A, 410, 420));
        log.change(excused(A, 50), null);
        log.change(excused(A, 60), excused(A, 70));
        log.change(failure(A, 400), null);
        log.change(outage(B, 1), null);
        log.correct(TestSettings.ID, terms(null, AtCap.ACCEPT, 60, null));
        log.correct(log.change(estimate(90), estimate(80)), estimate(90));
        assertSaid(
                CONTINUES
                        + "1 failure voided, 1 failure moved into burn-in, 1 failure excused and 1 failure corrected, by ann: Slip.");
    }

    @Test
    void changedFactsAreNamedInTheOrderOfTheirChangesOnceTheyGaveHours() {
        long start = log.add(start(A, 50), stop(A, 300), reading(B, 0, 0));
        log.change(outage(A, 100), null);
        log.change(reading(B, 10, 1), reading(B, 10, 2));
        log.correct(start, start(A, 0));
        log.correct(TestSettings.ID, terms(null, AtCap.REFER, null, null));
        assertSaid(CONTINUES + "1 outage voided, 1 meter reading corrected and 1 start corrected, by ann: Slip.");
    }

    @Test
    void aFailureThatDoesNotCountIsNamedIfItsStopHeldHoursBack() {
        log.add(start(A, 0), stop(A, 310));
        log.change(repaired(A, 10, 30), null);
        log.change(repaired(A, 40, 50), repaired(A, 40, 41));
        log.change(repaired(A, 60, 70), repaired(B, 60, 70));
        log.change(repaired(A, 80, 90), repaired(A, 89, 90));
        log.by("bo", "No help");
        log.change(
                repaired(A, 100, 101),
                failing(A, 100, Classification.DEPENDENT, null, new Failure.Stop(at(101)), null));
        log.change(excused(A, 110), excused(A, 120));
        assertSaid(CONTINUES + "1 failure voided and 3 failures corrected, by ann: Slip.");
    }

    @Test
    void aWidenedGapIsSaid() {
        log.add(run(A, 0, 280));
        log.correct(TestSettings.ID, terms(null, AtCap.ACCEPT, 1440, null));
        log.add(beats(A, 280, 304, 1440));
        assertSaid(CONTINUES + "1 term changed, by ann: Slip.");
        assertThat(log.asFirstLogged().operatingMillis()).isEqualTo(280 * HOUR);
    }

    @Test
    void mendsThatGaveHoursAreNamedWhileTheyStand() {
        log.add(mend(Fact.Said.RAN, A, 0, 300), mend(Fact.Said.OFF, B, 0, 1));
        assertSaid(CONTINUES + "1 stretch said to have been run, by ann: Seen.");
        log.add(mend(Fact.Said.RAN, A, 300, 301));
        log.change(mend(Fact.Said.RAN, A, 301, 302), null);
        assertThat(log.asFirstLogged().text()).startsWith(CONTINUES + "2 stretches said to have been run");
    }

    @Test
    void aMendThatPressesTypedHoursInBeforeTheFailuresIsSaid() {
        log.add(run(A, 0, 1000, 320), failure(A, 500), failure(A, 600), failure(A, 700));
        log.add(mend(Fact.Said.OFF, A, 400, 1000));
        log.by("bo", "Slip").change(mend(Fact.Said.OFF, B, 0, 1), null);
        assertSaid(CONTINUES + "1 stretch said to have been off, by ann: Seen.");
    }

    @Test
    void threeAuthorsAndTwentyChangesAreTold() {
        log.add(run(A, 0, 301));
        List<Long> failures = failures(21);
        IntStream.range(0, 20).forEach(i -> log.by("n" + (i % 3), "").correct(failures.get(i), null));
        assertThat(log.asFirstLogged().text()).endsWith("20 failures voided, by n0; n1; n2.");
        log.by("n3", "").correct(failures.get(20), null);
        assertThat(log.asFirstLogged().text()).endsWith("21 failures voided, by n0; n1; n2; and 1 more.");
        assertThat(log.asFirstLogged().changes()).hasSize(20);
    }

    @Test
    void aLongReasonIsCut() {
        log.add(run(A, 0, 300));
        long first = failures(2).get(0);
        log.by("n0", "x".repeat(201)).correct(first, null);
        assertThat(log.asFirstLogged().text()).endsWith("by n0: " + "x".repeat(199) + "….");
    }

    @Test
    void anApproximateTimeThatWasDroppedIsSaidUnlessTheVerdictStillWarnsOfOne() {
        log.add(run(A, 0, 310), failure(A, 5));
        log.change(vague(A, 200, 310), failure(A, 310));
        assertSaid(WARNS
                + "Some failures are known only to their shift. Counted at its start, the verdict would be Continue."
                + " It differs by 1 failure corrected, by ann: Slip.");
        assertThat(log.asFirstLogged().verdict()).isEqualTo(Outcome.ACCEPT);
        assertThat(log.asFirstLogged().onlyExcused()).isFalse();
        log.add(vague(A, 200, 310));
        assertThat(log.asFirstLogged()).isNull();
    }

    @Test
    void aConditionThatOnlyACorrectionMeetsIsSaid() {
        log = new WrittenLog(terms(null, AtCap.ACCEPT, null, HUNDRED_EACH));
        log.change(run(B, 0, 70), run(B, 0, 100));
        assertThat(log.asFirstLogged()).isNull();
        log.add(run(A, 0, 240));
        assertSaid(WARNS + "B has less than the 100 h that the contract asks of each unit."
                + " It differs by 1 run corrected, by ann: Slip.");
    }

    @Test
    void aConditionGoesByRealHoursUnderStressAndByTrialsThatFailedToo() {
        log = new WrittenLog(atFactor(4, HUNDRED_EACH));
        acceptAndLeave(Outcome.ACCEPT, stressed(A, 0, 100, null, 4), stressed(B, 0, 30, null, 4));
        assertThat(log.asFirstLogged().text()).startsWith(WARNS + "B has less than the 100 h");

        log = new WrittenLog(inTrials(new ContractConditions(null, number(4), null)));
        acceptAndLeave(Outcome.ACCEPT, passes(A, 1, 4), passes(B, 2, 3), failure(B, 3), passes(A, 4, 1));
        assertThat(log.asFirstLogged()).isNull();
    }

    @Test
    void aUnitThatLeftOnlyAfterTheDecisionCountsAsOnTestUntilItIsBack() {
        log = new WrittenLog(terms(null, AtCap.ACCEPT, null, HUNDRED_EACH));
        acceptAndLeave(Outcome.ACCEPT, run(A, 0, 230), run(B, 0, 70));
        assertSaid(WARNS + "B has less than the 100 h that the contract asks of each unit."
                + " It differs by 1 unit taken off test after the decision, by ann: Slip.");
        log.add(returns(B, 501));
        log.change(run(B, 600, 601), run(B, 600, 700));
        assertThat(log.asFirstLogged().changes()).singleElement().asString().startsWith("Run #");
    }

    @Test
    void soDoesAnIdleUnitThatWasRemovedAfterAReferral() {
        log = new WrittenLog(terms(number(301), AtCap.REFER, null, HUNDRED_EACH));
        failures(2);
        log.add(run(A, 0, 310), change(standing(Outcome.CONTINUE, 0), standing(Outcome.REFER, 301), false));
        log.correct(B, null);
        assertThat(log.asFirstLogged().warnings()).map(Warning::code).containsExactly(Warning.Code.CONDITION_UNMET);
    }

    @Test
    void aUnitThatLeftBeforeTheHoursThatDecideNeedNotHaveItsShare() {
        log = new WrittenLog(terms(null, AtCap.ACCEPT, null, HUNDRED_EACH));
        acceptAndLeave(Outcome.ACCEPT, run(A, 0, 230), run(B, 0, 70));
        failures(2);
        log.add(run(A, 230, 300));
        assertThat(log.asFirstLogged()).isNull();
    }

    @Test
    void leavingIsNoChangeWithNoConditionsOrBeforeAnAcceptance() {
        acceptAndLeave(Outcome.ACCEPT, run(A, 0, 300));
        log.correct(failures(2).get(0), null);
        assertSaid(CONTINUES + "1 failure voided, by ann: Slip.");

        log = new WrittenLog(terms(null, AtCap.ACCEPT, null, HUNDRED_EACH));
        acceptAndLeave(Outcome.REJECT, run(A, 0, 300));
        assertThat(log.asFirstLogged()).isNull();
    }

    @Test
    void whatAnImportChangesByItselfIsNoChange() {
        long run = log.add(run(A, 0, 100));
        log.together(() -> {
            log.correct(run, run(A, 0, 300));
            log.add(file(run + 1, null));
        });
        assertThat(log.asFirstLogged()).isNull();
        log.correct(failures(2).get(0), null);
        assertSaid(CONTINUES + "1 failure voided, by ann: Slip.");
    }

    private static Failure repaired(long unit, int hour, int back) {
        return failing(unit, hour, Classification.NON_RELEVANT, null, new Failure.Stop(at(back)), null);
    }

    /** B leaves once the history has this word. */
    private void acceptAndLeave(Outcome word, Entry... entries) {
        log.add(entries);
        log.add(change(standing(Outcome.CONTINUE, 0), standing(word, 300), false));
        log.add(leaves(B, 500));
    }

    /** Of A, every ten hours. */
    private List<Long> failures(int count) {
        return IntStream.rangeClosed(1, count)
                .mapToObj(i -> log.add(failure(A, 10 * i)))
                .toList();
    }

    private void assertSaid(String text) {
        assertThat(log.asFirstLogged())
                .isNotNull()
                .extracting(FirstLogged::text)
                .isEqualTo(text);
    }
}
