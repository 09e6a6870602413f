package org.acceptline.core.logbook;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.acceptline.core.decision.CountedRun;
import org.acceptline.core.decision.Outcome;
import org.acceptline.core.hours.Fact;
import org.acceptline.core.text.Hours;
import org.jspecify.annotations.Nullable;

/** Follows a log, and keeps what its entries said before they were changed in mid-test. It takes the lines in order. */
final class Rewrites {
    /** {@code by} is the line that last changed it. */
    record Rewrite(Entry first, Line by) {}

    final SortedMap<Long, Rewrite> byId = new TreeMap<>();

    /** Timed hours over which a run was typed at another stress. */
    final List<Rewrite> restressed = new ArrayList<>();

    /** By id, the lines of the mends that say that units ran. */
    final Map<Long, Line> mends = new HashMap<>();

    /** By id, those that say that units were off. They can press typed hours into an earlier time. */
    final Map<Long, Line> offMends = new HashMap<>();

    /** By id, when each failure was first told. Those of one write share an instant. */
    final Map<Long, Instant> failuresToldAt = new HashMap<>();

    /** The declarations of critical time that were for fewer hours than had been logged. */
    final List<Line> lateDeclarations = new ArrayList<>();

    /** By unit, its leaving a test that had been accepted, with the latest instant that was logged by then. */
    final Map<Long, Leaving> leavings = new HashMap<>();

    record Leaving(TestUnit unit, long reached, Line by) {}

    /** By id, every serial that a unit has had last. */
    final Map<Long, String> serials = new HashMap<>();

    Entry.@Nullable CriticalTime criticalTime;

    private final Map<Long, Rewrite> ofThisWrite = new HashMap<>();
    private final List<Rewrite> displaced = new ArrayList<>();
    private final Set<Long> readUnits = new HashSet<>();
    private Write write = new Write();
    private @Nullable Line last;
    private boolean isAnImport;
    private boolean begun;
    private boolean wasAccepted;
    private long reached = Long.MIN_VALUE;
    private long logged;
    private long mostLogged;

    void add(Line line, @Nullable Entry before, @Nullable Entry after) {
        if (last != null
                && !(last.author().equals(line.author()) && last.recordedAt().equals(line.recordedAt()))) {
            endWrite();
        }
        write.add(line, before, after);
        if (before != null && begun) {
            noteChange(line, before, after);
        }
        note(line, before, after);
        last = line;
    }

    private void noteChange(Line line, Entry before, @Nullable Entry after) {
        if (Derived.is(after)) {
            byId.remove(line.id());
        }
        // Voiding a derived run is told from its lapsing by the mend that comes with it.
        boolean told = Derived.is(before)
                ? !Derived.is(after) && (after != null || (last != null && last.kind() == Kind.MEND))
                : !Derived.is(after) && !Objects.equals(Derived.toldIn(before), Derived.toldIn(after));
        if (told) {
            ofThisWrite.merge(line.id(), new Rewrite(before, line), Rewrites::then);
        } else if (before instanceof Run run && Derived.is(run)) {
            displaced.add(new Rewrite(run, line));
        }
        if (wasAccepted
                && before instanceof TestUnit unit
                && unit.offTestAt() == null
                && !(after instanceof TestUnit now && now.offTestAt() == null)) {
            leavings.put(line.id(), new Leaving(unit, reached, line));
        }
    }

    private void note(Line line, @Nullable Entry before, @Nullable Entry after) {
        logged += operating(after) - operating(before);
        begun |= after instanceof Run
                || after instanceof Failure
                || after instanceof Entry.Repair
                || after instanceof Press
                || after instanceof Beats
                // A unit's second reading says how long it ran, even if that is not at all.
                || (before == null && after instanceof Entry.MeterReading reading && !readUnits.add(reading.unitId()));
        if (after instanceof Run run) {
            reached = Math.max(reached, run.end().toEpochMilli());
        } else if (after instanceof TestUnit unit) {
            serials.put(line.id(), unit.serial());
        } else if (after instanceof Mend mend && mend.said() == Fact.Said.RAN) {
            mends.put(line.id(), line);
        } else if (after instanceof Mend mend && mend.said() == Fact.Said.OFF) {
            offMends.put(line.id(), line);
        } else if (after instanceof Failure) {
            failuresToldAt.putIfAbsent(line.id(), line.recordedAt());
        } else if (after instanceof Entry.Import) {
            isAnImport |= line.revision() == 1;
        } else if (after instanceof Entry.VerdictChange change) {
            wasAccepted |=
                    change.to().verdict() == Outcome.ACCEPT || change.to().verdict() == Outcome.REFER;
        } else if (after instanceof Entry.CriticalTime declared
                && Hours.toMillis(declared.availableHours()) < mostLogged) {
            lateDeclarations.add(line);
        } else if (line.kind() == Kind.CRITICAL_TIME && (after != null || !begun)) {
            criticalTime = (Entry.CriticalTime) after;
        }
    }

    private static long operating(@Nullable Entry entry) {
        return entry instanceof Run run
                ? run.countedRuns().stream().mapToLong(CountedRun::operating).sum()
                : 0;
    }

    private static Rewrite then(Rewrite earlier, Rewrite later) {
        return new Rewrite(earlier.first(), later.by());
    }

    /** An import divides coarse runs and moves nominal dates by itself, which changes nothing that was told. */
    void endWrite() {
        if (!isAnImport) {
            ofThisWrite.forEach((id, rewrite) -> byId.merge(id, rewrite, Rewrites::then));
        }
        if (write.restresses()) {
            restressed.addAll(displaced);
        }
        ofThisWrite.clear();
        displaced.clear();
        write = new Write();
        isAnImport = false;
        mostLogged = Math.max(mostLogged, logged);
    }

    boolean isEmpty() {
        return byId.isEmpty()
                && mends.isEmpty()
                && offMends.isEmpty()
                && restressed.isEmpty()
                && lateDeclarations.isEmpty();
    }

    /** Serials that differ only in letter case are one unit, also after it was removed and added again. */
    String keyOf(long unitId) {
        return serials.getOrDefault(unitId, "").toLowerCase(Locale.ROOT);
    }
}
