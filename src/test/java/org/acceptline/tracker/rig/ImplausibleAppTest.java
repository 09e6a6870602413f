package org.acceptline.tracker.rig;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.junit.QuarkusTest;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.acceptline.support.Client;
import org.acceptline.support.Forms;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Hour 0 is the start of Monday 1 January 2024. */
@QuarkusTest
class ImplausibleAppTest {
    private static final String ASKS = "Is this right?";
    private final Rig test = Lab.test(100_000).as(Lab.TESTER);
    private final Forms forms = new Forms(test);

    /** Eight hours a day on both units, Monday to Thursday. */
    private void workFourDays() {
        test.log(IntStream.range(0, 8)
                .mapToObj(i -> Rig.run(i % 2 == 0 ? "A" : "B", 24 * (i / 2) + 8, 24 * (i / 2) + 16))
                .toArray(String[]::new));
    }

    private Client.Reply stopAllAt(double hour, String... more) {
        return forms.pressAll("stop", Rig.at(hour).toString(), more);
    }

    @AfterEach
    void putTheClockRight() {
        Lab.CLOCK.close();
    }

    @Test
    void ordinaryEntriesGainNoStep() {
        forms.run(Rig.at(0), Rig.at(168)).expect(303);
        forms.run(Rig.at(200), Rig.at(400)).expect(303);
        forms.run(Rig.at(1200), Rig.at(1208)).expect(303);
        forms.failure(Rig.at(300).toString()).expect(303);
        forms.hours("8").expect(303);
        // Far from today and from the latest entry, but beside the test's first hours.
        forms.run(Rig.at(500), Rig.at(508)).expect(303);
        assertThat(test.hours()).isEqualTo(168 + 200 + 3 * 8);
    }

    @Test
    void aHugeFirstEntryIsAskedAboutButNotByTheApi() {
        assertThat(forms.hours("800").expect(422).text()).contains(ASKS, "no run to compare");
        test.log(Rig.run("A", 0, 800));
    }

    @Test
    void whatHoldsForManyUnitsIsSaidOnce() {
        Forms many = new Forms(Lab.test(100_000, "'units':['SN-01..SN-40']"));
        assertThat(many.post("shifts", "timers", "unit", "2-41", "hours", "800")
                        .expect(422)
                        .text())
                .containsOnlyOnce("in one run")
                .contains("This is 800 h on each of 40 units")
                .doesNotContain("more like this");
    }

    @Test
    void aWrongYearIsAskedAboutWhateverItIsOn() {
        workFourDays();
        double yearBefore = 104 - 365 * 24;
        for (Client.Reply reply : List.of(
                forms.run(Rig.at(yearBefore), Rig.at(yearBefore + 8)),
                forms.failure(Rig.at(yearBefore).toString()),
                forms.reading(Rig.at(yearBefore), "100"),
                forms.pressAll("start", Rig.at(yearBefore).toString()),
                forms.post(
                        "entries/4/correction",
                        "correction",
                        "seen",
                        "1",
                        "why",
                        "Slip",
                        "unit",
                        "2",
                        "start",
                        "2023-01-05T08:00",
                        "end",
                        "2023-01-05T16:00"))) {
            assertThat(reply.expect(422).text()).contains(ASKS, "5 Jan 2023", "Check the year");
        }
        String answer = Forms.answer(forms.failure(Rig.at(yearBefore).toString()), "plausible");
        forms.failure(Rig.at(yearBefore - 24).toString(), "plausible", answer).expect(422);
        assertThat(test.all("entries")).hasSize(8);
        forms.failure(Rig.at(yearBefore).toString(), "plausible", answer).expect(303);
        assertThat(test.failures()).isEqualTo(1);
    }

    @Test
    void stopAllAfterAForgottenWeekendIsAskedAbout() {
        workFourDays();
        test.press("start", Rig.at(104), "").created();
        Client.Reply monday = stopAllAt(176);
        assertThat(monday.text()).contains("has run for 72 h", "not run through a weekend");
        assertThat(stopAllAt(128).expect(422).text()).contains("has run for 24 h", "The longest recent one was 8 h");
        stopAllAt(177, "plausible", Forms.answer(monday, "plausible")).expect(422);
        stopAllAt(112).expect(303);
        assertThat(test.hours()).isEqualTo(80);
    }

    @Test
    void aWeekendIsAskedAboutEvenIfWeekdaysRunRoundTheClockAndThenNoMore() {
        test.log(Rig.run("A", 0, 96), Rig.run("B", 0, 96));
        test.press("start", Rig.at(104), "").created();
        stopAllAt(176, "plausible", Forms.answer(stopAllAt(176), "plausible")).expect(303);
        test.press("start", Rig.at(180), "").created();
        stopAllAt(900).expect(303);
        assertThat(test.hours()).isEqualTo(2 * (96 + 72 + 720));
    }

    @Test
    void stoppingAtTheDecisionTakesNoTypedTime() {
        test.press("start", Rig.at(0), "").created();
        assertThat(forms.post(
                                "timers",
                                "timers",
                                "stop",
                                "decision",
                                "at",
                                Rig.at(8).toString())
                        .expect(422)
                        .text())
                .contains("The decision has its own time");
        assertThat(test.hours()).isZero();
    }

    @Test
    void aTestThatRunsRoundTheClockInShiftsIsNotNagged() {
        test.log(IntStream.range(0, 21)
                .mapToObj(shift -> Rig.run("A", 8 * shift, 8 * shift + 8))
                .toArray(String[]::new));
        test.press("start", Rig.at(168), "").created();
        stopAllAt(700).expect(303);
    }

    @Test
    void theAnswerAboutATimerThatRunsUntilNowOutlastsTheNextSecond() {
        workFourDays();
        test.press("start", Instant.now().minus(Duration.ofHours(30)), "").created();
        String answer = Forms.answer(forms.pressAll("stop", ""), "plausible");
        Lab.CLOCK.advance(Duration.ofSeconds(2));
        forms.pressAll("stop", "", "plausible", answer).expect(303);
        assertThat(test.hours()).isBetween(124.0, 124.1);
    }

    /** Passes are logged a millisecond after the batch's failure, or after those of the unit before. */
    @ParameterizedTest
    @CsvSource({"2, 1, 221", "2-3, 0, 440"})
    void theAnswerAboutABatchOfTrialsOutlastsTheNextSecondAndHoldsForThatCountAlone(
            String units, String failed, int trials) {
        Rig tried = Rig.create(Lab.MANAGER, "'plan':'success-run:0.9:0.9'");
        BiFunction<String, String, Client.Reply> batch = (passed, answer) -> new Forms(tried)
                .post(
                        "trials",
                        "timers",
                        "unit",
                        units,
                        "tried",
                        "batch",
                        "passed",
                        passed,
                        "failed",
                        failed,
                        "plausible",
                        answer);
        String answer = Forms.answer(batch.apply("220", ""), "plausible");
        Lab.CLOCK.advance(Duration.ofSeconds(2));
        assertThat(batch.apply("221", answer).expect(422).text()).contains(ASKS, "221 trials");
        batch.apply("220", answer).expect(303);
        assertThat(tried.verdict().get("exposure").asInt()).isEqualTo(trials);
    }
}
