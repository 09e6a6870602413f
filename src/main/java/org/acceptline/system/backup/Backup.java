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

/** The backup command: every table, as it stood at one moment, in one file. */
public final class Backup {
    private Backup() {}

    /** Says what was written. The file appears whole or not at all. */
    public static String write(Path file) {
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
                String said = dump(partial);
                BackupChecksum.apply(partial);
                Folders.sync(partial);
                Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
                return "Wrote " + file + ": " + said;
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

    private static String dump(Path file) throws IOException {
        try (Database database = Database.openExisting()) {
            try (Connection connection = database.connect();
                    TablesZip zip = new TablesZip(new BufferedOutputStream(Files.newOutputStream(file)))) {
                connection.setAutoCommit(false);
                DatabaseTables tables = new DatabaseTables(connection);
                tables.execute("set transaction isolation level repeatable read, read only");
                int version = Migrations.versionOf(connection);
                if (version == 0) {
                    throw new CommandFailure(
                            "Acceptline has never used this database, so there is nothing to back up.");
                }
                Manifest manifest =
                        new Manifest(Manifest.FORMAT, Manifest.VERSION, version, Instant.now(), copy(tables, zip));
                zip.putNextEntry(new ZipEntry(Manifest.ENTRY));
                zip.write(CanonicalJson.of(manifest).getBytes(UTF_8));
                zip.setComment(BackupChecksum.BLANK);
                String problem = tables.problem();
                return manifest.summary() + ". It holds the signing key, so keep it safe."
                        + (problem == null ? "" : "\nWarning: " + problem + " Keep your older backups.");
            } catch (SQLException e) {
                throw new CommandFailure("The backup failed: " + database.explain(e), e);
            }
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
