package org.acceptline.tracker.corrections;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.acceptline.support.Forms;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.acceptline.support.Windows;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UndoIT {
    private final Rig test = Lab.test(100);
    private final Forms tester = new Forms(test.as(Lab.TESTER));

    @AfterEach
    void theReplayAgrees() {
        test.assertIntact();
    }

    private static Instant ago(int hours) {
        return Instant.now().minus(Duration.ofHours(hours)).truncatedTo(ChronoUnit.SECONDS);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theNoticeOffersUndoOnAPhone(boolean scripts) {
        try (Page page = Forms.phone(test.path() + "/rig", "tester", scripts)) {
            Locator form = Forms.hoursOn(page);
            form.getByLabel("Hours run").fill("8");
            Windows.press(form, "Log hours");
            Windows.sees(page.locator(".notice"), "Saved: 8 h on A");
            Windows.pressAnew(page.locator(".notice"), "Undo");
            Windows.sees(page.locator(".notice"), "Undone.");
            assertThat(test.hours()).isZero();
            assertThat(page.url()).contains("/rig");
        }
    }

    @Test
    void aUnitsPageOffersItToo() {
        try (Page page = Forms.phone(test.path() + "/units/2", "tester", true)) {
            page.getByLabel("What happened").fill("Smoke");
            Windows.press(page.locator("main"), "Log failure");
            Windows.sees(page.locator(".notice"), "Saved: Failure of A");
            Windows.pressAnew(page.locator(".notice"), "Undo");
            Windows.sees(page.locator(".notice"), "Undo is requested");
            assertThat(page.url()).contains("/units/2");
            assertThat(test.all("requests")).hasSize(1);
        }
    }

    @Test
    void enterInTheTimeLogsAShiftAndTheBarStaysOnIt() {
        try (Page page = Forms.phone(test.path() + "/rig?selected=2-3", "tester", true)) {
            Locator bar = page.locator(".rig-bar");
            bar.locator("[name=panel][value=shift]").check();
            bar.getByLabel("Hours run").fill("8");
            bar.getByText("Another time, and more").click();
            bar.getByLabel("It really happened at").press("Enter");
            Windows.sees(page.locator(".notice"), "Saved: 8 h on A");
            assertThat(bar.locator("[name=panel]:checked").inputValue()).isEqualTo("shift");
            page.locator(".notice .undo").press("Enter");
            Windows.sees(page.locator(".notice"), "Undone.");
            assertThat(page.locator("#unit-tiles :checked").count()).isEqualTo(2);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void anImportIsUndoneFromItsNoticeAndItsFailuresTakeAManager(int failures) {
        String preview = tester.post(
                        "imports/pasted", "upload", "rows", "Date,Unit,Hours,Failures\n2024-03-20,A,8," + failures)
                .expect(303)
                .header("Location");
        try (Page page = Forms.phone(preview.substring(1), "tester", true)) {
            Windows.press(page.locator("main"), "Import");
            Windows.sees(page.locator(".notice"), "Saved: Import of");
            assertThat(Lab.MANAGER
                            .get(page.url().replace(Lab.SERVER.address(), ""))
                            .text())
                    .doesNotContain(">Undo<");
            Windows.pressAnew(page.locator(".notice"), "Undo");
            Windows.sees(page.locator(".notice"), failures == 0 ? "Undone." : "Undo is requested");
        }
        assertThat(test.all("requests")).hasSize(failures);
        assertThat(test.failures()).isEqualTo(failures);
        test.all("requests").forEach(request -> test.approve(request).created());
        assertThat(test.all("entries")).isEmpty();
    }

    @Test
    void aRefusedUndoSaysWhyWhereItCanBeSeen() {
        try (Page page = Forms.phone(test.path() + "/rig", "tester", true)) {
            Locator form = Forms.hoursOn(page);
            form.getByLabel("Hours run").fill("8");
            Windows.press(form, "Log hours");
            Windows.sees(form, "Saved");
            test.log(Rig.failure("A", ago(1), ""));
            Windows.pressAnew(page.locator(".notice"), "Undo");
            Windows.sees(page.locator("#form-undo"), "can no longer be undone");
            com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat(page.locator("#form-undo .problem"))
                    .isInViewport();
        }
        assertThat(test.hours()).isEqualTo(8);
    }
}
