package org.acceptline.core.reliability;

import java.math.BigDecimal;
import java.util.Locale;
import org.acceptline.core.input.Refusal;

/** The units that failure rates come in. */
public enum RateUnit {
    PER_MILLION_HOURS("1"),
    PERCENT_PER_THOUSAND_HOURS("10"),
    FIT("0.001");

    private static final double MOST_PER_MILLION = 1e9;
    private static final double LEAST_PER_MILLION = 1e-12;

    private final BigDecimal perMillion;

    RateUnit(String perMillion) {
        this.perMillion = new BigDecimal(perMillion);
    }

    /** A rate in this unit, checked, as failures per million hours. Zero is allowed. */
    public double toPerMillion(String field, BigDecimal rate) {
        double value = rate.multiply(perMillion).doubleValue();
        if (rate.signum() < 0) {
            throw Refusal.invalid(field, "A rate cannot be negative.");
        }
        if (value > MOST_PER_MILLION || (rate.signum() > 0 && value < LEAST_PER_MILLION)) {
            throw Refusal.invalid(field, "This rate is too large or too small to be real.");
        }
        return value;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
