package org.acceptline.tracker.dashboard;

import java.util.Set;
import org.acceptline.core.logbook.Sha256;

/**
 * One reason why someone should act on a test.
 *
 * @param state what has to change for it to come back once it is put aside
 */
public record Reason(Kind kind, String text, String state) {
    static final Set<Kind> OF_THE_OUTLOOK = Set.of(Kind.LIKELY_TO_FAIL, Kind.LATE, Kind.FAR_OFF);

    /** The most pressing first, each with its one action. */
    public enum Kind {
        BROKEN_LOG("See the check", "/log"),
        ABOUT_TO_REJECT("See the rig", "/rig"),
        STILL_RUNNING("Stop the units", ""),
        SILENT("See the rig", "/rig"),
        DISSENT("Read the dissent", "/record"),
        LIKELY_TO_FAIL("See the failures", "/failures"),
        LATE("Try more units", "/outlook"),
        FAR_OFF("Try more units", "/outlook"),
        REFERRED("Decide", "/record"),
        REQUESTS("Answer", "#requests"),
        FACTS_DISAGREE("Settle it", "/timeline"),
        OVERDUE_REVIEW("See the failures", "/failures"),
        REVERSED("See what changed", ""),
        UNSIGNED("Review and sign", "/record"),
        DRIFT("Answer", "/drift"),
        QUIET("Log at the rig", "/rig"),
        /** Like the next, it is only said beside another. */
        ONE_FROM_REJECTION("See the failures", "/failures"),
        UNCLASSIFIED("Classify", "/failures");

        private final String action;
        private final String path;

        Kind(String action, String path) {
            this.action = action;
            this.path = path;
        }
    }

    /** One that comes back when its words change. */
    Reason(Kind kind, String text) {
        this(kind, text, text);
    }

    public String action() {
        return kind.action;
    }

    /** Where that is done, after the test's own path. */
    public String path() {
        return kind.path;
    }

    /** What is stored when it is put aside. */
    String mark() {
        return kind.name() + ":" + Sha256.hex(state).substring(0, 12);
    }
}
