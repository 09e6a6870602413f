package org.acceptline.core.reliability;

import static java.util.Comparator.comparingDouble;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * What a library can hold beyond one rate for each part type: environments, quality factors and each row's standing.
 * Libraries and reports store it, so its component names are a format.
 *
 * @param partTypes by {@link RateLibrary#key}
 */
public record Catalogue(
        List<Environment> environments,
        SortedMap<String, PartType> partTypes,
        SortedMap<String, List<QualityLevel>> qualityFamilies) {
    static final Catalogue EMPTY = new Catalogue(List.of(), Collections.emptySortedMap(), Collections.emptySortedMap());

    /**
     * A row of the library.
     *
     * @param position its place in the library's file
     * @param standing how its figures were got
     * @param rates by environment's code, less those in which it has none
     */
    public record PartType(
            String name,
            int position,
            @Nullable String category,
            @Nullable String qualityFamily,
            @Nullable String standing,
            SortedMap<String, Double> rates) {}

    /** The factor, πQ, multiplies the rate of a part of this level. */
    public record QualityLevel(
            String name, double factor, @Nullable String standing) {
        public String label() {
            return name + " (× " + Words.figure(factor) + ")";
        }
    }

    Environment environment(String code) {
        return oneOf("environment", code, environments, Environment::code, "The library has no environment ");
    }

    String family(String field, String name) {
        return oneOf(field, name, qualityFamilies.keySet(), family -> family, "The library has no quality family ");
    }

    /** With no name it is the level of the highest factor, which flatters no part. */
    public QualityLevel level(String field, String family, @Nullable String name) {
        List<QualityLevel> levels = requireNonNull(qualityFamilies.get(family));
        return name == null
                ? Collections.max(levels, comparingDouble(QualityLevel::factor))
                : oneOf(
                        field,
                        name,
                        levels,
                        QualityLevel::name,
                        "The family " + Texts.quote(family) + " has no quality level ");
    }

    private static <T> T oneOf(String field, String typed, Collection<T> all, Function<T, String> name, String lack) {
        return all.stream()
                .filter(one -> name.apply(one).equalsIgnoreCase(typed))
                .findFirst()
                .orElseThrow(() -> Refusal.invalid(
                        field,
                        lack + Texts.quote(typed) + ". It has "
                                + (all.isEmpty()
                                        ? "none"
                                        : all.stream().map(name).collect(joining(", "))) + "."));
    }

    /** With only these part types, and their families. */
    Catalogue only(Set<String> keys) {
        SortedMap<String, PartType> types = new TreeMap<>(partTypes);
        types.keySet().retainAll(keys);
        SortedMap<String, List<QualityLevel>> families = new TreeMap<>(qualityFamilies);
        families.keySet()
                .retainAll(types.values().stream()
                        .map(PartType::qualityFamily)
                        .filter(Objects::nonNull)
                        .collect(toSet()));
        return new Catalogue(environments, types, families);
    }
}
