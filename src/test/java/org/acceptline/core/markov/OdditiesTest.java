package org.acceptline.core.markov;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OdditiesTest {
    /** Each transition is from>to, and the first state is the start and the only one that is up. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Up>A down,A down>Up,Up>B down,B down>Up,Up>state 1,state 1>state 2,state 2>Up|
            UUUUU>UUUUD,UUUUD>UUUDD,UUUDD>UUUUU|
            Up>Down,Down>Up,Spare>Up|Never reached from the start, and so not used: “Spare”.
            Up>Scrap|No way out of “Scrap”.
            Up>Wait,Wait>Test,Test>Wait|No way back to an up state from “Wait” and “Test”.
            Up>Down,Down>Upp|No way out of “Upp”. Are “Up” and “Upp” one state? They are taken as two.
            Up>Degraded,Degraded>Up,Up>Degarded,Degarded>Up|Are “Degraded” and “Degarded” one state? They are taken as two.
            """)
    void whatMayBeAMistakeIsPointedOut(String chain, String expected) {
        List<Transitions.Transition> rows = Arrays.stream(chain.split(",", -1))
                .map(row -> row.split(">", -1))
                .map(ends -> new Transitions.Transition(ends[0], ends[1], 1.0))
                .toList();
        Object start = rows.get(0).from();
        assertThat(String.join(" ", Oddities.of(Transitions.model(rows, start, List.of(start)))))
                .isEqualTo(expected == null ? "" : expected);
    }
}
