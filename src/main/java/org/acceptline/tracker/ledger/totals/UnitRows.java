package org.acceptline.tracker.ledger.totals;

import java.time.Instant;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.acceptline.core.logbook.TestUnit;
import org.acceptline.core.text.Words;
import org.acceptline.system.database.Sql;
import org.jspecify.annotations.Nullable;

/** The units of a test that have been read, and the sums of the rest. Only one that has been read can have changed. */
final class UnitRows {
    /** About as many queries for one unit as take the time of one for all. It keeps a long write linear. */
    private static final int MOST_LOOKUPS = 200;

    private final Sql sql;
    private final long testId;
    private final SortedMap<Long, Unit> byId = new TreeMap<>();
    private final Map<String, Unit> bySerial = new HashMap<>();
    private final Set<List<Object>> asked = new HashSet<>();
    private final Set<Unit> changed = new LinkedHashSet<>();
    private final Set<Long> removed = new HashSet<>();
    private UnitSums unread = UnitSums.NONE;
    private int lookups;

    UnitRows(Sql sql, long testId, @Nullable UnitIndex index) {
        this.sql = sql;
        this.testId = testId;
        if (index == null) {
            query("", 0).forEach(this::keep);
        } else {
            unread = index.sums();
        }
    }

    /** In the order in which they were added. */
    Collection<Unit> read() {
        return byId.values();
    }

    UnitSums unread() {
        return unread;
    }

    @Nullable
    Unit withId(long id) {
        if (!byId.containsKey(id)) {
            lookUp("and id = ?", id);
        }
        return byId.get(id);
    }

    @Nullable
    Unit withSerial(String serial) {
        String key = Units.key(serial);
        if (!bySerial.containsKey(key)) {
            lookUp("and lower(serial) = lower(?)", serial.strip());
        }
        if (!bySerial.containsKey(key)) {
            // The database's locale may know only the letters of ASCII, so it cannot say that there is none.
            readAll();
        }
        return bySerial.get(key);
    }

    /** Reads the units with these serials in one query. */
    void readSerials(Collection<String> serials) {
        String[] wanted = serials.stream()
                .map(Units::key)
                .filter(key -> !bySerial.containsKey(key))
                .toArray(String[]::new);
        if (wanted.length > 0) {
            readWhere("and lower(serial) = any(?)", 0, (Object) wanted);
        }
    }

    void readIds(Collection<Long> ids) {
        long[] wanted = ids.stream()
                .filter(id -> !byId.containsKey(id))
                .mapToLong(Long::longValue)
                .toArray();
        if (wanted.length > 0) {
            readWhere("and id = any(?)", 0, wanted);
        }
    }

    private void lookUp(String condition, Object value) {
        if (++lookups > MOST_LOOKUPS) {
            readAll();
        } else {
            readWhere(condition, 0, value);
        }
    }

    void readAll() {
        readWhere("", 0);
        unread = UnitSums.NONE;
    }

    /** Reads enough of the units with a flag that a warning's names are among those read. */
    void readFirst(String flag, ToIntFunction<UnitSums> flagged) {
        if (flagged.applyAsInt(unread) > 0) {
            int known = read().stream().map(Unit::sums).mapToInt(flagged).sum();
            readWhere("and " + flag + " order by id", known + Words.LONGEST_LIST);
        }
    }

    /** The condition is in SQL. A limit of 0 is none. */
    void readWhere(String condition, int limit, Object... values) {
        if (unread.count() > 0 && !asked.contains(List.of(condition, limit, List.of(values)))) {
            select(condition, limit, values);
        }
    }

    /** Like {@link #readWhere}, and gives the units. It goes by what is stored, so it is not for a writer. */
    List<Unit> select(String condition, int limit, Object... values) {
        List<Unit> found = query(condition, limit, values);
        for (Unit unit : found) {
            if (!byId.containsKey(unit.id()) && !removed.contains(unit.id())) {
                unread = unread.minus(unit.sums());
                keep(unit);
            }
        }
        return found;
    }

    /** Of a unit that is at hand it gives that one, which may have changed since it was stored. */
    private List<Unit> query(String condition, int limit, Object... values) {
        asked.add(List.of(condition, limit, List.of(values)));
        return sql.list(
                UnitTable.SELECT + condition + (limit > 0 ? " limit " + limit : ""),
                row -> {
                    Unit known = byId.get(row.getLong(1));
                    return known != null ? known : new Unit(row, changed::add);
                },
                Stream.concat(Stream.of(testId), Arrays.stream(values)).toArray());
    }

    /** Stores the units that were added, changed or removed since this was last done. */
    void store(Sql through) {
        if (!removed.isEmpty()) {
            UnitTable.delete(through, testId, removed);
            removed.clear();
        }
        List<Unit> kept = changed.stream()
                .filter(unit -> unit.equals(byId.get(unit.id())))
                .toList();
        changed.clear();
        if (!kept.isEmpty()) {
            UnitTable.store(through, testId, kept);
        }
    }

    /** Adds a unit, changes it or, with null, removes it. */
    void adopt(long id, @Nullable TestUnit entry) {
        if (entry == null || !byId.containsKey(id)) {
            // A later query would not agree with what is at hand until that is stored.
            readAll();
        }
        Unit unit = byId.remove(id);
        if (unit != null) {
            bySerial.remove(Units.key(unit.serial()));
        }
        if (entry == null) {
            removed.add(id);
            return;
        }
        Unit kept = unit == null ? new Unit(id, entry.serial(), changed::add) : unit;
        kept.adopt(entry);

        keep(kept);
    }

    private void keep(Unit unit) {
        byId.put(unit.id(), unit);
        bySerial.put(Units.key(unit.serial()), unit);
    }

    /** Of those on test, as they are stored. */
    Units.OnTest sumUpOnTest() {
        return sql.first(
                        "select count(*), count(running_since), max(greatest(running_since, last_run_end)) from unit where demonstration_id = ? and off_test_at is null",
                        row -> new Units.OnTest(
                                row.getInt(1),
                                row.getInt(2),
                                row.getObject(3) instanceof Long latest ? Instant.ofEpochMilli(latest) : null),
                        testId)
                .orElseThrow();
    }
}
