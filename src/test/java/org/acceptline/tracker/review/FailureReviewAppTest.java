package org.acceptline.tracker.review;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.junit.QuarkusTest;
import java.util.List;
import java.util.stream.Stream;
import org.acceptline.support.Case;
import org.acceptline.support.Client;
import org.acceptline.support.Exports;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.acceptline.support.Waiting;
import org.junit.jupiter.api.Test;

/** Reviews and problems, through the API. */
@QuarkusTest
class FailureReviewAppTest {
    private static String fix(int revision, double hour) {
        return "{'revision':" + revision + ",'cause':'Cold joint','fix':'Reflow','fixedAt':'" + Rig.at(hour) + "'}";
    }

    private static String review(long failure) {
        return "failures/" + failure + "/review";
    }

    private static String stage(Rig test, long failure) {
        return test.get(review(failure)).ok().at("/review/stage").asText();
    }

    private static String ref(Rig test, long failure) {
        return "{'testId':" + test.id() + ",'failureId':" + failure + "}";
    }

    private static long ofPart(Rig test, double hour, String part) {
        return test.log(Rig.failure("A", hour, "'classification':'independent','part':'" + part + "'"));
    }

    private static String group(String... refs) {
        return "problems/"
                + Lab.TESTER
                        .post("problems", "{'title':'Joints','failures':[" + String.join(",", refs) + "]}")
                        .created()
                        .get("id");
    }

    private static Client.Reply join(Client client, String problem, Rig test, long failure) {
        return client.post(problem + "/failures", "{'failures':[" + ref(test, failure) + "]}");
    }

    private static void move(Rig test, String programme) {
        test.post("settings", "{'reason':'Sold','settings':{'programme':'" + programme + "'}}")
                .created();
    }

    @Test
    void aSignedRejectionIsReviewedAndClosedAndItsLogStaysAsItWas() throws Exception {
        Rig test = Lab.test(100).ran(90, 10, 20, 30, 40, 50, 60, 70);
        long failure = test.log(
                Rig.failure(
                        "A",
                        80,
                        "'classification':'independent','description':'No <b>output','cause':'Heat','correctiveAction':'A fan'"));
        test.sign();
        List<JsonNode> log = test.all("log");
        Rig tester = test.as(Lab.TESTER);
        JsonNode start = test.get(review(failure)).ok().get("review");
        assertThat(Stream.of("revision", "stage", "cause", "fix")
                        .map(name -> start.get(name).asText()))
                .containsExactly("0", "reported", "Heat", "A fan");

        Rig keyed = test.as(Lab.TESTER.with("Idempotency-Key", "review-" + test.id()));
        String analysis = "{'revision':0,'owner':'Ada','due':'2024-02-01','cause':'Cold joint'}";
        JsonNode analysed = keyed.post(review(failure), analysis).created();
        assertThat(keyed.post(review(failure), analysis).created()).isEqualTo(analysed);
        assertThat(analysed.get("stage").asText()).isEqualTo("analysed");
        assertThat(analysed.get("overdue").asBoolean()).isTrue();
        assertThat(test.post(review(failure), fix(0, 85)).refusal(409)).contains("revision 1, by tester");
        assertThat(test.post(review(failure), fix(1, 79)).refusal(422)).contains("fixedAt", "before the failure");
        assertThat(Waiting.together(
                        4, i -> tester.post(review(failure), fix(1, 85)).status()))
                .containsExactlyInAnyOrder(201, 409, 409, 409);

        String closure = "{'revision':2,'verification':'Clean retest'}";
        tester.post(review(failure) + "/closure", closure).expect(403);
        assertThat(test.post(review(failure) + "/closure", closure)
                        .created()
                        .get("stage")
                        .asText())
                .isEqualTo("closed");
        assertThat(tester.post(review(failure), fix(3, 86)).refusal(409)).contains("Reopen it");
        assertThat(test.all("log")).isEqualTo(log);
        assertThat(Case.describe(test.verdict())).isEqualTo("REJECT TABLE 80/8");
        assertThat(test.all("fixes"))
                .singleElement()
                .satisfies(fix -> assertThat(fix.get("at").asText()).isEqualTo("2024-01-04T13:00:00Z"));
        assertThat(Exports.pdfPages(test.get("failures/" + failure + "/report.pdf")))
                .singleElement()
                .asString()
                .contains("Closed", "No <b>output", "Clean retest", "80 h into the test", "Since the fix 5 h");
        assertThat(Exports.pdfText(test.get("status.pdf")))
                .contains("Rejected, record AR-", "Open failures: 7", "1 not listed");

        tester.post(review(failure) + "/reopening", "{'revision':3,'reason':'Wrong rig'}")
                .created();
        assertThat(test.get(review(failure))
                        .ok()
                        .get("history")
                        .valueStream()
                        .map(event -> event.get("by").asText() + " "
                                + event.get("action").asText()))
                .containsExactly("tester Begun", "tester Changed", "manager Closed", "tester Reopened: Wrong rig");
        assertThatThrownBy(() -> Lab.sql("delete from review_step")).hasMessageContaining("is refused");
    }

