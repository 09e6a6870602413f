package org.acceptline.tracker.web.page.rig;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.junit.QuarkusTest;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.acceptline.support.Forms;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.junit.jupiter.api.Test;

@QuarkusTest
class TimelinePagesAppTest {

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
