package org.acceptline.tracker.corrections;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.quarkus.test.junit.QuarkusTest;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.acceptline.support.Client;
import org.acceptline.support.Forms;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

@QuarkusTest
class UndoAppTest {
    private final Rig test = Lab.test(100);
    private final Forms manager = new Forms(test);
    private final Forms tester = new Forms(test.as(Lab.TESTER));

    @AfterEach
    void theReplayAgrees() {
        test.assertIntact();
    }

    private static Instant ago(int hours) {
        return Instant.now().minus(Duration.ofHours(hours)).truncatedTo(ChronoUnit.SECONDS);
    }

    private double liveHours() {
        return test.verdict().get("live").get("hours").asDouble();
    }

    @Test
    void anOutageAndASwapAreTakenBackWithTheirTimers() {
        tester.pressAll("start", ago(2).toString()).expect(303);
        tester.undo(tester.post("outages", "timers", "unit", "2", "why", "Power cut"))
                .expect(303);
        tester.undo(tester.post("units/2/swap", "swap", "spare", "C", "reason", "Cracked"))
                .expect(303);
        assertThat(test.hours()).isZero();
        assertThat(liveHours()).isCloseTo(4, within(0.05));
        assertThat(test.all("unit-states"))
                .extracting(unit -> unit.get("state").asText())
                .containsExactly("running", "running");
    }

    @Test
    void stopDoesNotDropAFailureThatWasTyped() {
        tester.pressAll("start", ago(1).toString()).expect(303);
        assertThat(tester.pressAll("stop", "", "description", "Smoke")
                        .expect(422)
                        .text())
                .contains("not logged yet", "Smoke");
        assertThat(test.hours()).isZero();
    }

    @Test
    void startAllLeavesAUnitUnderRepairAlone() {
        tester.pressAll("start", ago(3).toString()).expect(303);
        tester.failure(ago(2).toString()).expect(303);

        tester.pressAll("stop", ago(1).toString()).expect(303);
        tester.pressAll("start", "").expect(303);
        assertThat(test.all("unit-states"))
                .extracting(unit -> unit.get("state").asText())
                .containsExactly("under-repair", "running");
    }

    @Test
    void itIsForItsAuthorAndOnlyOnce() {
        Client.Reply stored = tester.hours("8");
        assertThat(Lab.TESTER.get(stored.header("Location")).text()).contains(">Undo<");
        assertThat(Lab.MANAGER.get(stored.header("Location")).text()).doesNotContain(">Undo<");
        assertThat(manager.undo(stored).expect(409).text()).contains("not yours");
        tester.undo(stored).expect(303);
        tester.undo(stored).expect(409);
        assertThat(test.hours()).isZero();
    }

    @Test
    void unitsReadingsCorrectionsAndVoidsAreTakenBack() {
        tester.undo(tester.post("units", "units", "units", "C, D")).expect(303);
        assertThat(test.get("units").text()).doesNotContain("\"C\"", "\"D\"");

        tester.reading(Rig.at(0), "100").expect(303);
        tester.undo(tester.reading(Rig.at(20), "118")).expect(303);
        tester.reading(Rig.at(20), "108").expect(303);
        assertThat(test.hours()).isEqualTo(8);

        String entry = "entries/" + test.log(Rig.run("B", 0, 5));
        List<String> before = test.contents();
        tester.undo(tester.post(
                        entry + "/correction",
                        "correction",
                        "seen",
                        "1",
                        "why",
                        "Slip",
                        "unit",
                        "3",
                        "start",
                        "2024-01-01T00:00",
                        "end",
                        "2024-01-01T09:00"))
                .expect(303);
        tester.undo(tester.post(entry + "/void", "voiding", "seen", "3", "why", "Slip"))
                .expect(303);
        assertThat(test.contents()).isEqualTo(before);
    }

    @Test
    void timersGoBackAsTheyWere() {
        tester.undo(tester.pressAll("start", "")).expect(303);
        assertThat(test.verdict().get("live").isNull()).isTrue();

        test.press("start", ago(5), "").created();
        for (String action : List.of("stop", "confirm", "discard")) {
            tester.undo(tester.pressAll(action, "")).expect(303);
            assertThat(test.hours()).as(action).isZero();
            assertThat(liveHours()).as(action).isBetween(10.0, 10.1);
        }
        manager.undo(manager.failure(ago(1).toString())).expect(303);
        assertThat(test.all("entries")).isEmpty();
        assertThat(liveHours()).isBetween(10.0, 10.1);
    }

