package org.acceptline.tracker.imports.reconcile;

import static java.util.Comparator.comparing;
import static java.util.Comparator.naturalOrder;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toCollection;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;
import org.acceptline.core.decision.Interval;
import org.acceptline.core.logbook.Derived;
import org.acceptline.core.logbook.Describer;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Failure;
import org.acceptline.core.logbook.Kind;
import org.acceptline.core.logbook.Line;
import org.acceptline.core.logbook.Run;
import org.acceptline.tracker.imports.profile.Layout;
import org.acceptline.tracker.imports.read.EarlierImports;
import org.acceptline.tracker.imports.read.Reading;
import org.acceptline.tracker.imports.report.Item;
import org.acceptline.tracker.imports.report.Report;
import org.acceptline.tracker.ledger.Ledger;
import org.jspecify.annotations.Nullable;

/**
 * Compares a file's items with the log, to find which are known and which conflict. An imported entry is known both
 * as it was imported and as it is now, so correcting or voiding it here does not make its row new again.
 */
public final class Comparison {
    /** By time first, which is also the order in which items are logged. */
    private static final Comparator<Entry.OfUnit> ORDER = comparing(Entry.OfUnit::at)
            .thenComparingLong(Entry.OfUnit::unitId)
            .thenComparing(entry -> entry instanceof Run);

    private static final Set<Layout> WHOLE_ROWS = Set.of(Layout.SHIFTS, Layout.WEEKLY, Layout.METER);

    /** An entry of the log that no item equals. */
    private record Unmatched(
            Line latest, List<Entry.OfUnit> faces, EarlierImports.@Nullable Earlier source, boolean spanned) {
        long id() {
            return latest.id();
        }

        Entry.OfUnit told() {
            return faces.get(0);
        }

        /** Whether it still says what its sheet did. */
        boolean isAsImported() {
            return source != null && !latest.voided() && faces.size() == 1;
        }
    }

    private final Ledger ledger;
    private final Reading reading;
    private final List<Item> items;
    private final Report report;
    private final Describer describer;
    private final SheetChanges changes;
    private final @Nullable Interval dates;

    /** Whether the file can be a new version of another. Readings and nominal dates build on the log, and so cannot replace it. */
    private final boolean versioned;

    private Instant lastEnd = Instant.MIN;

    /** The last instant of each unit's items. */
    private final Map<Long, Instant> ends = new HashMap<>();

    private final List<Unmatched> unmatched = new ArrayList<>();
    private final CoveredHours covered = new CoveredHours();

    /** The imports that the file repeats some of. */
    private final Set<Long> repeated = new HashSet<>();

    private final List<Map.Entry<Long, Failure>> otherFailures = new ArrayList<>();
    /** Of the imports that have entries which the file lacks: those within its dates, and how many lie outside them. */
    private final Set<Long> overlapped = new HashSet<>();

    private final Map<Long, Long> stayingOutside = new TreeMap<>();
    private final Set<Integer> conflictingRows = new HashSet<>();

    public Comparison(Ledger ledger, Reading reading, SheetChanges changes) {
        this.changes = changes;
        dates = reading.dates();
        versioned = reading.hasDates() && !reading.layouts().contains(Layout.METER);
        this.ledger = ledger;
        this.reading = reading;
        items = reading.items();
        report = reading.report();
        describer = new Describer(ledger.settings(), ledger.units()::serialOf);
    }

