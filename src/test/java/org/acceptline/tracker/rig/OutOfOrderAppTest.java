package org.acceptline.tracker.rig;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.junit.QuarkusTest;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.acceptline.support.Client;
import org.acceptline.support.Forms;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** A tester's entry arrives after a later one from the manager, as it does when it has waited offline. */
@QuarkusTest
class OutOfOrderAppTest {
    private final Instant now = Instant.now().truncatedTo(ChronoUnit.MINUTES);
    private final Rig test = Lab.test(1000, "'units':['A','B','C']");
    private final Forms tester = new Forms(test.as(Lab.TESTER));

    @AfterEach
    void theTotalsAreThoseOfTheLog() {
        test.assertIntact();
    }

    private Instant ago(int hours) {
        return now.minus(hours, ChronoUnit.HOURS);
    }

    private void outage(int hoursAgo, String units) {
        test.post("outages", "{'reason':'Power cut','at':'" + ago(hoursAgo) + "','units':[" + units + "]}")
                .created();
    }

    private List<String> states() {
        return test.all("unit-states").stream()
                .map(unit -> unit.get("state").asText())
                .toList();
    }

    @Test
    void anOutageTakesBackTheHoursThatTimersLoggedThroughIt() {
        test.press("start", ago(8), "").created();
        test.press("stop", ago(2), "'units':['A','B']").created();
        test.press("start", ago(1), "'unit':'B'").created();
        outage(4, "'A','B','C'");
        assertThat(test.hours()).isEqualTo(3 * 4);
        assertThat(states()).containsExactly("idle", "running", "idle");
    }

    @Test
    void anOutageTakesAwayAnAcceptThatRestedOnItsHours() {
        Rig brief = Lab.test(4);
        brief.press("start", ago(8), "").created();
        brief.press("stop", ago(1), "").created();
        assertThat(brief.verdict().get("verdict").asText()).isEqualTo("ACCEPT");
        brief.as(Lab.TESTER)
                .post("outages", "{'reason':'Power cut','at':'" + ago(4) + "'}")
                .created();
        assertThat(brief.verdict().get("verdict").asText()).isEqualTo("CONTINUE");
        brief.assertIntact();
    }

    @Test
    void aStopTakesBackTheHoursLoggedSinceUntilItIsUndone() {
        test.press("start", ago(8), "").created();
        test.press("stop", ago(1), "'units':['A','B']").created();
        Client.Reply stored = tester.pressAll("stop", ago(4).toString());

        assertThat(test.hours()).isEqualTo(12);
        assertThat(states()).containsOnly("idle");
        tester.undo(stored).expect(303);
        assertThat(test.hours()).isEqualTo(14);
    }

    @Test
    void aStopIsStoredThoughAFailureHasLoggedEveryUnitsHoursSince() {
        test.press("start", ago(8), "").created();
        test.log(Rig.failure("B", ago(1), "'stopsUnit':true"));
        tester.pressAll("stop", ago(4).toString()).expect(303);

        assertThat(test.hours()).isEqualTo(12);
        assertThat(states()).containsExactly("idle", "under-repair", "idle");
        assertThat(test.warnings()).contains("FAILURE_OUTSIDE_RUN");
    }

    @Test
    void aStartRunsOnIntoALaterOne() {
        test.press("start", ago(2), "'units':['A','B']").created();
        test.press("stop", ago(1), "'unit':'B'").created();
        tester.pressAll("start", ago(6).toString()).expect(303);

        assertThat(states()).containsExactly("running", "idle", "running");
        test.press("stop", ago(1), "").created();
        assertThat(test.hours()).isEqualTo(15);
    }

    @Test
    void aStartEndsAtTheFailuresAndOutagesLoggedSince() {
        test.log(Rig.failure("B", ago(4), "'stopsUnit':true"));
        outage(3, "'A'");
        tester.pressAll("start", ago(6).toString()).expect(303);
        assertThat(states()).containsExactly("idle", "under-repair", "running");
        test.press("stop", now, "").created();
        assertThat(test.hours()).isEqualTo(3 + 2 + 6);
    }

    @Test
    void aRigThatHasBeatenSinceAnOutageRunsOn() {
        test.post("heartbeats", "[{'unit':'A','running':true,'at':'" + ago(1) + "'}]")
                .created();
        outage(2, "'A'");
        assertThat(states()).startsWith("running");
    }

    @Test
    void aShiftForAllAsksAboutAUnitUnderRepair() {
        test.log(Rig.failure("A", ago(20), "'stopsUnit':true"));
        assertThat(tester.post("hours", "hours", "unit", "all", "hours", "8")
                        .expect(422)
                        .text())
                .contains("A is under repair");
        tester.post("hours", "hours", "unit", "all", "hours", "8", "afterwards", "stopped")
                .expect(303);
        assertThat(test.hours()).isEqualTo(16);
    }

    @Test
    void aFailureThatSomeoneElseHasLoggedIsAskedAbout() {
        test.log(Rig.failure("A", ago(1), "'description':'Seal leak'"));
        Client.Reply asked = tester.failure(ago(1).toString());
        assertThat(asked.text()).contains("manager has already logged failure #");
        assertThat(test.failures()).isEqualTo(1);
        tester.failure(ago(1).toString(), "plausible", Forms.answer(asked, "plausible"))
                .expect(303);
        assertThat(test.failures()).isEqualTo(2);
    }

    @Test
    void aSecondStartDoesNotUndoTheStopSince() {
        test.press("start", ago(18), "").created();
        test.press("stop", ago(8), "").created();
        tester.pressAll("start", ago(17).toString()).expect(303);

        assertThat(test.hours()).isEqualTo(30);
        assertThat(states()).containsOnly("idle");
    }

    @Test
    void anOutageAndItsRestartStillEndAtTheStopSince() {
        test.press("start", ago(18), "").created();
        test.press("stop", ago(8), "").created();
        outage(14, "'A','B','C'");
        tester.pressAll("start", ago(13).toString()).expect(303);
        assertThat(test.hours()).isEqualTo(3 * (4 + 5));
        assertThat(states()).containsOnly("idle");
    }

    @Test
    void startAllMeansTheUnitsThatWereOnTestThen() {
        swap(3);
        tester.pressAll("start", ago(8).toString()).expect(303);
        assertThat(states()).containsExactly("off-test", "running", "running", "running");
        assertThat(test.hours()).isEqualTo(5);
    }

    @Test
    void aSwapAndAnOutageBeforeItEachTakeBackTimedHours() {
        test.press("start", ago(8), "'unit':'A'").created();
        test.press("confirm", ago(1), "").created();
        swap(3);
        // The spare takes over the timer, and the Confirm is for it too.
        assertThat(test.hours()).isEqualTo(5 + 2);

        outage(6, "'A','B'");
        assertThat(test.hours()).isEqualTo(2);
    }

    @Test
    void aTypedRunOutranksATimerOnlyOnItsOwnSpan() {
        test.press("start", ago(15), "'unit':'A'").created();
        tester.run(ago(3), ago(1), "hours", "1").expect(303);
        assertThat(test.hours()).isEqualTo(12 + 1);
        test.press("stop", now, "").created();
        assertThat(test.hours()).isEqualTo(12 + 1 + 1);
    }

    private void swap(int hoursAgo) {
        test.post("swaps", "{'unit':'A','spare':'S','reason':'Cracked','at':'" + ago(hoursAgo) + "'}")
                .created();
    }
}
