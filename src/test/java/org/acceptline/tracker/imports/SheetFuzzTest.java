package org.acceptline.tracker.imports;

import java.io.IOException;
import java.util.List;
import org.acceptline.support.Fuzz;
import org.acceptline.tracker.imports.report.Report;
import org.junit.jupiter.api.Test;

class SheetFuzzTest {
    private static void read(Sheet sheet) {
        Report report = sheet.report();
        if (report.hasErrors()) {
            throw report.refusal();
        }
    }

    @Test
    void textFiles() throws IOException {
        Fuzz.files(Fuzz.samples("sheets", "(?!bom).*\\.csv"), 600, file -> read(new Sheet(file)));
    }

    @Test
    void sheetsOfEveryMeasure() throws IOException {
        Fuzz.texts(
                SmallCasesTest.cases()
                        .filter(line -> line.contains(" @ "))
                        .map(line -> line.split(" => | \\? ", 2)[0].replace('/', '\n'))
                        .toList(),
                400,
                text -> {
                    String[] parts = text.split(" @ ", 2);
                    read(new Sheet(parts[parts.length - 1])
                            .counting(
                                    parts[0].matches("(hours|cycles|km|trials)( arrhenius| peck| inverse-power)?")
                                            ? parts[0]
                                            : "cycles"));
                });
    }

    @Test
    void workbooks() throws IOException {
        Fuzz.files(Fuzz.samples("sheets", ".*\\.(xlsx|ods|xls)"), 250, file -> read(new Sheet(file)));
    }

    @Test
    void openHtfRecords() {
        Fuzz.texts(
                List.of(SimulatedRecords.record("A", 0, "PASS") + SimulatedRecords.record("B", 1, "FAIL")),
                200,
                json -> read(new Sheet(json).counting("trials")));
    }
}
