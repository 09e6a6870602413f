package org.acceptline.tracker.review;

import java.util.Locale;
import org.acceptline.core.text.Words;

/** How far a review has come. It follows from what the review says, so the two cannot disagree. */
public enum ReviewStage {
    REPORTED,
    ANALYSED,
    FIX_IN_PLACE,
    CLOSED;

    public String label() {
        return Words.capitalised(toString().replace('-', ' '));
    }

    /** The word in the API. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
