package org.acceptline.imports;

import static java.util.stream.Collectors.toSet;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.acceptline.demonstration.Corrections;
import org.acceptline.demonstration.Ledger;
import org.acceptline.demonstration.Logs;
import org.acceptline.demonstration.Requests;
import org.acceptline.demonstration.StoredFailures;
import org.acceptline.input.Refusal;
import org.acceptline.input.Texts;
import org.acceptline.logbook.Entry;
import org.acceptline.logbook.Kind;
import org.acceptline.logbook.Line;
import org.jspecify.annotations.Nullable;

/** Undoes an import by voiding what it made. */
@ApplicationScoped
class Undoing {
    private static final int BATCH = 10_000;

    private final Logs logs;
    private final StoredFailures failures;
    private final Corrections corrections;

    Undoing(Logs logs, StoredFailures failures, Corrections corrections) {
        this.logs = logs;
        this.failures = failures;
        this.corrections = corrections;
    }

    long undo(Ledger ledger, long importId, @Nullable String why) {
        Line line = ledger.latest(importId, null);
        if (line.kind() != Kind.IMPORT) {
            throw Refusal.notFound("#" + importId + " is not an import.");
        }
        if (!(line.entry() instanceof Entry.Import file)) {
            throw Refusal.conflict("", "This import is already undone.");
        }
        String reason = Texts.paragraph("reason", why);
        if (file.nominalStart() != null
                && new EarlierImports(ledger, logs)
                        .nominal().stream().anyMatch(other -> other.line().id() > importId)) {
            throw Refusal.conflict("", "A later import with no dates counts on from this one. Undo that first.");
        }
        List<Long> dependents = failures.causedFromOutside(ledger.testId(), file.firstId(), importId);
        if (!dependents.isEmpty()) {
            throw Refusal.conflict(
                    "",
                    "Failure #" + dependents.get(0)
                            + " names one of the imported failures as its cause. Classify it again first.");
        }
        Set<Long> asked = Requests.waiting(ledger.current(Kind.REQUEST)).stream()
                .map(request -> request.as(Entry.Request.class).failureId())
                .collect(toSet());
        for (long from = file.firstId(); from < importId; from += BATCH) {
            for (Line made : made(ledger, from, Math.min(importId, from + BATCH - 1), Kind.RUN, Kind.FAILURE)) {
                if (made.entry() instanceof Entry.Failure failure
                        && failure.classification().counts()) {
                    ledger.actor().requireManager("undo an import whose failures count");
                }
                ledger.revise(made, null, reason);
                if (asked.contains(made.id())) {
                    Requests.settle(ledger, made.id(), reason);
                }
            }
        }
        made(ledger, file.firstId(), importId, Kind.METER)
                .forEach(reading -> corrections.makeVoid(ledger, reading, reason));
        made(ledger, file.firstId(), importId, Kind.UNIT).stream()
                .filter(unit -> !ledger.units().withId(unit.id()).isUsed())
                .forEach(unit -> ledger.revise(unit, null, reason));
        return ledger.revise(line, null, reason).id();
    }

    private List<Line> made(Ledger ledger, long firstId, long lastId, Kind... kinds) {
        ledger.flush();
        List<Line> lines = new ArrayList<>();
        logs.forEachEntry(ledger.testId(), Set.of(kinds), firstId, lastId, (first, latest) -> {
            if (!latest.voided()) {
                lines.add(latest);
            }
        });
        return lines;
    }
}
