package org.acceptline.tracker.terms;

import static org.acceptline.support.Rig.at;
import static org.acceptline.support.Rig.failure;
import static org.acceptline.support.Rig.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.junit.QuarkusTest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.acceptline.support.Client;
import org.acceptline.support.Lab;
import org.acceptline.support.RandomRun;
import org.acceptline.support.Rig;
import org.acceptline.support.ServerClock;
import org.acceptline.tracker.record.Verifier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Criteria through the API. The cases are those of docs/reference/criteria.md, worked out by hand. */
@QuarkusTest
class CriteriaAppTest {

    private static final String MONTH = "'period':{'hours':720},";
    private static final String AVAILABLE = "'criteria':[{'kind':'availability','least':0.95}]";
    private static final String OUTAGES =
            MONTH + "'criteria':[{'kind':'longest-outage','mostHours':6},{'kind':'downtime','mostHours':16}]";
    private static final String CLEAN = "'criteria':[{'kind':'clean-stretch','hours':168}]";
    private static final String BY_CLASS =
            MONTH + "'classes':['major','minor'],'criteria':[{'kind':'failures','most':0,'classes':['major']}]";

    @TempDir
    Path folder;

    private static Rig test(String terms) {
        return Rig.create(Lab.MANAGER, "'units':['A']," + terms);
    }

    private static String down(double from, double to) {
        return failure("A", from, "'classification':'independent','stopsUnit':true,'until':'" + at(to) + "'");
    }

    private static String ofClass(double hour, String name) {
        return failure("A", hour, "'classification':'independent','class':'" + name + "'");
    }

    private static long outage(Rig test, double from, double to, boolean chargeable) {
        return test.post(
                        "outages",
                        "{'reason':'Grid','at':'" + at(from) + "','until':'" + at(to) + "','chargeable':" + chargeable
                                + "}")
                .created()
                .get("id")
                .asLong();
    }

    private static double hourOf(JsonNode verdict) {
        return Duration.between(
                                Rig.START,
                                Instant.parse(verdict.get("decidedOn").asText()))
                        .toMillis()
                / 3.6e6;
    }

    private String verified(Rig test) throws IOException {
        return Verifier.verify(
                Files.write(
                        folder.resolve("record.json"),
                        Lab.MANAGER.get(test.as(Lab.MANAGER).sign() + ".json").bytes()),
                null);
    }

