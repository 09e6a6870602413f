package org.acceptline.tracker.status;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.junit.QuarkusTest;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.stream.Stream;
import org.acceptline.core.text.Words;
import org.acceptline.support.Exports;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.junit.jupiter.api.Test;

@QuarkusTest
class StatusReportAppTest {
    @Test
    void itForecastsInTheTestsMeasure() throws IOException {
        Rig test = Rig.create(
                Lab.MANAGER,
                "'measure':'cycles','requiredMtbf':10000,'plan':{'accept':[3],'reject':[null,3],'discriminationRatio':2}");
        Instant midnight = Instant.now().truncatedTo(ChronoUnit.DAYS);
        Instant start = midnight.minus(Duration.ofDays(10));
        test.log("{'kind':'run','unit':'A','start':'" + start + "','end':'" + midnight + "','usage':20000}");
        String text = Exports.pdfText(test.as(Lab.VIEWER).get("status.pdf"));

        // With none allowed it passes with the chance 40,000/50,000, and runs 40,000 × ln(5/4) cycles more on average.
        Instant now = Instant.now();
        Instant end =
                now.plusMillis(Math.round(Duration.between(start, midnight).toMillis() * 2 * Math.log(1.25)));
        assertThat(text)
                .contains(
                        "20,000 cycles with 0 counted failures",
                        "Accepts at 30,000 cycles",
                        "chance of passing of 80%",
                        "Open failures: none")
                .doesNotContain(" h ", "MTBF");
        assertThat(text)
                .containsAnyOf(Stream.of(end, end.minusSeconds(120))
                        .map(instant -> "Expected end " + Words.date(instant, ZoneOffset.UTC))
                        .toArray(String[]::new));
    }

    @Test
    void itIsOnePageHoweverMuchThereIsToSay() throws IOException {
        String name = "Wide Words Make Many Rows ".repeat(7);
        Rig test = Lab.test(
                100,
                Stream.of("name", "equipment", "programme", "contractReference")
                        .map(field -> "'" + field + "':'" + name + "'")
                        .collect(joining(",")));
        test.ran(400);
        for (int hour : new int[] {10, 20, 30, 40, 50, 60, 70, 410}) {
            long failure = test.log(Rig.failure("A", hour, "'description':'" + name.repeat(20) + "'"));
            test.post("failures/" + failure + "/review", "{'revision':0,'owner':'" + name + "','due':'2024-01-01'}")
                    .created();
        }
        test.post("timers", "{'action':'start'}").created();
        assertThat(Exports.pdfPages(test.get("status.pdf")))
                .singleElement()
                .asString()
                .contains("Open failures: 8", "not listed", "Reported, overdue", "2 units");
        test.post("timers", "{'action':'stop'}").created();
    }
}
