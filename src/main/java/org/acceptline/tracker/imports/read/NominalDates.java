package org.acceptline.tracker.imports.read;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.acceptline.core.decision.CountedRun;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Times;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Kind;
import org.acceptline.core.logbook.Line;
import org.acceptline.core.logbook.Run;
import org.acceptline.core.text.Hours;
import org.acceptline.tracker.imports.profile.ImportOptions;
import org.acceptline.tracker.imports.report.Report;
import org.acceptline.tracker.ledger.Ledger;

/** Chooses the instant at which the units of a file with no dates start. All such files of one test share it. */
public final class NominalDates {
    private static final String REASON = "Nominal dates moved back, so that the hours of a longer file end in the past";

    private NominalDates() {}

    /** The start for units that ran this long. If the shared start is too late for them, earlier imports move back. */
    public static Instant startFor(
            Ledger ledger, EarlierImports imports, long longestMillis, ImportOptions options, Report report) {
        String said = options.text(ImportOptions.ENDS_AT);
        Instant end = Times.past(
                ImportOptions.ENDS_AT,
                ledger.nowOr(said == null ? null : Times.local(ImportOptions.ENDS_AT, said, ledger.zone())),
                ledger.now());
        Instant start = end.minusMillis(longestMillis);
        if (start.isBefore(Times.EARLIEST)) {
            throw Refusal.invalid(
                    "file",
                    ledger.measure().isUsage()
                            ? "This is too much longer than the earlier file with no dates to share its nominal dates. Undo that import first."
                            : "One unit has " + Hours.text(longestMillis)
                                    + ", which would begin before 1900. Check the layout and the unit of time.");
        }
        List<EarlierImports.Earlier> earlier = imports.nominal();
        if (earlier.isEmpty()) {
            return start;
        }
        if (ledger.measure().isTrials()) {
            // Trials do not run side by side: each file's follow the last one's, a millisecond apart.
            Entry.Import last = earlier.get(earlier.size() - 1).file();
            return Collections.max(List.of(
                    start, requireNonNull(last.nominalStart()).plusMillis((long) last.runs() + last.failures())));
        }
        Instant shared = requireNonNull(earlier.get(0).file().nominalStart());
        if (!shared.isAfter(start)) {
            return shared;
        }
        move(ledger, earlier, Duration.between(shared, start));
        imports.load();
        report.note(
                "The file is longer than the one before, so the nominal dates of that one move back, as corrections. Its "
                        + ledger.measure().word() + " do not change.");
        return start;
    }

    private static void move(Ledger ledger, List<EarlierImports.Earlier> earlier, Duration shift) {
        List<Map.Entry<Line, Entry.OfUnit>> moves = new ArrayList<>();
        earlier.forEach(one -> ledger.soFar()
                .forEachEntry(
                        Set.of(Kind.RUN, Kind.FAILURE),
                        one.file().firstId(),
                        one.line().id(),
                        (first, latest) -> {
                            if (!latest.voided()) {
                                moves.add(Map.entry(latest, EarlierImports.moved(latest.as(Entry.class), shift)));
                            }
                        }));
        Set<Long> ids = moves.stream().map(move -> move.getKey().id()).collect(toSet());
        List<CountedRun> moved = moves.stream()
                .map(Map.Entry::getValue)
                .filter(Run.class::isInstance)
                .map(run -> ((Run) run).run())
                .toList();
        ledger.soFar().clashes(moved, ids::contains).stream().findFirst().ifPresent(clash -> {
            throw Refusal.conflict(
                    "file",
                    "There is no room for the file's "
                            + ledger.measure().word() + " between run #" + clash.otherIdOrIndex()
                            + " and now.");
        });

        // Oldest first, so that a run never lands on one that has yet to move.
        moves.sort(comparing(move -> move.getValue().at()));
        moves.forEach(move -> ledger.revise(move.getKey(), move.getValue(), REASON));
        earlier.forEach(one -> ledger.revise(
                one.line(),
                one.file().startingAt(requireNonNull(one.file().nominalStart()).plus(shift)),
                REASON));
    }
}
