package org.acceptline.tracker.ledger.totals;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import java.util.List;
import java.util.stream.IntStream;
import org.acceptline.support.Exports;
import org.acceptline.support.Fleets;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.acceptline.support.Windows;
import org.junit.jupiter.api.Test;

class ManyUnitsIT {
    private final Rig test = Lab.test(400_000, Fleets.units(10_000));

    @Test
    void aTestOfTenThousandUnitsIsLoggedShownSignedAndExported() throws Exception {
        assertThat(test.post("units", "{'units':['One more']}").refusal(413)).contains("at most 10,000 units");

        // 1,000 units run for 10 h and 9,000 for 100 h.
        test.log(IntStream.range(0, 10_000)
                .mapToObj(unit -> Rig.run("U" + unit, 0, unit % 10 == 9 ? 10 : 100))
                .toArray(String[]::new));
        test.log(Rig.run("U9", 10, 100));
        long failure = test.log(Rig.failure("U5000", 50));
        assertThat(test.hours()).isEqualTo(910_090);
        assertThat(test.get("entries?cursor=" + (failure - 1))
                        .ok()
                        .at("/items/0/accumulatedHours")
                        .asInt())
                .isEqualTo(999 * 10 + 9001 * 50);
        assertThat(test.warning("UNEVEN_HOURS")).startsWith("U19, U29, U39, U49, U59 and 994 more have less than half");

        for (String below : List.of(
                "", "/rig", "/units/2", "/failures", "/log", "/analysis", "/record", "/drift", "/entries/" + failure)) {
            assertThat(Lab.MANAGER.get("/" + test.path() + below).expect(200).bytes())
                    .hasSizeLessThan(100_000);
        }
        assertThat(Lab.VIEWER.get("/" + test.path()).text())
                .contains("Showing 20 of 10,000 units", "All units, up to", ">U19<")
                .doesNotContain(">U20<");
        logAndCorrectInABrowser(failure);
        assertThat(test.hours()).isEqualTo(910_098);
        test.assertIntact();

        String record = "records/"
                + test.trySign("'remarks':'Witnessed','decision':'none','reason':'Ended early'")
                        .created()
                        .get("id");
        List<String> pages = Exports.pdfPages(Lab.VIEWER.get(record + ".pdf"));
        assertThat(pages).hasSizeLessThan(8);
        assertThat(String.join(" ", pages)).contains("On test 10,000 units", "10 h (U19)", "108 h (U7777)");
        assertThat(Exports.cells(Lab.VIEWER.get(record + ".xlsx"), "Units")).hasSize(3 * 10_001);
        assertThat(Lab.VIEWER.get(record + ".csv").text()).contains("Serial: U9999; Hours: 10;");
        assertThat(Lab.VIEWER.get(record + ".json").text()).contains("U9999");
    }

    private void logAndCorrectInABrowser(long failure) {
        try (Page page = Windows.at("/" + test.path() + "/rig", "manager")) {
            Windows.sees(page.locator("#units"), "Showing 20 of 10,000 units");
            Windows.follow(page, "Next");
            Windows.sees(page.locator("#units"), "U39");
            page.getByLabel("Find by serial").fill("u7777");
            Windows.press(page.locator("#units"), "Find");
            Windows.sees(page.locator("#units"), "Showing 1 of");
            page.waitForLoadState();
            Windows.bar(page, "shift").getByLabel("Hours run").fill("8");
            Windows.press(page.locator("#form-timers"), "Log hours");
            Windows.sees(page.locator("#form-timers"), "Saved: 8 h on U7777");
            Windows.sees(page.locator("#unit-tiles"), "108 h");
            assertThat(page.url()).endsWith("?find=u7777");

            page.navigate("/" + test.path() + "/entries/" + failure);
            page.locator("#correction-unitSerial").fill("U5001");
            page.locator("#correction-why").fill("The wrong unit");
            page.locator("#form-correction button").click();
            Windows.sees(page.locator("#failures"), "U5001");
        }
    }
}
