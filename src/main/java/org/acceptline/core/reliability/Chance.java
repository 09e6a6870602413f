package org.acceptline.core.reliability;

/** The chances of working and of having failed. Both are kept, since either can be too small to get from the other. */
public record Chance(double works, double fails) {

    /** From the cumulative hazard, −ln(works). */
    static Chance ofHazard(double hazard) {
        return new Chance(Math.exp(-hazard), -Math.expm1(-hazard));
    }

    double hazard() {
        return fails < 0.5 ? -Math.log1p(-fails) : -Math.log(works);
    }

    Chance opposite() {
        return new Chance(fails, works);
    }
}
