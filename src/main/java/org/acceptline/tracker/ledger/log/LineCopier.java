package org.acceptline.tracker.ledger.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataOutputStream;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.acceptline.core.logbook.Line;
import org.jspecify.annotations.Nullable;
import org.postgresql.PGConnection;
import org.postgresql.copy.PGCopyOutputStream;

/** Stores many lines at once with PostgreSQL's binary COPY, which is several times faster than inserts. */
final class LineCopier {
    private static final byte[] SIGNATURE = {
        'P', 'G', 'C', 'O', 'P', 'Y', '\n', (byte) 0xFF, '\r', '\n', 0, 0, 0, 0, 0, 0, 0, 0, 0
    };
    private static final Instant POSTGRES_EPOCH = Instant.parse("2000-01-01T00:00:00Z");
    static final String COLUMNS =
            "demonstration_id, seq, entry_id, revision, kind, data, author, recorded_at, reason, hash";
    private static final int COLUMN_COUNT = 10;

    private LineCopier() {}

    static int copy(Connection connection, long testId, List<Line> lines) throws SQLException, IOException {
        try (DataOutputStream out = new DataOutputStream(new PGCopyOutputStream(
                connection.unwrap(PGConnection.class), "copy log_line (" + COLUMNS + ") from stdin binary"))) {
            out.write(SIGNATURE);
            for (Line line : lines) {
                out.writeShort(COLUMN_COUNT);
                number(out, testId);
                number(out, line.seq());
                number(out, line.id());
                out.writeInt(Integer.BYTES);
                out.writeInt(line.revision());
                text(out, line.kind().toString());
                text(out, line.data());
                text(out, line.author());
                number(out, ChronoUnit.MICROS.between(POSTGRES_EPOCH, line.recordedAt()));
                text(out, line.reason());
                text(out, line.hash());
            }
            out.writeShort(-1);
        }
        return lines.size();
    }

    private static void number(DataOutputStream out, long value) throws IOException {
        out.writeInt(Long.BYTES);
        out.writeLong(value);
    }

    private static void text(DataOutputStream out, @Nullable String value) throws IOException {
        if (value == null) {
            out.writeInt(-1);
        } else {
            byte[] bytes = value.getBytes(UTF_8);
            out.writeInt(bytes.length);
            out.write(bytes);
        }
    }
}
