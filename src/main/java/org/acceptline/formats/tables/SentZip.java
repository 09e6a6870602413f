package org.acceptline.formats.tables;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.acceptline.core.input.Refusal;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** Opens a zip that a user sent. */
public final class SentZip {
    /** Each part's line in the directory starts with these four bytes. */
    private static final int DIRECTORY_LINE = 0x504b0102;

    private SentZip() {}

    /** The library holds the whole directory, whatever count the zip states, so its lines are counted first. */
    public static ZipFile open(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] buffer = new byte[1 << 16];
            int parts = 0;
            int lastFour = 0;
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                for (int i = 0; i < count; i++) {
                    lastFour = (lastFour << Byte.SIZE) | Byte.toUnsignedInt(buffer[i]);
                    parts += lastFour == DIRECTORY_LINE ? 1 : 0;
                }
            }
            if (parts > TableLimits.ZIP_PARTS) {
                throw Refusal.tooLarge("file", "The ZIP has more than 100,000 files, which is the limit. Split it.");
            }
        }
        return ZipFile.builder().setPath(file).get();
    }
}
