package org.acceptline.tracker.corrections;

import static org.acceptline.tracker.corrections.Rejections.CAP_301;
import static org.acceptline.tracker.corrections.Rejections.REJECTED;
import static org.acceptline.tracker.corrections.Rejections.RUN;
import static org.acceptline.tracker.corrections.Rejections.rejected;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.junit.QuarkusTest;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.acceptline.support.Case;
import org.acceptline.support.Lab;
import org.acceptline.support.RandomTester;
import org.acceptline.support.Rig;
import org.acceptline.support.Seeds;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;

/** The test has one unit, which ran for 90 h and failed every 10 h: a Reject at 80 h, with no warning. */
@QuarkusTest
class ReversalsAppTest {
    private static final String CHANGED = "VERDICT_CHANGED";

    private final Rig manager = rejected(90);
    private final Rig tester = manager.as(Lab.TESTER);

    @Test
    void aChangeIsKeptWithWhoWhenAndTheEntryThatCausedIt() {
        JsonNode change = manager.all("verdict-history").get(0);
        assertThat(manager.history()).containsExactly("CONTINUE>REJECT by manager");
        assertThat(change.get("cause").asText()).isEqualTo("logged failure #11 of A");
        assertThat(change.get("at")).isEqualTo(manager.all("entries").get(0).get("recordedAt"));
        assertThat(manager.correct(change.get("line").asLong(), 1, "null").refusal(422))
                .contains("cannot be voided");
    }

    @Test
    void aTesterWhoMovesFailuresPastTheAcceptPointWaitsForAManager() {
        tester.log(Rig.run("A", 90, 400));
        for (int i = 2; i < 8; i++) {
            tester.correct(RUN + i, 1, Rig.failure("A", 300 + i)).created();
        }
        JsonNode asked =
                tester.correct(RUN + 8, 1, Rig.failure("A", 308)).expect(202).json();
        assertThat(Case.describe(asked.get("verdict"))).isEqualTo("REJECT TABLE 307/8");
        assertThat(manager.all("entries/11/history")).hasSize(1);

        manager.approve(manager.all("requests").get(0)).created();

        assertThat(Case.describe(manager.verdict())).isEqualTo("ACCEPT TABLE 300/1");
        assertThat(manager.warning(CHANGED))
                .contains("at 307 h; changed by manager, who corrected failure #11: Asked by tester: Typed wrongly");
        manager.assertIntact();
    }

    @Test
    void aTestersUndoOrVoidThatWouldReverseWaits() {
        Rig test = Lab.test(400, "'units':['A'],'atCap':'refer'").as(Lab.TESTER);
        test.log(Rig.failure("A", 1), Rig.failure("A", 2), Rig.failure("A", 3));
        JsonNode imported = test.upload("", "kind,unit,start,end\nrun,A," + Rig.at(0) + "," + Rig.at(1500))
                .created();
        test.correct(imported.get("id").asLong() - 1, 1, "null").expect(202);
        test.post("imports/" + imported.get("id") + "/undo", "{'reason':'Wrong test'}")
                .expect(202);
        assertThat(Case.describe(test.verdict())).isEqualTo("REFER CAP 1500/3");

        test.as(Lab.MANAGER).approve(test.all("requests").get(1)).created();

        assertThat(test.warning(CHANGED)).contains("Referred on", "who undid import #" + imported.get("id"));
        assertThat(test.all("requests")).isEmpty();
        test.assertIntact();
    }

    @Test
    void voidingARunToDeclareCriticalTimeShows() {
        estimate(manager);
        manager.correct(RUN, 1, "null").created();
        manager.post("critical-time", "{'availableHours':5,'reason':'Late'}").created();
        manager.correct(RUN, 2, Rig.run("A", 0, 90)).created();
        assertThat(Case.describe(manager.verdict())).isEqualTo("ACCEPT CRITICAL_TIME 5/0");
        assertThat(manager.warning(CHANGED)).startsWith(REJECTED + "manager, who brought back run #3");
    }

    @Test
    void aFinalEstimateAfterTheRejectionShows() {
        Rig test = Lab.test(100, "'units':['A']");
        test.post("critical-time", "{'availableHours':5,'reason':'Late'}").created();
        estimate(test.ran(90, 10, 20, 30, 40, 50, 60, 70, 80));
        assertThat(test.warning(CHANGED))
                .isEqualTo(REJECTED + "manager, who entered a final estimate of 120 h: Parts count.");
    }

    @Test
    void aWarningThatIsMadeAfterwardsDoesNotMakeNewHoursOrdinary() {
        tester.post("units", "{'units':['B']}").created();
        assertThat(tester.warnings()).contains("LOG_BEHIND");
        tester.log(Rig.run("B", -400, 90));
        assertThat(tester.warning(CHANGED)).startsWith(REJECTED + "tester, who logged run #");
        manager.assertIntact();
    }

