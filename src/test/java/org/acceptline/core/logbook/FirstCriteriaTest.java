package org.acceptline.core.logbook;

import static org.acceptline.core.logbook.Entries.A;
import static org.acceptline.core.logbook.Entries.B;
import static org.acceptline.core.logbook.Entries.at;
import static org.acceptline.core.logbook.Entries.dies;
import static org.acceptline.core.logbook.Entries.excused;
import static org.acceptline.core.logbook.Entries.failure;
import static org.acceptline.core.logbook.Entries.inHours;
import static org.acceptline.core.logbook.Entries.judgedBy;
import static org.acceptline.core.logbook.Entries.mend;
import static org.acceptline.core.logbook.Entries.outage;
import static org.acceptline.core.logbook.Entries.reading;
import static org.acceptline.core.logbook.Entries.run;
import static org.acceptline.core.logbook.Entries.standing;
import static org.acceptline.core.logbook.Entries.start;
import static org.acceptline.core.logbook.Entries.stop;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.acceptline.core.decision.Classification;
import org.acceptline.core.decision.Outcome;
import org.acceptline.core.hours.Fact;
import org.junit.jupiter.api.Test;

/** Under criteria, the ways in which a log is read as it was first logged, and the changes that are then named. */
class FirstCriteriaTest {
    private static final String HUNDRED_HOURS = "{'hours':100}";
    private static final String DOWNTIME = "{'kind':'downtime','mostHours':16}";
    private static final String NO_MAJOR = "{'kind':'failures','most':0,'classes':['major']}";
    private static final String ONE_FAILURE = "{'kind':'failures','most':1}";

    private WrittenLog log;

    private void told(String period, String clause, Entry... facts) {
        log = new WrittenLog(judgedBy(period, "'major','minor'", clause));
        if (Stream.of(facts).noneMatch(fact -> fact instanceof Run run && run.unitId() == B)) {
            log.correct(B, null);
        }
        Stream.of(facts).forEach(log::add);
    }

    private FirstCriteria first() {
        Rewrites rewrites = log.rewrites();
        FirstFailures failures = new FirstFailures(log.replay(), rewrites);
        return new FirstCriteria(
                log.replay(),
                rewrites,
                failures,
                new FirstHours(log.replay(), rewrites, failures, Duration.ofMinutes(10), List.of()));
    }

    private boolean isPutBack(String period, Run first, Run then, boolean ofFailures, Entry... more) {
        told(period, "{'kind':'clean-stretch','hours':500}", run(A, 0, 10), run(A, 50, 200), run(B, 0, 10));
        Stream.of(more).forEach(log::add);
        log.change(first, then);
        return !first().runsPutBack(ofFailures).isEmpty();
    }

    @Test
    void aRunIsPutBackIfItWasMovedButNotIfItWasShortened() {
        assertThat(isPutBack(HUNDRED_HOURS, run(A, 20, 30), run(A, 25, 35), false))
                .isTrue();
        assertThat(isPutBack(HUNDRED_HOURS, run(A, 20, 30), run(A, 20, 25), true))
                .isFalse();
    }

    @Test
    void aVoidedRunIsPutBackIfItBeganItsUnitWithinAPeriodOfTheRest() {
        assertThat(isPutBack(HUNDRED_HOURS, run(A, -110, -99), null, false)).isTrue();
        assertThat(isPutBack(HUNDRED_HOURS, run(A, -110, -100), null, false)).isFalse();
        // Off the clock, 90 days stand for the period.
        assertThat(isPutBack("{'exposure':100}", run(A, -2200, -2159), null, false))
                .isTrue();
        assertThat(isPutBack("{'exposure':100}", run(A, -2200, -2160), null, false))
                .isFalse();
        assertThat(isPutBack("null", run(A, -20, -10), null, false)).isFalse();
    }

    @Test
    void aVoidedRunIsPutBackWithAFailureThatItHolds() {
        for (double hour : new double[] {20, 25, 30}) {
            assertThat(isPutBack(HUNDRED_HOURS, run(A, 20, 30), null, true, failure(A, hour)))
                    .isTrue();
        }
        assertThat(isPutBack(HUNDRED_HOURS, run(A, 20, 30), null, false, failure(A, 25)))
                .isFalse();
        assertThat(isPutBack(HUNDRED_HOURS, run(A, 20, 30), null, true, failure(A, 19), failure(A, 31), failure(B, 25)))
                .isFalse();
    }

