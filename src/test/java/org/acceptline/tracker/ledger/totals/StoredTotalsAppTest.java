package org.acceptline.tracker.ledger.totals;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.quarkus.test.junit.QuarkusTest;
import java.time.Instant;
import java.time.ZoneId;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.acceptline.core.decision.AccumulatedTime;
import org.acceptline.core.decision.Evidence;
import org.acceptline.core.decision.Verdict;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.FirstLog;
import org.acceptline.core.logbook.Line;
import org.acceptline.core.logbook.Replay;
import org.acceptline.core.text.Hours;
import org.acceptline.support.Client;
import org.acceptline.support.Fleets;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.acceptline.support.Seeds;
import org.acceptline.support.Waiting;
import org.acceptline.tracker.web.api.VerdictJson;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;

@QuarkusTest
class StoredTotalsAppTest {
    private static final List<String> UNITS = List.of("A", "B", "C");

    /** Random logging, correcting and voiding, in any order of time; some of it is refused, which must leave no trace. */
    @RepeatedTest(6)
    void storedTotalsAlwaysEqualAReplay(RepetitionInfo seed) throws Exception {
        Random random = new Random(Seeds.of(seed));
        Rig test = Lab.test(5 + random.nextInt(40), "'units':['A','B','C']");
        for (int step = 0; step < 50; step++) {
            assertThat(act(test, UNITS, random).status()).isIn(201, 409);
            if (step % 5 == 4) {
                assertEqualsReplay(test);
            }
        }
    }

    /** The same among enough units to be indexed, some of which come and go. Some tests grow into that. */
    @RepeatedTest(8)
    void theTotalsOfManyUnitsAlwaysEqualAReplay(RepetitionInfo seed) throws Exception {
        Random random = new Random(Seeds.of(seed));
        int count = random.nextInt(4) == 0 ? 99 : 130;
        Rig test = Lab.test(count * (1 + random.nextInt(12)), Fleets.units(count));
        test.log(IntStream.range(0, count - 8)
                .mapToObj(unit -> Rig.run("U" + unit, -40, -39 + random.nextInt(39)))
                .toArray(String[]::new));
        for (int step = 0; step < 40; step++) {
            List<String> units =
                    random.ints(3, 0, count).mapToObj(unit -> "u" + unit).toList();
            Client.Reply reply = switch (step % 10) {
                case 3 -> test.post("units", "{'units':['Ö" + step + "']}");
                case 6 -> test.tryLog(Rig.run("ö" + (step - 3), -60, random.nextInt(900)));
                case 8 ->
                    test.post(
                            "units/" + (2 + random.nextInt(count)),
                            "{'reason':'Done','offTestAt':'" + Rig.at(400 + step) + "'}");
                default -> act(test, units, random);
            };
            assertThat(reply.status()).as(reply::text).isIn(201, 409);
            test.assertIntact();
        }
        assertEqualsReplay(test);
    }

    @Test
    void amongManyUnitsTheLiveVerdictIsTheOneThatStoppingGives() throws Exception {
        Rig test = Lab.test(1000, Fleets.units(150));
        test.log(IntStream.range(0, 140)
                .mapToObj(unit -> Rig.run("U" + unit, 0, 1 + unit / 5.0))
                .toArray(String[]::new));
        test.press("start", Rig.at(2), "'unit':'U0'").created();
        JsonNode live =
                test.press("start", Rig.at(0), "'unit':'U145'").created().at("/verdict/live");
        JsonNode logged = test.press("stop", Instant.parse(live.get("asOf").asText()), "")
                .created()
                .get("verdict");
        assertThat(logged.get("warnings").findValuesAsText("code")).contains("LOG_BEHIND", "UNEVEN_HOURS");
        for (String field : List.of("verdict", "hours", "decidedOn", "warnings")) {
            assertThat(live.get(field)).isEqualTo(logged.get(field));
        }
        assertEqualsReplay(test);
    }

    /** Starts and ends are graded, so that each move of the decision takes some units past half the average, or behind it. */
    @Test
    void amongManyUnitsADecisionThatMovesGivesTheWarningsOfAReplay() throws Exception {
        Rig test = Lab.test(4000, Fleets.units(300));
        test.log(IntStream.range(0, 300)
                .mapToObj(unit -> Rig.run("U" + unit, unit / 4.0, 76 + (unit * 7 % 300) / 30.0))
                .toArray(String[]::new));
        Set<String> warnings = new HashSet<>();
        long last = 0;
        for (int hours : new int[] {1, 30, 90, 200, 3, 2500, 60}) {
            last = test.log(Rig.run("U" + hours % 290, -hours, 0));
            warnings.add(test.warning("UNEVEN_HOURS"));
            assertEqualsReplay(test);
        }
        test.correct(last, 1, "null").created();
        assertEqualsReplay(test);
        assertThat(warnings).hasSizeGreaterThan(4);
    }

    @Test
    void manyWritersAtOnceEndEqualToAReplay() throws Exception {
        Rig test = Lab.test(20, "'units':['A','B','C']");
        List<List<Integer>> statuses = Waiting.together(32, writer -> {
            Random random = new Random(writer);
            return IntStream.range(0, 6)
                    .mapToObj(step -> act(test, UNITS, random).status())
                    .toList();
        });
        assertThat(statuses.stream().flatMap(List::stream)).isSubsetOf(201, 409).contains(201);
        assertEqualsReplay(test);
    }

