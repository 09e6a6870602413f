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
        FACTS_DISAGREE,
        UNEXPLAINED_DOWNTIME,
        PERIOD_INTERRUPTED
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
        return code == Code.FAILURE_OUTSIDE_RUN || code == Code.LOG_BEHIND || code == Code.UNEXPLAINED_DOWNTIME;
    }

    public static Warning behindTheDecision(String serials) {
        return new Warning(
                Code.LOG_BEHIND,
                "Nothing is logged as late as the decision for " + serials
                        + ". Log what is missing, or take the unit off test.");
    }
}
