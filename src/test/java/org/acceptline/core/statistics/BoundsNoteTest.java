package org.acceptline.core.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.acceptline.core.decision.Boundaries;
import org.acceptline.core.decision.Gimrada;
import org.acceptline.core.decision.Rules;
import org.acceptline.core.decision.Verdict;
import org.acceptline.core.life.LifeLog;
import org.acceptline.core.text.Hours;
import org.acceptline.support.Rig;
import org.acceptline.support.UnitLives;
import org.junit.jupiter.api.Test;

class BoundsNoteTest {
    /** With four failures it would have ended at 250 h, and P(at most 4 by 250 h) is 90% at 500 / χ²(0.1; 10) = 102.77 h. */
    @Test
    void anUpperBoundBelowTheObservedMtbfIsExplained() {
        Boundaries boundaries = Rules.tableOnly(Gimrada.PLAN, 125 * Hours.MILLIS)
                .withCriticalTime(250 * Hours.MILLIS)
                .boundaries();
        Assessment found = assessed(boundaries, 720, 50, 100, 150, 200, 240);
        assertThat(found.bounds().observed()).isCloseTo(5.65 * 125 / 5, within(1e-9));
        assertThat(found.bounds().upper()).isCloseTo(102.77, within(0.01));
        assertThat(found.mtbfFacts().toString())
                .contains(
                        "upper bound is below the observed value",
                        "by 250 h, the critical time, with at most 4 failures");
    }

    @Test
    void boundsOnTheirOwnSidesNeedNoNote() {
        Boundaries boundaries =
                Rules.tableOnly(Gimrada.PLAN, 125 * Hours.MILLIS).boundaries();
        assertThat(assessed(boundaries, 720, 50, 100, 150, 200, 240).boundsNote())
                .isNull();
    }

    private static Assessment assessed(Boundaries boundaries, int hours, double... failures) {
        LifeLog log = new UnitLives().unit(0, hours, failures).log();
        long[] path = log.failures().stream().mapToLong(LifeLog.Point::place).toArray();
        Verdict verdict =
                Verdict.ofPath(boundaries, path, log.totalMillis(), path.length, Rig.START, new Verdict.Operated(0, 0));
        return Assessment.of(verdict, new FailureSums(log.times(), 0, 0, List.of()), Assessment.Asked.USUAL, false);
    }
}
