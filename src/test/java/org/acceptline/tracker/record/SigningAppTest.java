package org.acceptline.tracker.record;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkus.test.junit.QuarkusTest;
import org.acceptline.support.Client;
import org.acceptline.support.Exports;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@QuarkusTest
class SigningAppTest {
    private final Rig test = Lab.test(100, "'units':['A']");

    @Test
    void signingNeedsThePasswordAndClosesTheLog() {
        test.ran(300, 150);
        assertThat(test.post("records", "{'password':'a guess'}").refusal(403)).contains("not your password");
        test.trySign("").created();
        assertThat(test.tryLog(Rig.failure("A", 1)).refusal(409)).contains("log is closed");
        assertThat(test.correct(3, 1, "null").refusal(409)).contains("log is closed");
        assertThat(test.trySign("").refusal(409)).contains("log is closed");
    }

    @Test
    void aLogThatChangedAfterTheReviewIsNotSigned() {
        String seen =
                "'logHead':" + test.ran(300).client().get(test.path()).ok().get("logHead");
        test.log(Rig.run("A", 300, 301));
        assertThat(test.trySign(seen).refusal(409)).contains("has changed since you reviewed it");
        assertThat(test.all("records")).isEmpty();
    }

    @Test
    void remarksAreNeededWhileWarningsStand() {
        test.ran(300).log(Rig.failure("A", 5, ""));
        assertThat(test.trySign("").refusal(422)).contains("remarks", "Unclassified");
        assertThat(test.client()
                        .get(test.sign() + ".json")
                        .ok()
                        .at("/result/warnings/0/code")
                        .asText())
                .isEqualTo("UNCLASSIFIED_FAILURE");
    }

    @Test
    void aManagerDecidesOnlyWhereTheRulesDidNot() {
        assertThat(test.ran(90, 1, 2, 3, 4, 5, 6, 7, 8)
                        .trySign("'decision':'accept','reason':'Why not'")
                        .refusal(409))
                .contains("must be reject");

        Rig referred = Lab.test(400, "'units':['A'],'atCap':'refer'").ran(1500, 1, 2, 3);
        assertThat(referred.trySign("").refusal(409)).contains("accept or reject");
        assertThat(referred.trySign("'decision':'reject'").refusal(422)).contains("reason");
        referred.trySign("'decision':'reject','reason':'One part failed three times'")
                .created();

        Rig undecided = Lab.test(100, "'units':['A']").ran(10);
        assertThat(undecided
                        .trySign("'decision':'accept','reason':'Looks fine'")
                        .refusal(409))
                .contains("must be none");
        undecided.trySign("'decision':'none','reason':'Contract ended'").created();
    }

    @Test
    void aRunningUnitIsStoppedFirst() {
        test.ran(300).post("timers", "{'action':'start'}").created();
        assertThat(test.trySign("").refusal(409)).contains("Stop A first");
    }

    @Test
    void reopeningLeavesTheOldRecordUnchangedAndTheNextOneCitesIt() throws Exception {
        String first = test.ran(300, 150).sign();
        Client.Reply before = test.client().get(first + ".json");
        assertThat(test.post("reopening", "{}").refusal(422)).contains("reason");
        test.post("reopening", "{'reason':'A failure was missed'}").created();
        test.log(Rig.failure("A", 200), Rig.run("A", 300, 358));
        String second = test.sign();

        assertThat(test.client().get(first + ".json").bytes()).isEqualTo(before.bytes());
        assertThat(test.all("records"))
                .extracting(record -> record.get("superseded").asBoolean())
                .containsExactly(true, false);
        assertThat(Exports.pdfPages(test.client().get(first + ".pdf")))
                .allMatch(page -> page.contains("SUPERSEDED"))
                .first()
                .asString()
                .contains("300 h with 1 failure");
        assertThat(Exports.pdfText(test.client().get(second + ".pdf")))
                .contains("Supersedes Record " + before.json().get("number").asText(), "A failure was missed")
                .doesNotContain("SUPERSEDED");
        assertThatThrownBy(() -> Lab.sql("delete from signed_record")).hasMessageContaining("never changed or deleted");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "update log_line set data = replace(data, 'independent', 'dependent') where seq = 4 and",
                "update log_line set data = 'garbage' where seq = 4 and",
                "update log_line set author = 'someone' where seq = 3 and",
                "delete from log_line where seq = 4 and",
                "delete from failure where"
            })
    void aRowAlteredInTheDatabaseIsReportedOnThePageAndBlocksSigning(String change) throws Exception {
        assertThat(test.ran(300, 150).post("checks", "{}").ok().get("intact").asBoolean())
                .isTrue();
        Lab.sql("set session_replication_role = replica; " + change + " demonstration_id = " + test.id());
        assertThat(test.trySign("").refusal(409)).contains("fails its check");
        Lab.VIEWER.form("/" + test.path() + "/record/check").expect(303);
        assertThat(Lab.VIEWER.get("/" + test.path()).expect(200).text()).contains("This log failed its check");
    }
}
