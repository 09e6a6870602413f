package org.acceptline.tracker.demonstration;

import static java.util.Comparator.comparingLong;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.logbook.Describer;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Kind;
import org.acceptline.core.logbook.Line;
import org.acceptline.core.text.Words;
import org.acceptline.system.web.Actor;
import org.acceptline.tracker.demonstration.UndoableWrites.Facts;
import org.acceptline.tracker.demonstration.log.LogStore;
import org.acceptline.tracker.demonstration.totals.TotalsUpdater;
import org.acceptline.tracker.demonstration.totals.Unit;
import org.acceptline.tracker.demonstration.totals.Units;
import org.jspecify.annotations.Nullable;

/** Takes back a whole write from the pages, for its author. The log keeps the write, and gains the lines that undo it. */
@ApplicationScoped
public class Undo {

    private static final String REASON = "Undone by its author";
    private static final Set<Kind> KINDS = EnumSet.of(
            Kind.RUN,
            Kind.FAILURE,
            Kind.METER,
            Kind.UNIT,
            Kind.OUTAGE,
            Kind.SWAP,
            Kind.ESTIMATE,
            Kind.REQUEST,
            Kind.CRITICAL_TIME,
            Kind.SETTINGS);

    /** A write that its author can undo, with the units whose timers it started and stopped. */
    public record Offer(long write, List<Long> started, List<Long> stopped) {}

    @Inject
    UndoableWrites writes;

    @Inject
    Corrections corrections;

    @Inject
    ImportUndo importUndo;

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
        return writes.keep(
                ledger,
                new Facts(
                        ledger.openedAt(),
                        ledger.test().logLength(),
                        changes.stream().map(TotalsUpdater.Change::id).toList(),
                        timers,
                        null));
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

    private static boolean canBeUndone(TotalsUpdater.Change change) {
        return KINDS.contains(Kind.of(requireNonNullElse(change.after(), change.before())));
    }

    public Optional<Offer> offered(long testId, long version, Actor actor, Instant now) {
        return writes.find(testId, version, actor, now)
                .map(write -> new Offer(
                        version,
                        unitsOf(write, timer -> timer.before() == null),
                        unitsOf(write, timer -> timer.after() == null)));
    }

    /** An import's own line says what it made, so nothing else is kept for it. It is known by that line's time. */
    public Optional<Offer> offeredForImport(Line line, Actor actor, Instant now) {
        long version = line.recordedAt().toEpochMilli();
        boolean offered = line.kind() == Kind.IMPORT
                && line.revision() == 1
                && line.author().equals(actor.username())
                && version >= UndoableWrites.oldest(now);
        return offered ? Optional.of(new Offer(version, List.of(), List.of())) : Optional.empty();
    }

    private static List<Long> unitsOf(Facts write, Predicate<WatchedWrite.TimerChange> which) {
        return write.timers().stream()
                .filter(which)
                .map(WatchedWrite.TimerChange::unitId)
                .toList();
    }

    /** Gives the id of the request that now waits, if it takes a manager. */
    public @Nullable Long undo(Ledger ledger, long version) {
        Facts write = writes.find(ledger.testId(), version, ledger.actor(), ledger.now())
                .orElse(null);
        if (write == null) {
            return undoImport(ledger, version);
        }
        List<Line> lines = unchangedLines(ledger, write);
        Long requestId = putBackTerms(ledger, write, lines) ? null : takeBack(ledger, write, lines);
        if (requestId == null) {
            writes.forget(ledger.testId(), version);
        } else {
            writes.noteAsked(ledger.testId(), version, write);
        }
        return requestId;
    }

    private @Nullable Long undoImport(Ledger ledger, long version) {
        Line line = ledger.current(Kind.IMPORT).stream()
                .filter(one -> offeredForImport(one, ledger.actor(), ledger.now())
                        .filter(offer -> offer.write() == version)
                        .isPresent())
                .findFirst()
                .orElseThrow(
                        () -> Refusal.conflict(
                                "",
                                "This cannot be undone: it already was, it is more than a day old, or it is not yours. Correct it in the log."));
        if (ledger.actor().isManager() || !importUndo.hasFailures(ledger, line)) {
            return corrections.undoImport(ledger, line.id(), REASON).requestId();
        }
        importUndo.undoable(ledger, line);
        return ChangeRequests.ask(ledger, Entry.Request.toReplace(line, null, "Imported by mistake", null));
    }

    /** Gives whether the write was a change of terms. Any hours that it logged by the way were run, and stay. */
    private boolean putBackTerms(Ledger ledger, Facts write, List<Line> lines) {
        for (Line line : lines) {
            Entry earlier = line.kind() == Kind.SETTINGS || line.kind() == Kind.CRITICAL_TIME
                    ? logs.saidAt(ledger.testId(), line.id(), write.since())
                    : null;
            if (earlier != null) {
                TermsUndo.putBack(ledger, line, earlier, REASON);
                return true;
            }
        }
        return false;
    }

