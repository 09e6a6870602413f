package org.acceptline.tracker.imports.reconcile;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toSet;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.acceptline.core.logbook.Describer;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Failure;
import org.acceptline.core.logbook.Kind;
import org.acceptline.tracker.imports.profile.TwoWayQuestion;
import org.acceptline.tracker.imports.read.EarlierImports;
import org.acceptline.tracker.imports.read.Reading;
import org.acceptline.tracker.imports.read.TrialRows;
import org.acceptline.tracker.imports.report.Item;
import org.acceptline.tracker.ledger.Ledger;

/**
 * Compares a file's trials with the log. The log gives each trial an instant of its own, so those of one time lie in an
 * unbroken stretch of milliseconds from it. Within such a stretch, a unit's trials are known by their order.
 */
public final class TrialComparison {
    /** A logged entry as it was imported, and as it is now if that is at the same place. */
    private record Held(long id, List<Entry.OfUnit> faces, boolean asked) {
        Instant at() {
            return faces.get(0).at();
        }

        boolean agreesWith(Item item) {
            return faces.stream().anyMatch(face -> Likeness.agree(movedTo(face, item), face, asked));
        }
    }

    /** A unit's trials in one stretch. A file with no dates has one stretch, which all such files share. */
    private record Place(long unitId, long stretch) {}

    private final Ledger ledger;
    private final Reading reading;
    private final Map<Place, List<Held>> held = new HashMap<>();
    /** For each taken millisecond that begins a stretch, the last of that stretch. */
    private final NavigableMap<Long, Long> stretches = new TreeMap<>();

    private final Set<Long> matched = new HashSet<>();
    private final Map<Item, Held> differing = new LinkedHashMap<>();

    public TrialComparison(Ledger ledger, Reading reading) {
        this.ledger = ledger;
        this.reading = reading;
    }

    /** Sorts the items by time, and marks them. */
    public void against(EarlierImports earlier) {
        List<Item> items = reading.items();
        items.sort(comparing(item -> item.entry().at()));

        if (reading.options().addsMore()) {
            return;
        }
        load(earlier);
        items.stream()
                .collect(groupingBy(item -> placeOf(item.entry()), LinkedHashMap::new, toList()))
                .forEach((place, some) -> pair(some, held.getOrDefault(place, List.of())));
        List<Item> met = items.stream().filter(item -> !item.isNew()).toList();
        if (!met.isEmpty() && !arePlainlyTheSame(met)) {
            String when = reading.hasDates() ? "the same date" : "a file with no dates";
            String question =
                    "The log has trials of these units from %s, and nothing tells the file's from them. What are its rows?";
            TwoWayQuestion.AGAIN.is("more", reading.options(), () -> question.formatted(when));
        }
        reportConflicts();
    }

    private void load(EarlierImports earlier) {
        Set<Long> asked = Likeness.askedNotToCount(ledger);
        List<Held> all = new ArrayList<>();
        LongStream.Builder taken = LongStream.builder();
        ledger.soFar().forEachEntry(Set.of(Kind.RUN, Kind.FAILURE), (first, latest) -> {
            EarlierImports.Earlier source = earlier.thatMade(latest.id());
            Entry.OfUnit was = (Entry.OfUnit) first;
            Entry.OfUnit now = latest.revision() == 1 ? was : (Entry.OfUnit) latest.entry();
            // What is voided now once pushed others along.
            taken.add(was.at().toEpochMilli())
                    .add(requireNonNullElse(now, was).at().toEpochMilli());
            List<Entry.OfUnit> faces = Stream.concat(
                            Stream.ofNullable(source == null ? null : was), Stream.ofNullable(now))
                    .distinct()
                    .toList();
            boolean moved = faces.size() == 2
                    && (was.unitId() != faces.get(1).unitId()
                            || !was.at().equals(faces.get(1).at()));
            if (reading.hasDates() && moved) {
                faces.forEach(face -> all.add(new Held(latest.id(), List.of(face), asked.contains(latest.id()))));
            } else if (reading.hasDates() ? !faces.isEmpty() : source != null && source.isNominal()) {
                all.add(new Held(latest.id(), faces, asked.contains(latest.id())));
            }
        });
        taken.build().sorted().forEach(instant -> {
            Map.Entry<Long, Long> last = stretches.lastEntry();
            stretches.put(last != null && instant <= last.getValue() + 1 ? last.getKey() : instant, instant);
        });
        all.sort(comparing(Held::at));
        all.forEach(one -> held.computeIfAbsent(placeOf(one.faces().get(0)), none -> new ArrayList<>())
                .add(one));
    }

    private Place placeOf(Entry.OfUnit entry) {
        long at = entry.at().toEpochMilli();
        Map.Entry<Long, Long> stretch = stretches.floorEntry(at);
        return new Place(
                entry.unitId(),
                !reading.hasDates() ? 0 : stretch != null && at <= stretch.getValue() ? stretch.getKey() : at);
    }

    private void pair(List<Item> items, List<Held> logged) {
        int next = 0;
        for (Item item : items) {
            // A trial is never logged before its own time.
            while (next < logged.size()
                    && (matched.contains(logged.get(next).id())
                            || (reading.hasDates()
                                    && logged.get(next)
                                            .at()
                                            .isBefore(item.entry().at())))) {
                next++;
            }
            if (next == logged.size()) {
                return;
            }
            Held old = logged.get(next);
            matched.add(old.id());
            item.logAs(old.id());
            if (!old.agreesWith(item)) {
                differing.put(item, old);
            }
        }
    }

    /** Passes of one date, or of none, look like any others. Times, several dates or a failure in its place tell a file. */
    private boolean arePlainlyTheSame(List<Item> met) {
        Instant first = met.get(0).entry().at();
        boolean dated = reading.hasDates()
                && (first.toEpochMilli() % 1000
                                != TrialRows.onDate(Instant.EPOCH).toEpochMilli()
                        || !first.equals(met.get(met.size() - 1).entry().at()));
        return dated
                || (differing.isEmpty()
                        && met.stream().anyMatch(Item::isFailure)
                        && !met.stream().allMatch(Item::isFailure));
    }

    /** A row is one thing, so if any of it differs or is new beside what is known, none of it is taken. */
    private void reportConflicts() {
        Describer describer = new Describer(ledger.settings(), ledger.units()::serialOf);
        Map<Integer, String> conflicts = new TreeMap<>();
        differing.forEach((item, old) -> {
            Entry.OfUnit face = old.faces().get(0);
            String how = item.isFailure() != (face instanceof Failure)
                    ? ", which " + (item.isFailure() ? "passed" : "failed")
                    : ". " + Likeness.differences(describer, face, movedTo(face, item));
            conflicts.putIfAbsent(item.row(), "This differs from entry #" + old.id() + " in the log" + how + ".");
        });
        Set<Integer> known =
                reading.items().stream().filter(Item::isKnown).map(Item::row).collect(toSet());
        reading.items().stream()
                .filter(item -> item.isNew() && known.contains(item.row()))
                .forEach(item -> conflicts.putIfAbsent(item.row(), "This row was imported before, with fewer trials."));
        conflicts.forEach(reading.report()::conflict);
        reading.items().stream()
                .filter(item -> conflicts.containsKey(item.row()))
                .forEach(Item::markConflicting);
    }

    private static Entry.OfUnit movedTo(Entry.OfUnit logged, Item item) {
        return EarlierImports.moved(item.entry(), Duration.between(item.entry().at(), logged.at()));
    }
}
