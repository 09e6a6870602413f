package org.acceptline.support;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A test's forms, posted as a browser without scripts would. Units A and B have the ids 2 and 3. */
public record Forms(Rig test) {
    private static final Pattern WRITE = Pattern.compile("[?&]write=(\\d+)");

    public Client.Reply post(String action, String form, String... fields) {
        return test.client()
                .form(
                        "/" + test.path() + "/" + action,
                        Stream.concat(Stream.of("form", form), Arrays.stream(fields))
                                .toArray(String[]::new));
    }

    /** As a device's queue sends them, this long after they were made. */
    public Forms queued(Duration age) {
        return new Forms(
                test.as(test.client().with("X-Queued", "true").with("X-Age-Millis", String.valueOf(age.toMillis()))));
    }

    /** Posts a form, and says that it is right if that is asked. */
    public Client.Reply insisting(String action, String form, String... fields) {
        Client.Reply reply = post(action, form, fields);
        return reply.status() == 422 && reply.text().contains("name=\"plausible\"")
                ? post(action, form, with(fields, "plausible", answer(reply, "plausible")))
                : reply;
    }

    /** Hours of unit A that end now. */
    public Client.Reply hours(String hours, String... more) {
        return post("hours", "hours", with(more, "unit", "2", "hours", hours));
    }

    public Client.Reply run(Instant start, Instant end, String... more) {
        return post("runs", "run", with(more, "unit", "2", "start", start.toString(), "end", end.toString()));
    }

    public Client.Reply failure(String at, String... more) {
        return post("failures", "failure", with(more, "unit", "2", "at", at));
    }

    public Client.Reply pressAll(String action, String at, String... more) {
        return post("timers", "timers", with(more, action, "all", "at", at));
    }

    public Client.Reply reading(Instant at, String reading) {
        return post("meter-readings", "meter", "at", at.toString(), "reading-2", reading);
    }

    /** Presses the Undo that a stored form was offered. */
    public Client.Reply undo(Client.Reply stored, String... more) {
        return post(
                "undo",
                "undo",
                with(
                        more,
                        "returnTo",
                        "log",
                        "write",
                        found(WRITE, stored.expect(303).header("Location"))));
    }

    /** The value of the box that answers a refused form's question. */
    public static String answer(Client.Reply refused, String question) {
        return found(
                Pattern.compile("name=\"" + question + "\"\\s+value=\"([^\"]+)\""),
                refused.expect(422).text());
    }

    private static String found(Pattern pattern, String text) {
        return pattern.matcher(text)
                .results()
                .findFirst()
                .orElseThrow(() -> new AssertionError(pattern + " is not in " + text))
                .group(1);
    }

    private static String[] with(String[] more, String... fields) {
        return Stream.concat(Arrays.stream(fields), Arrays.stream(more)).toArray(String[]::new);
    }

    /** Shows the Rig tab's form for hours, with unit A in hand. No other test of mistakes knows where it is. */
    public static Locator hoursOn(Page page) {
        return Windows.bar(page, "shift");
    }

    /** A window 390 px wide. */
    public static Page phone(String path, String user, boolean scripts) {
        Page page = Windows.at("/" + path, user, scripts);
        page.setViewportSize(390, 844);
        return page;
    }
}