    @Test
    void whatCameLaterAndCountsOnItStandsInTheWay() {
        Client.Reply run = tester.run(Rig.at(0), Rig.at(8));
        test.log(Rig.failure("A", 4));
        assertThat(tester.undo(run).expect(409).text()).contains("has since been logged in run #4");

        Client.Reply corrected = tester.run(Rig.at(10), Rig.at(18));
        test.correct(6, 1, Rig.run("A", 10, 17)).created();
        assertThat(tester.undo(corrected).expect(409).text()).contains("changed by manager");

        Client.Reply added = tester.post("units", "units", "units", "C");
        test.log(Rig.run("C", 0, 1));
        assertThat(tester.undo(added).expect(409).text()).contains("C has entries");

        assertThat(test.hours()).isEqualTo(8 + 7 + 1);
    }

    @Test
    void aTestersUndoOfAFailureIsARequestThatHasItsUnitRunningAllAlong() {
        test.press("start", ago(5), "").created();
        Client.Reply asked = tester.undo(tester.failure(ago(1).toString())).expect(303);
        assertThat(Lab.TESTER.get(asked.header("Location")).text()).contains("Undo is requested");
        assertThat(test.failures()).isEqualTo(1);
        assertThat(Lab.MANAGER.get("/" + test.path()).text())
                .contains("Undo asked for by tester", "Entered by mistake: Failure of A");

        test.approve(test.all("requests").get(0)).created();
        assertThat(test.failures()).isZero();

        assertThat(liveHours()).isCloseTo(10, within(0.05));
    }

    @Test
    void anApprovedUndoHasTheUnitRunningUntilTheStopSince() {
        test.press("start", ago(5), "").created();
        tester.undo(tester.failure(ago(2).toString())).expect(303);
        test.press("stop", ago(1), "").created();

        test.approve(test.all("requests").get(0)).created();
        assertThat(test.verdict().get("live").isNull()).isTrue();
        assertThat(test.hours()).isCloseTo(4 + 4, within(0.01));
    }

    @Test
    void anApprovedUndoOfAStopHasTheUnitsRunningAllAlong() {
        Rig capped = Lab.test(100, "'capHours':301,'atCap':'refer'").ran(290, 100, 200);
        Forms forms = new Forms(capped.as(Lab.TESTER));
        capped.press("start", ago(10), "").created();
        Client.Reply stopped = forms.pressAll("stop", "");
        forms.undo(stopped).expect(303);
        forms.undo(stopped).expect(409);
        assertThat(capped.verdict().get("verdict").asText()).isEqualTo("REFER");
        capped.approve(capped.all("requests").get(0)).created();
        assertThat(capped.hours()).isEqualTo(290);
        assertThat(capped.verdict().get("live").get("hours").asDouble()).isCloseTo(310, within(0.05));
        capped.assertIntact();
    }

    @Test
    void settingsGoBackByTheirOwnRules() {

        tester.undo(settings(tester, "1", "Renamed", "100", "1500")).expect(303);
        assertThat(test.client().get(test.path()).text()).contains("A test").doesNotContain("Renamed", "Pump");

        Client.Reply required = settings(tester, "3", "A test", "110", "1500");
        test.log(Rig.run("A", 0, 1));
        assertThat(tester.undo(required).expect(409).text()).contains("are fixed once hours are logged");
    }

    @Test
    void puttingBackACapThatAcceptsIsAReversal() {
        test.post("settings", "{'reason':'Agreed','settings':{'capHours':301}}").created();
        test.ran(310, 100, 200);
        Client.Reply raised = settings(manager, "2", "A test", "100", "1500");
        manager.undo(raised, "reversal", Forms.answer(manager.undo(raised), "reversal"))
                .expect(303);
        assertThat(test.history()).endsWith("ACCEPT>CONTINUE by manager", "CONTINUE>ACCEPT by manager");
    }

