package org.acceptline.core.reliability;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Locale;
import org.acceptline.core.input.Problem;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.jspecify.annotations.Nullable;

/** The units that failure rates come in. */
public enum RateUnit {
    PER_MILLION_HOURS("Failures per million hours", 1_000_000),
    PERCENT_PER_THOUSAND_HOURS("Per cent per 1,000 hours", 100 * 1000),
    FIT("FIT", 1_000_000_000),
    PERCENT_PER_YEAR("Per cent per year of 8,760 hours", 100 * 8760),
    PER_YEAR("Failures per year of 8,760 hours", 8760),
    PER_THOUSAND_HOURS("Failures per 1,000 hours", 1000),
    PER_HOUR("Failures per hour", 1);

    public static final String OPTION = "rateUnit";

    private static final double MOST_PER_MILLION = 1e9;
    private static final double LEAST_PER_MILLION = 1e-12;

    private final String label;
    private final BigDecimal perMillion;

    /** A rate of 1 in this unit is one failure in so many hours. */
    RateUnit(String label, long hours) {
        this.label = label;
        perMillion = BigDecimal.valueOf(1_000_000).divide(BigDecimal.valueOf(hours), MathContext.DECIMAL128);
    }

    public String label() {
        return label;
    }

    /** The unit that a header names. A rate is never taken without one, so any doubt is asked about. */
    public static RateUnit namedIn(String header) {
        String text = header.toLowerCase(Locale.ROOT)
                .replaceAll("per ?cent|pct", "%")
                .replaceAll("(?<=\\d)[, ](?=000)", "")
                .replace("⁶", "^6")
                .replace("⁹", "^9");
        boolean percent = text.contains("%");
        String period =
                text.replaceFirst("^[^/]*?(/|\\b(per|pro|par|por)\\b|$)", "").replaceAll("[^\\p{L}\\d^.]", "");
        String hours = "(h|hrs?|hours?|std|stunden?|heures?|horas?|ore)\\.?";
        if (!percent
                && (text.matches("(.*[^a-z])?fits?([^a-z].*)?") || period.matches("(billion|10\\^9|1e9)" + hours))) {
            return FIT;
        }
        if (!percent
                && (text.contains("fpmh")
                        || period.matches("(million|mio\\.?|m|10\\^6|1e6|1000000)" + hours)
                        || text.matches(".*\\bmillion\\W*"))) {
            return PER_MILLION_HOURS;
        }
        // A factor in front, as in 10^-6/h, would change what follows.
        boolean scaled = text.matches("[^/]*(10\\^|\\de|×|x ?10|ppm|10[-⁻]).*");
        if (scaled && text.matches("[^/]*(10\\^?[-⁻]\\^?6|1e-0?6)\\D*") && period.matches(hours) && !percent) {
            return PER_MILLION_HOURS;
        }
        if (!scaled && period.matches("(1000|k)" + hours)) {
            return percent ? PERCENT_PER_THOUSAND_HOURS : PER_THOUSAND_HOURS;
        }
        if (!scaled
                && (period.matches("y|yr|year|annum|a|jahr|an|año|anno")
                        || (percent && text.matches(".*\\b(afr|annual\\w*)\\b.*")))) {
            return percent ? PERCENT_PER_YEAR : PER_YEAR;
        }
        if (!scaled && !percent && period.matches(hours)) {
            return PER_HOUR;
        }
        throw Refusal.ambiguous(
                OPTION,
                "Which unit is " + Texts.quote(header) + " in?",
                Arrays.stream(values())
                        .map(unit -> new Problem.Choice(unit.label, unit.toString()))
                        .toList());
    }

    /** The unit that a cell names; null if it names none. */
    public static @Nullable RateUnit inCell(String text) {
        try {
            return namedIn(text);
        } catch (Refusal none) {
            return null;
        }
    }

    public double toPerHour(BigDecimal rate) {
        return rate.multiply(perMillion).movePointLeft(6).doubleValue();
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
