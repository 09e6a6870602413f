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
import org.acceptline.core.tables.TableLimits;

/** A file to import, on disk until it is closed. */
public record ReceivedFile(String name, Path path, String sha256) implements AutoCloseable {

    public static ReceivedFile from(String name, InputStream content) {
        try {
            Path path = Files.createTempFile("acceptline-import", null);
            MessageDigest digest = Sha256.digest();
            try (OutputStream out = new DigestOutputStream(Files.newOutputStream(path), digest)) {
                if (org.apache.commons.io.IOUtils.copyLarge(content, out, 0, TableLimits.FILE_BYTES + 1L)
                        > TableLimits.FILE_BYTES) {
                    throw Limits.tooLarge(TableLimits.FILE_BYTES);
                }
            } catch (IOException | RuntimeException e) {
                Files.delete(path);
                throw e;
            }
            return new ReceivedFile(name, path, HexFormat.of().formatHex(digest.digest()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        try {
            Files.deleteIfExists(path);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
