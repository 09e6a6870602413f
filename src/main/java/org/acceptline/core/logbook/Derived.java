package org.acceptline.core.logbook;

import static java.util.Comparator.comparingLong;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toCollection;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.acceptline.core.decision.CountedRun;
import org.acceptline.core.decision.Interval;
import org.acceptline.core.hours.Piece;
import org.acceptline.core.hours.Spans;
import org.acceptline.core.hours.UnitTimeline;
import org.acceptline.core.input.Times;
import org.acceptline.core.measure.Measure;
import org.jspecify.annotations.Nullable;

/**
 * The lines of a log that follow from its facts: timed, beaten and metered runs, gaps and disagreements, and a few fields
 * of other entries. They are a cache. This finds what must change for them to agree with a unit's timeline, which a
 * write then stores and a check expects to be nothing.
 */
public final class Derived {
    /** Takes each change. */
    public interface Changes {
        void add(Entry entry);

        /** Null voids it. */
        void replace(long id, @Nullable Entry entry);
    }

    /** A derived run as the log has it. */
    public record LoggedRun(long id, Run.Source source, CountedRun run) {}

    /** The reason of a revision that nobody made. */
    public static final String REASON = "Follows from the facts as they now stand";

    static final Interval ALWAYS = new Interval(Long.MIN_VALUE, Spans.NEVER);

    private final Story story;
    private final UnitTimeline timeline;
    private final Interval span;
    private final Changes changes;

    /** The span lies between two of the timeline's seams. */
    public Derived(Story story, UnitTimeline timeline, Interval span, Changes changes) {
        this.story = story;
        this.timeline = timeline;
        this.span = span;
        this.changes = changes;
    }

    /** Whether all of the entry is derived. */
    public static boolean is(@Nullable Entry entry) {
        return entry instanceof Disagreement
                || (entry instanceof Run run && run.source() != null)
                || (entry instanceof Entry.Gap gap && gap.derived() != null);
    }

    /** What someone said in an entry, without its derived fields; null if nothing. */
    public static @Nullable Entry toldIn(@Nullable Entry entry) {
        if (is(entry)) {
            return null;
        } else if (entry instanceof Run run) {
            return run.counting(null);
        }
        return entry instanceof Entry.Swap swap ? swap.starting(false) : entry;
    }

    /** All that a unit's facts give, typed and derived. */
    static List<CountedRun> runsOf(Story story) {
        Map<Long, Entry> entries = new HashMap<>(story.entries());
        entries.values().removeIf(Derived::is);
        List<Entry> all = new ArrayList<>();
        if (story.bearsOnRuns() || entries.values().stream().anyMatch(HoursAudit::isOfTheTimeline)) {
            new Derived(story, story.timeline(), ALWAYS, new Changes() {
                        @Override
                        public void add(Entry entry) {
                            all.add(entry);
                        }

                        @Override
                        public void replace(long id, @Nullable Entry entry) {
                            entries.compute(id, (key, was) -> entry);
                        }
                    })
                    .follow(List.of());
        }
        return Stream.concat(all.stream(), entries.values().stream())
                .flatMap(entry -> Entry.runsOf(entry, story.measure()).stream())
                .toList();
    }

    public void follow(List<LoggedRun> logged) {
        boolean timed = story.measure().isTimed();
        Map<Boolean, List<LoggedRun>> byClock = logged.stream()
                .sorted(comparingLong(one -> one.run().start()))
                .collect(Collectors.partitioningBy(one -> timed && one.source() != Run.Source.METER));
        followClock(requireNonNull(byClock.get(true)));
        followMeter(requireNonNull(byClock.get(false)));
        long unitId = story.unitId();
        followEvents(Entry.Gap.class, timeline.gaps().stream().map(gap -> Entry.Gap.of(unitId, gap)));
        followEvents(Disagreement.class, timeline.doubts().stream().map(doubt -> Disagreement.of(unitId, doubt)));
        story.entries().forEach(this::followFields);
    }

