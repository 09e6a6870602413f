package org.acceptline.system.web;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.HexFormat;
import org.acceptline.core.logbook.Sha256;
import org.acceptline.formats.tables.TableLimits;
import org.jspecify.annotations.Nullable;

/** A file that was sent, on disk until it is closed. */
public record ReceivedFile(
        String name, Path path, String sha256, @Nullable Headroom headroom) implements AutoCloseable {
    /** A table to import, with the memory to read it. */
    public static ReceivedFile from(String name, InputStream content) {
        ReceivedFile file = from(name, content, TableLimits.FILE_BYTES);
        try {
            return new ReceivedFile(name, file.path, file.sha256, Headroom.take(TableLimits.memoryToRead(file.path)));
        } catch (RuntimeException e) {
            file.close();
            throw e;
        }
    }

    public static ReceivedFile from(String name, InputStream content, int limitBytes) {
        try {
            Path path = Files.createTempFile("acceptline-import", null);
            MessageDigest digest = Sha256.digest();
            try (OutputStream out = new DigestOutputStream(Files.newOutputStream(path), digest)) {
                if (org.apache.commons.io.IOUtils.copyLarge(content, out, 0, limitBytes + 1L) > limitBytes) {
                    throw Limits.tooLarge(limitBytes);
                }
            } catch (IOException | RuntimeException e) {
                Files.delete(path);
                throw e;
            }
            return new ReceivedFile(name, path, HexFormat.of().formatHex(digest.digest()), null);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        if (headroom != null) {
            headroom.close();
        }
        try {
            Files.deleteIfExists(path);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
