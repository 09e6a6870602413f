package org.acceptline.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.acceptline.core.logbook.Sha256;
import org.acceptline.support.Client;
import org.acceptline.support.Forms;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.acceptline.support.ServerClock;
import org.acceptline.support.ServerProcess;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Opens a lab that the second release (commit 712f566) left running, and goes on with it. database-18-mid-test.sql.gz is
 * a dump of its database, and the JSON beside it has what it answered then. Neither is ever rewritten. Times are hours
 * after {@link #START}, and the units are A and B unless said.
 *
 * <ol>
 *   <li>A, B and C start at 0. A fails at 10 and runs on. B is confirmed at 20.
 *   <li>Only A, started at 0, with a typed run of 1.5 h from 10 to 12. The release timed it only from 12.
 *   <li>Beats every 5 minutes: A from 0 to 90, and B from 0 to 20 and from 60 to 75.
 *   <li>Cycles. A beats likewise, its counter going from 1,000 to 2,800. B's meter reads 500 at 0 and 900 at 10.
 *   <li>Both start at 0. A failure stops A at 10.
 *   <li>Both start at 0. An outage at 10 is not over.
 *   <li>Both start at 0. A is swapped for S at 10.
 *   <li>Both start at 0. A is off test from 10 to 15, and starts at 20. B goes off test at 25.
 *   <li>Both start at 0 and are confirmed at 20. Then an outage at 10 is told, and A starts at 25.
 *   <li>120 units start at 0. A failure stops U001 at 5.
 *   <li>Only A, started at 0 and stopped at 8 from the pages. The stop could be undone.
 *   <li>Five units, timed through a failure and an outage, and signed as record 1.
 * </ol>
 */
class RunningLabIT {
    private static final Instant START = Instant.parse("2026-12-22T00:00:00Z");
    private static final Path FORMATS = Path.of("src/test/resources/formats");
    private static final String KEY_FINGERPRINT = "bd464fe9a41a9d148ae46a929303c6393949d13aa0dd5e603b5b56c7b0999617";
    private static final List<String> LISTS = List.of("units", "unit-states", "entries", "outages", "gaps");

    /** Today's answers before any test has written. */
    private static final Map<String, JsonNode> OPENED = new HashMap<>();

    private static JsonNode released;
    private static ServerProcess server;
    private static Client tester;

    @BeforeAll
    static void open() throws Exception {
        released = Client.parse(Files.readString(FORMATS.resolve("database-18-mid-test.json")));
        Map<String, String> settings =
                Lab.outsideDatabaseFrom(FORMATS.resolve("database-18-mid-test.sql.gz"), "running_lab");
        // Undo and raw beats are kept for days only.
        ServerClock clock = new ServerClock()
                .set(Instant.parse(released.get("madeAt").asText()).plusSeconds(60));
        server = ServerProcess.launchOn(clock, settings).onceReady();
        tester = Client.signedIn(server.address(), "tester", ServerProcess.ADMIN_PASSWORD);
        tests().mapToObj(id -> new Rig(tester, id)).forEach(test -> {
            OPENED.put(test.path() + "/verdict", test.verdict());
            LISTS.forEach(list -> OPENED.put(test.path() + "/" + list, Client.JSON.valueToTree(test.all(list))));
            OPENED.put(test.path() + "/checks", test.post("checks", "{}").json());
        });
    }

    @AfterAll
    static void stop() {
        if (server != null) {
            server.close();
        }
    }

    static IntStream tests() {
        return IntStream.rangeClosed(1, 12);
    }

    @ParameterizedTest
    @MethodSource("tests")
    void eachTestOpensAsTheReleaseLeftIt(int id) {
        Stream.concat(Stream.of("verdict"), LISTS.stream())
                .map(part -> "tests/" + id + "/" + part)
                .forEach(path -> assertHolds(path, OPENED.get(path), released.get(path)));
        assertThat(OPENED.get("tests/" + id + "/checks").path("intact").asBoolean())
                .as(() -> OPENED.get("tests/" + id + "/checks").toString())
                .isTrue();
        assertOldLinesStand(new Rig(tester, id));
    }

    /** Where a time is given, the named unit or all start then. All stop at 30. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 |    |   | 30, 30, 30
            2 |    |   | 19.5
            5 | 22 | A | 18, 30
            6 | 20 |   | 20, 20
            7 |    |   | 10, 30, 20
            8 |    |   | 20, 25
            9 |    |   | 15, 10
            """)
    void timersRunOnUntilTheyAreStopped(int id, Integer restart, String unit, String hoursOfEach) {
        Rig test = new Rig(tester, id);
        if (restart != null) {
            test.press("start", hour(restart), unit == null ? "" : "'unit':'" + unit + "'")
                    .created();
        }
        test.press("stop", hour(30), "").created();
        assertEndsWith(
                test, Stream.of(hoursOfEach.split(",")).map(Double::valueOf).toList());
    }

    @Test
    void theTimersOfManyUnitsRunOn() {
        Rig test = new Rig(tester, 10);
        test.press("stop", hour(30), "").created();
        assertEndsWith(
                test,
                IntStream.range(0, 120).mapToObj(unit -> unit == 0 ? 5.0 : 30.0).toList());
    }

    @Test
    void beatsCountOnFromTheLastOne() {
        Rig test = new Rig(tester, 3);
        test.post("heartbeats", """
                [{'unit':'A','at':'%s','running':true},{'unit':'A','at':'%s','running':false},
                 {'unit':'B','at':'%s','running':false}]""".formatted(minute(96), minute(105), minute(85)))
                .created();
        // B has 20 minutes before its gap, and 25 after.
        assertEndsWith(test, List.of(1.75, 0.75));
    }

    @Test
    void countersAndMetersCountOnFromTheirLastReadings() {
        Rig test = new Rig(tester, 4);
        test.post("heartbeats", "[{'unit':'A','at':'" + minute(96) + "','running':false,'counter':2900}]")
                .created();
        test.post("meter-readings", "[{'unit':'B','at':'" + hour(12) + "','reading':1000}]")
                .created();
        assertThat(test.all("units"))
                .extracting(unit -> unit.get("exposure").asInt())
                .containsExactly(1900, 500);
        assertThat(test.verdict().get("exposure").asInt()).isEqualTo(2400);
        assertOldLinesStand(test);
    }

    @Test
    void aStopFromBeforeTheUpgradeIsNoFactToUndoAndItsRunStays() {
        Rig test = new Rig(tester, 11);
        new Forms(test)
                .post("undo", "undo", "write", released.get("undoableWrite").asText())
                .expect(409);
        test.press("start", hour(8), "").created();
        test.press("stop", hour(30), "").created();
        assertEndsWith(test, List.of(30.0));
    }

    @Test
    void theSignedRecordIsUnchangedAndVerifies(@TempDir Path folder) throws IOException {
        Client.Reply record = tester.get("records/1.json").expect(200);
        assertThat(Sha256.hex(record.text()))
                .isEqualTo(released.get("recordSha256").asText());
        Path file = Files.write(folder.resolve("record.json"), record.bytes());
        assertThat(ServerProcess.command(0, Map.of(), "verify", file, "--fingerprint", KEY_FINGERPRINT))
                .contains("Verified: record AR-000001", "Accepted");
    }

    private static void assertEndsWith(Rig test, List<Double> hoursOfEach) {
        assertThat(test.all("units"))
                .allMatch(unit -> unit.get("runningSince").isNull())
                .extracting(unit -> unit.get("hours").asDouble())
                .isEqualTo(hoursOfEach);
        assertThat(test.hours())
                .isCloseTo(hoursOfEach.stream().mapToDouble(Double::doubleValue).sum(), within(1e-6));
        assertOldLinesStand(test);
    }

    private static void assertOldLinesStand(Rig test) {
        JsonNode old = released.get(test.path() + "/log");
        assertHolds(
                test.path() + "/log", Client.JSON.valueToTree(test.all("log").subList(0, old.size())), old);
        test.assertIntact();
    }

    /** Fields may have been added. A timer's unlogged hours go with the clock. The upgrade revises an entry to say that it stopped its unit, or was timed. */
    private static void assertHolds(String where, JsonNode now, JsonNode was) {
        if (was.isArray()) {
            assertThat(now.size()).as("the length of %s", where).isEqualTo(was.size());
            IntStream.range(0, was.size()).forEach(i -> assertHolds(where + "/" + i, now.path(i), was.get(i)));
        } else if (was instanceof ObjectNode fields) {
            boolean carriedOver = now.path("author").asText().equals("Acceptline (upgrade)");
            fields.properties().stream()
                    .filter(field -> !(carriedOver
                            && List.of("revision", "author", "recordedAt").contains(field.getKey())))
                    .filter(field -> !(field.getKey().equals("unloggedHours")
                            && was.path("lastBeatAt").isNull()))
                    .forEach(field ->
                            assertHolds(where + "/" + field.getKey(), now.path(field.getKey()), field.getValue()));
        } else if (was.isNumber() && now.isNumber()) {
            assertThat(now.decimalValue()).as(where).isEqualByComparingTo(was.decimalValue());
        } else {
            assertThat(now).as(where).isEqualTo(was);
        }
    }

    private static Instant hour(int hour) {
        return minute(60 * hour);
    }

    private static Instant minute(int minute) {
        return START.plusSeconds(60L * minute);
    }
}
