package org.acceptline.system.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import java.util.stream.Stream;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.acceptline.support.Windows;
import org.junit.jupiter.api.Test;

class AccessibilityIT {
    @Test
    void noPageHasASeriousViolationOrScrollsSidewaysOnATablet() {
        Rig open = Lab.test(100).ran(50, 5);
        open.as(Lab.TESTER).log(Rig.failure("A", 9, "'classification':'non-relevant','reason':'Dropped'"));
        open.post("timers", "{'action':'start','unit':'B'}").created();
        Rig signed = Lab.test(100).ran(300);
        signed.sign();
        String test = "/" + open.path();
        try (Page page = Windows.open(true)) {
            page.setViewportSize(768, 1024);
            check(page, "/sign-in");
            Windows.signIn(page, "admin");
            Stream.of(
                            "/",
                            "/programme?programme=Simulated+examples",
                            "/tests/new",
                            "/tests/4",
                            "/tests/7/record",
                            test,
                            test + "/settings",
                            test + "/entries/2",
                            test + "/entries/4",
                            test + "/entries/5",
                            test + "/record",
                            "/" + signed.path(),
                            "/" + signed.path() + "/record",
                            "/planning",
                            "/predictions",
                            "/predictions/2",
                            "/libraries",
                            "/availability?model=transitions",
                            "/availability/1",
                            "/availability/2",
                            "/tests/12",
                            "/tests/12/drift",
                            "/tests/12/drift/1",
                            "/prediction-reports/4",
                            test + "/statistics?missionHours=8&availableHours=200",
                            "/account",
                            "/users",
                            "/users/1",
                            "/installation",
                            "/notifications",
                            "/no-such-page")
                    .forEach(path -> check(page, path));
        }
    }

    private static void check(Page page, String path) {
        assertThat(page.navigate(path).status()).as(path).isEqualTo(path.contains("no-such") ? 404 : 200);
        Windows.assertAccessible(page);
    }
}
