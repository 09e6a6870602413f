package org.acceptline.core.logbook;

import static org.acceptline.core.logbook.Entries.A;
import static org.acceptline.core.logbook.Entries.B;
import static org.acceptline.core.logbook.Entries.HOT;
import static org.acceptline.core.logbook.Entries.at;
import static org.acceptline.core.logbook.Entries.beats;
import static org.acceptline.core.logbook.Entries.change;
import static org.acceptline.core.logbook.Entries.critical;
import static org.acceptline.core.logbook.Entries.derived;
import static org.acceptline.core.logbook.Entries.failure;
import static org.acceptline.core.logbook.Entries.inHours;
import static org.acceptline.core.logbook.Entries.partly;
import static org.acceptline.core.logbook.Entries.reading;
import static org.acceptline.core.logbook.Entries.run;
import static org.acceptline.core.logbook.Entries.standing;
import static org.acceptline.core.logbook.Entries.start;
import static org.acceptline.core.logbook.Entries.stressed;
import static org.acceptline.core.logbook.Entries.unit;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.acceptline.core.decision.Outcome;
import org.junit.jupiter.api.Test;

/** What counts as a change in mid-test. */
class RewritesTest {
    private final WrittenLog log = new WrittenLog(inHours()).verbatim();

    @Test
    void aRunAFailureAPressOrABeatBeginsATestAndOneReadingDoesNot() {
        assertThat(Stream.of(run(A, 0, 1), failure(A, 0), start(A, 0), beats(A, 0, 1, 10), reading(A, 0, 0))
                        .map(entry -> {
                            WrittenLog begun = new WrittenLog(inHours()).verbatim();
                            begun.add(entry);
                            begun.correct(B, unit("C"));
                            return begun.rewrites().isEmpty();
                        }))
                .containsExactly(false, false, false, false, true);
    }

    @Test
    void whatOnlyFollowsFromTheFactsIsNoChange() {
        log.change(run(A, 0, 4), partly(run(A, 0, 4)));
        log.correct(log.change(derived(B, 0, 4, Run.Source.TIMER), derived(B, 0, 3, Run.Source.TIMER)), null);
        assertThat(log.rewrites().isEmpty()).isTrue();
    }

    @Test
    void aDerivedRunThatIsTypedOverIsAChangeUntilItIsPutBack() {
        Entry timed = derived(A, 0, 4, Run.Source.TIMER);
        long id = log.change(timed, run(A, 0, 9));
        assertThat(log.rewrites().byId.get(id).first()).isEqualTo(timed);
        log.correct(id, timed);
        assertThat(log.rewrites().isEmpty()).isTrue();
    }

    @Test
    void anEntryKeepsItsFirstWordsAndTheLineThatLastChangedIt() {
        long id = log.add(failure(A, 1));
        log.together(() -> {
            log.correct(id, failure(A, 2));
            log.correct(id, failure(A, 3));
        });
        assertThat(log.rewrites().byId.get(id))
                .isEqualTo(
                        new Rewrites.Rewrite(failure(A, 1), log.steps().get(5).line()));
    }

    @Test
    void hoursThatAnEarlierWriteDisplacedAreNotPutDownToALaterStress() {
        log.change(derived(A, 0, 4, Run.Source.TIMER), null);
        Entry timed = derived(B, 0, 4, Run.Source.TIMER);
        long id = log.add(timed);
        log.together(() -> {
            log.add(stressed(B, 0, 4, HOT, 9));
            log.correct(id, null);
        });
        assertThat(log.rewrites().restressed).map(Rewrites.Rewrite::first).containsExactly(timed);
        assertThat(log.rewrites().isEmpty()).isFalse();
    }

    @Test
    void criticalTimeIsLateByTheMostHoursThatStoodAtOnce() {
        log.change(run(A, 0, 40), null);
        log.add(run(A, 0, 30));
        log.add(critical(40));
        assertThat(log.rewrites().lateDeclarations).isEmpty();
        log.add(critical(39));
        assertThat(log.rewrites().lateDeclarations).hasSize(1);
    }

    @Test
    void onlyAUnitThatWasOnTestCanLeaveIt() {
        log.correct(B, new TestUnit("B", at(1)));
        log.add(run(A, 0, 300), change(standing(Outcome.CONTINUE, 0), standing(Outcome.ACCEPT, 300), false));
        log.correct(A, unit("A1"));
        log.correct(B, new TestUnit("B", at(2)));
        assertThat(log.rewrites().leavings).isEmpty();
    }
}
