package org.acceptline.system.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toCollection;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.CDPSession;
import com.microsoft.playwright.Page;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.acceptline.support.Forms;
import org.acceptline.support.Lab;
import org.acceptline.support.Photos;
import org.acceptline.support.Rig;
import org.acceptline.support.Windows;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;

/** Taps twice on every button that posts. No post leaves the browser: {@link SendingFormsIT} follows some to the log. */
class DoubleTapsIT {
    private static final int MEANT_MILLIS = 1500;

    /** A set-up is gone once there is an admin, and the others are posted by scripts and not by buttons. */
    private static final Set<String> WITHOUT_A_BUTTON = Set.of(
            "/setup", "/sign-in/resume", "/tests/new/risks", "/tests/new/criteria/risks", "/tests/N/settings/risks");

    private final Set<String> tapped = new TreeSet<>();
    private final SoftAssertions softly = new SoftAssertions();

    @Test
    void twoTapsOnAnyButtonPostOnce() throws IOException {
        JsonNode receiver = Lab.ADMIN
                .post("receivers", "{'address':'taps@example.test','programme':'No test has this'}")
                .created();
        Lab.ADMIN
                .send("PUT", "installation/logo", Photos.quartered("png", 120, 30))
                .ok();
        try (Page page = Windows.open(true)) {
            page.setViewportSize(390, 844);
            page.addInitScript(Windows.AS_ON_PLAIN_HTTP);
            page.navigate("/sign-in");
            Windows.signIn(page, "admin");
            page.addInitScript(resource("/double-taps.js"));
            CDPSession finger = page.context().newCDPSession(page);
            walk(page, finger);
            page.context().clearCookies();
            page.navigate("/sign-in");
            tapEachButton(page, finger);
        } finally {
            Lab.ADMIN.send("DELETE", "installation/logo", new byte[0]);
            Lab.ADMIN.send("DELETE", "receivers/" + receiver.get("id"), new byte[0]);
        }
        softly.assertThat(tapped.stream()
                        .map(button -> button.split(" ", 2)[0])
                        .distinct()
                        .toList())
                .as("A route for forms needs a page with its button, among those that this test reaches")
                .containsAll(routesOfForms());
        softly.assertAll();
    }

    /** From pages in the rarer states, along the links to one page of every kind. */
    private void walk(Page page, CDPSession finger) {
        Deque<String> paths = new ArrayDeque<>(rarerPages());
        paths.addAll(pagesOfReview());
        Set<String> kinds = paths.stream().map(DoubleTapsIT::shape).collect(toCollection(HashSet::new));
        while (!paths.isEmpty()) {
            page.navigate(paths.remove());
            for (Object link : (List<?>) page.evaluate("taps.links()")) {
                String path = link.toString();
                boolean isDownload = path.contains(".") || path.startsWith("/api/") || path.startsWith("/q/");
                if (!isDownload && kinds.add(shape(path))) {
                    paths.add(path);
                }
            }
            tapEachButton(page, finger);
        }
    }

    private void tapEachButton(Page page, CDPSession finger) {
        for (Object name : (List<?>) page.evaluate("taps.buttons()")) {
            if (!tapped.add(shape(name.toString()))) {
                continue;
            }
            page.evaluate("taps.startAfresh()");
            List<Integer> posts = new ArrayList<>();
            Map<?, ?> before = (Map<?, ?>) page.evaluate("name => taps.aim(name)", name);
            long at = System.currentTimeMillis();
            // The tap that is meant shows that the button would have posted again, and starts the second pair.
            for (int millis : List.of(0, 50, MEANT_MILLIS, 800)) {
                Phone.tapAt(finger, number(before, "x"), number(before, "y"), at + millis);
                Map<?, ?> after = (Map<?, ?>) page.evaluate("name => taps.aim(name)", name);
                posts.add((int) (number(after, "posts") - number(before, "posts")));
                at = millis == 50 ? System.currentTimeMillis() : (long) number(after, "sentAt");
                before = after;
            }
            softly.assertThat(posts).as("%s on %s", name, page.url()).containsExactly(1, 0, 1, 0);
        }
    }

