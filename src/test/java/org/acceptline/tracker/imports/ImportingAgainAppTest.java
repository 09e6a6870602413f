package org.acceptline.tracker.imports;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.junit.QuarkusTest;
import java.util.List;
import java.util.Random;
import org.acceptline.core.logbook.Sha256;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.acceptline.support.Seeds;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@QuarkusTest
class ImportingAgainAppTest {
    private static final String SHEET = "date,unit,hours,failures\n2024-01-01,A,8,0\n2024-01-02,A,8,1\n";

    private final Rig test = Lab.test(100, "'units':[]");

    @Test
    void theSameFileAddsNothingAndAGrownOneOnlyItsNewRows() {
        test.upload("fileName=week1.csv", SHEET).created();
        assertThat(test.upload("", SHEET).ok().toString()).contains("\"runs\":0,\"failures\":0");
        assertThat(test.upload("", SHEET.replace(',', ';')).ok().toString())
                .contains("\"runs\":0,\"failures\":0,\"known\":3");
        assertThat(test.upload("", SHEET + "2024-01-03,A,5,1\n").created().toString())
                .contains("\"runs\":1,\"failures\":1");
        assertThat(test.hours()).isEqualTo(21);
        assertThat(test.all("log").toString()).contains("week1.csv", Sha256.hex(SHEET));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "A,8,0|A,7,0|row 2: This differs from entry",
                "A,8,0|A,8,1|row 2: This row was imported before",
                "A,8,1|A,8,0|row 3: This row was imported with failure"
            })
    void aRowThatDiffersIsAConflictThatCanBeLeftOut(String before, String after, String message) {
        test.upload("", SHEET).created();
        String changed = SHEET.replace(before, after) + "2024-01-03,A,5,0\n";
        assertThat(test.upload("", changed).refusal(409)).contains(message);
        assertThat(test.hours()).isEqualTo(16);
        test.upload("conflicts=skip", changed).created();
        assertThat(List.of(test.hours(), test.failures())).isEqualTo(List.of(21.0, 1));
    }

    @Test
    void whatWasCorrectedOrVoidedHereIsNotImportedAgain() {
        test.upload("", SHEET).created();
        test.correct(3, 1, Rig.run("A", 0, 6)).created();
        test.correct(5, 1, "null").created();
        test.upload("", SHEET + "2024-01-03,A,5,0\n").created();
        assertThat(List.of(test.hours(), test.failures())).isEqualTo(List.of(19.0, 0));
    }

    @Test
    void aGrownFileWithNoDatesAddsItsNewHoursAndKeepsClassifications() {
        test.upload("", "unit,hours,event\nA,100,failure\nA,150,end\nB,120,end\n")
                .created();
        JsonNode failure = test.all("entries").stream()
                .filter(entry -> entry.has("at"))
                .findFirst()
                .orElseThrow();
        test.correct(
                        failure.get("id").asLong(),
                        1,
                        "{'kind':'failure','unit':'A','at':" + failure.get("at") + ",'classification':'independent'}")
                .created();
        String grown = "unit,hours,event\nA,100,failure\nA,400,failure\nA,500,end\nB,130,end\n";
        assertThat(test.upload("", grown).created().get("failures").asInt()).isEqualTo(1);
        assertThat(test.hours()).isEqualTo(630);
        assertThat(test.all("entries").stream()
                        .filter(entry -> entry.has("at"))
                        .map(entry -> entry.get("classification").asText() + " " + entry.get("accumulatedHours")))
                .containsExactly("independent 200", "unclassified 530");
        assertThat(test.upload("", grown + "\n").ok().get("runs").asInt()).isZero();
        assertThat(test.upload("", grown.replace("A,400", "A,410")).refusal(409))
                .contains("row 3: This differs");
        assertThat(test.upload("", grown.replace("B,130", "B,125")).refusal(409))
                .contains("5 h short");
        assertThat(test.post("checks", "{}").ok().get("intact").asBoolean()).isTrue();
    }

    @Test
    void undoingVoidsWhatAnImportMadeAndLetsItBeImportedAgain() {
        String undo =
                "imports/" + test.as(Lab.TESTER).upload("", SHEET).created().get("id") + "/undo";
        assertThat(test.as(Lab.TESTER).post(undo, "{'reason':'Wrong test'}").refusal(403))
                .contains("manager");
        test.post(undo, "{'reason':'Wrong test'}").created();
        assertThat(test.all("entries")).isEmpty();
        assertThat(test.all("units")).isEmpty();
        assertThat(test.all("log").stream().filter(line -> line.get("data").isNull()))
                .hasSize(5)
                .allMatch(line -> line.get("reason").asText().equals("Wrong test"));
        assertThat(test.upload("", SHEET).created().get("runs").asInt()).isEqualTo(2);
    }

    @Test
    void aTesterCannotImportAFailureOutOfTheCount() {
        String file = "kind,unit,start,classification,reason\nfailure,A,2024-01-01 08:00,non-relevant,Dropped\n";
        test.as(Lab.TESTER).upload("", file).created();
        assertThat(test.failures()).isEqualTo(1);
        assertThat(test.all("requests")).hasSize(1);
        assertThat(test.as(Lab.TESTER).upload("", file + "\n").ok().get("known").asInt())
                .isEqualTo(1);
    }

    @RepeatedTest(10)
    void exportThenImportGivesTheSameEntriesAndVerdict(RepetitionInfo seed) {
        Random random = new Random(Seeds.of(seed));
        String settings = "'timeZone':'America/New_York','units':['007','=B']";
        Rig source = Lab.test(20, settings);
        List<String> texts = List.of("=1+1", "\\'=x", "a, \\\"b\\\"; c\\nd", "Łódź _x0041_", "-5", "Total");
        long cause = source.log(Rig.failure("007", 7330.5));
        for (int i = 0; i < 150; i += 10) {
            String unit = random.nextBoolean() ? "007" : "=B";
            String text = "'description':'" + texts.get(random.nextInt(texts.size())) + "'";
            double hour = 7300 + i + random.nextDouble();
            source.log(
                    Rig.run(unit, hour, hour + 9)
                            .replace("}", ",'hours':" + (1 + random.nextInt(7000) / 1000.0) + "," + text + "}"),
                    Rig.failure(
                            unit,
                            hour + 1,
                            text
                                    + List.of(
                                                    ",'classification':'dependent','causedBy':" + cause,
                                                    ",'classification':'non-relevant','reason':'Dropped'",
                                                    ",'part':'Fan','cause':'Dust','correctiveAction':'Filter','repairHours':1.125",
                                                    ",'earliestAt':'" + Rig.at(hour) + "'")
                                            .get(random.nextInt(4))));
        }
        for (String format : List.of("csv", "xlsx")) {
            byte[] export = source.get("draft." + format).expect(200).bytes();
            Rig copy = Lab.test(20, settings);
            copy.upload("", export).created();
            assertThat(copy.contents()).isEqualTo(source.contents());
            assertThat(copy.verdict().get("explanation"))
                    .isEqualTo(source.verdict().get("explanation"));
            assertThat(source.upload("", export).ok().get("known").asInt()).isEqualTo(31);
        }
    }
}
