package org.acceptline.analysis.life;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Page;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.acceptline.core.life.LifeLog;
import org.acceptline.core.logbook.Line;
import org.acceptline.core.logbook.Replay;
import org.acceptline.core.statistics.Trend;
import org.acceptline.support.Case;
import org.acceptline.support.Client;
import org.acceptline.support.Fleets;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.acceptline.support.UnitLives;
import org.acceptline.support.Windows;
import org.junit.jupiter.api.Test;

class LifeAnalysisIT {
    private static final List<String> UNITS = List.of("A", "B", "C");

    @Test
    void wearOutInUnitsRunInTurnIsWarnedOfAndShown() {
        Rig test = Lab.test(100, "'units':['A','B','C']");
        for (int i = 0; i < 3; i++) {
            String unit = UNITS.get(i);
            int start = 1000 * i;
            test.log(Rig.run(unit, start, start + 1000));
            test.log(IntStream.of(800 + 5 * (i - 1), 880, 940, 990)
                    .mapToObj(age -> Rig.failure(unit, start + age))
                    .toArray(String[]::new));
        }
        test.log(Rig.failure(
                "A", 500, "'classification':'non-relevant','reason':'Dropped','correctiveAction':'A <b>guard</b>'"));
        JsonNode trend = test.get("statistics").ok().get("trend");
        assertThat(trend.get("laplaceByUnitAge").asDouble()).isCloseTo(4.83, within(5e-3));
        assertThat(trend.get("warning").asText()).contains("rising with each unit's age");
        JsonNode life = test.get("life-analysis").ok();
        assertThat(life.get("laplaceByUnitAge").asDouble()).isCloseTo(4.83, within(5e-3));
        assertThat(life.at("/meanCumulative/5/value").asDouble()).isCloseTo(4, within(1e-9));
        assertThat(life.at("/fixes/0/exposure").asDouble()).isEqualTo(500);
        assertThat(test.get("life-analysis?confidence=90").refusal(422)).contains("confidence");
        try (Page page = Windows.at("/" + test.path() + "/analysis", "viewer")) {
            Windows.sees(page.locator("#life"), "the stated risks flatter this equipment");
            Windows.sees(page.locator("#life dl").first(), "Present MTBF");
            Windows.sees(page.locator("#life dl").first(), "A <b>guard</b>");
            Windows.assertAccessible(page);
        }
    }

    @Test
    void theNistLivesGiveTheirWeibullFit() {
        Rig test = Lab.test(100, Fleets.units(20));
        test.log(IntStream.range(0, 10)
                .boxed()
                .flatMap(i -> Stream.of(
                        Rig.run("U" + i, 0, UnitLives.NIST_WEIBULL.get(i)),
                        Rig.failure("U" + i, UnitLives.NIST_WEIBULL.get(i)),
                        Rig.run("U" + (10 + i), 0, 500)))
                .toArray(String[]::new));
        JsonNode fit = test.get("life-analysis?confidence=0.975").ok().get("weibull");
        assertThat(Stream.of("shape", "scale", "shapeLowerBound", "shapeUpperBound")
                        .mapToDouble(name -> fit.get(name).asDouble())
                        .toArray())
                .containsExactly(new double[] {1.7208, 606.528, 0.9056, 2.8857}, within(5e-4));
    }

    @Test
    void aRejectionLeavesOutItsLastFailure() {
        JsonNode trend = Lab.test(100)
                .ran(100, 40, 50, 60, 70, 75, 80, 90, 100)
                .get("statistics")
                .ok()
                .get("trend");
        assertThat(trend.get("laplace").asDouble()).isCloseTo(1.5057, within(5e-5));
        assertThat(trend.get("degreesOfFreedom") + " " + trend.get("warning")).isEqualTo("14 null");
    }

    @Test
    void aTestWithLittleDataHasOneSentence() {
        Rig test = Lab.test(100).ran(100);
        JsonNode life = test.get("life-analysis").ok();
        assertThat(Stream.of("weibull", "growth", "meanCumulative", "laplaceByUnitAge")
                        .map(life::get))
                .allMatch(JsonNode::isNull);
        test.log(Rig.failure("A", 50));
        try (Page page = Windows.at("/" + test.path() + "/analysis", "viewer")) {
            Windows.sees(page.locator("#life"), "Too little data");
            assertThat(page.locator("#life :is(svg, dl)").count()).isZero();
        }
    }

