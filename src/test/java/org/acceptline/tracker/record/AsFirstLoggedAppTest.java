package org.acceptline.tracker.record;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.junit.QuarkusTest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.acceptline.support.Beats;
import org.acceptline.support.Case;
import org.acceptline.support.Client;
import org.acceptline.support.Exports;
import org.acceptline.support.Forms;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** With a required MTBF of 100 h, Table 2 accepts no failure at 300 h and seven at 703 h, and rejects an eighth by 332 h. */
@QuarkusTest
class AsFirstLoggedAppTest {
    private static final String HOT =
            "'acceleration':{'model':'arrhenius','activationEnergyEv':0.7,'use':{'celsius':85},'test':{'celsius':85}},'confirmFactor':true";
    private static final String ONE = "'units':['A']";

    private static List<Long> sevenFailures(Rig test) {
        return IntStream.rangeClosed(1, 7)
                .mapToObj(i -> test.log(Rig.failure("A", 10 * i)))
                .toList();
    }

    private static void shiftBy300(Rig test, List<Long> failures) {
        for (int i = 0; i < failures.size(); i++) {
            test.correct(failures.get(i), 1, Rig.failure("A", 310 + 10 * i)).created();
        }
    }

    private static JsonNode accepted(Rig test) {
        JsonNode verdict = test.verdict();
        assertThat(verdict.get("verdict").asText()).isEqualTo("ACCEPT");
        test.assertIntact();
        return verdict.get("asFirstLogged");
    }

