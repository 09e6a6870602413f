package org.acceptline.core.reliability;

import static java.util.Comparator.comparingInt;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * Failure rates by part type, in failures per million hours.
 *
 * @param rates empty if it has environments, whose rates are in the catalogue
 * @param catalogue null if it is a plain list of rates
 * @param conditions those that its rates are taken under; null on the shelf, and for a plain list
 * @param names by key, how a plain list's file spelt its part types; null if as their keys
 * @param unused what its file held besides, in sentences; null if nothing
 */
public record RateLibrary(
        String name,
        String source,
        SortedMap<String, Rate> rates,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Catalogue catalogue,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Conditions conditions,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable SortedMap<String, String> names,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable List<String> unused) {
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

    public RateLibrary(String name, String source, SortedMap<String, Rate> rates) {
        this(name, source, rates, null, null, null, null);
    }

    /** Part types that differ only in letter case, or in spaces for hyphens, are the same. */
    public static String key(String part) {
        return part.strip().toLowerCase(Locale.ROOT).replace(' ', '-');
    }

    /** This library with users' own names for its part types. */
    public RateLibrary withAliases(Map<String, String> aliases) {
        return new RateLibrary(
                name,
                source,
                withAliases(rates, aliases),
                catalogue == null
                        ? null
                        : new Catalogue(
                                catalogue.environments(),
                                withAliases(catalogue.partTypes(), aliases),
                                catalogue.qualityFamilies()),
                conditions,
                names,
                unused);
    }

    private static <T> SortedMap<String, T> withAliases(SortedMap<String, T> rows, Map<String, String> aliases) {
        SortedMap<String, T> all = new TreeMap<>(rows);
        if (!rows.isEmpty()) {
            aliases.forEach((alias, part) -> all.putIfAbsent(alias, requireNonNull(rows.get(part))));
        }
        return all;
    }

    public RateLibrary under(Conditions chosen) {
        return catalogue == null ? this : new RateLibrary(name, source, rates, catalogue, chosen, names, unused);
    }

    /** With only the part types of these keys. */
    public RateLibrary only(Set<String> keys) {
        SortedMap<String, Rate> used = new TreeMap<>(rates);
        used.keySet().retainAll(keys);
        SortedMap<String, String> spelt = names == null ? new TreeMap<>() : new TreeMap<>(names);
        spelt.keySet().retainAll(keys);
        return new RateLibrary(
                name,
                source,
                used,
                catalogue == null ? null : catalogue.only(keys),
                conditions,
                spelt.isEmpty() ? null : spelt,
                unused);
    }

    /** Its catalogue, or an empty one. */
    public Catalogue offered() {
        return requireNonNullElse(catalogue, Catalogue.EMPTY);
    }

    public Conditions chosen() {
        return requireNonNullElse(conditions, Conditions.NONE);
    }

    public @Nullable Environment environment() {
        String code = chosen().environment();
        return code == null ? null : offered().environment(code);
    }

    public boolean lacksEnvironment() {
        return !offered().environments().isEmpty() && chosen().environment() == null;
    }

    public boolean knows(String part) {
        return (catalogue == null ? rates : catalogue.partTypes()).containsKey(key(part));
    }

    /** The names of its part types, in the order of its file if it has a catalogue. */
    public List<String> typeNames() {
        return catalogue == null
                ? rates.keySet().stream().map(this::nameOf).toList()
                : catalogue.partTypes().values().stream()
                        .sorted(comparingInt(Catalogue.PartType::position))
                        .map(Catalogue.PartType::name)
                        .distinct()
                        .toList();
    }

    public Catalogue.@Nullable PartType rowOf(String part) {
        return catalogue == null ? null : catalogue.partTypes().get(key(part));
    }

    /** The library's name for a part type, or else the name as it was typed. */
    public String nameOf(String part) {
        Catalogue.PartType row = rowOf(part);
        return row != null ? row.name() : names == null ? part : names.getOrDefault(key(part), part);
    }

    /** A part's own level, or else its family's; null if its type has no quality factors. */
    public Catalogue.@Nullable QualityLevel qualityOf(String part, @Nullable String own) {
        Catalogue.PartType row = rowOf(part);
        String family = row == null ? null : row.qualityFamily();
        return family == null
                ? null
                : offered()
                        .level(
                                "quality",
                                family,
                                own != null ? own : chosen().qualities().get(family));
    }

    /** One part's rate in the chosen environment, at its stress and times its quality factor. */
    public Rate rateOf(String part, @Nullable Double stress, @Nullable String quality) {
        Rate generic = atStress(genericRateOf(part), part, stress);
        Catalogue.QualityLevel level = qualityOf(part, quality);
        return level == null ? generic : generic.times(level.factor());
    }

    private Rate genericRateOf(String part) {
        Rate plain = rates.get(key(part));
        if (plain != null) {
            return plain;
        }
        Catalogue.PartType row = rowOf(part);
        if (row == null) {
            throw Refusal.invalid(
                    "part",
                    "The library " + name + " has no part type " + Texts.quote(part)
                            + ". Map it to one, or give the line its own rate.");
        }
        String code = chosen().environment();
        if (code == null) {
            throw Refusal.invalid("", "The library's rates depend on the environment. Choose one first.");
        }
        Double rate = row.rates().get(code);
        if (rate == null) {
            throw Refusal.invalid(
                    "part",
                    "The library has no rate for " + Texts.quote(row.name()) + " in " + code
                            + ". Give the line its own rate.");
        }
        return Rate.of(rate);
    }

    /** Linear between the two stresses, the lower rate below them, and a range if the stress is unknown. */
    private static Rate atStress(Rate rate, String part, @Nullable Double stress) {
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
