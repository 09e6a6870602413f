package org.acceptline.core.decision;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Table 2 in hours, for a required MTBF of 100 h. */
class PlanTableTest {
    @Test
    void eachCountHasItsRowAndTheTestsOwnIsMarked() {
        List<PlanTable.Row> rows = new PlanTable(Judged.after(Judged.TABLE, 50, 1, 2)).rows();
        assertThat(rows)
                .hasSize(16)
                .filteredOn(PlanTable.Row::current)
                .containsExactly(new PlanTable.Row(2, "358 h", "—", true));
        assertThat(rows.get(8)).isEqualTo(new PlanTable.Row(8, "772 h", "332 h", false));
        assertThat(rows.get(15)).isEqualTo(new PlanTable.Row(15, "—", "1,030 h", false));
    }

    @Test
    void aShortcutIsNamedInTheRowsThatItShortens() {
        assertThat(table(Judged.withCap(400, AtCap.ACCEPT)).rows().get(9))
                .isEqualTo(new PlanTable.Row(9, "400 h (cap)", "400 h", false));
        assertThat(table(Judged.withCap(400, AtCap.REFER)).rows().get(3).accept())
                .isEqualTo("400 h (cap: refer)");
        assertThat(table(Judged.withCriticalTime(50, 101)).rows().get(1).accept())
                .isEqualTo("50 h (critical time)");
    }

    @Test
    void onlyThePapersPlanHasItsPrintedRowsAndACap() {
        List<PlanTable.PrintedRow> printed = table(Judged.TABLE).printedRows();
        assertThat(printed).hasSize(20);
        assertThat(printed.get(1).hours()).isEqualTo("332 h");
        assertThat(printed.get(1).row().continues()).isEqualTo("2–7");
        assertThat(printed.get(19).row().continues()).isEqualTo("—");
        assertThat(table(Judged.TABLE).cap()).isEqualTo("This test has no cap.");
        assertThat(table(Judged.TRIALS).printedRows()).isEmpty();
        assertThat(table(Judged.TRIALS).cap()).isNull();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            300  | ACCEPT | The cap of 300 h does not apply, as it is not more than three times the required MTBF.
            301  | ACCEPT | The cap of 301 h accepts a test that reaches it undecided.
            1029 | REFER  | The cap of 1,029 h refers an undecided test to a manager.
            1030 | REFER  | The cap of 1,030 h is never reached: the table always decides first.
            """)
    void theCapSaysWhatItDoes(int hours, AtCap atCap, String text) {
        assertThat(table(Judged.withCap(hours, atCap)).cap()).isEqualTo(text);
    }

    private static PlanTable table(Rules rules) {
        return new PlanTable(Judged.after(rules, 1));
    }
}