    @Test
    void aProblemShowsExposureByMeasureAndReopensWhenItRecurs() {
        Rig first = Lab.test(1000, "'programme':'Joints'").ran(100);
        Rig second = Lab.test(1000, "'programme':'Joints'").ran(70);
        Rig cycles = Rig.create(Lab.MANAGER, "'programme':'Joints','measure':'cycles','requiredMtbf':10000");
        cycles.log(Rig.run("A", 20, 60).replace("}", ",'usage':4000}"));
        long one = ofPart(first, 10, "Über-board");
        long two = ofPart(second, 20, "über-BOARD");
        assertThat(first.get(review(one)).ok().get("samePart")).containsExactly(Client.parse(ref(second, two)));
        assertThat(Lab.MANAGER
                        .get("review?test=" + first.id())
                        .ok()
                        .at("/repeats/0/failures")
                        .asInt())
                .isEqualTo(2);

        String problem = group(ref(first, one), ref(second, two));
        assertThat(Lab.MANAGER.get("review?test=" + first.id()).ok().get("repeats"))
                .isEmpty();
        assertThat(first.post(review(one), fix(1, 30)).refusal(409)).contains("reviewed with problem");
        Lab.TESTER.post(problem + "/review", fix(1, 30)).created();
        // 70 h and 40 h of the two runs, and three quarters of the cycles.
        assertThat(Lab.VIEWER.get(problem).ok().get("sinceFix"))
                .isEqualTo(Client.parse("[{'measure':'cycles','exposure':3000},{'measure':'hours','exposure':110}]"));
        Lab.MANAGER
                .post(problem + "/review/closure", "{'revision':2,'verification':'110 h clean'}")
                .created();
        assertThat(List.of(stage(first, one), stage(second, two))).containsOnly("closed");

        long earlier = ofPart(first, 25, "Über-board");
        join(Lab.TESTER, problem, first, earlier).expect(403);
        assertThat(join(Lab.MANAGER, problem, first, earlier)
                        .created()
                        .at("/review/stage")
                        .asText())
                .isEqualTo("closed");
        assertThat(first.all("fixes"))
                .singleElement()
                .satisfies(fix -> assertThat(fix.get("failureIds")).hasSize(2));
        long again = ofPart(second, 50, "Über-board");
        assertThat(second.get(review(again)).ok().get("samePartProblems")).hasSize(1);
        assertThat(join(Lab.TESTER, problem, second, again)
                        .created()
                        .at("/review/recurred")
                        .asBoolean())
                .isTrue();
        assertThat(stage(first, one)).isEqualTo("analysed");
        assertThat(Lab.MANAGER
                        .post(problem + "/review/closure", "{'revision':5,'verification':'Still fine'}")
                        .refusal(409))
                .contains("recurred");

        second.correct(again, 1, "null").created();
        second.get(review(again)).expect(404);
        assertThat(Lab.VIEWER.get(problem).ok().get("failures")).hasSize(3);
        assertThat(stage(first, one)).isEqualTo("fix-in-place");
        Lab.TESTER
                .send("DELETE", problem + "/failures/" + first.id() + "/" + one, new byte[0])
                .ok();
        assertThat(first.all("reviews").stream()
                        .map(failure -> failure.at("/review/stage").asText()))
                .containsExactly("reported", "fix-in-place");
    }

    @Test
    void aProblemNeverReachesAcrossProgrammes() {
        Rig stays = Lab.test(1000, "'programme':'Here'").ran(50);
        Rig leaves = Lab.test(1000, "'programme':'Here'").ran(50);
        Rig other = Lab.test(1000).ran(50);
        long shared = ofPart(leaves, 10, "Fan");
        long alone = ofPart(other, 10, "Fan");
        String common = group(ref(stays, ofPart(stays, 10, "Fan")), ref(leaves, shared));
        String own = group(ref(leaves, ofPart(leaves, 20, "Belt")));
        assertThat(join(Lab.MANAGER, common, other, alone).refusal(422)).contains("one programme");
        assertThat(join(Lab.MANAGER, own, leaves, shared).refusal(409)).contains("already in problem");
        assertThat(Lab.TESTER
                        .post("problems", "{'title':'x','failures':[{'testId':1}]}")
                        .refusal(422))
                .contains("failures[0].failureId");
        String ofNoProgramme = group(ref(other, alone));

        move(leaves, "There");
        move(other, "There");
        assertThat(Lab.VIEWER.get(common).ok().get("failures").findValuesAsText("testId"))
                .containsExactly(String.valueOf(stays.id()));
        assertThat(leaves.get(review(shared)).ok().at("/review/problemId").isNull())
                .isTrue();
        assertThat(Lab.VIEWER
                        .get("problems?programme=There")
                        .ok()
                        .get("items")
                        .valueStream()
                        .map(one -> "problems/" + one.get("id")))
                .containsExactly(ofNoProgramme, own);
    }
}
