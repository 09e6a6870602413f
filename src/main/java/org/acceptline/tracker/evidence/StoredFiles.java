package org.acceptline.tracker.evidence;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.acceptline.core.logbook.Entry;
import org.acceptline.system.database.Sql;
import org.acceptline.system.pdf.Picture;

/** The bytes of attachments and their previews, by SHA-256. A file that is attached twice is kept once. */
@ApplicationScoped
class StoredFiles {
    /** Part of the stored format: two writers of one file must cut it alike. */
    private static final int PIECE = 512 << 10;

    @Inject
    Sql sql;

    void keep(NewFile file) {
        String sha256 = file.entry().sha256();
        try (InputStream in = Files.newInputStream(file.path())) {
            int number = 0;
            for (byte[] piece = in.readNBytes(PIECE); piece.length > 0; piece = in.readNBytes(PIECE)) {
                sql.execute(
                        "insert into attachment_piece (sha256, number, content) values (?, ?, ?) on conflict do nothing",
                        sha256,
                        number++,
                        piece);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Picture preview = file.preview();
        if (preview != null) {
            sql.execute(
                    "insert into attachment_preview (sha256, width, height, content) values (?, ?, ?, ?) on conflict do nothing",
                    sha256,
                    preview.width(),
                    preview.height(),
                    preview.bytes());
        }
    }

    /** A query for each piece, so that a slow reader holds no connection. */
    void copy(Entry.Attachment file, OutputStream out) throws IOException {
        for (int number = 0; (long) number * PIECE < file.bytes(); number++) {
            out.write(sql.first(
                            "select content from attachment_piece where sha256 = ? and number = ?",
                            row -> row.getBytes(1),
                            file.sha256(),
                            number)
                    .orElseThrow(
                            () -> new IOException("The database lacks a piece of the file " + file.sha256() + ".")));
        }
    }

    Optional<Picture> preview(String sha256) {
        return sql.first(
                "select width, height, content from attachment_preview where sha256 = ?",
                row -> new Picture(Picture.JPEG, row.getInt(1), row.getInt(2), row.getBytes(3)),
                sha256);
    }

    Set<String> withPreviews(List<String> sha256s) {
        return sha256s.isEmpty()
                ? Set.of()
                : Set.copyOf(sql.list(
                        "select sha256 from attachment_preview where sha256 = any(?)", row -> row.getString(1), (Object)
                                sha256s.toArray(String[]::new)));
    }
}
