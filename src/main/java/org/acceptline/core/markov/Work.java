package org.acceptline.core.markov;

import org.acceptline.core.input.Refusal;

/** Budgets in multiplications, of about a nanosecond each. They are counted and not timed, so a busy server answers alike. */
final class Work {
    /** Too little to be worth saving by another method. */
    static final double SLIGHT = 1e8;

    /** What a method may spend before its progress is judged. */
    static final double TRIAL = 5e8;

    /** A curve that is forecast to need more is refused. */
    static final double MOST = 2e10;

    /** A curve that was taken on is finished, unless its forecast was wrong by more than this factor. */
    static final double OVERRUN = 2;

    private Work() {}

    static Refusal tooManyHours() {
        return Refusal.tooLarge(
                "hours",
                "A model this large cannot be followed for so many hours in reasonable time. Ask for fewer hours, or merge states that are alike.");
    }
}
