package org.acceptline.system.backup;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.HexFormat;
import org.acceptline.core.logbook.Sha256;
import org.apache.commons.io.IOUtils;

/** A backup is a ZIP file whose comment, its last 64 bytes, is the SHA-256 of all the bytes before that. */
final class BackupChecksum {
    private static final int LENGTH = 64;
    static final String BLANK = "0".repeat(LENGTH);

    private BackupChecksum() {}

    static void apply(Path file) throws IOException {
        String digest = digest(file);
        try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
            out.seek(out.length() - LENGTH);
            out.write(digest.getBytes(UTF_8));
        }
    }

    static boolean isIntact(Path file) throws IOException {
        return Files.size(file) > LENGTH && stated(file).equals(digest(file));
    }

    /** Whether it ends as a backup does, damaged or not. */
    static boolean isOn(Path file) throws IOException {
        return Files.size(file) > LENGTH && stated(file).matches("[0-9a-f]+");
    }

    private static String stated(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            in.skipNBytes(Files.size(file) - LENGTH);
            return new String(in.readAllBytes(), UTF_8);
        }
    }

    private static String digest(Path file) throws IOException {
        MessageDigest digest = Sha256.digest();
        try (InputStream in = Files.newInputStream(file)) {
            IOUtils.copyLarge(
                    in, new DigestOutputStream(OutputStream.nullOutputStream(), digest), 0, Files.size(file) - LENGTH);
        }
        return HexFormat.of().formatHex(digest.digest());
    }
}
