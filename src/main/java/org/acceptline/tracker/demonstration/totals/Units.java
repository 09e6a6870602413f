package org.acceptline.tracker.demonstration.totals;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.acceptline.core.decision.RunningUnits;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.text.Words;
import org.jspecify.annotations.Nullable;

/** A test's units, by id and by serial. Serials that differ only in letter case are the same unit. */
public final class Units {
    public static final int MOST = 1000;

    private final long testId;
    private final SortedMap<Long, Unit> byId = new TreeMap<>();
    private final Map<String, Unit> bySerial = new HashMap<>();

    private Units(long testId) {
        this.testId = testId;
    }

    public static Units of(long testId) {
        Units units = new Units(testId);
        // Every write runs this, and Panache's shorthand is translated each time.
        Unit.getEntityManager()
                .createQuery("from Unit where demonstrationId = ?1", Unit.class)
                .setParameter(1, testId)
                .getResultList()
                .forEach(units::index);
        return units;
    }

    public static String key(String serial) {
        return serial.strip().toLowerCase(Locale.ROOT);
    }

    public List<Unit> all() {
        return List.copyOf(byId.values());
    }

    public List<Unit> onTest() {
        return byId.values().stream().filter(Unit::isOnTest).toList();
    }

    public List<Unit> running() {
        return byId.values().stream()
                .filter(unit -> unit.runningSince() != null)
                .toList();
    }

    /** Null if none is running. */
    @Nullable
    public RunningUnits timers() {
        List<Unit> running = running();
        return running.isEmpty()
                ? null
                : new RunningUnits(running.stream()
                        .collect(toMap(
                                Unit::id,
                                unit -> requireNonNull(unit.runningSince()).toEpochMilli())));
    }

    public Optional<Unit> find(String serial) {
        return Optional.ofNullable(bySerial.get(key(serial)));
    }

    public Unit named(String field, @Nullable String serial) {
        String wanted = Texts.name(field, serial);
        return find(wanted)
                .orElseThrow(() -> Refusal.invalid(
                        field,
                        "This test has no unit " + Texts.quote(wanted) + ". "
                                + (byId.isEmpty()
                                        ? "Add it first."
                                        : "It has "
                                                + Words.list(all().stream()
                                                        .map(Unit::serial)
                                                        .toList()) + ".")));
    }

    public Unit withId(long id) {
        Unit unit = byId.get(id);
        if (unit == null) {
            throw Refusal.invalid("unit", "Unit #" + id + " is not on this test.");
        }
        return unit;
    }

    /** Also for a unit that has been removed, which old revisions may still name. */
    public String serialOf(long id) {
        Unit unit = byId.get(id);
        return unit == null ? "unit #" + id : unit.serial();
    }

    public void adopt(long id, Entry.@Nullable TestUnit entry) {
        Unit unit = byId.remove(id);
        if (unit != null) {
            bySerial.remove(key(unit.serial()));
        }
        if (entry == null) {
            requireNonNull(unit).delete();
            return;
        }
        Unit kept = unit == null ? new Unit(testId, id, entry.serial()) : unit;
        kept.adopt(entry);
        kept.persist();
        index(kept);
    }

    private void index(Unit unit) {
        byId.put(unit.id(), unit);
        bySerial.put(key(unit.serial()), unit);
    }
}