    static Stream<Arguments> cases() {
        return Stream.of(
                Arguments.of(
                        MONTH + AVAILABLE, "100-108", List.of(down(300, 348)), "REJECT", 335.6, List.of(664.0 / 712)),
                Arguments.of(
                        MONTH + AVAILABLE, "100-108", List.of(down(300, 330)), "ACCEPT", 720, List.of(682.0 / 712)),
                Arguments.of(
                        "'period':{'hours':720,'excusedExtends':true}," + AVAILABLE,
                        "100-108",
                        List.of(down(300, 330)),
                        "ACCEPT",
                        728,
                        List.of(690.0 / 720)),
                Arguments.of(OUTAGES, "", List.of(down(100, 107), down(300, 320)), "REJECT", 106, List.of(20.0, 27.0)),
                Arguments.of(
                        MONTH + "'criteria':[{'kind':'failures','most':0,'lastHours':48}]",
                        "",
                        List.of(down(700, 701)),
                        "REJECT",
                        700,
                        List.of(1.0)),
                Arguments.of(
                        MONTH + "'criteria':[{'kind':'failures','most':5},{'kind':'clean-stretch','hours':360}]",
                        "",
                        List.of(failure("A", 240), failure("A", 480)),
                        "ACCEPT",
                        840,
                        List.of(2.0, 520.0)),
                Arguments.of(CLEAN, "", List.of(down(60, 64)), "ACCEPT", 232, List.of(936.0)),
                Arguments.of(CLEAN, "100-110", List.of(down(60, 64)), "ACCEPT", 242, List.of(926.0)),
                Arguments.of(
                        "'requiredMtbfHours':100,'classes':['major','minor'],'criteria':[{'kind':'plan','plan':'gimrada','requiredMtbf':300,'classes':['major']}]",
                        "",
                        List.of(ofClass(50, "minor"), ofClass(150, "minor"), ofClass(400, "Major")),
                        "ACCEPT",
                        900,
                        List.of(1000.0)));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void aUnitThatRunsFor1000Hours(
            String terms, String outage, List<String> failures, String word, double hour, List<Double> achieved)
            throws IOException {
        Rig test = test(terms);
        test.press("start", at(0), "").created();
        if (!outage.isEmpty()) {
            outage(test, 100, Double.parseDouble(outage.substring(4)), false);
        }
        failures.forEach(test::log);
        assertThat(test.verdict().at("/live/verdict").asText()).isEqualTo(word);
        assertThat(hourOf(test.verdict().get("live"))).isEqualTo(hour);
        test.press("stop", at(1000), "").created();

        JsonNode verdict = test.verdict();
        assertThat(verdict.get("verdict").asText()).isEqualTo(word);
        assertThat(hourOf(verdict)).isEqualTo(hour);
        assertThat(verdict.get("criteria").findValues("achieved"))
                .map(JsonNode::asDouble)
                .isEqualTo(achieved);
        assertThat(verdict.get("live").isNull()).isTrue();
        assertThat(test.warnings()).isEmpty();
        assertThat(verified(test)).contains("Verified", "Replayed to:     " + word);
    }

    @ParameterizedTest
    @CsvSource({"7, ACCEPT, 500", "8, REJECT, 80"})
    void twentyThousandMilesAt2600BetweenFailures(int failures, String word, double hour) throws IOException {
        Rig test = test(
                "'measure':'miles','period':{'exposure':20000},'criteria':[{'kind':'observed-mtbf','least':2600}]");
        test.log(run("A", 0, 500).replace("}", ",'usage':20000}"));
        IntStream.rangeClosed(1, failures).forEach(number -> test.log(failure("A", 10.0 * number)));
        assertThat(test.verdict().get("verdict").asText()).isEqualTo(word);
        assertThat(hourOf(test.verdict())).isEqualTo(hour);
        assertThat(test.verdict().at("/criteria/0/achieved").asDouble()).isEqualTo(20_000.0 / failures);
        assertThat(verified(test)).contains("observed mean miles between failures of at least 2,600 miles");
    }

    @Test
    void thirtyRepairsOf45MinutesRejectOnThe27th() throws IOException {
        Rig test = test("'criteria':[{'kind':'repair-time','repairs':30,'mostMeanHours':" + 40 / 60.0 + "}]");
        test.log(IntStream.range(0, 30)
                .mapToObj(i -> run("A", i, i + 0.75).replace("'run'", "'repair'"))
                .toArray(String[]::new));
        assertThat(hourOf(test.verdict())).isEqualTo(26.75);
        assertThat(test.verdict().at("/criteria/0/achieved").asDouble()).isEqualTo(0.75);
        assertThat(test.failures()).isZero();
        assertThat(test.warnings()).isEmpty();
        assertThat(test.all("entries")).hasSize(30);
        assertThat(verified(test)).contains("REJECT", "mean 45 min against 40 min");
    }

    @Test
    void theClockAloneRejectsLiveAndTheNextWriteOrTheSignatureLogsIt() throws IOException {
        for (boolean bySigning : List.of(true, false)) {
            Rig test = test(OUTAGES);
            test.press("start", at(0), "").created();
            test.log(failure("A", 100, "'classification':'independent','stopsUnit':true"));
            assertThat(test.verdict().get("verdict").asText()).isEqualTo("CONTINUE");
            assertThat(test.verdict().at("/live/verdict").asText()).isEqualTo("REJECT");
            assertThat(test.verdict().at("/live/runningUnits").asInt()).isZero();
            assertThat(Lab.MANAGER.get("/" + test.path() + "/record").text()).contains("reject the equipment");
            if (!bySigning) {
                test.post("settings", "{'reason':'Named','settings':{'equipment':'Pump'}}")
                        .created();
                assertThat(hourOf(test.verdict())).isEqualTo(106);
            }
            assertThat(verified(test)).contains("REJECT", "Acceptline (clock)", "6.01 h of 6 h");
            assertThat(test.history()).containsExactly("CONTINUE>REJECT by Acceptline (clock)");
        }
    }

    @Test
    void aRepairWhoseEndIsToldNextIsNoRejection() {
        Rig test = test(OUTAGES).as(Lab.TESTER);
        test.press("start", at(0), "").created();
        test.log(failure("A", 100, "'classification':'independent','stopsUnit':true"));
        test.press("start", at(102), "").created();
        test.press("stop", at(800), "").created();
        assertThat(test.history()).containsExactly("CONTINUE>ACCEPT by tester");
    }

    @Test
    void theLiveVerdictSaysWhenItFallsDueAndTheDashboardAgrees() {
        Instant start = Lab.CLOCK.now().truncatedTo(ChronoUnit.SECONDS).minus(Duration.ofHours(10));
        Rig test = test("'name':'Falls due by the clock'," + OUTAGES);
        test.press("start", start, "").created();
        assertThat(test.verdict().at("/live/expectedAt").asText())
                .isEqualTo(start.plus(Duration.ofDays(30)).toString());
        test.log(failure("A", start.plus(Duration.ofHours(8)), "'stopsUnit':true"));
        assertThat(test.verdict().at("/live/expectedAt").asText())
                .isEqualTo(start.plus(Duration.ofHours(14)).toString());
        assertThat(test.verdict().at("/live/explanation/summary").asText()).startsWith("Rejects on");
        try (ServerClock clock = Lab.CLOCK.advance(Duration.ofHours(5))) {
            JsonNode row = Lab.MANAGER
                    .get("dashboard?live=true&verdict=reject&q=Falls+due+by")
                    .ok()
                    .at("/items/0");
            assertThat(row.at("/live/decidedOn").asText())
                    .isEqualTo(start.plus(Duration.ofHours(14)).toString());
            assertThat(row.at("/criteria/1/achieved").asDouble()).isCloseTo(7, within(0.02));
            assertThat(clock.now()).isAfter(start.plus(Duration.ofHours(14)));
        }
    }

    @Test
    void explainingAGapIsNoReversalButExcusingAChargedOutageIs() throws IOException {
        Rig test = test(OUTAGES).as(Lab.TESTER);
        test.log(run("A", 0, 100), run("A", 110, 720));
        assertThat(test.warnings()).containsExactly("UNEXPLAINED_DOWNTIME");
        outage(test, 100, 110, false);
        assertThat(test.verdict().get("verdict").asText()).isEqualTo("ACCEPT");
        assertThat(test.warnings()).isEmpty();

        Rig charged = test(OUTAGES).as(Lab.TESTER);
        long outage = outage(charged, 100, 110, true);
        charged.log(run("A", 0, 100), run("A", 110, 720));
        charged.correct(outage, 1, "{'chargeable':false}").expect(202);
        charged.as(Lab.MANAGER).approve(charged.all("requests").get(0)).created();
        assertThat(charged.verdict().at("/asFirstLogged/verdict").asText()).isEqualTo("REJECT");
        assertThat(verified(charged)).contains("excused outage #", "1 outage no longer charged");
    }

    @Test
    void aStopThatIsToldOfCountsBeforeTheFirstRunToo() {
        Rig month = test("'period':{'hours':720,'start':'" + at(0) + "'}," + AVAILABLE);
        outage(month, 0, 200, true);
        month.log(run("A", 200, 930));
        Rig pair = Rig.create(Lab.MANAGER, "'units':['A','B']," + OUTAGES);
        pair.log(down(0, 230), run("A", 230, 720), run("B", 0, 720));

        // 5% of 720 h.
        assertThat(hourOf(month.verdict())).isEqualTo(36);
        assertThat(month.verdict().at("/criteria/0/achieved").asDouble()).isCloseTo(520.0 / 720, within(1e-9));
        assertThat(hourOf(pair.verdict())).isEqualTo(6);
        List.of(month, pair).forEach(test -> {
            assertThat(test.verdict().get("verdict").asText()).isEqualTo("REJECT");
            test.assertIntact();
        });
    }

    @ParameterizedTest
    @CsvSource({"true", "false"})
    void puttingOffTheStartPastDownTimeShowsAsFirstLogged(boolean byVoiding) throws IOException {
        Rig test = test("'period':{'hours':240},'criteria':[{'kind':'downtime','mostHours':10}]")
                .as(Lab.TESTER);
        long first = test.log(run("A", 0, 20), run("A", 28, 100));
        outage(test, 20, 28, true);
        if (byVoiding) {
            test.correct(first, 1, "null").created();
        } else {
            test.post("mends", "{'said':'off','at':'" + at(0) + "','until':'" + at(20) + "','reason':'Not yet'}")
                    .created();
        }
        test.log(run("A", 100, 150), down(150, 155), run("A", 155, 280));

        assertThat(test.verdict().get("verdict").asText()).isEqualTo("ACCEPT");
        assertThat(verified(test))
                .contains(
                        "As first logged this test would be rejected",
                        byVoiding ? "1 run voided" : "said to have been off");
    }

    @Test
    void aFailureOfAnotherClassIsNoTwin() {
        Rig test = test(BY_CLASS);
        long major = test.log(ofClass(50, "major"), ofClass(50, "minor"), run("A", 0, 720));
        test.correct(major, 1, "null").created();

        assertThat(test.verdict().at("/asFirstLogged/verdict").asText()).isEqualTo("REJECT");
    }

    @Test
    void aChangeOfClassIsACorrectionAndOneThatIsLeftOutKeepsIt() {
        Rig test = test(BY_CLASS).as(Lab.TESTER);
        long failure = test.log(ofClass(5, "major"), run("A", 0, 720));
        test.correct(failure, 1, failure("A", 6)).created();
        assertThat(test.all("entries").get(0).get("class").asText()).isEqualTo("major");
        assertThat(test.tryLog(ofClass(7, "grave")).refusal(422)).contains("entries[0].class", "major, minor");
        test.correct(failure, 2, ofClass(6, "minor")).expect(202);
        test.as(Lab.MANAGER).approve(test.all("requests").get(0)).created();
        assertThat(test.warnings()).containsExactly("VERDICT_CHANGED");
        assertThat(test.verdict().at("/asFirstLogged/verdict").asText()).isEqualTo("REJECT");
        test.assertIntact();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'criteria':[{'kind':'availability','least':0.95}]                                      | period
            'period':{'hours':720}                                                                 | requiredMtbfHours
            'period':{'hours':720},'requiredMtbfHours':100                                         | criteria
            'period':{'hours':1,'exposure':1},'criteria':[{'kind':'failures','most':1}]            | period.hours
            'period':{'exposure':1,'excusedExtends':true},'criteria':[{'kind':'failures','most':1}]| period.excusedExtends
            'period':{'hours':720},'criteria':[{'kind':'availability','least':95}]                 | criteria[0].least
            'period':{'hours':24},'criteria':[{'kind':'failures','most':0,'lastHours':48}]         | criteria[0].lastHours
            'period':{'hours':24},'criteria':[{'kind':'failures','most':-1}]                       | criteria[0].most
            'period':{'hours':24},'criteria':[{'kind':'downtime','least':1}]                       | criteria[0].least
            'period':{'hours':24},'criteria':[{'kind':'downtime','mostHours':1e999999999}]         | criteria[0].mostHours
            'period':{'hours':24},'criteria':[{'kind':'failures','most':1,'classes':['major']}]    | criteria[0].classes
            'criteria':[{'kind':'uptime'}]                                                         | criteria[0].kind
            'criteria':[null]                                                                      | criteria[0]
            'criteria':[{'kind':'clean-stretch'}]                                                  | criteria[0].hours
            'criteria':[{'kind':'repair-time','repairs':30}]                                       | criteria[0].mostMeanHours
            'criteria':[{'kind':'repair-time','repairs':30,'mostHours':1}]                         | criteria[0].share
            'criteria':[{'kind':'plan','plan':'III-D'}]                                            | criteria[0].requiredMtbf
            'criteria':[{'kind':'clean-stretch','hours':1}],'plan':'III-D'                         | requiredMtbfHours
            'criteria':[{'kind':'clean-stretch','hours':1}],'capHours':1500                        | capHours
            'criteria':[{'kind':'clean-stretch','hours':1}],'classes':['a','A']                    | classes
            'criteria':[{'kind':'clean-stretch','hours':1}],'measure':'trials'                     | criteria
            """)
    void termsThatCannotBeMetAreRefusedByTheirField(String terms, String field) {
        assertThat(Lab.MANAGER.post("tests", "{'name':'Refused'," + terms + "}").refusal(422))
                .startsWith(field + ":");
    }

    @Test
    void theTermsAreFixedOnceItBeginsAndACopyKeepsThem() {
        Rig test = test(BY_CLASS);
        String change = "{'reason':'Mistyped','settings':{'period':{'hours':%s}}}";
        test.post("settings", change.formatted(100)).created();
        test.log(run("A", 0, 50), ofClass(5, "major"));
        assertThat(test.post("settings", change.formatted(4)).refusal(409)).contains("fixed");
        JsonNode copy = Lab.MANAGER
                .get("tests/"
                        + test.post("copies", "{'name':'Again','units':['A'],'retest':true}")
                                .created()
                                .get("id"))
                .ok();
        assertThat(copy.get("plan").isNull()).isTrue();
        assertThat(copy.at("/retest/earlierRisk").isNumber()).isFalse();
        assertThat(copy.at("/period/hours").asInt()).isEqualTo(100);
        assertThat(copy.get("criteria")).isEqualTo(Client.parse("[{'kind':'failures','classes':['major'],'most':0}]"));
    }

    @Test
    void aSheetBringsClassesAndRepairsAndTheRecordImportsBack() {
        String terms = MONTH
                + "'classes':['major','minor'],'criteria':[{'kind':'downtime','mostHours':16,'classes':['major']}]";
        Rig test = test(terms);
        test.upload("", """
                kind,unit,start,end,severity,back at
                run,A,2024-01-01 00:00,2024-01-02 00:00,,
                failure,A,2024-01-02 00:00,,Major,2024-01-02 03:00
                run,A,2024-01-02 03:00,2024-01-03 00:00,,
                failure,A,2024-01-03 00:00,,minor,2024-01-03 20:00
                run,A,2024-01-03 20:00,2024-02-01 00:00,,
                """).created();
        assertThat(test.verdict().at("/criteria/0/achieved").asDouble()).isEqualTo(3);
        Rig again = test(terms);
        again.upload("", Lab.MANAGER.get(test.sign() + ".csv").bytes()).created();
        assertThat(again.contents()).isEqualTo(test.contents());
    }

    /** Poisson, at most 7 at means of 7.6923 and 15.385; and 100(e^1.68 − 1). */
    @Test
    void aClauseSaysWhatItReallyShows() {
        JsonNode miles = Lab.VIEWER
                .post(
                        "calculations/criteria-risks",
                        "{'measure':'miles','period':{'exposure':20000},'criteria':[{'kind':'observed-mtbf','least':2600},{'kind':'availability','least':0.9}],'trueMtbf':[2600,1300]}")
                .ok();
        assertThat(miles.at("/criteria/0/points/0/acceptProbability").asDouble())
                .isCloseTo(0.4967, within(5e-5));
        assertThat(miles.at("/criteria/0/points/1/acceptProbability").asDouble())
                .isCloseTo(0.0144, within(5e-5));
        assertThat(miles.at("/criteria/0/shows").asText())
                .contains("2,600 miles, just what is asked, fails 50.3% of the time");
        assertThat(miles.at("/criteria/1/shows").isNull()).isTrue();
        JsonNode offered = miles.at("/criteria/0/sequential");
        JsonNode risks = Lab.VIEWER
                .post(
                        "calculations/risks",
                        "{'plan':" + offered.get("recipe") + ",'requiredMtbfHours':" + offered.get("requiredMtbf")
                                + ",'trueMtbfHours':[]}")
                .ok();
        assertThat(List.of(
                        risks.get("producerRisk").asDouble(),
                        risks.get("consumerRisk").asDouble()))
                .allMatch(risk -> risk <= 0.1);
        assertThat(risks.get("worstExpectedHours").asDouble()).isLessThan(20_000);

        JsonNode clean = Lab.VIEWER
                .post("calculations/criteria-risks", "{" + CLEAN + ",'trueMtbf':[100]}")
                .ok();
        assertThat(clean.at("/criteria/0/points/0/expectedExposure").asDouble()).isCloseTo(436.56, within(0.005));
    }

    @Test
    void randomRunsAgreeWithTheirMinutesInAnyOrderOfArrival() {
        for (int seed = 1000; seed < 1012; seed++) {
            Random random = new Random(seed);
            RandomRun run = new RandomRun(random);
            Rig test = Rig.create(
                    Lab.MANAGER,
                    "'classes':['major','minor'],'period':" + run.periodJson() + ",'criteria':[" + run.criteriaJson()
                            + "]");
            List<Runnable> calls = callsOf(run, test);
            if (seed % 4 > 0) {
                Collections.shuffle(calls, random);
            }
            calls.forEach(Runnable::run);
            JsonNode verdict = test.verdict().get("live").isNull()
                    ? test.verdict()
                    : test.verdict().get("live");
            for (int i = 0; i < run.limits.size(); i++) {
                RandomRun.Result expected = run.of(run.limits.get(i));
                JsonNode score = verdict.get("criteria").get(i);
                // A stop holds until now, which can restart a stretch that is still open once more.
                if (!expected.verdict().equals("CONTINUE")) {
                    RandomRun.assertAgrees(
                            expected,
                            score.get("verdict").asText(),
                            Instant.parse(score.get("decidedOn").asText()),
                            score.get("achieved").asDouble(),
                            "seed " + seed + " " + run.limits.get(i));
                }
            }
            test.assertIntact();
        }
    }

    private static List<Runnable> callsOf(RandomRun run, Rig test) {
        List<Runnable> calls = new ArrayList<>();
        for (RandomRun.Spell spell : run.spells) {
            String unit = RandomRun.SERIALS.get(spell.unit());
            double from = spell.from() / 60.0;
            double to = spell.to() / 60.0;
            String until = spell.toldEnd() ? ",'until':'" + at(to) + "'" : "";
            boolean timed = run.timed[spell.unit()];
            if (spell.doing() == RandomRun.Doing.RUNNING) {
                calls.add(
                        timed
                                ? () -> test.press("start", at(from), "'unit':'" + unit + "'")
                                        .created()
                                : () -> test.log(run(unit, from, to)));
            } else if (spell.isFailure()) {
                calls.add(() -> test.log(failure(
                        unit,
                        from,
                        "'stopsUnit':true" + until
                                + (spell.doing() == RandomRun.Doing.NOT_RELEVANT
                                        ? ",'classification':'non-relevant','reason':'Dropped'"
                                        : "")
                                + (spell.failureClass() == null ? "" : ",'class':'" + spell.failureClass() + "'"))));
            } else if (spell.doing() != RandomRun.Doing.IDLE) {
                calls.add(() -> test.post(
                                "outages",
                                "{'reason':'Grid','units':['" + unit + "'],'at':'" + at(from) + "'" + until
                                        + ",'chargeable':" + (spell.doing() == RandomRun.Doing.CHARGED_OUTAGE) + "}")
                        .created());
            }
            if (timed && (spell.doing() == RandomRun.Doing.IDLE || spell.to() == RandomRun.END)) {
                calls.add(() -> test.press(
                                "stop", at(spell.doing() == RandomRun.Doing.IDLE ? from : to), "'unit':'" + unit + "'")
                        .created());
            }
        }
        return calls;
    }

    @Test
    void timeWithNoUnitOnTestPutsOffThePeriodWithAWarning() {
        Rig hidden = test(OUTAGES);
        hidden.log(run("A", 0, 50), run("A", 150, 900));
        hidden.post("units/2/off-test", "{'at':'" + at(50) + "','until':'" + at(150) + "','reason':'Away'}")
                .created();
        Rig late = test("'period':{'hours':720,'start':'" + at(0) + "'}," + AVAILABLE);
        late.log(run("A", 100, 830));

        for (Rig test : List.of(hidden, late)) {
            assertThat(hourOf(test.verdict())).isEqualTo(820);
            assertThat(test.warning("PERIOD_INTERRUPTED")).contains("stood for 100 h");
            test.assertIntact();
        }
    }

    @Test
    void aFailureBeforeAnyRunningLeavesEveryPageAndThePdfWhole() {
        Rig test = test(MONTH + "'criteria':[{'kind':'failures','most':5}]");
        test.log(failure("A", 0.01), failure("A", 5), run("A", 0, 730));
        Stream.of("draft.pdf", "status.pdf").forEach(file -> test.get(file).expect(200));
        assertThat(Lab.MANAGER.get("/" + test.path() + "/record").expect(200).text())
                .doesNotContain("Entries were changed");
    }

    @Test
    void hoursThatFollowFromALateFactAreNoCorrection() {
        Rig test = test(OUTAGES);
        test.press("start", at(0), "").created();
        test.press("stop", at(100), "").created();
        outage(test, 10, 20, false);
        assertThat(Lab.MANAGER.get("/" + test.path() + "/record").text()).doesNotContain("Entries were changed");
    }
}
