package org.acceptline.tracker.demonstration;

import static java.util.Comparator.comparingLong;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.logbook.CanonicalJson;
import org.acceptline.core.logbook.Describer;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Kind;
import org.acceptline.core.logbook.Line;
import org.acceptline.core.text.Words;
import org.acceptline.system.database.Sql;
import org.acceptline.system.web.Actor;
import org.acceptline.tracker.demonstration.log.LogStore;
import org.acceptline.tracker.demonstration.totals.TotalsUpdater;
import org.acceptline.tracker.demonstration.totals.Unit;
import org.jspecify.annotations.Nullable;

/** Takes back a whole write from the pages, for its author. The log keeps the write, and gains the lines that undo it. */
@ApplicationScoped
public class Undo {
    private static final Duration OFFERED_FOR = Duration.ofDays(1);
    private static final String REASON = "Undone by its author";
    private static final Set<Kind> KINDS = EnumSet.of(
            Kind.RUN, Kind.FAILURE, Kind.METER, Kind.UNIT, Kind.OUTAGE, Kind.SWAP, Kind.ESTIMATE, Kind.REQUEST);

    /** A write took the log from {@code since} lines to {@code until}. The component names are stored. */
    record Facts(long since, long until, List<Long> entryIds, List<WatchedWrite.TimerChange> timers) {}

    @Inject
    Sql sql;

    @Inject
    LogStore logs;

    @Inject
    Batches batches;

    /** Keeps what it takes to undo a write, and gives the number to ask for that by; null if it cannot be undone. */
    public @Nullable Long offer(WatchedWrite write) {
        List<TotalsUpdater.Change> changes =
                write.changes().stream().filter(change -> !isByProduct(change)).toList();
        List<WatchedWrite.TimerChange> timers = write.timerChanges();
        if ((changes.isEmpty() && timers.isEmpty()) || !changes.stream().allMatch(Undo::canBeUndone)) {
            return null;
        }
        Ledger ledger = write.ledger();
        long version = ledger.test().changedAt().toEpochMilli();
        Facts facts = new Facts(
                ledger.openedAt(),
                ledger.test().logLength(),
                changes.stream().map(TotalsUpdater.Change::id).toList(),
                timers);
        sql.execute(
                """
                with expired as (delete from undoable_write where demonstration_id = ? and version < ?)
                insert into undoable_write (demonstration_id, version, author, facts) values (?, ?, ?, ?)""",
                ledger.testId(),
                version - OFFERED_FOR.toMillis(),
                ledger.testId(),
                version,
                ledger.actor().username(),
                CanonicalJson.of(facts));
        return version;
    }

    /** What a rig has reported stays true, whichever write came to log it. */
    private static boolean isByProduct(TotalsUpdater.Change change) {
        Entry entry = change.after();
        return change.before() == null
                && (entry == null
                        || entry instanceof Entry.VerdictChange
                        || entry instanceof Entry.Gap
                        || (entry instanceof Entry.Operation run && BeatenHours.NOTE.equals(run.note())));
    }

    /** Settings, imports and an earlier critical time have rules of their own, which putting them back would pass by. */
    private static boolean canBeUndone(TotalsUpdater.Change change) {
        Kind kind = Kind.of(requireNonNullElse(change.after(), change.before()));
        return KINDS.contains(kind) || (kind == Kind.CRITICAL_TIME && change.before() == null);
    }

    public boolean isOffered(long testId, long version, Actor actor, Instant now) {
        return find(testId, version, actor, now).isPresent();
    }

    private Optional<Facts> find(long testId, long version, Actor actor, Instant now) {
        return sql.first(
                "select facts from undoable_write where demonstration_id = ? and version = ? and author = ? and version >= ?",
                row -> CanonicalJson.read(row.getString("facts"), Facts.class),
                testId,
                version,
                actor.username(),
                now.minus(OFFERED_FOR).toEpochMilli());
    }

    /** Gives the id of the request that now waits, if it takes a manager. */
    public @Nullable Long undo(Ledger ledger, long version) {
        Facts write = find(ledger.testId(), version, ledger.actor(), ledger.now())
                .orElseThrow(
                        () -> Refusal.conflict(
                                "",
                                "This cannot be undone: it already was, it is more than a day old, or it is not yours. Correct it in the log."));
        sql.execute("delete from undoable_write where demonstration_id = ? and version = ?", ledger.testId(), version);
        List<Line> lines = unchangedLines(ledger, write);
        List<Entry.Failure> laterFailures =
                logs.after(ledger.testId(), Set.of(Kind.FAILURE), write.until(), Integer.MAX_VALUE, false).stream()
                        .map(line -> line.as(Entry.Failure.class))
                        .toList();
        // A failure logs the running units' hours by the way. They were run, so they go only where a timer takes them
        // back.
        boolean ofFailure = lines.stream().anyMatch(line -> line.kind() == Kind.FAILURE);
        List<WatchedWrite.TimerChange> timers = restorable(ledger, write, laterFailures, ofFailure);
        Set<Long> restored =
                timers.stream().map(WatchedWrite.TimerChange::unitId).collect(toSet());
        List<Line> entries =
                lines.stream().filter(line -> line.kind() != Kind.REQUEST).toList();
        List<Line> whole = ofFailure ? withoutTimedRuns(entries, write, restored) : entries;
        whole.forEach(line -> requireNothingCountsOn(ledger, write, line, laterFailures));

        // Timers have moved on by the time that a manager answers, so a request leaves them alone.
        List<Line> asked = ofFailure ? withoutTimedRuns(entries, write, Set.of()) : entries;
        String reason = asked.isEmpty() ? REASON : REASON + ": " + summary(ledger, asked);
        return batches.makeOrAsk(ledger, backTo(write, asked), reason, () -> {
            timers.forEach(timer -> restore(ledger.units().withId(timer.unitId()), timer.before()));
            batches.apply(ledger, backTo(write, whole), REASON);
            lines.stream()
                    .filter(line -> line.kind() == Kind.REQUEST)
                    .forEach(line -> takeBackRequest(ledger, write, line));
        });
    }

