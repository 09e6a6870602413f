package org.acceptline.analysis.drift;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.FilePayload;
import java.time.Instant;
import java.util.Map;
import java.util.Random;
import org.acceptline.core.detection.SimulatedGyro;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.acceptline.support.Windows;
import org.junit.jupiter.api.Test;

class DriftIT {
    @Test
    void aTesterConfirmsASimulatedGyrosDriftAndTheFailureCountRises() {
        Rig test = Lab.test(200).ran(168);
        String readings = SimulatedGyro.readings(new Random(1974), Rig.START, 168, 80, 0.0003).stream()
                .map(point -> point.at() + "," + point.reading())
                .collect(joining("\n", "time,reading\n", "\n"));
        try (Page page = Windows.at("/" + test.path() + "/failures", "tester")) {
            Windows.follow(page, "Drift checks");
            page.locator("[type=file]")
                    .setInputFiles(new FilePayload("gyro.csv", "text/csv", readings.getBytes(UTF_8)));
            Map.of(
                            "name",
                            "Drift rate",
                            "filter.nominal",
                            "0.01",
                            "filter.noise",
                            "0.002",
                            "filter.randomDrift",
                            "0.0003",
                            "falseAlarmProbability",
                            "0.001",
                            "settlingHours",
                            "24",
                            "inARow",
                            "3")
                    .forEach((name, value) ->
                            page.locator("[name='" + name + "']").fill(value));
            page.locator("[name=unit]").selectOption("A");
            Windows.press(page.locator("main"), "Check it");
            Windows.sees(page.locator("#result"), "Drift detected");
            page.navigate("/" + test.path());
            Windows.sees(page.locator("#chart"), "0 failures");
            Windows.follow(page, "Drift rate");
            Windows.press(page.locator("[id^=detection-]").first(), "Confirm into the log");
            Windows.sees(page.locator("main"), "1 failure");
            JsonNode failure = test.all("entries").get(1);
            assertThat(Instant.parse(failure.get("at").asText())).isAfter(Rig.at(80));
            page.navigate("/" + test.path() + "/entries/" + failure.get("id"));
            Windows.follow(page, "The drift check that found it");
            Windows.sees(page.locator("main"), "tester logged it as failure");
        }
    }
}
