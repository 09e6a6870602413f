package org.acceptline.tracker.record;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.FilePayload;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.acceptline.support.Forms;
import org.acceptline.support.Lab;
import org.acceptline.support.Photos;
import org.acceptline.support.Rig;
import org.acceptline.support.Windows;
import org.acceptline.support.Zips;
import org.junit.jupiter.api.Test;

class EvidenceInABrowserIT {
    private static void drop(Page page, String name, byte[] file) {
        page.navigate("/verify");
        page.locator("#form-verify [type=file]").setInputFiles(new FilePayload(name, "application/octet-stream", file));
    }

    @Test
    void aPhotoGoesThroughReviewRejectionFixAndRetestToACountersignedZipThatFailsOnceThePhotoIsChanged()
            throws IOException {
        Rig test = retestAfterAFix().ran(300);
        long failure = test.log(Rig.failure("A", 150));
        byte[] photo = Photos.held(6, Photos.quartered("jpeg", 1600, 800));
        Page phone = Forms.phone(test.path() + "/entries/" + failure, "tester", false);
        phone.getByText("Attach a photo or a file").click();
        Windows.press(phone.locator(".evidence"), "Attach");
        Windows.sees(phone.locator(".problem"), "Choose a file");
        phone.locator("[name=photo]").setInputFiles(new FilePayload("image.jpg", "image/jpeg", photo));
        phone.getByLabel("What it shows").fill("Cracked joint");
        Windows.press(phone.locator(".evidence"), "Attach");
        Windows.sees(phone.locator("#evidence-" + failure), "Cracked joint");
        assertThat(phone.url()).endsWith("/entries/" + failure + "#evidence-" + failure);
        phone.context().close();
        long id = test.all("attachments").get(0).get("id").asLong();
        String record = test.sign();
        byte[] unattested = Lab.VIEWER.get(record + ".json").bytes();

        Page page = Windows.at("/" + test.path() + "/attachments/" + id, "viewer");
        assertThat(
                        page.locator(".whole-picture img")
                                .evaluate(
                                        "image => image.decode().then(() => image.naturalWidth + ' by ' + image.naturalHeight)"))
                .isEqualTo("600 by 1200");
        page.navigate("/" + test.path() + "/record");
        page.getByText("Countersign or dissent").click();
        page.getByLabel("I agree with it").check();
        page.getByLabel("Your password").fill(Lab.PASSWORD);
        Windows.press(page.locator("#witness"), "Sign as witness");
        Windows.sees(page.locator(".witness"), "Countersigned by viewer");
        byte[] zip = Lab.VIEWER.get(record + ".zip").expect(200).bytes();
        String path = "attachments/" + id + "-image.jpg";
        assertThat(Zips.unzip(zip).get(path)).isEqualTo(photo);

        drop(page, "record.zip", zip);
        Windows.sees(page.locator("#outcome"), "the key is this installation's");
        Windows.sees(page.locator("#findings"), "1 file, matching");
        Windows.sees(page.locator("#findings"), "Try 2. It follows");
        Windows.assertAccessible(page);
        drop(page, "record.zip", Zips.changed(zip, files -> files.get(path)[100] ^= 1));
        Windows.sees(page.locator("#outcome"), path + " was changed");
        test.post("reopening", "{'reason':'One more run'}").created();
        drop(page, "record.json", unattested);
        Windows.sees(page.locator("#outcome"), "lacks a witness's statement");
        Windows.sees(page.locator("#outcome"), "superseded");
        drop(page, "old.json", Files.readAllBytes(Path.of("src/test/resources/formats/record-2.json")));
        Windows.sees(page.locator("#outcome"), "the key is not this installation's");
        page.context().close();
    }

    /** A lot with a photographed failure is ruled on, rejected and fixed. Gives its retest. */
    private static Rig retestAfterAFix() throws IOException {
        Rig lot = Lab.test(100, "'programme':'Seals','name':'Lot 1'").ran(100, 10, 20, 30, 40, 50, 60, 70);
        long failure = lot.log(Rig.failure("A", 80, "'description':'Leaks at the seal'"));
        try (Page page = Windows.at("/" + lot.path() + "/entries/" + failure, "manager")) {
            page.getByText("Attach a photo or a file").click();
            page.locator("[name=photo]")
                    .setInputFiles(new FilePayload("seal.png", "image/png", Photos.quartered("png", 80, 40)));
            Windows.press(page.locator(".evidence"), "Attach");
            Windows.sees(page.locator("#evidence-" + failure), "seal.png");

            page.navigate("/review?test=" + lot.id());
            Windows.sees(page.locator("main"), "Leaks at the seal");
            Windows.sees(page.locator("main .evidence"), "seal.png");
            Windows.sees(page.locator("main"), "from Reject");

            page.navigate("/" + lot.path() + "/entries/" + failure + "/review");
            page.locator("[name=cause]").fill("The seal is too thin");
            page.locator("[name=fix]").fill("A thicker seal");
            page.locator("[name=fixedAt]").fill("2024-01-06T08:00");
            page.locator("form:has([name=fixedAt]) button").first().click();
            Windows.sees(page.locator("main"), "Fix in place");
            assertThat(lot.get("life-analysis").text()).contains("A thicker seal");

            page.navigate("/" + lot.path() + "/record");
            Windows.sees(page.locator("main"), "Failures still open");
            page.getByLabel("Remarks").fill("The last is not yet classified");
            page.getByLabel("Your password").fill(Lab.PASSWORD);
            Windows.press(page.locator("main"), "Sign");
            Windows.sees(page.locator("#verdict"), "Rejected. Signed as");

            page.navigate("/" + lot.path());
            Windows.follow(page, "Copy, retest or archive");
            page.getByLabel("Name of the new test").fill("Lot 1 again");
            page.getByLabel("Serial numbers").fill("A");
            page.getByLabel("The fix", new Page.GetByLabelOptions().setExact(true))
                    .fill("A thicker seal");
            Windows.press(page.locator("main"), "Create the test");
            Windows.sees(page.locator("#about"), "Try 2, after Lot 1");
            return new Rig(Lab.MANAGER, Long.parseLong(page.url().replaceAll(".*/", "")));
        }
    }
}
