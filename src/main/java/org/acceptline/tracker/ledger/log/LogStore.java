package org.acceptline.tracker.ledger.log;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;

import jakarta.enterprise.context.ApplicationScoped;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.logbook.Derived;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Kind;
import org.acceptline.core.logbook.Line;
import org.acceptline.core.logbook.VerdictHistory;
import org.acceptline.system.database.Sql;
import org.jspecify.annotations.Nullable;

/** Reads and extends the stored logs. */
@ApplicationScoped
public class LogStore {
    /** Each entry (o) with its latest revision (l). The limit keeps the planner to index look-ups. */
    private static final String LATEST = "select l.* " + LogStore.ENTRIES;

    private static final String ENTRIES = """
            from log_line o cross join lateral (
              select * from log_line where demonstration_id = o.demonstration_id and seq = coalesce(
                (select seq from log_line where demonstration_id = o.demonstration_id and entry_id = o.seq and revision > 1
                 order by revision desc limit 1), o.seq) limit 1) l
            where o.demonstration_id = ? and o.revision = 1""";

    private final Sql sql;

    public LogStore(Sql sql) {
        this.sql = sql;
    }

    /** The latest revision of an entry, which may be its void. */
    public Optional<Line> find(long testId, long entryId) {
        return sql.first(LATEST + " and o.seq = ?", LogStore::read, testId, entryId);
    }

    /** The latest revisions of these entries, by id. */
    public Map<Long, Line> withIds(long testId, Collection<Long> entryIds) {
        return sql
                .list(
                        LATEST + " and o.seq = any(?)",
                        LogStore::read,
                        testId,
                        entryIds.stream().mapToLong(Long::longValue).toArray())
                .stream()
                .collect(toMap(Line::id, line -> line));
    }

    /** The latest revisions of the failures that have ever had a corrective action. A long log's others are not read. */
    public Map<Long, Line> failuresWithAnAction(long testId) {
        String told =
                " from log_line where demonstration_id = ? and kind = 'failure' and data like '%\"correctiveAction\"%' and revision ";
        return withIds(
                testId,
                sql.list(
                        "select seq" + told + "= 1 union select entry_id" + told + "> 1",
                        row -> row.getLong(1),
                        testId,
                        testId));
    }

    public Line latest(long testId, long entryId) {
        return find(testId, entryId).orElseThrow(() -> Refusal.notFound("This test has no entry #" + entryId + "."));
    }

    /** The entries of these kinds that are not void, oldest first. */
    public List<Line> current(long testId, Kind... kinds) {
        return after(testId, Set.of(kinds), 0, Integer.MAX_VALUE, false);
    }

    public VerdictHistory verdictHistory(long testId) {
        return VerdictHistory.of(current(testId, Kind.VERDICT));
    }

    public List<Line> after(long testId, Set<Kind> kinds, long entryId, int limit, boolean withVoided) {
        return sql.list(
                LATEST + ofKinds(kinds) + " and o.seq > ? and (? or l.data is not null) order by o.seq limit ?",
                LogStore::read,
                testId,
                entryId,
                withVoided,
                limit);
    }

    /** Entries newest first, void ones included. */
    public List<Line> before(long testId, Set<Kind> kinds, long entryId, int limit) {
        return sql.list(
                LATEST + ofKinds(kinds) + " and o.seq < ? order by o.seq desc limit ?",
                LogStore::read,
                testId,
                entryId,
                limit);
    }

    /** Whether anyone has corrected or voided an entry. */
    public boolean hasCorrections(long testId) {
        return !lines("demonstrationId = ?1 and revision > 1 and reason is distinct from ?2", 1, testId, Derived.REASON)
                .isEmpty();
    }

    /** Every revision of an entry, oldest first. */
    public List<Line> history(long testId, long entryId) {
        return sql.list("""
                select * from log_line where demonstration_id = ? and seq = ? and revision = 1
                union all select * from log_line where demonstration_id = ? and entry_id = ? and revision > 1
                order by seq""", LogStore::read, testId, entryId, testId, entryId);
    }

