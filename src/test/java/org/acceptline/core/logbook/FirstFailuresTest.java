package org.acceptline.core.logbook;

import static org.acceptline.core.logbook.Entries.A;
import static org.acceptline.core.logbook.Entries.B;
import static org.acceptline.core.logbook.Entries.HOUR;
import static org.acceptline.core.logbook.Entries.at;
import static org.acceptline.core.logbook.Entries.excused;
import static org.acceptline.core.logbook.Entries.failure;
import static org.acceptline.core.logbook.Entries.file;
import static org.acceptline.core.logbook.Entries.inHours;
import static org.acceptline.core.logbook.Entries.run;
import static org.acceptline.core.logbook.Entries.unit;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which failures stand as first logged, by docs/reference/rules.md. */
class FirstFailuresTest {
    private static final double MILLISECOND = 1.0 / HOUR;

    private final WrittenLog log = new WrittenLog(inHours()).verbatim();

    @Test
    void aFailureStandsAsItWasFirstTold() {
        log.add(failure(A, 1));
        log.correct(log.change(failure(A, 5), failure(A, 50)), failure(A, 60));
        log.change(failure(A, 9), null);
        assertStanding(1, 5, 9);
    }

    @ParameterizedTest
    @CsvSource({"600000, true", "600001, false", "-600000, true", "-600001, false"})
    void aVoidedFailureIsLeftOutIfAnotherCountsWithinTenMinutes(long apart, boolean leftOut) {
        log.add(failure(A, 5));
        log.change(failure(A, 5 + apart * MILLISECOND), null);
        assertThat(standing()).hasSize(leftOut ? 1 : 2);
    }

    @Test
    void theOtherMustBeOfTheSameUnitAndStillCount() {
        log.add(failure(B, 5));
        log.change(failure(A, 5), excused(A, 5));
        log.change(failure(A, 5), null);
        assertStanding(5, 5, 5);
    }

    @Test
    void ofFailuresToldTogetherEachThatStandsAccountsForOne() {
        long first = log.add(failure(A, 5), failure(A, 5), failure(A, 5), failure(A, 5));
        LongStream.rangeClosed(1, 3).forEach(i -> log.correct(first + i, null));
        assertStanding(5, 5, 5);
    }

    @Test
    void oneFailureAccountsForAllThatRepeatItInWritesOfTheirOwn() {
        log.add(failure(A, 5));
        log.change(failure(A, 5), null);
        log.change(failure(A, 5), null);
        assertStanding(5);
    }

    @Test
    void anImportOverAnUndoneOneIsPairedWithItAndTheEarlierOfEachPairStands() {
        undo(imported(null, run(A, 0, 100), failure(A, 30), failure(A, 10)));
        imported(null, run(A, 0, 100), failure(A, 90), failure(A, 20), failure(A, 15));
        assertStanding(10, 20, 90);
    }

    @Test
    void ofAPairAtOneInstantTheOneThatWasImportedAgainStands() {
        undo(imported(null, run(A, 0, 100), failure(A, 10), failure(A, 40)));
        imported(null, run(A, 0, 100), failure(B, 10));
        assertThat(standing()).containsExactly(failure(A, 40), failure(B, 10));
    }

    @Test
    void aFailureThatCountsOutlastsOneThatDoesNot() {
        undo(imported(null, run(A, 0, 100), failure(A, 50)));
        imported(null, run(A, 0, 100), excused(A, 10));
        assertStanding(50);
    }

    @Test
    void onlyFailuresInTheUndoneSpanArePairedAndItsEndsAreInIt() {
        undo(imported(null, run(A, 10, 20), failure(A, 12), failure(A, 14), failure(A, 16)));
        imported(null, run(A, 0, 30), failure(A, 5), failure(A, 10), failure(A, 20), failure(A, 25));
        assertStanding(5, 10, 14, 16, 25);
    }

    @Test
    void aFailureAMillisecondPastTheUndoneSpanIsNotPaired() {
        undo(imported(null, run(A, 10, 20), failure(A, 12)));
        imported(null, run(A, 0, 30), failure(A, 20 + MILLISECOND));
        assertThat(standing()).hasSize(2);
    }

    @Test
    void theFailuresOfAFileWithNoDatesArePairedWhereverTheyLie() {
        undo(imported(null, run(A, 10, 20), failure(A, 12)));
        imported(at(0), run(A, 0, 30), failure(A, 25));
        assertStanding(12);
    }

    @Test
    void anImportOverAnotherSpanOrOverOneThatStandsCorrectsNothing() {
        undo(imported(null, run(A, 0, 10), failure(A, 5)));
        imported(at(0), run(A, 20, 30), failure(A, 25));
        imported(null, run(B, 20, 30), failure(B, 27));
        undo(imported(null, unit("C")));
        imported(null, unit("D"));
        assertStanding(5, 25, 27);
    }

    @Test
    void anImportOfOneFailureHasItsInstantAsItsSpan() {
        undo(imported(null, failure(A, 5)));
        imported(null, failure(B, 5));
        assertThat(standing()).containsExactly(failure(B, 5));
    }

    @Test
    void aSecondImportThatWasUndoneTooAddsNoFailures() {
        undo(imported(null, run(A, 0, 100), failure(A, 10)));
        undo(imported(null, run(A, 0, 100), failure(A, 20), failure(A, 30)));
        assertStanding(10);
    }

    private long imported(Instant nominalStart, Entry... entries) {
        long first = log.replay().length() + 1;
        log.together(() -> {
            log.add(entries);
            log.add(file(first, nominalStart));
        });
        return log.replay().length();
    }

    private void undo(long id) {
        long first = ((Entry.Import) log.replay().entry(id)).firstId();
        log.together(() -> LongStream.rangeClosed(first, id).forEach(made -> log.correct(made, null)));
    }

    private List<Failure> standing() {
        return List.copyOf(
                new FirstFailures(log.replay(), log.rewrites()).byId().values());
    }

    private void assertStanding(int... hours) {
        assertThat(standing())
                .map(Failure::at)
                .containsExactlyInAnyOrderElementsOf(
                        IntStream.of(hours).mapToObj(Entries::at).toList());
    }
}
