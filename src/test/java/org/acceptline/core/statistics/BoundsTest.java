package org.acceptline.core.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.acceptline.core.decision.Basis;
import org.acceptline.core.decision.Boundaries;
import org.acceptline.core.decision.Decision;
import org.acceptline.core.decision.Gimrada;
import org.acceptline.core.decision.Outcome;
import org.acceptline.core.decision.Rules;
import org.acceptline.core.text.Hours;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BoundsTest {
    private static final Boundaries TABLE =
            Rules.tableOnly(Gimrada.PLAN, 100 * Hours.MILLIS).boundaries();

    /** The examples of the NIST/SEMATECH e-Handbook, 8.4.5.1. Two-sided 90% is one-sided 95%. */
    @Test
    void chiSquareBoundsAreThoseOfTheHandbook() {
        MtbfBounds two = MtbfBounds.chiSquare(800, 2, 0.95);
        assertThat(new double[] {two.observed(), two.lower(), two.upper()})
                .containsExactly(new double[] {400, 127, 2251}, within(0.5));
        MtbfBounds none = MtbfBounds.chiSquare(1000, 0, 0.9);
        assertThat(none.lower()).isCloseTo(434.3, within(0.05));
        assertThat(Arrays.asList(none.observed(), none.upper())).containsOnlyNulls();
        assertThat(MtbfBounds.chiSquare(565, 5, 0.9).lower()).isCloseTo(60.919, within(5e-4));
    }

    /** Computed independently; the first is 300 / ln 10. */
    @ParameterizedTest
    @CsvSource({"0,130.288", "1,77.126", "2,65.219", "5,55.404", "7,53.234", "14,48.785"})
    void theLowerBoundOnAcceptanceIsTheExactOne(int failures, double hours) {
        assertThat(MtbfBounds.sequential(TABLE, TABLE.stop(failures), 0.9).lower())
                .isCloseTo(hours, within(5e-4));
    }

    /** Before the first accept point only an eighth failure can end a test, so its time has a gamma distribution. */
    @Test
    void anEarlyRejectionHasTheBoundsOfAFixedCount() {
        MtbfBounds bounds =
                MtbfBounds.sequential(TABLE, new Decision(Outcome.REJECT, Basis.TABLE, 80 * Hours.MILLIS, 8), 0.9);
        assertThat(new double[] {bounds.lower(), bounds.upper()})
                .containsExactly(new double[] {160 / 23.5418, 160 / 9.3122}, within(1e-3));
    }

    @Test
    void theUpperBoundOnAcceptanceWithOneFailureIsWhereNoneIsLikely() {
        assertThat(MtbfBounds.sequential(TABLE, TABLE.stop(1), 0.9).upper())
                .isCloseTo(-300 / Math.log(0.9), within(1e-5));
    }
}
