package org.acceptline.core.decision;

/**
 * A change of verdict that the test did not come to simply by going on. The rule is ours.
 *
 * @param sentence what the verdict was, who changed it, how and why
 */
public record Reversal(Outcome before, String sentence) {
    /** How a log was changed. */
    public enum Means {
        NEW_HOURS,
        OTHER_NEW_ENTRY,
        /** A correction, a void, a reclassification, an undone import or changed settings. */
        AMENDMENT
    }

    /**
     * Whether a change of the verdict's word is one.
     *
     * @param firm whether the Reject that is left has ever stood with no warning of missing hours
     */
    public static boolean is(Outcome from, Outcome to, Means means, boolean firm) {
        return switch (from) {
            case REJECT -> firm || means != Means.NEW_HOURS;
            case REFER -> true;
            case CONTINUE, ACCEPT -> to == Outcome.ACCEPT && means == Means.AMENDMENT;
        };
    }
}
