package org.acceptline.core.reliability;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.acceptline.core.input.Texts;
import org.jspecify.annotations.Nullable;

/**
 * What a prediction takes from a library's {@link Catalogue}.
 *
 * @param environment an environment's code; null until one is chosen, since none is safe to assume
 * @param qualities the level of each quality family. One that is absent has the level with the highest factor
 */
public record Conditions(@Nullable String environment, SortedMap<String, String> qualities) {
    public static final Conditions NONE = new Conditions(null, Collections.emptySortedMap());

    /** A change of conditions, as a request gives it. What is absent stays. */
    public record Input(
            @Nullable String environment, @Nullable Map<String, @Nullable String> qualities) {}

    /** With the library's own spelling of each name. */
    public Conditions changedBy(Input change, RateLibrary library) {
        Catalogue offered = library.offered();
        String typed = Texts.optionalName("environment", change.environment());
        SortedMap<String, String> levels = new TreeMap<>(qualities);
        Map<String, @Nullable String> given = change.qualities();
        if (given != null) {
            given.forEach((name, level) -> {
                String family = offered.family("qualities", name);
                String field = "qualities." + name;
                levels.put(
                        family,
                        offered.level(field, family, Texts.name(field, level)).name());
            });
        }
        return new Conditions(
                typed == null ? environment : offered.environment(typed).code(), levels);
    }

    /** As much of these as another library has too. */
    public Conditions keptFor(RateLibrary library) {
        Catalogue offered = library.offered();
        SortedMap<String, String> levels = new TreeMap<>(qualities);
        levels.entrySet()
                .removeIf(chosen -> offered.qualityFamilies().getOrDefault(chosen.getKey(), List.of()).stream()
                        .noneMatch(level -> level.name().equals(chosen.getValue())));
        boolean kept =
                offered.environments().stream().anyMatch(one -> one.code().equals(environment));
        return new Conditions(kept ? environment : null, levels);
    }
}
