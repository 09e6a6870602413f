package org.acceptline.tracker.corrections;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.acceptline.core.decision.CountedRun;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.logbook.Derived;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Kind;
import org.acceptline.core.logbook.Line;
import org.acceptline.core.logbook.Run;
import org.acceptline.tracker.ledger.Ledger;
import org.acceptline.tracker.rig.EntryRecorder;
import org.acceptline.tracker.rig.Meters;

/** Undoes an import by voiding what it made. */
final class ImportUndo {
    private static final int BATCH = 10_000;

    private ImportUndo() {}

    /** The line's import, if nothing stands in the way of undoing it. */
    static Entry.Import undoable(Ledger ledger, Line line) {
        if (line.kind() != Kind.IMPORT) {
            throw Refusal.notFound("#" + line.id() + " is not an import.");
        }
        if (!(line.entry() instanceof Entry.Import file)) {
            throw Refusal.conflict("", "This import is already undone.");
        }
        if (file.nominalStart() != null
                && ledger.soFar().current(Kind.IMPORT).stream()
                        .anyMatch(other -> other.id() > line.id()
                                && other.as(Entry.Import.class).nominalStart() != null)) {
            throw Refusal.conflict("", "A later import with no dates counts on from this one. Undo that first.");
        }
        List<Long> dependents = ledger.soFar().causedFromOutside(file.firstId(), line.id());
        if (!dependents.isEmpty()) {
            throw Refusal.conflict(
                    "",
                    "Failure #" + dependents.get(0)
                            + " names one of the imported failures as its cause. Classify it again first.");
        }
        return file;
    }

    static boolean hasFailures(Ledger ledger, Line line) {
        return changedBy(ledger, line, line.as(Entry.Import.class)).stream()
                        .anyMatch(changed -> changed.kind() == Kind.FAILURE)
                || ledger.soFar().currentAfter(line.as(Entry.Import.class).firstId() - 1, Kind.FAILURE, 1).stream()
                        .anyMatch(failure -> failure.id() < line.id());
    }

    static Line undo(Ledger ledger, Line line, Entry.Import file, String reason) {
        for (long from = file.firstId(); from < line.id(); from += BATCH) {
            made(ledger, from, Math.min(line.id(), from + BATCH - 1), Kind.RUN, Kind.FAILURE, Kind.OUTAGE)
                    .forEach(made -> ledger.revise(made, null, reason));
        }
        Meters.withdrawImported(ledger, file.firstId(), line.id(), reason);
        file.replacedRuns().forEach(id -> restore(ledger, id, reason));
        takeBackChanges(ledger, line, file, reason);
        made(ledger, file.firstId(), line.id(), Kind.UNIT).stream()
                .filter(unit -> !ledger.units().withId(unit.id()).isUsed())
                .forEach(unit -> ledger.revise(unit, null, reason));
        return ledger.revise(line, null, reason);
    }

    /** The entries that it changed as a new version of their sheet, and that nothing has changed since. */
    private static List<Line> changedBy(Ledger ledger, Line line, Entry.Import file) {
        List<Line> changed = new ArrayList<>();
        if (!file.repeatedImports().isEmpty()) {
            ledger.soFar()
                    .forEachEntry(Set.of(Kind.RUN, Kind.FAILURE, Kind.OUTAGE), 0, file.firstId(), (first, latest) -> {
                        if (latest.seq() >= file.firstId()
                                && latest.seq() < line.id()
                                && Entry.Import.NEW_VERSION.equals(latest.reason())) {
                            changed.add(latest);
                        }
                    });
        }
        return changed;
    }

    private static void takeBackChanges(Ledger ledger, Line line, Entry.Import file, String reason) {
        Map<Line, Entry> before = new LinkedHashMap<>();
        changedBy(ledger, line, file)
                .forEach(latest ->
                        before.put(latest, requireNonNull(ledger.soFar().saidAt(latest.id(), file.firstId() - 1))));
        Set<Long> ids = before.keySet().stream().map(Line::id).collect(toSet());
        List<CountedRun> runs = before.values().stream()
                .filter(Run.class::isInstance)
                .map(run -> ((Run) run).run())
                .toList();
        ledger.soFar().clashes(runs, ids::contains).stream().findFirst().ifPresent(clash -> {
            throw Refusal.conflict(
                    "",
                    "Run #" + clash.otherIdOrIndex() + " now lies where the earlier version had one. Void it first.");
        });
        before.forEach((latest, entry) -> ledger.revise(latest, entry, reason));
    }

    /** Brings back a run that the import's own had taken the place of. */
    private static void restore(Ledger ledger, long runId, String reason) {
        Map<Line, Entry> voided = new HashMap<>();
        ledger.soFar().forEachEntry(Set.of(Kind.RUN), runId, runId, (first, latest) -> voided.put(latest, first));
        voided.forEach((latest, first) -> {
            EntryRecorder.refuseOverlaps(ledger, List.of(first), runId, index -> "");
            ledger.revise(latest, first, reason);
        });
    }

    private static List<Line> made(Ledger ledger, long firstId, long lastId, Kind... kinds) {

        List<Line> lines = new ArrayList<>();
        ledger.soFar().forEachEntry(Set.of(kinds), firstId, lastId, (first, latest) -> {
            if (!latest.voided() && !Derived.is(first)) {
                lines.add(latest);
            }
        });
        return lines;
    }
}
