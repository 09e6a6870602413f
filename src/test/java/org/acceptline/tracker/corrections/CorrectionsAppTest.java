package org.acceptline.tracker.corrections;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.junit.QuarkusTest;
import java.util.List;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.acceptline.support.Waiting;
import org.junit.jupiter.api.Test;

@QuarkusTest
class CorrectionsAppTest {
    private static final String NOT_RELEVANT = "'classification':'non-relevant','reason':'Dropped in handling'";

    private final Rig test = Lab.test(100);

    @Test
    void aCorrectionIsANewLineWithWhoAndWhy() {
        long run = test.log(Rig.run("A", 0, 8));
        test.as(Lab.TESTER).correct(run, 1, Rig.run("A", 0, 6)).created();
        assertThat(test.hours()).isEqualTo(6);
        assertThat(test.all("entries"))
                .singleElement()
                .satisfies(entry -> assertThat(entry.get("revision").asInt()).isEqualTo(2));
        assertThat(test.all("entries/" + run + "/history").stream()
                        .map(line -> line.get("author").asText() + ":"
                                + line.path("reason").asText()))
                .containsExactly("manager:", "tester:Typed wrongly");
    }

    @Test
    void ofTwoCorrectionsAtOnceTheSecondGetsAConflict() {
        long run = test.log(Rig.run("A", 0, 8));
        assertThat(Waiting.together(
                        4, i -> test.correct(run, 1, Rig.run("A", 0, i + 1)).status()))
                .containsOnly(201, 409)
                .containsOnlyOnce(201);
    }

    @Test
    void aVoidEntryCountsForNothingAndCanBeBroughtBack() {
        long run = test.log(Rig.run("A", 0, 8));
        assertThat(test.post("entries/" + run + "/corrections", "{'revision':1,'reason':'Slip'}")
                        .refusal(422))
                .contains("entry: This is required");
        test.correct(run, 1, "null").created();
        assertThat(test.all("entries")).isEmpty();
        test.correct(run, 2, Rig.run("B", 0, 3)).created();
        assertThat(test.hours()).isEqualTo(3);
    }

    @Test
    void theDatabaseRefusesToChangeTheLog() {
        for (String change : List.of("update log_line set author = 'x'", "delete from log_line", "truncate log_line")) {
            assertThatThrownBy(() -> Lab.sql(change)).hasMessageContaining("never changed or deleted");
        }
    }

    @Test
    void failuresCannotExcuseEachOtherOrLoseTheirCause() {
        long first = test.log(Rig.failure("A", 1));
        long second = test.log(Rig.failure("A", 2, "'classification':'dependent','causedBy':" + first));
        assertThat(test.failures()).isEqualTo(1);
        assertThat(test.correct(first, 1, Rig.failure("A", 1, "'classification':'dependent','causedBy':" + second))
                        .refusal(422))
                .contains("its own cause");
        assertThat(test.correct(first, 1, "null").refusal(409)).contains("cause of #" + second);
    }

    @Test
    void aTestersWishThatAFailureNotCountWaitsForAManager() {
        Rig tester = test.as(Lab.TESTER);
        long voided = tester.log(Rig.failure("A", 1));
        long excused = tester.log(Rig.failure("A", 2));
        tester.log(Rig.failure("A", 3, NOT_RELEVANT));
        tester.correct(voided, 1, "null").expect(202);
        tester.correct(excused, 1, Rig.failure("A", 2, NOT_RELEVANT + ",'part':'Fan'"))
                .expect(202);
        assertThat(test.failures()).isEqualTo(3);

        List<JsonNode> requests = test.all("requests");
        String declined = "requests/" + requests.get(0).get("id") + "/answer";
        assertThat(test.post(declined, "{'approve':false}").refusal(422)).contains("reason");
        test.post(declined, "{'approve':false,'reason':'It was within its limits'}")
                .created();
        assertThat(test.post(declined, "{'approve':true}").refusal(409)).contains("already declined");
        requests.subList(1, 3)
                .forEach(request -> test.post("requests/" + request.get("id") + "/answer", "{'approve':true}")
                        .created());
        assertThat(test.failures()).isEqualTo(1);
        assertThat(test.all("requests")).isEmpty();
        assertThat(test.all("entries").get(0).toString()).contains("non-relevant", "Fan");
    }

    @Test
    void aTesterCanAddFindingsToAnExcusedFailureButNotRewriteIt() {
        Rig tester = test.as(Lab.TESTER);
        long id = test.log(Rig.failure("A", 1, NOT_RELEVANT));
        tester.correct(id, 1, Rig.failure("A", 1, NOT_RELEVANT + ",'part':'Fan'"))
                .created();
        String excused = test.all("entries").toString();

        for (String rewritten : List.of(
                Rig.failure("B", 1, NOT_RELEVANT),
                Rig.failure("A", 2, NOT_RELEVANT),
                Rig.failure("A", 1, NOT_RELEVANT.replace("Dropped", "Burnt")),
                Rig.failure("A", 1, NOT_RELEVANT + ",'description':'Smoke'"))) {
            tester.correct(id, 2, rewritten.replace("}", ",'part':'Fan'}")).expect(202);
            assertThat(test.all("entries").toString()).isEqualTo(excused);
        }
        test.approve(test.all("requests").get(0)).created();

        assertThat(test.all("entries").toString()).contains("Smoke", "non-relevant", "Fan");
        tester.correct(id, 3, "null").expect(202);
    }

    @Test
    void anApprovalHoldsOnlyForTheRevisionThatTheManagerSaw() {
        Rig tester = test.as(Lab.TESTER);
        long id = tester.log(Rig.failure("A", 1, NOT_RELEVANT));
        JsonNode seen = test.all("requests").get(0);
        tester.correct(id, 1, Rig.failure("B", 5, "'description':'Another fault altogether'"))
                .created();

        assertThat(test.approve(seen).refusal(409)).contains("Look at it again");
        assertThat(test.post("requests/" + seen.get("id") + "/answer", "{'approve':true}")
                        .refusal(409))
                .contains("has changed");
        assertThat(test.failures()).isEqualTo(1);
        test.approve(test.all("requests").get(0)).created();
        assertThat(test.failures()).isZero();
    }

    @Test
    void aRequestToReplaceAnEntryLapsesWhenThatIsChanged() {
        long id = test.log(Rig.failure("A", 1, NOT_RELEVANT));
        JsonNode asked = test.as(Lab.TESTER)
                .correct(id, 1, Rig.failure("A", 2, NOT_RELEVANT))
                .expect(202)
                .json();
        test.correct(id, 1, Rig.failure("A", 3, NOT_RELEVANT)).created();
        assertThat(test.post("requests/" + asked.get("requestId") + "/answer", "{'approve':true}")
                        .refusal(409))
                .contains("lapsed");
    }

    @Test
    void theRequirementIsFixedOnceHoursAreLoggedEvenIfTheyAreVoided() {
        String change = "{'reason':'Contract amended','settings':{'requiredMtbfHours':%d}}";
        test.post("settings", change.formatted(200)).created();
        assertThat(test.verdict().get("nextAcceptHours").asInt()).isEqualTo(600);
        test.correct(test.log(Rig.run("A", 0, 1)), 1, "null").created();
        assertThat(test.post("settings", change.formatted(50)).refusal(409)).contains("fixed once hours are logged");
        assertThat(test.as(Lab.TESTER)
                        .post("settings", "{'reason':'Shorter','settings':{'capHours':700}}")
                        .refusal(403))
                .contains("manager");
        assertThat(test.all("entries/1/history")).hasSize(2);
    }
}
