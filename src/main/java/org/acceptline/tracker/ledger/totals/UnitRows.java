package org.acceptline.tracker.ledger.totals;

import static java.util.Objects.requireNonNull;

import jakarta.persistence.FlushModeType;
import jakarta.persistence.TypedQuery;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import org.acceptline.core.logbook.TestUnit;
import org.acceptline.core.text.Words;
import org.jspecify.annotations.Nullable;

/** The units of a test that have been read, and the sums of the rest. Only one that has been read can have changed. */
final class UnitRows {
    /** About as many queries for one unit as take the time of one for all. It keeps a long write linear. */
    private static final int MOST_LOOKUPS = 200;

    /** The most values that one query lists. */
    private static final int MOST_LISTED = 1000;

    private final long testId;
    private final SortedMap<Long, Unit> byId = new TreeMap<>();
    private final Map<String, Unit> bySerial = new HashMap<>();
    private final Set<List<Object>> asked = new HashSet<>();
    private UnitSums unread = UnitSums.NONE;
    private int lookups;

    UnitRows(long testId, @Nullable UnitIndex index) {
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
            lookUp("and id = ?2", id);
        }
        return byId.get(id);
    }

    @Nullable
    Unit withSerial(String serial) {
        String key = Units.key(serial);
        if (!bySerial.containsKey(key)) {
            lookUp("and lower(serial) = lower(?2)", serial.strip());
        }
        if (!bySerial.containsKey(key)) {
            // The database's locale may know only the letters of ASCII, so it cannot say that there is none.
            readAll();
        }
        return bySerial.get(key);
    }

    /** Reads the units with these serials in one query. */
    void readSerials(Collection<String> serials) {
        readAmong(
                "lower(serial)",
                serials.stream()
                        .map(Units::key)
                        .filter(key -> !bySerial.containsKey(key))
                        .distinct()
                        .toList());
    }

    void readIds(Collection<Long> ids) {
        readAmong(
                "id",
                ids.stream().filter(id -> !byId.containsKey(id)).distinct().toList());
    }

    private void readAmong(String column, List<?> values) {
        if (values.size() > MOST_LISTED) {
            readAll();
        } else if (!values.isEmpty()) {
            readWhere("and " + column + " in ?2", 0, values);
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
            readWhere("and " + flag + " = true order by id", known + Words.LONGEST_LIST);
        }
    }

    /** The condition is in HQL, with values from ?2 on. A limit of 0 is none. */
    void readWhere(String condition, int limit, Object... values) {
        if (unread.count() > 0 && !asked.contains(List.of(condition, limit, List.of(values)))) {
            select(condition, limit, values);
        }
    }

    /** Like {@link #readWhere}, and gives the units. It goes by what is stored, so it is not for a writer. */
    List<Unit> select(String condition, int limit, Object... values) {
        List<Unit> found = query(condition, limit, values);
        for (Unit unit : found) {
            if (!byId.containsKey(unit.id())) {
                unread = unread.minus(unit.sums());
                keep(unit);
            }
        }
        return found;
    }

    private List<Unit> query(String condition, int limit, Object... values) {
        // Every write runs this, and Panache's shorthand is translated each time.
        TypedQuery<Unit> query = Unit.getEntityManager()
                .createQuery("from Unit where demonstrationId = ?1 " + condition, Unit.class)
                .setParameter(1, testId);
        for (int i = 0; i < values.length; i++) {
            query.setParameter(i + 2, values[i]);
        }
        if (limit > 0) {
            query.setMaxResults(limit);
        }
        if (!asked.isEmpty()) {
            // What has changed since the first query is at hand, so it need not be stored to be found.
            query.setFlushMode(FlushModeType.COMMIT);
        }
        asked.add(List.of(condition, limit, List.of(values)));
        return query.getResultList();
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
            requireNonNull(unit).delete();
            return;
        }
        Unit kept = unit == null ? new Unit(testId, id, entry.serial()) : unit;
        kept.adopt(entry);
        kept.persist();
        keep(kept);
    }

    private void keep(Unit unit) {
        byId.put(unit.id(), unit);
        bySerial.put(Units.key(unit.serial()), unit);
    }
}
