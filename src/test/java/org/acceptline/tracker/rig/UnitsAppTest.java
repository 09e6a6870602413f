package org.acceptline.tracker.rig;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.junit.QuarkusTest;
import org.acceptline.support.Client;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.junit.jupiter.api.Test;

@QuarkusTest
class UnitsAppTest {
    private final Rig test = Lab.test(100).as(Lab.TESTER);

    @Test
    void aReplacedMeterCountsOnFromItsOwnStart() {
        read(0, 100, false).created();
        read(60, 150, false).created();
        read(90, 20, false).created();
        assertThat(test.warning("FACTS_DISAGREE")).contains("The meter of A runs backwards");
        assertThat(test.hours()).isEqualTo(50);
        read(61, 0, true).created();

        assertThat(test.warnings()).doesNotContain("FACTS_DISAGREE");
        assertThat(test.hours()).isEqualTo(70);
    }

    @Test
    void hoursLoggedBetweenTwoReadingsAreNotCountedTwice() {
        read(0, 100, false).created();
        test.log(Rig.run("A", 0, 10));
        read(60, 150, false).created();
        assertThat(test.hours()).isEqualTo(50);
    }

    @Test
    void voidingTheLastReadingTakesItsHoursBack() {
        read(0, 100, false).created();
        long wrong = read(60, 155, false).created().get("ids").get(0).asLong();

        test.correct(wrong, 1, "null").created();
        read(60, 150, false).created();
        assertThat(test.hours()).isEqualTo(50);
    }

    @Test
    void aRunningUnitCountsOnceItIsConfirmedOrStopped() {
        press("start", 0, "").created();
        assertThat(test.hours()).isZero();
        press("start", 1, ",'unit':'A'").created();
        press("confirm", 2, ",'unit':'A'").created();
        assertThat(test.hours()).isEqualTo(2);
        press("discard", 3, ",'unit':'B'").created();
        press("stop", 5, "").created();
        assertThat(test.hours()).isEqualTo(5);
    }

    @Test
    void aUnitTakenOffTestKeepsItsHoursAndTakesNoLaterOnes() {
        long unit = test.post("units", "{'units':['C']}")
                .created()
                .get("ids")
                .get(0)
                .asLong();
        test.log(Rig.run("C", 0, 8));
        String off = "{'reason':'Sent for teardown','serial':'C-1','offTestAt':'%s'}";

        test.post("units/" + unit, off.formatted(Rig.at(9))).created();
        test.log(Rig.run("C-1", 8, 10));
        assertThat(test.hours()).isEqualTo(9);
        assertThat(test.correct(unit, 2, "null").refusal(409)).contains("cannot be removed");
        assertThat(test.all("entries").get(0).get("unit").asText()).isEqualTo("C-1");
    }

    @Test
    void aUnitWithNoEntriesCanBeRemoved() {
        test.correct(test.all("units").get(1).get("id").asLong(), 1, "null").created();
        assertThat(test.ran(10).warnings()).isEmpty();
    }

    private Client.Reply read(int hour, int reading, boolean newMeter) {
        return test.post(
                "meter-readings",
                "[{'unit':'A','at':'" + Rig.at(hour) + "','reading':" + reading + ",'newMeter':" + newMeter + "}]");
    }

    private Client.Reply press(String action, int hour, String more) {
        return test.post("timers", "{'action':'" + action + "','at':'" + Rig.at(hour) + "'" + more + "}");
    }
}
