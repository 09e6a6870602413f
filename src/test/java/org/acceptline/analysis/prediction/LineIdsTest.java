package org.acceptline.analysis.prediction;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.acceptline.core.reliability.PartLine;
import org.junit.jupiter.api.Test;

class LineIdsTest {
    private static PartLine line(String part, long quantity) {
        return new PartLine("", null, part, quantity, null, null, null, null, false, null, null, null, null, null);
    }

    @Test
    void aLineKeepsItsIdWhenItIsMovedOrChanged() {
        List<PartLine> old = List.of(line("Fan", 1), line("Relay", 1), line("Relay", 2), line("Motor", 1));
        List<PartLine> lines = List.of(line("Relay", 9), line("Lamp", 1), line("Motor", 1), line("Relay", 1));
        assertThat(LineIds.numbering(4).carriedTo(old, lines).ids()).containsExactly(3, 5, 4, 2);
    }

    @Test
    void theIdOfARemovedLineIsNeverGivenAgain() {
        LineIds ids = LineIds.numbering(2)
                .without(1)
                .carriedTo(List.of(line("Fan", 1)), List.of(line("Fan", 1), line("Fan", 1)));
        assertThat(ids.ids()).containsExactly(1, 3);
        assertThat(ids.indexOf(2)).isEqualTo(-1);
    }
}
