package org.acceptline.system.backup;

import static java.util.stream.Collectors.joining;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.acceptline.system.database.Migrations;
import org.jspecify.annotations.Nullable;
import org.postgresql.PGConnection;
import org.postgresql.copy.CopyManager;

/** A database's tables, by its own catalogue, so that a new one is never left out of a backup. */
record DatabaseTables(Connection connection) {
    static String quoted(String name) {
        return '"' + name.replace("\"", "\"\"") + '"';
    }

    /** Each after those that it refers to. */
    List<String> names() throws SQLException {
        return column("""
                with recursive placed(oid, depth) as (
                    select oid, 0 from pg_class where relnamespace = (select oid from pg_namespace where nspname = current_schema()) and relkind = 'r'
                    union select conrelid, depth + 1 from pg_constraint join placed on confrelid = placed.oid where conrelid <> confrelid and depth < 50)
                select relname from placed join pg_class using (oid) where relname <> ? group by relname order by max(depth), relname""", Migrations.HISTORY);
    }

    List<String> columns(String table) throws SQLException {
        return column(
                "select attname from pg_attribute where attrelid = ?::regclass and attnum > 0 and not attisdropped and attgenerated = '' order by attnum",
                quoted(table));
    }

    long rows(String table) throws SQLException {
        return Long.parseLong(column("select count(*) from " + quoted(table)).get(0));
    }

    /** New rows must get ids above those that were restored. */
    void continueNumbering(String table) throws SQLException {
        for (String id : column(
                "select attname from pg_attribute where attrelid = ?::regclass and attidentity <> ''", quoted(table))) {
            column(
                    "select setval(pg_get_serial_sequence(?, ?), max(" + quoted(id) + ")) from " + quoted(table),
                    quoted(table),
                    id);
        }
    }

    /** What is wrong with the logs and their attachments, in words; null if nothing is. */
    @Nullable
    String problem() throws SQLException {
        String found = Stream.of(HashChainCheck.problem(this), AttachmentCheck.problem(this))
                .filter(Objects::nonNull)
                .collect(joining(" "));
        return found.isEmpty() ? null : found;
    }

    CopyManager copying() throws SQLException {
        return connection.unwrap(PGConnection.class).getCopyAPI();
    }

    void execute(String sql) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }

    /** The first column of a query's rows. */
    List<String> column(String query, String... values) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(query)) {
            for (int i = 0; i < values.length; i++) {
                statement.setString(i + 1, values[i]);
            }
            List<String> found = new ArrayList<>();
            try (ResultSet rows = statement.executeQuery()) {
                while (rows.next()) {
                    found.add(rows.getString(1));
                }
            }
            return found;
        }
    }
}
