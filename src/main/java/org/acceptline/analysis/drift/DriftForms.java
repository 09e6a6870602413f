package org.acceptline.analysis.drift;

import java.nio.file.Path;
import java.time.Clock;
import org.acceptline.core.detection.Detector;
import org.acceptline.core.detection.ScalarFilter;
import org.acceptline.system.web.Form;
import org.acceptline.tracker.demonstration.Demonstration;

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
