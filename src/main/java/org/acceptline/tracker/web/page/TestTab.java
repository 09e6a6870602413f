package org.acceptline.tracker.web.page;

import java.util.Arrays;
import java.util.Locale;

/** The tabs of a test, in the order in which its header shows them. */
public enum TestTab {
    OVERVIEW("Overview"),
    RIG("Rig"),
    FAILURES("Failures"),
    LOG("Log"),
    ANALYSIS("Analysis"),
    RECORD("Record");

    private final String label;

    TestTab(String label) {
        this.label = label;
    }

    /** The Overview, if there is no tab of that name. */
    public static TestTab named(String name) {
        return Arrays.stream(values())
                .filter(tab -> tab.toString().equals(name))
                .findFirst()
                .orElse(OVERVIEW);
    }

    public String label() {
        return label;
    }

    public String path(long testId) {
        return "tests/" + testId + (this == OVERVIEW ? "" : "/" + this);
    }

    /** The record holds still, so that a signer signs what they have read. */
    public boolean isLive() {
        return this != RECORD;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