    @Test
    void aTimerStartedInThePastDoesNotHideARejection() {
        tester.post("units", "{'units':['B']}").created();
        JsonNode live =
                tester.press("start", Rig.at(-400), "'unit':'B'").created().at("/verdict/live");
        assertThat(live.get("verdict").asText()).isEqualTo("ACCEPT");
        // Its hours up to the latest failure are logged at once.
        assertThat(live.at("/warnings/0/message").asText())
                .startsWith(REJECTED + "tester, who logged run #")
                .endsWith("480 h on B.");
    }

    @Test
    void theWarningStandsOnlyWhileTheVerdictIsBetter() {
        manager.correct(RUN + 8, 1, "null").created();
        assertThat(manager.warnings()).containsExactly(CHANGED);
        tester.log(Rig.failure("A", 85));
        assertThat(manager.warnings()).isEmpty();
    }

    @Test
    void anHonestTestWhoseHoursAreTypedLateGainsNoWarningAndNoStep() {
        Rig test = Lab.test(100, "'units':['A']").as(Lab.TESTER);
        IntStream.rangeClosed(1, 8).forEach(i -> test.log(Rig.failure("A", 100 * i - 1)));
        IntStream.range(0, 8).forEach(i -> test.log(Rig.run("A", 100 * i, 100 * i + 100)));
        assertThat(test.history())
                .containsExactly("CONTINUE>REJECT by tester", "REJECT>CONTINUE by tester", "CONTINUE>ACCEPT by tester");
        assertThat(test.warnings()).isEmpty();
        test.as(Lab.MANAGER).trySign("").created();
    }

    @Test
    void runningHoursDoNotHideWhatAcceptedATest() {
        Rig test = Lab.test(100, "'units':['A']");
        Instant start = Instant.now().minus(Duration.ofHours(310));
        test.press("start", start, "").created();
        test.log(Rig.failure("A", start.plusSeconds(60), ""), Rig.failure("A", start.plusSeconds(120), ""));
        assertThat(test.post("critical-time", "{'availableHours':200,'reason':'Late'}")
                        .refusal(422))
                .contains("already run");

        test.post("settings", CAP_301).created();
        test.post("timers", "{'action':'stop'}").created();

        assertThat(test.warning(CHANGED)).contains("Undecided", "set the cap to 301 h");
        test.assertIntact();
    }

    @Test
    void theRequirementIsFixedByARunningUnitOrAFailure() {
        String lower = "{'reason':'Amended','settings':{'requiredMtbfHours':10}}";
        Rig test = Lab.test(100).as(Lab.TESTER);
        test.post("timers", "{'action':'start'}").created();
        assertThat(test.post("settings", lower).refusal(409)).contains("a unit is running");
        test.post("settings", CAP_301).expect(403);
        test.post("timers", "{'action':'discard'}").created();
        test.as(Lab.MANAGER).correct(test.log(Rig.failure("A", 1)), 1, "null").created();
        test.post("settings", "{'reason':'Amended','settings':{'plan':'III-D'}}")
                .expect(409);
    }

    @RepeatedTest(12)
    void aTesterAloneFindsNoWayToAnAcceptWithoutAWarning(RepetitionInfo seed) {
        Rig test = rejected(400).as(Lab.TESTER);
        RandomTester alone = new RandomTester(test, new Random(Seeds.of(seed)));
        for (int step = 0; step < 30; step++) {
            assertThat(alone.act().status()).isLessThan(500);
            JsonNode verdict = test.verdict();
            for (JsonNode one : List.of(verdict, verdict.get("live"))) {
                if (!one.isNull() && !one.get("verdict").asText().equals("REJECT")) {
                    assertThat(one.get("warnings").findValuesAsText("code"))
                            .as("seed %d, step %d", Seeds.of(seed), step)
                            .contains(CHANGED);
                }
            }
        }
        test.assertIntact();
    }

    private static void estimate(Rig test) {
        test.post("estimates", "{'stage':'final','mtbfHours':120,'source':'Parts count'}")
                .created();
    }

    @Test
    void aDryRunThatCannotBeHonouredStoresNothing() {
        Rig test = Lab.test(100).ran(300).as(Lab.MANAGER);
        assertThat(test.post("records?dryRun=true", "{'password':'" + Lab.PASSWORD + "','remarks':'Seen'}")
                        .refusal(422))
                .contains("has no dry run");
        for (String mistyped : List.of("dryRun", "dry_run=true")) {
            assertThat(test.post("entries?" + mistyped, "[" + Rig.run("B", 0, 1) + "]")
                            .refusal(422))
                    .contains("exactly dryRun=true");
        }
        assertThat(test.all("records")).isEmpty();
        assertThat(test.hours()).isEqualTo(300);
    }
}
