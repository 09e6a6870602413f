package org.acceptline.tracker.imports;

import static org.acceptline.tracker.imports.SimulatedRecords.record;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.junit.QuarkusTest;
import java.util.List;
import java.util.stream.Stream;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Imports into tests that are not in plain hours: stored, imported again, grown and undone. */
@QuarkusTest
class MeasuresAppTest {
    private static final String CYCLES = "'measure':'cycles','requiredMtbf':1e12";
    private static final String TRIALS = "'measure':'trials','plan':'success-run:0.9:0.9'";
    private static final String HOT =
            "'requiredMtbfHours':100000,'acceleration':{'model':'arrhenius','activationEnergyEv':0.7,'use':{'celsius':55},'test':{'celsius':125}}";

    private static Rig test(String terms) {
        return test(terms, "");
    }

    private static Rig test(String terms, String units) {
        return new Rig(
                Lab.MANAGER,
                Lab.MANAGER
                        .post("tests", "{'name':'A test','units':[" + units + "]," + terms + "}")
                        .created()
                        .get("id")
                        .asLong());
    }

    private static double exposure(Rig test) {
        return test.verdict().get("exposure").asDouble();
    }

    static Stream<Arguments> files() {
        return Stream.of(
                Arguments.of(
                        CYCLES,
                        "date,unit,cycles,hours,failures\n2024-01-01,A,500,,0\n2024-01-01,A,200,2,1\n",
                        700,
                        "2024-01-01,A,50,,0\n2024-01-02,B,30,,0\n",
                        780),
                Arguments.of(
                        CYCLES,
                        "date,unit,counter,event\n2024-01-01,A,1000,\n2024-01-02,A,1300,failure\n2024-01-02,A,1400,\n",
                        400,
                        "2024-01-02,A,1450,\n2024-01-09,A,9000,\n",
                        8000),
                Arguments.of(
                        CYCLES,
                        "unit,cumulative cycles,event\nA,120.5,failure\nA,300,end\nB,80,end\n",
                        380,
                        "B,4000,end\n",
                        4300),
                Arguments.of(
                        CYCLES,
                        "unit,cycles between failures\nA,500000000001\n",
                        500_000_000_001.0,
                        "A,499999999999\n",
                        1e12),
                Arguments.of(CYCLES, "unit,total cycles,failures\nA,900,1\n", 900, "A,100,0\n", 1000),
                Arguments.of(
                        HOT,
                        "date,unit,hours,temperature (°F),failures\n2024-01-01,A,10,185,1\n",
                        79.528,
                        "2024-01-02,A,10,,0\n",
                        855.982),
                Arguments.of(
                        HOT,
                        "unit,cumulative hours,event,celsius\nA,100,failure,85\n",
                        795.280,
                        "A,110,end,125\n",
                        1571.734),
                Arguments.of(
                        TRIALS,
                        "date,unit,result\n2024-01-01,A,pass\n2024-01-01,B,fail\n2024-01-01,A,pass\n",
                        3,
                        "2024-01-01,B,pass\n2024-01-02,A,pass\n",
                        5),
                Arguments.of(TRIALS, "unit,tried,failed\nA,10,2\nB,5,0\n", 15, "A,7,0\n", 22),
                Arguments.of(TRIALS, record("A", 0, "PASS") + record("B", 0, "FAIL"), 2, record("A", 1, "PASS"), 3));
    }

    @ParameterizedTest
    @MethodSource("files")
    void aFileIsStoredOnceAsItGrowsAndCanBeUndone(String terms, String file, double first, String more, double grown) {
        Rig test = test(terms);
        test.upload("dryRun=true", file).ok();
        assertThat(exposure(test)).isZero();

        long one = test.upload("", file).created().get("id").asLong();
        test.upload("", file).ok();
        test.upload("", file + "\n\n").ok();
        assertThat(exposure(test)).isCloseTo(first, within(0.001));
        long two = test.upload("", file + more).created().get("id").asLong();
        test.upload("", file + more + "\n\n").ok();
        assertThat(exposure(test)).isCloseTo(grown, within(0.001));
        test.assertIntact();

        test.post("imports/" + two + "/undo", "{'reason':'The wrong file'}").created();
        assertThat(exposure(test)).isCloseTo(first, within(0.001));
        test.post("imports/" + one + "/undo", "{'reason':'The wrong file'}").created();
        assertThat(exposure(test)).isZero();
        test.upload("", file + more).created();
        test.upload("", file + more + "\n\n").ok();
        assertThat(exposure(test)).isCloseTo(grown, within(0.001));
        test.assertIntact();
    }

