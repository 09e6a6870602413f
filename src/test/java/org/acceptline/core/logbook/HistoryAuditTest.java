package org.acceptline.core.logbook;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.acceptline.core.decision.Classification;
import org.acceptline.core.decision.Outcome;
import org.acceptline.core.decision.Standing;
import org.acceptline.core.text.Hours;
import org.acceptline.support.Logbook;
import org.acceptline.support.Rig;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Logs with sound hashes, as someone who holds the key could write them. */
class HistoryAuditTest {
    private static final long UNIT = 2;
    private static final Standing UNDECIDED = standing(Outcome.CONTINUE, 0);
    private static final Standing ACCEPTED = standing(Outcome.ACCEPT, 300);

    private final Replay replay = new Replay();
    private final HistoryAudit audit = new HistoryAudit(replay);
    private int writes;

    @BeforeEach
    void setUp() {
        write(
                TestSettings.usual("A test")
                        .requiredMtbfHours(BigDecimal.valueOf(100))
                        .capHours(null)
                        .build(),
                new TestUnit("A", null));
    }

    @Test
    void aTrueHistoryPasses() {
        write(run(UNIT, 0, 300), change(UNDECIDED, ACCEPTED, false));
        assertThatCode(() -> audit.finish(0)).doesNotThrowAnyException();
    }

    @Test
    void underCriteriaItIsTheirDecisionThatTheHistoryMustGive() {
        WrittenLog log = new WrittenLog(Entries.judgedBy("{'hours':100}", "", "{'kind':'failures','most':0}"));
        log.add(run(UNIT, 0, 9), Entries.failure(UNIT, 5), change(UNDECIDED, standing(Outcome.REJECT, 5), false));
        Replay judged = new Replay();
        HistoryAudit ofCriteria = new HistoryAudit(judged);
        log.steps().forEach(step -> ofCriteria.add(step.line()));
        assertThatCode(() -> ofCriteria.finish(0)).doesNotThrowAnyException();
    }

    @Test
    void aChangeThatTheLogDoesNotGiveFails() {
        write(run(UNIT, 0, 299), change(UNDECIDED, ACCEPTED, false));
        assertThatThrownBy(() -> audit.finish(0))
                .hasMessageContaining("the log gives Continue and then Continue at 299 h");
    }

    @Test
    void aRejectionThatIsLeftOutFailsUnlessTheLogIsOlderThanItsHistory() {
        write(run(UNIT, 0, 90));
        write(eightFailures());
        long other = write(new TestUnit("B", null));
        write(run(other, 0, 9));
        assertThatThrownBy(() -> audit.finish(0))
                .hasMessageContaining("from Continue to Reject at line 11, and its history leaves that out");
        assertThatCode(() -> audit.finish(11)).doesNotThrowAnyException();
    }

    @Test
    void hoursMayLiftARejectThatAlwaysWarnedOfThem() {
        rejectAt(0);
        write(run(UNIT, -400, 90), change(standing(Outcome.REJECT, 0), ACCEPTED, false));
        assertThatCode(() -> audit.finish(0)).doesNotThrowAnyException();
    }

    @Test
    void aReversalCannotPassForOrdinaryOnceTheRejectHasStoodFirm() {
        write(run(UNIT, 0, 90));
        rejectAt(80);
        long other = write(new TestUnit("B", null));
        write(run(other, -400, 90), change(standing(Outcome.REJECT, 80), ACCEPTED, false));
        assertThatThrownBy(() -> audit.finish(0)).hasMessageContaining("that was a reversal");
    }

    private void rejectAt(int hours) {
        write(Stream.concat(
                        Arrays.stream(eightFailures()),
                        Stream.of(change(UNDECIDED, standing(Outcome.REJECT, hours), false)))
                .toArray(Entry[]::new));
    }

    private static Entry[] eightFailures() {
        return IntStream.rangeClosed(1, 8)
                .mapToObj(i -> Logbook.failure(UNIT, Rig.at(10 * i), null, Classification.INDEPENDENT))
                .toArray(Entry[]::new);
    }

    private static Entry run(long unit, int from, int to) {
        return new Run(unit, Rig.at(from), Rig.at(to), (to - from) * Hours.MILLIS, null);
    }

    private static Standing standing(Outcome word, int hours) {
        return new Standing(word, hours * Hours.MILLIS, null, null);
    }

    private static Entry change(Standing from, Standing to, boolean reversal) {
        return new Entry.VerdictChange(from, to, 3, "logged run #3", null, reversal);
    }

    /** Gives the id of the last entry. */
    private long write(Entry... entries) {
        Instant at = Rig.START.plusSeconds(++writes);
        for (Entry entry : entries) {
            long seq = replay.length() + 1;
            audit.add(new Line(seq, seq, 1, Kind.of(entry), CanonicalJson.of(entry), "tester", at, null, "")
                    .chainedTo(replay.head()));
        }
        return replay.length();
    }
}
