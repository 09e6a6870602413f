package org.acceptline.system.database;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataOutputStream;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.postgresql.PGConnection;
import org.postgresql.copy.PGCopyOutputStream;

/** Stores many rows at once with PostgreSQL's binary COPY, which is several times faster than inserts. */
final class BinaryCopy {
    private static final byte[] SIGNATURE = {
        'P', 'G', 'C', 'O', 'P', 'Y', '\n', (byte) 0xFF, '\r', '\n', 0, 0, 0, 0, 0, 0, 0, 0, 0
    };
    private static final Instant POSTGRES_EPOCH = Instant.parse("2000-01-01T00:00:00Z");

    private BinaryCopy() {}

    static <T> void copy(Connection connection, String target, Iterable<T> rows, Function<T, @Nullable Object[]> values)
            throws SQLException, IOException {
        try (DataOutputStream out = new DataOutputStream(new PGCopyOutputStream(
                connection.unwrap(PGConnection.class), "copy " + target + " from stdin binary"))) {
            out.write(SIGNATURE);
            for (T row : rows) {
                @Nullable Object[] own = values.apply(row);
                out.writeShort(own.length);
                for (Object value : own) {
                    write(out, value);
                }
            }
            out.writeShort(-1);
        }
    }

    private static void write(DataOutputStream out, @Nullable Object value) throws IOException {
        if (value == null) {
            out.writeInt(-1);
        } else if (value instanceof Integer number) {
            out.writeInt(Integer.BYTES);
            out.writeInt(number);
        } else if (value instanceof String text) {
            byte[] bytes = text.getBytes(UTF_8);
            out.writeInt(bytes.length);
            out.write(bytes);
        } else {
            out.writeInt(Long.BYTES);
            out.writeLong(value instanceof Instant at ? ChronoUnit.MICROS.between(POSTGRES_EPOCH, at) : (Long) value);
        }
    }
}
