package org.acceptline.tracker.web.page.rig;

import static java.util.Comparator.comparingLong;
import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.acceptline.core.hours.Spans;
import org.acceptline.core.hours.Stretch;
import org.acceptline.core.logbook.Beats;
import org.acceptline.core.logbook.Describer;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Kind;
import org.acceptline.core.logbook.Move;
import org.acceptline.core.logbook.Press;
import org.acceptline.core.logbook.Run;
import org.acceptline.core.text.Hours;
import org.acceptline.core.text.Words;
import org.acceptline.tracker.ledger.totals.Unit;
import org.acceptline.tracker.progress.Stretches;
import org.acceptline.tracker.web.page.TestHeader;
import org.jspecify.annotations.Nullable;

/**
 * Stretches as a page lists them, newest first. Units that did the same thing in the same time share a row.
 *
 * @param older the instant that the next page begins before; null if there is none
 */
public record StretchRows(List<Row> rows, @Nullable Long older) {
    private static final int MOST_FACTS = 6;

    /** {@code mend} is the query that fills in the form for it. */
    public record Row(Stretch.State state, String units, String when, List<Link> facts, int moreFacts, String mend) {}

    public record Link(long id, String text) {}

    private record Key(Stretch.State state, long start, long end, boolean clipped) {}

    private record Own(Stretches.Part part, Stretch stretch) {}

    static StretchRows of(List<Stretches.Part> parts, long before, int limit, TestHeader header) {
        // The list starts where every unit's part does, so that nothing is missing from it.
        long from = parts.stream().mapToLong(Stretches.Part::from).max().orElse(Long.MIN_VALUE);
        Map<Key, List<Own>> alike = new LinkedHashMap<>();
        for (Stretches.Part part : parts) {
            for (Stretch one : part.stretches()) {
                if (one.end() > from) {
                    Key key = new Key(
                            one.state(), Math.max(one.start(), from), Math.min(one.end(), before), one.start() <= from);
                    alike.computeIfAbsent(key, none -> new ArrayList<>()).add(new Own(part, one));
                }
            }
        }
        List<Key> keys = alike.keySet().stream()
                .sorted(comparingLong(Key::start).reversed())
                .toList();
        long oldest = keys.size() > limit ? keys.get(limit - 1).start() : from;
        return new StretchRows(
                keys.stream()
                        .filter(key -> key.start() >= oldest)
                        .map(key -> row(key, requireNonNull(alike.get(key)), parts.size(), header))
                        .toList(),
                oldest == Long.MIN_VALUE ? null : Long.valueOf(oldest));
    }

    private static Row row(Key key, List<Own> own, int unitCount, TestHeader header) {
        SortedMap<Long, Entry> entries = new TreeMap<>();
        own.forEach(one -> one.stretch()
                .entryIds()
                .forEach(id ->
                        Optional.ofNullable(one.part().entries().get(id)).ifPresent(entry -> entries.put(id, entry))));
        Describer describer = header.describer();
        // A rig's hours are in many entries that all say the same.
        long firstBeats = entries.entrySet().stream()
                .filter(one -> one.getValue() instanceof Beats)
                .mapToLong(Map.Entry::getKey)
                .min()
                .orElse(0);
        List<Link> facts = entries.entrySet().stream()
                .filter(one -> !(one.getValue() instanceof Beats) || one.getKey() == firstBeats)
                .map(one -> new Link(one.getKey(), name(one.getValue(), describer)))
                .toList();
        Instant start = Instant.ofEpochMilli(key.start());
        Instant end = key.end() == Spans.NEVER ? null : Instant.ofEpochMilli(key.end());
        List<Unit> units = own.stream().map(one -> one.part().unit()).toList();
        return new Row(
                key.state(),
                unitCount == 1
                        ? ""
                        : units.size() == unitCount
                                ? "All units"
                                : Words.list(units.stream().map(Unit::serial).toList()),
                (key.clipped() ? "… " : "")
                        + UnitView.when(start, end, true, header.zone())
                        + (end == null || key.clipped() ? "" : " · lasted " + Hours.text(key.end() - key.start())),
                facts.stream().limit(MOST_FACTS).toList(),
                Math.max(0, facts.size() - MOST_FACTS),
                TimelinePage.query(
                        (unitCount > 1 && units.size() == unitCount)
                                ? List.of()
                                : units.stream().map(Unit::id).toList(),
                        start,
                        end,
                        header.zone()));
    }

    private static String name(Entry entry, Describer describer) {
        if (entry instanceof Press press) {
            return Words.capitalised(press.action().toString());
        } else if (entry instanceof Run run) {
            return "Run of " + describer.amount(run);
        } else if (entry instanceof Move move) {
            return move.onTest() ? "Put back" : "Taken off test";
        }
        return Describer.title(Kind.of(entry));
    }
}
