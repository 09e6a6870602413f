package org.acceptline.tracker.web.page.rig;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.junit.QuarkusTest;
import java.io.IOException;
import org.acceptline.support.Client;
import org.acceptline.support.Exports;
import org.acceptline.support.Forms;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.junit.jupiter.api.Test;

/** Usage, stress, trials and burn-in as the pages log them. */
@QuarkusTest
class CountingPagesAppTest {
    private static double exposure(Rig test) {
        return test.verdict().get("exposure").asDouble();
    }

    @Test
    void aBatchPutsItsFailuresFirstAndAPassNeverSwallowsATypedFailure() {
        Rig test = Rig.create(Lab.MANAGER, "'plan':'success-run:0.9:0.9'");
        Forms forms = new Forms(test);
        assertThat(forms.post("trials", "timers", "unit", "2", "tried", "pass", "description", "Jammed")
                        .expect(422)
                        .text())
                .contains("This tells of a failure");
        assertThat(forms.post("trials", "timers", "unit", "2", "tried", "batch", "passed", "2.5")
                        .expect(422)
                        .text())
                .contains("whole number");
        forms.post("trials", "timers", "unit", "2", "tried", "batch", "passed", "22", "failed", "1")
                .expect(303);
        assertThat(test.verdict().get("decidedAt")).isEqualTo(Client.parse("{'hours':0,'exposure':1,'failures':1}"));
        assertThat(test.get("units/2/history").ok().findValuesAsText("entryId"))
                .hasSize(2)
                .doesNotHaveDuplicates();
    }

    @Test
    void aCounterWithADigitTooManyIsAskedAbout() {
        Rig test = Rig.create(Lab.MANAGER, "'measure':'cycles','requiredMtbf':100000");
        Forms forms = new Forms(test);
        forms.post("counters", "timers", "unit", "2", "reading", "0", "at", "2024-01-01T08:00")
                .expect(303);
        forms.post("counters", "timers", "unit", "2", "reading", "20000", "at", "2024-01-02T08:00")
                .expect(303);
        assertThat(forms.post("counters", "timers", "unit", "2", "reading", "400000", "at", "2024-01-03T08:00")
                        .expect(422)
                        .text())
                .contains("380,000 cycles", "far faster than this test has run");
        forms.post("failures", "timers", "unit", "2", "description", "Stuck", "counter", "15000")
                .expect(303);
        assertThat(exposure(test)).isEqualTo(20_000);
        assertThat(test.all("entries"))
                .filteredOn(entry -> entry.has("classification"))
                .map(failure -> failure.get("accumulatedExposure").asInt())
                .containsExactly(15_000);
    }

    @Test
    void aShiftTakesItsOwnStressOrGoesIntoBurnIn() {
        Rig test = Rig.create(
                Lab.MANAGER,
                "'requiredMtbfHours':5000,'conditions':{'burnIn':true},'acceleration':{'model':'inverse-power','exponent':3,'use':{'level':10},'test':{'level':20}}");
        Forms forms = new Forms(test);
        forms.post("shifts", "timers", "unit", "2", "hours", "8", "at", "2024-01-01T08:00", "phase", "burn-in")
                .expect(303);
        forms.post("shifts", "timers", "unit", "2", "hours", "8", "at", "2024-01-02T08:00")
                .expect(303);
        forms.post("shifts", "timers", "unit", "2", "hours", "2", "at", "2024-01-03T08:00", "stress.level", "30")
                .expect(303);
        assertThat(forms.post("shifts", "timers", "unit", "2", "hours", "2", "stress.level", "5")
                        .expect(422)
                        .text())
                .contains("name=\"confirmFactor\"");
        assertThat(forms.post("timers", "timers", "start", "all", "phase", "burn-in")
                        .expect(422)
                        .text())
                .contains("A timer always counts");
        assertThat(exposure(test)).isEqualTo(8 * 8 + 2 * 27);
        assertThat(test.hours()).isEqualTo(10);
    }

    @Test
    void aShiftOfUsageNeedsItsHoursOnlyTheFirstTime() throws IOException {
        Rig test = Rig.create(Lab.MANAGER, "'measure':'km','requiredMtbf':50000,'plan':'fixed-length:0.6:1'");
        Forms forms = new Forms(test);
        assertThat(forms.hours("", "usage", "300").expect(422).text()).contains("A has no run yet, so give the hours");
        forms.hours("8", "usage", "300", "end", Rig.at(8).toString()).expect(303);
        forms.hours("", "usage", "250", "end", Rig.at(30).toString()).expect(303);
        assertThat(test.verdict().get("exposure").asInt()).isEqualTo(550);
        assertThat(test.hours()).isEqualTo(8);
        assertThat(test.all("entries").get(1).get("start").asText())
                .isEqualTo(Rig.at(8).toString());

        assertThat(Lab.MANAGER.get("/" + test.path() + "/rig").text())
                .contains("Log km")
                .doesNotContain("Log hours");
        assertThat(Lab.MANAGER.get("/" + test.path() + "/analysis").text())
                .contains("Lower bound at 60%", "required mean km between failures")
                .doesNotContain("MTBF");
        assertThat(Exports.pdfText(test.get("draft.pdf"))).doesNotContain("MTBF");
    }
}
