package org.acceptline.core.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class SerialRangesTest {
    @Test
    void aRangeKeepsItsPaddingPrefixAndSuffix() {
        assertThat(expand("SN-008..SN-011", "X")).containsExactly("SN-008", "SN-009", "SN-010", "SN-011", "X");
        assertThat(expand("L2-9b .. L2-11b")).containsExactly("L2-9b", "L2-10b", "L2-11b");
        assertThat(expand("SN-98..101")).containsExactly("SN-98", "SN-99", "SN-100", "SN-101");
        assertThat(expand("A..B", "7..7")).containsExactly("A..B", "7");
    }

    @Test
    void whatCouldBeASlipIsRefused() {
        assertThatThrownBy(() -> expand("SN-5..SN-1")).hasMessageContaining("backwards");
        for (String slip : List.of("SN-1..SM-5", "SN-001..SN-60", "SN-1..SN-060", "1a..5b")) {
            assertThatThrownBy(() -> expand(slip)).hasMessageContaining("differ only in their last number");
        }
    }

    @Test
    void theLimitHoldsBeforeARangeIsSpeltOut() {
        assertThat(expand("1..99", "X")).hasSize(100);
        assertThatThrownBy(() -> expand("1..100", "X")).hasMessageContaining("Too many");
        assertThatThrownBy(() -> expand("0..999999999999999999")).hasMessageContaining("Too many");
    }

    private static List<String> expand(String... typed) {
        return SerialRanges.expand("units", List.of(typed), 100, "Too many.");
    }
}