    /** The latest revisions of the write's entries, last first. */
    private List<Line> unchangedLines(Ledger ledger, Facts write) {
        List<Line> lines = logs.withIds(ledger.testId(), write.entryIds()).values().stream()
                .sorted(comparingLong(Line::seq).reversed())
                .toList();
        if (!lines.isEmpty() && lines.get(0).seq() > write.until()) {
            throw tooLate("entry #" + lines.get(0).id() + " has since been changed by "
                    + lines.get(0).author());
        }
        return lines;
    }

    private List<WatchedWrite.TimerChange> restorable(
            Ledger ledger, Facts write, List<Entry.Failure> laterFailures, boolean mayLeaveSome) {
        List<Long> unitIds =
                write.timers().stream().map(WatchedWrite.TimerChange::unitId).toList();
        Map<Long, Line> unitLines = logs.withIds(ledger.testId(), unitIds);
        Map<Long, Unit> units = ledger.units().stillAmong(unitIds).stream().collect(toMap(Unit::id, unit -> unit));
        List<WatchedWrite.TimerChange> restorable = new ArrayList<>();
        for (WatchedWrite.TimerChange timer : write.timers()) {
            Unit unit = units.get(timer.unitId());
            WatchedWrite.Timer before = timer.before();
            if (unit != null
                    && Objects.equals(WatchedWrite.Timer.of(unit), timer.after())
                    && Objects.equals(unit.lastRunEnd(), timer.lastRunEnd())
                    && requireNonNull(unitLines.get(unit.id())).seq() <= write.until()
                    && (before == null
                            || laterFailures.stream()
                                    .noneMatch(failure -> failure.at().isAfter(before.since())))) {
                restorable.add(timer);
            } else if (!mayLeaveSome) {
                throw tooLate("what has happened since counts on the timer of "
                        + ledger.units().serialOf(timer.unitId()));
            }
        }
        return restorable;
    }

    private static List<Line> withoutTimedRuns(List<Line> lines, Facts write, Set<Long> exceptOfUnits) {
        return lines.stream()
                .filter(line -> !(line.id() > write.since()
                        && line.entry() instanceof Entry.Operation run
                        && Timers.timed(run)
                        && !exceptOfUnits.contains(run.unitId())))
                .toList();
    }

    private static void requireNothingCountsOn(
            Ledger ledger, Facts write, Line line, List<Entry.Failure> laterFailures) {
        if (!(line.entry() instanceof Entry.Operation run)) {
            return;
        }
        Unit unit = ledger.units().withId(run.unitId());
        if (laterFailures.stream()
                .anyMatch(failure -> failure.unitId() == unit.id()
                        && failure.at().isAfter(run.start())
                        && !failure.at().isAfter(run.end()))) {
            throw tooLate("a failure of " + unit.serial() + " has since been logged in run #" + line.id());
        }
        if (requireNonNullElse(unit.lastReadingId(), 0L) > write.until()
                && Meters.lastOf(ledger, unit)
                        .filter(reading -> reading.at().isAfter(run.start()))
                        .isPresent()) {
            throw tooLate("a later meter reading of " + unit.serial() + " counts on run #" + line.id());
        }
    }

    private static Refusal tooLate(String why) {
        return Refusal.conflict("", "This can no longer be undone: " + why + ". Correct it in the log.");
    }

    private static Entry.Batch backTo(Facts write, List<Line> lines) {
        return new Entry.Batch(lines.stream().map(Line::id).toList(), null, null, write.since());
    }

    /** For the manager, who did not see the write. */
    private static String summary(Ledger ledger, List<Line> lines) {
        Describer describer = new Describer(ledger.settings(), ledger.units()::serialOf);
        return Words.list(
                lines.stream()
                        .limit(Words.LONGEST_LIST)
                        .map(line -> line.revision() == 1
                                ? describer.summary(line.as(Entry.class))
                                : (line.voided() ? "the void of #" : "the correction of #") + line.id())
                        .toList(),
                lines.size());
    }

    private static void restore(Unit unit, WatchedWrite.@Nullable Timer timer) {
        unit.runFrom(null);
        if (timer != null) {
            unit.runFrom(timer.startedAt());
            unit.runFrom(timer.since());
        }
    }

    /** A request that the write made is withdrawn, and one that it answered or replaced waits again. */
    private void takeBackRequest(Ledger ledger, Facts write, Line line) {
        Line earlier = logs.history(ledger.testId(), line.id()).stream()
                .filter(one -> one.seq() <= write.since())
                .reduce((first, second) -> second)
                .orElse(null);
        ledger.revise(
                line,
                earlier == null
                        ? line.as(Entry.Request.class).answered(Entry.Request.State.LAPSED)
                        : earlier.as(Entry.Request.class).renewed(ChangeRequests.asker(earlier)),
                REASON + ".");
    }
}
