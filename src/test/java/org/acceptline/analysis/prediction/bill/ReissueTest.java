package org.acceptline.analysis.prediction.bill;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.acceptline.core.reliability.PartLine;
import org.junit.jupiter.api.Test;

class ReissueTest {
    private static final PartLine BOARD = line(null, "Bare board", null, false);
    private static final List<PartLine> PRESENT = List.of(
            line("U1", "STM32", 9.0, true), line("M1", "Fan", 20.0, true), line("SW1", "Button", null, false), BOARD);

    private static PartLine line(String reference, String part, Double rate, boolean critical) {
        return new PartLine(
                "",
                reference,
                part,
                1,
                null,
                rate,
                rate == null ? null : "Maker",
                null,
                critical,
                null,
                null,
                null,
                null);
    }

    @Test
    void theNextIssueKeepsWhatTheFileLeavesEmpty() {
        Reissue next =
                Reissue.of(PRESENT, List.of(line("U1", "STM32", null, false), line("M2", "Fan", null, false)), true);
        assertThat(next.lines()).containsExactly(line("U1", "STM32", 9.0, true), line("M2", "Fan", 20.0, false), BOARD);
        assertThat(String.join(" ", next.notes()))
                .contains(
                        "are kept for U1 and M2.", "no designator: Bare board.", "removed: SW1.", "carry over to M2.");
    }

    @Test
    void theFilesOwnRateWinsAndAnotherPartInheritsNothing() {
        List<PartLine> read = List.of(line("U1", "ESP32", null, false), line("M1", "Fan", 5.0, true));
        assertThat(Reissue.of(PRESENT, read, true).lines()).startsWith(read.get(0), read.get(1));
    }

    @Test
    void aPlainReplacementSaysWhatIsLost() {
        List<PartLine> read = List.of(line("U1", "STM32", null, false));
        Reissue next = Reissue.of(PRESENT, read, false);
        assertThat(next.lines()).isEqualTo(read);
        assertThat(String.join(" ", next.notes())).contains("are lost for U1.", "removed: M1, SW1 and Bare board.");
    }

    @Test
    void aLineStaysInTheAssemblyThatWasTypedForIt() {
        PartLine typed =
                new PartLine("Cooling", "M1", "Fan", 1, 0.5, null, null, null, true, "Bearings", null, null, null);
        assertThat(Reissue.of(List.of(typed), List.of(line("M1", "Fan", null, false)), true)
                        .lines())
                .containsExactly(typed);
    }

    @Test
    void aLongListOfOnePartIsReissued() {
        List<PartLine> old = IntStream.range(0, 50_000)
                .mapToObj(n -> line("R" + n, "10k", null, n == 40_000))
                .toList();
        List<PartLine> read = Collections.nCopies(50_000, line("R99999", "10k", null, false));
        assertThat(Reissue.of(read, read, true)).isEqualTo(new Reissue(read, List.of()));
        assertThat(Reissue.of(old, read, true).notes())
                .singleElement()
                .asString()
                .contains("designators have changed");
    }
}
