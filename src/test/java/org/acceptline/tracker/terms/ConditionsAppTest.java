package org.acceptline.tracker.terms;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.junit.QuarkusTest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.acceptline.support.Client;
import org.acceptline.support.Exports;
import org.acceptline.support.Forms;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.acceptline.tracker.record.Verifier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Burn-in, and the least units and hours that a contract asks for. */
@QuarkusTest
class ConditionsAppTest {
    private static final String BURN_IN = "'phase':'burn-in'";

    private static String burnIn(String entry) {
        return entry.replace("}", "," + BURN_IN + "}");
    }

    @Test
    void burnInIsRecordedAndNeverCounted() {
        Rig test = Lab.test(100).as(Lab.TESTER);
        test.post("meter-readings", "[{'unit':'A','at':'" + Rig.at(0) + "','reading':0}]")
                .created();
        test.log(burnIn(Rig.run("A", 0, 48)), burnIn(Rig.failure("A", 5)), Rig.failure("B", 6, BURN_IN));
        test.post("meter-readings", "[{'unit':'A','at':'" + Rig.at(60) + "','reading':58}]")
                .created();
        assertThat(test.hours()).isEqualTo(10);
        assertThat(test.failures()).isZero();
        assertThat(test.warnings()).containsExactly("UNEVEN_HOURS");
        assertThat(test.all("requests")).isEmpty();
        assertThat(test.all("entries")).filteredOn(entry -> entry.has("phase")).hasSize(3);
        test.tryLog(Rig.run("A", 47, 48)).refusal(409);
        test.assertIntact();
        assertThat(test.get("draft.csv").text()).contains("Burn-in: 48 h and 2 failures, recorded and not counted");
    }

    @Test
    void onlyAManagerMovesWhatCountsIntoBurnIn() {
        Rig test = Lab.test(100);
        Rig tester = test.as(Lab.TESTER);
        long run = test.log(Rig.run("A", 0, 50));
        long failure = test.log(Rig.failure("A", 10));
        tester.correct(run, 1, burnIn(Rig.run("A", 0, 50))).expect(202);
        tester.correct(failure, 1, burnIn(Rig.failure("A", 10))).expect(202);
        tester.log(burnIn(Rig.failure("A", 20)));
        assertThat(test.failures()).isEqualTo(2);
        assertThat(test.hours()).isEqualTo(50);

        test.all("requests").forEach(request -> test.approve(request).created());
        assertThat(test.failures()).isZero();
        assertThat(test.hours()).isZero();
        test.assertIntact();
    }

    @Test
    void aTesterCannotLogAFailureAsBurnInAndThenCountTheHoursAroundIt() {
        Rig test = Lab.test(100).as(Lab.TESTER);
        test.log(burnIn(Rig.failure("A", 200)));
        assertThat(test.tryLog(Rig.run("A", 0, 300)).refusal(409)).contains("still in burn-in", "only a manager");
        test.log(Rig.run("A", 200, 300), Rig.run("B", 0, 100));
        assertThat(test.hours()).isEqualTo(200);
    }

    @Test
    void anAcceptThatLacksAConditionSaysSoAndTakesAWaiver() throws IOException {
        Rig test = Lab.test(100, "'units':['U1..U100'],'conditions':{'leastUnits':5,'leastPerUnit':50}");
        test.post("shifts", "{'units':['U1..U100'],'start':'" + Rig.at(0) + "','end':'" + Rig.at(3) + "'}")
                .created();
        assertThat(test.verdict().get("verdict").asText()).isEqualTo("ACCEPT");
        assertThat(test.warning("CONDITION_UNMET"))
                .isEqualTo(
                        "The contract asks for 5 units with 50 h each, and none has that. U1, U2, U3, U4, U5 and 95 more have less than"
                                + " the 50 h that the contract asks of each unit.");
        assertThat(test.post("settings", "{'reason':'Too hard','settings':{'conditions':{'leastUnits':5}}}")
                        .refusal(409))
                .contains("cannot be eased");
        assertThat(test.trySign("'remarks':'Seen'").refusal(422)).contains("takes a waiver");
        String record = "records/"
                + test.trySign("'waiver':'Agreed in letter 12'").created().get("id");
        assertThat(test.client().get(record + ".json").ok().get("formatVersion").asInt())
                .isEqualTo(3);
        assertThat(test.client().get(record + ".csv").text())
                .contains("Waiver: Agreed in letter 12", "At least 5 units, and 50 h on each");
        assertThat(Exports.pdfText(test.get("status.pdf")))
                .contains("accepted with a waiver")
                .doesNotContain("takes a waiver");
    }

