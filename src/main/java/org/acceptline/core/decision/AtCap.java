package org.acceptline.core.decision;

import java.util.Locale;

/** What happens to a test that reaches the cap undecided. */
public enum AtCap {
    ACCEPT,
    REFER;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
