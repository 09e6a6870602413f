package org.acceptline.system.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.FilePayload;
import java.io.IOException;
import java.sql.SQLException;
import java.util.stream.Stream;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.acceptline.support.Windows;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A refused form holds its files. A unit that fails at the rate f and is repaired at r is up for r / (f + r). */
class RefusedFilesIT {
    private static FilePayload file(String name, String text) {
        return new FilePayload(name, "text/plain", text.getBytes(UTF_8));
    }

    private static String table(int repairRate) {
        return "{'name':'Held','model':'transitions','table':{'start':'a','up':['a'],'transitions':"
                + "[{'from':'a','to':'b','rate':1},{'from':'b','to':'a','rate':" + repairRate + "}]}}";
    }

    private static String study() {
        return Lab.TESTER
                .post("availability-studies", table(1))
                .created()
                .get("id")
                .asText();
    }

    private static void save(Page page, String expected) {
        page.getByText("Save study").press("Enter");
        Windows.sees(page.locator("main"), expected);
        page.waitForLoadState();
    }

    private static void choose(Page page, String name, int repairRate) {
        page.locator("[type=file]").setInputFiles(file(name, "from,to,rate\na,b,1\nb,a," + repairRate + "\n"));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aStudyIsSavedWithTheTableThatWasChosenBeforeATypoWasMended(boolean scripts) {
        try (Page page = Windows.at("/availability/" + study(), "tester", scripts)) {
            choose(page, "first.csv", 3);
            page.getByLabel("Plot up to").fill("soon");
            save(page, "Use first.csv, which you chose before");
            choose(page, "<b>second.csv", 9);
            save(page, "Use <b>second.csv");
            assertThat(page.locator("main").innerText()).doesNotContain("first.csv");
            page.getByLabel("Plot up to").fill("24");
            page.locator("[name=rows]").fill("from,to,rate");
            save(page, "There is a file too");
            if (scripts) {
                Windows.assertAccessible(page);
            }
            page.locator("[name=rows]").clear();
            save(page, "90%");
        }
    }

    @Test
    void twoNewTablesAreAskedAboutAndAnEmptyOrExpiredFileIsNeverPassedOver() throws IOException, SQLException {
        String id = study();
        try (Page page = Windows.at("/availability/" + id, "tester", false)) {
            page.locator("[type=file]").setInputFiles(file("empty.csv", ""));
            save(page, "Choose a file that is not empty");
            Lab.sql("delete from upload where file_name = 'empty.csv'");
            save(page, "no longer kept");
            assertThat(page.locator("[name^='held.']").count()).isZero();

            Lab.TESTER.send("PUT", "availability-studies/" + id, table(3)).ok();
            choose(page, "mine.csv", 9);
            save(page, "Theirs: 2 transitions");
            page.getByLabel("Yours: the table in mine.csv").check();
            save(page, "90%");
        }
    }

    @Test
    void aLogThatCameWhileItsTestWasArchivedIsStillThereOnceThatIsBack() {
        Rig test = Lab.test(1000);
        try (Page page = Windows.at("/" + test.path() + "/imports", "tester", false)) {
            Lab.MANAGER
                    .send("PUT", test.path() + "/archive", "{'archived':true}")
                    .ok();
            page.locator("[name=file]").setInputFiles(file("week.csv", "date,unit,hours\n2024-03-20,A,7.25\n"));
            page.locator("#form-import button").click();
            Windows.sees(page.locator("main"), "Use week.csv, which you chose before");
            Lab.MANAGER
                    .send("PUT", test.path() + "/archive", "{'archived':false}")
                    .ok();
            page.locator("#form-import button").click();
            Windows.sees(page.locator("main"), "7.25 h");
        }
    }

    @Test
    void attachmentsAreHeldForTheirSenderAloneAndOneCanBeLeftOut() {
        Rig test = Lab.test(1000).ran(50, 5);
        try (Page page = Windows.at("/" + test.path() + "/entries/5", "tester", false)) {
            page.getByText("Attach a photo or a file").click();
            page.locator("[name=file]").setInputFiles(new FilePayload[] {file("a.txt", "abc"), file("b.txt", "de")});
            page.getByLabel("What it shows").fill("x".repeat(5000));
            Windows.press(page.locator("main"), "Attach");
            Windows.sees(page.locator("h1"), "Nothing was attached");
            Locator held = page.getByLabel("Use a.txt");

            String parts = Stream.of("csrf=ours", "entryId=5", held.getAttribute("name") + "=a.txt")
                    .map(field -> "--cut\r\nContent-Disposition: form-data; name=\"" + field.replace("=", "\"\r\n\r\n")
                            + "\r\n")
                    .collect(joining("", "", "--cut--\r\n"));
            assertThat(Lab.MANAGER
                            .with("Cookie", "acceptline-csrf=ours")
                            .with("Content-Type", "multipart/form-data; boundary=cut")
                            .send("POST", "/" + test.path() + "/attachments", parts.getBytes(UTF_8))
                            .expect(404)
                            .text())
                    .contains("no longer kept");

            page.getByLabel("Use b.txt").uncheck();
            page.locator("[name=file]").setInputFiles(file("c.txt", "f"));
            page.getByLabel("What it shows").fill("Traces");
            Windows.press(page.locator("main"), "Attach");
            Windows.sees(page.locator("#evidence-5"), "Traces");
        }
        JsonNode attached = test.get("attachments").ok();
        assertThat(attached.findValuesAsText("fileName")).containsExactly("a.txt", "c.txt");
        // The SHA-256 of "abc", from FIPS 180.
        assertThat(attached.findValuesAsText("sha256").get(0)).startsWith("ba7816bf8f01cfea");
    }
}
