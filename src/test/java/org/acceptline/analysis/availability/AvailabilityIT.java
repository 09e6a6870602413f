package org.acceptline.analysis.availability;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import java.io.IOException;
import org.acceptline.support.Exports;
import org.acceptline.support.Lab;
import org.acceptline.support.Windows;
import org.junit.jupiter.api.Test;

class AvailabilityIT {
    @Test
    void studiesAreMadeChangedAndExportedInABrowser() throws IOException {
        try (Page page = Windows.at("/availability", "tester")) {
            Windows.follow(page, "Your own table of transitions");
            Locator form = page.locator("#form-study");
            form.getByLabel("Name").fill("Pasted");
            form.getByLabel("Or paste its rows").fill("from\tto\trate\nfine\t=broken\t0.01\n=broken\tfine\t0.99");
            form.getByLabel("Starts in state").fill("fine");
            form.getByLabel("Up in states").fill("good");
            Windows.press(form, "Save study");
            Windows.sees(form, "No transition names the state “good”");
            form.getByLabel("Up in states").fill("fine");
            Windows.press(form, "Save study");
            Windows.sees(page.locator("#result"), "Available 99% of the time");
            assertThat(Exports.cells(
                            Lab.VIEWER.get("availability-studies/" + page.url().replaceAll(".*/", "") + ".xlsx"),
                            "Downtime"))
                    .contains("STRING =broken");
            form.getByLabel("Up in states").fill("fine, =broken");
            Windows.press(form, "Save study");
            Windows.sees(page.locator("#result"), "is infinite");

            page.navigate("/availability/1");
            Windows.sees(page.locator("#weights"), "1, giving 98.79%");
            form.getByLabel("Count state 38 as prime").check();
            Windows.press(form, "Save study");
            Windows.sees(page.locator(".facts").first(), "with state 38 counted as prime");
        }
        assertThat(Lab.VIEWER.get("availability-studies/1.csv").text().lines())
                .hasSize(202)
                .first()
                .asString()
                .endsWith("Hours,Prime or back-up,Prime");
    }
}