    /** What an entry said when the log had this many lines; null if it was void, or not yet there. */
    public @Nullable Entry saidAt(long testId, long entryId, long length) {
        return entryId > length
                ? null
                : history(testId, entryId).stream()
                        .filter(line -> line.seq() <= length)
                        .reduce((earlier, later) -> later)
                        .map(Line::entry)
                        .orElse(null);
    }

    /** What an entry says, or said before it was voided. Null if someone has spoilt its rows in the database. */
    public @Nullable Entry lastSaid(long testId, Line latest) {
        return (latest.voided() ? history(testId, latest.id()).stream() : Stream.of(latest))
                .flatMap(one -> one.readableEntry().stream())
                .reduce((earlier, later) -> later)
                .orElse(null);
    }

    public List<Line> linesAfter(long testId, long seq, int limit) {
        return lines("demonstrationId = ?1 and seq > ?2 order by seq", limit, testId, seq);
    }

    /** Streams the first {@code length} lines in order. */
    public void forEachLine(long testId, long length, Consumer<Line> visitor) {
        sql.forEach(
                "select * from log_line where demonstration_id = ? and seq <= ? order by seq",
                row -> visitor.accept(read(row)),
                testId,
                length);
    }

    /** Of the log's first lines. */
    public LogSize sizeOf(long testId, long length) {
        return sql.first("""
                select count(*), count(*) filter (where kind <> 'run' or revision > 1),
                  sum(greatest(coalesce(octet_length(data), 0) + coalesce(octet_length(reason), 0) - 200, 0))
                from log_line where demonstration_id = ? and seq <= ?""", row -> new LogSize(row.getLong(1), row.getLong(2), row.getLong(3)), testId, length)
                .orElseThrow();
    }

    /** Chains the lines to the log's head as it stores them, and gives the new head. */
    public String append(long testId, String head, List<Line> unchained) {
        AtomicReference<String> last = new AtomicReference<>(head);
        sql.insert(
                "log_line (demonstration_id, seq, entry_id, revision, kind, data, author, recorded_at, reason, hash)",
                unchained,
                next -> {
                    Line line = next.chainedTo(requireNonNull(last.get()));
                    last.set(line.hash());
                    return new @Nullable Object[] {
                        testId,
                        line.seq(),
                        line.id(),
                        line.revision(),
                        line.kind().toString(),
                        line.data(),
                        line.author(),
                        line.recordedAt(),
                        line.reason(),
                        line.hash()
                    };
                });
        return requireNonNull(last.get());
    }

    /** Streams the entries with ids in a range: what each said at first, and its latest revision. */
    public void forEachEntry(long testId, Set<Kind> kinds, long firstId, long lastId, BiConsumer<Entry, Line> visitor) {
        sql.forEach(
                "select o.data as first_data, l.* " + ENTRIES + ofKinds(kinds)
                        + " and o.seq between ? and ? order by o.seq",
                row -> {
                    Line latest = read(row);
                    visitor.accept(latest.kind().read(row.getString("first_data")), latest);
                },
                testId,
                firstId,
                lastId);
    }

    private static List<Line> lines(String query, int limit, Object... values) {
        return LogLineRow.<LogLineRow>find(query, values).page(0, limit).stream()
                .map(LogLineRow::line)
                .toList();
    }

    /** Written out, not bound, so that the planner can use the index that leaves runs out. */
    static String ofKinds(Set<Kind> kinds) {
        return kinds.stream().sorted().map(kind -> "'" + kind + "'").collect(joining(", ", " and o.kind in (", ")"));
    }

    public static Line read(ResultSet row) throws SQLException {
        return new Line(
                row.getLong("seq"),
                row.getLong("entry_id"),
                row.getInt("revision"),
                Kind.named(row.getString("kind")),
                row.getString("data"),
                row.getString("author"),
                Sql.instant(row, "recorded_at"),
                row.getString("reason"),
                row.getString("hash"));
    }
}
