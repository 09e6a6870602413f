package org.acceptline.system.web;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.Enumeration;
import java.util.Iterator;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.acceptline.core.input.Refusal;
import org.acceptline.system.database.Sql;

/** Keeps a file between one step and the next, such as its preview and its import, in the database so that any server can go on. */
@ApplicationScoped
public class Uploads {
    /** What a file is uploaded to. */
    public enum Owner {
        TEST("demonstration_id"),
        PREDICTION("prediction_id"),
        ACCOUNT("account_id");

        private final String column;

        Owner(String column) {
            this.column = column;
        }
    }

    private static final Duration KEPT_FOR = Duration.ofDays(1);
    private static final int PIECE = 4 << 20;

    @Inject
    Sql sql;

    @Inject
    Clock clock;

    public long keep(Owner owner, long ownerId, String name, Path file) {
        sql.execute("delete from upload where created_at < ?", clock.instant().minus(KEPT_FOR));
        try (InputStream content = Files.newInputStream(file)) {
            return sql.first(
                            "insert into upload (" + owner.column
                                    + ", file_name, content, created_at) values (?, ?, ?, ?) returning id",
                            row -> row.getLong(1),
                            ownerId,
                            name,
                            content,
                            clock.instant())
                    .orElseThrow();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    boolean has(Owner owner, long ownerId, long uploadId) {
        return sql.first(
                        "select 1 from upload where id = ? and " + owner.column + " = ?",
                        row -> true,
                        uploadId,
                        ownerId)
                .isPresent();
    }

    /** A table, with the memory to read it. */
    public ReceivedFile open(Owner owner, long ownerId, long uploadId) {
        return fetch(owner, ownerId, uploadId, ReceivedFile::from);
    }

    /** Fetched in pieces, since the driver would hold three copies of the whole. */
    @SuppressWarnings("JdkObsolete") // SequenceInputStream takes nothing newer
    ReceivedFile fetch(
            Owner owner, long ownerId, long uploadId, BiFunction<String, InputStream, ReceivedFile> receiver) {
        Map.Entry<String, Integer> found = sql.first(
                        "select file_name, length(content) from upload where id = ? and " + owner.column + " = ?",
                        row -> Map.entry(row.getString(1), row.getInt(2)),
                        uploadId,
                        ownerId)
                .orElseThrow(() -> Refusal.notFound("This upload is no longer kept. Choose the file again."));
        Iterator<InputStream> pieces = IntStream.iterate(0, from -> from < found.getValue(), from -> from + PIECE)
                .<InputStream>mapToObj(from -> new ByteArrayInputStream(sql.first(
                                "select substring(content from ? for ?) from upload where id = ?",
                                row -> row.getBytes(1),
                                from + 1,
                                PIECE,
                                uploadId)
                        .orElseThrow()))
                .iterator();
        return receiver.apply(found.getKey(), new SequenceInputStream(new Enumeration<InputStream>() {
            @Override
            public boolean hasMoreElements() {
                return pieces.hasNext();
            }

            @Override
            public InputStream nextElement() {
                return pieces.next();
            }
        }));
    }
}
