package org.acceptline.analysis.life;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.junit.QuarkusTest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@QuarkusTest
class LifeAnalysisAppTest {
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
        String page = Lab.VIEWER.get("/" + test.path() + "/analysis").text();
        int start = page.indexOf("id=\"life\"");
        assertThat(page.substring(start, page.indexOf("</section>", start)))
                .contains("Too little data")
                .doesNotContain("<svg", "<dl");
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

    /** Random logging, moving and voiding, in any order of time. The migration's own statement must agree too. */
    @ParameterizedTest
    @ValueSource(longs = {1974, 1975, 1976})
    void storedAgesAlwaysEqualAReplay(long seed) throws Exception {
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
