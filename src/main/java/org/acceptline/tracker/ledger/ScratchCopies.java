package org.acceptline.tracker.ledger;

import static java.util.stream.Collectors.joining;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.stream.IntStream;
import org.acceptline.system.database.Sql;

/** Copies a test for work that will be rolled back, so that the work can take long without making its writers wait. */
@ApplicationScoped
public class ScratchCopies {
    @Inject
    Sql sql;

    /** Gives the copy's id, which is negative. The caller must not commit. */
    public long of(long testId) {
        long id = Demonstration.withId(testId).id();
        long copy = -sql.first("select txid_current()", row -> row.getLong(1)).orElseThrow();
        // A log and what is derived from it are the tables whose keys begin with their test.
        List<String> tables = sql.list("""
                select indrelid::regclass::text from pg_index join pg_attribute on attrelid = indrelid and attnum = indkey[0]
                where indisprimary and attname = 'demonstration_id' and pg_table_is_visible(indrelid)""", row -> row.getString(1));
        // One statement sees one state of all of them.
        sql.execute(
                IntStream.range(0, tables.size())
                        .mapToObj(i -> "copy" + i + " as (" + copying(tables.get(i), "demonstration_id") + ")")
                        .collect(joining(
                                ", ",
                                "with ids as (select ?::bigint as source, ?::bigint as copy), ",
                                " " + copying("demonstration", "id"))),
                id,
                copy);
        return copy;
    }

    private static String copying(String table, String key) {
        return "insert into " + table + " select made.* from ids, " + table
                + " own, jsonb_populate_record(own, jsonb_build_object('" + key + "', ids.copy)) made where own." + key
                + " = ids.source";
    }
}