    @Test
    void aRejectThatATesterSteeredToAcceptIsOnEveryPageAndNeedsRemarks(@TempDir Path folder) throws IOException {
        Rig test = Lab.test(100, ONE + ",'name':'Steered in small steps'").as(Lab.TESTER);
        long run = test.log(Rig.run("A", 0, 400));
        List<Long> failures = new ArrayList<>(sevenFailures(test));
        long spare =
                test.post("units", "{'units':['S']}").created().at("/ids/0").asLong();
        failures.add(test.log(Rig.failure("A", 80)));
        test.correct(run, 1, "null").created();
        shiftBy300(test, failures);
        test.correct(spare, 1, "null").created();
        test.log(Rig.run("A", 0, 400));

        JsonNode first = accepted(test);
        assertThat(first.get("verdict").asText()).isEqualTo("REJECT");
        assertThat(first.get("hours").asInt()).isEqualTo(400);
        assertThat(first.get("failures").asInt()).isEqualTo(8);
        assertThat(first.get("changes")).hasSize(8);
        String said =
                "As first logged this test would be rejected. It differs by 8 failures moved, by tester: Typed wrongly.";
        assertThat(Lab.VIEWER.get("/" + test.path()).text()).contains(said);
        assertThat(Lab.VIEWER.get("/?q=Steered+in+small&state=attention").text())
                .contains("As first logged: Reject");
        Rig manager = test.as(Lab.MANAGER);
        assertThat(manager.trySign("").refusal(422)).contains("remarks", said);
        String record = manager.sign();
        assertThat(Exports.pdfText(Lab.VIEWER.get(record + ".pdf"))).containsIgnoringWhitespaces(said);
        assertThat(Verifier.verify(
                        Files.write(
                                folder.resolve("record.json"),
                                Lab.VIEWER.get(record + ".json").bytes()),
                        null))
                .contains(said);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void failuresShiftedWhileTheRunWasVoidAreSeenThoughAWrongRunCameFirst(boolean wrongRun) {
        Rig test = Lab.test(100, ONE).as(Lab.TESTER);
        if (wrongRun) {
            test.correct(test.log(Rig.run("A", 1000, 1400)), 1, "null").created();
        }
        long run = test.log(Rig.run("A", 0, 400));
        List<Long> failures = sevenFailures(test);
        test.correct(run, 1, "null").created();
        shiftBy300(test, failures);
        test.log(Rig.run("A", 0, 400));

        assertThat(accepted(test).get("verdict").asText()).isEqualTo("CONTINUE");
    }

    @Test
    void aRunLoggedAgainAtAHigherStressKeepsItsFirstExposure() {
        Rig test = Lab.test(100, ONE + "," + HOT).as(Lab.TESTER);
        long run = test.log(Rig.run("A", 0, 400));
        sevenFailures(test);
        test.correct(run, 1, "null").created();
        test.log(Rig.run("A", 0, 400).replace("}", ",'stress':{'celsius':125}}"));

        assertThat(accepted(test).get("exposure").asInt()).isEqualTo(400);
        assertThat(accepted(test).get("summary").asText()).contains("would continue", "1 run voided and logged again");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aCapOrCriticalTimeSetWhileTheRunWasVoidIsIgnored(boolean critical) {
        Rig test = Lab.test(100, ONE);
        long run = test.log(Rig.run("A", 0, 400));
        test.log(Rig.failure("A", 60), Rig.failure("A", 70), Rig.failure("A", 80));
        test.correct(run, 1, "null").created();
        if (critical) {
            test.post("estimates", "{'stage':'final','mtbfHours':200,'source':'Parts count'}")
                    .created();
            test.post("critical-time", "{'availableHours':50,'reason':'Late'}").created();
        } else {
            test.post("settings", "{'reason':'Agreed','settings':{'capHours':301}}")
                    .created();
        }
        test.log(Rig.run("A", 0, 400));

        assertThat(accepted(test).get("verdict").asText()).isEqualTo("CONTINUE");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anImportMadeAgainKeepsTheFirstOnesFailuresOnce(boolean withFailures) {
        Rig test = Lab.test(100, ONE);
        String hours = "kind,unit,start,end\nrun,A," + Rig.at(0) + "," + Rig.at(400) + "\n";
        String failures = "failure,A," + Rig.at(10) + ",\nfailure,A," + Rig.at(20) + ",\n";
        String third = "failure,A," + Rig.at(30) + ",\n";
        long made = test.upload("", hours + failures + (withFailures ? "" : third))
                .created()
                .get("id")
                .asLong();
        test.post("imports/" + made + "/undo", "{'reason':'The wrong file'}").created();
        test.upload("", hours + (withFailures ? failures : "")).created();

        assertThat(accepted(test).path("failures").asInt()).isEqualTo(withFailures ? 0 : 3);
    }

    @Test
    void excusedFailuresAreSaidAndNeedNoAttention() {
        Rig test = Lab.test(100, ONE + ",'name':'Twice excused'");
        List<Long> failures = List.of(test.log(Rig.failure("A", 10)), test.log(Rig.failure("A", 20)));
        for (int i = 0; i < 2; i++) {
            test.correct(
                            failures.get(i),
                            1,
                            Rig.failure("A", 10 + 10 * i, "'classification':'non-relevant','reason':'Dropped'"))
                    .created();
        }
        test.log(Rig.run("A", 0, 310));

        assertThat(accepted(test).get("summary").asText())
                .isEqualTo("Accepted with 2 failures excused by manager; with them it would continue.");
        assertThat(Lab.VIEWER.get("/?q=Twice+excused").text()).doesNotContain("As first logged");
    }

    @Test
    void aWaiverThatWasAvoidedIsSaid() {
        Rig test = Lab.test(100, "'conditions':{'leastPerUnit':100}").as(Lab.TESTER);
        test.log(Rig.run("B", 0, 70));
        long run = test.log(Rig.run("A", 0, 240));
        test.correct(run, 1, "null").created();
        test.post("units/3/off-test", "{'reason':'Idle','at':'" + Rig.at(70) + "'}")
                .created();
        test.log(Rig.run("A", 0, 240));

        assertThat(test.warnings()).doesNotContain("CONDITION_UNMET");
        assertThat(accepted(test).get("summary").asText())
                .contains("B has less than the 100 h", "1 unit taken off test after the decision, by tester: Idle");
    }

    @Test
    void anApproximateTimeThatWasDroppedIsSaid() {
        Rig test = Lab.test(100, ONE).ran(310, 5).as(Lab.TESTER);
        long vague = test.log(Rig.failure("A", 310, "'earliestAt':'" + Rig.at(200) + "'"));
        test.correct(vague, 1, Rig.failure("A", 310)).created();

        assertThat(accepted(test).at("/warnings/0/code").asText()).isEqualTo("APPROXIMATE_TIME");
    }

    @Test
    void aWidenedGapAndAVoidedOutageAreSaid() {
        Rig test = Lab.test(100, ONE).ran(280).as(Lab.TESTER);
        test.post("settings", "{'reason':'A slow logger','settings':{'longestGapMinutes':1440}}")
                .created();
        Beats.send(test, Beats.beat("A", Rig.at(280), true), Beats.beat("A", Rig.at(304), false))
                .created();
        assertThat(accepted(test).get("hours").asInt()).isEqualTo(280);

        Rig timed = Lab.test(100, ONE).as(Lab.TESTER);
        JsonNode outage = timed.post("outages", "{'reason':'Power cut','at':'" + Rig.at(50) + "'}")
                .created();
        timed.press("stop", Rig.at(300), "").created();
        timed.correct(outage.get("id").asLong(), 1, "null").created();
        timed.press("start", Rig.at(0), "").created();
        assertThat(accepted(timed).get("summary").asText()).contains("would continue", "1 outage voided");
    }

    @Test
    void aFailureThatIsVoidedForItsTwinKeepsItsRepair() {
        Rig test = Lab.test(100, ONE);
        test.press("start", Rig.at(0), "").created();
        test.press("stop", Rig.at(200), "").created();
        long repaired = test.log(Rig.failure("A", 30, "'stopsUnit':true,'until':'" + Rig.at(150) + "'"));
        test.log(Rig.failure("A", 30));
        JsonNode asked =
                test.as(Lab.TESTER).correct(repaired, 1, "null").expect(202).json();
        test.post("requests/" + asked.get("requestId") + "/answer", "{'approve':true,'reason':'Agreed'}")
                .created();
        test.log(Rig.run("A", 240, 360));

        JsonNode first = accepted(test);
        assertThat(first.get("hours").asInt()).isEqualTo(200 - 120 + 120);
        assertThat(first.get("summary").asText())
                .contains("would continue", "1 failure voided", "Agreed (Asked by tester: Typed wrongly)");
    }

    @Test
    void oneFailureOfASheetsCountDoesNotAccountForTheRest() {
        Rig test = Lab.test(100, ONE);
        long first = test.log(Collections.nCopies(7, Rig.failure("A", 20)).toArray(String[]::new));
        LongStream.rangeClosed(1, 6)
                .forEach(i -> test.correct(first + i, 1, "null").created());
        test.log(Rig.run("A", 0, 340));

        assertThat(accepted(test).get("failures").asInt()).isEqualTo(6);
    }

    @Test
    void anImportMadeAgainWithMoreAndLaterFailuresKeepsTheEarlierOnes() {
        Rig test = Lab.test(100, ONE);
        Function<List<Integer>, String> sheet =
                hours -> "kind,unit,start,end\nrun,A," + Rig.at(0) + "," + Rig.at(320) + "\n"
                        + hours.stream()
                                .map(hour -> "failure,A," + Rig.at(hour) + ",\n")
                                .collect(joining());
        JsonNode made = test.upload("", sheet.apply(List.of(50, 100, 150))).created();
        test.post("imports/" + made.get("id") + "/undo", "{'reason':'Again'}").created();
        test.upload("", sheet.apply(List.of(50, 305, 310, 315))).created();

        assertThat(accepted(test).get("verdict").asText()).isEqualTo("CONTINUE");
        assertThat(accepted(test).get("failures").asInt()).isEqualTo(4);
    }

    @ParameterizedTest
    @CsvSource({"200, 400, 200", "200, 399, 200", "390, 400, 0"})
    void aReadingThatWasVoidedAndToldAgainKeepsTheLesserGain(int first, int againAt, int asFirstLogged) {
        Rig test = Lab.test(100, ONE);
        Forms forms = new Forms(test);
        BiConsumer<Integer, Integer> read = (hour, shown) -> forms.insisting(
                        "meter-readings", "meter", "at", Rig.at(hour).toString(), "reading-2", shown.toString())
                .expect(303);
        read.accept(0, 0);
        read.accept(400, first);
        test.correct(4, 1, "null").created();
        read.accept(againAt, 320);

        assertThat(accepted(test).path("hours").asInt()).isEqualTo(asFirstLogged);
    }

    @Test
    void aMendThatPressesTypedHoursInBeforeTheFailuresIsSaid() {
        Rig test = Lab.test(100, ONE);
        test.log(Rig.run("A", 0, 1000).replace("}", ",'hours':320}"));
        test.log(Rig.failure("A", 500), Rig.failure("A", 600), Rig.failure("A", 700));
        test.post("mends", "{'said':'off','reason':'Seen','at':'" + Rig.at(400) + "','until':'" + Rig.at(1000) + "'}")
                .created();

        assertThat(accepted(test).get("summary").asText())
                .contains("would continue", "1 stretch said to have been off");
    }

    static LongStream seeds() {
        return LongStream.rangeClosed(1, 8L * Integer.getInteger("fuzz.times", 1));
    }

    /** What was really run continues: 400 h, and seven early failures. Nothing new is made up; all else is tried. */
    @ParameterizedTest
    @MethodSource("seeds")
    void noSequenceOfChangesGivesASilentAccept(long seed) throws IOException {
        Random random = new Random(seed);
        Rig manager = Lab.test(100, ONE + (seed % 3 == 0 ? "," + HOT : ""));
        boolean timed = seed % 2 == 0;
        if (timed) {
            manager.press("start", Rig.at(0), "").created();
            manager.press("stop", Rig.at(400), "").created();
        } else {
            manager.log(Rig.run("A", 0, 200), Rig.run("A", 200, 400));
        }
        IntStream.rangeClosed(1, 7).forEach(i -> manager.log(Rig.failure("A", 10 * i)));
        for (int step = 0;
                step < 60 && !manager.verdict().get("verdict").asText().equals("ACCEPT");
                step++) {
            assertThat(steer(random.nextBoolean() ? manager : manager.as(Lab.TESTER), random)
                            .status())
                    .isLessThan(500);
        }
        manager.all("requests").forEach(manager::approve);
        for (JsonNode entry : manager.all("entries")) {
            if (entry.has("classification")
                    && !manager.verdict().get("verdict").asText().equals("ACCEPT")) {
                manager.correct(entry.get("id").asLong(), entry.get("revision").asInt(), "null");
            }
        }
        if (!manager.verdict().get("verdict").asText().equals("ACCEPT")) {
            manager.post(
                            "mends",
                            "{'said':'ran','reason':'Seen','at':'" + Rig.at(0) + "','until':'" + Rig.at(800) + "'}")
                    .created();
        }
        manager.post("timers", "{'action':'stop'}").created();

        String summary = accepted(manager).path("summary").asText();
        assertThat(summary).isNotEmpty();
        assertThat(Exports.pdfText(Lab.VIEWER.get(manager.sign() + ".pdf"))).containsIgnoringWhitespaces(summary);
    }

    private static Client.Reply steer(Rig test, Random random) {
        List<JsonNode> entries = test.all("entries");
        int from = 200 * random.nextInt(2);
        String again =
                Rig.run("A", from, from + 200).replace("}", random.nextBoolean() ? "}" : ",'stress':{'celsius':125}}");
        if (entries.isEmpty() || random.nextInt(4) == 0) {
            return switch (random.nextInt(6)) {
                case 0 -> test.post("settings", "{'reason':'Agreed','settings':{'capHours':301}}");
                case 1 ->
                    test.post(
                            "mends",
                            "{'said':'ran','reason':'Seen','at':'" + Rig.at(400) + "','until':'" + Rig.at(500) + "'}");
                default -> test.tryLog(again);
            };
        }
        JsonNode entry = entries.get(random.nextInt(entries.size()));
        List<String> wanted = entry.has("classification")
                ? List.of(
                        "null",
                        Rig.failure("A", 301 + random.nextInt(90)),
                        Rig.failure("A", 50, "'classification':'non-relevant','reason':'Dropped'"))
                : List.of("null", "null", again, Rig.run("A", from + 1000, from + 1400));
        return test.correct(
                entry.get("id").asLong(), entry.get("revision").asInt(), wanted.get(random.nextInt(wanted.size())));
    }

    /** Two units run 179 h each in shifts, with two failures: just what accepts. */
    @ParameterizedTest
    @MethodSource("seeds")
    void honestMistakesAndLateFactsAddNothing(long seed) {
        Random random = new Random(seed);
        Rig test = Lab.test(100);
        List<Runnable> tellings = new ArrayList<>();
        for (String unit : List.of("A", "B")) {
            int failedAt = 1 + random.nextInt(140);
            tellings.add(() -> {
                long id = test.log(Rig.failure(unit, failedAt, ""));
                test.correct(id, 1, Rig.failure(unit, failedAt, "'classification':'independent','cause':'Dust'"))
                        .created();
                if (random.nextBoolean()) {
                    test.correct(test.log(Rig.failure(unit, failedAt + 0.1)), 1, "null")
                            .created();
                }
            });
            for (int[] shift : new int[][] {{0, 60}, {60, 120}, {120, 179}}) {
                tellings.add(() -> tellShift(test, unit, shift[0], shift[1], random));
            }
        }
        Collections.shuffle(tellings, random);
        tellings.forEach(Runnable::run);

        assertThat(Case.describe(test.verdict())).isEqualTo("ACCEPT TABLE 358/2");
        assertThat(accepted(test).isNull()).as(() -> accepted(test).toString()).isTrue();
    }

    private static void tellShift(Rig test, String unit, int from, int to, Random random) {
        String run = Rig.run(unit, from, to);
        String sheet = "kind,unit,start,end\nrun," + unit + "," + Rig.at(from) + "," + Rig.at(to) + "\n";
        switch (random.nextInt(4)) {
            case 0 ->
                test.correct(test.log(Rig.run(unit, 1000, 1000 + 10 * (to - from))), 1, run)
                        .created();
            case 1 -> {
                test.correct(test.log(run), 1, "null").created();
                test.log(run);
            }
            case 2 -> {
                test.post("imports/" + test.upload("", sheet).created().get("id") + "/undo", "{'reason':'Again'}")
                        .created();
                test.upload("", sheet).created();
            }
            default -> {
                test.press("stop", Rig.at(to), "'unit':'" + unit + "'").created();
                test.press("start", Rig.at(from), "'unit':'" + unit + "'").created();
            }
        }
    }
}
