package org.acceptline.tracker.record;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Page;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.acceptline.support.Exports;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.acceptline.support.Windows;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What is known of a test must reach its record, and the people who rely on that. */
class NothingLostIT {
    @TempDir
    Path folder;

    private static String firstPage(String record) throws IOException {
        return Exports.pdfPages(Lab.VIEWER.get(record + ".pdf")).get(0);
    }

    private String verified(String record) throws IOException {
        return Verifier.verify(
                Files.write(
                        folder.resolve("record"),
                        Lab.VIEWER.get(record + ".json").bytes()),
                null);
    }

    private static Rig test(String serial, String more) {
        return Lab.test(100, "'units':['" + serial + "']," + more);
    }

    /** Eight failures by 80 h reject under Table 2. Gives the id of the first. */
    private static long reject(Rig test, String serial) {
        test.log(Rig.run(serial, 0, 90));
        return test.log(IntStream.rangeClosed(1, 8)
                .mapToObj(i -> Rig.failure(serial, 10 * i))
                .toArray(String[]::new));
    }

    private static String accept(Rig test, String serial) {
        test.log(Rig.run(serial, 100, 400));
        return test.sign();
    }

    private static Rig retest(Rig test, String serial) {
        return new Rig(
                Lab.MANAGER,
                test.post("copies", "{'name':'Again','retest':true,'units':['" + serial + "']}")
                        .created()
                        .get("id")
                        .asLong());
    }

    @Test
    void aSerialThatWasRejectedBeforeIsToldOfAndAnotherProgrammeIsNotNamed() throws IOException {
        Rig rejected = test("SN-77", "'name':'Secret lot','programme':'Rival works','equipment':'Pump'");
        reject(rejected, "SN-77");

        String ours = accept(test("sn-77", "'programme':'Rival works'"), "sn-77");
        String named = "Serial sn-77 was in an earlier test that rejected: test " + rejected.id() + ", Secret lot.";
        assertThat(firstPage(ours)).contains(named);
        assertThat(verified(ours)).contains("Earlier test:    " + named);

        String theirs = accept(test("SN-77", "'programme':'Buyers','equipment':'pump'"), "SN-77");
        assertThat(firstPage(theirs))
                .contains("Serial SN-77 was in an earlier test that rejected, outside this programme.");
        assertThat(Lab.VIEWER.get(theirs + ".json").text()).doesNotContain("Secret", "Rival", "test " + rejected.id());

        Rig limited = test("SN-77", "'programme':'Buyers'").as(Lab.outsider("buyer-of-77", "viewer", "Buyers"));
        assertThat(limited.get("draft.csv").text())
                .contains("outside this programme")
                .doesNotContain("Secret");
        assertThat(test("SN-77", "'programme':'Buyers','equipment':'Valve'")
                        .get("draft.csv")
                        .text())
                .doesNotContain("earlier test");
        assertThat(rejected.get("draft.csv").text()).doesNotContain("earlier test");
    }

    @Test
    void aLateEstimateIsNoChangeOfCriticalTime() throws IOException {
        Rig test = test("Late", "'name':'Late estimate'");
        test.post("critical-time", "{'availableHours':200,'reason':'Delivery'}").created();
        test.log(Rig.run("Late", 0, 200));
        test.post("estimates", "{'stage':'final','mtbfHours':150,'source':'Parts count'}")
                .created();

        assertThat(test.get("statistics").ok().get("approximate").asBoolean()).isFalse();
        List<String> pages = Exports.pdfPages(Lab.VIEWER.get(test.sign() + ".pdf"));
        assertThat(pages.get(0)).contains("The final estimate was entered by manager on");
        assertThat(String.join(" ", pages)).doesNotContain("Changed in mid-test", "was set or changed");
    }

    /** 250 h times the 80% point of chi-square with 6 degrees of freedom, 8.55806, over 2 is 1,069.758 h, and the plan ends at 1,069.775 h. */
    @Test
    void aTestLeadsWithItsOwnConfidenceAndTheStatisticsKeepTheirDefault() throws IOException {
        Rig test = Lab.test(250, "'plan':'fixed-length:0.8:2','units':['Eighty']");
        test.log(Rig.run("Eighty", 0, 1070), Rig.failure("Eighty", 300), Rig.failure("Eighty", 700));
        JsonNode statistics = test.get("statistics").ok();
        assertThat(statistics.get("testConfidence").asDouble()).isEqualTo(0.8);
        // The 90% point is 10.645.
        assertThat(statistics.get("lowerBoundHours").asDouble()).isCloseTo(2 * 1069.8 / 10.645, within(0.1));
        try (Page page = Windows.at("/" + test.path() + "/analysis", "manager")) {
            Windows.sees(page.locator("#bounds"), "Lower bound at 80%");
            Windows.openTab(page, "Record");
            Windows.sees(page.locator("#verdict"), "minimum at 80% confidence");
            assertThat(page.getByLabel("Confidence of its bounds").inputValue()).isEqualTo("80");
        }

        String record = test.sign();
        String shown = "The lower bound on the MTBF at 80% confidence is 250.004 h.";
        assertThat(firstPage(record)).contains(shown, "250 h at 80% confidence");
        assertThat(verified(record)).contains(shown);
        assertThat(Lab.VIEWER.get(record + ".csv").text())
                .contains("Lower bound at 80%: 250.004 h")
                .doesNotContain("at 90%");
    }

