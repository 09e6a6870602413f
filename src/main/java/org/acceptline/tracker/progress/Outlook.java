package org.acceptline.tracker.progress;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.time.LocalDate;
import java.util.List;
import org.acceptline.core.decision.Outcome;
import org.acceptline.core.decision.Verdict;
import org.acceptline.core.measure.Measure;
import org.acceptline.core.statistics.Forecast;
import org.acceptline.core.text.Hours;
import org.acceptline.core.text.Words;
import org.acceptline.tracker.ledger.Demonstration;
import org.acceptline.tracker.ledger.totals.Paces;
import org.jspecify.annotations.Nullable;

/** A running test's forecast at given MTBF values, with its dates. The name is the API's; {@link TestOutlook} has the one figure. */
public record Outlook(List<Dated> scenarios, Outcome ifItFailsNow, String ifItFailsNowText) {
    /**
     * One {@linkplain Forecast.Scenario scenario}. Its values in hours are null unless the test counts hours.
     *
     * @param expectedHours real hours, at the test's own stress
     * @param expectedEnd null while the test gains nothing
     */
    public record Dated(
            String basis,
            @Nullable Double mtbfHours,
            double mtbf,
            double acceptProbability,
            @Nullable Double expectedHours,
            double expectedExposure,
            double acceptProbabilityIfItFailsNow,
            @Nullable LocalDate expectedEnd,
            @JsonIgnore Measure measure) {
        static Dated of(Forecast.Scenario scenario, Measure measure, @Nullable LocalDate expectedEnd) {
            Long time = measure.timeFor(scenario.expectedMillis());
            return new Dated(
                    scenario.basis(),
                    measure.isHours() ? Double.valueOf(scenario.mtbf()) : null,
                    scenario.mtbf(),
                    scenario.acceptProbability(),
                    time == null ? null : Double.valueOf(Hours.toDouble(time)),
                    measure.toDouble(scenario.expectedMillis()),
                    scenario.acceptProbabilityIfItFailsNow(),
                    expectedEnd,
                    measure);
        }

        /** "upper MTBF", "observed reliability". */
        public String basisText() {
            return basis + (measure.isHours() ? " MTBF" : measure.isTrials() ? " reliability" : " value");
        }

        public String mtbfText() {
            return measure.isTrials()
                    ? Words.reliability(1 - 1 / mtbf, 0)
                    : measure.real().roughText(mtbf);
        }

        public String expectedText() {
            return measure.roughText(expectedExposure);
        }
    }

    /** Null once the test is decided or closed. */
    public static @Nullable Outlook of(Demonstration test, Verdict verdict, Paces.Pace pace) {
        Forecast forecast = test.isOpen() ? Forecast.of(verdict) : null;
        return forecast == null
                ? null
                : new Outlook(
                        forecast.scenarios().stream()
                                .map(scenario -> Dated.of(
                                        scenario,
                                        verdict.measure(),
                                        pace.dateAfter(
                                                scenario.expectedMillis(),
                                                test.settings().zone())))
                                .toList(),
                        forecast.ifItFailsNow(),
                        forecast.ifItFailsNowText());
    }
}
