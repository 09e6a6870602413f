package org.acceptline.core.logbook;

import static org.acceptline.core.logbook.Entries.A;
import static org.acceptline.core.logbook.Entries.B;
import static org.acceptline.core.logbook.Entries.HOUR;
import static org.acceptline.core.logbook.Entries.at;
import static org.acceptline.core.logbook.Entries.derived;
import static org.acceptline.core.logbook.Entries.dies;
import static org.acceptline.core.logbook.Entries.failing;
import static org.acceptline.core.logbook.Entries.failsInBurnIn;
import static org.acceptline.core.logbook.Entries.failure;
import static org.acceptline.core.logbook.Entries.file;
import static org.acceptline.core.logbook.Entries.inHours;
import static org.acceptline.core.logbook.Entries.number;
import static org.acceptline.core.logbook.Entries.reading;
import static org.acceptline.core.logbook.Entries.run;
import static org.acceptline.core.logbook.Entries.start;
import static org.acceptline.core.logbook.Entries.unit;
import static org.acceptline.core.logbook.Entries.vague;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.acceptline.core.decision.Classification;
import org.junit.jupiter.api.Test;

/** A copy of an entry differs by what was asked for, and by what cannot stand with that. */
class EntryCopiesTest {
    private static final Failure.Placing PLACING = new Failure.Placing(number(5), null);

    @Test
    void aFailureThatIsMovedTakesItsShiftAndItsRepairAlong() {
        Duration later = Duration.ofHours(10);
        assertThat(vague(A, 1, 2).movedBy(later)).isEqualTo(vague(A, 11, 12));
        assertThat(dies(A, 1, 2).movedBy(later)).isEqualTo(dies(A, 11, 12));
        assertThat(dies(A, 1).movedBy(later)).isEqualTo(dies(A, 11));
        assertThat(vague(A, 1, 5).by(at(2))).isEqualTo(vague(A, 1, 2));
    }

    @Test
    void aFailureOfAnotherUnitIsNoLongerPlacedByTheFirstOnesCounter() {
        Failure placed = failure(A, 1).placed(PLACING);
        assertThat(placed.ofUnit(A).placedBy()).isEqualTo(PLACING);
        assertThat(placed.ofUnit(B)).isEqualTo(failure(B, 1));
    }

    @Test
    void onlyAFailureInBurnInCanMarkIt() {
        Failure marking = failsInBurnIn(A, 1, true);
        assertThat(marking.inPhase(Entry.Phase.BURN_IN)).isEqualTo(marking);
        assertThat(marking.inPhase(null)).isEqualTo(failure(A, 1, Classification.UNCLASSIFIED));
        assertThat(failure(A, 1).markingBurnIn(true)).isEqualTo(failure(A, 1));
    }

    @Test
    void findingsBringTheirStopButNotTheirClassification() {
        assertThat(failure(A, 1)
                        .withFindingsOf(failing(B, 9, Classification.DEPENDENT, null, new Failure.Stop(null), null)))
                .isEqualTo(dies(A, 1));
    }

    @Test
    void aChangedCopyOfADerivedRunIsATypedOne() {
        Run timed = derived(A, 0, 4, Run.Source.TIMER);
        assertThat(timed.movedBy(Duration.ofHours(1))).isEqualTo(run(A, 1, 5));
        assertThat(timed.ofUnit(B)).isEqualTo(run(B, 0, 4));
        assertThat(timed.inPhase(Entry.Phase.BURN_IN)).isEqualTo(run(A, 0, 4, 4, null, Entry.Phase.BURN_IN));
        assertThat(timed.inShift("Night")).isEqualTo(new Run(A, at(0), at(4), 4 * HOUR, null, "Night", null, null));
        assertThat(timed.inShift(null)).isEqualTo(timed);
    }

    @Test
    void otherCopiesChangeOneValue() {
        assertThat(inHours().copy("Lot 2", null))
                .isEqualTo(TestSettings.usual("Lot 2")
                        .requiredMtbfHours(number(100))
                        .capHours(null)
                        .build());
        assertThat(inHours().inProgramme("P1"))
                .isEqualTo(TestSettings.usual("A test")
                        .programme("P1")
                        .requiredMtbfHours(number(100))
                        .capHours(null)
                        .build());
        assertThat(unit("A").named("B")).isEqualTo(unit("B"));
        assertThat(start(A, 1).movedTo(at(2))).isEqualTo(start(A, 2));
        assertThat(file(4, null).startingAt(at(1))).isEqualTo(file(4, at(1)));
        assertThat(reading(A, 1, 1).loggedAs(9))
                .isEqualTo(new Entry.MeterReading(A, at(1), HOUR, false, 9L, true, null));
    }
}
