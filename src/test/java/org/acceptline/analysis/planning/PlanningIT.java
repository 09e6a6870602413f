package org.acceptline.analysis.planning;

import com.microsoft.playwright.Page;
import org.acceptline.support.Windows;
import org.junit.jupiter.api.Test;

class PlanningIT {
    @Test
    void aPlannerComparesPlansAndStartsATestOnTheDesignedOne() {
        try (Page page = Windows.at("/planning", "tester")) {
            page.getByLabel("Required MTBF").fill("400");
            page.getByLabel("Cost an hour").fill("10");
            Windows.press(page.locator("main"), "Compare");
            Windows.sees(
                    page.locator("#plans tr", new Page.LocatorOptions().setHasText("Presser's Table 2 (GIMRADA)")),
                    "61%");
            Windows.sees(
                    page.locator("#plans tr", new Page.LocatorOptions().setHasText("XII-D")),
                    "117.5 days7,520 hcosts 75,200");
            Windows.sees(page.locator("#saving"), "would save");
            Windows.sees(page.locator("main"), "transcribed for GJB 899A");
            Windows.follow(page, "Start a test on plan Designed");
            Windows.sees(page.locator("#risks"), "400 h (the lower value, as required) is accepted 10% of the time");
            Windows.press(page.locator("main"), "Create test");
            Windows.openTab(page, "Overview");
            Windows.sees(page.locator("#outlook"), "With 4 units at 16 h a day, if it starts now.");
            Windows.openTab(page, "Analysis");
            Windows.sees(page.locator("#plan"), "Designed by Acceptline");
        }
    }

    @Test
    void risksShowWhileATestIsSetUpAndBeforeCriticalTimeIsDeclared() {
        try (Page page = Windows.at("/tests/new", "manager")) {
            page.getByLabel("Name of the test").fill("Risks");
            page.getByLabel("Required MTBF").fill("400");
            page.getByLabel("As the contract's plan has it").check();
            page.getByLabel("Plan", new Page.GetByLabelOptions().setExact(true)).selectOption("gimrada");
            Windows.sees(page.locator("#risks"), "200 h (the lower value) is accepted 61% of the time");
            page.getByLabel("Plan", new Page.GetByLabelOptions().setExact(true)).selectOption("own");
            page.getByLabel("The table, in multiples")
                    .fill("failures,reject,accept\n0,,2.67\n1,,4.32\n2,0.36,4.5\n3,4.5,");
            Windows.sees(page.locator("#risks"), "is accepted 19.3% of the time");
            Windows.press(page.locator("main"), "Create test");
            Windows.openTab(page, "Overview");
            Windows.sees(page.locator("#verdict"), "Accepts at 1,068 h");
            Windows.follow(page, "Settings");
            page.getByLabel("Plan", new Page.GetByLabelOptions().setExact(true)).selectOption("gimrada");
            page.getByLabel("Required MTBF").fill("125");
            page.getByLabel("Reason for the change").fill("Contract amended");
            Windows.press(page.locator("main"), "Save settings");
            Windows.sees(page.locator("#about"), "Presser's Table 2 (GIMRADA)");
            Windows.openTab(page, "Analysis");
            page.locator("#declare-critical-time summary").click();
            page.getByLabel("Hours available").fill("250");
            Windows.sees(page.locator("#form-critical"), "is accepted 63.4% of the time");
        }
    }
}
