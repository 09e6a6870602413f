package org.acceptline.tracker.imports;

import static java.util.Comparator.naturalOrder;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.acceptline.core.decision.CountedRun;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Failure;
import org.acceptline.core.logbook.Line;
import org.acceptline.core.logbook.Request;
import org.acceptline.core.logbook.Run;
import org.acceptline.core.text.Words;
import org.acceptline.formats.tables.TableFile;
import org.acceptline.system.web.Progress;
import org.acceptline.system.web.ReceivedFile;
import org.acceptline.tracker.imports.profile.Field;
import org.acceptline.tracker.imports.profile.ImportOptions;
import org.acceptline.tracker.imports.profile.Layout;
import org.acceptline.tracker.imports.read.Destination;
import org.acceptline.tracker.imports.read.EarlierImports;
import org.acceptline.tracker.imports.read.NominalDates;
import org.acceptline.tracker.imports.read.Reading;
import org.acceptline.tracker.imports.read.Sheets;
import org.acceptline.tracker.imports.reconcile.Comparison;
import org.acceptline.tracker.imports.reconcile.SheetChanges;
import org.acceptline.tracker.imports.reconcile.TrialComparison;
import org.acceptline.tracker.imports.report.Effect;
import org.acceptline.tracker.imports.report.Item;
import org.acceptline.tracker.imports.report.Report;
import org.acceptline.tracker.ledger.Ledger;
import org.acceptline.tracker.ledger.totals.StoredRuns;
import org.acceptline.tracker.rig.EntryRecorder;
import org.acceptline.tracker.rig.Meters;
import org.jspecify.annotations.Nullable;

/** One reading of a file into a test's log. Its caller rolls back unless the file is taken. */
final class Attempt {
    private final Ledger ledger;
    private final ReceivedFile file;
    private final Progress.Job progress;
    private final List<Sheets.Part> parts;
    private final Report report;
    private final SheetChanges changes;

    /** {@code reversal} is what a tester's new version of a sheet was found to do, so that its changes have to wait. */
    Attempt(Ledger ledger, Importer.Job job, Draft draft, Request.@Nullable Effect reversal) {
        this.ledger = ledger;
        file = job.file();
        progress = job.progress();
        parts = draft.parts();
        report = draft.report;
        changes = new SheetChanges(ledger, reversal);
    }

    /** Gives the report its effect, if the file can be taken. */
    Report make() {
        try {
            if (!parts.isEmpty()) {
                store(report.tables(), new EarlierImports(ledger));
            }
        } catch (Refusal refusal) {
            report.stop(refusal);
        }
        return report;
    }

    private void store(List<TableFile> tables, EarlierImports earlier) {
        ImportOptions options = parts.get(0).columns().options();
        String sheet = tables.get(0).isWorkbook()
                ? tables.stream().map(TableFile::sheet).collect(joining("/"))
                : null;
        String onlyUnit = parts.size() == 1 ? parts.get(0).serial() : null;
        Optional<EarlierImports.Earlier> twin = earlier.all().stream()
                .filter(one -> one.file().sha256().equals(file.sha256())
                        && Objects.equals(one.file().sheet(), sheet)
                        && (one.isNominal() || (earlier.noneUndoneSince(one) && !options.replaces()))
                        && Objects.equals(one.file().unit(), onlyUnit)
                        // Two shifts can write the very same file, but do not call it the same.
                        && (!options.addsMore() || one.file().fileName().equals(file.name())))
                .findFirst();
        if (twin.isPresent()) {
            report.note("This file is already imported, as entry #" + twin.get().id()
                    + ". To read it another way, undo that import first.");
            report.took(Effect.NONE);
            return;
        }

        Destination destination = Destination.of(
                ledger, earlier, longest -> NominalDates.startFor(ledger, earlier, longest, options, report), report);
        Reading reading = new Reading(destination, parts, report).read(progress);
        progress.begin("Comparing with the log", 0);
        Set<Long> repeated = compare(reading, earlier);
        Effect.Changes changed = report.hasErrors() ? Effect.NONE.changes() : changes.apply();
        report.recognised((int) reading.items().stream().filter(Item::isKnown).count());
        List<Item> fresh = reading.items().stream().filter(Item::isNew).toList();
        long first = ledger.nextId();
        for (int i = 0; i < fresh.size(); i++) {
            fresh.get(i).logAs(first + i);
        }
        linkCauses(reading.items(), fresh);
        // Without some of its parts, a divided run would lose hours.
        if (report.hasErrors()
                || (report.conflicts() > 0
                        && (!options.skipsConflicts() || !reading.replacedRuns().isEmpty()))) {
            return;
        }
        progress.begin("Storing entries", fresh.size());
        Function<Item, Entry.OfUnit> counting = item -> {
            progress.reached(ledger.nextId() - first);
            return item.entry();
        };
        EntryRecorder.logChecked(ledger, () -> fresh.stream().map(counting).iterator());
        reading.outages().forEach(ledger::add);
        Meters.noteAll(ledger, reading.meterReadings());
        int failures = (int) fresh.stream().filter(Item::isFailure).count();
        int runs = fresh.size() - failures;
        Long id = null;
        if (ledger.nextId() > ledger.openedAt() + 1) {
            id = ledger.add(new Entry.Import(
                    file.name(),
                    file.sha256(),
                    sheet,
                    reading.layouts().stream().map(Layout::toString).collect(joining(" and ")),
                    onlyUnit,
                    ledger.openedAt() + 1,
                    runs,
                    failures,
                    reading.nominalStart(),
                    reading.replacedRuns().isEmpty() ? null : List.copyOf(reading.replacedRuns()),
                    repeated.isEmpty() ? null : List.copyOf(new TreeSet<>(repeated))));
        }
        long passes = fresh.stream().mapToLong(Item::passes).sum();
        report.took(new Effect(id, runs, passes, failures, reading.outages().size(), changed));
    }

