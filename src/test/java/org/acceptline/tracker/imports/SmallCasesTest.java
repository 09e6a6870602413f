package org.acceptline.tracker.imports;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.acceptline.core.acceleration.AccelerationModel;
import org.acceptline.core.acceleration.Stress;
import org.acceptline.core.input.Texts;
import org.acceptline.core.measure.Measure;
import org.acceptline.formats.tables.Workbooks;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SmallCasesTest {
    static Stream<String> cases() throws IOException {
        return Files.readAllLines(Path.of("src/test/resources/sheets/small-cases.txt")).stream()
                .filter(line -> !line.startsWith("#"));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void aSheetIsReadRightOrAskedAbout(String line) {
        String[] sides = line.split(" => ", 2);
        String[] given = sides[0].split(" \\? ", 2);
        String[] test = given[0].split(" @ ", 2);
        Sheet sheet = new Sheet(test[test.length - 1].split("/", -1)).counting(test.length == 1 ? "hours" : test[0]);
        if (given.length > 1) {
            Arrays.stream(given[1].split("&", -1))
                    .map(option -> option.split("=", 2))
                    .forEach(option -> sheet.with(option[0], option[1]));
        }
        if (sides[1].startsWith("refuses")) {
            assertThat(sheet.outcome()).as(line).startsWith(sides[1]);
        } else {
            assertThat(sheet.outcome()).as(line).isEqualTo(sides[1]);
        }
    }

    @ParameterizedTest
    @org.junit.jupiter.params.provider.CsvSource(delimiter = '|', textBlock = """
            LOG|SN-1 7.5 h 1
            SHIFTS|SN-1 15.5 h 1
            HOURS_MINUTES|SN-1 11 h 1
            WEEKLY|SN-1 76 h 1
            WIDE|SN-1 16 h 0, SN-2 14 h 1
            SPANS|SN-1 8 h 1
            STATES|SN-1 11 h 1
            METER|SN-1 70 h 1
            METER_START_END|SN-1 20 h 1
            FAILURES|SN-1 0 h 1
            CUMULATIVE|SN-1 300 h 1, SN-2 280 h 0
            INTERVALS|SN-1 165 h 2, SN-2 210 h 1
            LIFE|Unit 1 40 h 1, Unit 2 90 h 1, Unit 3 90 h 1, Unit 4 200 h 0
            TOTALS|SN-1 300 h 2, SN-2 280 h 0
            SHEET_PER_UNIT|SN-1 15.5 h 1, SN-2 8 h 0
            HOURS_AND_FAILURES|SN-1 24 h 1
            """)
    void everyTemplateReadsWithNoQuestion(Template template, String outcome) {
        assertThat(new Sheet(Workbooks.write("", template.tables(Measure.HOURS, List.of()))).outcome())
                .startsWith(outcome);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "cycles",
                "km",
                "starts",
                "door-slams",
                "trials",
                "hours peck",
                "cycles norris-landzberg",
                "hours inverse-power"
            })
    void theTemplatesOfEveryMeasureReadWithNoQuestion(String test) {
        String[] words = test.split(" ", 2);
        Measure measure = Measure.counting(words[0], null);
        List<Stress.Part> stresses = words.length == 1
                ? List.of()
                : Texts.oneOf("", words[1], AccelerationModel.class).stresses();
        Arrays.stream(Template.values())
                .filter(template -> template.isFor(measure))
                .forEach(template -> {
                    Sheet sheet = new Sheet(Workbooks.write("", template.tables(measure, stresses))).counting(test);
                    assertThat(sheet.outcome()).as(template.toString()).matches("(SN-|Unit )1 .*");
                    assertThat(sheet.report().unusedColumns())
                            .as(template.toString())
                            .isEmpty();
                    assertThat(sheet.report().summary().failures())
                            .as(template.toString())
                            .isPositive();
                });
    }
}
