package org.acceptline.tracker.rig;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import java.time.Duration;
import java.util.stream.IntStream;
import org.acceptline.support.Forms;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.acceptline.support.Windows;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Hour 0 is the start of Monday 1 January 2024. */
class ImplausibleIT {
    private final Rig test = Lab.test(100_000).as(Lab.TESTER);

    /** Eight hours a day on both units, Monday to Thursday. */
    private void workFourDays() {
        test.log(IntStream.range(0, 8)
                .mapToObj(i -> Rig.run(i % 2 == 0 ? "A" : "B", 24 * (i / 2) + 8, 24 * (i / 2) + 16))
                .toArray(String[]::new));
    }

    @AfterEach
    void putTheClockRight() {
        Lab.CLOCK.close();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void eightHundredForEightIsAskedAboutOnAPhoneAndTheAnswerHoldsForThatAlone(boolean scripts) {
        workFourDays();
        try (Page page = Forms.phone(test.path() + "/rig", "tester", scripts)) {
            Locator form = Forms.hoursOn(page);
            form.getByLabel("Hours run").fill("800");
            Windows.press(form, "Log hours");
            Windows.sees(form, "This is 800 h on");
            Windows.sees(form, "The longest recent one was 8 h.");
            form.getByLabel("It is right").check();
            form.getByLabel("Hours run").fill("900");
            Windows.press(form, "Log hours");
            Windows.sees(form, "This is 900 h on");
            assertThat(test.hours()).isEqualTo(64);
            // "Now" moves on, and the answer must still hold.
            Lab.CLOCK.advance(Duration.ofSeconds(2));
            form.getByLabel("It is right").check();
            Windows.press(form, "Log hours");
            Windows.sees(page.locator("#total-hours"), "964 h");
        }
    }
}
