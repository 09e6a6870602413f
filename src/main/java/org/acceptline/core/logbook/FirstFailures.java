package org.acceptline.core.logbook;

import static java.util.Comparator.comparingLong;
import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.acceptline.core.decision.Interval;
import org.acceptline.core.hours.Spans;
import org.jspecify.annotations.Nullable;

/** The failures of a log as they were first logged. */
final class FirstFailures {
    private static final long SAME_FAILURE = Duration.ofMinutes(10).toMillis();

    private final Replay today;
    private final Rewrites rewrites;
    private final NavigableMap<Long, Failure> failures;
    private final Set<Long> stopsOfTwins = new HashSet<>();

    FirstFailures(Replay today, Rewrites rewrites) {
        this.today = today;
        this.rewrites = rewrites;
        failures = new TreeMap<>(today.current(Failure.class));
        rewrites.byId.forEach((id, rewrite) -> {
            if (rewrite.first() instanceof Failure first) {
                failures.put(id, first);
            }
        });
        leaveOutImportsMadeAgain();
        leaveOutThoseEnteredTwice();
    }

    SortedMap<Long, Failure> byId() {
        return failures;
    }

    /** Whether a failure stops its unit as it first did. One that was entered twice may, though it is left out. */
    boolean keepsItsStop(long id) {
        return failures.containsKey(id) || stopsOfTwins.contains(id);
    }

    /** An import over the span of an undone one corrects it, so their failures are paired in order of time, and the earlier of each pair stands. */
    private void leaveOutImportsMadeAgain() {
        SortedMap<Long, Entry.Import> imports = today.current(Entry.Import.class);
        rewrites.byId.forEach((id, rewrite) -> {
            if (rewrite.first() instanceof Entry.Import file) {
                imports.putIfAbsent(id, file);
            }
        });
        imports.forEach((id, undone) -> {
            Interval span = today.entry(id) == null ? spanOf(id, undone) : null;
            if (span == null) {
                return;
            }
            List<Long> again = new ArrayList<>();
            imports.tailMap(id + 1).forEach((laterId, later) -> {
                Interval laterSpan = spanOf(laterId, later);
                if (laterSpan != null && laterSpan.overlaps(span)) {
                    failures.subMap(later.firstId(), laterId).forEach((failureId, failure) -> {
                        long at = failure.at().toEpochMilli();
                        if (later.nominalStart() != null || (span.start() <= at && at < span.end())) {
                            again.add(failureId);
                        }
                    });
                }
            });
            List<Long> first = inOrder(failures.subMap(undone.firstId(), id).keySet());
            List<Long> standing = inOrder(
                    again.stream().filter(one -> today.entry(one) != null).toList());
            again.stream().filter(one -> today.entry(one) == null).forEach(failures::remove);
            for (int i = 0; i < Math.min(first.size(), standing.size()); i++) {
                failures.remove(timeOf(first.get(i)) < timeOf(standing.get(i)) ? standing.get(i) : first.get(i));
            }
        });
    }

    /** Those that count come first. */
    private List<Long> inOrder(Collection<Long> ids) {
        return ids.stream().sorted(comparingLong(this::timeOf)).toList();
    }

    private long timeOf(long id) {
        Failure failure = requireNonNull(failures.get(id));
        return failure.counts() ? failure.at().toEpochMilli() : Spans.NEVER;
    }

    private @Nullable Interval spanOf(long importId, Entry.Import file) {
        Interval span = null;
        for (long id = file.firstId(); id < importId; id++) {
            Rewrites.Rewrite rewrite = rewrites.byId.get(id);
            if ((rewrite == null ? today.entry(id) : rewrite.first()) instanceof Entry.OfUnit entry) {
                Interval own = new Interval(
                        entry.at().toEpochMilli(),
                        (entry instanceof Run run ? run.end() : entry.at()).toEpochMilli() + 1);
                span = span == null ? own : span.joining(own);
            }
        }
        return span;
    }

    private void leaveOutThoseEnteredTwice() {
        Map<String, NavigableMap<Long, List<Long>>> counting = new HashMap<>();
        failures.forEach((id, failure) -> {
            if (today.entry(id) instanceof Failure now && now.counts()) {
                counting.computeIfAbsent(rewrites.keyOf(failure.unitId()), unit -> new TreeMap<>())
                        .computeIfAbsent(failure.at().toEpochMilli(), at -> new ArrayList<>())
                        .add(id);
            }
        });
        Map<Instant, Set<Long>> used = new HashMap<>();
        for (long id : List.copyOf(failures.keySet())) {
            if (today.entry(id) != null) {
                continue;
            }
            Failure voided = requireNonNull(failures.get(id));
            long at = voided.at().toEpochMilli();
            Set<Long> spent = used.computeIfAbsent(rewrites.failuresToldAt.get(id), write -> new HashSet<>());
            counting
                    .getOrDefault(rewrites.keyOf(voided.unitId()), Collections.emptyNavigableMap())
                    .subMap(at - SAME_FAILURE, true, at + SAME_FAILURE, true)
                    .values()
                    .stream()
                    .flatMap(List::stream)
                    .filter(other ->
                            !spent.contains(other) && countsWherever(requireNonNull(failures.get(other)), voided))
                    .findFirst()
                    .ifPresent(twin -> {
                        spent.add(twin);
                        failures.remove(id);
                        // The end of a repair is filled in on the twin that stands, so a stop with no end gives way to
                        // that one's.
                        if (voided.until() != null
                                || requireNonNull(failures.get(twin)).stop() == null) {
                            stopsOfTwins.add(id);
                        }
                    });
        }
    }

    /** One with no class counts in all of them. */
    private static boolean countsWherever(Failure twin, Failure voided) {
        return twin.failureClass() == null || twin.failureClass().equals(voided.failureClass());
    }
}
