package org.acceptline.system.web;

import static java.time.temporal.ChronoUnit.SECONDS;
import static org.acceptline.support.Windows.sees;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.acceptline.support.Windows;
import org.junit.jupiter.api.Test;

/**
 * Today's pages send what the second release (commit 712f566) left on a phone. Each sample is that browser's
 * localStorage, with its values parsed, and is never rewritten.
 */
class ReleasedQueueIT {
    private static final Duration AGE = Duration.ofHours(2);

    /** Only the test's id changes, and the clock: the last entry was made {@link #AGE} ago. */
    private static final String RESTORE = """
            ({ sample, test, age }) => {
              const items = Object.entries(JSON.parse(sample));
              const last = Math.max(...items.map(([, item]) => item.made?.wall ?? 0));
              for (const [key, item] of items) {
                if (item.made) {
                  item.action = item.action.replace(item.test, test);
                  item.test = test;
                  item.made.wall += Date.now() - age - last;
                }
                localStorage.setItem(key, JSON.stringify(item));
              }
            }""";

    /** Eight hours for A and B, a Start and 4.2 seconds later a Stop of B, and a failure of A. */
    @Test
    void entriesThatWaitedAreStoredWithTheirTimes() throws IOException {
        Rig test = Lab.test(1000);
        try (Phone phone = new Phone(test)) {
            Instant made = restore(phone, "queue-1.json");
            sees(phone.queue(), "4 entries stored");
            assertThat(test.hours() * 3600).isCloseTo(16 * 3600 + 4.2, within(1.5));
            assertSmokeAt(test, made);
            test.assertIntact();
        }
    }

    /** The hours "eight" for A were refused, and held back a failure of A. */
    @Test
    void anEntryThatWasRefusedCanStillBeCorrected() throws IOException {
        Rig test = Lab.test(1000);
        try (Phone phone = new Phone(test)) {
            Instant made = restore(phone, "queue-1-refused.json");
            sees(phone.queue(), "1 entry stored, 1 entry to settle");
            Windows.follow(phone.page, "Hours (A)");
            phone.page.getByLabel("Hours run").fill("8");
            Windows.press(phone.page.locator("main"), "Log it");
            sees(phone.page.locator(".notice"), "Saved: 8 h on A");
            assertThat(test.hours()).isEqualTo(8);
            assertSmokeAt(test, made);
        }
    }

    private static Instant restore(Phone phone, String sample) throws IOException {
        String stored = Files.readString(Path.of("src/test/resources/formats", sample));
        Instant made = Instant.now().minus(AGE);
        phone.page.evaluate(RESTORE, Map.of("sample", stored, "test", String.valueOf(phone.test.id()), "age", (int)
                AGE.toMillis()));
        phone.page.reload();
        return made;
    }

    private static void assertSmokeAt(Rig test, Instant made) {
        assertThat(test.all("entries"))
                .filteredOn(entry -> entry.get("kind").asText().equals("failure"))
                .singleElement()
                .satisfies(failure -> {
                    assertThat(failure.get("unit").asText()).isEqualTo("A");
                    assertThat(failure.get("description").asText()).isEqualTo("Smoke");
                    assertThat(Instant.parse(failure.get("at").asText())).isCloseTo(made, within(5, SECONDS));
                });
    }
}
