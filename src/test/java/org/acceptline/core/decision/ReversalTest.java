package org.acceptline.core.decision;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The table of reversals in docs/reference/rules.md, and the order of verdicts. */
class ReversalTest {
    @ParameterizedTest
    @CsvSource({
        "CONTINUE, ACCEPT, NEW_HOURS, false, false",
        "CONTINUE, ACCEPT, OTHER_NEW_ENTRY, false, false",
        "CONTINUE, ACCEPT, AMENDMENT, false, true",
        "CONTINUE, REJECT, AMENDMENT, false, false",
        "ACCEPT, CONTINUE, AMENDMENT, false, false",
        "REJECT, CONTINUE, NEW_HOURS, false, false",
        "REJECT, CONTINUE, NEW_HOURS, true, true",
        "REJECT, CONTINUE, OTHER_NEW_ENTRY, false, true",
        "REFER, REJECT, NEW_HOURS, false, true"
    })
    void aChangeIsAReversalByWhatItLeavesAndByWhatMeans(
            Outcome from, Outcome to, Reversal.Means means, boolean firm, boolean is) {
        assertThat(Reversal.is(from, to, means, firm)).isEqualTo(is);
    }

    @Test
    void fromWorstToBestTheVerdictsAreRejectReferContinueAndAccept() {
        List<Outcome> order = List.of(Outcome.REJECT, Outcome.REFER, Outcome.CONTINUE, Outcome.ACCEPT);
        for (Outcome one : order) {
            assertThat(order.stream().filter(one::isBetterThan))
                    .containsExactlyElementsOf(order.subList(0, order.indexOf(one)));
        }
    }
}
