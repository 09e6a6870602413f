package org.acceptline.tracker.imports;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.acceptline.tracker.imports.SimulatedRecords.record;
import static org.acceptline.tracker.imports.SimulatedRecords.zip;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.acceptline.core.input.Problem;
import org.acceptline.core.logbook.Failure;
import org.acceptline.core.measure.Measure;
import org.acceptline.system.web.ReceivedFile;
import org.acceptline.tracker.imports.profile.ImportOptions;
import org.acceptline.tracker.imports.read.OpenedFile;
import org.acceptline.tracker.imports.report.Report;
import org.junit.jupiter.api.Test;

class OpenHtfTest {
    private static final String PASS = record("A", 0, "PASS");
    private static final String FAIL = record("B", 1, "FAIL");
    private static final String BOTH = "A 1 passed 0, B 0 passed 1";

    private static Sheet of(String json) {
        return of(json.getBytes(UTF_8));
    }

    private static Sheet of(byte[] file) {
        return new Sheet(file).counting("trials");
    }

    @Test
    void aRecordIsOneTrialAtItsEndAndItsFailedPhasesDescribeIt() {
        Failure failure = of(FAIL).entries(Failure.class).get(0);

        assertThat(failure.at()).isEqualTo("2024-03-04T08:01:01.250Z");
        assertThat(failure.description())
                .isEqualTo("Phase power_on failed: rail = 4.2 V (4.75 <= x <= 5.25). LOW_RAIL: Under \"load\"");
    }

    @Test
    void aListLinesAndAZipGiveTheSame() throws IOException {
        assertThat(List.of(
                        of("[" + PASS + ",\n" + FAIL + "]"),
                        of(PASS + "\r\n\r\n" + FAIL + "\r\n"),
                        of("\uFEFF" + PASS + FAIL),
                        of((PASS + FAIL).getBytes(UTF_16)),
                        of(zip("a/1.json", PASS, "b/B.1709539260000", FAIL))))
                .extracting(Sheet::outcome)
                .containsOnly(BOTH);
    }

    @Test
    void aZipThatIsNotCompressedIsStillAZip() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.setLevel(Deflater.NO_COMPRESSION);
            zip.putNextEntry(new ZipEntry("1.json"));
            zip.write((PASS + FAIL).getBytes(UTF_8));
        }

        assertThat(of(bytes.toByteArray()).outcome()).isEqualTo(BOTH);
    }

    @Test
    void aDiagnosisThatFailsTheUnitDescribesIt() {
        String diagnosed = FAIL.replace("\"metadata\"", """
                "diagnoses": [{"result": "warm", "description": "Only warm"}, {"result": "bad_psu", "description": "The supply sags", "is_failure": true}], "metadata\"""");

        assertThat(of(diagnosed).entries(Failure.class).get(0).description())
                .endsWith("bad_psu: The supply sags")
                .doesNotContain("Only warm");
    }

    @Test
    void attachmentsAndCopiesAreLeftOutAndNamed() throws IOException {
        Sheet sheet = of(zip(
                "1.json",
                PASS,
                "2.json",
                FAIL,
                "3.json",
                FAIL,
                "limits.json",
                "{\"outcome\": \"FAIL\"}",
                "trace.png",
                "PNG"));

        assertThat(sheet.outcome()).isEqualTo(BOTH);
        assertThat(sheet.report().doubts())
                .satisfiesExactly(
                        doubt -> assertThat(doubt).contains("no records", "limits.json", "trace.png"),
                        doubt -> assertThat(doubt).contains("copies", "record 1 of “3.json”"));
    }

    @Test
    void anOutcomeThatDecidesNothingIsAskedAboutWhereItOccurs() {
        Sheet sheet = of(PASS + record("A", 1, "ERROR") + record("A", 2, "ABORTED") + record("A", 3, "ERROR"));

        assertThat(sheet.report().questions())
                .extracting(Problem::field)
                .containsExactly("word.outcome.error", "word.outcome.aborted");
        assertThat(sheet.report().questions().get(0).choices())
                .extracting(Problem.Choice::value)
                .containsExactly("failure", "skip");
        assertThat(sheet.problems().get(0)).startsWith("3 (record 2) outcome");
        assertThat(sheet.with("word.outcome.error", "failure")
                        .with("word.outcome.aborted", "skip")
                        .outcome())
                .isEqualTo("A 1 passed 2");
    }

    @Test
    void whatIsDamagedOrIsNoRecordIsRefused() throws IOException {
        assertThat(of(zip("1.json", PASS, "2.json", FAIL.substring(0, 300))).outcome())
                .contains("“2.json” is not sound JSON");
        assertThat(of(zip("1.json", PASS, "2.json", "")).report().doubts())
                .singleElement()
                .asString()
                .contains("2.json");
        assertThat(of("[" + PASS + ",").outcome()).contains("not sound JSON");
        assertThat(of("[" + PASS + ", {\"outcome\": \"FAIL\"}]").outcome()).contains("not an OpenHTF record");
        assertThat(of("{\"a\": 1}").outcome()).contains("holds no OpenHTF test record");
        assertThat(of("{\"dut_id\": \"A\", \"outcome\": \"PASS\", \"start_time_millis\": 1709539200}")
                        .outcome())
                .contains("Record 1 has no end_time_millis");
        assertThat(of(PASS.replace("\"outcome\": \"PASS\", \"outcome_d", "\"outcome\": null, \"outcome_d"))
                        .outcome())
                .isEqualTo("asks word.outcome.");
        assertThat(new Sheet(PASS).outcome()).contains("this test counts hours");
    }

    @Test
    void noDamageGivesAnythingButARefusal() throws IOException {
        Random random = new Random(15);
        List<byte[]> files = List.of((PASS + FAIL).getBytes(UTF_8), zip("1.json", PASS, "2.json", FAIL));
        for (int i = 0; i < 200; i++) {
            byte[] file = files.get(i % 2).clone();
            file[random.nextInt(file.length)] = (byte) random.nextInt(256);
            assertThat(of(file).outcome()).isNotEmpty();
        }
    }

    @Test
    void aZipIsBoundedAsItIsRead() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.putNextEntry(new ZipEntry("1.json"));
            zip.write((PASS + " ".repeat(5000)).getBytes(UTF_8));
        }
        try (ReceivedFile file = ReceivedFile.from("records", new ByteArrayInputStream(bytes.toByteArray()))) {
            assertThatThrownBy(() ->
                            OpenedFile.of(file.path(), ImportOptions.of(Map.of()), Measure.TRIALS, 4096, new Report()))
                    .hasMessageContaining("unpacks to more than");
        }
    }
}