    /** Marks the items that the log has, or that conflict with it. Gives the imports that the file is a new version of. */
    private Set<Long> compare(Reading reading, EarlierImports earlier) {
        if (ledger.measure().isTrials()) {
            // Trials take no time, so they cannot overlap.
            new TrialComparison(ledger, reading).against(earlier);
            return Set.of();
        }
        Set<Long> repeated = new Comparison(ledger, reading, changes).against(earlier, file.name());
        List<Line> coarse = reading.replacedRuns().stream()
                .map(id -> ledger.latest(id, null))
                .toList();
        coarse.forEach(run -> ledger.revise(run, null, "Divided by the meter readings of a later import"));
        if (!coarse.isEmpty()) {
            report.note("Its readings fall within " + Words.count(coarse.size(), "logged run") + ", whose "
                    + ledger.measure().word() + " its own runs take over.");
        }
        findOverlaps(reading.items());
        return repeated;
    }

    private void findOverlaps(List<Item> items) {
        List<Item> runs = Stream.concat(
                        items.stream().filter(item -> item.isNew() && !item.isFailure()), changes.runs())
                .toList();
        List<CountedRun> spans =
                runs.stream().map(item -> ((Run) item.entry()).run()).toList();
        BitSet clashingRows = new BitSet();
        for (StoredRuns.Clash clash : ledger.soFar().clashes(spans, changes::frees)) {
            int row = runs.get(clash.index()).row();
            if (clash.stored()) {
                clashingRows.set(row);
                report.conflict(
                        row, EntryRecorder.overlapMessage(ledger, clash.other(), "run #" + clash.otherIdOrIndex()));
            } else {
                String other = report.rows()
                        .place(runs.get((int) clash.otherIdOrIndex()).row());
                report.error(row, "", EntryRecorder.overlapMessage(ledger, clash.other(), "the run in " + other));
            }
        }
        items.stream().filter(item -> clashingRows.get(item.row())).forEach(Item::markConflicting);
        if (changes.runs().anyMatch(item -> clashingRows.get(item.row()))) {
            String why = "A changed row cannot be left out of a new version, so mend the overlaps first.";
            report.error(clashingRows.nextSetBit(0), "", why);
        }
    }

    /** Turns the file's own ids of causes into those that the log has, or is about to give. */
    private void linkCauses(List<Item> items, List<Item> fresh) {
        String column = report.sheets().stream()
                .map(sheet -> sheet.of(Field.CAUSED_BY).name())
                .max(naturalOrder())
                .orElseThrow();
        Map<Long, List<Item>> byFileId = items.stream()
                .filter(item -> item.fileId() != null)
                .collect(groupingBy(item -> requireNonNull(item.fileId())));
        Map<Item, Item> causes = new LinkedHashMap<>();
        for (Item item : fresh) {
            if (item.entry() instanceof Failure failure && failure.causedBy() != null) {
                List<Item> named = byFileId.getOrDefault(failure.causedBy(), List.of());
                if (named.size() != 1 || named.get(0).loggedAs() == 0) {
                    String why = "The file needs exactly one failure with the id " + failure.causedBy() + ".";
                    report.error(item.row(), column, why);
                } else {
                    Item cause = named.get(0);
                    causes.put(item, cause);
                    item.replace(failure.classified(failure.classification(), cause.loggedAs(), failure.reason()));
                }
            }
        }
        for (Item start : List.copyOf(causes.keySet())) {
            // Links are used up as they are walked, so meeting an item twice on one walk is a ring.
            Set<Item> walked = new HashSet<>();
            Item item = start;
            while (item != null && walked.add(item)) {
                item = causes.remove(item);
            }
            if (item != null) {
                report.error(item.row(), column, "A failure cannot be its own cause, directly or through others.");
            }
        }
    }
}
