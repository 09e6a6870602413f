package org.acceptline.analysis.life;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Page;
import java.util.List;
import java.util.stream.IntStream;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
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
}
