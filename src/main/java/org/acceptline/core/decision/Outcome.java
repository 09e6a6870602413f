package org.acceptline.core.decision;

public enum Outcome {
    CONTINUE("Continue", "Undecided", 2),
    ACCEPT("Accept", "Accepted", 3),
    REJECT("Reject", "Rejected", 0),
    REFER("Refer", "Referred", 1);

    private final String word;
    private final String participle;
    private final int merit;

    Outcome(String word, String participle, int merit) {
        this.word = word;
        this.participle = participle;
        this.merit = merit;
    }

    public String word() {
        return word;
    }

    public String participle() {
        return participle;
    }

    /** For the maker of the equipment. A test that goes on can still be accepted by the rules, which beats Refer. */
    public boolean isBetterThan(Outcome other) {
        return merit > other.merit;
    }

    /** Of a test that must pass both. */
    public Outcome and(Outcome other) {
        if (this == REJECT || other == REJECT) {
            return REJECT;
        }
        return this == CONTINUE || other == ACCEPT ? this : other;
    }
}
