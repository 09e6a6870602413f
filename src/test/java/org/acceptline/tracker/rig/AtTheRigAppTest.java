package org.acceptline.tracker.rig;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.junit.QuarkusTest;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.acceptline.support.Beats;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

@QuarkusTest
class AtTheRigAppTest {
    private final Rig test = Lab.test(1000).as(Lab.TESTER);

    @AfterEach
    void theLogReplays() {
        test.as(Lab.MANAGER).assertIntact();
    }

    @Test
    void rangesAddUnitsAndNameASetForOneShift() {
        assertThat(test.post("units", "{'units':['SN-001..SN-060']}").created().get("ids"))
                .hasSize(60);
        assertThat(test.post("units", "{'units':['X1..X999999999']}").refusal(413))
                .contains("10,000");
        String shift = "{'units':[%s],'start':'" + Rig.at(0) + "','end':'" + Rig.at(8) + "','hours':7.5}";

        assertThat(test.post("shifts", shift.formatted("'SN-001..SN-039','sn-060','SN-001'"))
                        .created()
                        .get("ids"))
                .hasSize(40);
        assertThat(test.post("shifts", shift.formatted("'A','SN-060'")).refusal(409))
                .contains("SN-060");
        assertThat(test.post("shifts", shift.formatted("")).refusal(422)).contains("at least one");

        assertThat(test.hours()).isEqualTo(300);
    }

    @Test
    void aSetStartsAndStopsLeavingAloneThoseThatAlreadyHave() {
        test.post("units", "{'units':['C']}").created();
        test.press("start", Rig.at(0), "'units':['A']").created();
        test.press("start", Rig.at(2), "'units':['A','C']").created();
        assertThat(states()).containsExactly("running", "idle", "running");
        test.press("start", Rig.at(3), "'units':['A','C']").created();

        test.press("stop", Rig.at(5), "'units':['A','B','C']").created();

        assertThat(test.hours()).isEqualTo(5 + 3);
        assertThat(states()).containsOnly("idle");
    }

    @Test
    void aUnitIsUnderRepairFromAFailureThatStoppedItUntilItNextRuns() {
        test.press("start", Rig.at(0), "").created();
        test.log(Rig.failure("B", 1));
        long failure = test.log(Rig.failure("A", 2, "'stopsUnit':true"));
        assertThat(states()).containsExactly("under-repair", "running");
        assertThat(test.all("units").get(0).get("underRepairFor").asLong()).isEqualTo(failure);

        test.correct(failure, 1, Rig.failure("A", 2, "'cause':'A cracked joint'"))
                .created();
        assertThat(states()).startsWith("under-repair");
        test.log(Rig.run("A", 3, 4));
        assertThat(states()).startsWith("idle");

        long mistake = test.log(Rig.failure("A", 4, "'stopsUnit':true"));
        assertThat(states()).startsWith("under-repair");
        test.as(Lab.MANAGER).correct(mistake, 1, "null").created();
        assertThat(states()).startsWith("idle");
    }

    @Test
    void anOutageStopsASetAndEndsForEachWhenItRunsAgain() {
        test.press("start", Rig.at(0), "").created();
        assertThat(test.post("outages", "{'at':'" + Rig.at(4) + "'}").refusal(422))
                .contains("reason");
        long outage = test.post("outages", "{'reason':'Chamber tripped','at':'" + Rig.at(4) + "'}")
                .created()
                .get("id")
                .asLong();
        assertThat(test.hours()).isEqualTo(8);
        assertThat(outageEnds()).containsExactly(null, null);

        test.press("start", Rig.at(6), "'unit':'A'").created();
        assertThat(outageEnds()).containsExactly("2024-01-01T06:00:00Z", null);
        test.press("stop", Rig.at(9), "").created();
        test.log(Rig.run("B", 7, 8));
        assertThat(outageEnds()).containsExactly("2024-01-01T06:00:00Z", "2024-01-01T07:00:00Z");

        test.correct(outage, 1, "null").created();
        assertThat(test.all("outages")).isEmpty();
        assertThat(history(2)).containsExactly("run 06:00-09:00", "run 04:00-06:00", "run 00:00-04:00");
    }

    @Test
    void aSwapStopsOneUnitStartsItsSpareAndLinksTheTwo() {
        test.press("start", Rig.at(0), "'unit':'A'").created();
        String swap = "{'unit':'%s','spare':'%s','at':'%s','reason':'Noisy fan'}";
        test.post("swaps", swap.formatted("A", "a", Rig.at(5))).refusal(422);

        test.post("swaps", swap.formatted("A", "S", Rig.at(5))).created();
        assertThat(states()).containsExactly("off-test", "idle", "running");
        test.post("swaps", swap.formatted("S", "A", Rig.at(8))).created();
        test.press("stop", Rig.at(10), "").created();

        assertThat(test.hours()).isEqualTo(10);
        assertThat(history(2))
                .containsExactly(
                        "run 08:00-10:00",
                        "swapped-in 08:00 S",
                        "swapped-out 05:00 S",
                        "off-test 05:00-08:00",
                        "run 00:00-05:00");
    }

