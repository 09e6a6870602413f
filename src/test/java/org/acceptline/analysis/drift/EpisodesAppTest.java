package org.acceptline.analysis.drift;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.junit.QuarkusTest;
import java.io.IOException;
import java.sql.SQLException;
import java.util.stream.IntStream;
import org.acceptline.support.ApiContract;
import org.acceptline.support.Client;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** With variances of 1 and 4 the statistic is w² / 9, so a threshold of 1 is passed beyond w = 3. */
@QuarkusTest
class EpisodesAppTest {
    private static Client.Reply upload(Rig test, String query, String file) {
        return Lab.TESTER.send("POST", test.path() + "/drift-checks/imports?" + query, file.getBytes(UTF_8));
    }

    private static String series(int firstHour, double... differences) {
        return IntStream.range(0, differences.length)
                .mapToObj(i -> Rig.at(firstHour + i) + "," + differences[i] + ",1,4")
                .collect(joining("\n", "time,w,P1,P2\n", "\n"));
    }

    private static JsonNode check(Rig test, String name, String file) {
        return upload(test, "unit=A&threshold=1&name=" + name, file).created();
    }

    private static Client.Reply answer(Rig test, JsonNode check, int number, String answer) {
        return test.post(
                "drift-checks/" + check.get("id") + "/detections/" + number + "/" + answer,
                answer.equals("dismissal") ? "{'reason':'Moved'}" : "{}");
    }

    private static String page(Rig test, JsonNode check) {
        return Lab.TESTER
                .get("/" + test.path() + "/drift/" + check.get("id"))
                .expect(200)
                .text();
    }

    private static int waiting(Rig test) {
        return test.get("drift-checks").ok().findValues("waiting").stream()
                .mapToInt(JsonNode::asInt)
                .sum();
    }

    @ParameterizedTest
    @ValueSource(strings = {"unit", "Gyro"})
    void eachUnitOfAFileHasItsOwnCheck(String header) {
        Rig test = Lab.test(100).ran(50);
        String query = "unit=A&name=Bias&threshold=1&filter.nominal=10&filter.noise=0.1&filter.randomDrift=0.01";
        String file = IntStream.range(0, 20)
                .mapToObj(hour -> Rig.at(hour) + (hour % 2 == 0 ? ",A,10" : ",b," + (10 + hour)))
                .collect(joining("\n", "time," + header + ",reading\n", "\n"));
        JsonNode stored = upload(test, query, file).created();
        assertThat(stored.get("detections")).isEmpty();
        assertThat(stored.at("/others/0/unit").asText()).isEqualTo("B");
        assertThat(stored.at("/others/0/detections")).hasSize(1);
        assertThat(upload(test, query, file.replace(header, "unit").replace(",b,", ",C,"))
                        .refusal(422))
                .contains("Row 3, unit", "no unit “C”");
        assertThat(upload(test, query, file.replace(",A,", ",B,")).refusal(422)).contains("“A” is not among them");
        assertThat(upload(test, query, file.replace(header, "axis")).refusal(422))
                .contains("more than one measurement");
        assertThat(test.get("drift-checks").ok().get("items")).hasSize(2);
    }

    @Test
    void whatAFileHoldsBesidesIsNamedOverTheResult() {
        Rig test = Lab.test(100).ran(50);
        JsonNode stored = check(test, "Bias", "time,w,P1,P2,unit,second\n2024-01-01 01:00,0,1,4,mV,7\n");
        assertThat(page(test, stored)).containsSubsequence("Not used: the columns “unit”, “second”.", "None detected");
    }

    @Test
    void oneDriftIsOneFailureHoweverItIsSentUntilTheUnitRecovers() {
        Rig test = Lab.test(100).ran(50);
        String hovering = series(0, 0, 3.1, 2.9, 3.2, 2.8, 3.3, 2.9, 4);
        JsonNode first = check(test, "Bias", hovering);
        assertThat(first.get("detections")).hasSize(1);
        JsonNode stricter =
                upload(test, "unit=A&threshold=1.5&name=Again", hovering).created();
        JsonNode nextWeek = check(test, "bias", series(10, 5, 6));
        assertThat(waiting(test)).isEqualTo(1);
        long failure =
                answer(test, first, 2, "confirmation").created().get("id").asLong();
        answer(test, stricter, 8, "confirmation").expect(409);
        answer(test, stricter, 8, "reopening").expect(409);
        answer(test, nextWeek, 1, "confirmation").expect(409);
        assertThat(page(test, nextWeek)).contains("failure #" + failure, "not back within bounds");

        check(test, "Bias", series(20, 0, 0, 0));
        assertThat(page(test, first)).contains("back within bounds on 1 Jan 2024, 22:00");
        assertThat(check(test, "Bias", series(30, 5)).at("/detections/0/state").asText())
                .isEqualTo("proposed");
        assertThat(test.failures()).isEqualTo(1);
        test.correct(failure, 1, "null").created();
        assertThat(page(test, first)).contains("That failure has been voided");
        assertThat(check(test, "Bias", hovering)
                        .at("/detections/0/episode/state")
                        .asText())
                .isEqualTo("voided");
    }

