package org.acceptline.tracker.terms;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.junit.QuarkusTest;
import java.util.stream.Stream;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.junit.jupiter.api.Test;

@QuarkusTest
class LotsAppTest {
    private static Rig copy(Rig test, String more) {
        return new Rig(
                test.client(),
                test.post("copies", "{'name':'Again','units':['A']" + more + "}")
                        .created()
                        .get("id")
                        .asLong());
    }

    private static Rig rejected(Rig test) {
        return test.ran(100, 10, 20, 30, 40, 50, 60, 70, 80);
    }

    private static JsonNode dashboard(String query) {
        return Lab.VIEWER.get("dashboard?" + query).ok();
    }

    @Test
    void aCopyHasTheTermsAndNoneOfTheLog() {
        Rig first = Lab.test(
                        250, "'plan':'IV-D','programme':'Copies','timeZone':'Asia/Tokyo','conditions':{'leastUnits':2}")
                .ran(100, 50);
        JsonNode next = Lab.VIEWER.get(copy(first, "").path()).ok();
        JsonNode source = Lab.VIEWER.get(first.path()).ok();
        Stream.of("plan", "programme", "timeZone", "requiredMtbfHours", "conditions")
                .forEach(field -> assertThat(next.get(field)).isEqualTo(source.get(field)));
        assertThat(next.get("hours").asInt()).isZero();
        assertThat(next.get("retest").isNull()).isTrue();
        assertThat(first.post("copies", "{'name':'Again','retest':true}").refusal(409))
                .contains("not rejected");
    }

    /** Table 2 accepts equipment at half the required MTBF 11.7% of the time. */
    @Test
    void aRetestsRecordGivesItsTryAndTheRiskOverAllTries() {
        Rig first = rejected(Lab.test(100, "'programme':'Retests','name':'Lot 7'"));
        first.sign();
        Rig second = copy(first, ",'retest':{'fix':'A thicker seal'}");
        assertThat(second.get("draft.csv").text())
                .contains(
                        "Try 2. It follows test " + first.id() + ", Lot 7 (record AR-",
                        "Rejected on 4 Jan 2024 at 80 h",
                        "A thicker seal",
                        "2 tries 22.1% of the time");
        assertThat(first.post("copies", "{'name':'Again','retest':true}").refusal(409))
                .contains("already the retest");

        second.ran(50, 10, 20)
                .trySign("'decision':'none','reason':'Going badly'")
                .created();
        Rig third = copy(second, ",'retest':true");
        assertThat(third.get("draft.csv").text()).contains("Try 3.", "3 tries 31.2% of the time");
        assertThat(Lab.VIEWER.get("lots?programme=Retests").ok().findValuesAsText("attempt"))
                .containsExactly("1", "2", "3");

        JsonNode overview = dashboard("programme=Retests");
        assertThat(overview.at("/counts/CONTINUE").asInt()).isEqualTo(1);
        assertThat(overview.get("closedWithoutDecision").asInt()).isEqualTo(1);
        assertThat(overview.get("items")).hasSize(3);
        assertThat(dashboard("programme=Retests&verdict=CONTINUE").get("items")).hasSize(1);
    }

    @Test
    void anArchivedTestIsOutOfTheWayAndComesBackWhole() {
        Rig mistake = Lab.test(100, "'programme':'Archives'").as(Lab.TESTER);
        Rig begun = rejected(Lab.test(100, "'programme':'Archives'"));
        Lab.TESTER.send("PUT", mistake.path() + "/archive", "{'archived':true}").ok();
        Lab.TESTER.send("PUT", begun.path() + "/archive", "{'archived':true}").refusal(403);
        Lab.MANAGER.send("PUT", begun.path() + "/archive", "{'archived':true}").ok();

        assertThat(dashboard("programme=Archives").get("items")).isEmpty();
        assertThat(dashboard("programme=Archives&state=archived").get("items")).hasSize(2);
        assertThat(Lab.VIEWER.get("lots?programme=Archives").ok().findValuesAsText("verdict"))
                .containsExactly("REJECT");
        assertThat(mistake.all("records")).isEmpty();
        assertThat(mistake.tryLog(Rig.run("A", 0, 1)).refusal(409)).contains("archived");

        Lab.MANAGER.send("PUT", begun.path() + "/archive", "{'archived':false}").ok();
        assertThat(dashboard("programme=Archives").findValuesAsText("failures")).containsExactly("8");
        begun.assertIntact();
    }

    @Test
    void aRetestKeepsTheTermsThatTheTryBeforeFailed() {
        Rig retest = copy(rejected(Lab.test(100, "'conditions':{'leastUnits':2}")), ",'retest':true");
        Stream.of("'requiredMtbfHours':20", "'plan':'IV-D'", "'conditions':{'leastUnits':1}")
                .forEach(easier -> assertThat(retest.post("settings", "{'reason':'Easier','settings':{" + easier + "}}")
                                .refusal(409))
                        .containsIgnoringCase("a retest"));
        retest.as(Lab.TESTER)
                .post("settings", "{'reason':'Easier','settings':{'capHours':310}}")
                .refusal(403);
        retest.as(Lab.TESTER)
                .post("settings", "{'reason':'Clearer','settings':{'name':'Second try'}}")
                .created();
    }

    @Test
    void aRetestInAnotherProgrammeIsStillTheOnlyOne() {
        Rig first = rejected(Lab.test(100, "'programme':'Before the move'"));
        copy(first, ",'retest':true");
        first.post("settings", "{'reason':'Sold on','settings':{'programme':'After the move'}}")
                .created();
        assertThat(first.as(Lab.outsider("buyer-after-the-move", "tester", "After the move"))
                        .post("copies", "{'name':'Again','retest':true}")
                        .refusal(409))
                .contains("already has a retest");
    }
}