    @Test
    void aPeriodOffTestTakesNoHoursEvenAfterTheUnitIsBack() {
        test.press("start", Rig.at(0), "'unit':'A'").created();
        test.post("units/2/return", "{'at':'" + Rig.at(9) + "'}").created();
        test.post("units/2/off-test", "{'reason':'Teardown','at':'" + Rig.at(5) + "'}")
                .created();
        test.post("units/2", "{'serial':'A-1','reason':'Relabelled'}").created();
        test.log(Rig.failure("A-1", 5), Rig.run("A-1", 9, 10));
        assertThat(test.warnings()).doesNotContain("FACTS_DISAGREE");

        test.log(Rig.run("A-1", 6, 7), Rig.failure("A-1", 7));
        test.press("start", Rig.at(8), "'unit':'A-1'").created();
        Beats.send(test, Beats.running("A-1", 440), Beats.stopped("A-1", 445)).created();
        test.upload("", "kind,unit,start,end\nrun,A-1," + Rig.at(8) + "," + Rig.at(9) + "\n")
                .created();

        assertThat(test.hours()).isEqualTo(6);
        assertThat(test.failures()).isEqualTo(2);
        assertThat(test.verdict().get("live").isNull()).isTrue();
        assertThat(test.warning("FACTS_DISAGREE")).contains("when A-1 was off test", "Not counted: 1 h", "has 2 more");
    }

    @Test
    void puttingAUnitBackByTheOlderRouteKeepsItsPeriodToo() {
        test.post("units/2", "{'reason':'Teardown','offTestAt':'" + Rig.at(5) + "'}")
                .created();
        test.post("units/2", "{'reason':'Back'}").created();
        test.log(Rig.run("A", 6, 7));
        assertThat(test.hours()).isZero();

        test.post("units/2/off-test/withdrawal", "{'reason':'The wrong unit','at':'" + Rig.at(5) + "'}")
                .created();
        assertThat(test.hours()).isEqualTo(1);
    }

    @Test
    void beatsAndReadingsGoRoundAPastPeriod() {
        String period = "{'reason':'On loan','at':'%s','until':'%s'}";
        test.log(Rig.run("A", 0, 2), Rig.failure("A", 3));

        test.post("units/2/off-test", period.formatted(Beats.minute(242), Beats.minute(245)))
                .created();
        Beats.send(test, Beats.running("A", 240), Beats.running("A", 248)).created();
        assertThat(Beats.liveMinutes(test)).isEqualTo(120 + 2);

        String reading = "[{'unit':'B','at':'%s','reading':%d}]";
        test.post("meter-readings", reading.formatted(Rig.at(0), 100)).created();
        test.post("units/3/off-test", period.formatted(Rig.at(1), Rig.at(5))).created();
        test.post("meter-readings", reading.formatted(Rig.at(10), 104)).created();
        assertThat(history(3)).containsExactly("run 05:00-10:00", "off-test 01:00-05:00", "run 00:00-01:00");
    }

    @Test
    void beatsFromBeforeAUnitLeftCountOnlyUntilThen() {
        test.post("units/2/off-test", "{'reason':'Teardown','at':'" + Beats.minute(30) + "'}")
                .created();

        Beats.send(test, Beats.running("A", 0, 28), Beats.stopped("A", 35)).created();

        assertThat(Beats.liveMinutes(test)).isEqualTo(30);
    }

    @Test
    void aLongHistoryComesInPagesWithNothingLostOrRepeated() {
        test.log(IntStream.range(0, 130)
                .boxed()
                .flatMap(i -> Stream.of(Rig.run("A", i, i + 1), Rig.failure("A", i), Rig.run("B", i, i + 1)))
                .toArray(String[]::new));
        test.post("outages", "{'units':['A'],'reason':'Power cut','at':'" + Rig.at(80) + "'}")
                .created();

        JsonNode first = test.get("units/2/history?limit=3").ok();
        assertThat(first.get("items")).hasSize(3);
        assertThat(first.get("failures").asInt()).isEqualTo(130);
        assertThat(first.at("/unit/hours").asInt()).isEqualTo(130);
        assertThat(test.all("units/2/history"))
                .hasSize(261)
                .doesNotHaveDuplicates()
                .map(event -> event.get("at").asText())
                .isSortedAccordingTo(Comparator.reverseOrder());
        test.get("units/2/history?cursor=x").refusal(422);
        test.get("units/1/history").refusal(404);
    }

    private List<String> states() {
        return test.all("unit-states").stream()
                .map(unit -> unit.get("state").asText())
                .toList();
    }

    private List<String> outageEnds() {
        return test.all("outages")
                .get(0)
                .get("units")
                .valueStream()
                .map(span -> span.get("end").textValue())
                .toList();
    }

    private List<String> history(long unitId) {
        return test.all("units/" + unitId + "/history").stream()
                .map(event -> event.get("kind").asText() + " "
                        + event.get("at").asText().substring(11, 16)
                        + (event.has("end") ? "-" + event.get("end").asText().substring(11, 16) : "")
                        + (event.has("otherUnit") ? " " + event.get("otherUnit").asText() : ""))
                .toList();
    }
}
