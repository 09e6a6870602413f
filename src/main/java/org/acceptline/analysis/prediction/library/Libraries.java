package org.acceptline.analysis.prediction.library;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.logbook.CanonicalJson;
import org.acceptline.core.reliability.RateLibrary;
import org.acceptline.core.text.Words;
import org.acceptline.system.database.Upsert;
import org.acceptline.system.web.Option;
import org.jspecify.annotations.Nullable;

/** The built-in rate libraries, users' own, and their names for part types. */
@ApplicationScoped
public class Libraries {

    /** The generic rates come last, so that the others keep the places that they had in the API's list. */
    public List<RateLibrary> all() {
        return Stream.of(
                        RateLibrary.BUILT_IN.stream(),
                        StoredLibrary.<StoredLibrary>stream("order by name").map(StoredLibrary::library),
                        Stream.of(GenericRates.library()))
                .flatMap(libraries -> libraries)
                .toList();
    }

    private static Stream<String> builtInNames() {
        return Stream.concat(
                Stream.of(GenericRates.NAME), RateLibrary.BUILT_IN.stream().map(RateLibrary::name));
    }

    public List<Option> options() {
        return Stream.concat(
                        builtInNames(),
                        StoredLibrary.find("select name from StoredLibrary order by name")
                                .project(String.class)
                                .stream())
                .map(name -> new Option(name, name))
                .toList();
    }

    /** Without users' names for its parts. */
    public RateLibrary named(@Nullable String typed) {
        String name = Texts.name("library", typed);
        return RateLibrary.BUILT_IN.stream()
                .filter(library -> library.name().equals(name))
                .findFirst()
                .or(() -> StoredLibrary.<StoredLibrary>findByIdOptional(name).map(StoredLibrary::library))
                .or(() -> name.equalsIgnoreCase(GenericRates.NAME)
                        ? Optional.of(GenericRates.library())
                        : Optional.empty())
                .orElseThrow(() -> Refusal.invalid(
                        "library",
                        "There is no library " + Texts.quote(name) + ". There are "
                                + Words.list(
                                        options().stream().map(Option::value).toList()) + "."));
    }

    public RateLibrary withAliases(@Nullable String name) {
        RateLibrary library = named(name);
        return library.withAliases(aliasesOf(library.name()));
    }

    public SortedMap<String, String> aliasesOf(String library) {
        SortedMap<String, String> aliases = new TreeMap<>();
        PartAlias.<PartAlias>list("library", library).forEach(one -> aliases.put(one.alias, one.part));
        return aliases;
    }

    public RateLibrary add(RateLibrary library) {
        if (builtInNames().anyMatch(library.name()::equalsIgnoreCase)
                || Upsert.of(
                                "insert into StoredLibrary (name, document) values (?1, ?2) on conflict (name) do nothing",
                                library.name(),
                                CanonicalJson.of(library))
                        == 0) {
            throw Refusal.conflict("name", "There is already a library of this name. Give a new edition a new name.");
        }
        return library;
    }

    /** From now on, in every prediction on this library, the alias has that part type's rate. */
    public void map(RateLibrary library, @Nullable String alias, @Nullable String part) {
        String known = Texts.name("part", part);
        String own = Texts.name("alias", alias);
        if (!library.knows(known)) {
            throw Refusal.invalid("part", "The library has no part type " + Texts.quote(known) + ".");
        }
        if (library.knows(own)) {
            throw Refusal.invalid("alias", Texts.quote(own) + " is already one of the library's part types.");
        }
        Upsert.of(
                "insert into PartAlias (library, alias, part) values (?1, ?2, ?3) on conflict (library, alias) do update set part = excluded.part",
                library.name(),
                RateLibrary.key(own),
                RateLibrary.key(known));
    }
}
