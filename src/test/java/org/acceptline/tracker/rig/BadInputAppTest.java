package org.acceptline.tracker.rig;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.junit.QuarkusTest;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Set;
import java.util.stream.Stream;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.acceptline.support.Waiting;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

@QuarkusTest
class BadInputAppTest {
    private static final String RUN = Rig.run("A", 10, 18);

    static Stream<Arguments> badEntries() {
        return Stream.of(
                Arguments.of(with(RUN, "'hours':-1"), "entries[1].hours: This must be more than zero"),
                Arguments.of(with(RUN, "'hours':0"), "hours: This must be more than zero"),
                Arguments.of(with(RUN, "'hours':1e999999999"), "hours: This is too large"),
                Arguments.of(with(RUN, "'hours':1e-999999999"), "hours: This is less than a millisecond"),
                Arguments.of(with(RUN, "'hours':'NaN'"), "hours: This must be a finite number"),
                Arguments.of(with(RUN, "'hours':8.01"), "hours: 8.01 h is more than the run is long"),
                Arguments.of(with(RUN, "'colour':'red'"), "colour: There is no such field"),
                Arguments.of(with(RUN, "'part':'Fan'"), "part: A run has no such field"),
                Arguments.of(Rig.run("A", 18, 10), "end: The end is before the start"),
                Arguments.of(Rig.run("A", -200_000, -1), "end: This run lasts"),
                Arguments.of(Rig.run("Z", 10, 18), "unit: This test has no unit “Z”"),
                Arguments.of(
                        RUN.replace(":00Z", ":00"),
                        "start: “2024-01-01T10:00:00” is not a date and time with an offset"),
                Arguments.of(RUN.replace("2024", "+999999999"), "start: This is more than five minutes in the future"),
                Arguments.of(
                        "{'kind':'failure','unit':'A','at':'" + Instant.now().plus(Duration.ofHours(1)) + "'}",
                        "at: This is more than five minutes"),
                Arguments.of(
                        Rig.failure("A", 1, "'description':'a\\u0000b'"), "description: This holds a NUL character"),
                Arguments.of(
                        Rig.failure("A", 1, "'description':'" + "x".repeat(4001) + "'"),
                        "description: This is too long: 4,001 characters"),
                Arguments.of(Rig.failure("A", 1, "'classification':'maybe'"), "classification: “maybe” is not one of"),
                Arguments.of(
                        Rig.failure("A", 1, "'classification':'non-relevant'"),
                        "reason: A non-relevant failure needs a reason"),
                Arguments.of(
                        Rig.failure("A", 1, "'classification':'dependent'"), "causedBy: A dependent failure must name"),
                Arguments.of(
                        Rig.failure("A", 1, "'classification':'dependent','causedBy':2"),
                        "causedBy: #2 is not a failure"),
                Arguments.of("null", "entries[1]: This is required"));
    }

    @ParameterizedTest
    @MethodSource("badEntries")
    void aBadEntryIsNamedAndItsWholeBatchRefused(String entry, String message) {
        Rig test = Lab.test(100);
        assertThat(test.tryLog(Rig.run("B", 0, 5), entry).refusal(422)).contains(message);
        assertThat(test.all("entries")).isEmpty();
        assertThat(test.hours()).isZero();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "{'requiredMtbfHours':100}|name: This is required",
                "{'name':'x'}|requiredMtbfHours: This is required",
                "{'name':'x','requiredMtbfHours':1e30}|requiredMtbfHours: This is too large",
                "{'name':7,'requiredMtbfHours':1}|name: This must be text",
                "{'name':'x','requiredMtbfHours':1,'timeZone':'Mars'}|timeZone:",
                "{'name':'x','requiredMtbfHours':1,'capHours':-1}|capHours:",
                "{'name':'x','requiredMtbfHours':1,'plan':'none'}|plan:",
                "{'name':'x','requiredMtbfHours':1,'units':['a','A']}|two units",
                "{'name':'x','requiredMtbfHours':1,'units':[null]}|units: This is required",
                "[]|must be one JSON object",
                "null|needs a JSON body"
            })
    void aBadTestIsRefused(String request, String message) {
        assertThat(Lab.TESTER.post("tests", request).refusal(422)).contains(message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "{", "{\"name\":NaN}", "{\"name\":\"a\",\"name\":\"b\"}", "{} {}", "name=x"})
    void aBodyThatIsNotJsonIsRefused(String body) {
        assertThat(Lab.TESTER.send("POST", "tests", body.getBytes(UTF_8)).refusal(422))
                .contains("JSON");
    }

    @Test
    void requestsPastALimitAreRefused() {
        assertThat(Lab.TESTER.send("POST", "tests", new byte[9 << 20]).refusal(413))
                .contains("8 MB");
        assertThat(Lab.test(100)
                        .tryLog(Collections.nCopies(10_001, RUN).toArray(String[]::new))
                        .refusal(413))
                .contains("10,000");
    }

    @Test
    void whatIsNotThereIsNotFound() {
        assertThat(Lab.VIEWER.get("tests/999999/verdict").refusal(404)).contains("no test 999999");
        assertThat(Lab.VIEWER.get("tests/abc/verdict").refusal(404)).isNotEmpty();
        assertThat(Lab.VIEWER.get("nothing").refusal(404)).isNotEmpty();
        assertThat(Lab.test(100).correct(77, 1, "null").refusal(404)).contains("#77");
    }

    @Test
    void runsOfAUnitMayTouchButNotOverlap() {
        Rig test = Lab.test(100);
        long first = test.log(RUN, Rig.run("A", 18, 20), Rig.run("B", 10, 18));
        assertThat(test.tryLog(Rig.run("A", 5, 10.001)).refusal(409)).contains("entries[0].start", "run #" + first);
        assertThat(test.tryLog(Rig.run("A", 12, 13)).refusal(409)).contains("run #" + first);
        assertThat(test.tryLog(Rig.run("A", 30, 40), Rig.run("A", 35, 36)).refusal(409))
                .contains("entries[1].start", "index 0");
        assertThat(test.hours()).isEqualTo(18);
    }

    @Test
    void ofOverlappingRunsThatArriveAtOnceOneIsStored() {
        Rig test = Lab.test(100);
        assertThat(Waiting.together(8, i -> test.tryLog(Rig.run("A", i, i + 10)).status()))
                .containsOnly(201, 409)
                .containsOnlyOnce(201);
        assertThat(test.hours()).isEqualTo(10);
    }

    @Test
    void aRetriedRequestIsStoredOnceAndGetsTheSameAnswer() {
        Rig test = Lab.test(100).as(Lab.TESTER.with("Idempotency-Key", "retry-1"));
        assertThat(Set.copyOf(Waiting.together(
                        6, i -> test.tryLog(Rig.failure("A", 1)).created())))
                .hasSize(1);
        assertThat(test.failures()).isEqualTo(1);
        assertThat(test.tryLog(Rig.failure("A", 2)).refusal(409)).contains("Idempotency-Key", "different request");
    }

    @Test
    void aRefusedRequestDoesNotUseUpItsKey() {
        Rig test = Lab.test(100).as(Lab.TESTER.with("Idempotency-Key", "retry-2"));
        test.tryLog(Rig.failure("Z", 1)).expect(422);
        test.log(Rig.failure("A", 1));
        assertThat(test.failures()).isEqualTo(1);
    }

    private static String with(String entry, String member) {
        return entry.replace("}", "," + member + "}");
    }
}
