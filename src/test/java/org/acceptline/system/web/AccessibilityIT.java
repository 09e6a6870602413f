package org.acceptline.system.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.deque.html.axecore.playwright.AxeBuilder;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.ColorScheme;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import org.acceptline.support.Beats;
import org.acceptline.support.Forms;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.acceptline.support.Windows;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;

class AccessibilityIT {
    /** Says what is off the screen, which word is split across lines, and which label of a chart is tiny or cut. */
    private static final String MISFITS = """
            () => {
              const found = [];
              const shown = (one) => one.checkVisibility() && !one.closest(".unseen");
              for (const control of document.querySelectorAll("a, button, input, select, textarea, summary")) {
                const box = control.getBoundingClientRect();
                if (shown(control) && (box.left < 0 || box.right > innerWidth)) found.push("Off screen: " + control.outerHTML);
              }
              const texts = document.createTreeWalker(document.querySelector("main"), NodeFilter.SHOW_TEXT);
              for (let text; (text = texts.nextNode()); ) {
                for (const word of text.data.matchAll(/(?<![\\w])[A-Za-z]{2,20}(?![\\w])/g)) {
                  const range = new Range();
                  range.setStart(text, word.index);
                  range.setEnd(text, word.index + word[0].length);
                  if (range.getClientRects().length > 1 && shown(text.parentElement)) found.push("Split: " + word[0]);
                }
              }
              for (const label of document.querySelectorAll(".chart text")) {
                const picture = label.ownerSVGElement;
                const [box, frame] = [label.getBoundingClientRect(), picture.getBoundingClientRect()];
                if (!frame.width) continue;
                const pixels = parseFloat(getComputedStyle(label).fontSize) * frame.width / picture.viewBox.baseVal.width;
                if (pixels < 10) found.push("Tiny: " + label.textContent);
                if (box.left < frame.left - 1 || box.right > frame.right + 1) found.push("Cut: " + label.textContent);
              }
              return found;
            }""";

    /** Two looks at each page serve, since a theme changes only colours and a width only the layout. */
    @Test
    void everyPageFitsAPhoneAndATabletAndIsAccessibleInEitherTheme() {
        walk(page -> {
            page.setViewportSize(390, 844);
            page.emulateMedia(new Page.EmulateMediaOptions().setColorScheme(ColorScheme.LIGHT));
            Windows.assertAccessible(page);
            page.evaluate("document.querySelectorAll('details').forEach(one => one.open = true)");
            assertThat((List<?>) page.evaluate(MISFITS)).as(page.url()).isEmpty();
            page.setViewportSize(768, 844);
            page.emulateMedia(new Page.EmulateMediaOptions().setColorScheme(ColorScheme.DARK));
            page.evaluate(
                    "Promise.allSettled(document.getAnimations().filter(one => one instanceof CSSTransition).map(one => one.finished))");
            Windows.assertLegible(page);
        });
    }

    /** Goes on after a page that fails, so that one run names them all. */
    private static void walk(Consumer<Page> check) {
        List<String> paths = paths();
        SoftAssertions softly = new SoftAssertions();
        try (Page page = Windows.open(true)) {

            page.addInitScript(Windows.AS_ON_PLAIN_HTTP);
            // Given once, it is parsed once.
            page.addInitScript(AxeBuilder.getAxeScript());
            page.navigate("/sign-in");
            check.accept(page);
            Windows.signIn(page, "admin");
            for (String path : paths) {
                assertThat(page.navigate(path).status()).as(path).isEqualTo(path.contains("no-such") ? 404 : 200);
                softly.check(() -> check.accept(page));
            }
        }
        softly.assertAll();
    }

    private static List<String> paths() {
        Rig open = Lab.test(100).ran(50, 5);
        open.as(Lab.TESTER).log(Rig.failure("A", 9, "'classification':'non-relevant','reason':'Dropped'"));
        open.post("timers", "{'action':'start','unit':'B'}").created();
        Rig fleet = Lab.test(1000, "'units':['SN-001..SN-030']");
        fleet.press("start", Instant.now().minusSeconds(3600), "'units':['SN-001..SN-020']")
                .created();
        fleet.post("outages", "{'units':['SN-001..SN-003'],'reason':'Power cut'}")
                .created();
        fleet.post("swaps", "{'unit':'SN-001','spare':'SN-031','reason':'Cracked'}")
                .created();
        fleet.log(Rig.failure("SN-004", Instant.now(), "'stopsUnit':true"));
        Beats.send(fleet, Beats.running("SN-030", 0, 5)).created();
        Rig signed = Lab.test(100).ran(300);
        signed.sign();
        String test = "/" + open.path();
        String preview = Lab.ADMIN
                .form(
                        test + "/imports/pasted",
                        "form",
                        "upload",
                        "rows",
                        "Date,Unit,Hours,Trips,Operator,Temperature\n2026-03-02,A,8,1,AK,21")
                .expect(303)
                .header("Location");
        return List.of(
                "/",
                "/wall",
                "/?state=aside",
                "/programme/schedule",
                "/tools",
                "/tests/11/outlook?units=5",
                "/tests/14/outlook",
                "/tests/new?plan=gimrada&requiredMtbfHours=400",
                "/programme?programme=Simulated+examples",
                "/tests/new",
                "/tests/4",
                "/tests/7/record",
                test,
                test + "/rig",
                test + "/rig?selected=2",
                "/" + fleet.path() + "/rig?selected=2-20",
                "/" + fleet.path() + "/units/2",
                test + "/units/3",
                test + "/timeline?unit=2&happened=off&at=2024-01-01T01:00&until=2024-01-01T02:00",
                new Forms(open).queued(Duration.ZERO).hours("1,500").expect(303).header("Location"),
                test + "/waiting",
                test + "/labels",
                test + "/failures",
                test + "/log",
                test + "/imports",
                preview,
                preview + "?use.Trips=failures",
                test + "/settings",
                test + "/entries/2",
                test + "/entries/4",
                test + "/entries/5",
                test + "/record",
                "/" + signed.path(),
                "/" + signed.path() + "/record",
                "/planning?requiredMtbfHours=400&units=4&hoursADay=16&discriminationRatio=2&producerRisk=10&consumerRisk=10",
                "/predictions",
                "/predictions/2",
                "/predictions/4",
                "/predictions/4/part-types",
                "/libraries",
                "/availability?model=transitions",
                "/availability/1",
                "/availability/2",
                "/availability/"
                        + Lab.ADMIN
                                .send(
                                        "POST",
                                        "availability-studies/imports?name=Own&start=a&up=a",
                                        "from,to,rate,why\na,b,1,Wear\n".getBytes(UTF_8))
                                .created()
                                .get("id"),
                "/tests/12",
                "/tests/13",
                "/tests/13/rig",
                "/tests/14",
                "/tests/14/rig",
                "/tests/15/rig",
                "/tests/16",
                "/tests/17/rig",
                "/tests/new/criteria",
                "/tests/15/units/2",
                test + "/lot",
                test + "/contract",
                "/tests/12/drift",
                "/tests/12/drift/1",
                "/prediction-reports/4",
                test + "/analysis?missionHours=8&availableHours=200",
                "/account",
                "/verify",
                "/review",
                "/problems",
                test + "/entries/5/review",
                "/tests/6/analysis",
                "/programme/growth?programme=Simulated+examples",
                "/users",
                "/users/1",
                "/installation",
                "/notifications",
                "/no-such-page");
    }
}
