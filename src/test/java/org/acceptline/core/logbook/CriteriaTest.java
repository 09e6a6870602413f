package org.acceptline.core.logbook;

import static org.acceptline.core.logbook.Entries.A;
import static org.acceptline.core.logbook.Entries.B;
import static org.acceptline.core.logbook.Entries.at;
import static org.acceptline.core.logbook.Entries.beats;
import static org.acceptline.core.logbook.Entries.dies;
import static org.acceptline.core.logbook.Entries.failure;
import static org.acceptline.core.logbook.Entries.judgedBy;
import static org.acceptline.core.logbook.Entries.leaves;
import static org.acceptline.core.logbook.Entries.mend;
import static org.acceptline.core.logbook.Entries.outage;
import static org.acceptline.core.logbook.Entries.run;
import static org.acceptline.core.logbook.Entries.start;
import static org.acceptline.core.logbook.Entries.stop;
import static org.acceptline.core.logbook.Entries.swap;
import static org.acceptline.core.logbook.Entries.vague;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.acceptline.core.criteria.Lapse;
import org.acceptline.core.decision.Classification;
import org.acceptline.core.decision.Outcome;
import org.acceptline.core.decision.Verdict;
import org.acceptline.core.decision.Warning;
import org.acceptline.core.hours.Fact;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rules of time under criteria, with figures worked out by hand. */
class CriteriaTest {

    private static final String DOWNTIME = "{'kind':'downtime','mostHours':16}";

    private WrittenLog log;

    private Verdict told(String period, String clauses, Entry... facts) {
        log = new WrittenLog(judgedBy(period, "'major','minor'", clauses));
        log.correct(B, null);
        Stream.of(facts).forEach(log::add);
        return log.replay().verdict();
    }

    private Verdict over100Hours(String clauses, Entry... facts) {
        return told("{'hours':100}", clauses, facts);
    }

    private static void assertEnds(Verdict verdict, Outcome outcome, double hour) {
        assertThat(verdict.outcome()).isEqualTo(outcome);
        assertThat(verdict.decidedOn()).isEqualTo(at(hour));
    }

    private static double achieved(Verdict verdict) {
        return verdict.scores().get(0).achieved();
    }

    private static List<Warning.Code> codes(Verdict verdict) {
        return verdict.warnings().stream().map(Warning::code).toList();
    }

    private static Entry.Repair repair(int number, int minutes) {
        return new Entry.Repair(A, at(10.0 * number), at(10.0 * number).plusSeconds(60L * minutes), null);
    }

    @Test
    void aLimitIsMetOnEquality() {
        assertEnds(over100Hours(DOWNTIME, start(A, 0), dies(A, 10, 26), stop(A, 120)), Outcome.ACCEPT, 100);
        assertEnds(
                over100Hours("{'kind':'availability','least':0.84}", start(A, 0), dies(A, 10, 26), stop(A, 120)),
                Outcome.ACCEPT,
                100);
    }

    @Test
    void timeBetweenTypedRunsAndTheHoursThatOneLacksAreDownAndUnexplained() {
        Verdict verdict = over100Hours(DOWNTIME, run(A, 0, 40, 36), run(A, 45, 100));
        assertThat(achieved(verdict)).isEqualTo(9);
        assertThat(verdict.warnings())
                .singleElement()
                .extracting(Warning::message)
                .asString()
                .contains("explains 9 h");
        assertThat(log.replay().downtime().rows())
                .map(Lapse::cause)
                .containsExactly("Hours that a run lacks", "Not explained");
    }

    @Test
    void onlyARejectionByExplainedDownTimeIsFirm() {
        assertThat(over100Hours(DOWNTIME, run(A, 0, 40), run(A, 60, 100)).isFirmRejection())
                .isFalse();
        assertThat(over100Hours(DOWNTIME, run(A, 0, 40), dies(A, 40), run(A, 60, 100))
                        .isFirmRejection())
                .isTrue();
        assertThat(over100Hours(DOWNTIME, run(A, 0, 40), mend(Fact.Said.OFF, A, 40, 60), run(A, 60, 100))
                        .isFirmRejection())
                .isTrue();
    }