    @Test
    void runningOnMeetsACondition() {
        Rig test = Lab.test(100, "'conditions':{'leastUnits':2,'leastPerUnit':150}");
        test.log(Rig.run("A", 0, 200), Rig.run("B", 100, 200));
        assertThat(test.warning("CONDITION_UNMET")).contains("only 1 has that", "B has less than the 150 h");
        test.log(Rig.run("B", 200, 250));
        assertThat(test.warnings()).isEmpty();
        assertThat(test.trySign("'waiver':'Just in case'").refusal(422)).contains("nothing to waive");
    }

    @Test
    void theRecordSaysWhoConfirmedTheTableOrThatNobodyDid() {
        Rig test = Lab.test(100, "'plan':'XIV-D'");
        assertThat(test.get("draft.csv").text())
                .contains("The table was not checked against the printed handbook.")
                .doesNotContain("language model");
        test.post("table-checks", "{'against':'Contract 41, annex C'}").created();
        assertThat(test.get("draft.csv").text())
                .contains("manager confirmed the table against: Contract 41, annex C")
                .doesNotContain("was not checked against");
        test.post("settings", "{'reason':'Wrong plan','settings':{'plan':'III-D'}}")
                .created();
        assertThat(test.get("draft.csv").text()).contains("The table was not checked against the printed handbook.");
    }

    @Test
    void burnInThatTheContractDoesNotNameIsPointedOut(@TempDir Path folder) throws IOException {
        Rig test = Lab.test(100);
        Rig tester = test.as(Lab.TESTER);
        tester.log(burnIn(Rig.run("B", 0, 100)), burnIn(Rig.failure("B", 10)), Rig.run("A", 0, 300));
        assertThat(tester.post("settings", "{'reason':'Late','settings':{'conditions':{'burnIn':true}}}")
                        .refusal(403))
                .contains("add a burn-in once the test has begun");
        assertThat(Lab.MANAGER.get("/" + test.path() + "/record").text()).contains("logged as burn-in, though");
        byte[] record = test.client()
                .get("records/" + test.trySign("'remarks':'Seen'").created().get("id") + ".json")
                .bytes();
        assertThat(Verifier.verify(Files.write(folder.resolve("record"), record), null))
                .containsPattern("Burn-in: +100 h and 1 failure, .* name no burn-in");
    }

    @Test
    void voidingACountedRunDoesNotMakeItsHoursBurnIn() {
        Rig test = Lab.test(100, "'conditions':{'burnIn':true}").as(Lab.TESTER);
        test.correct(test.log(Rig.run("A", 0, 50)), 1, "null").created();
        test.log(burnIn(Rig.run("A", 0, 50)), burnIn(Rig.failure("A", 10)), burnIn(Rig.failure("B", 10)));
        assertThat(test.failures()).isEqualTo(1);
        assertThat(test.all("requests")).hasSize(1);
    }

    @Test
    void aMistypedConditionCanBeUndoneUntilSomethingIsLogged() {
        Rig test = Lab.test(100, "'conditions':{'leastUnits':3}").ran(10);
        Forms tester = new Forms(test.as(Lab.TESTER));
        tester.undo(tester.post("contract/conditions", "conditions", "seen", "1", "conditions.leastUnits", "30"))
                .expect(303);
        assertThat(test.client()
                        .get(test.path())
                        .ok()
                        .at("/conditions/leastUnits")
                        .asInt())
                .isEqualTo(3);
        Client.Reply tightened =
                tester.post("contract/conditions", "conditions", "seen", "3", "conditions.leastUnits", "4");
        test.log(Rig.run("A", 10, 20));
        assertThat(tester.undo(tightened).expect(409).text()).contains("cannot be eased");
    }

    @Test
    void anotherRequirementEndsTheConfirmationOfTheTable() {
        Rig test = Lab.test(100, "'plan':'II-D'");
        test.post("table-checks", "{'against':'Annex C'}").created();
        test.post("settings", "{'reason':'Easier','settings':{'requiredMtbfHours':10}}")
                .created();
        assertThat(test.get("draft.csv").text()).contains("The table was not checked against the printed handbook.");
    }
}
