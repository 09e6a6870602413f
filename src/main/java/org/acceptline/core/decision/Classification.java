package org.acceptline.core.decision;

import java.util.Locale;

public enum Classification {
    UNCLASSIFIED(true),
    INDEPENDENT(true),
    DEPENDENT(false),
    NON_RELEVANT(false);

    private final boolean counts;

    Classification(boolean counts) {
        this.counts = counts;
    }

    public boolean counts() {
        return counts;
    }

    /** The word used in the API, in files and on pages. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
