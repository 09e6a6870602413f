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
        CONDITION_UNMET,
        FACTS_DISAGREE
    }

    private static final String TAKES_A_WAIVER = " Accepting it so takes a waiver.";

    /** With what it asks of a signer, until there is one. Older records froze that sentence in the message. */
    public String told(boolean signed) {
        if (code != Code.CONDITION_UNMET) {
            return message;
        }
        return message.replace(TAKES_A_WAIVER, "") + (signed ? "" : TAKES_A_WAIVER);
    }

    public boolean meansHoursMayBeMissing() {
        return code == Code.FAILURE_OUTSIDE_RUN || code == Code.LOG_BEHIND;
    }
}
