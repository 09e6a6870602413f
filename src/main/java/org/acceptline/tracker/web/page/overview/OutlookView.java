package org.acceptline.tracker.web.page.overview;

import java.util.List;
import org.acceptline.core.acceleration.Acceleration;
import org.acceptline.core.acceleration.Stress;
import org.acceptline.core.measure.Measure;
import org.acceptline.core.statistics.Prospect;
import org.acceptline.core.text.Words;
import org.acceptline.system.web.Form;
import org.acceptline.tracker.ledger.Demonstration;
import org.acceptline.tracker.progress.Outlook;
import org.acceptline.tracker.progress.Tempo;
import org.acceptline.tracker.progress.TestOutlook;
import org.jspecify.annotations.Nullable;

/**
 * The page of what can be done.
 *
 * @param outlook null once the test is decided or closed
 * @param tried the same as it was tried; null if nothing was
 * @param forecast the chances at given MTBF values; null under criteria
 */
public record OutlookView(
        Demonstration test,
        @Nullable TestOutlook outlook,
        @Nullable TestOutlook tried,
        @Nullable Outlook forecast,
        Form trying,
        Form schedule) {
    /** A stress that can be tried. */
    public record StressField(String name, String label, String hint) {}

    public String perDayLabel() {
        Measure measure = test.settings().measure().real();
        return measure.title() + " a day, for each";
    }

    /** What is planned matters only until the test has a pace of its own. */
    public boolean isUnbegun() {
        return outlook != null && outlook.tempo().basis() == Tempo.Basis.PLANNED;
    }

    /** Null unless it can reach a cap that refers it. */
    public @Nullable String referral() {
        Prospect prospect = outlook == null ? null : outlook.prospect();
        return prospect == null || prospect.refer() == 0
                ? null
                : "The chance of passing leaves out that of going to a manager at the cap, which is "
                        + Words.wholePercent(prospect.refer()) + ".";
    }

    public String unitsHint() {
        return outlook == null
                ? ""
                : "Now " + Words.figure((double) outlook.tempo().units());
    }

    public String perDayHint() {
        Double perDay = outlook == null ? null : outlook.tempo().perDay();
        return perDay == null ? "" : "Now " + test.settings().measure().real().roughText(perDay);
    }

    /** Empty unless the test has a model. */
    public List<StressField> stresses() {
        Acceleration model = test.settings().acceleration();
        Stress present = model == null ? null : model.test();
        if (model == null || present == null) {
            return List.of();
        }
        return model.kind().stresses().stream()
                .map(part -> new StressField(
                        part.field(),
                        part.label(),
                        "Now "
                                + Stress.of(one -> one == part ? one.of(present) : null)
                                        .text()))
                .toList();
    }

    public @Nullable String triedFactor() {
        return tried == null || stresses().isEmpty()
                ? null
                : Words.figure(tried.tempo().factor());
    }
}
