package org.acceptline.tracker.ledger.totals;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.acceptline.core.decision.CountedRun;
import org.acceptline.core.decision.RunningUnits;
import org.acceptline.core.hours.Pulse;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.SerialRanges;
import org.acceptline.core.input.Texts;
import org.acceptline.core.logbook.TestUnit;
import org.acceptline.core.text.Words;
import org.acceptline.system.database.Sql;
import org.jspecify.annotations.Nullable;

/**
 * A test's units, by id and by serial. Serials that differ only in letter case are the same unit. A few units are read
 * at once, and many as they are needed.
 */
public final class Units {
    public static final int MOST = 10_000;

    /** A test with more than this many is indexed, and its pages and PDF no longer list them all. */
    public static final int FEW = 100;

    /** How many units are on test, how many of those run, and the latest instant at which one would resume. */
    public record OnTest(int count, int running, @Nullable Instant resumesAt) {}

    private final UnitRows rows;

    private final @Nullable UnitIndex index;
    private UnitIndex.@Nullable Reached reached;
    private UnitIndex.@Nullable Reached operated;

    /** The index is the one in the test's row. */
    public Units(Sql sql, long testId, @Nullable UnitIndex index) {
        this.index = index;
        rows = new UnitRows(sql, testId, index);
        reached = index == null ? null : index.reached();
        operated = index == null ? null : index.operated();
    }

    public static String key(String serial) {
        return serial.strip().toLowerCase(Locale.ROOT);
    }

    public int count() {
        return rows.read().size() + rows.unread().count();
    }

    public boolean areMany() {
        return count() > FEW;
    }

    public List<Unit> all() {
        rows.readAll();
        return List.copyOf(rows.read());
    }

    public List<String> serials() {
        return all().stream().map(Unit::serial).toList();
    }

    public List<Unit> onTest() {
        return all().stream().filter(Unit::isOnTest).toList();
    }

    /** For pages: the first units after an id whose serials hold a text. */
    public List<Unit> search(String text, long afterId, int limit) {
        return rows.select("and id > ? and strpos(lower(serial), lower(?)) > 0 order by id", limit, afterId, text);
    }

    /** For pages, which need no unit read to know it. */
    public OnTest sumUpOnTest() {
        if (rows.unread().count() == 0) {
            List<Unit> onTest = onTest();
            return new OnTest(
                    onTest.size(),
                    running().size(),
                    onTest.stream()
                            .map(Unit::resumesAt)
                            .filter(Objects::nonNull)
                            .max(Instant::compareTo)
                            .orElse(null));
        }
        return rows.sumUpOnTest();
    }

    /** Those whose timers run. */
    public List<Unit> running() {
        if (rows.unread().running() > 0) {
            rows.readWhere("and started_at is not null", 0);
        }
        return rows.read().stream().filter(unit -> unit.runningSince() != null).toList();
    }

    /** Those whose last heartbeat said running. */
    public List<Unit> beating() {
        if (rows.unread().beating() > 0) {
            rows.readWhere("and beat_since is not null", 0);
        }
        return rows.read().stream().filter(Unit::isBeating).toList();
    }

    /** Those that run by a timer or by beats; null if none does. */
    public @Nullable RunningUnits timers() {
        Map<Long, Long> since = running().stream()
                .collect(toMap(
                        Unit::id, unit -> requireNonNull(unit.runningSince()).toEpochMilli()));
        Map<Long, RunningUnits.Rig> pulses =
                beating().stream().collect(toMap(Unit::id, unit -> requireNonNull(unit.pulse())));
        return since.isEmpty() && pulses.isEmpty() ? null : new RunningUnits(since, pulses);
    }

    public void setPulse(Unit unit, Pulse pulse) {
        if (!pulse.equals(unit.pulse())) {
            unit.adopt(pulse);
        }
    }

    /** Stores all that have changed. */
    public void store(Sql through) {
        rows.store(through);
    }

    /** The same, unless they have an index: filing them in it at the end of the write will change them again. */
    public void storeUnlessIndexed(Sql through) {
        if (index == null) {
            store(through);
        }
    }

