package org.acceptline.core.decision;

/** The rule that ended a test. */
public enum Basis {
    TABLE("the table"),
    CAP("the cap"),
    CRITICAL_TIME("critical time"),
    CRITERIA("the criteria");

    private final String words;

    Basis(String words) {
        this.words = words;
    }

    public String words() {
        return words;
    }
}