    @Test
    void aRunThatWasMovedIntoAGapLeavesItOpenAgain() {
        told(HUNDRED_HOURS, DOWNTIME, run(A, 0, 40), run(A, 60, 120));
        log.change(run(A, 130, 150), run(A, 40, 60));
        assertThat(log.asFirstLogged().text()).contains("would be rejected", "1 run corrected");
    }

    /** Today's run lacks an hour in ten, and the first lacked 5 h of its 30. So 2 + 5 + 5 h are down, and 18 + 25 + 63 h are run. */
    @Test
    void aRunThatWasLoggedAgainLiesOverItsPartOfTheNewOne() {
        Map.of(12, Outcome.ACCEPT, 11, Outcome.REJECT).forEach((most, outcome) -> {
            told(HUNDRED_HOURS, "{'kind':'downtime','mostHours':" + most + "}", run(B, 0, 120));
            assertThat(onceLoggedAgain()).isEqualTo(outcome);
        });
        Map.of(106, Outcome.ACCEPT, 107, Outcome.CONTINUE).forEach((exposure, outcome) -> {
            told("{'exposure':" + exposure + "}", ONE_FAILURE);
            assertThat(onceLoggedAgain()).isEqualTo(outcome);
        });
    }

    private Outcome onceLoggedAgain() {
        log.change(run(A, 20, 50, 25), null);
        log.add(run(A, 0, 120, 108));
        return first().outcome(false);
    }

    /** The unit stood from 10 h to 40 h, in an outage, until its start was moved to 11 h. */
    @Test
    void anExcuseThatWasWithdrawnHidesNoOtherChangeAndOneThatWasMovedIsPutBack() {
        assertThat(withTheOutageNow(null)).isEqualTo(Outcome.REJECT);
        assertThat(withTheOutageNow(outage(A, 10, 12))).isEqualTo(Outcome.REJECT);
        assertThat(withTheOutageNow(outage(A, 5, 45).charged(true))).isEqualTo(Outcome.REJECT);
        assertThat(withTheOutageNow(outage(A, 5, 12))).isEqualTo(Outcome.ACCEPT);
        assertThat(withTheOutageNow(outage(A, 38, 45))).isEqualTo(Outcome.ACCEPT);
    }

    private Outcome withTheOutageNow(Entry.Outage now) {
        told(HUNDRED_HOURS, DOWNTIME, start(A, 0), stop(A, 10), stop(A, 120));
        log.change(outage(A, 10, 40), now);
        log.change(start(A, 40), start(A, 11));
        return first().outcome(false);
    }

    @Test
    void aFailureThatWasOnlyExcusedIsSaidToBeSo() {
        told(HUNDRED_HOURS, NO_MAJOR, run(A, 0, 120));
        log.change(failure(A, 5), excused(A, 5));
        assertThat(log.asFirstLogged().text()).startsWith("Accepted with 1 failure excused by ann");
        log.change(failure(A, 50), failure(A, 50).inClass("minor"));
        assertThat(log.asFirstLogged().onlyExcused()).isFalse();

        told(HUNDRED_HOURS, DOWNTIME, start(A, 0), stop(A, 120));
        log.change(
                dies(A, 10, 30).classified(Classification.DEPENDENT, null, null),
                dies(A, 10, 30).classified(Classification.NON_RELEVANT, null, "Dropped"));
        assertThat(log.asFirstLogged().text()).startsWith("Accepted with 1 failure excused by ann");
    }

    @Test
    void aRepairThatWasShortenedIsAsLongAsItWas() {
        told(
                "null",
                "{'kind':'repair-time','repairs':10,'mostHours':1,'share':0.9}",
                new Entry.Repair(A, at(0), at(2), null));
        log.change(new Entry.Repair(A, at(10), at(12), null), new Entry.Repair(A, at(10), at(11), null));
        assertThat(log.asFirstLogged().text()).contains("would be rejected", "repair corrected");
    }

    @Test
    void aFailureThatWasEnteredTwiceCountsOnceIfItsTwinCountsWhereverItDid() {
        assertThat(withTheTwinVoided(ONE_FAILURE, failure(A, 10), failure(A, 10.05)))
                .isEqualTo(Outcome.ACCEPT);
        assertThat(withTheTwinVoided(
                        ONE_FAILURE,
                        failure(A, 10).inClass("minor"),
                        failure(A, 10.05).inClass("minor")))
                .isEqualTo(Outcome.ACCEPT);
        assertThat(withTheTwinVoided(
                        NO_MAJOR,
                        failure(A, 10).inClass("minor"),
                        failure(A, 10.05).inClass("major")))
                .isEqualTo(Outcome.REJECT);
    }