    @Test
    void timeAfterTheLastTypedRunNeitherBreaksALimitNorCompletesThePeriod() {
        log = new WrittenLog(judgedBy("{'hours':100}", "", DOWNTIME));
        log.add(run(A, 0, 120), run(B, 0, 50));
        assertThat(log.replay().verdict().outcome()).isEqualTo(Outcome.CONTINUE);
        assertThat(log.replay().verdict().warnings().get(0).message())
                .contains("nothing is known of B from 3 Jan 2024, 02:00");
        log.add(leaves(B, 50));
        assertEnds(log.replay().verdict(), Outcome.ACCEPT, 100);
    }

    @Test
    void theClockStandsWhileNoUnitTakesPart() {
        String period = "{'start':'" + at(0) + "','hours':100}";
        assertThat(told(period, DOWNTIME, run(A, 90, 100)).outcome()).isEqualTo(Outcome.CONTINUE);
        assertEnds(told(period, DOWNTIME, run(A, 2, 150)), Outcome.ACCEPT, 102);
        assertEnds(told(period, DOWNTIME, run(A, -50, 150), failure(A, -1)), Outcome.ACCEPT, 100);
    }

    @Test
    void downWinsOverAnOutageAndANonRelevantFailureIsExcused() {
        assertThat(achieved(over100Hours(DOWNTIME, start(A, 0), dies(A, 10, 20), outage(A, 15, 30), stop(A, 100))))
                .isEqualTo(10);
        assertThat(achieved(over100Hours(
                        DOWNTIME,
                        start(A, 0),
                        dies(A, 10, 20).classified(Classification.NON_RELEVANT, null, "Dropped"),
                        stop(A, 100))))
                .isZero();
    }

    @Test
    void aUnitThatLeavesUnderRepairIsDownUntilItsSpareRuns() {
        log = new WrittenLog(judgedBy("{'hours':100}", "", "{'kind':'availability','least':0.9}"));
        log.add(start(A, 0), dies(A, 10), swap(A, B, 12, false, false), start(B, 25), stop(B, 100));
        assertEnds(log.replay().verdict(), Outcome.REJECT, 20);
        assertThat(achieved(log.replay().verdict())).isEqualTo(0.85);
    }

    @Test
    void aStopHoldsAsFarAsTheLogHasReached() {
        assertThat(over100Hours(DOWNTIME, start(A, 0), stop(A, 50)).outcome()).isEqualTo(Outcome.CONTINUE);
        assertEnds(over100Hours(DOWNTIME, start(A, 0), stop(A, 50), new Tick(at(70))), Outcome.REJECT, 66);
        assertThat(over100Hours(DOWNTIME, start(A, 0), dies(A, 50), start(A, 51), new Tick(at(200)))
                        .outcome())
                .isEqualTo(Outcome.CONTINUE);
    }

    @Test
    void aRigThatSaysStoppedIsDown() {
        assertEnds(over100Hours(DOWNTIME, beats(A, 0, 0.1, 10), new Tick(at(70))), Outcome.REJECT, 16.1);
    }

    @Test
    void aPeriodWithNoRunningIsReferred() {
        assertEnds(
                told("{'start':'" + at(10) + "','hours':100}", DOWNTIME, start(A, 0), outage(A, 5), start(A, 200)),
                Outcome.REFER,
                110);
    }

    @Test
    void aFailureAtTheLastInstantCountsAndOneKnownOnlyToItsShiftIsRemarked() {
        String none = "{'kind':'failures','most':0}";
        assertEnds(over100Hours(none, run(A, 0, 120), failure(A, 100)), Outcome.REJECT, 100);
        assertThat(codes(over100Hours(none, run(A, 0, 120), vague(A, 96, 104))))
                .containsExactly(Warning.Code.APPROXIMATE_TIME);
    }

    /** For 30, 40 and 50 minutes, the mean is 40 and s is 10. Student's t for 2 degrees of freedom at 90% is 1.8856, so the bound is 50.887. */
    @ParameterizedTest
    @CsvSource({"0.85, ACCEPT", "0.848, REJECT"})
    void theMeanRepairTimeGoesByItsStudentBound(String hours, Outcome outcome) {
        assertThat(told(
                                "null",
                                "{'kind':'repair-time','repairs':3,'confidence':0.9,'mostMeanHours':" + hours + "}",
                                repair(1, 30),
                                repair(2, 40),
                                repair(3, 50),
                                repair(4, 500))
                        .outcome())
                .isEqualTo(outcome);
    }

