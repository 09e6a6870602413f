package org.acceptline.tracker.imports.read;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Kind;
import org.acceptline.core.logbook.Run;
import org.acceptline.system.web.Headroom;
import org.acceptline.tracker.imports.profile.Layout;
import org.acceptline.tracker.ledger.SoFar;
import org.acceptline.tracker.ledger.totals.Unit;
import org.jspecify.annotations.Nullable;

/** What a test's log already holds, for the readers whose rows count on from it. */
public final class Logged {
    /**
     * A run as it was imported, or if it was typed, as it is now.
     *
     * @param source the import that made it; null if none did
     * @param asItWas whether it has been neither corrected nor voided since
     */
    record Held(long id, Run run, EarlierImports.@Nullable Earlier source, boolean asItWas, boolean voided) {
        boolean isFromMeter() {
            return source != null && source.file().layout().contains(Layout.METER.toString());
        }
    }

    public record Meter(Entry.MeterReading reading, EarlierImports.@Nullable Earlier source) {}

    /** How far the files with no dates have taken a unit. */
    record Reach(long millis, int failures) {
        static final Reach NONE = new Reach(0, 0);

        /** How much of a total lies past it. */
        long beyond(long total) {
            return Math.max(0, total - millis);
        }
    }

    private final Map<Long, NavigableMap<Instant, Held>> runs = new HashMap<>();
    private final Map<Long, List<Meter>> readings = new HashMap<>();
    private final Map<Long, Reach> reaches = new HashMap<>();

    private long nominalStep;

    static Logged of(SoFar log, EarlierImports earlier) {
        return Headroom.holdingLog(log.size().toReplay(), () -> read(log, earlier));
    }

    private static Logged read(SoFar log, EarlierImports earlier) {
        Logged logged = new Logged();
        log.forEachEntry(Set.of(Kind.RUN, Kind.FAILURE, Kind.METER), (first, latest) -> {
            EarlierImports.Earlier source = earlier.thatMade(latest.id());
            Entry now = latest.revision() == 1 ? first : latest.entry();
            if (now instanceof Entry.MeterReading reading) {
                logged.add(new Meter(reading, source));
            } else if (source != null && latest.kind() != Kind.METER && !earlier.replaced(latest.id())) {
                logged.addImported(latest.id(), first, now, source);
            } else if (now instanceof Run run) {
                logged.add(new Held(latest.id(), run, null, true, false));
            }
        });
        return logged;
    }

    private void addImported(long id, Entry first, @Nullable Entry now, EarlierImports.Earlier source) {
        Entry.OfUnit entry = EarlierImports.moved(first, source.moved());
        if (entry instanceof Run run) {
            add(new Held(id, run, source, run.equals(now), now == null));
        }
        Instant start = source.file().nominalStart();
        if (start != null) {
            nominalStep = entry instanceof Run run ? NominalPace.stepOf(run) : nominalStep;
            Reach reach = entry instanceof Run run
                    ? new Reach(Duration.between(start, run.end()).toMillis() * NominalPace.stepOf(run), 0)
                    : new Reach(0, 1);
            reaches.merge(
                    entry.unitId(),
                    reach,
                    (one, other) ->
                            new Reach(Math.max(one.millis(), other.millis()), one.failures() + other.failures()));
        }
    }

    void add(Held run) {
        runs.computeIfAbsent(run.run().unitId(), unit -> new TreeMap<>())
                .put(run.run().start(), run);
    }

    public void add(Meter meter) {
        readings.computeIfAbsent(meter.reading().unitId(), unit -> new ArrayList<>())
                .add(meter);
    }

    /** By their starts. */
    NavigableMap<Instant, Held> runsOf(Unit unit) {
        return runs.getOrDefault(unit.id(), Collections.emptyNavigableMap());
    }

    /** The last of the unit's runs that shares any time with this span. */
    Optional<Held> overlapping(Unit unit, Instant from, Instant to) {
        return Optional.ofNullable(runsOf(unit).lowerEntry(to))
                .map(Map.Entry::getValue)
                .filter(last -> last.run().end().isAfter(from));
    }

    List<Meter> readingsOf(Unit unit) {
        return readings.getOrDefault(unit.id(), List.of());
    }

    Reach reachOf(Unit unit) {
        return reaches.getOrDefault(unit.id(), Reach.NONE);
    }

    /** The step of the {@link NominalPace} of earlier files; 0 if there were none. */
    long nominalStep() {
        return nominalStep;
    }
}