    @Test
    void aWaiverAndBurnInThatWasNotAgreedOpenTheRecord() throws IOException {
        Rig test = test("Waived", "'conditions':{'leastUnits':2}");
        test.log(Rig.run("Waived", 0, 24).replace("}", ",'phase':'burn-in'}"), Rig.run("Waived", 24, 324));
        assertThat(test.get("draft.csv").text()).contains("takes a waiver");
        String record = "records/"
                + test.trySign("'waiver':'Agreed in letter 12'").created().get("id");

        assertThat(firstPage(record))
                .containsSubsequence(
                        "Accepted, with a waiver",
                        "Waiver. Agreed in letter 12",
                        "Burn-in. 24 h and 0 failures",
                        "name no burn-in",
                        "Serials");
        assertThat(verified(record))
                .contains("Warning:         The contract asks for 2 units")
                .doesNotContain("CONDITION_UNMET");
        try (Page page = Windows.at("/" + test.path(), "viewer")) {
            assertThat(List.of(
                            firstPage(record), verified(record), test.verdict().toString(), page.content()))
                    .noneMatch(text -> text.contains("takes a waiver"));
        }
        assertThat(Verifier.verify(Path.of("src/test/resources/formats/record-3.json"), null))
                .contains("Waiver:")
                .doesNotContain("takes a waiver");
    }

    @Test
    void aRejectedLotsReviewReachesItsRecordTheDashboardAndItsRetest() throws IOException {
        Rig test = test("Joint", "'name':'Lot 9','programme':'Reviewed'");
        long first = reject(test, "Joint");
        String ref = "{'testId':" + test.id() + ",'failureId':";
        JsonNode id = Lab.TESTER
                .post("problems", "{'title':'Joints','failures':[" + ref + first + "}," + ref + (first + 1) + "}]}")
                .created()
                .get("id");
        String review = "problems/" + id + "/review";
        Lab.TESTER
                .post(
                        review,
                        "{'revision':1,'due':'2024-02-01','cause':'Cold joint','fix':'Reflow','fixedAt':'" + Rig.at(85)
                                + "'}")
                .created();

        assertThat(Exports.pdfText(Lab.VIEWER.get(test.sign() + ".pdf")))
                .contains(
                        "Causes and fixes",
                        "Failures #" + first + " and #" + (first + 1),
                        "Cause: Cold joint Fix: Reflow In place since: 4 Jan 2024");
        String overdue = "dashboard?state=attention&programme=Reviewed";
        assertThat(Lab.VIEWER.get(overdue).ok().at("/items/0/attention").toString())
                .isEqualTo("[\"Review overdue: P" + id + ": Joints\"]");

        Lab.TESTER
                .post(review, "{'revision':2,'due':'2999-02-01','cause':'Cold joint','fix':'Reflow'}")
                .created();
        assertThat(Lab.VIEWER.get(overdue).ok().get("items")).isEmpty();
        try (Page page = Windows.at("/programme?programme=Reviewed", "manager")) {
            Windows.sees(page.locator("#attention"), "Review what waits");
            page.navigate(Lab.SERVER.address() + "/" + test.path() + "/lot");
            assertThat(page.getByLabel("The fix").inputValue()).isEqualTo("Reflow (cause: Cold joint)");
            page.getByLabel("Name of the new test").fill("Lot 10");
            page.getByLabel("It tries the same equipment again").uncheck();
            Windows.press(page.locator("main"), "Create the test");
            Windows.sees(page.locator("#heading"), "Lot 10");
        }
        assertThat(Lab.VIEWER
                        .get(retest(test, "Joint").path())
                        .ok()
                        .at("/retest/fix")
                        .asText())
                .isEqualTo("Reflow (cause: Cold joint)");

        test.post("failures/" + (first + 2) + "/review", "{'revision':0,'due':'2024-02-01'}")
                .created();
        assertThat(Lab.VIEWER.get(overdue).ok().at("/items/0/attention/0").asText())
                .isEqualTo("Review overdue: failure #" + (first + 2));
    }

    @Test
    void aRetestSaysThatItsRejectionWasReversed() throws IOException {
        Rig first = test("Reversed", "'name':'Lot 3'");
        long failure = reject(first, "Reversed");
        Rig second = retest(first, "Reversed");
        assertThat(second.get("draft.csv").text()).doesNotContain("reversed");

        first.correct(failure, 1, "null").created();
        assertThat(firstPage(accept(second, "Reversed")))
                .contains(
                        "The rejection of the try before has since been reversed.",
                        "test " + first.id() + ", Lot 3, since reversed.");
    }

    @Test
    void theLifePlotsHaveTheirTitles() throws IOException {
        Rig test = Lab.test(100, "'units':['W0..W5']");
        for (int unit = 0; unit < 6; unit++) {
            String serial = "W" + unit;
            int start = 1000 * unit;
            test.log(Rig.run(serial, start, start + 1000));
            test.log(IntStream.of(700 + 30 * unit, 880, 940, 990)
                    .mapToObj(age -> Rig.failure(serial, start + age))
                    .toArray(String[]::new));
        }
        assertThat(Exports.pdfText(test.get("draft.pdf")))
                .contains("First failures (Weibull)", "Growth (Crow-AMSAA)", "Mean cumulative failures");
    }

    @Test
    void aMoveShowsWhatGoesWithItBeforeAnythingIsStored() {
        Rig test = test("Moved", "'programme':'Seller','contractReference':'C-12'");
        try (Page page = Windows.at("/" + test.path() + "/settings", "manager")) {
            page.getByLabel("Programme").fill("Newcomer");
            page.getByLabel("Reason for the change").fill("Sold");
            Windows.press(page.locator("main"), "Save settings");
            Windows.sees(page.locator("main"), "These name the programme Seller and the contract C-12.");
            assertThat(Lab.VIEWER.get(test.path()).ok().get("programme").asText())
                    .isEqualTo("Seller");

            page.getByLabel("Move it, with all its history").check();
            Windows.press(page.locator("main"), "Save settings");
            Windows.sees(page.locator("#identity"), "Newcomer");
        }
    }
}
