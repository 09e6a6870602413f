package org.acceptline.tracker.web.page.terms;

import java.util.Locale;
import org.acceptline.core.measure.Measure;
import org.acceptline.system.web.Option;

/** What a contract asks to be shown. */
enum RequirementKind {
    MTBF("An MTBF in hours", "hoursADay"),
    FIT("A failure rate in FIT", "hoursADay"),
    USAGE("Mean cycles, km or other use between failures", "usageADay"),
    TRIALS("A reliability in pass/fail trials", "trialsADay"),
    LIFE("A life, with a known Weibull shape", "lifeADay");

    private final String label;
    private final String perDayField;

    RequirementKind(String label, String perDayField) {
        this.label = label;
        this.perDayField = perDayField;
    }

    static RequirementKind of(Measure measure) {
        return measure.isHours() ? MTBF : measure.isTrials() ? TRIALS : USAGE;
    }

    Option option() {
        return new Option(toString(), label);
    }

    /** The field for what one unit runs in a day. */
    String perDayField() {
        return perDayField;
    }

    /** Whether the test that it starts counts trials. */
    boolean isPassFail() {
        return this == TRIALS || this == LIFE;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
