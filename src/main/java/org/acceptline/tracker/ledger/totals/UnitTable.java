package org.acceptline.tracker.ledger.totals;

import static java.util.stream.Collectors.joining;

import java.lang.reflect.Array;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.acceptline.system.database.Sql;

/** The statements that read and write units, each for any number of them. */
final class UnitTable {
    private static final Map<Class<?>, String> TYPES =
            Map.of(Long.class, "bigint", Boolean.class, "boolean", String.class, "text");

    /** It goes on with a further condition, if any. */
    static final String SELECT = "select " + each(Unit.Column::name) + " from unit where demonstration_id = ? ";

    /** The sub-selects hide the arrays' lengths, so that PostgreSQL plans this once. */
    private static final String STORE =
            "insert into unit (demonstration_id, %s) select ?, * from unnest(%s) on conflict (demonstration_id, id) do update set %s"
                    .formatted(
                            each(Unit.Column::name),
                            each(column -> "(select ?::" + TYPES.get(column.type()) + "[])"),
                            Unit.COLUMNS.stream()
                                    .skip(1)
                                    .map(column -> column.name() + " = excluded." + column.name())
                                    .collect(joining(", ")));

    private UnitTable() {}

    private static String each(Function<Unit.Column, String> words) {
        return Unit.COLUMNS.stream().map(words).collect(joining(", "));
    }

    static void store(Sql sql, long testId, List<Unit> units) {
        sql.write(
                STORE,
                Stream.concat(Stream.of(testId), Unit.COLUMNS.stream().map(column -> valuesOf(column, units)))
                        .toArray());
    }

    private static Object valuesOf(Unit.Column column, List<Unit> units) {
        return units.stream().map(column.value()).toArray(length ->
                (Object[]) Array.newInstance(column.type(), length));
    }

    static void delete(Sql sql, long testId, Collection<Long> ids) {
        sql.write(
                "delete from unit where demonstration_id = ? and id = any(?)",
                testId,
                StoredRuns.column(ids, Long::longValue));
    }
}
