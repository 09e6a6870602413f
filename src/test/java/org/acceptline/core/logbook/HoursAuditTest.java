package org.acceptline.core.logbook;

import static org.acceptline.core.logbook.Entries.A;
import static org.acceptline.core.logbook.Entries.B;
import static org.acceptline.core.logbook.Entries.at;
import static org.acceptline.core.logbook.Entries.beats;
import static org.acceptline.core.logbook.Entries.derived;
import static org.acceptline.core.logbook.Entries.dies;
import static org.acceptline.core.logbook.Entries.excused;
import static org.acceptline.core.logbook.Entries.failsInBurnIn;
import static org.acceptline.core.logbook.Entries.inHours;
import static org.acceptline.core.logbook.Entries.leaves;
import static org.acceptline.core.logbook.Entries.mend;
import static org.acceptline.core.logbook.Entries.outage;
import static org.acceptline.core.logbook.Entries.partly;
import static org.acceptline.core.logbook.Entries.reading;
import static org.acceptline.core.logbook.Entries.run;
import static org.acceptline.core.logbook.Entries.start;
import static org.acceptline.core.logbook.Entries.stop;
import static org.acceptline.core.logbook.Entries.swap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.acceptline.core.hours.Fact;
import org.junit.jupiter.api.Test;

/** Logs with sound hashes, whose hours are or are not those of their facts. */
class HoursAuditTest {
    private final WrittenLog log = new WrittenLog(inHours()).verbatim();

    @Test
    void hoursThatFollowFromTheFactsPass() {
        log.add(start(A, 0), stop(A, 4), derived(A, 0, 4, Run.Source.TIMER), run(B, 0, 4));
        assertThatCode(() -> HoursAudit.check(log.replay())).doesNotThrowAnyException();
    }

    @Test
    void aRunThatIsLeftOutFails() {
        log.add(start(A, 0), stop(A, 4));
        assertBroken("The facts about A give a run that the log does not have.");
    }

    @Test
    void aDerivedRunWithNoFactsBehindItFails() {
        log.add(derived(B, 0, 4, Run.Source.TIMER));
        assertBroken("Entry #4 is not what the facts about B give.");
    }

    @Test
    void aUnitThatIsOnTestThoughItLeftFails() {
        log.add(leaves(A, 1));
        assertBroken("The periods off test of A are not those that its facts give.");
    }

    @Test
    void aLogFromBeforeFactsWereLoggedIsTakenAsItIs() {
        log.add(run(A, 0, 4), outage(A, 1));
        log.correct(A, new TestUnit("A", at(2)));
        assertThatCode(() -> HoursAudit.check(log.replay())).doesNotThrowAnyException();
    }

    @Test
    void onlyWhatOlderReleasesCouldNotWriteIsOfTheTimeline() {
        assertThat(List.of(
                        derived(A, 0, 1, Run.Source.TIMER),
                        start(A, 0),
                        leaves(A, 0),
                        beats(A, 0, 1, 10),
                        mend(Fact.Said.OFF, A, 0, 1),
                        partly(run(A, 0, 1)),
                        dies(A, 0),
                        failsInBurnIn(A, 0, true),
                        reading(A, 0, 0),
                        outage(A, 0, 1),
                        new Entry.Outage(List.of(A), at(0), "Power cut", null, true, null),
                        swap(A, B, 0, null, false),
                        Request.toAdd(mend(Fact.Said.OFF, A, 0, 1), null)))
                .allMatch(HoursAudit::isOfTheTimeline);
        assertThat(List.of(
                        run(A, 0, 1),
                        failsInBurnIn(A, 0, null),
                        new Entry.MeterReading(A, at(0), 0, false, null),
                        outage(A, 0),
                        swap(A, B, 0, null, null),
                        new Entry.Gap(A, at(0), at(1), null),
                        Request.toClassify(4, excused(A, 0), "Dropped")))
                .noneMatch(HoursAudit::isOfTheTimeline);
    }

    private void assertBroken(String message) {
        assertThatThrownBy(() -> HoursAudit.check(log.replay()))
                .isInstanceOf(BrokenLog.class)
                .hasMessage(message);
    }
}
