package org.acceptline.tracker.imports;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.junit.QuarkusTest;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.junit.jupiter.api.Test;

/** Files that belong together give the same log whichever comes first. */
@QuarkusTest
class AnyOrderAppTest {
    private static Rig empty() {
        return Lab.test(1000, "'units':['A']").as(Lab.MANAGER);
    }

    /** The runs and failures that stand, with their times. */
    private static List<String> standing(Rig test) {
        return test.all("entries").stream()
                .filter(entry -> !entry.path("voided").asBoolean())
                .map(entry -> entry.get("kind").asText()
                        + entry.path("start")
                        + entry.path("end")
                        + entry.path("at")
                        + entry.path("hours"))
                .sorted()
                .toList();
    }

    @Test
    void meterFilesGiveTheSameRunsInAnyOrderEvenWhenTheirReadingsInterleave() {
        for (int seed = 0; seed < 24; seed++) {
            Random random = new Random(seed);
            boolean timed = seed % 2 == 0;
            List<StringBuilder> files =
                    Stream.generate(() -> new StringBuilder()).limit(3).toList();
            StringBuilder whole = new StringBuilder();
            int meter = 100;
            int gained = 0;
            for (int day = 0; day < 12; day++) {
                int gain = day == 0 || random.nextInt(5) == 0 ? 0 : 1 + random.nextInt(24);
                meter += gain;
                gained += gain;
                String row = LocalDate.of(2026, 1, 1).plusDays(day) + (timed ? " 08:00" : "") + ",A," + meter + ","
                        + (random.nextInt(5) == 0 ? "failure" : "") + "\n";
                whole.append(row);
                files.get(seed % 4 < 2 ? day / 4 : day < 3 ? day : random.nextInt(3))
                        .append(row);
            }
            String header = "date,unit,meter,event\n";
            Rig atOnce = empty();
            atOnce.upload("", header + whole).created();
            List<StringBuilder> shuffled = new ArrayList<>(files);
            Collections.shuffle(shuffled, random);
            Rig inParts = empty();
            shuffled.forEach(file -> inParts.upload("", header + file).created());
            assertThat(inParts.hours()).as("seed %d", seed).isEqualTo(gained);
            assertThat(standing(inParts)).as("seed %d", seed).isEqualTo(standing(atOnce));
            inParts.upload("", header + whole).ok();
            inParts.assertIntact();
        }
    }

    @Test
    void undoingAFileThatDividedARunBringsThatRunBack() {
        Rig test = empty();
        test.upload("", "date,meter\n2026-01-01,0\n2026-03-01,600").created();
        List<String> before = standing(test);
        long middle = test.upload("", "date,meter,event\n2026-02-01,100,failure")
                .created()
                .get("id")
                .asLong();
        assertThat(test.hours()).isEqualTo(600);
        assertThat(test.all("entries"))
                .filteredOn(entry -> !entry.path("voided").asBoolean())
                .hasSize(3);
        test.post("imports/" + middle + "/undo", "{'reason':'Wrong unit'}").created();
        assertThat(standing(test)).isEqualTo(before);
        test.upload("", "date,meter\n2026-03-05,610").created();
        assertThat(test.hours()).isEqualTo(610);
        test.assertIntact();
    }

    @Test
    void aDatedReadingTooEarlyForTheDayBeforePullsThatBack() {
        Rig test = empty();
        test.upload("", "date,meter\n2026-02-01,230\n2026-02-05,240").created();
        test.upload("", "date,meter\n2026-01-20,100\n2026-01-31,200").created();
        assertThat(test.hours()).isEqualTo(140);
        test.upload("", "date,meter\n2026-01-20,100\n2026-01-31,200\n").ok();
    }

    @Test
    void aSecondReadingOnTheDayOfTheLastCountsOnFromIt() {
        Rig test = empty();
        test.upload("", "date,meter\n2026-01-01,0\n2026-01-05,50").created();
        test.upload("", "date,meter\n2026-01-05,58\n2026-01-06,70").created();
        assertThat(test.hours()).isEqualTo(70);
    }

    @Test
    void eachShiftsFileGrowsOnItsOwn() {
        Rig test = empty();
        String header = "Date,Unit,Shift,Hours,Failures\n";
        test.upload("", header + "2026-03-02,A,Day,8,1").created();
        test.upload("", header + "2026-03-02,A,Night,8,1\n2026-03-03,A,Night,6,0")
                .created();
        JsonNode grown = test.upload("", header + "2026-03-02,A,Day,8,1\n2026-03-03,A,Day,7,0")
                .created();
        assertThat(grown.get("known").asInt()).isEqualTo(2);
        assertThat(test.hours()).isEqualTo(29);
        assertThat(test.failures()).isEqualTo(2);
        assertThat(test.upload("", header + "2026-03-02,A,Night,5,1").refusal(409))
                .contains("row 2");
    }

    @Test
    void theSameDayUnderAnotherOperatorIsAskedAbout() {
        Rig test = empty();
        test.upload("", "Date,Hours,Operator\n2026-03-02,8,AK").created();
        String other = "Date,Hours,Operator\n2026-03-02,8,BL";
        assertThat(test.upload("", other).refusal(422)).contains("Set again to same or more");
        test.upload("again=same", other).ok();
        test.upload("again=more", other).created();
        test.upload("again=more", other).ok();
        assertThat(test.hours()).isEqualTo(16);
    }

    @Test
    void totalsToDateGrowAndOtherTotalsAreAskedAbout() {
        Rig test = empty();
        test.upload("", "Unit,Total hours,Failures\nA,100,1").created();
        test.upload("", "Unit,Total hours,Failures\nA,250,3").created();
        assertThat(test.upload("", "Unit,Total hours,Failures\nA,200,3").refusal(409))
                .contains("less than the 250 h");
        assertThat(test.upload("", "Unit,Hours,Failures\nA,300,1").refusal(422)).contains("Set again");
        test.upload("again=more", "Unit,Hours,Failures\nA,300,1").created();
        assertThat(test.hours()).isEqualTo(550);
        assertThat(test.failures()).isEqualTo(4);
        test.assertIntact();
    }

    @Test
    void aSecondFileOfLivesIsAskedAbout() {
        Rig test = Lab.test(1000, "'units':[]");
        test.upload("", "hours,event,count\n40,F,1\n200,S,2").created();
        String second = "hours,event,count\n40,F,1\n300,S,2";
        assertThat(test.upload("", second).refusal(422)).contains("Set again");
        test.upload("again=more", second).created();
        assertThat(test.hours()).isEqualTo(440 + 640);
        assertThat(test.all("units")).hasSize(6);
    }

    @Test
    void twoListsOfFailuresAddUpAndOneThatMayRepeatACountSaysSo() {
        Rig test = empty();
        test.upload("", "Date,Hours,Failures\n2026-03-02,24,1\n2026-03-09,24,0").created();
        test.upload("", "Failure time,Description\n2026-03-04 10:00,Fan").created();
        JsonNode second = test.upload("", "Failure time,Description\n2026-03-02 10:00,Fuse\n2026-03-06 10:00,Pump")
                .created();
        assertThat(second.get("notes").toString()).contains("The failure in row 2 may be");
        assertThat(test.failures()).isEqualTo(4);
    }

    @Test
    void aFailureDatedTodayIsTaken() {
        Rig test = empty();
        test.upload("", "Date,Description\n" + LocalDate.now(ZoneOffset.UTC) + ",Fan stopped")
                .created();
        assertThat(test.failures()).isEqualTo(1);
    }
}