    static Stream<Arguments> logs() {
        String burnIn = Rig.run("A", 0, 1).replace("}", ",'phase':'burn-in'}");
        return Stream.of(
                Arguments.of(
                        CYCLES,
                        List.of(
                                Rig.run("A", 0, 8).replace("}", ",'usage':1000.5,'hours':0}"),
                                "{'kind':'failure','unit':'A','counter':250}")),
                Arguments.of(
                        HOT,
                        List.of(
                                burnIn,
                                Rig.failure("A", 0.5, "'phase':'burn-in'"),
                                Rig.run("A", 1, 9).replace("}", ",'stress':{'celsius':85}}"),
                                Rig.run("A", 9, 12),
                                Rig.failure("A", 10))),
                Arguments.of(
                        TRIALS,
                        List.of(
                                "{'kind':'trials','unit':'A','at':'" + Rig.at(1) + "','passed':12}",
                                Rig.failure("A", 1),
                                "{'kind':'trials','unit':'A','at':'" + Rig.at(1) + "','passed':3}")));
    }

    @ParameterizedTest
    @MethodSource("logs")
    void anExportReadsBackTheSame(String terms, List<String> entries) {
        Rig source = test(terms, "'A'");
        source.log(entries.toArray(String[]::new));

        for (String format : List.of("draft.csv", "draft.xlsx")) {
            byte[] file = source.get(format).bytes();
            Rig copy = test(terms);
            copy.upload("", file).created();
            source.upload("", file).ok();
            assertThat(copy.contents()).isEqualTo(source.contents());
        }
    }

    @Test
    void theOrderOfOneDatesTrialsDecides() {
        // 22 passes show 90% at 90%.
        String passes = "2024-01-01,pass\n".repeat(22);

        assertThat(test(TRIALS)
                        .upload("", "date,result\n" + passes + "2024-01-01,fail\n")
                        .created()
                        .at("/verdict/verdict")
                        .asText())
                .isEqualTo("ACCEPT");
        assertThat(test(TRIALS)
                        .upload("", "date,result\n2024-01-01,fail\n" + passes)
                        .created()
                        .at("/verdict/verdict")
                        .asText())
                .isEqualTo("REJECT");
        JsonNode batch = test(TRIALS).upload("", "passed,failed\n22,1\n").created();
        assertThat(batch.at("/verdict/verdict").asText()).isEqualTo("REJECT");
        assertThat(batch.get("passed").asInt()).isEqualTo(22);
    }

    @Test
    void passesThatLookLikeTheLogsAreAskedAboutAndAChangedTrialIsAConflict() {
        Rig test = test(TRIALS);
        test.upload("", "date,result\n2024-01-01,pass\n2024-01-01,pass\n").created();
        String three = "date,result\n" + "2024-01-01,pass\n".repeat(3);

        assertThat(test.upload("", three).refusal(422)).contains("again");
        test.upload("again=more", three).created();
        assertThat(exposure(test)).isEqualTo(5);
        assertThat(test.upload("again=same", "date,result\n2024-01-01,pass\n2024-01-01,fail\n")
                        .refusal(409))
                .contains("row 3", "which passed");
    }

    @Test
    void theAnswerHasRealAndEquivalentAmounts() {
        JsonNode unit = test(HOT)
                .upload("dryRun=true", "date,unit,hours,celsius\n2024-01-01,A,10,85\n")
                .ok()
                .at("/byUnit/0");

        assertThat(unit.get("hours").asDouble()).isEqualTo(10);
        assertThat(unit.get("exposure").asDouble()).isCloseTo(79.528, within(0.001));
    }

    @Test
    void aTemplateSuitsItsMeasure() {
        assertThat(Lab.VIEWER
                        .get("import-templates/shifts.csv?measure=km&model=arrhenius")
                        .text())
                .contains("date,unit,km,failures,notes,temperature (°C)");
        assertThat(Lab.VIEWER.get("import-templates/states.csv?measure=km").refusal(422))
                .contains("measure");
    }
}
