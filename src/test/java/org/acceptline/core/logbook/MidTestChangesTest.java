package org.acceptline.core.logbook;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.Stream;
import org.acceptline.core.decision.AtCap;
import org.acceptline.core.decision.ContractConditions;
import org.acceptline.support.Rig;
import org.junit.jupiter.api.Test;

class MidTestChangesTest {
    private static final Entry.CriticalTime CRITICAL = new Entry.CriticalTime(BigDecimal.valueOf(200), "No time");
    private static final Entry.Estimate FINAL =
            new Entry.Estimate(Entry.Estimate.Stage.FINAL, BigDecimal.valueOf(150), "Parts count", null);
    private static final Run RUN = new Run(1, Rig.at(0), Rig.at(1), 3_600_000, null);

    private static TestSettings capped(BigDecimal hours) {
        return TestSettings.usual("A test")
                .requiredMtbfHours(BigDecimal.valueOf(100))
                .capHours(hours)
                .atCap(AtCap.REFER)
                .build();
    }

    private static List<String> told(boolean endMoved, Entry... afterTheSettings) {
        MidTestChanges changes = new MidTestChanges();
        long seq = 0;
        for (Entry entry : Stream.concat(Stream.of(capped(null)), Stream.of(afterTheSettings))
                .toList()) {
            changes.add(new Line(++seq, seq, 1, Kind.of(entry), CanonicalJson.of(entry), "ada", Rig.START, null, ""));
        }
        return changes.about(endMoved, MidTestChanges.Subject.values()).stream()
                .map(MidTestChanges.Change::what)
                .toList();
    }

    @Test
    void eachChangeIsToldByItsOwnLineAndOnlyOnceTheTestHasBegun() {
        assertThat(told(false, CRITICAL, FINAL, capped(BigDecimal.valueOf(400)), RUN))
                .isEmpty();
        assertThat(told(true, CRITICAL, RUN, FINAL)).containsExactly("The final estimate was entered");
        assertThat(told(true, FINAL, RUN, CRITICAL)).containsExactly("Critical time of 200 h was declared");
        assertThat(told(true, RUN, capped(BigDecimal.valueOf(400)), capped(null)))
                .containsExactly("The cap was set to refer at 400 h", "The cap was removed");
    }

    /** A cap applies only above three times the required MTBF. */
    @Test
    void whatEndsNoTestSoonerIsNotTold() {
        assertThat(told(false, RUN, FINAL, capped(BigDecimal.valueOf(300)))).isEmpty();
    }

    @Test
    void aChangeWhileOnlyATimerRanIsStillTold() {
        assertThat(told(true, CRITICAL, FINAL, capped(BigDecimal.valueOf(400)), RUN))
                .containsExactly("The cap was set to refer at 400 h");
    }

    @Test
    void burnInIsToldWhenItIsAddedAndNotWhileItStays() {
        Entry offering = Entries.terms(null, AtCap.REFER, null, new ContractConditions(null, null, true));
        assertThat(told(false, RUN, offering, offering, offering))
                .containsExactly("Burn-in was added to the conditions");
    }

    @Test
    void aRevisedDeclarationIsToldWithItsAuthorAndDateUnderItsOwnSubject() {
        WrittenLog log = new WrittenLog(capped(null));
        long declared = log.add(CRITICAL, FINAL, RUN);
        log.correct(declared + 1, Entries.estimate(90));
        log.correct(declared + 1, FINAL);
        log.correct(declared + 1, null);
        log.correct(declared, null);
        MidTestChanges changes = new MidTestChanges();
        log.steps().forEach(step -> changes.add(step.line()));
        assertThat(changes.about(false, MidTestChanges.Subject.ESTIMATE))
                .map(MidTestChanges.Change::what)
                .containsExactly(
                        "The final estimate was changed",
                        "The final estimate was changed",
                        "The final estimate was voided");
        assertThat(changes.about(false, MidTestChanges.Subject.CRITICAL_TIME))
                .map(change -> change.text(ZoneOffset.UTC))
                .containsExactly("Critical time was withdrawn by ann on 1 Jan 2024.");
    }
}
