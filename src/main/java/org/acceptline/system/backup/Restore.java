package org.acceptline.system.backup;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.ZoneId;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.acceptline.core.logbook.CanonicalJson;
import org.acceptline.core.text.Words;
import org.acceptline.system.database.Database;
import org.acceptline.system.database.Migrations;
import org.acceptline.system.host.CommandFailure;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;

/** The restore command. The rows go in by one transaction, at the backup's own schema, and are then migrated. */
public final class Restore {
    /** What a server writes by itself at its first start, before it has any user. */
    private static final List<String> NOT_DATA = List.of("installation", "credential", "password_attempt");

    private Restore() {}

    /** Says what was restored. */
    public static String read(Path file, boolean keepBrokenLogs) {
        try {
            if (!BackupChecksum.isIntact(file)) {
                throw refused(
                        file + " is damaged, cut short or not an Acceptline backup: it does not match its checksum.");
            }
            try (ZipFile zip = new ZipFile(file.toFile())) {
                Manifest manifest = manifestOf(zip);
                try (Database database = Database.open()) {
                    return into(database, zip, manifest, keepBrokenLogs);
                }
            }
        } catch (IOException e) {
            throw refused(CommandFailure.cannotRead(file, e));
        }
    }

    private static Manifest manifestOf(ZipFile zip) throws IOException {
        JsonNode json;
        try (InputStream in = open(zip, Manifest.ENTRY)) {
            json = CanonicalJson.MAPPER.readTree(in);
        }
        if (!json.path("format").asText().equals(Manifest.FORMAT)) {
            throw refused("This is not an Acceptline backup.");
        }
        if (json.path("formatVersion").asInt() > Manifest.VERSION
                || json.path("schemaVersion").asInt() > Migrations.VERSION) {
            throw refused(
                    "This backup is from a newer release of Acceptline. Restore it with that release, or a later one.");
        }
        return CanonicalJson.MAPPER.treeToValue(json, Manifest.class);
    }

    private static String into(Database database, ZipFile zip, Manifest manifest, boolean keepBrokenLogs)
            throws IOException {
        try (Connection connection = database.connect()) {
            DatabaseTables tables = new DatabaseTables(connection);
            requireEmpty(tables);
            Flyway asBackedUp = Migrations.flyway(database, manifest.schemaVersion());
            if (Migrations.versionOf(connection) > manifest.schemaVersion()) {
                asBackedUp.clean();
            }
            asBackedUp.migrate();
            connection.setAutoCommit(false);
            String leftOut = load(tables, zip, manifest);
            String problem = tables.problem();
            if (problem != null && !keepBrokenLogs) {
                throw refused(problem
                        + " That was so when the backup was taken. To restore it as it is, add --keep-broken-logs.");
            }
            connection.setAutoCommit(true);
            Migrations.flyway(database, Migrations.VERSION).migrate();
            tables.execute("analyze");
            return "Restored " + manifest.summary() + ", as of " + Words.time(manifest.takenAt(), ZoneId.of("UTC"))
                    + ". "
                    + (problem == null
                            ? "The row counts and hash chains are right."
                            : "The row counts are right. " + problem)
                    + leftOut;
        } catch (SQLException | FlywayException e) {
            throw new CommandFailure("The restore failed: " + database.explain(e), e);
        }
    }

    private static String load(DatabaseTables tables, ZipFile zip, Manifest manifest) throws SQLException, IOException {
        List<String> known = tables.names();
        tables.execute(
                known.stream().map(DatabaseTables::quoted).collect(joining(", ", "lock table ", " in exclusive mode")));
        requireEmpty(tables);
        for (String table : NOT_DATA) {
            tables.execute("delete from " + table);
        }
        // Before schema 18 it told names apart by the database's locale, which may not be that of the backup.
        tables.execute("drop index if exists account_username");
        StringBuilder leftOut = new StringBuilder();
        for (Manifest.Contents contents : manifest.tables()) {
            if (!known.contains(contents.name())) {
                leftOut.append("\nThe table ")
                        .append(contents.name())
                        .append(" is not one of Acceptline's, and was left in the file.");
                continue;
            }
            try (InputStream rows = open(zip, contents.entry())) {
                tables.copying().copyIn("copy " + contents.forCopy() + " from stdin", rows);
            }
            long stored = tables.rows(contents.name());
            if (stored != contents.rows()) {
                throw refused("The table " + contents.name() + " should have " + Words.count(contents.rows(), "row")
                        + ", and has " + stored + ".");
            }
            tables.continueNumbering(contents.name());
        }
        return leftOut.toString();
    }

    private static void requireEmpty(DatabaseTables tables) throws SQLException {
        for (String table : tables.names()) {
            if (!NOT_DATA.contains(table) && tables.rows(table) > 0) {
                throw refused("This database already holds data, in its table " + table
                        + ". Restore into a new data folder or an empty database.");
            }
        }
    }

    private static InputStream open(ZipFile zip, String name) throws IOException {
        ZipEntry entry = zip.getEntry(name);
        if (entry == null) {
            throw refused("This is not a whole Acceptline backup: it lacks " + name + ".");
        }
        return zip.getInputStream(entry);
    }

    private static CommandFailure refused(String why) {
        return new CommandFailure("Nothing was restored. " + why);
    }
}
