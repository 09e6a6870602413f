package org.acceptline.tracker.web.page.rig;

import static org.acceptline.support.Windows.follow;
import static org.acceptline.support.Windows.press;
import static org.acceptline.support.Windows.sees;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Route;
import com.microsoft.playwright.assertions.LocatorAssertions;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.acceptline.core.input.Times;
import org.acceptline.core.text.Hours;
import org.acceptline.support.Case;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.acceptline.support.Waiting;
import org.acceptline.support.Windows;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LoggingInABrowserIT {
    @Test
    void theNistCaseStudyIsAcceptedByTheCapInASecondWindow() {
        try (Page page = Windows.at("/tests/new", "tester")) {
            page.getByLabel("Name of the test").fill("NIST case study");
            page.getByLabel("Required MTBF").fill("200");
            page.getByLabel("As the contract's plan has it").check();
            page.getByLabel("Plan", new Page.GetByLabelOptions().setExact(true)).selectOption("gimrada");
            page.getByLabel("Serial numbers").fill("SN-1");
            press(page.locator("main"), "Create test");
            sees(page.locator(".test-tabs [aria-current]"), "Rig");
            Windows.openTab(page, "Overview");
            sees(page.locator("#verdict"), "Accepts at 600 h if nothing else fails");

            try (Page second = Windows.at(page.url(), "viewer")) {
                second.evaluate("window.neverReloaded = true");
                Windows.openTab(page, "Rig");
                Locator form = Windows.unfolded(Windows.bar(page, "fault"));
                form.getByLabel("Also log this unit's hours").check();
                form.getByLabel("Running since").fill(local(0));
                for (double hour : Case.hours(Case.NIST)) {
                    Windows.unfolded(form)
                            .getByLabel("Also log this unit's hours")
                            .check();
                    form.getByLabel("What happened").fill("Stopped");
                    form.getByLabel("It really happened at").fill(local(hour));
                    form.getByLabel("Classification").selectOption("independent");
                    press(form, "Log failure");
                    sees(page.locator("#total-hours"), Hours.text(Math.round(hour) * Hours.MILLIS));
                    // The live total can come before the form's own answer.
                    PlaywrightAssertions.assertThat(form.getByLabel("It really happened at"))
                            .isEmpty(new LocatorAssertions.IsEmptyOptions().setTimeout(20_000));
                }
                sees(second.locator("#verdict"), "Accepts by the cap at 1,500 h");
                form = tab(page, "run");
                form.getByLabel("End", new Locator.GetByLabelOptions().setExact(true))
                        .fill(local(1500));
                press(form, "Log run");
                sees(second.locator("#verdict"), "Accepted by the cap: the test reached 1,500 h with 10 failures");
                assertThat(second.evaluate("window.neverReloaded")).isEqualTo(true);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aRefusedFormKeepsItsTypingAndAsksItsQuestionWithOrWithoutScripts(boolean scripts) {
        Rig test = Lab.test(1000);
        try (Page page = Windows.at("/" + test.path() + "/rig", "tester", scripts)) {
            Locator form = Windows.bar(page, "shift");
            Windows.tile(page, "B").check();
            form.getByLabel("Hours run").fill("1,500");
            form.getByLabel("Note").fill("Night shift");
            press(form, "Log hours");
            sees(form, "Does 1,500 mean 1500 or 1.5?");
            assertThat(form.getByLabel("Note").inputValue()).isEqualTo("Night shift");
            assertThat(test.hours()).isZero();
            form.getByLabel("1.5", new Locator.GetByLabelOptions().setExact(true))
                    .check();
            press(form, "Log hours");
            sees(form, "Saved: 1.5 h on A; 1.5 h on B.");
            sees(page.locator("#total-hours"), "3 h");
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void typingSurvivesAnExpiredSignIn(boolean scripts) {
        Rig test = Lab.test(100);
        try (Page page = Windows.at("/" + test.path() + "/rig", "tester", scripts)) {
            Locator form = Windows.bar(page, "shift");
            form.getByLabel("Hours run").fill("7:30");
            page.context().clearCookies(new BrowserContext.ClearCookiesOptions().setName("acceptline-session"));
            press(form, "Log hours");
            sees(page.locator("main"), "What you typed is kept");
            Windows.signIn(page, "tester");
            sees(page.locator("#total-hours"), "7.5 h");
        }
    }

    @Test
    void aFormWhoseAnswerWasLostCanBeSentAgainAndIsStoredOnce() {
        Rig test = Lab.test(100);
        try (Page page = Windows.at("/" + test.path() + "/rig", "tester")) {
            page.route(
                    "**/failures",
                    route -> {
                        route.fetch(new Route.FetchOptions().setMaxRedirects(0));
                        route.abort();
                    },
                    new Page.RouteOptions().setTimes(1));
            Locator form = Windows.bar(page, "fault");
            form.getByLabel("What happened").fill("No output");
            press(form, "Log failure");
            sees(form, "The entry is kept on this device");
            press(form, "Log failure");
            sees(form, "Saved: Failure of A");
            assertThat(test.failures()).isEqualTo(1);
        }
    }

    @Test
    void aDoubleClickStoresOnce() {
        Rig test = Lab.test(100);
        assertThat(Waiting.together(
                        2,
                        i -> Lab.TESTER
                                .form("/" + test.path() + "/failures", "form", "failure", "once", "k", "unit", "2")
                                .status()))
                .containsOnly(303);
        assertThat(test.failures()).isEqualTo(1);
    }

    @Test
    void aRepeatedLocalHourIsAskedAboutForEachField() {
        Rig test = Lab.test(100, "'timeZone':'Europe/Warsaw'");
        try (Page page = Windows.at("/" + test.path() + "/rig", "tester")) {
            Locator form = tab(page, "run");
            form.getByLabel("Start").fill("2025-10-26T02:30");
            form.getByLabel("End", new Locator.GetByLabelOptions().setExact(true))
                    .fill("2025-10-26T02:45");
            press(form, "Log run");
            form.locator("#run-start-note").getByLabel("before the change").check();
            press(form, "Log run");
            form.locator("#run-end-note").getByLabel("after the change").check();
            press(form, "Log run");
            sees(page.locator("#total-hours"), "1.25 h");
        }
    }

    @Test
    void metersAndButtonsLogHours() {
        Rig test = Lab.test(100);
        try (Page page = Windows.at("/" + test.path() + "/rig", "tester")) {
            Locator form = tab(page, "meter");
            for (int reading : new int[] {100, 150, 0, 20}) {
                form.getByLabel("Meter of A").fill(String.valueOf(reading));
                form.getByLabel("Read at").fill(local(reading < 100 ? 200 + reading : reading));
                form.getByLabel("Replaced or reset").setChecked(reading == 0);
                press(form, "Log readings");
                sees(form, "Last " + reading + " h");
            }
            sees(page.locator("#total-hours"), "70 h");

            Locator units = page.locator("#units");
            List<Route> lateRefreshes = new ArrayList<>();
            page.route("**/" + test.path() + "/rig", lateRefreshes::add);
            Windows.tile(page, "B").check();
            press(units, "Start");
            sees(units.locator("[data-ticking]"), "0:00:02");
            assertThat(test.hours()).isEqualTo(70);
            press(units, "Stop");
            sees(units, "Saved: Stop");
            assertThat(test.hours()).isBetween(70.0001, 70.1);

            // A refresh that arrives after the form's answer leaves its notice alone.
            page.waitForCondition(() -> lateRefreshes.size() == 1);
            lateRefreshes.get(0).resume();
            page.waitForCondition(() -> lateRefreshes.size() == 2);
            sees(units, "Saved:");
        }
    }

    @Test
    void aFailureIsCorrectedAndItsHistoryShownWithUsersTextAsText() {
        String markup = "<img src=x onerror=alert(1)>{1+1}";
        Rig test = Lab.test(100, "'name':'" + markup + "','units':['A','" + markup + "']");
        test.log(Rig.run("A", 0, 9), Rig.failure("A", 5, "'description':'" + markup + "'"));
        try (Page page = Windows.at("/" + test.path() + "/rig", "tester")) {
            sees(page.locator("h1"), markup);
            assertThat(page.locator("main img").count()).isZero();
            Windows.openTab(page, "Failures");
            follow(page, "Failure of A, unclassified");
            page.getByLabel("Classification").selectOption("independent");
            page.getByLabel("Corrective action").fill("Fan replaced");
            page.getByLabel("Reason for the change").fill("Teardown done");
            press(page.locator("main"), "Save change");
            follow(page, "Failure of A, independent");
            sees(page.locator(".history"), "Reason: Teardown done");
            sees(page.locator(".history"), "Classification: unclassified → independent");
            assertThat(page.locator("main img").count()).isZero();
        }
    }

    @Test
    void aManagerDeclaresCriticalTimeAndAnswersARequest() {
        Rig test = Lab.test(125, "'units':['A']").ran(250, 50, 100, 150, 200);
        test.as(Lab.TESTER).log(Rig.failure("A", 240, "'classification':'non-relevant','reason':'Mains surge'"));
        try (Page page = Windows.at("/" + test.path() + "/analysis", "manager")) {
            page.getByText("Enter a reliability estimate").click();
            page.getByLabel("Estimated MTBF").fill("126");
            page.getByLabel("Source").fill("Parts count");
            press(page.locator("main"), "Enter estimate");
            sees(page.locator("#declarations"), "126 h, final");
            page.locator("#declare-critical-time summary").click();
            page.getByLabel("Hours available").fill("250");
            page.getByLabel("Why time is critical").fill("Delivery date");
            press(page.locator("#form-critical"), "Declare critical time");
            sees(page.locator("#declarations"), "Critical time of 250 h");
            Windows.openTab(page, "Overview");
            sees(page.locator("#verdict"), "5 failures came where it allows 4");
            press(page.locator("#requests"), "Approve");
            sees(page.locator("#requests"), "Before: Continue at 250 h. After: Accept at 250 h.");
            page.getByLabel("Reverse the verdict to Accept").check();
            press(page.locator("#requests"), "Approve");
            sees(page.locator("#verdict"), "Accepted by critical time on reaching 250 h with 4 failures");
        }
    }

    @Test
    void theLogIsPaged() {
        Rig test = Lab.test(100);
        test.log(IntStream.range(0, 30)
                .mapToObj(day -> Rig.run("A", 24.0 * day, 24.0 * day + 1))
                .toArray(String[]::new));
        try (Page page = Windows.at("/" + test.path() + "/log", "viewer")) {
            assertThat(page.locator("#log tbody tr").count()).isEqualTo(20);
            follow(page, "Older");
            sees(page.locator("#log"), "Test set up");
            assertThat(page.locator("#log tbody tr").count()).isEqualTo(13);
        }
    }

    private static Locator tab(Page page, String name) {
        page.locator(".tabs [value=" + name + "]").check();
        return page.locator("#form-" + name);
    }

    private static String local(double hours) {
        return Times.fieldValue(Rig.at(hours), ZoneOffset.UTC);
    }
}
