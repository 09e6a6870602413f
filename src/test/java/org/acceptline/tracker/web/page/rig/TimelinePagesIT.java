package org.acceptline.tracker.web.page.rig;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.acceptline.core.input.Times;
import org.acceptline.support.Case;
import org.acceptline.support.Forms;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.acceptline.support.Windows;
import org.acceptline.tracker.record.Verifier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TimelinePagesIT {
    /** Friday evening, in the test's zone. */
    private static final Instant FRIDAY = Instant.parse("2024-03-01T17:00:00Z");

    private static String hour(int hour) {
        return Times.fieldValue(FRIDAY.plus(Duration.ofHours(hour)), ZoneOffset.UTC);
    }

    /** Twelve units run over a weekend, and all that happened is told on Monday. A required 200 h accepts at 600 h with one failure. */
    @ParameterizedTest
    @ValueSource(strings = {"start stop outage restart dies", "dies restart outage stop start"})
    void onAPhoneTheWeekendGives659HoursAndItsRecordVerifies(String order, @TempDir Path folder) throws IOException {
        Rig test = Lab.test(200, "'units':['W01..W12']");
        try (Page page = Forms.phone(test.path() + "/rig", "tester", false)) {
            for (String fact : order.split(" ", -1)) {
                page.navigate("/" + test.path() + "/rig" + (fact.equals("dies") ? "?selected=2" : ""));
                switch (fact) {
                    case "start" -> tell(page, "timer", 0, "Start all");
                    case "restart" -> tell(page, "timer", 46, "Start all");
                    case "stop" -> tell(page, "timer", 63, "Stop all");
                    case "outage" -> tell(page, "outage", 41, "Log outage");
                    default -> tell(page, "fault", 21, "Log failure");
                }
            }
            Windows.sees(page.locator("#verdict-line"), "Accept");
            Windows.sees(page.locator("#total-hours"), "659 h");
        }
        assertThat(Case.describe(test.verdict())).isEqualTo("ACCEPT TABLE 600/1");
        assertThat(test.all("units/2/timeline"))
                .map(one -> one.get("state").asText())
                .containsExactly("running", "under-repair");
        assertThat(test.all("units/3/timeline"))
                .map(one -> one.get("state").asText())
                .containsExactly("running", "outage", "running", "idle");
        Path record = Files.write(
                folder.resolve("record.json"),
                Lab.MANAGER.get(test.sign() + ".json").bytes());
        assertThat(Verifier.verify(record, null)).contains("Verified", "659 h").doesNotContain("first logged");
    }

    private static void tell(Page page, String panel, int hour, String button) {
        Locator bar = page.locator(".rig-bar");
        bar.locator("[name=panel][value=" + panel + "]").check();
        if (!panel.equals("timer")) {
            bar.getByLabel(panel.equals("fault") ? "What happened" : "Reason for the outage")
                    .fill("Told on Monday");
        }
        bar.getByText("Another time, and more").click();
        bar.getByLabel("It really happened at").fill(hour(hour));
        Windows.press(bar, button);
        page.locator(".notice, [name=plausible]").first().waitFor();
        if (page.getByLabel("It is right").isVisible()) {
            page.getByLabel("It is right").check();
            Windows.press(bar, button);
        }
        Windows.sees(page.locator(".notice"), "Saved");
    }

    @Test
    void aStretchIsMendedByKeyboardAfterShowingWhatChanges() {
        Rig test = Lab.test(1000);
        test.press("start", FRIDAY, "").created();
        test.press("stop", FRIDAY.plus(Duration.ofHours(10)), "").created();
        try (Page page = Forms.phone(test.path() + "/units/2", "tester", false)) {
            Windows.sees(page.locator(".stretches [data-state=running]"), "Start #4");
            page.locator(".stretches [data-state=running] .button").press("Enter");
            page.getByLabel("It was off").press("Space");
            page.getByLabel("From, or at").fill(hour(6));
            page.getByLabel("From, or at").press("Enter");
            assertThat(page.locator("#preview tbody tr").allInnerTexts())
                    .map(row -> row.replaceAll("[\\s\\u00a0]+", " ").strip())
                    .containsExactly("Verdict Continue Continue", "Hours 20 h 16 h", "Failures 0 0", "A 10 h 6 h");
            assertThat(test.hours()).isEqualTo(20);

            page.getByLabel("Reason").fill("Unplugged");
            page.getByLabel("Reason").press("Enter");
            Windows.sees(page.locator(".notice"), "A did not run");
        }
        assertThat(test.hours()).isEqualTo(16);
        test.assertIntact();
    }

    @Test
    void aUnitThatDiedAndWasBackIsToldOnItsTimeline() {
        Rig test = Lab.test(1000);
        Forms forms = new Forms(test.as(Lab.TESTER));
        test.press("start", Rig.at(0), "").created();
        test.press("stop", Rig.at(10), "").created();
        mend(forms, "died", "2", 2, null);
        assertThat(test.hours()).isEqualTo(12);
        mend(forms, "back", "2", 5, null);
        assertThat(test.hours()).isEqualTo(17);
        test.post("outages", "{'reason':'Power cut','at':'" + Rig.at(7) + "'}").created();
        mend(forms, "back", "", 8, null);
        assertThat(test.hours()).isEqualTo(15);
        mend(forms, "ran", "", 1, 12);
        assertThat(test.all("units")).map(unit -> unit.get("hours").asInt()).containsExactly(9, 12);
        test.assertIntact();
    }

    private static void mend(Forms forms, String happened, String unit, int at, Integer until) {
        forms.insisting(
                        "timeline",
                        "store",
                        "happened",
                        happened,
                        "unit",
                        unit,
                        "at",
                        Rig.at(at).toString(),
                        "until",
                        until == null ? "" : Rig.at(until).toString(),
                        "reason",
                        "Seen")
                .expect(303);
    }

    @Test
    void aDisagreementStandsUntilItIsSettledAndATestersReversalWaits() {
        Rig test = Lab.test(100, "'units':['A']").ran(300);
        test.post("outages", "{'reason':'Power cut','at':'" + Rig.at(10) + "','until':'" + Rig.at(12) + "'}")
                .created();
        assertThat(test.hours()).isEqualTo(298);
        assertThat(test.warning("FACTS_DISAGREE")).contains("Run #3", "Not counted: 2 h");
        assertThat(Lab.VIEWER.get("/" + test.path() + "/timeline").expect(200).text())
                .contains("Facts that disagree");

        test.as(Lab.TESTER)
                .post(
                        "mends",
                        "{'said':'ran','at':'" + Rig.at(10) + "','until':'" + Rig.at(12)
                                + "','reason':'On its battery'}")
                .expect(202);
        assertThat(test.hours()).isEqualTo(298);
        assertThat(Lab.MANAGER.get("/" + test.path()).expect(200).text()).contains("Request to say: All units ran");
        Lab.MANAGER.get("/review?test=" + test.id()).expect(200);
        test.approve(test.all("requests").get(0)).created();
        assertThat(test.hours()).isEqualTo(300);
        assertThat(test.warnings()).containsExactly("VERDICT_CHANGED");
        test.assertIntact();
    }

    @Test
    void aCorrectedOrVoidedRunOverridesItsTimer() {
        Rig test = Lab.test(1000);
        test.press("start", Rig.at(0), "").created();
        JsonNode runs = test.press("stop", Rig.at(10), "").created().get("ids");
        test.correct(runs.get(0).asLong(), 1, Rig.run("A", 0, 7)).created();
        test.correct(runs.get(1).asLong(), 1, "null").created();
        test.press("confirm", Rig.at(5), "").created();
        assertThat(test.hours()).isEqualTo(7);

        test.correct(5, 1, "{'at':'" + Rig.at(11) + "'}").created();
        assertThat(test.hours()).isEqualTo(7 + 2);
        test.assertIntact();
    }

    @Test
    void aFailureAfterAShiftAsksWhenItHappened() {
        Rig test = Lab.test(100, "'units':['A','B','C']");
        Forms forms = new Forms(test.as(Lab.TESTER));
        forms.insisting("hours", "hours", "unit", "all", "hours", "105").expect(303);
        assertThat(forms.failure("").expect(422).text()).contains("When did it fail?");

        forms.failure("", "afterwards", "in-shift").expect(303);
        assertThat(test.failures()).isEqualTo(1);
        assertThat(test.warnings()).doesNotContain("FAILURE_OUTSIDE_RUN");
        assertThat(test.all("entries").get(3).has("earliestAt")).isTrue();
    }

    @Test
    void aStretchOfSomeUnitsIsMendedForThoseAlone() {
        Rig test = Lab.test(100, "'units':['A','B','C']");
        test.log(Rig.run("A", 8, 16), Rig.run("B", 8, 16), Rig.run("C", 6, 18));

        assertThat(Lab.TESTER.get("/" + test.path() + "/timeline").text()).contains("timeline?unit=2-3&amp;at=");
        assertThat(Lab.TESTER.get("/" + test.path() + "/timeline?unit=2-3").text())
                .containsPattern("value=\"2-3\"\\s+selected");
        new Forms(test)
                .insisting(
                        "timeline",
                        "store",
                        "happened",
                        "off",
                        "unit",
                        "2-3",
                        "at",
                        Rig.at(8).toString(),
                        "until",
                        Rig.at(16).toString(),
                        "reason",
                        "Unplugged")
                .expect(303);
        assertThat(test.hours()).isEqualTo(12);
    }

    @Test
    void oneReadingForAllPassesOverAUnitUnderRepair() {
        Rig test = Rig.create(Lab.MANAGER, "'measure':'cycles','requiredMtbf':100000");
        Forms forms = new Forms(test.as(Lab.TESTER));
        IntConsumer read = hour -> forms.insisting(
                        "counters",
                        "timers",
                        "unit",
                        "2-3",
                        "at",
                        Rig.at(hour).toString(),
                        "reading",
                        String.valueOf(100 * hour))
                .expect(303);
        IntStream.of(0, 2, 6, 8, 10).forEach(read);
        test.log(Rig.failure("A", 2, "'stopsUnit':true,'until':'" + Rig.at(7) + "'"));

        // Its counter is known again at 6 h. What that gained by 8 h goes after the repair.
        assertThat(test.all("units")).map(unit -> unit.get("exposure").asInt()).containsExactly(200 + 400, 1000);
        test.assertIntact();
    }

    @Test
    void aTimerStartedBeforeFailuresInBurnInStopsAndCountsOnlyAfterThem() {
        Rig test = Lab.test(1000, "'units':['A'],'conditions':{'burnIn':true}").as(Lab.TESTER);
        test.log(Rig.failure("A", 4, "'phase':'burn-in'"));
        test.press("start", Rig.at(0), "").created();
        test.press("stop", Rig.at(10), "").created();

        assertThat(test.hours()).isEqualTo(6);
        assertThat(test.verdict().get("live").isNull()).isTrue();
        assertThat(test.warning("FACTS_DISAGREE")).contains("still in burn-in");
    }
}
