package org.acceptline.tracker.web.page.terms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Page;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.acceptline.support.Lab;
import org.acceptline.support.Windows;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NewTestIT {
    private static void press(Page page, String button) {
        Windows.press(page.locator("main"), button);
    }

    private static void heat(Page page, String celsius) {
        page.getByText("Accelerated by stress").click();
        page.getByLabel("Stress on test").selectOption("arrhenius");
        page.getByLabel("Temperature in use").fill("40");
        page.getByLabel("Temperature on test").fill(celsius);
        page.getByLabel("Activation energy").fill("0.7");
    }

    /** The API's view of the test that the page has just started. */
    private static JsonNode started(Page page) {
        Windows.openTab(page, "Overview");
        return Lab.VIEWER
                .get(page.url().replaceFirst(".*/(tests/\\d+).*", "$1"))
                .ok();
    }

    @Test
    void eitherKindOfTestStartsInTheBrowsersZone() {
        try (Page page = Windows.open(true, "Asia/Tokyo")) {
            page.navigate("/tests/new");
            Windows.signIn(page, "tester");
            for (String path : List.of("/tests/new", "/tests/new/criteria")) {
                page.navigate(path);
                assertThat(page.locator("[name=timeZone]").inputValue())
                        .as(path)
                        .isEqualTo("Asia/Tokyo");
            }
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aContractsSentenceStartsATestWithOnePress(boolean scripts) {
        try (Page page = Windows.at("/tests/new", "tester", scripts)) {
            page.setViewportSize(390, 800);
            page.getByLabel("Required MTBF").fill("5000");
            heat(page, "-300");
            assertThat(page.getByLabel("Humidity on test").isVisible()).isFalse();
            page.getByLabel("Find plans for a confidence").check();
            page.getByLabel("Confidence, %").fill("90");
            page.getByLabel("Units on test").fill("10");
            page.getByLabel("Time allowed").fill("2 days");
            press(page, "Find plans");
            Windows.sees(
                    page.locator(".field:has([name='acceleration.test.celsius']) .problem"), "above absolute zero");
            page.getByLabel("Temperature on test").fill("70");
            press(page, "Find plans");
            Windows.sees(page.locator("#shortfall"), "25 units, or 5 days, or 84 °C");
            page.getByLabel("Time allowed").fill("8 weeks");
            page.getByLabel("Time allowed").press("Enter");
            Windows.sees(page.locator(".offers"), "119.3 h on each of 10 units");
            if (scripts) {
                Windows.assertAccessible(page);
            }
            press(page, "Start: Fixed length, no failure");
            JsonNode test = started(page);
            assertThat(test.get("name").asText()).isEqualTo("MTBF 5,000 h at 90% confidence");
            assertThat(test.at("/plan/accept/0").asDouble()).isCloseTo(Math.log(10), within(1e-4));
            assertThat(test.at("/acceleration/factor").asDouble()).isCloseTo(9.65839, within(5e-6));
            assertThat(test.get("plannedUnits").asInt()).isEqualTo(10);
            assertThat(Instant.parse(test.get("deadline").asText()))
                    .isCloseTo(Instant.now().plus(56, ChronoUnit.DAYS), within(5, ChronoUnit.MINUTES));
        }
    }

    @Test
    void aLifeStartsAsTrialsAndAPlanForOtherTermsDoesNot() {
        try (Page page = Windows.at("/tests/new", "tester", false)) {
            page.getByLabel("The contract requires").selectOption("life");
            page.getByLabel("Required reliability").fill("90");
            page.getByLabel("At a life of").fill("100");
            page.getByLabel("Weibull shape", new Page.GetByLabelOptions().setExact(true))
                    .fill("3");
            page.getByLabel("Confidence, %").fill("90");
            page.getByLabel("Serial numbers").fill("L-1..L-10");
            press(page, "Find plans");
            page.getByLabel("Weibull shape", new Page.GetByLabelOptions().setExact(true))
                    .fill("2");
            page.locator(".offers button").last().click();
            Windows.sees(page.locator(".problem"), "Choose again");
            press(page, "Start: 10 units for 147.9 h each, no failure");
            JsonNode test = started(page);
            assertThat(test.get("measure").asText()).isEqualTo("trials");
            assertThat(test.at("/plan/source").asText()).startsWith("One trial is one new unit run for 147.9 h");
        }
    }

    @Test
    void aNamedPlanTakesAnyMeasureAndAnUnusualFactorIsAskedAbout() {
        try (Page page = Windows.at("/tests/new", "tester")) {
            page.getByLabel("Name of the test").fill("Relays");
            page.getByLabel("The contract requires").selectOption("usage");
            page.getByLabel("Required mean between failures").fill("1e6");
            heat(page, "30");
            page.getByLabel("A target").check();
            Windows.sees(page.locator("#risks"), "mean cycles between failures of 1,000,000 cycles");
            press(page, "Create test");
            page.getByLabel("Yes, use this factor").check();
            press(page, "Create test");
            JsonNode before = started(page);
            assertThat(before.at("/plan/name").asText() + before.get("measure").asText() + before.get("capHours"))
                    .isEqualTo("gimradacyclesnull");
            renameKeepsTheTerms(page, before, "Activation energy");
        }
    }

    @Test
    void aDesignInTrialsIsATestsPlanWholeOrAsItsTwoLists() {
        JsonNode answer = Lab.VIEWER
                .post(
                        "calculations/trial-plan",
                        "{'goodFailureChance':0.01,'badFailureChance':0.1,'producerRisk':0.05,'consumerRisk':0.1}")
                .ok();
        assertThat(answer.get("producerRisk").asDouble()).isBetween(0.04, 0.05);
        assertThat(answer.at("/wald/goodExpectedTrials").asDouble()).isCloseTo(30.21, within(0.005));
        JsonNode plan = answer.get("plan");
        JsonNode whole = created("'plan':" + plan);
        assertThat(whole.at("/plan/failureChances/bad").asDouble()).isEqualTo(0.1);
        assertThat(created("'plan':" + whole.get("plan")).get("plan")).isEqualTo(whole.get("plan"));
        JsonNode lists = created(
                "'measure':'trials','plan':{'accept':" + plan.get("accept") + ",'reject':" + plan.get("reject") + "}");
        assertThat(lists.at("/plan/source").asText()).contains("From its operating curve");
        assertThat(Lab.TESTER
                        .post("tests", "{'name':'A','measure':'trials','plan':{'accept':[2.5],'reject':[null,3]}}")
                        .refusal(422))
                .contains("plan.accept", "whole number");

        Lab.TESTER
                .post(
                        "tests/" + whole.get("id") + "/entries",
                        "[{'kind':'trials','unit':'A','at':'2024-03-02T08:00:00Z','passed':3}]")
                .created();
        try (Page page = Windows.at("/tests/" + whole.get("id"), "tester")) {
            renameKeepsTheTerms(page, whole, "90% reliability");
            renameKeepsTheTerms(page, lists, "As it is: own table");
        }
    }

    @Test
    void theApiFindsPlansThatStartATest() {
        JsonNode found = Lab.VIEWER
                .post(
                        "calculations/plans-that-fit",
                        "{'reliability':0.95,'confidence':0.95,'units':1,'days':7,'perDay':10}")
                .ok();
        assertThat(found.at("/plans/0/longestDays").asDouble()).isEqualTo(5.9);
        assertThat(found.at("/shortfall/days").asDouble()).isEqualTo(9.3);
        assertThat(created("'plan':" + found.at("/plans/0/plan")).at("/plan/accept"))
                .hasToString("[59]");
    }

    private static JsonNode created(String fields) {
        return Lab.VIEWER
                .get("tests/"
                        + Lab.TESTER
                                .post("tests", "{'name':'Trials','units':['A']," + fields + "}")
                                .created()
                                .get("id"))
                .ok();
    }

    private static void renameKeepsTheTerms(Page page, JsonNode before, String shown) {
        page.navigate("/tests/" + before.get("id") + "/settings");
        Windows.sees(page.locator("#requirement"), shown);
        page.getByLabel("Name of the test").fill("Renamed");
        page.getByLabel("Reason for the change").fill("A better name");
        press(page, "Save settings");
        JsonNode after = started(page);
        assertThat(after.get("name").asText()).isEqualTo("Renamed");
        for (String term : List.of("plan", "measure", "requiredMtbf", "acceleration", "capHours", "atCap")) {
            assertThat(after.get(term)).as(term).isEqualTo(before.get(term));
        }
    }
}
