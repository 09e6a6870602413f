package org.acceptline.core.hours;

import java.util.List;
import java.util.Locale;

/**
 * Rule 7. Facts that disagree, at an instant or in a span.
 *
 * @param amount the hours or usage in question, in millis; 0 if there are none
 */
public record Doubt(Reason reason, long at, long end, long amount, List<Long> entryIds) {
    /** The constants' words are stored. */
    public enum Reason {
        FAILED_OFF_TEST,
        STARTED_OFF_TEST,
        /** A typed run or beats, in a pause or off test. */
        RAN_WHILE_DOWN,
        RAN_IN_BURN_IN,
        METER_BACKWARDS,
        METER_TOO_MUCH,
        METER_TOO_LITTLE;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }
}