    /** Sorts the items by time, and marks them. Gives the imports that the file is a new version of. */
    public Set<Long> against(EarlierImports earlier, String fileName) {
        items.sort(comparing(Item::entry, ORDER));

        // The reader of totals has already taken off what the log has.
        if (reading.options().addsMore() || reading.layouts().equals(List.of(Layout.TOTALS))) {
            return Set.of();
        }
        items.forEach(item -> ends.merge(item.entry().unitId(), item.end(), BinaryOperator.maxBy(naturalOrder())));
        lastEnd = ends.values().stream().max(naturalOrder()).orElse(Instant.MIN);
        Set<Long> asked = Likeness.askedNotToCount(ledger);
        ledger.soFar().forEachEntry(Set.of(Kind.RUN, Kind.FAILURE), (first, latest) -> {
            if (!earlier.replaced(latest.id()) && !reading.replacedRuns().contains(latest.id())) {
                Entry told = asTheSheetLeftIt(first, latest, earlier);
                if (told != null) {
                    match(told, latest, earlier.thatMade(latest.id()), asked.contains(latest.id()));
                }
            }
        });
        if (!reading.hasDates()) {
            covered.skip(items, reading.measure(), ends, this::conflict);
        }
        OutageComparison.against(ledger, reading, earlier, repeated).forEach(this::gone);
        repeated.addAll(earlier.versionsOf(repeated));
        pairWhatIsLeft();
        if (reading.layouts().size() == 1
                && !(versioned && reading.options().replaces())
                && WHOLE_ROWS.contains(reading.layouts().get(0))) {
            findHalfKnownRows();
        }
        pointOutWhatStays(earlier, fileName);
        findFailuresToldTwice();
        items.stream().filter(item -> conflictingRows.contains(item.row())).forEach(Item::markConflicting);
        return repeated;
    }

    /** What the last version of its sheet said of an entry; null if that had dropped it. */
    private @Nullable Entry asTheSheetLeftIt(Entry first, Line latest, EarlierImports earlier) {
        if (latest.revision() == 1 || earlier.thatMade(latest.id()) == null || !versioned) {
            return first;
        }
        Line last = (earlier.isSheets(latest) || latest.revision() == 2
                        ? List.of(latest)
                        : ledger.soFar().history(latest.id()))
                .stream().filter(earlier::isSheets).reduce((one, next) -> next).orElse(null);
        return last == null ? first : last.entry();
    }

    private void match(Entry first, Line latest, EarlierImports.@Nullable Earlier source, boolean asked) {
        List<Entry.OfUnit> faces = new ArrayList<>(2);
        if (source != null) {
            faces.add(EarlierImports.moved(first, source.moved()));
        }
        Entry.OfUnit now =
                latest.voided() ? null : (Entry.OfUnit) (latest.revision() == 1 ? first : latest.as(Entry.class));
        if (now != null
                && (source == null
                        || (latest.revision() > 1
                                && !Objects.equals(Derived.toldIn(now), Derived.toldIn(faces.get(0)))))) {
            faces.add(now);
        }
        if (!reading.hasDates() && source != null && source.isNominal() && faces.get(0) instanceof Run run) {
            covered.add(run, latest.id());
            return;
        }
        for (Entry.OfUnit face : faces) {
            Optional<Item> same = at(face).filter(item -> item.isNew() && Likeness.agree(item.entry(), face, asked))
                    .findFirst();
            if (same.isPresent()) {
                same.get().logAs(latest.id());
                if (source != null) {
                    repeated.add(source.id());
                }
                return;
            }
        }
        if (Derived.is(first) && (latest.voided() || Derived.is(faces.get(0)))) {
            // A typed run outranks it.
            return;
        }
        if (source != null && first instanceof Failure failure && matchCutShort(failure, source, latest.id(), asked)) {
            return;
        }
        if (!latest.voided() && faces.get(0) instanceof Failure failure) {
            otherFailures.add(Map.entry(latest.id(), failure));
        }
        // A file with no dates always starts from nothing, so it spans all that such files gave.
        boolean spanned = source != null
                && (reading.hasDates() ? !source.isNominal() && isSpanned(faces.get(0)) : source.isNominal());
        if (source != null && reading.hasDates() && !latest.voided()) {
            if (spanned) {
                overlapped.add(source.id());
            } else {
                stayingOutside.merge(source.id(), 1L, Long::sum);
            }
        }
        if (spanned || faces.stream().anyMatch(face -> at(face).findAny().isPresent())) {
            unmatched.add(new Unmatched(latest, faces, source, spanned));
        }
    }

    /** A failure known only to its day or week was put at the time of its import, if that had not ended by then. */
    private boolean matchCutShort(Failure logged, EarlierImports.Earlier source, long id, boolean asked) {
        if (logged.earliestAt() == null
                || !reading.hasDates()
                || !logged.at().equals(source.line().recordedAt().truncatedTo(ChronoUnit.MINUTES))) {
            return false;
        }
        Optional<Item> same = items.stream()
                .filter(item -> item.isNew()
                        && item.entry() instanceof Failure failure
                        && Likeness.agree(failure.by(logged.at()), logged, asked))
                .findFirst();
        same.ifPresent(item -> item.logAs(id));
        return same.isPresent();
    }

