package org.acceptline.analysis.prediction;

import jakarta.enterprise.context.ApplicationScoped;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.logbook.CanonicalJson;
import org.acceptline.core.reliability.RateLibrary;
import org.acceptline.core.text.Words;
import org.acceptline.system.database.Sql;
import org.acceptline.system.web.Option;
import org.jspecify.annotations.Nullable;

/** The built-in rate libraries, users' own, and their names for part types. */
@ApplicationScoped
public class Libraries {
    private final Sql sql;

    Libraries(Sql sql) {
        this.sql = sql;
    }

    List<RateLibrary> all() {
        return Stream.concat(
                        RateLibrary.BUILT_IN.stream(),
                        sql.list("select document from rate_library order by name", Libraries::read).stream())
                .toList();
    }

    List<Option> options() {
        return Stream.concat(
                        RateLibrary.BUILT_IN.stream().map(RateLibrary::name),
                        sql.list("select name from rate_library order by name", row -> row.getString(1)).stream())
                .map(name -> new Option(name, name))
                .toList();
    }

    /** Without users' names for its parts. */
    RateLibrary named(@Nullable String typed) {
        String name = Texts.name("library", typed);
        return RateLibrary.BUILT_IN.stream()
                .filter(library -> library.name().equals(name))
                .findFirst()
                .or(() -> sql.first("select document from rate_library where name = ?", Libraries::read, name))
                .orElseThrow(() -> Refusal.invalid(
                        "library",
                        "There is no library " + Texts.quote(name) + ". There are "
                                + Words.list(
                                        options().stream().map(Option::value).toList()) + "."));
    }

    RateLibrary withAliases(@Nullable String name) {
        RateLibrary library = named(name);
        return library.withAliases(aliasesOf(library.name()));
    }

    SortedMap<String, String> aliasesOf(String library) {
        SortedMap<String, String> aliases = new TreeMap<>();
        sql.forEach(
                "select alias, part from part_alias where library = ?",
                row -> aliases.put(row.getString(1), row.getString(2)),
                library);
        return aliases;
    }

    public RateLibrary add(RateLibrary library) {
        if (RateLibrary.BUILT_IN.stream().anyMatch(known -> known.name().equalsIgnoreCase(library.name()))
                || sql.execute(
                                "insert into rate_library values (?, ?) on conflict do nothing",
                                library.name(),
                                CanonicalJson.of(library))
                        == 0) {
            throw Refusal.conflict("name", "There is already a library of this name. Give a new edition a new name.");
        }
        return library;
    }

    /** From now on, in every prediction on this library, the alias has that part type's rate. */
    void map(RateLibrary library, @Nullable String alias, @Nullable String part) {
        String known = Texts.name("part", part);
        String own = Texts.name("alias", alias);
        if (!library.knows(known)) {
            throw Refusal.invalid("part", "The library has no part type " + Texts.quote(known) + ".");
        }
        if (library.knows(own)) {
            throw Refusal.invalid("alias", Texts.quote(own) + " is already one of the library's part types.");
        }
        sql.execute(
                "insert into part_alias values (?, ?, ?) on conflict (library, alias) do update set part = excluded.part",
                library.name(),
                RateLibrary.key(own),
                RateLibrary.key(known));
    }

    private static RateLibrary read(ResultSet row) throws SQLException {
        return CanonicalJson.read(row.getString(1), RateLibrary.class);
    }
}
