package org.acceptline.tracker.dashboard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.junit.QuarkusTest;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.acceptline.support.Client;
import org.acceptline.support.Forms;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.acceptline.support.ServerClock;
import org.apache.commons.statistics.distribution.PascalDistribution;
import org.junit.jupiter.api.Test;

@QuarkusTest
class AttentionAppTest {
    private final Instant now = Instant.now();

    /** Its two units have run on timers for so many hours each. The failures are unclassified, and spread over those. */
    private Rig running(String programme, String name, int required, int hours, int failures, String more) {
        Rig test = Lab.test(required, "'programme':'" + programme + "','name':'" + name + "'" + more);
        test.press("start", now.minus(Duration.ofHours(hours)), "").created();
        IntStream.range(0, failures)
                .forEach(i -> test.log(
                        Rig.failure("A", now.minusSeconds(3600L * hours * (failures - i) / (failures + 1)), "")));
        return test;
    }

    private String due(int days) {
        return ",'deadline':'" + now.plus(Duration.ofDays(days)) + "'";
    }

    private static List<String> names(String query) {
        return Lab.VIEWER
                .get("dashboard?" + query)
                .ok()
                .get("items")
                .valueStream()
                .map(row -> row.get("name").asText())
                .toList();
    }

    @Test
    void onlyWhatSomeoneShouldActOnIsListedAndTheWorstComesFirst() {
        String in = "'programme':'Ranked','units':['A'],'name':";
        Lab.test(100, in + "'unsigned'").ran(300);
        Lab.test(100, in + "'signed'").ran(300).sign();
        Lab.test(100, in + "'quiet'").ran(100);
        Lab.test(100, in + "'new'");
        Lab.test(400, in + "'referred','atCap':'refer'").ran(1500, 1, 2, 3);
        running("Ranked", "crawling", 200_000, 100, 0, "");
        running("Ranked", "late", 1000, 100, 0, due(10));
        running("Ranked", "failing", 1000, 960, 9, ",'plan':'XII-D'");
        running("Ranked", "clean", 1000, 500, 0, ",'plan':'XXI-D'" + due(10));
        running("Ranked", "unclassified", 1000, 1000, 1, "");
        JsonNode listed = Lab.VIEWER
                .get("dashboard?programme=Ranked&state=attention&sort=attention")
                .ok();
        assertThat(listed.get("items"))
                .map(row -> row.get("name").asText() + ": "
                        + row.at("/attention/0").asText().replaceFirst("(:| \\d).*", ""))
                .containsExactly(
                        "failing: Likely to fail",
                        "late: Late",
                        "crawling: Years off at this pace",
                        "referred: Referred for a decision",
                        "unsigned: Accepted, not signed",
                        "quiet: Nothing logged for");
        assertThat(listed.at("/items/0/attention/1").asText()).isEqualTo("9 unclassified failures");
        assertThat(Lab.VIEWER.get("dashboard?programme=Ranked").ok().get("counts"))
                .isEqualTo(Client.parse("{'CONTINUE':7,'ACCEPT':2,'REJECT':0,'REFER':1}"));
        assertThat(names("programme=Ranked&sort=running"))
                .startsWith("failing", "late", "crawling", "quiet", "clean")
                .endsWith("referred", "unsigned", "signed");
    }

    /** XII-D at 1,000 h runs for 18,800 h and allows 13 failures, with a good MTBF of 2,000 h. */
    @Test
    void theListTheExportAndTheScheduleHaveTheOutlooksFigures() {
        Rig middling = running("Sorted", "middling", 1000, 2000, 3, ",'plan':'XII-D'" + due(400));
        running("Sorted", "good", 1000, 8000, 2, ",'plan':'XII-D'");
        running("Sorted", "bad", 1000, 960, 9, ",'plan':'XII-D'");
        Lab.test(100, "'programme':'Sorted','name':'over'").ran(300);
        assertThat(names("programme=Sorted&sort=chance")).containsExactly("bad", "middling", "good", "over");
        assertThat(names("programme=Sorted&sort=end")).containsExactly("bad", "good", "middling", "over");
        double chance = PascalDistribution.of(4, 6000.0 / 20_800).cumulativeProbability(10);
        assertThat(middling.get("outlook").ok().get("chanceToAccept").asDouble())
                .isCloseTo(chance, within(1e-4));
        assertThat(Lab.VIEWER
                        .get("dashboard?q=middling")
                        .ok()
                        .at("/items/0/outlook/chanceToAccept")
                        .asDouble())
                .isCloseTo(chance, within(1e-4));
        assertThat(Lab.VIEWER.get("dashboard.csv?q=middling").text())
                .contains("Standing,Chance to accept,Expected end", ",on-track,0." + (int) (100 * chance));
        assertThat(Lab.VIEWER
                        .get("/programme/schedule?programme=Sorted")
                        .expect(200)
                        .text())
                .containsSubsequence(">bad<", "Likely to fail", ">good<", ">middling<", "<line class=\"due\"")
                .doesNotContain(">over<");
    }

    @Test
    void aLinePutAsideComesBackWhenSomethingChanges() {
        Rig test = running("Aside", "late", 1000, 100, 0, due(10));
        String listed = "programme=Aside&state=attention";
        String marks = Lab.MANAGER
                .get("/?programme=Aside")
                .text()
                .replaceFirst("(?s).*name=\"marks\" value=\"([^\"]+).*", "$1");
        assertThat(test.post("aside", "{'aside':true}").ok().get("aside").asBoolean())
                .isTrue();
        test.press("confirm", now, "").created();
        assertThat(names(listed)).isEmpty();
        assertThat(names("programme=Aside&state=aside")).containsExactly("late");
        test.log(Rig.failure("A", now.minusSeconds(60), "'classification':'independent'"));
        assertThat(names(listed)).containsExactly("late");
        assertThat(new Forms(test)
                        .post("aside", "aside", "marks", marks)
                        .expect(409)
                        .text())
                .contains("has changed since");
        test.post("aside", "{'aside':true}").ok();
        test.post("aside", "{'aside':false}").ok();
        assertThat(names(listed)).containsExactly("late");
    }

    @Test
    void theClockAloneCanMakeATestNeedAttention() {
        running("By the clock", "nearly", 100, 149, 0, "");
        assertThat(names("programme=By+the+clock&state=attention")).isEmpty();
        try (ServerClock clock = Lab.CLOCK.advance(Duration.ofMinutes(61))) {
            assertThat(names("programme=By+the+clock&state=attention&verdict=ACCEPT&live=true"))
                    .containsExactly("nearly");
        }
        assertThat(names("programme=By+the+clock&state=attention")).isEmpty();
    }

    @Test
    void atMostAQuarterOfTheExamplesNeedAttention() {
        List<JsonNode> examples = Stream.of(
                        "Simulated+examples", "Examples+from+the+NIST+handbook", "Examples+from+Presser%27s+paper")
                .map(programme ->
                        Lab.VIEWER.get("dashboard?programme=" + programme).ok())
                .toList();
        assertThat(4
                        * examples.stream()
                                .mapToInt(page -> page.get("needingAttention").asInt())
                                .sum())
                .isPositive()
                .isLessThanOrEqualTo(examples.stream()
                        .mapToInt(page -> page.get("items").size())
                        .sum());
    }
}
