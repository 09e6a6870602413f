package org.acceptline.tracker.web.page.rig;

import static org.acceptline.support.Windows.press;
import static org.acceptline.support.Windows.sees;
import static org.acceptline.support.Windows.tile;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.zxing.BinaryBitmap;
import com.google.zxing.RGBLuminanceSource;
import com.google.zxing.ReaderException;
import com.google.zxing.common.HybridBinarizer;
import com.google.zxing.qrcode.QRCodeReader;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URI;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import javax.imageio.ImageIO;
import org.acceptline.core.input.Times;
import org.acceptline.support.Beats;
import org.acceptline.support.Forms;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.acceptline.support.Windows;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The Rig tab and the units' pages, on a phone. */
class RigPagesIT {
    private static final int HEIGHT = 664;
    private static final String SIXTY = "'units':['SN-001..SN-060']";

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aShiftIsLoggedForFortyOfSixtyUnitsWhichStaySelected(boolean scripts) {
        Rig test = Lab.test(1000, "'units':[]");
        try (Page page = phone(test.path() + "/rig", scripts)) {
            page.getByLabel("Serial numbers").fill("SN-001..SN-060");
            press(page.locator("#roster"), "Add");
            sees(page.locator("#unit-tiles"), "60 idle");
            page.locator("#range-select").fill("SN-001..SN-041");
            press(page.locator("#form-range"), "Select");
            sees(page.locator("#selected-count"), "41 selected");
            tile(page, "SN-007").uncheck();

            Locator bar = panel(page, "Hours");
            bar.getByLabel("Hours run").fill("1,500");
            press(bar, "Log hours");
            bar.getByLabel("1.5", new Locator.GetByLabelOptions().setExact(true))
                    .check();
            press(bar, "Log hours");
            sees(page.locator("#total-hours"), "60 h");
            sees(bar, "Saved: 1.5 h on SN-001");
            assertThat(page.locator("#unit-tiles :checked").count()).isEqualTo(40);
            assertThat(tile(page, "SN-007").isChecked()).isFalse();
            assertThat(test.all("entries"))
                    .extracting(entry -> entry.get("unit").asText())
                    .hasSize(40)
                    .contains("SN-001", "SN-041")
                    .doesNotContain("SN-007", "SN-042");

            press(panel(page, "Timer"), "Start");
            sees(page.locator("#unit-tiles"), "40 running, 20 idle");
            page.reload();
            sees(page.locator("#selected-count"), "40 selected");
        }
    }

    @Test
    void theFirstActionIsOnTheFirstScreenAndSixtyUnitsMakeAShortPage() {
        try (Page page = phone(Lab.test(1000, SIXTY).path() + "/rig", true)) {
            assertOnFirstScreen(page.getByText("Start all"));
            assertOnFirstScreen(tile(page, "SN-001"));
            assertThat((int) page.evaluate("document.documentElement.scrollHeight"))
                    .isLessThan(2400);

            page.navigate("/" + Lab.test(1000, "'units':['A']").path() + "/rig");
            assertOnFirstScreen(page.locator("#units").getByLabel("Start A"));
            assertThat(page.locator(".selecting").isVisible()).isFalse();
            press(page.locator("#units"), "Start A");
            page.getByLabel("Stop A").waitFor();
        }
    }

    @Test
    void aFailureTakesTwoTapsWhileTheTilesFollowOtherPeoplesWork() {
        Rig test = Lab.test(1000, SIXTY);
        try (Page page = phone(test.path() + "/rig", true)) {
            tile(page, "SN-050").check();
            test.press("start", Instant.now().minusSeconds(60), "").created();
            sees(page.locator("#unit-tiles"), "60 running");
            Locator bar = page.locator("#form-timers");
            press(bar, "Log failure");
            sees(bar, "Say what happened");
            bar.getByLabel("What happened").fill("No output");
            press(bar, "Log failure");
            sees(bar, "Saved: Failure of SN-050");
            sees(page.locator("#unit-tiles"), "59 running, 1 under repair");

            page.locator("[data-select=running]").click();
            press(panel(page, "Failure"), "Log failure");
            sees(bar, "59 units are selected. Select only the one that failed.");
            assertThat(test.failures()).isEqualTo(1);
        }
    }