    /** A run that is still true stays as it is, so more hours are always a new run. */
    private void followClock(List<LoggedRun> logged) {
        Spans wanted = timeline.timed().plus(timeline.beaten());
        Spans inside = Spans.of(span.start(), span.end());
        List<Interval> kept = new ArrayList<>();
        for (LoggedRun one : logged) {
            Interval whole = Interval.of(one.run());
            Spans time = Spans.of(whole.start(), whole.end());
            List<Interval> parts = time.minus(inside)
                    .plus(wanted.within(whole))
                    .minus(Spans.of(
                            Times.EARLIEST.toEpochMilli(),
                            kept.isEmpty()
                                    ? Long.MIN_VALUE
                                    : kept.get(kept.size() - 1).end()))
                    .list();
            if (parts.size() != 1 || !clocked(parts.get(0), one.source()).run().equals(one.run())) {
                changes.replace(one.id(), parts.isEmpty() ? null : clocked(parts.get(0), one.source()));
                parts.stream().skip(1).forEach(part -> changes.add(clocked(part, one.source())));
            }
            kept.addAll(parts);
        }
        Spans have = Spans.of(kept.stream());
        timeline.timed().within(span).minus(have).list().forEach(part -> changes.add(clocked(part, Run.Source.TIMER)));
        timeline.beaten().within(span).minus(have).list().forEach(part -> changes.add(clocked(part, Run.Source.BEATS)));
    }

    private void followMeter(List<LoggedRun> logged) {
        SortedMap<Long, Run> wanted = new TreeMap<>();
        for (Piece piece : timeline.metered()) {
            if (startsInside(piece.start())) {
                boolean beaten = !story.measure().isTimed() && piece.operating() > 0;
                wanted.put(piece.start(), run(piece, beaten ? Run.Source.BEATS : Run.Source.METER));
            }
        }
        for (LoggedRun one : logged) {
            if (startsInside(one.run().start())) {
                Run run = wanted.remove(one.run().start());
                if (run == null || !run.run().equals(one.run())) {
                    changes.replace(one.id(), run);
                }
            }
        }
        wanted.values().forEach(changes::add);
    }

    private <E extends Entry.RigEvent> void followEvents(Class<E> type, Stream<E> all) {
        Set<E> wanted =
                all.filter(event -> startsInside(event.at().toEpochMilli())).collect(toCollection(LinkedHashSet::new));
        story.entries().forEach((id, entry) -> {
            if (type.isInstance(entry)
                    && is(entry)
                    && startsInside(type.cast(entry).at().toEpochMilli())
                    && !wanted.remove(type.cast(entry))) {
                changes.replace(id, null);
            }
        });
        wanted.forEach(changes::add);
    }

    private void followFields(long id, Entry entry) {
        Entry wanted = entry;
        if (entry instanceof Run run && !is(run) && startsInside(run.start().toEpochMilli())) {
            wanted = run.counting(timeline.countedOf(id));
        } else if (entry instanceof Entry.Swap swap
                && swap.started() != null
                && swap.unitId() == story.unitId()
                && startsInside(swap.at().toEpochMilli() - 1)) {
            wanted = swap.starting(requireNonNullElse(
                    swap.start(), timeline.wasTimedUntil(swap.at().toEpochMilli())));
        }
        if (!wanted.equals(entry)) {
            changes.replace(id, wanted);
        }
    }

    private boolean startsInside(long instant) {
        return span.start() <= instant && instant < span.end();
    }

    private Run clocked(Interval time, Run.Source source) {
        long length = time.end() - time.start();
        return run(new Piece(time.start(), time.end(), length, length), source);
    }

    /** Derived runs are at the test's own stress. */
    private Run run(Piece piece, Run.Source source) {
        Measure measure = story.measure();
        return new Run(
                        story.unitId(),
                        Instant.ofEpochMilli(piece.start()),
                        Instant.ofEpochMilli(piece.end()),
                        piece.operating(),
                        null)
                .with(new Run.Load(measure.usageOf(piece.amount()), null, null, measure.factor()))
                .from(source);
    }
}