    private static Client.Reply settings(Forms user, String seen, String name, String required, String cap) {
        return user.post(
                "settings",
                "settings",
                "seen",
                seen,
                "name",
                name,
                "equipment",
                "Pump",
                "requiredMtbfHours",
                required,
                "plan",
                "gimrada",
                "capHours",
                cap,
                "atCap",
                "accept",
                "reason",
                "Slip");
    }

    @Test
    void anEarlierCriticalTimeIsDeclaredAgainUnlessItsHoursAreRun() {
        test.post("critical-time", "{'availableHours':150,'reason':'Late'}").created();
        manager.undo(manager.post("critical-time", "critical", "availableHours", "200", "reason", "Slip"))
                .expect(303);
        manager.undo(manager.post("entries/4/void", "voiding", "seen", "3", "why", "Slip"))
                .expect(303);
        Client.Reply longer = manager.post("critical-time", "critical", "availableHours", "200", "reason", "Slip");
        test.log(Rig.run("A", 0, 160));
        assertThat(manager.undo(longer).expect(409).text()).contains("critical time of 150 h cannot be put back");
    }

    @Test
    void theNoticeSaysWhatWasDone() {
        assertThat(noticeOf(tester.pressAll("start", ""))).contains("Saved: Start of all units not under repair.");
        assertThat(noticeOf(tester.pressAll("discard", ""))).contains("Saved: Discard of all units.");
        String run = String.valueOf(test.log(Rig.run("A", 10, 18)));
        assertThat(noticeOf(tester.post(
                        "log/corrections",
                        "batch",
                        "upTo",
                        run,
                        "entry",
                        run,
                        "change",
                        "shift",
                        "hours",
                        "2",
                        "direction",
                        "earlier",
                        "reason",
                        "Slip")))
                .contains("#" + run + " shifted 2 h earlier");
    }

    private static String noticeOf(Client.Reply stored) {
        return Lab.TESTER.get(stored.expect(303).header("Location")).text();
    }

    @Test
    void undoWithdrawsARequest() {
        long failure = test.log(Rig.failure("A", 1));
        Client.Reply asked = tester.post("entries/" + failure + "/void", "voiding", "seen", "1", "why", "Slip");
        assertThat(test.all("requests")).hasSize(1);
        tester.undo(asked).expect(303);
        assertThat(test.all("requests")).isEmpty();
        assertThat(test.failures()).isEqualTo(1);
    }

    @Test
    void aManagerConfirmsAnUndoThatReversesTheVerdict() {
        test.ran(20);
        for (int hour = 1; hour < 20; hour++) {
            Client.Reply stored = manager.failure(Rig.at(hour).toString());
            if (test.verdict().get("verdict").asText().equals("REJECT")) {
                Client.Reply asks = manager.undo(stored);
                assertThat(asks.text()).contains("Before: Reject at", "After: Continue at 20 h");
                manager.undo(stored, "reversal", Forms.answer(asks, "reversal")).expect(303);
                break;
            }
        }
        assertThat(test.history()).endsWith("REJECT>CONTINUE by manager");
    }

    @Test
    void aUnitTakenOffTestComesBackWithNoPeriodOff() {
        tester.undo(tester.post(
                        "entries/2/correction",
                        "correction",
                        "seen",
                        "1",
                        "why",
                        "Slip",
                        "serial",
                        "A",
                        "off",
                        "yes",
                        "offTestAt",
                        "2024-01-01T00:00"))
                .expect(303);
        test.log(Rig.run("A", 10, 20));
        tester.undo(tester.post("entries/3/void", "voiding", "seen", "1", "why", "Slip"))
                .expect(303);
        test.log(Rig.run("B", 10, 20));
    }

    @Test
    void stopAllIsUndoneAmongManyUnits() {
        Rig many = Lab.test(100_000, "'units':['SN-001..SN-150']");
        Forms forms = new Forms(many.as(Lab.TESTER));
        many.press("start", ago(2), "").created();
        forms.undo(forms.pressAll("stop", "")).expect(303);
        assertThat(many.hours()).isZero();
        assertThat(many.verdict().get("live").get("hours").asDouble()).isBetween(300.0, 303.0);
        many.assertIntact();
    }
}
