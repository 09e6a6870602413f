package org.acceptline.tracker.demonstration;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.time.LocalDate;
import java.util.List;
import org.acceptline.core.decision.Outcome;
import org.acceptline.core.decision.Verdict;
import org.acceptline.core.statistics.Forecast;
import org.acceptline.tracker.demonstration.totals.Paces;
import org.jspecify.annotations.Nullable;

/** A running test's forecast, with the dates that it comes to at the test's recent pace. */
public record Outlook(List<Dated> scenarios, Outcome ifItFailsNow, String ifItFailsNowText) {

    /** The end date is null while the test gains no hours. */
    public record Dated(
            @JsonUnwrapped Forecast.Scenario scenario,
            @Nullable LocalDate expectedEnd) {}

    /** Null once the test is decided or closed. */
    public static @Nullable Outlook of(Demonstration test, Verdict verdict, Paces.Pace pace) {
        Forecast forecast = test.signedAs() == null ? Forecast.of(verdict) : null;
        return forecast == null
                ? null
                : new Outlook(
                        forecast.scenarios().stream()
                                .map(scenario -> new Dated(
                                        scenario,
                                        pace.dateAfter(
                                                scenario.expectedMillis(),
                                                test.settings().zone())))
                                .toList(),
                        forecast.ifItFailsNow(),
                        forecast.ifItFailsNowText());
    }
}
