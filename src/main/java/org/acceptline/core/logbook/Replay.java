package org.acceptline.core.logbook;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.acceptline.core.criteria.DowntimeLog;
import org.acceptline.core.decision.AccumulatedTime;
import org.acceptline.core.decision.Boundaries;
import org.acceptline.core.decision.Evidence;
import org.acceptline.core.decision.Scorecard;
import org.acceptline.core.decision.Verdict;
import org.jspecify.annotations.Nullable;

/** Reads a log from its first line, checks its chain, and works out the verdict with nothing but the log. */
public final class Replay {
    private final SortedMap<Long, Entry> entries = new TreeMap<>();
    private final Map<Long, Integer> revised = new HashMap<>();
    private final List<Line> verdictChanges = new ArrayList<>();
    private final SortedMap<Long, Entry> declarations = new TreeMap<>();
    private final LoggedEvidence logged = new LoggedEvidence();
    private @Nullable Boundaries boundaries;
    private @Nullable LoggedCriteria criteria;
    private long length;
    private String head = Line.ORIGIN;

    /** Takes the next line, or throws {@link BrokenLog}. */
    public void add(Line line) {
        if (line.seq() != length + 1) {
            throw new BrokenLog("Line " + (length + 1) + " of the log is missing or out of order.");
        }
        if (!line.follows(head)) {
            throw new BrokenLog(
                    "Line " + line.seq() + " of the log was changed after it was written: it does not match its hash.");
        }
        if (line.revision()
                != (line.id() == line.seq() ? 1 : revised.merge(line.id(), 2, (last, ignored) -> last + 1))) {
            throw new BrokenLog("Line " + line.seq() + " of the log skips or repeats a revision.");
        }
        Entry entry = line.entry();
        Entry before = entry == null ? entries.remove(line.id()) : entries.put(line.id(), entry);
        logged.apply(line, before, entry);
        if (criteria != null) {
            criteria.apply(line.id(), before, entry);
        }
        switch (line.kind()) {
            case VERDICT -> verdictChanges.add(line);
            case SETTINGS, ESTIMATE, CRITICAL_TIME -> {
                declarations.compute(line.id(), (id, was) -> entry);
                boundaries = null;
            }
            default -> {}
        }
        length = line.seq();
        head = line.hash();
    }

    public long length() {
        return length;
    }

    /** The hash of the last line. */
    public String head() {
        return head;
    }

    public TestSettings settings() {
        if (entries.get(TestSettings.ID) instanceof TestSettings settings) {
            return settings;
        }
        throw new BrokenLog("The log does not start with the test's settings.");
    }

    /** The latest revision of each entry of one type that is not void, by id. */
    public <E extends Entry> SortedMap<Long, E> current(Class<E> type) {
        SortedMap<Long, E> found = new TreeMap<>();
        entries.forEach((id, entry) -> {
            if (type.isInstance(entry)) {
                found.put(id, type.cast(entry));
            }
        });
        return found;
    }

    public AccumulatedTime timeline() {
        return logged.timeline();
    }

    public VerdictHistory history() {
        return VerdictHistory.of(verdictChanges);
    }

    public Verdict verdict() {
        return Verdict.of(boundaries(), evidence());
    }

    public Boundaries boundaries() {
        if (boundaries == null) {
            boundaries =
                    settings().rules(Declarations.of(declarations.values())).boundaries();
        }
        return boundaries;
    }

    /** It holds until the next line is added. */
    public Evidence evidence() {
        return logged.evidence(
                        boundaries().rules().tableLongestMillis(),
                        history().reversals(settings().zone()),
                        disagreements())
                .with(scorecard());
    }
    /** Without the sentences of warnings, which take a pass through the log. */
    Evidence figures() {
        return logged.evidence(boundaries().rules().tableLongestMillis(), List.of(), List.of())
                .with(scorecard());
    }

    private @Nullable Scorecard scorecard() {
        return settings().hasCriteria() ? criteria().scorecard(settings()) : null;
    }

    /** Empty unless the test has criteria. */
    public DowntimeLog downtime() {
        return settings().hasCriteria() ? criteria().downtime(settings()) : new DowntimeLog();
    }

    private LoggedCriteria criteria() {
        if (criteria == null) {
            criteria = new LoggedCriteria(entries);
        }
        return criteria;
    }

    private List<String> disagreements() {
        Describer describer = new Describer(
                settings(), id -> entries.get(id) instanceof TestUnit unit ? unit.serial() : "unit #" + id);
        return current(Disagreement.class).values().stream()
                .map(describer::summary)
                .toList();
    }

    /** Each unit's totals, in the order in which the units were added. */
    public List<Evidence.UnitTotal> unitTotals() {
        return logged.all();
    }

    /** What an entry says now; null if it is void or not there. */
    public @Nullable Entry entry(long id) {
        return entries.get(id);
    }
}