    @Test
    void tooManySlowRepairsRejectAtOnceAndAFailuresRepairIsOneOfThem() {
        assertEnds(
                told(
                        "null",
                        "{'kind':'repair-time','repairs':10,'mostHours':1,'share':0.9}",
                        repair(1, 61),
                        repair(2, 60),
                        dies(A, 30, 32)),
                Outcome.REJECT,
                32);
    }

    @Test
    void aChangeOfClassOrOfAnExcuseShowsAsFirstLogged() {
        over100Hours("{'kind':'failures','most':0,'classes':['major']}", run(A, 0, 100));
        log.change(failure(A, 5).inClass("major"), failure(A, 5).inClass("minor"));
        assertThat(log.asFirstLogged().text()).contains("would be rejected", "1 failure given another class");

        over100Hours(DOWNTIME, start(A, 0), stop(A, 100));
        log.change(outage(A, 10, 30).charged(true), outage(A, 10, 30));
        assertThat(log.asFirstLogged().text()).contains("would be rejected", "1 outage no longer charged");
    }

    @Test
    void shorteningARepairOrVoidingTheRunsBeforeAFailureShowsAsFirstLogged() {
        over100Hours(DOWNTIME, start(A, 0), stop(A, 100));
        log.change(dies(A, 10, 30), dies(A, 10, 20));
        assertThat(log.asFirstLogged().text()).contains("would be rejected", "1 failure corrected");

        over100Hours("{'kind':'failures','most':0}", failure(A, 5), run(A, 10, 200));
        log.change(run(A, 0, 10), null);
        assertThat(log.replay().verdict().outcome()).isEqualTo(Outcome.ACCEPT);
        assertThat(log.asFirstLogged().text()).contains("would be rejected", "1 run voided");
    }

    @Test
    void honestSlipsAddNoLine() {
        over100Hours(DOWNTIME, start(A, 0), stop(A, 100));
        log.change(dies(A, 10), dies(A, 10, 20));
        log.change(dies(A, 10.05, 20), null);
        log.change(run(A, -9000, -8990), null);
        assertThat(log.replay().verdict().outcome()).isEqualTo(Outcome.ACCEPT);
        assertThat(log.asFirstLogged()).isNull();
    }

    @Test
    void theTermsAreReadBackWithThePlanIfThereIsOneAndStoredWithoutItIfNot() {
        TestSettings criteriaAlone = judgedBy("{'hours':100}", "", DOWNTIME);
        assertThat(criteriaAlone.sentences())
                .hasSize(2)
                .first()
                .asString()
                .startsWith("The period is 100 h on the clock");
        assertThat(Entries.inHours().sentences()).hasSize(2).first().asString().startsWith("MTBF 100 h as a target");
        assertThat(CanonicalJson.of(criteriaAlone)).doesNotContain("\"plan\"");
    }

    @Test
    void anUnclassifiedFailureIsRemarkedWithNoWordOnWhatThePlanWouldSay() {
        assertThat(over100Hours(DOWNTIME, run(A, 0, 50), failure(A, 5, Classification.UNCLASSIFIED))
                        .warnings())
                .map(Warning::message)
                .containsExactly("Unclassified, and counted until classified: failure #6.");
    }

    @Test
    void theDowntimeLogGivesWhatWasTypedOfEachCause() {
        over100Hours(DOWNTIME, start(A, 0), outage(A, 10, 12), stop(A, 100));
        Lapse lapse = log.replay().downtime().rows().get(0);
        Failure described = FailureBuilder.builder()
                .unitId(A)
                .at(at(10))
                .classification(Classification.INDEPENDENT)
                .description("Smoke")
                .build();
        assertThat(Stream.of(outage(A, 10), described, null).map(entry -> Describer.why(lapse, entry)))
                .containsExactly(lapse.cause() + ": Power cut", lapse.cause() + ": Smoke", lapse.cause());
    }

    @Test
    void aStagedRepairAndTheClockHaveTheirSentences() {
        Describer describer = DescriberTest.of(Entries.inHours());
        assertThat(describer.summary(repair(1, 90)))
                .isEqualTo("Staged repair of A in 90 min, from 1 Jan 2024, 10:00 UTC");
        assertThat(describer.summary(new Tick(at(1)))).isEqualTo("The clock reached 1 Jan 2024, 01:00 UTC");
    }
}