    @Test
    void itsStopStandsUnlessItHasNoEndAndTheTwinHasAStop() {
        assertThat(withTheTwinVoided(DOWNTIME, dies(A, 10, 20), dies(A, 10.05))).isEqualTo(Outcome.ACCEPT);
        assertThat(withTheTwinVoided(DOWNTIME, dies(A, 10, 12), dies(A, 10.05, 40)))
                .isEqualTo(Outcome.REJECT);
        assertThat(withTheTwinVoided(DOWNTIME, failure(A, 10), dies(A, 10.05))).isEqualTo(Outcome.REJECT);
    }

    private Outcome withTheTwinVoided(String clause, Failure standing, Failure voided) {
        told(HUNDRED_HOURS, clause, start(A, 0), stop(A, 120), standing);
        log.change(voided, null);
        return first().outcome(false);
    }

    @Test
    void underAPlanATwinIsNamedOnlyIfItsStopTookHours() {
        log = new WrittenLog(inHours());
        log.add(start(A, 0), stop(A, 400), failure(A, 100));
        log.change(failure(A, 100.02), null);
        long stopping = log.change(dies(A, 100.05), null);
        assertThat(log.asFirstLogged().changes()).containsExactly("Failure #" + stopping + " voided by ann: Slip.");
    }

    @Test
    void everyChangeThatCriteriaCanSeeIsNamed() {
        Failure minor = dies(A, 20, 22).inClass("minor");
        assertThat(named(minor, dies(B, 20, 22).inClass("minor"))).containsExactly("corrected");
        assertThat(named(minor, dies(A, 19, 22).inClass("minor"))).containsExactly("corrected");
        assertThat(named(minor, dies(A, 20, 23).inClass("minor"))).containsExactly("corrected");
        assertThat(named(minor, with(minor, "repairMillis", "60000"))).containsExactly("corrected");
        assertThat(named(outage(A, 20, 22), outage(A, 20, 23))).containsExactly("corrected");
        assertThat(named(new Entry.Repair(A, at(20), at(22), null), null)).containsExactly("voided");
    }

    @Test
    void oneThatTheyCannotSeeIsNot() {
        Failure minor = dies(A, 20, 22).inClass("minor");
        assertThat(named(minor, with(minor, "cause", "A loose screw"))).isEmpty();
        assertThat(named(dies(A, 20).inClass("minor"), minor)).isEmpty();
        assertThat(named(excused(A, 20), with(excused(A, 20), "cause", "Dropped")))
                .isEmpty();
        assertThat(named(outage(A, 20), outage(A, 20, 22))).isEmpty();
        assertThat(named(run(A, 130, 140), run(A, 130, 135))).isEmpty();
    }

    /** What is said to have been done to an entry, in a test that another change has saved. */
    private List<String> named(Entry first, Entry then) {
        savedByAChangeOfClass();
        String entry = " #" + log.change(first, then) + " ";
        return log.asFirstLogged().changes().stream()
                .filter(change -> change.contains(entry))
                .map(change -> change.replaceAll(".*#\\d+ | by .*", ""))
                .toList();
    }

    private void savedByAChangeOfClass() {
        told(HUNDRED_HOURS, NO_MAJOR, run(A, 0, 120), run(B, 0, 120));
        log.change(failure(A, 5).inClass("major"), failure(A, 5).inClass("minor"));
    }

    private static Failure with(Failure failure, String field, String value) {
        return CanonicalJson.read(
                CanonicalJson.of(failure).replaceFirst("\\{", "{\"" + field + "\":\"" + value + "\","), Failure.class);
    }

    @Test
    void aMendIsNamedThoughItGaveNoHoursAndNobodyIsForAChangeThatOnlyFollowed() {
        savedByAChangeOfClass();
        log.add(mend(Fact.Said.RAN, A, 30, 31));
        log.by("bob", Derived.REASON).change(outage(A, 20, 22), outage(A, 20, 23));
        assertThat(log.asFirstLogged().text())
                .contains("1 stretch said to have been run", "1 outage corrected")
                .doesNotContain("bob");
    }

    @Test
    void aReadingWhoseTimeAloneWasPutLaterGivesNoMoreThanItFirstCould() {
        log = new WrittenLog(inHours());
        log.add(reading(A, 0, 0), run(B, 0, 1));
        log.change(reading(A, 1, 400), reading(A, 500, 400));
        assertThat(log.replay().verdict().outcome()).isEqualTo(Outcome.ACCEPT);
        assertThat(log.asFirstLogged().text()).contains("would continue");
    }
}
