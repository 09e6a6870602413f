package org.acceptline.drift;

import java.nio.file.Path;
import java.time.Clock;
import org.acceptline.demonstration.Demonstration;
import org.acceptline.regions.Detector;
import org.acceptline.regions.ScalarFilter;
import org.acceptline.web.Form;

/** A drift check's settings, from a form or a query string. */
final class DriftForms {
    private DriftForms() {}

    static Detector.Settings settings(Form form) {
        ScalarFilter.Settings filter = new ScalarFilter.Settings(
                form.real("filter.nominal"),
                form.real("filter.noise"),
                form.real("filter.randomDrift"),
                form.real("filter.initialSpread"));
        return new Detector.Settings(
                form.real("threshold"),
                form.real("falseAlarmProbability"),
                form.real("settlingHours"),
                form.whole("inARow"),
                form.real("weight"),
                form.real("secondThreshold"),
                form.real("driftToDetect"),
                filter.equals(new ScalarFilter.Settings(null, null, null, null)) ? null : filter);
    }

    static Series series(long testId, Path file, Form form, Clock clock) {
        return new SeriesFiles(
                        file, form, Demonstration.withId(testId).settings().zone(), clock.instant())
                .read(settings(form));
    }
}
