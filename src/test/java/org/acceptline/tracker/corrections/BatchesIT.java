package org.acceptline.tracker.corrections;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.acceptline.support.Client;
import org.acceptline.support.Forms;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.acceptline.support.Windows;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BatchesIT {
    private final Rig test = Lab.test(100);

    @AfterEach
    void theReplayAgrees() {
        test.assertIntact();
    }

    /** Entries 4 to 6. */
    private void threeAdjoiningRuns() {
        test.log(Rig.run("A", 0, 8), Rig.run("A", 8, 16), Rig.run("A", 16, 24));
    }

    private static Client.Reply change(Rig by, String what, int revision, long... ids) {
        return by.post(
                "corrections",
                "{'reason':'Wrong sheet'," + what + ",'entries':["
                        + LongStream.of(ids)
                                .mapToObj(id -> "{'id':" + id + ",'revision':" + revision + "}")
                                .collect(joining(","))
                        + "]}");
    }

    private List<String> places() {
        return test.all("entries").stream()
                .map(entry -> entry.get("unit").asText() + " "
                        + Duration.between(
                                        Rig.START,
                                        Instant.parse(entry.path(entry.has("at") ? "at" : "start")
                                                .asText()))
                                .toHours())
                .toList();
    }

    private List<Long> found(String query) {
        return Pattern.compile("/entries/(\\d+)\"")
                .matcher(Lab.VIEWER
                        .get("/" + test.path() + "/log?" + query)
                        .expect(200)
                        .text())
                .results()
                .map(match -> Long.valueOf(match.group(1)))
                .toList();
    }

    @Test
    void aRowOfAdjoiningRunsShiftsEitherWayWithItsFailure() {
        threeAdjoiningRuns();
        test.log(Rig.failure("A", 12));
        change(test.as(Lab.TESTER), "'action':'shift','hours':8", 1, 4, 5, 6, 7).created();
        assertThat(places()).containsExactly("A 8", "A 16", "A 24", "A 20");
        change(test, "'action':'shift','hours':-9", 2, 7, 6, 5, 4).created();
        assertThat(places()).containsExactly("A -1", "A 7", "A 15", "A 11");
        assertThat(test.all("entries").get(3).get("accumulatedHours").asInt()).isEqualTo(12);
    }

    @Test
    void itIsAllOrNothing() {
        threeAdjoiningRuns();
        test.log(Rig.run("B", 20, 22));
        assertThat(change(test, "'action':'move','unit':'B'", 1, 4, 5, 6).refusal(409))
                .contains("entry #6", "overlaps run #7");
        assertThat(change(test, "'action':'shift','hours':1", 1, 4, 5).refusal(409))
                .contains("overlaps run #6");
        assertThat(change(test, "'action':'shift','hours':900000", 1, 4, 5, 6).refusal(422))
                .contains("future");
        assertThat(change(test, "'action':'void'", 1, 4, 2).refusal(422)).contains("not a run or a failure");
        change(test, "'action':'void'", 2, 4).refusal(409);
        change(test, "'action':'void'", 1).refusal(422);
        change(test, "'action':'shift','hours':0", 1, 4).refusal(422);
        assertThat(places()).containsExactly("A 0", "A 8", "A 16", "B 20");
    }

    @Test
    void aCauseIsVoidedOnlyWithWhatItCaused() {
        long cause = test.log(Rig.failure("A", 1));
        long caused = test.log(Rig.failure("A", 2, "'classification':'dependent','causedBy':" + cause));
        change(test, "'action':'void'", 1, cause).refusal(409);
        change(test.as(Lab.TESTER), "'action':'void'", 1, cause, caused).expect(202);
        assertThat(test.failures()).isEqualTo(1);
        test.approve(test.all("requests").get(0)).created();
        assertThat(test.all("entries")).isEmpty();
    }

    /** Eight failures in the first 8 h reject. With no failure, 300 h accept. */
    private long[] rejectedEarly() {
        test.log(Rig.run("A", 0, 200), Rig.run("B", 0, 200));
        long first = test.log(
                IntStream.range(1, 9).mapToObj(hour -> Rig.failure("A", hour)).toArray(String[]::new));
        assertThat(test.verdict().get("verdict").asText()).isEqualTo("REJECT");
        return LongStream.range(first, first + 8).toArray();
    }

    @Test
    void aTestersReversingSetWaitsWholeAndLapsesIfAnyOfItChanges() {
        long[] failures = rejectedEarly();
        List<String> before = places();
        assertThat(change(test.as(Lab.TESTER), "'action':'shift','hours':180", 1, failures)
                        .expect(202)
                        .json()
                        .get("verdict")
                        .get("verdict")
                        .asText())
                .isEqualTo("REJECT");
        assertThat(places()).isEqualTo(before);
        assertThat(Lab.MANAGER.get("/" + test.path()).text()).contains("180 h later", "to Accept at 300 h");

        test.correct(failures[3], 1, Rig.failure("A", 4.5)).created();
        assertThat(test.all("requests")).isEmpty();

        change(
                        test.as(Lab.TESTER),
                        "'action':'shift','hours':180",
                        1,
                        LongStream.of(failures).filter(id -> id != failures[3]).toArray())
                .expect(202);
        test.approve(test.all("requests").get(0)).created();
        assertThat(test.history())
                .containsExactly("CONTINUE>ACCEPT by manager", "ACCEPT>REJECT by manager", "REJECT>ACCEPT by manager");
        assertThat(test.warnings()).contains("VERDICT_CHANGED");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void onAPhoneASetIsFilteredMovedAndUndone(boolean scripts) {
        threeAdjoiningRuns();
        test.log(Rig.run("B", 30, 31));
        try (Page page = Forms.phone(test.path() + "/log", "tester", scripts)) {
            page.locator("#filter-unit").selectOption("A");
            if (!scripts) {
                Windows.press(page.locator("main"), "Filter");
            }
            page.waitForURL("**unit=A**");
            page.getByLabel("Select entry 6").check();
            page.getByLabel("Select entry 5").check();
            page.getByLabel("New unit").selectOption("B");
            page.getByLabel("Reason").fill("It was B that ran");
            if (scripts) {
                Windows.assertAccessible(page);
            }
            Windows.press(page.locator("main"), "Change entries");
            Windows.sees(page.locator(".notice"), "#5 moved from A to B; #6 moved from A to B");
            assertThat(places()).containsExactly("A 0", "B 8", "B 16", "B 30");
            assertThat(page.locator("#log tbody tr").count()).isEqualTo(2);
            Windows.pressAnew(page.locator(".notice"), "Undo");
            Windows.sees(page.locator(".notice"), "Undone.");
            assertThat(places()).containsExactly("A 0", "A 8", "A 16", "B 30");
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aManagerSeesHowManyAndThenBeforeAndAfter(boolean scripts) {
        rejectedEarly();
        try (Page page = Forms.phone(test.path() + "/log?log=failures", "manager", scripts)) {
            Locator form = page.locator("#form-batch");
            page.getByLabel("Select every run").check();
            page.getByLabel("With those selected").selectOption("void");
            page.locator("#batch-reason").fill("Another test's");
            Windows.press(form, "Change entries");
            Windows.sees(form, "The filter finds 0 runs and 8 failures");
            page.getByLabel("Yes, void them all").check();
            Windows.press(form, "Change entries");
            Windows.sees(form, "After: Accept at 300 h");
            assertThat(test.failures()).isEqualTo(8);
            page.getByLabel("Reverse the verdict").check();
            Windows.press(form, "Change entries");
            Windows.sees(page.locator(".notice"), " voided");
        }
        assertThat(test.failures()).isZero();
    }

    @Test
    void theLogIsFilteredByWhatEntriesSayNow() {
        test.log(Rig.run("A", 0, 24), Rig.run("B", 20, 30), Rig.run("A", 48, 50));
        test.as(Lab.TESTER)
                .log(Rig.failure("A", 49, "'description':'\"unitId\":3,\"start\":\"1999'"), Rig.run("A", 72, 73));
        test.correct(8, 1, Rig.run("B", 96, 97)).created();
        test.correct(6, 1, "null").created();
        test.post("outages", "{'units':['A','B'],'at':'" + Rig.at(100) + "','reason':'Mains'}")
                .created();

        assertThat(found("unit=A")).containsExactly(11L, 7L, 6L, 4L, 2L);
        assertThat(found("unit=b")).containsExactly(11L, 8L, 5L, 3L);
        assertThat(found("from=2024-01-02&to=2024-01-04")).containsExactly(7L, 6L, 5L);
        assertThat(found("to=2024-01-01")).containsExactly(5L, 4L);
        assertThat(found("author=tester")).containsExactly(8L, 7L);
        assertThat(found("author=tester&log=runs&unit=B&from=2024-01-05")).containsExactly(8L);
        assertThat(found("log=corrections&unit=A")).containsExactly(6L);
        assertThat(Lab.VIEWER
                        .get("/" + test.path() + "/log?from=soon")
                        .expect(422)
                        .text())
                .contains("is not a date");
        assertThat(Lab.VIEWER.get("/" + test.path() + "/log?unit=Z").expect(422).text())
                .contains("has no unit");
    }
}