    @Test
    void aFailureIsLoggedFromTheAddressOnAUnitsLabel() throws IOException, ReaderException {
        Rig test = Lab.test(1000);
        test.log(Rig.run("B", 0, 12));
        String address;
        try (Page page = Windows.at("/" + test.path() + "/rig", "viewer")) {
            Windows.follow(page, "Print QR labels");
            address = decoded(page.getByLabel("QR code of B").screenshot());
        }
        assertThat(address).isEqualTo(Lab.SERVER.address() + "/" + test.path() + "/units/3");
        try (Page page = phone(URI.create(address).getPath().substring(1), true)) {
            assertOnFirstScreen(page.getByText("Log failure"));
            page.getByLabel("What happened").fill("<b>Smoke</b>");
            press(page.locator("main"), "Log failure");
            page.getByLabel("Just now, after them").check();
            press(page.locator("main"), "Log failure");
            sees(page.locator("#form-failure"), "Saved: Failure of B");
            sees(page.locator("#unit-state"), "Under repair");
            sees(page.locator("#unit-history"), "<b>Smoke</b>");
            sees(page.locator("#unit-hours"), "12 h");
            assertThat(page.url()).isEqualTo(address);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void anOutageStopsASetAndASpareTakesAUnitsPlace(boolean scripts) {
        Rig test = Lab.test(1000, "'units':['A','B','C']");
        test.press("start", Instant.now().minusSeconds(7210), "").created();
        try (Page page = phone(test.path() + "/rig", scripts)) {
            tile(page, "A").check();
            tile(page, "B").check();
            Locator bar = panel(page, "Outage");
            bar.getByLabel("Reason for the outage").fill("Power cut");
            press(bar, "Log outage");
            sees(page.locator("#verdict-line"), "1 running");
            assertThat(test.hours()).isBetween(4.0, 4.1);

            Windows.follow(page, "Open C");
            page.getByText("Swap in a spare").click();
            page.getByLabel("Serial of the spare").fill("S-1");
            page.getByLabel("Swapped at")
                    .fill(Times.fieldValue(
                            Instant.now().minusSeconds(600).truncatedTo(ChronoUnit.MINUTES), ZoneOffset.UTC));
            page.locator("#swap-reason").fill("Cracked case");
            press(page.locator("#form-swap"), "Swap");
            sees(page.locator("#unit-state"), "Off test");
            sees(page.locator("#unit-history"), "Swapped out for S-1");

            page.locator("#presence-title").click();
            press(page.locator("#form-presence"), "Put back on test");
            sees(page.locator("#unit-state"), "Idle");
            sees(page.locator("#unit-history"), "Off test");

            Windows.follow(page, "S-1");
            sees(page.locator("#unit-history"), "Swapped in for C");
            sees(page.locator("#unit-state"), "Running");
            page.locator("#presence-title").click();
            page.locator("#presence-reason").fill("Lent out");
            press(page.locator("#form-presence"), "Take off test");
            sees(page.locator("#unit-state"), "Off test");
        }
        assertThat(Lab.VIEWER.get("/" + test.path()).text())
                .contains("Outage of A", "Outage of B", "Power cut")
                .doesNotContain("Outage of C");
        test.assertIntact();
    }

    @Test
    void aPeriodOffTestShowsItsReasonAndCanBeWithdrawn() {
        Rig test = Lab.test(100);
        test.post("units/2/off-test", "{'reason':'Teardown','at':'" + Rig.at(1) + "'}")
                .created();
        test.post("units/2/return", "{'reason':'Rebuilt','at':'" + Rig.at(5) + "'}")
                .created();
        test.post("units/2/off-test", "{'reason':'Lent out'}").created();
        try (Page page = phone(test.path() + "/units/2", false)) {
            Locator reasons = page.locator("[data-kind=off-test] .clipped");
            assertThat(reasons.allTextContents()).containsExactly("Lent out", "Teardown");
            page.getByText("Withdraw a period off test").click();
            page.locator("#withdrawal-reason").fill("The wrong unit");
            press(page.locator("#form-withdrawal"), "Withdraw");
            sees(page.locator(".notice"), "Unit A on test, after 1 period off test");
            assertThat(reasons.allTextContents()).containsExactly("Teardown");
        }
        Forms forms = new Forms(test);
        String[] fields = {"period", Rig.at(1).toString(), "reason", "Slip"};
        forms.post("units/2/off-test/withdrawal", "withdrawal", fields).expect(303);
        assertThat(forms.post("units/2/off-test/withdrawal", "withdrawal", fields)
                        .expect(422)
                        .text())
                .contains("no period off test that starts then");
        test.log(Rig.run("A", 0, 8));
    }

    @Test
    void aRangeTakesInUnitsOnOtherPages() {
        Rig test = Lab.test(10_000, "'units':['SN-001..SN-150']");
        try (Page page = phone(test.path() + "/rig", true)) {
            page.locator("#range-select").fill("SN-140..SN-151");
            press(page.locator("#form-range"), "Select");
            sees(page.locator("#form-range"), "This test has no unit");
            page.locator("#range-select").fill("SN-011..SN-130");
            press(page.locator("#form-range"), "Select");
            sees(page.locator("#unit-tiles"), "110 units on other pages");
            page.waitForLoadState();
            Locator bar = panel(page, "Hours");
            bar.getByLabel("Hours run").fill("2");
            press(bar, "Log hours");
            sees(bar, "Saved");
            assertThat(test.hours()).isEqualTo(240);
            sees(page.locator("#selected-count"), "120 selected");
        }
    }

    @Test
    void aSelectionThatIsEmptyOrUnreadableStoresNothing() {
        Rig test = Lab.test(100);
        Map.of(
                        "",
                        "Select at least one unit",
                        "2,x",
                        "cannot be read",
                        "2-999999999999",
                        "cannot be read",
                        "2,77",
                        "#77 is not on this test")
                .forEach((units, message) -> assertThat(Lab.TESTER
                                .form("/" + test.path() + "/shifts", "form", "timers", "unit", units, "hours", "8")
                                .expect(422)
                                .text())
                        .contains(message));
        assertThat(test.hours()).isZero();
        Lab.VIEWER.get("/" + test.path() + "/units/77").expect(404);
    }

    @Test
    void aSilentRigNeedsAttentionUntilItsGapIsAllowed() {
        Rig test = Lab.test(1000, "'programme':'Silent rigs'");
        Beats.send(test, Beats.beat("A", Instant.now().minusSeconds(1200), true))
                .created();
        String attention = "dashboard?programme=Silent+rigs&state=attention";
        assertThat(Lab.VIEWER.get(attention).ok().at("/items/0/attention").toString())
                .contains("A rig has been silent since");
        try (Page page = phone(test.path(), true)) {
            sees(page.locator("#silence"), "A rig has been silent since");
            Windows.follow(page, "See which unit");
            sees(page.locator("#state-2"), "Silent");

            page.navigate("/" + test.path() + "/settings");
            page.getByLabel("Longest gap").fill("60");
            page.getByLabel("Reason for the change").fill("It beats twice an hour");
            press(page.locator("main"), "Save settings");
            sees(page.locator("main"), "Saved");
        }
        assertThat(Lab.VIEWER.get(attention).ok().get("items")).isEmpty();
    }

    private static Page phone(String path, boolean scripts) {
        Page page = Windows.open(scripts);
        page.addInitScript(Windows.AS_ON_PLAIN_HTTP);
        page.setViewportSize(390, HEIGHT);
        return Windows.visit(page, "/" + path, "tester");
    }

    private static Locator panel(Page page, String name) {
        Locator bar = page.locator("#form-timers");
        bar.getByLabel(name, new Locator.GetByLabelOptions().setExact(true)).check();
        return bar;
    }

    private static void assertOnFirstScreen(Locator control) {
        assertThat(control.evaluate("""
                control => {
                  const { x, y, width, height, bottom } = control.getBoundingClientRect();
                  const onTop = document.elementFromPoint(x + width / 2, y + height / 2) === control;
                  return scrollY === 0 && bottom <= innerHeight && onTop;
                }""")).isEqualTo(true);
    }

    private static String decoded(byte[] png) throws IOException, ReaderException {
        BufferedImage image = ImageIO.read(new ByteArrayInputStream(png));
        int width = image.getWidth();
        int[] pixels = image.getRGB(0, 0, width, image.getHeight(), null, 0, width);
        return new QRCodeReader()
                .decode(new BinaryBitmap(new HybridBinarizer(new RGBLuminanceSource(width, image.getHeight(), pixels))))
                .getText();
    }

    @Test
    void startAndEndFollowsTheTiles() {
        try (Page page = Windows.at("/" + Lab.test(100).path() + "/rig", "tester")) {
            Windows.tile(page, "B").check();
            sees(page.locator("#selected-count"), "B selected");
            assertThat(page.locator("#form-run [name=unit] :checked")
                            .textContent()
                            .strip())
                    .isEqualTo("B");
            page.locator("[data-select=all]").click();
            assertThat(page.locator("#form-run [name=unit]").inputValue()).isEqualTo("all");
        }
    }
}
