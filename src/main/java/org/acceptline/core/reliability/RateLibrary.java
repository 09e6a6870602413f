package org.acceptline.core.reliability;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.text.Words;
import org.jspecify.annotations.Nullable;

/** Failure rates by part type, in failures per million hours. */
public record RateLibrary(String name, String source, SortedMap<String, Rate> rates) {
    public static final double LOW_STRESS = 0.1;
    public static final double HIGH_STRESS = 0.5;

    private static final String PAPER =
            " of S. Presser, Reliability of Photogrammetric Equipment. These rates are from 1965: for today's parts, import your own library.";

    /** A rate at 0.1 and at 0.5 of a part's rating, or the two ends of a range. They are equal if stress does not matter. */
    public record Rate(double low, double high) {
        public static Rate of(double rate) {
            return new Rate(rate, rate);
        }

        public Rate plus(Rate other) {
            return new Rate(low + other.low, high + other.high);
        }

        public Rate times(double count) {
            return new Rate(low * count, high * count);
        }

        public boolean varies() {
            return low != high;
        }

        public String text() {
            return varies() ? Words.figure(low) + " to " + Words.figure(high) : Words.figure(low);
        }
    }

    public static final List<RateLibrary> BUILT_IN = List.of(
            new RateLibrary(
                    "gimrada-revised",
                    "Tables 5 and 6" + PAPER,
                    new TreeMap<>(Map.of(
                            "diode",
                            new Rate(0.1, 0.21),
                            "transistor",
                            new Rate(0.2, 0.56),
                            "capacitor",
                            new Rate(0.04, 0.15),
                            "resistor",
                            new Rate(0.014, 0.03),
                            "connector",
                            Rate.of(0.2),
                            "crt-scanner",
                            Rate.of(41),
                            "electron-tube",
                            Rate.of(15),
                            "limit-switch",
                            Rate.of(0.5),
                            "photomultiplier",
                            Rate.of(2),
                            "servomotor",
                            Rate.of(11.4)))),
            new RateLibrary(
                    "gimrada-original",
                    "Table 1" + PAPER,
                    new TreeMap<>(Map.of(
                            "tube",
                            Rate.of(30),
                            "relay",
                            Rate.of(15),
                            "semiconductor",
                            Rate.of(2),
                            "passive",
                            Rate.of(0.5)))));

    /** Part types that differ only in letter case, or in spaces for hyphens, are the same. */
    public static String key(String part) {
        return part.strip().toLowerCase(Locale.ROOT).replace(' ', '-');
    }

    /** This library with users' own names for its part types. */
    public RateLibrary withAliases(Map<String, String> aliases) {
        SortedMap<String, Rate> all = new TreeMap<>(rates);
        aliases.forEach((alias, part) -> all.putIfAbsent(alias, requireNonNull(rates.get(part))));
        return new RateLibrary(name, source, all);
    }

    public boolean knows(String part) {
        return rates.containsKey(key(part));
    }

    /** One part's rate: linear between the two stresses, the lower rate below them, and a range if the stress is unknown. */
    public Rate rateOf(String part, @Nullable Double stress) {
        Rate rate = rates.get(key(part));
        if (rate == null) {
            throw Refusal.invalid(
                    "part",
                    "The library " + name + " has no part type " + Texts.quote(part)
                            + ". Map it to one, or give the line its own rate.");
        }
        if (stress == null || !rate.varies()) {
            return rate;
        }
        if (stress > HIGH_STRESS) {
            throw Refusal.invalid(
                    "stress",
                    "The library's rates for " + Texts.quote(part) + " end at a stress of " + HIGH_STRESS
                            + ". Give the line its own rate.");
        }
        double share = Math.max(0, stress - LOW_STRESS) / (HIGH_STRESS - LOW_STRESS);
        return Rate.of((1 - share) * rate.low() + share * rate.high());
    }
}
