package org.acceptline.system.backup;

import static java.util.stream.Collectors.joining;

import java.time.Instant;
import java.util.List;
import org.acceptline.core.text.Words;

/**
 * What a backup holds. It is a stored format: add to it, never rename.
 *
 * @param tables each after those that it refers to
 */
record Manifest(String format, int formatVersion, int schemaVersion, Instant takenAt, List<Contents> tables) {
    static final String ENTRY = "manifest.json";
    static final String FORMAT = "acceptline-backup";
    static final int VERSION = 1;

    record Contents(String name, List<String> columns, long rows) {
        /** The rows, in the text format of PostgreSQL's COPY. */
        String entry() {
            return "tables/" + name + ".tsv";
        }

        String forCopy() {
            return DatabaseTables.quoted(name)
                    + columns.stream().map(DatabaseTables::quoted).collect(joining(", ", " (", ")"));
        }
    }

    String summary() {
        return Words.list(List.of(
                Words.count(rows("demonstration"), "test"),
                Words.count(rows("log_line"), "log line"),
                Words.count(rows("signed_record"), "signed record"),
                Words.count(rows("account"), "user")));
    }

    private long rows(String table) {
        return tables.stream()
                .filter(one -> one.name().equals(table))
                .mapToLong(Contents::rows)
                .sum();
    }
}