    private @Nullable Long takeBack(Ledger ledger, Facts write, List<Line> lines) {
        List<Entry.Failure> laterFailures = failuresAfter(ledger.testId(), write);
        // A failure logs the running units' hours by the way. They were run, so they go only where a timer takes them
        // back.
        boolean ofFailure = lines.stream().anyMatch(line -> line.kind() == Kind.FAILURE);
        List<WatchedWrite.TimerChange> timers =
                restorable(ledger.testId(), ledger.units(), write, laterFailures, ofFailure);
        Set<Long> restored =
                timers.stream().map(WatchedWrite.TimerChange::unitId).collect(toSet());
        List<Line> entries =
                lines.stream().filter(line -> line.kind() != Kind.REQUEST).toList();
        List<Line> whole = ofFailure ? withoutTimedRuns(entries, write, restored) : entries;
        whole.forEach(line -> requireNothingCountsOn(ledger, write, line, laterFailures));

        // Timers may have moved on by the time that a manager answers, so a request does not count on them.
        List<Line> asked = ofFailure ? withoutTimedRuns(entries, write, Set.of()) : entries;
        String reason = asked.isEmpty() ? REASON : "Entered by mistake: " + summary(ledger, asked);
        return batches.makeOrAsk(ledger, backTo(write, asked), reason, () -> {
            timers.forEach(timer -> restore(ledger.units().withId(timer.unitId()), timer.before()));
            batches.apply(ledger, backTo(write, whole), REASON);
            lines.stream()
                    .filter(line -> line.kind() == Kind.REQUEST)
                    .forEach(line -> takeBackRequest(ledger, write, line));
        });
    }

    /** Carries out the set that a manager has approved. If it is an Undo, the write's timers go back too where they can. */
    void grant(Ledger ledger, Entry.Batch batch, String reason) {
        List<WatchedWrite.TimerChange> timers = timersOf(ledger.testId(), ledger.units(), batch, ledger.now());
        timers.forEach(timer -> restore(ledger.units().withId(timer.unitId()), timer.before()));
        batches.apply(ledger, batch, reason);
        // The hours that a failure logged by the way stay, and the timers go on from those.
        for (Unit unit : ledger.units()
                .stillAmong(
                        timers.stream().map(WatchedWrite.TimerChange::unitId).toList())) {
            Instant since = unit.runningSince();
            if (since != null && requireNonNullElse(unit.lastRunEnd(), since).isAfter(since)) {
                unit.runFrom(unit.lastRunEnd());
            }
        }
    }

    /** The stopped units that approving this set would have running again. */
    public List<Long> restartedBy(long testId, Units units, Entry.Batch batch, Instant now) {
        return timersOf(testId, units, batch, now).stream()
                .filter(timer -> timer.after() == null)
                .map(WatchedWrite.TimerChange::unitId)
                .toList();
    }

    /** All or none: if the other units have been stopped since, the one that could not be did not run on alone. */
    private List<WatchedWrite.TimerChange> timersOf(long testId, Units units, Entry.Batch batch, Instant now) {
        return Optional.ofNullable(batch.backTo())
                .flatMap(since -> writes.askedFor(testId, since, now))
                .filter(write -> restorable(testId, units, write, failuresAfter(testId, write), true)
                        .equals(write.timers()))
                .map(Facts::timers)
                .orElse(List.of());
    }

    private List<Entry.Failure> failuresAfter(long testId, Facts write) {
        return logs.after(testId, Set.of(Kind.FAILURE), write.until(), Integer.MAX_VALUE, false).stream()
                .map(line -> line.as(Entry.Failure.class))
                .toList();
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
            long testId, Units all, Facts write, List<Entry.Failure> laterFailures, boolean mayLeaveSome) {
        List<Long> unitIds =
                write.timers().stream().map(WatchedWrite.TimerChange::unitId).toList();
        Map<Long, Line> unitLines = logs.withIds(testId, unitIds);
        Map<Long, Unit> units = all.stillAmong(unitIds).stream().collect(toMap(Unit::id, unit -> unit));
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
                throw tooLate("what has happened since counts on the timer of " + all.serialOf(timer.unitId()));
            }
        }
        return restorable;
    }

    private static List<Line> withoutTimedRuns(List<Line> lines, Facts write, Set<Long> exceptOfUnits) {
        return lines.stream()
                .filter(line -> !(line.id() > write.since()
                        && line.entry() instanceof Entry.Operation run
                        && TimedHours.isTimed(run)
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

    static Refusal tooLate(String why) {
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
