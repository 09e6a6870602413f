package org.acceptline.tracker.web.page;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.junit.QuarkusTest;
import java.util.stream.IntStream;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.junit.jupiter.api.Test;

@QuarkusTest
class TabsAppTest {

    @Test
    void oldAddressesLeadToTheTabThatNowHasTheirContent() {
        String test = "/" + Lab.test(100).ran(50, 5).path();
        assertThat(Lab.VIEWER.get(test + "?log=failures&before=9").expect(303).header("Location"))
                .isEqualTo(test + "/log?log=failures&before=9");
        assertThat(Lab.VIEWER.get(test + "?find=a%20b").expect(303).header("Location"))
                .isEqualTo(test + "/rig?find=a%20b");
        assertThat(Lab.VIEWER
                        .get(test + "/statistics?confidence=80")
                        .expect(200)
                        .text())
                .contains("Exact risks", "value=\"80\"");
    }

    @Test
    void aFormComesBackToItsTabWhetherItIsStoredOrRefused() {
        String test = "/" + Lab.test(100).path();
        assertThat(Lab.MANAGER
                        .form(test + "/shifts", "form", "timers", "unit", "2", "hours", "8")
                        .header("Location"))
                .startsWith(test + "/rig?");
        assertThat(Lab.MANAGER
                        .form(test + "/shifts", "form", "timers", "unit", "2", "hours", "x")
                        .expect(422)
                        .text())
                .contains("aria-current=\"page\">Rig<");
        assertThat(Lab.MANAGER
                        .form(
                                test + "/estimates",
                                "form",
                                "estimate",
                                "mtbfHours",
                                "120",
                                "stage",
                                "final",
                                "source",
                                "Parts")
                        .header("Location"))
                .startsWith(test + "/analysis?");
        assertThat(Lab.MANAGER
                        .form(test + "/estimates", "form", "estimate", "mtbfHours", "x")
                        .expect(422)
                        .text())
                .contains("aria-current=\"page\">Analysis<");
        assertThat(Lab.MANAGER.form(test + "/record/check").header("Location")).isEqualTo(test + "/log");
    }

    /** The lanes of two units hold 1,500 runs each, so of 1,600 runs, two a day, they start at the hundredth. */
    @Test
    void aLongLogShowsItsLatestPartBesideTheHoursOfTheWholeTest() {
        Rig test = Lab.test(100_000);
        test.log(IntStream.range(0, 1600)
                .mapToObj(shift -> Rig.run("A", 12.0 * shift, 12.0 * shift + 1))
                .toArray(String[]::new));
        assertThat(Lab.VIEWER.get("/" + test.path()).text())
                .contains("its latest part", "each unit, from 19 Feb 2024, 12:00", "28 h from 1 Jan 2024");
    }
}