    /** Reads these in one query, before they are asked for one by one. */
    public void prefetch(Collection<String> serials) {
        rows.readSerials(serials);
    }

    /** The units that serials and {@linkplain SerialRanges ranges} name, each once. */
    public List<Unit> allNamed(String field, List<String> typed) {
        List<String> serials =
                SerialRanges.expand(field, typed, MOST, "At most " + Words.count(MOST, "unit") + " can be named.");
        prefetch(serials);
        return serials.stream().map(serial -> named(field, serial)).distinct().toList();
    }

    /** Each once, and read in one query. */
    public List<Unit> withIds(Collection<Long> ids) {
        rows.readIds(ids);
        return ids.stream().distinct().map(this::withId).toList();
    }

    /** The same, less any that have been removed. */
    public List<Unit> stillAmong(Collection<Long> ids) {
        rows.readIds(ids);
        return ids.stream().distinct().flatMap(id -> find(id).stream()).toList();
    }

    public Optional<Unit> find(String serial) {
        return Optional.ofNullable(rows.withSerial(serial));
    }

    public Optional<Unit> find(long id) {
        return Optional.ofNullable(rows.withId(id));
    }

    public Unit named(String field, @Nullable String serial) {
        String wanted = Texts.name(field, serial);
        return find(wanted)
                .orElseThrow(() -> Refusal.invalid(
                        field,
                        "This test has no unit " + Texts.quote(wanted) + ". "
                                + (count() == 0 ? "Add it first." : "It has " + Words.list(serials()) + ".")));
    }

    public Unit withId(long id) {
        return find(id).orElseThrow(() -> Refusal.invalid("unit", "Unit #" + id + " is not on this test."));
    }

    /** The one that an address names. */
    public Unit atAddress(long id) {
        return find(id).orElseThrow(() -> Refusal.notFound("This test has no unit #" + id + "."));
    }

    /** Also for a unit that has been removed, which old revisions may still name. */
    public String serialOf(long id) {
        return find(id).map(Unit::serial).orElseGet(() -> "unit #" + id);
    }

    public void adopt(long id, @Nullable TestUnit entry) {
        rows.adopt(id, entry);
    }

    /** The latest instant of any run or failure; null if there is none. */
    public @Nullable Long lastLogged() {
        boolean mayBeEarlier = rows.read().stream().anyMatch(Unit::hasLostItsLatest);
        if (mayBeEarlier) {
            rows.readWhere(
                    "and indexed_logged is not null order by indexed_logged desc",
                    rows.read().size() + 1);
        }
        return latest(
                index == null || mayBeEarlier || rows.unread().count() == 0 ? null : index.lastLogged(),
                unit -> unit.total().lastLogged());
    }

    /** No failure is later than this; null if there is none. */
    @Nullable
    Long lastFailure() {
        return latest(index == null ? null : index.lastFailure(), Unit::lastFailureAt);
    }

    private @Nullable Long latest(@Nullable Long ofTheUnread, Function<Unit, @Nullable Long> instant) {
        return Stream.concat(
                        Stream.ofNullable(ofTheUnread), rows.read().stream().map(instant))
                .filter(Objects::nonNull)
                .max(Long::compare)
                .orElse(null);
    }

    UnitRows rows() {
        return rows;
    }

    /** As the last write left it; null while the test has had only a few units. */
    @Nullable
    UnitIndex index() {
        return index;
    }

    UnitIndex.@Nullable Reached reached() {
        return reached;
    }

    void remember(UnitIndex.Reached found) {
        reached = found;
    }

    UnitIndex.@Nullable Reached operated() {
        return operated;
    }

    void rememberOperated(UnitIndex.Reached found) {
        operated = found;
    }

    /** The real time of all its logged runs. */
    long operatingMillis() {
        return rows.unread().operatingMillis()
                + rows.read().stream().mapToLong(Unit::operatingMillis).sum();
    }

    void noteChangeOf(CountedRun run) {
        if (operated != null && run.start() < operated.instant()) {
            operated = null;
        }
        if (reached != null && run.start() < reached.instant()) {
            reached = null;
        }
    }
}
