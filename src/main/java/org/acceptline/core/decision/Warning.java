package org.acceptline.core.decision;

/** A reason to look at the log again before relying on its verdict. */
public record Warning(Code code, String message) {
    public enum Code {
        FAILURE_OUTSIDE_RUN,
        LOG_BEHIND,
        UNCLASSIFIED_FAILURE,
        APPROXIMATE_TIME,
        UNEVEN_HOURS,
        VERDICT_CHANGED,
        CONDITION_UNMET
    }

    public boolean meansHoursMayBeMissing() {
        return code == Code.FAILURE_OUTSIDE_RUN || code == Code.LOG_BEHIND;
    }
}