    private static List<String> rarerPages() {
        Rig busy = Lab.test(100).ran(50, 5).as(Lab.ADMIN);
        busy.as(Lab.TESTER).log(Rig.failure("A", 9, "'classification':'non-relevant','reason':'Dropped'"));
        busy.upload("", "unit,start,end\nB,2024-01-01 00:00,2024-01-01 08:00\n").created();
        busy.post("units/3/off-test", "{'reason':'Lent out'}").created();
        String saved = new Forms(busy).pressAll("start", "").expect(303).header("Location");
        String test = "/" + busy.path();
        String pasted = new Forms(busy)
                .post("imports/pasted", "upload", "rows", "Date,Unit,Hours\n2024-03-20,A,8")
                .expect(303)
                .header("Location");
        Rig passed = Lab.test(100, "'name':'Past its point, for taps'");
        passed.press("start", Instant.now().minus(Duration.ofHours(200)), "").created();
        Rig signed = Lab.test(100).ran(300);
        signed.sign();
        String prediction = "/predictions/"
                + Lab.ADMIN
                        .post(
                                "predictions",
                                "{'equipment':'Tapped','library':'gimrada-revised','requiredMtbfHours':100}")
                        .created()
                        .get("id");
        String bill = "part,qty\nNo such part,2\n";
        Lab.ADMIN
                .send("POST", prediction.substring(1) + "/imports", bill.getBytes(UTF_8))
                .created();
        String real = "predictions/"
                + Lab.ADMIN
                        .post(
                                "predictions",
                                "{'equipment':'Tapped board','library':'following-MIL-HDBK-217F','requiredMtbfHours':100}")
                        .created()
                        .get("id");
        Lab.ADMIN
                .send("POST", real + "/imports", "Reference,Value,Footprint,Qty\nC1,100n,0402,1\n".getBytes(UTF_8))
                .created();
        return List.of(
                saved,
                new Forms(busy).queued(Duration.ZERO).hours("eight").expect(303).header("Location"),
                "/" + real,
                "/" + real + "/part-types",
                test,
                test + "/units/2",
                test + "/units/3",
                test + "/timeline?unit=2&happened=off&at=2024-01-01T01:00&until=2024-01-01T02:00",
                test + "/entries/4",
                test + "/imports",
                test + "/analysis",
                test + "/record",
                "/review?test=" + busy.id(),
                pasted,
                "/" + passed.path(),
                "/" + passed.path() + "/rig",
                "/?q=for+taps",
                "/" + signed.path() + "/record",
                prediction,
                upload(prediction + "/imports", bill),
                "/predictions/2",
                "/prediction-reports/4",
                "/availability",
                "/availability?model=transitions",
                "/availability/"
                        + Lab.ADMIN
                                .post(
                                        "availability-studies",
                                        "{'name':'Tapped','model':'transitions','table':{'start':'a','up':['a'],"
                                                + "'transitions':[{'from':'a','to':'b','rate':1}]}}")
                                .created()
                                .get("id"),
                "/tests/12/drift/1",
                "/"
                        + Rig.create(Lab.MANAGER, "'criteria':[{'kind':'repair-time','repairs':3,'mostMeanHours':1}]")
                                .path()
                        + "/rig",
                "/tests/13/rig",
                "/tests/15/rig",
                "/users/1");
    }

    /** A failure in each state of review, an open problem, a closed one and an attachment. */
    private static List<String> pagesOfReview() {
        Rig test = Lab.test(1000).ran(50).as(Lab.ADMIN);
        String closure = "{'revision':%s,'noFixReason':'Not worth it'}";
        long closed = test.log(Rig.failure("A", 1));
        test.post("failures/" + closed + "/review/closure", closure.formatted(0))
                .created();
        test.log(Rig.failure("A", 5, "'classification':'unclassified'"));
        long grouped = test.log(Rig.failure("A", 2));
        JsonNode open = problemOf(test, grouped);
        JsonNode done = problemOf(test, test.log(Rig.failure("A", 3)));
        Lab.ADMIN
                .post("problems/" + done.get("id") + "/review/closure", closure.formatted(done.findValue("revision")))
                .created();
        JsonNode attachment = Lab.ADMIN
                .send("POST", test.path() + "/entries/" + closed + "/attachments?fileName=a.txt", "abc".getBytes(UTF_8))
                .created();
        String path = "/" + test.path();
        return List.of(
                path + "/entries/" + test.log(Rig.failure("A", 4)) + "/review",
                path + "/entries/" + closed + "/review",
                path + "/entries/" + grouped + "/review",
                "/review?test=" + test.id(),
                "/problems/" + open.get("id"),
                "/problems/" + done.get("id"),
                path + "/attachments/" + attachment.get("id"));
    }

    private static JsonNode problemOf(Rig test, long failure) {
        return Lab.ADMIN
                .post(
                        "problems",
                        "{'title':'Tapped','failures':[{'testId':" + test.id() + ",'failureId':" + failure + "}]}")
                .created();
    }

    /** Gives the address of the file's preview. */
    private static String upload(String path, String file) {
        String body = """
                --cut
                Content-Disposition: form-data; name="csrf"

                ours
                --cut
                Content-Disposition: form-data; name="file"; filename="bill.csv"

                %s
                --cut--
                """.formatted(file).replace("\n", "\r\n");
        return Lab.ADMIN
                .with("Cookie", Lab.ADMIN.headers().getOrDefault("Cookie", "other=1") + "; acceptline-csrf=ours")
                .with("Content-Type", "multipart/form-data; boundary=cut")
                .send("POST", path, body.getBytes(UTF_8))
                .expect(303)
                .header("Location");
    }

    private static List<String> routesOfForms() throws IOException {
        return resource("/routes.txt")
                .lines()
                .filter(line -> line.contains(" POST ") && !line.contains("/api/"))
                .map(line -> line.substring(line.indexOf('/')).replaceAll("\\{\\w+}", "N"))
                .filter(route -> !WITHOUT_A_BUTTON.contains(route))
                .toList();
    }

    private static String shape(String text) {
        return text.replaceAll("\\d+", "N");
    }

    private static double number(Map<?, ?> values, String name) {
        return ((Number) values.get(name)).doubleValue();
    }

    private static String resource(String name) throws IOException {
        try (InputStream in = DoubleTapsIT.class.getResourceAsStream(name)) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }
}
