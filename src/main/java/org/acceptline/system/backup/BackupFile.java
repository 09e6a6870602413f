package org.acceptline.system.backup;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.acceptline.core.logbook.CanonicalJson;

/** Reads back a backup that was just written. */
final class BackupFile {
    private BackupFile() {}

    /** It must match its checksum, and every table must unpack to the rows that the manifest states. */
    static void requireWhole(Path file) throws IOException {
        if (!BackupChecksum.isIntact(file)) {
            throw new IOException("read back, it does not match its checksum.");
        }
        try (ZipFile zip = new ZipFile(file.toFile());
                InputStream json = zip.getInputStream(zip.getEntry(Manifest.ENTRY))) {
            for (Manifest.Contents table :
                    CanonicalJson.MAPPER.readValue(json, Manifest.class).tables()) {
                ZipEntry entry = zip.getEntry(table.entry());
                if (entry == null || rowsIn(zip, entry) != table.rows()) {
                    throw new IOException("read back, its table " + table.name() + " does not have all its rows.");
                }
            }
        }
    }

    /** COPY ends each row with a line feed, and escapes any within one. */
    private static long rowsIn(ZipFile zip, ZipEntry entry) throws IOException {
        long rows = 0;
        byte[] buffer = new byte[1 << 16];
        try (InputStream in = zip.getInputStream(entry)) {
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                for (int i = 0; i < count; i++) {
                    rows += buffer[i] == '\n' ? 1 : 0;
                }
            }
        }
        return rows;
    }
}
