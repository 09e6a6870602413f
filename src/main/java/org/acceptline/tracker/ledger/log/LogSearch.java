package org.acceptline.tracker.ledger.log;

import static java.util.Comparator.comparingLong;
import static java.util.stream.Collectors.joining;

import jakarta.enterprise.context.ApplicationScoped;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.acceptline.core.logbook.Kind;
import org.acceptline.core.logbook.Line;
import org.acceptline.system.database.Sql;
import org.jspecify.annotations.Nullable;

/**
 * Finds entries by unit, date, kind and author, newest first. It walks the log backwards until it has enough, and looks
 * for the members of the canonical JSON as text. That is far quicker than parsing it, and needs no index, which would
 * slow every import. A user's text cannot pass for a member, since its quotes are escaped.
 */
@ApplicationScoped
public class LogSearch {
    private static final DateTimeFormatter TO_THE_SECOND =
            DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss", Locale.ROOT).withZone(ZoneOffset.UTC);

    /** Revisions (l) with their first lines (o), and what each says or, if it is a void, last said (s). */
    private static final String REVISED = """
            from log_line l
            cross join lateral (select * from log_line where demonstration_id = l.demonstration_id and seq = l.entry_id limit 1) o
            cross join lateral (select coalesce(l.data, (
                select data from log_line where demonstration_id = l.demonstration_id and entry_id = l.entry_id
                    and revision > 1 and revision = l.revision - 1), o.data) as data offset 0) s
            where l.demonstration_id = ? and l.revision > 1""";

    /** Null is any. An entry with no time of its own goes by when it was entered. */
    public record Wanted(
            Set<Kind> kinds,
            @Nullable Long unitId,
            @Nullable Instant from,
            @Nullable Instant until,
            @Nullable String author) {}

    private final Sql sql;

    LogSearch(Sql sql) {
        this.sql = sql;
    }

    /** The latest revisions of the entries before an id, void ones included. An author is who logged or last changed one. */
    public List<Line> entries(long testId, Wanted wanted, long beforeId, int limit) {
        List<Line> plain = new Query(
                        "select o.* from log_line o where o.demonstration_id = ? and o.revision = 1 and o.seq < ?",
                        testId,
                        beforeId)
                .matching(wanted, "o.data", "o.author")
                .list(isLatest("o") + " order by o.seq desc", limit);
        long afterId = plain.size() < limit ? 0 : plain.get(limit - 1).id();
        List<Line> revised = new Query(
                        "select l.* " + REVISED + " and l.entry_id < ? and l.entry_id > ?", testId, beforeId, afterId)
                .matching(wanted, "s.data", "o.author", "l.author")
                .list(isLatest("l") + " order by l.entry_id desc", limit);
        return Stream.concat(plain.stream(), revised.stream())
                .sorted(comparingLong(Line::id).reversed())
                .limit(limit)
                .toList();
    }

    /** The corrections and voids before a line. */
    public List<Line> revisions(long testId, Wanted wanted, long beforeSeq, int limit) {
        return new Query("select l.* " + REVISED + " and l.seq < ?", testId, beforeSeq)
                .matching(wanted, "s.data", "l.author")
                .list(" order by l.seq desc", limit);
    }

    /** A sub-select and not a join, which keeps the planner to index look-ups. */
    private static String isLatest(String line) {
        return """
                 and (select seq from log_line where demonstration_id = %1$s.demonstration_id and entry_id = %1$s.entry_id
                    and revision > 1 and revision = %1$s.revision + 1) is null
                """.formatted(line);
    }

    private final class Query {
        private final StringBuilder text = new StringBuilder();
        private final List<Object> values = new ArrayList<>();

        Query(String start, Object... bound) {
            add(start, bound);
        }

        private void add(String part, Object... bound) {
            text.append(part);
            values.addAll(List.of(bound));
        }

        Query matching(Wanted wanted, String data, String... authors) {
            if (wanted.kinds().size() < Kind.values().length) {
                add(LogStore.ofKinds(wanted.kinds()));
            }
            String author = wanted.author();
            if (author != null) {
                add(
                        " and lower(?) in ("
                                + Arrays.stream(authors)
                                        .map(column -> "lower(" + column + ")")
                                        .collect(joining(", ")) + ")",
                        author);
            }
            Long unit = wanted.unitId();
            if (unit != null) {
                add(
                        " and (o.seq = ? or rtrim(split_part(split_part(" + data
                                + ", '\"unitId\":', 2), ',', 1), '}') = ?"
                                + " or o.kind in ('outage', 'swap', 'press', 'mend') and  "
                                + data + " ~ ?)",
                        unit,
                        unit.toString(),
                        "\"all\":true|\"(spareId\":|unitIds\":\\[(\\d+,)*)" + unit + "\\D");
            }
            String start = "coalesce(" + instant(data, "start") + ", " + instant(data, "at")
                    + ", to_char(o.recorded_at at time zone 'UTC', 'YYYY-MM-DD\"T\"HH24:MI:SS')) collate \"C\"";
            Instant from = wanted.from();
            Instant until = wanted.until();
            if (until != null) {
                add(" and " + start + " < ?", TO_THE_SECOND.format(until));
            }
            if (from != null) {
                add(
                        " and coalesce(" + instant(data, "end") + " collate \"C\" > ?, " + start + " >= ?)",
                        TO_THE_SECOND.format(from),
                        TO_THE_SECOND.format(from));
            }
            return this;
        }

        private static String instant(String data, String member) {
            return "nullif(left(split_part(" + data + ", '\"" + member + "\":\"', 2), 19), '')";
        }

        List<Line> list(String ending, int limit) {
            add(ending + " limit ?", limit);
            return sql.list(text.toString(), LogStore::read, values.toArray());
        }
    }
}
