package org.acceptline.decision;

public enum Outcome {
    CONTINUE("Continue"),
    ACCEPT("Accept"),
    REJECT("Reject"),
    REFER("Refer");

    private final String word;

    Outcome(String word) {
        this.word = word;
    }

    public String word() {
        return word;
    }
}
