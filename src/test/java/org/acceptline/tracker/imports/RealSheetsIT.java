package org.acceptline.tracker.imports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Page;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.acceptline.support.Windows;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The small files that stand for what labs really send, by the API and on the page. */
class RealSheetsIT {
    private static final Path FOLDER = Path.of("src/test/resources/sheets");

    /** {@code answer} is the option that the file has to ask for, with its value. */
    record Case(String files, double hours, int failures, int units, String answer) {
        Case(String files, double hours, int failures, int units) {
            this(files, hours, failures, units, "");
        }

        List<Path> paths() {
            return Arrays.stream(files.split(" ", -1)).map(FOLDER::resolve).toList();
        }

        Rig test() {
            return Lab.test(100, "'units':[],'timeZone':'" + (files.startsWith("utc") ? "Europe/Berlin" : "UTC") + "'");
        }

        void assertIn(Rig test) {
            assertThat(test.hours()).as(files).isCloseTo(hours, within(1e-4));
            assertThat(test.failures()).as(files).isEqualTo(failures);
            assertThat(test.all("units")).as(files).hasSize(units);
            test.assertIntact();
        }
    }

    static List<Case> cases() {
        return List.of(
                new Case("meter-failures-column.csv", 320, 3, 1),
                new Case("unit-totals.csv", 400, 0, 4),
                new Case("weekly.csv", 160, 1, 1),
                new Case("seconds.csv", 1500 / 3600.0, 0, 1),
                new Case("leftover-unit.csv", 500, 4, 1),
                new Case("leftover-breakdowns.csv", 24, 2, 1),
                new Case("status-ignored.csv", 8, 1, 1),
                new Case("count-column.csv", 400, 5, 1),
                new Case("grouped-life.csv", 1620, 3, 10),
                new Case("end-date.csv", 74, 0, 1),
                new Case("units-merged.csv", 1490, 1, 3),
                new Case("meter-1-february.csv meter-2-january.csv", 300, 0, 1),
                new Case("meter-2-january.csv meter-1-february.csv", 300, 0, 1),
                new Case("shift-1-day.csv shift-2-night.csv", 16, 0, 1),
                new Case("summary-rows.csv", 300, 3, 1),
                new Case("sum-row.xlsx", 300, 3, 1),
                new Case("meter-start-end.csv", 20, 0, 1),
                new Case("utc-header.csv", 8, 0, 1),
                new Case("idle-day.csv", 8, 0, 1, "sameTime=none"),
                new Case("failure-mark.csv", 8, 1, 1),
                new Case("failures-only.csv", 0, 1, 1),
                new Case("rounded-hours.csv", 100 / 60.0, 0, 1),
                new Case("state-log.csv", 11, 1, 1),
                new Case("epoch.csv", 8, 0, 1),
                new Case("wide.csv", 30, 0, 2),
                new Case("iso-dates.xlsx", 27.75, 3, 2),
                new Case("strict.xlsx", 27.75, 3, 2),
                new Case("merged-unit.xlsx", 27.75, 3, 2));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void byTheApi(Case sheet) throws IOException {
        Rig test = sheet.test();
        for (Path file : sheet.paths()) {
            if (!sheet.answer().isEmpty()) {
                assertThat(test.upload("", Files.readAllBytes(file)).refusal(422))
                        .contains("Set " + sheet.answer().split("=", -1)[0]);
            }
            test.upload(sheet.answer(), Files.readAllBytes(file)).created();
        }
        sheet.assertIn(test);
        for (Path file : sheet.paths()) {
            // Another line end makes it another file, with the same rows.
            if (file.toString().endsWith(".csv")) {
                JsonNode again = test.upload(sheet.answer() + "&again=same", Files.readString(file) + "\n")
                        .ok();
                assertThat(again.get("runs").asInt() + again.get("failures").asInt())
                        .isZero();
            }
        }
    }

    /** The page reads as the API does, so it takes one file for each kind of preview. */
    @Test
    void onThePage() {
        List<Case> kinds = cases().stream()
                .filter(
                        sheet -> sheet.files()
                                .matches(
                                        "(idle-day|meter-2|summary-rows|grouped-life|state-log|failures-only|wide|merged-unit).*"))
                .toList();
        assertThat(kinds).hasSize(8);
        try (Page page = Windows.at("/", "tester")) {
            for (Case sheet : kinds) {
                Rig test = sheet.test();
                for (Path file : sheet.paths()) {
                    page.navigate("/tests/" + test.id() + "/imports");
                    page.locator("[type=file]").setInputFiles(file);
                    if (!sheet.answer().isEmpty()) {
                        page.locator("#readings .panel", new Page.LocatorOptions().setHasText("It did not run"))
                                .getByText("Take this reading")
                                .click();
                    }
                    Windows.press(page.locator("#outcome"), "Import");
                    page.waitForURL(address -> !address.contains("/imports"));
                }
                sheet.assertIn(test);
            }
        }
    }

    @Test
    void aNumberSplitByItsCommaIsRefusedByRow() throws IOException {
        assertThat(Lab.test(100)
                        .upload("", Files.readAllBytes(FOLDER.resolve("meter-split-thousands.csv")))
                        .refusal(422))
                .contains("row 2, column “Meter”", "1,100", "row 3");
    }

    @Test
    void aWeeksRowSpansItsWeek() throws IOException {
        Rig test = Lab.test(100, "'units':[]");
        test.upload("", Files.readAllBytes(FOLDER.resolve("weekly.csv"))).created();
        assertThat(test.contents())
                .anyMatch(entry -> entry.contains("2026-03-02T00:00:00Z") && entry.contains("2026-03-09T00:00:00Z"));
    }

    @Test
    void anyColumnCanBeGivenAnyMeaningOnThePage() {
        Rig test = Lab.test(100, "'units':[]");
        try (Page page = Windows.at("/tests/" + test.id() + "/imports", "tester")) {
            page.getByLabel("Rows copied")
                    .fill(
                            "Date,Unit,Hours,Zq,Load\n2026-03-02,A,8,0,3\n2026-03-03,A,8,2,4\n2026-03-04,A,0,0,0\nTotal,,16,2,");
            Windows.press(page.locator("main"), "Preview pasted rows");
            Windows.sees(page.locator("#readings"), "1 unit, 16 h, 2 failures");
            Windows.assertAccessible(page);
            page.getByLabel("What Zq holds").selectOption("failures");
            Windows.sees(page.locator("#contents"), "From 4 rows, 2 of them skipped: 2 runs, 2 failures");
            Windows.sees(page.locator("#doubts"), "Skipped as totals: row 5.");
            page.waitForLoadState();
            page.getByLabel("What Load holds").selectOption("hours");
            Windows.sees(page.locator("#contents table"), "7 h");
            Windows.assertAccessible(page);
            Windows.press(page.locator("#outcome"), "Import");
            page.waitForURL(address -> !address.contains("/imports"));
        }
        assertThat(test.hours()).isEqualTo(7);
        assertThat(test.failures()).isEqualTo(2);
    }
}
