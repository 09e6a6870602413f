package org.acceptline.tracker.corrections;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.logbook.Derived;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Kind;
import org.acceptline.core.logbook.Line;
import org.acceptline.tracker.ledger.Ledger;
import org.acceptline.tracker.ledger.log.LogStore;
import org.acceptline.tracker.ledger.totals.StoredFailures;
import org.acceptline.tracker.rig.EntryRecorder;
import org.acceptline.tracker.rig.Meters;

/** Undoes an import by voiding what it made. */
@ApplicationScoped
class ImportUndo {
    private static final int BATCH = 10_000;

    @Inject
    LogStore logs;

    @Inject
    StoredFailures failures;

    @Inject
    EntryRecorder recorder;

    /** The line's import, if nothing stands in the way of undoing it. */
    Entry.Import undoable(Ledger ledger, Line line) {
        if (line.kind() != Kind.IMPORT) {
            throw Refusal.notFound("#" + line.id() + " is not an import.");
        }
        if (!(line.entry() instanceof Entry.Import file)) {
            throw Refusal.conflict("", "This import is already undone.");
        }
        if (file.nominalStart() != null
                && ledger.current(Kind.IMPORT).stream()
                        .anyMatch(other -> other.id() > line.id()
                                && other.as(Entry.Import.class).nominalStart() != null)) {
            throw Refusal.conflict("", "A later import with no dates counts on from this one. Undo that first.");
        }
        List<Long> dependents = failures.causedFromOutside(ledger.testId(), file.firstId(), line.id());
        if (!dependents.isEmpty()) {
            throw Refusal.conflict(
                    "",
                    "Failure #" + dependents.get(0)
                            + " names one of the imported failures as its cause. Classify it again first.");
        }
        return file;
    }

    boolean hasFailures(Ledger ledger, Line line) {
        return logs
                .after(
                        ledger.testId(),
                        Set.of(Kind.FAILURE),
                        line.as(Entry.Import.class).firstId() - 1,
                        1,
                        false)
                .stream()
                .anyMatch(failure -> failure.id() < line.id());
    }

    Line undo(Ledger ledger, Line line, Entry.Import file, String reason) {
        for (long from = file.firstId(); from < line.id(); from += BATCH) {
            made(ledger, from, Math.min(line.id(), from + BATCH - 1), Kind.RUN, Kind.FAILURE)
                    .forEach(made -> ledger.revise(made, null, reason));
        }
        Meters.withdrawImported(ledger, file.firstId(), line.id(), reason);
        file.replacedRuns().forEach(id -> restore(ledger, id, reason));
        made(ledger, file.firstId(), line.id(), Kind.UNIT).stream()
                .filter(unit -> !ledger.units().withId(unit.id()).isUsed())
                .forEach(unit -> ledger.revise(unit, null, reason));
        return ledger.revise(line, null, reason);
    }

    /** Brings back a run that the import's own had taken the place of. */
    private void restore(Ledger ledger, long runId, String reason) {
        Map<Line, Entry> voided = new HashMap<>();
        ledger.flush();
        logs.forEachEntry(
                ledger.testId(), Set.of(Kind.RUN), runId, runId, (first, latest) -> voided.put(latest, first));
        voided.forEach((latest, first) -> {
            recorder.refuseOverlaps(ledger, List.of(first), runId, index -> "");
            ledger.revise(latest, first, reason);
        });
    }

    private List<Line> made(Ledger ledger, long firstId, long lastId, Kind... kinds) {
        ledger.flush();
        List<Line> lines = new ArrayList<>();
        logs.forEachEntry(ledger.testId(), Set.of(kinds), firstId, lastId, (first, latest) -> {
            if (!latest.voided() && !Derived.is(first)) {
                lines.add(latest);
            }
        });
        return lines;
    }
}