    /** Whether an entry lies within the file's own dates. A failure at their very start ended a row before them. */
    private boolean isSpanned(Entry.OfUnit entry) {
        if (dates == null) {
            return false;
        }
        if (entry instanceof Failure failure && failure.earliestAt() == null) {
            long at = failure.at().toEpochMilli();
            return at > dates.start() && (at < dates.end() || !failure.at().isAfter(lastEnd));
        }
        long from = (entry instanceof Failure failure ? failure.earliest() : entry.at()).toEpochMilli();
        return from >= dates.start() && from < dates.end();
    }

    /** The items of the same kind, unit and instant. */
    private Stream<Item> at(Entry.OfUnit entry) {
        int low = 0;
        for (int high = items.size(); low < high; ) {
            int middle = (low + high) >>> 1;
            if (ORDER.compare(items.get(middle).entry(), entry) < 0) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return items.subList(low, items.size()).stream().takeWhile(item -> ORDER.compare(item.entry(), entry) == 0);
    }

    /** An entry that no item equals is a changed row if a new item is like it, and otherwise a row that is gone. */
    private void pairWhatIsLeft() {
        List<Unmatched> left = new ArrayList<>();
        for (Unmatched old : unmatched) {
            Optional<Item> there =
                    old.faces().stream().flatMap(this::at).filter(Item::isNew).findFirst();
            if (there.isPresent()) {
                differs(there.get(), old);
            } else if (old.spanned()
                    && !old.latest().voided()
                    // Another file's rows are not missing from this one.
                    && (!reading.hasDates()
                            || repeated.contains(requireNonNull(old.source()).id()))) {
                left.add(old);
            }
        }
        boolean whole = versioned && !reading.options().addsOnlyWhatIsNew();
        if (whole) {
            pair(left, entry -> List.of(entry.at(), amountOf(entry)));
        } else {
            left.removeIf(old ->
                    old.told() instanceof Run || !ends.containsKey(old.told().unitId()));
        }
        Map<List<Object>, Item> rowEnds = new HashMap<>();
        if (!left.isEmpty() && !reading.layouts().contains(Layout.LOG) && reading.hasDates()) {
            items.stream()
                    .filter(item -> item.isKnown() && !item.isFailure())
                    .forEach(item -> rowEnds.put(List.of(item.entry().unitId(), item.end()), item));
        }
        left.removeIf(old -> {
            Item row =
                    old.told() instanceof Failure failure ? rowEnds.get(List.of(failure.unitId(), failure.at())) : null;
            if (row != null && !(reading.options().replaces() && versioned)) {
                offerFor(old);
                conflict(row, "This row was imported with failure #" + old.id() + ", which it no longer has.");
            } else if (row != null && old.isAsImported()) {
                gone(old.latest());
            }
            return row != null;
        });
        pair(left, entry -> List.of(entry.unitId(), amountOf(entry)));
        left.stream().filter(old -> whole && old.isAsImported()).forEach(old -> gone(old.latest()));
    }

    /** −1 for a failure. */
    private static long amountOf(Entry.OfUnit entry) {
        return entry instanceof Run run ? run.amount() : -1;
    }

    /** Says what stays in the log though the file lacks it, since a mended date or serial would count twice. */
    private void pointOutWhatStays(EarlierImports earlier, String fileName) {
        for (EarlierImports.Earlier one : earlier.all()) {
            long outside = stayingOutside.getOrDefault(one.id(), 0L);
            if (repeated.contains(one.id()) && outside > 0) {
                report.doubt("Import #" + one.id() + " has " + outside + (outside == 1 ? " entry" : " entries")
                        + " outside this file's dates. If a date was mended, void what was logged under the old one.");
            } else if (!repeated.contains(one.id())
                    && overlapped.contains(one.id())
                    && one.file().fileName().equals(fileName)) {
                String doubt =
                        " has this name and these dates, but none of these rows. Both will count, unless you undo that one.";
                report.doubt("Import #" + one.id() + doubt);
            }
        }
    }

    /** Pairs entries with the new items that are alike in this, oldest first. */
    private void pair(List<Unmatched> left, Function<Entry.OfUnit, List<Object>> likeness) {
        if (left.isEmpty()) {
            return;
        }
        Map<List<Object>, Deque<Item>> fresh = items.stream()
                .filter(Item::isNew)
                .collect(groupingBy(item -> likeness.apply(item.entry()), toCollection(ArrayDeque::new)));
        left.removeIf(old -> {
            Item item = fresh.getOrDefault(likeness.apply(old.told()), new ArrayDeque<>())
                    .poll();
            if (item != null) {
                differs(item, old);
            }
            return item != null;
        });
    }

    private void offerFor(Unmatched old) {
        if (versioned && old.source() != null) {
            report.offerReplacing();
        }
    }

    private void gone(Line latest) {
        String what = "Entry #" + latest.id() + " is no longer in the file: "
                + describer.summary(latest.as(Entry.class)) + ".";
        if (reading.options().replaces()) {
            changes.add(latest, null, what);
        } else if (!reading.options().addsOnlyWhatIsNew()) {
            report.offerReplacing();
            report.conflict(Report.NO_ROW, what);
        }
    }

    /** A row of these layouts is one thing, so it cannot gain a failure unnoticed. */
    private void findHalfKnownRows() {
        BitSet known = new BitSet();
        items.stream().filter(Item::isKnown).forEach(item -> known.set(item.row()));
        // A meter's row also gives the run up to a later reading, which may be logged only now.
        boolean metered = reading.layouts().contains(Layout.METER);
        for (Item item : items) {
            if (item.isNew() && known.get(item.row()) && (item.isFailure() || !metered)) {
                if (versioned) {
                    report.offerReplacing();
                }
                conflict(
                        item, "This row was imported before, without this " + (item.isFailure() ? "failure." : "run."));
            }
        }
    }

    /** A shift's count and a list of failures can tell of the same one, and nothing but its time shows that. */
    private void findFailuresToldTwice() {
        Map<Long, NavigableMap<Instant, Item>> fresh = new HashMap<>();
        items.stream()
                .filter(item -> item.isNew() && item.isFailure() && !conflictingRows.contains(item.row()))
                .forEach(item -> fresh.computeIfAbsent(item.entry().unitId(), unit -> new TreeMap<>())
                        .put(item.entry().at(), item));
        for (Map.Entry<Long, Failure> other : otherFailures) {
            Failure logged = other.getValue();
            Map.Entry<Instant, Item> next = fresh.getOrDefault(logged.unitId(), Collections.emptyNavigableMap())
                    .higherEntry(logged.earliest());
            if (next == null
                    || changes.frees(other.getKey())
                    || !(next.getValue().entry() instanceof Failure failure)
                    || !failure.earliest().isBefore(logged.at())) {
                continue;
            }
            report.doubt(
                    next.getValue().row(),
                    "The failure in %s may be #" + other.getKey()
                            + " over again, since their times overlap. Both will count.");
        }
    }

    private void differs(Item item, Unmatched old) {
        item.logAs(old.id());
        String how = Likeness.differences(describer, old.told(), item.entry()) + ".";
        // A cause is still the file's own id, which means nothing in the log.
        boolean hasCause = item.entry() instanceof Failure failure && failure.causedBy() != null;
        if (!reading.options().replaces() || !versioned || old.source() == null || hasCause) {
            offerFor(old);
            conflict(item, "This differs from entry #" + old.id() + " in the log. " + how);
        } else if (old.isAsImported()) {
            repeated.add(requireNonNull(old.source()).id());
            changes.add(
                    old.latest(),
                    item,
                    "Entry #" + old.id() + " is corrected from " + report.rows().place(item.row()) + ". " + how);
        } else {
            report.doubt(
                    item.row(),
                    "Entry #" + old.id() + " was corrected or voided here, and stays so, though %s has changed.");
        }
    }

    private void conflict(Item item, String message) {
        item.markConflicting();
        if (conflictingRows.add(item.row())) {
            report.conflict(item.row(), message);
        }
    }
}
