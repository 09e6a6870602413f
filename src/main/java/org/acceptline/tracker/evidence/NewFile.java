package org.acceptline.tracker.evidence;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.HexFormat;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Sha256;
import org.acceptline.system.pdf.Picture;
import org.acceptline.system.pdf.Pictures;
import org.acceptline.system.web.Limits;
import org.jspecify.annotations.Nullable;

/** A file that has arrived whole, with all the slow work on it done before any lock is taken. */
record NewFile(Entry.Attachment entry, Path path, @Nullable Picture preview) {
    private static final int PREVIEW_PIXELS = 1200;

    static NewFile of(long entryId, @Nullable String name, @Nullable String description, Path path) {
        // Some browsers send the folder too, and a mark that turns text round could hide a name's real ending.
        String fileName = Texts.name(
                "fileName",
                name == null ? null : name.replaceAll("(?s)^.*[/\\\\]|[\\u202A-\\u202E\\u2066-\\u2069]", ""));
        String checkedDescription = Texts.optionalName("description", description);
        try {
            long bytes = Files.size(path);
            if (bytes == 0) {
                throw Refusal.invalid("file", Texts.quote(fileName) + " is empty.");
            } else if (bytes > Limits.ATTACHMENT_BYTES) {
                throw Refusal.tooLarge(
                        "file",
                        Texts.quote(fileName) + " is too large: the limit is " + (Limits.ATTACHMENT_BYTES >> 20)
                                + " MB.");
            }
            String type = MediaTypes.of(path);
            return new NewFile(
                    new Entry.Attachment(entryId, fileName, type, bytes, sha256(path), checkedDescription),
                    path,
                    MediaTypes.showsInline(type)
                            ? Pictures.scaled(path, PREVIEW_PIXELS, Picture.JPEG)
                                    .orElse(null)
                            : null);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String sha256(Path path) throws IOException {
        MessageDigest digest = Sha256.digest();
        try (InputStream in = new DigestInputStream(Files.newInputStream(path), digest)) {
            in.transferTo(OutputStream.nullOutputStream());
        }
        return HexFormat.of().formatHex(digest.digest());
    }
}
