package org.acceptline.tracker.rig;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.junit.QuarkusTest;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Hours do not depend on the order in which facts are told. */
@QuarkusTest
class AnyOrderPropertyAppTest {
    private static final int TIMES = Integer.getInteger("fuzz.times", 1);

    static Stream<Arguments> stories() {
        return LongStream.rangeClosed(1, 7L * TIMES)
                .boxed()
                .flatMap(seed ->
                        Arrays.stream(SimulatedLab.Counting.values()).map(counting -> Arguments.of(counting, seed)));
    }

    @ParameterizedTest
    @MethodSource("stories")
    void aTrueStoryGivesExactlyWhatWasRun(SimulatedLab.Counting counting, long seed) {
        Random random =
                new Random(31 * seed + List.of(SimulatedLab.Counting.values()).indexOf(counting));
        SimulatedLab lab = new SimulatedLab(counting, random);
        Rig test = Rig.create(Lab.MANAGER, "'units':['A','B','C']," + counting.terms);
        List<Call> order = Call.inAnyOrder(lab.calls(), random);
        order.forEach(call -> call.send().accept(test));

        String story = lab.calls().stream().map(Call::name).collect(joining("\n"));
        assertThat(test.all("units"))
                .hasSameSizeAs(lab.exposures().keySet())
                .allSatisfy(unit -> assertThat(unit.get("exposure").asDouble())
                        .as("%s in%n%s", unit, story)
                        .isCloseTo(lab.exposures().get(unit.get("serial").asText()), within(1e-5)));
        assertThat(test.failures()).isEqualTo(lab.failures());
        assertThat(test.warning("FACTS_DISAGREE")).as(story).isEmpty();
        assertThat(test.verdict().get("live").isNull()).isTrue();
        test.assertIntact();
    }

    static LongStream seeds() {
        return LongStream.rangeClosed(1, 6L * TIMES);
    }

    /** On a coarse grid, so that many share an instant. The log check derives the whole timeline, and each write only a part. */
    @ParameterizedTest
    @MethodSource("seeds")
    void evenFactsThatDisagreeGiveOneTimeline(long seed) {
        Random random = new Random(seed);
        boolean cycles = seed % 3 == 0;
        List<Call> calls =
                IntStream.range(0, 45).mapToObj(i -> anyFact(i, cycles, random)).toList();
        List<Rig> tests = Stream.generate(() -> Rig.create(
                        Lab.MANAGER, (cycles ? SimulatedLab.Counting.CYCLES : SimulatedLab.Counting.HOURS).terms))
                .limit(2)
                .toList();
        for (Rig test : tests) {
            Call.inAnyOrder(calls, random).forEach(call -> call.send().accept(test));
            test.assertIntact();
        }
        for (int unit = 2; unit <= 3; unit++) {
            assertThat(downtimes(tests.get(0), unit)).as(calls::toString).isEqualTo(downtimes(tests.get(1), unit));
        }
        assertThat(standing(tests.get(0))).as(calls::toString).isEqualTo(standing(tests.get(1)));

        Rig test = tests.get(0);
        for (int i = 0; i < 12; i++) {
            List<JsonNode> log = test.all("log");
            long id = log.get(3 + random.nextInt(log.size() - 3)).get("id").asLong();
            assertThat(test.correct(id, test.all("entries/" + id + "/history").size(), "null")
                            .status())
                    .isIn(201, 409, 422);
        }
        test.assertIntact();
    }

    private static List<String> downtimes(Rig test, int unit) {
        return test.all("units/" + unit + "/timeline").stream()
                .map(stretch -> stretch.get("state").asText() + " "
                        + stretch.get("start").asText())
                .toList();
    }

    /** Beats that wait beside the log are among the unlogged hours, and a timer's are left out as they grow. */
    private static List<String> standing(Rig test) {
        test.press("confirm", Rig.at(40), "").created();
        return test.all("units").stream()
                .map(unit -> unit.get("state") + " " + unit.get("runningSince") + " " + unit.get("exposure"))
                .toList();
    }

    private static Call anyFact(int index, boolean cycles, Random random) {
        String unit = random.nextBoolean() ? "A" : "B";
        double hour = random.nextInt(60) / 2.0;
        String at = "'at':'" + Rig.at(hour) + "'";
        String until = random.nextBoolean() ? "" : ",'until':'" + Rig.at(hour + (1 + random.nextInt(6)) / 2.0) + "'";
        String who = random.nextBoolean() ? "" : ",'units':['" + unit + "']";
        String path = "units/" + (unit.equals("A") ? 2 : 3);
        if (index == 0) {
            return Call.posting(
                    "mends",
                    "{'said':'%s',%s,'until':'%s','reason':'Seen'%s}"
                            .formatted(random.nextBoolean() ? "ran" : "off", at, Rig.at(hour + 2), who));
        } else if (index < 6) {
            return Call.posting(
                    "entries",
                    "["
                            + Rig.run(unit, 5 * index, 5 * index + 1 + random.nextInt(4))
                                    .replace("}", cycles ? ",'usage':40}" : "}")
                            + "]");
        }
        return switch (random.nextInt(cycles ? 7 : 12)) {
            case 0 -> Call.posting("outages", "{'reason':'Power cut'," + at + until + who + "}");
            case 1 ->
                Call.posting(
                        "entries",
                        "[{'kind':'failure','unit':'" + unit + "'," + at + ",'stopsUnit':true" + until + "}]");
            case 2 -> Call.posting("entries", "[{'kind':'failure','unit':'" + unit + "'," + at + "}]");
            case 3 ->
                Call.posting(
                        path + (random.nextInt(3) == 0 ? "/off-test" : "/return"), "{'reason':'On loan'," + at + "}");
            case 4 ->
                Call.posting(
                        "meter-readings",
                        "[{'unit':'%s',%s,'reading':%s,'newMeter':%s}]"
                                .formatted(
                                        unit,
                                        at,
                                        cycles ? 100 * hour : hour / 2 + random.nextInt(3),
                                        random.nextInt(8) == 0));
            case 5 ->
                Call.posting(
                        "heartbeats",
                        IntStream.range(0, 6)
                                .mapToObj(i -> "{'unit':'%s','at':'%s','running':%s%s}"
                                        .formatted(
                                                unit,
                                                Rig.at(hour + i / 8.0),
                                                random.nextInt(6) > 0,
                                                cycles ? ",'counter':" + 100 * (hour + i / 8.0) : ""))
                                .toList()
                                .toString());
            case 6, 7 ->
                Call.posting(
                        "timers",
                        "{'action':'%s',%s%s}"
                                .formatted(List.of("stop", "confirm", "discard").get(random.nextInt(3)), at, who));
            case 8 ->
                Call.posting(
                        "swaps",
                        "{'unit':'%s','spare':'%s','reason':'Worn',%s}"
                                .formatted(unit, unit.equals("A") ? "B" : "A", at));
            default ->
                Call.posting(
                        "timers",
                        "{'action':'start','skipUnderRepair':%s,%s%s}".formatted(random.nextBoolean(), at, who));
        };
    }
}
