package org.acceptline.system.backup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.acceptline.core.logbook.CanonicalJson;
import org.acceptline.system.database.Database;
import org.acceptline.system.database.Migrations;
import org.acceptline.system.host.CommandFailure;
import org.acceptline.system.host.Folders;
import org.apache.commons.io.function.IOFunction;
import org.jspecify.annotations.Nullable;

/** The backup command: every table, as it stood at one moment, in one file. */
public final class Backup {
    private Backup() {}

    /** What is wrong with the logs that it holds is its {@code problem}; null if nothing is. */
    record Written(Manifest manifest, @Nullable String problem) {}

    /** Says what was written. */
    public static String write(Path file) {
        Written written = write(file, partial -> {
            try (Database database = Database.openExisting()) {
                try (Connection connection = database.connect()) {
                    return dump(connection, partial);
                } catch (SQLException e) {
                    throw new CommandFailure("The backup failed: " + database.explain(e), e);
                }
            }
        });
        return "Wrote " + file + ": " + written.manifest().summary() + ". It holds the signing key, so keep it safe."
                + (written.problem() == null ? "" : "\nWarning: " + written.problem() + " Keep your older backups.");
    }

    /** The file appears whole and read back, or not at all. */
    static Written write(Path file, IOFunction<Path, Written> dump) {
        Path folder = requireNonNullElse(file.toAbsolutePath().getParent(), file);
        try {
            if (Files.exists(file)
                    && !(Files.isRegularFile(file) && (Files.size(file) == 0 || BackupChecksum.isOn(file)))) {
                throw new CommandFailure(
                        file + " exists and is not a backup, so it is not replaced. Name another file.");
            }
            // It holds the signing key.
            Path partial =
                    Files.createTempFile(folder, "acceptline-backup", ".partial", Folders.ownerOnly("rw-------"));
            try {
                Written written = dump.apply(partial);
                BackupChecksum.apply(partial);
                Folders.sync(partial);
                BackupFile.requireWhole(partial);
                Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
                return written;
            } finally {
                Files.deleteIfExists(partial);
            }
        } catch (NoSuchFileException e) {
            throw new CommandFailure("Cannot write " + file + ": there is no folder " + folder + ".", e);
        } catch (IOException e) {
            throw new CommandFailure(
                    "Cannot write " + file + ": "
                            + (e instanceof AccessDeniedException ? "permission is denied." : e.getMessage()),
                    e);
        }
    }

    static Written dump(Connection connection, Path file) throws IOException, SQLException {
        try (TablesZip zip = new TablesZip(new BufferedOutputStream(Files.newOutputStream(file)))) {
            connection.setAutoCommit(false);
            DatabaseTables tables = new DatabaseTables(connection);
            tables.execute("set transaction isolation level repeatable read, read only");
            int version = Migrations.versionOf(connection);
            if (version == 0) {
                throw new CommandFailure("Acceptline has never used this database, so there is nothing to back up.");
            }
            Manifest manifest =
                    new Manifest(Manifest.FORMAT, Manifest.VERSION, version, Instant.now(), copy(tables, zip));
            zip.putNextEntry(new ZipEntry(Manifest.ENTRY));
            zip.write(CanonicalJson.of(manifest).getBytes(UTF_8));
            zip.setComment(BackupChecksum.BLANK);
            return new Written(manifest, tables.problem());
        }
    }

    private static List<Manifest.Contents> copy(DatabaseTables tables, TablesZip zip) throws SQLException, IOException {
        List<Manifest.Contents> written = new ArrayList<>();
        for (String name : tables.names()) {
            Manifest.Contents contents = new Manifest.Contents(name, tables.columns(name), tables.rows(name));
            zip.putNextEntry(new ZipEntry(contents.entry()));
            zip.expectHex(name.equals(AttachmentCheck.PIECES));
            OutputStream buffered = new BufferedOutputStream(zip, 1 << 16);
            tables.copying().copyOut("copy " + contents.forCopy() + " to stdout", buffered);
            buffered.flush();
            written.add(contents);
        }
        return written;
    }

    private static final class TablesZip extends ZipOutputStream {
        TablesZip(OutputStream out) {
            super(out);
        }

        /** COPY writes bytes in hex. Huffman coding alone halves that again, and looking for repeats is most of the work. */
        void expectHex(boolean hex) {
            def.setStrategy(hex ? Deflater.HUFFMAN_ONLY : Deflater.DEFAULT_STRATEGY);
        }
    }
}
