package org.acceptline.tracker.ledger.log;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.Table;
import java.io.Serializable;
import java.time.Instant;
import org.acceptline.core.logbook.Kind;
import org.acceptline.core.logbook.Line;
import org.hibernate.annotations.Immutable;
import org.jspecify.annotations.Nullable;

/** The stored form of a {@link Line}, for reading. The database refuses to change or delete one. */
@Entity
@Table(name = "log_line")
@Immutable
@IdClass(LogLineRow.Key.class)
class LogLineRow extends PanacheEntityBase {
    record Key(long demonstrationId, long seq) implements Serializable {}

    @Id
    @SuppressWarnings("UnusedVariable") // read by queries
    private long demonstrationId;

    @Id
    private long seq;

    private long entryId;
    private int revision;
    private String kind;
    private @Nullable String data;
    private String author;
    private Instant recordedAt;
    private @Nullable String reason;
    private String hash;

    protected LogLineRow() {}

    Line line() {
        return new Line(seq, entryId, revision, Kind.named(kind), data, author, recordedAt, reason, hash);
    }
}