    @Test
    void aDismissalStandsUntilItIsTakenBack() {
        Rig test = Lab.test(100).ran(50);
        JsonNode first = check(test, "Bias", series(0, 0, 4));
        answer(test, first, 2, "dismissal").created();
        assertThat(page(test, check(test, "Bias", series(0, 0, 4, 4)))).contains("Dismissed by manager: Moved");
        check(test, "Renamed", series(0, 0, 4));
        assertThat(waiting(test)).isZero();
        assertThat(answer(test, first, 2, "reopening")
                        .created()
                        .at("/detections/0/episode/earlierAnswers")
                        .asText())
                .contains("Moved", "Proposed again by manager");
        answer(test, first, 2, "confirmation").created();
        answer(test, first, 2, "reopening").expect(409);
    }

    @Test
    void proposalsFromBeforeEpisodesGiveOneFailure() throws IOException, SQLException {
        Rig test = Lab.test(100).ran(50);
        JsonNode first = check(test, "Bias", series(0, 0, 3.1, 2.9, 3.2));
        Lab.sql("insert into drift_detection (check_id, number, at, statistic, threshold, state) values ("
                + first.get("id") + ", 4, '" + Rig.at(3) + "', 1.14, 1, 'proposed')");
        answer(test, first, 4, "confirmation").created();
        answer(test, first, 2, "confirmation").expect(409);
        assertThat(waiting(test)).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"settlingHours=24", "inARow=3"})
    void aSeriesTooShortToShowDriftDoesNotPass(String setting) {
        Rig test = Lab.test(100).ran(50);
        JsonNode stored = upload(test, "unit=A&name=Bias&threshold=1&" + setting, series(0, 9, 9))
                .created();
        assertThat(stored.at("/notes/0").asText()).startsWith("Nothing was checked");
        assertThat(page(test, stored)).contains("Nothing checked").doesNotContain("None detected", "verdict accept");
    }

    @Test
    void aVoidedFailureIsCountedApartAndCanBeProposedAgainOnce() {
        Rig test = Lab.test(100).ran(50);
        JsonNode first = check(test, "Bias", series(0, 0, 4));
        long failure =
                answer(test, first, 2, "confirmation").created().get("id").asLong();
        JsonNode again = check(test, "Bias", series(0, 0, 4));
        assertThat(again.at("/detections/0/state").asText()).isEqualTo("repeated");
        assertThat(again.at("/detections/0/answeredBy").isNull()).isTrue();
        test.correct(failure, 1, "null").created();
        JsonNode listed = test.get("drift-checks").ok().at("/items/1");
        assertThat(listed.get("confirmed") + " " + listed.get("voided")).isEqualTo("0 1");
        assertThat(page(test, first)).contains("Propose it again");

        answer(test, again, 2, "reopening").created();
        assertThat(answer(test, first, 2, "reopening")
                        .created()
                        .at("/detections/0/episode/earlierAnswers")
                        .asText())
                .contains("failure #" + failure + ", which was then voided");
        answer(test, first, 2, "confirmation").created();
        answer(test, again, 2, "confirmation").expect(409);
        assertThat(test.failures()).isEqualTo(1);
    }

    @Test
    void aRestoredFailureIsNotConfirmedASecondTime() {
        Rig test = Lab.test(100).ran(50);
        JsonNode first = check(test, "Bias", series(0, 0, 4));
        long failure =
                answer(test, first, 2, "confirmation").created().get("id").asLong();
        test.correct(failure, 1, "null").created();
        answer(test, first, 2, "reopening").created();
        test.correct(failure, 2, Rig.failure("A", 1)).created();
        assertThat(answer(test, first, 2, "confirmation").refusal(409)).contains("failure #" + failure);
    }

    @Test
    void settingsThatChangeNothingAreNamed() {
        Rig test = Lab.test(100).ran(50);
        JsonNode stored = Lab.TESTER
                .with(ApiContract.STRAY_OPTIONS, "yes")
                .send(
                        "POST",
                        test.path()
                                + "/drift-checks/imports?unit=A&name=Bias&threshold=1&settlingHour=24&weight=1&secondThreshold=2&driftToDetect=1",
                        "time,w,P1,P2,second\n2024-01-01 01:00,0,4,1,7\n".getBytes(UTF_8))
                .created();
        assertThat(page(test, stored))
                .containsSubsequence(
                        "the option “settlingHour”.",
                        "second detector is not used",
                        "drift to detect is not used",
                        "None detected");
        assertThat(stored.get("notes")).hasSize(3);
    }

    @Test
    void aProblemNamesItsColumnAsTheFileDoes() {
        Rig test = Lab.test(100).ran(50);
        String query = "unit=A&name=Bias&threshold=1";
        assertThat(upload(
                                test,
                                query,
                                "time,w,P1,P2\n2024-01-01 01:00,x,1,4\n2024-01-01 02:00,0,1,\n2024-01-01 03:00,0,-1,4\n")
                        .refusal(422))
                .contains("Row 2, w:", "Row 3, P2:", "Row 4, P1:");
        assertThat(upload(test, query, "time,w,P1\n2024-01-01 01:00,0,1\n").refusal(422))
                .contains("“P2”");
    }
}
