package org.acceptline.core.logbook;

import static org.acceptline.core.logbook.Entries.A;
import static org.acceptline.core.logbook.Entries.B;
import static org.acceptline.core.logbook.Entries.at;
import static org.acceptline.core.logbook.Entries.excused;
import static org.acceptline.core.logbook.Entries.failsInBurnIn;
import static org.acceptline.core.logbook.Entries.failure;
import static org.acceptline.core.logbook.Entries.line;
import static org.acceptline.core.logbook.Entries.mend;
import static org.acceptline.core.logbook.Entries.run;
import static org.acceptline.core.logbook.Entries.standing;
import static org.acceptline.core.logbook.Entries.start;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.acceptline.core.decision.Classification;
import org.acceptline.core.decision.Outcome;
import org.acceptline.core.hours.Fact;
import org.junit.jupiter.api.Test;

/** What a tester's request is about, and what approving it would put in the log. */
class RequestTest {
    @Test
    void aRequestGivesBackWhatItWantsInItsEntrysPlace() {
        for (Entry wanted : List.of(run(A, 0, 1), failure(A, 1), start(A, 1))) {
            Line line = line(7, 1, wanted);
            Request request = Request.toReplace(line, wanted, "Slip", null);
            assertThat(request.replacing(null)).isEqualTo(wanted);
            assertThat(request.targetIds()).containsExactly(7L);
            assertThat(request.failureId()).isEqualTo(wanted instanceof Failure ? Long.valueOf(7) : null);
            assertThat(request.entryId()).isEqualTo(wanted instanceof Failure ? null : Long.valueOf(7));
            assertThat(request.fact() != null).isEqualTo(wanted instanceof Press);
            assertThat(Request.toReplace(line, null, "Slip", null).replacing(wanted))
                    .isNull();
        }
    }

    @Test
    void aClassificationIsPutOnTheFailureAsItThenStands() {
        assertThat(Request.toClassify(7, excused(A, 1), "Dropped").replacing(failure(B, 2)))
                .isEqualTo(FailureBuilder.builder()
                        .unitId(B)
                        .at(at(2))
                        .classification(Classification.NON_RELEVANT)
                        .reason("Dropped")
                        .build());
        assertThat(Request.toExclude(7, failsInBurnIn(A, 1, null), "Early").replacing(failure(A, 1)))
                .isEqualTo(failsInBurnIn(A, 1, null));
    }

    @Test
    void aMendIsAboutNoEntryAndABatchAboutAllOfItsOwn() {
        assertThat(Request.toAdd(mend(Fact.Said.OFF, A, 0, 1), null).targetIds())
                .isEmpty();
        assertThat(Request.toApply(new Request.Batch(List.of(8L, 7L), null, null, null), "Slip", null)
                        .targetIds())
                .containsExactly(8L, 7L);
    }

    @Test
    void anAnswerKeepsTheWishAndARenewalDropsItsEffect() {
        Request.Effect effect = new Request.Effect(standing(Outcome.REJECT, 80), standing(Outcome.CONTINUE, 90));
        Request request = Request.toReplace(line(7, 1, failure(A, 1)), null, "Slip", effect);
        assertThat(request.answered(Request.State.APPROVED))
                .isEqualTo(new Request(
                        7L, null, null, null, null, null, "Slip", Request.State.APPROVED, effect, null, null, null));
        assertThat(request.renewed("bo"))
                .isEqualTo(new Request(
                        7L, null, null, null, null, null, "Slip", Request.State.WAITING, null, "bo", null, null));
    }
}
