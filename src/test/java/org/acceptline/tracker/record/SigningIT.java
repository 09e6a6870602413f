package org.acceptline.tracker.record;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.acceptline.support.ServerProcess;
import org.acceptline.support.Windows;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SigningIT {

    @Test
    void aManagerGoesFromTheDashboardToSigningToADownloadThatVerifies(@TempDir Path folder) {
        Rig found = Lab.test(100, "'name':'Plotter to be signed','units':['A']").ran(300, 150);
        try (Page page = Windows.at("/", "manager")) {
            page.getByLabel("Search").fill("to be SIGNED");
            Windows.press(page.locator("main"), "Apply");
            page.waitForURL("**q=to**");
            Windows.follow(page, "Plotter to be signed");
            Windows.follow(page, "Review and sign");
            found.log(Rig.run("A", 300, 310));
            for (String outcome : List.of("The log has changed since you reviewed it", "Accepted. Signed as record")) {
                page.getByLabel("Your password").fill(Lab.PASSWORD);
                Windows.press(page.locator("main"), "Sign");
                Windows.sees(page.locator("main"), outcome);
                Windows.sees(page.locator("#total-hours"), "310 h");
            }
            page.waitForDownload(() -> page.getByText("JSON", new Page.GetByTextOptions().setExact(true))
                            .click())
                    .saveAs(folder.resolve("record.json"));
        }
        ServerProcess verify = ServerProcess.launch(
                Map.of("ACCEPTLINE_DB_URL", "none"),
                "verify",
                folder.resolve("record.json").toString(),
                "--fingerprint",
                Lab.VIEWER.get("installation").ok().get("fingerprint").asText());
        assertThat(verify.exitCode()).as(verify::output).isZero();
        assertThat(verify.output()).contains("ACCEPT by the table at 300 h with 1 counted");
    }
}
