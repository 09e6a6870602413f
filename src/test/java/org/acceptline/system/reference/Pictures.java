package org.acceptline.system.reference;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Download;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.ScreenshotAnimations;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.TemporalAdjusters;
import java.util.Base64;
import org.acceptline.support.Lab;
import org.acceptline.support.Windows;

/** Takes the manual's pictures, by following the guide on the examples. Only the last of them stores anything. */
public final class Pictures {
    private static final Path FOLDER = Path.of("docs/pictures");
    private static final int DESK = 1100;
    private static final int PHONE = 390;

    private final Page page = Windows.at("/", "admin");
    private final LocalDate today = LocalDate.now(ZoneOffset.UTC);

    private Pictures() {}

    public static void main(String[] words) throws IOException {
        try {
            Pictures pictures = new Pictures();
            pictures.starting();
            pictures.atTheRig();
            pictures.importing();
            pictures.watching();
            pictures.signing();
            pictures.cover();
        } catch (RuntimeException | AssertionError e) {
            e.printStackTrace();
            System.exit(1);
        }
        System.exit(0);
    }

    private void starting() {
        open("/tests/new?route=find", DESK);
        type("Required MTBF, hours", "1000");
        type("Confidence, %", "90");
        type("Serial numbers", "V01..V20");
        type("Time allowed", "10 weeks");
        Windows.sees(page.locator("#risks"), "Sequential");
        take("plans", page.locator("#risks"));

        open("/tests/new/criteria?clause=run", DESK);
        type("Name of the test", "Gas engine, reliability run");
        type("Length of the period", "30");
        page.locator("[name='outages.most']").fill("5");
        type("Most down time in all", "16");
        type("Longest outage", "6");
        type("No failure in the last", "48");
        Windows.sees(page.locator("#risks"), "last 48 h");
        take("terms", page.locator("main > section"));
    }

    private void atTheRig() {
        String rig = example("Stereo plotter") + "/rig";
        open(rig, PHONE);
        take("rig", 700);
        Windows.bar(page, "fault");
        type("What happened", "Fan stalled");
        take("failure", 700);

        open(rig, PHONE);
        page.locator("[name=panel][value=outage]").check();
        Windows.unfolded(page.locator("#form-timers"));
        LocalDate sunday = today.with(TemporalAdjusters.previous(DayOfWeek.SUNDAY));
        type("Reason for the outage", "Power cut");
        type("It really happened at", sunday + "T06:00");
        type("Back at", sunday + "T18:30");
        take("outage", page.locator("#form-timers"));

        LocalDate day = today.minusDays(3);
        open(example("Gas engine") + "/timeline?happened=off&at=" + day + "T06:00&until=" + day + "T08:00", DESK);
        page.locator("#preview").waitFor();
        take("timeline", 900);
    }

    private void importing() {
        paste("""
            Date,Unit,Hours,Failures,Notes
            2026-03-02,SN-001,8,0,
            2026-03-02,SN-002,7.5,1,Seal leaks
            2026-03-03,SN-001,8,0,
            2026-03-03,SN-002,8,0,""");
        Windows.sees(page.locator("#contents"), "31.5");
        take("preview", 675);
        paste("""
            Machine,Start,End
            SN-001,2026-03-02 08:00,2026-03-02 11:30
            SN-002,2026-03-03 14:00,2026-03-03 20:00""");
        take("readings", page.locator("#readings"));
    }

    private void paste(String rows) {
        open(example("Coordinate reader") + "/imports", DESK);
        type("Rows copied from a spreadsheet", rows);
        Windows.press(page.locator("main"), "Preview pasted rows");
        page.locator("#reading").waitFor();
    }

    private void watching() {
        open("/", 1366);
        take("dashboard", 712);
        open("/programme/schedule", DESK);
        take("schedule", 540);
        open(example("Coordinate reader"), 1280);
        take("overview", 880);
        open(example("Coordinate reader") + "/outlook?units=5", DESK);
        take("what-if", 600);
        open(example("Gas engine"), 1280);
        take("run", 720);
        open("/review", DESK);
        take("review", 600);
        open("/predictions", 1280);
        Windows.follow(page, "Example: a made-up controller board, on generic rates");
        take("prediction", 800);
        open("/users", DESK);
        take("users", 860);
    }

    private void signing() {
        open(example("Five failures") + "/record", 1280);
        take("sign", 900);
        type("Your password", Lab.PASSWORD);
        Windows.press(page.locator("main"), "Sign");
        Download record = page.waitForDownload(
                () -> page.locator("a[href*='records/'][href$='.json']").click());
        Path file = Path.of("target", record.suggestedFilename());
        record.saveAs(file);
        open("/verify", DESK);
        page.locator("[type=file]").setInputFiles(file);
        Windows.sees(page.locator("#outcome"), "Verified");
        take("verified", 620);
    }

    /** The README's picture, which is two of the others side by side. */
    private void cover() throws IOException {
        page.navigate("about:blank");
        page.setViewportSize(1400, 600);
        page.setContent(
                "<body style='margin:0;height:600px;display:flex;gap:24px;justify-content:center;align-items:center;"
                        + "background:#e9edf3'>" + framed("dashboard") + framed("rig"));
        take("desk-and-phone", 600);
    }

    private static String framed(String name) throws IOException {
        return "<img height='540' style='border-radius:10px;box-shadow:0 4px 18px #0003' src='data:image/png;base64,"
                + Base64.getEncoder().encodeToString(Files.readAllBytes(FOLDER.resolve(name + ".png"))) + "'>";
    }

    private static String example(String name) {
        JsonNode test = Lab.ADMIN
                .get("tests")
                .ok()
                .get("items")
                .valueStream()
                .filter(one -> one.get("name").asText().startsWith(name))
                .findFirst()
                .orElseThrow();
        return "/tests/" + test.get("id");
    }

    private void open(String path, int width) {
        page.setViewportSize(width, 900);
        page.navigate(path);
    }

    private void type(String label, String text) {
        page.getByLabel(label)
                .filter(new Locator.FilterOptions().setVisible(true))
                .first()
                .fill(text);
    }

    /** The top of the page. */
    private void take(String name, int height) {
        page.setViewportSize(page.viewportSize().width, height);
        page.evaluate("document.activeElement.blur(); scrollTo(0, 0); document.fonts.ready");
        page.screenshot(new Page.ScreenshotOptions()
                .setAnimations(ScreenshotAnimations.DISABLED)
                .setPath(FOLDER.resolve(name + ".png")));
    }

    private void take(String name, Locator part) {
        page.evaluate("document.activeElement.blur(); document.fonts.ready");
        part.screenshot(new Locator.ScreenshotOptions().setPath(FOLDER.resolve(name + ".png")));
    }
}
