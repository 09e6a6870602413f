package org.acceptline.tracker.dashboard;

import org.acceptline.core.logbook.TestSettings;
import org.acceptline.core.statistics.Assessment;
import org.acceptline.core.statistics.MtbfBounds;
import org.jspecify.annotations.Nullable;

/** A test as one of its programme's lots. The page gives its bounds at its own confidence. */
public record Lot(TestRow row, MtbfBounds bounds) {
    static final int MOST_SHOWN = 40;

    static Lot of(TestRow row) {
        return new Lot(
                row,
                MtbfBounds.of(
                        row.logged(),
                        Assessment.Asked.usualFor(row.logged().rules()).confidence()));
    }

    /** "Try 2"; null for a first one. */
    public @Nullable String attempt() {
        TestSettings.Retest retest = row.settings().retest();
        return retest == null ? null : "Try " + retest.attempt() + ", after " + retest.testName();
    }

    public String lower() {
        return text(bounds.lower());
    }

    public String observed() {
        return text(bounds.observed());
    }

    public String upper() {
        return text(bounds.upper());
    }

    private String text(@Nullable Double mtbf) {
        return Assessment.figureText(row.logged(), mtbf, "—");
    }
}