    @Test
    void aTestInCyclesIsAnalysedInThem() {
        Rig test = new Rig(
                Lab.MANAGER,
                Lab.MANAGER
                        .post("tests", "{'name':'Hinge','measure':'cycles','requiredMtbf':1000,'units':['A']}")
                        .created()
                        .get("id")
                        .asLong());
        test.log(Rig.run("A", 0, 1500).replace("}", ",'usage':15000}"));
        test.log(Case.hours(Case.NIST).stream()
                .map(hour -> Rig.failure("A", hour))
                .toArray(String[]::new));
        assertThat(test.get("life-analysis").ok().at("/growth/presentMtbf").asDouble())
                .isCloseTo(2792.1, within(0.05));
        assertThat(Lab.VIEWER.get("/" + test.path() + "/analysis").expect(200).text())
                .contains("Present mean cycles between failures", "2,792 cycles")
                .doesNotContain("Mission length", "Try critical time");
    }

    /** The NIST case study, cut in two at 700 h. The later test is created first. */
    @Test
    void growthRunsOverAProgrammesTestsInTheOrderThatTheyRan() {
        String more = "'units':['A'],'programme':'Growth & more'";
        Rig later = Lab.test(100, more);
        later.log(Rig.run("A", 1000, 1800));
        later.log(IntStream.of(12, 47, 95, 599, 778)
                .mapToObj(age -> Rig.failure("A", 1000 + age))
                .toArray(String[]::new));
        Lab.test(100, more).ran(700, 5, 40, 43, 175, 389);
        JsonNode found = Lab.VIEWER
                .get("programme-growth?programme=Growth+%26+more")
                .ok()
                .at("/items/0");
        assertThat(found.at("/growth/shape").asDouble()).isCloseTo(0.537229, within(5e-7));
        assertThat(found.at("/tests/1/id").asLong()).isEqualTo(later.id());
        Lab.VIEWER.get("programme-growth?programme=Nowhere").expect(404);
        assertThat(Lab.VIEWER.get("programme-growth").refusal(422)).contains("programme");
        try (Page page = Windows.at("/" + later.path() + "/analysis", "viewer")) {
            Windows.follow(page, "Growth over the programme's tests");
            Windows.sees(page.locator("main"), "Present MTBF279 h");
            Windows.assertAccessible(page);
        }
    }

    /** Random logging, moving and voiding, in any order of time. The migration's own statement must agree too. */
    @Property(tries = 3, seed = "1974", shrinking = ShrinkingMode.OFF)
    void storedAgesAlwaysEqualAReplay(@ForAll long seed) throws Exception {
        Random random = new Random(seed);
        Rig test = Lab.test(1000, random.nextBoolean() ? Fleets.units(3) : Fleets.units(120));
        for (int step = 0; step < 45; step++) {
            List<JsonNode> entries = test.all("entries");
            JsonNode old =
                    entries.isEmpty() || random.nextInt(3) > 0 ? null : entries.get(random.nextInt(entries.size()));
            Client.Reply reply = old == null
                    ? test.tryLog(Stream.generate(() -> entry(random.nextBoolean(), random))
                            .limit(1 + random.nextInt(3))
                            .toArray(String[]::new))
                    : test.correct(
                            old.get("id").asLong(),
                            old.get("revision").asInt(),
                            random.nextInt(3) == 0 ? "null" : entry(old.has("start"), random));
            assertThat(reply.status()).as(reply::text).isIn(201, 409);
        }
        Replay replay = new Replay();
        test.all("log").forEach(line -> replay.add(Line.parse(line)));
        LifeLog log = LifeLog.of(replay);
        List<String> ages = log.failures().stream()
                .map(failure -> String.valueOf(failure.age()))
                .toList();
        String ofTest = " where demonstration_id = " + test.id() + " order by at, id";
        assertThat(Lab.sql("select age from failure" + ofTest)).isNotEmpty().isEqualTo(ages);
        String migration = Files.readString(Path.of("db/migration/V14__ages_at_failure.sql"));
        String backfill = migration.substring(migration.indexOf("from (select"), migration.indexOf("where f."));
        assertThat(Lab.sql("select aged.age " + backfill + " join failure using (demonstration_id, id)" + ofTest))
                .isEqualTo(ages);
        assertThat(test.get("statistics").ok().at("/trend/laplaceByUnitAge").asDouble())
                .isCloseTo(Trend.of(log.times(), replay.verdict()).laplaceByUnitAge(), within(1e-9));
    }

    private static String entry(boolean run, Random random) {
        String unit = "U" + random.nextInt(3);
        int hour = 4 * random.nextInt(60);
        int length = 4 * (1 + random.nextInt(6));
        return run
                ? Rig.run(unit, hour, hour + length)
                        .replace("}", ",'hours':" + (length - random.nextInt(3) * 1.2345) + "}")
                : Rig.failure(unit, hour, random.nextInt(3) == 0 ? "'earliestAt':'" + Rig.at(hour - 30) + "'" : "");
    }
}