    @Test
    void aShiftsFailurePastThePlansLongestTimeDoesNotStopSigning() throws Exception {
        Rig test = Lab.test(100).ran(2000);
        for (int i = 0; i < 10; i++) {
            test.log(Rig.failure("A", 400, "'earliestAt':'" + Rig.at(1) + "'"));
        }
        test.log(Rig.failure("A", 1908, "'earliestAt':'" + Rig.at(1900) + "'"));
        assertThat(test.warnings()).contains("APPROXIMATE_TIME");
        test.sign();
        assertEqualsReplay(test);
    }

    private static Client.Reply act(Rig test, List<String> units, Random random) {
        return act(test, units, random, entry -> entry);
    }

    private static Client.Reply act(Rig test, List<String> units, Random random, UnaryOperator<String> inMeasure) {
        List<JsonNode> entries = test.all("entries");
        if (entries.isEmpty() || random.nextInt(3) > 0) {
            return test.tryLog(IntStream.rangeClosed(0, random.nextInt(3))
                    .mapToObj(i -> inMeasure.apply(entry(random.nextBoolean(), units, random)))
                    .toArray(String[]::new));
        }
        JsonNode old = entries.get(random.nextInt(entries.size()));
        return test.correct(
                old.get("id").asLong(),
                old.get("revision").asInt(),
                random.nextInt(3) == 0 ? "null" : inMeasure.apply(entry(!old.has("classification"), units, random)));
    }

    private static String entry(boolean run, List<String> units, Random random) {
        String unit = units.get(random.nextInt(3));
        int hour = 4 * random.nextInt(80);
        if (run) {
            int length = 4 * (1 + random.nextInt(10));
            return Rig.run(unit, hour, hour + length)
                    .replace("}", ",'hours':" + (length - random.nextInt(3) * 1.2345) + "}");
        }
        return Rig.failure(
                unit,
                hour,
                List.of(
                                "",
                                "'classification':'independent'",
                                "'classification':'non-relevant','reason':'Dropped'",
                                "'earliestAt':'" + Rig.at(hour - 30) + "'")
                        .get(random.nextInt(4)));
    }

    /** Among few units and among many, in each measure. The times fall on a grid, so trials often share an instant. */
    @RepeatedTest(9)
    void theTotalsOfAnyMeasureAlwaysEqualAReplay(RepetitionInfo seed) throws Exception {
        Random random = new Random(Seeds.of(seed));
        String hot =
                "'acceleration':{'model':'arrhenius','activationEnergyEv':0.7,'use':{'celsius':55},'test':{'celsius':85}}";
        int kind = seed.getCurrentRepetition() % 3;
        String terms = List.of(
                        "'requiredMtbf':300," + hot,
                        "'measure':'km','requiredMtbf':5000," + hot,
                        "'plan':'success-run:0.8:0.9:6'")
                .get(kind);
        Rig test = Rig.create(Lab.MANAGER, terms + "," + Fleets.units(seed.getCurrentRepetition() > 6 ? 120 : 3));
        for (int step = 0; step < 24; step++) {
            Client.Reply reply = act(test, List.of("U0", "U1", "U2"), random, entry -> {
                ObjectNode fields = (ObjectNode) Client.parse(entry);
                if (kind == 2) {
                    return fields.has("start")
                            ? "{'kind':'trials','unit':" + fields.get("unit") + ",'at':'"
                                    + Rig.at(4 * random.nextInt(4)) + "','passed':" + (1 + random.nextInt(9)) + "}"
                            : fields.put("at", Rig.at(4 * random.nextInt(4)).toString())
                                    .without("earliestAt")
                                    .toString();
                } else if (fields.has("start")) {
                    fields.putObject("stress").put("celsius", 55 + 15 * random.nextInt(3));
                    return (kind == 1 ? fields.put("usage", random.nextInt(900) + 0.125) : fields).toString();
                }
                return entry;
            });
            assertThat(reply.status()).as(reply::text).isIn(201, 409);
            if (step % 6 == 5) {
                assertEqualsReplay(test);
            }
        }
    }

    static void assertEqualsReplay(Rig test) throws Exception {
        test.assertIntact();
        Replay replay = new Replay();
        FirstLog first = new FirstLog(replay);
        test.all("log").stream().map(Line::parse).forEach(line -> {
            Entry before = replay.entry(line.id());
            replay.add(line);
            first.follow(line, before);
        });
        Verdict verdict = replay.verdict().withFirstLogged(first.judge(replay.verdict()));
        ObjectMapper json =
                Client.JSON.copy().findAndRegisterModules().disable(SerializationFeature.WRITE_DATES_AS_TIMESTAMPS);
        assertThat(test.verdict())
                .isEqualTo(Client.parse(json.writeValueAsString(VerdictJson.of(verdict, ZoneId.of("UTC")))));
        assertThat(test.client().get(test.path()).ok().get("verdict").asText())
                .isEqualTo(verdict.outcome().name());
        assertThat(test.all("units").stream()
                        .map(unit -> Hours.toMillis(unit.get("hours").decimalValue())))
                .isEqualTo(replay.unitTotals().stream()
                        .map(Evidence.UnitTotal::operatingMillis)
                        .toList());
        AccumulatedTime timeline = replay.timeline();
        assertThat(test.all("entries"))
                .filteredOn(entry -> entry.has("classification"))
                .allSatisfy(failure -> assertThat(verdict.measure()
                                .toMillis(failure.get(
                                                verdict.measure().isPlain()
                                                        ? "accumulatedHours"
                                                        : "accumulatedExposure")
                                        .decimalValue()))
                        .isEqualTo(timeline.accumulatedAt(
                                Instant.parse(failure.get("at").asText()).toEpochMilli())));
    }
}
