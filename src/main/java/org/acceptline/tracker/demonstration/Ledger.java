package org.acceptline.tracker.demonstration;

import static java.util.stream.Collectors.toSet;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.acceptline.core.decision.Rules;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.logbook.CanonicalJson;
import org.acceptline.core.logbook.Declarations;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Kind;
import org.acceptline.core.logbook.Line;
import org.acceptline.core.logbook.Write;
import org.acceptline.core.text.Measure;
import org.acceptline.system.database.Sql;
import org.acceptline.system.web.Actor;
import org.acceptline.tracker.demonstration.log.LogStore;
import org.acceptline.tracker.demonstration.totals.TotalsUpdater;
import org.acceptline.tracker.demonstration.totals.Unit;
import org.acceptline.tracker.demonstration.totals.Units;
import org.jspecify.annotations.Nullable;

/**
 * One writer's hold on a test, for the length of a transaction. It is the only way to extend a log, and it keeps the
 * derived tables in step. Its callers check what they give it.
 */
public final class Ledger {
    /** Lines are written in batches of this many, which bounds the memory of a long import. */
    private static final int BATCH = 20_000;

    private final Actor actor;
    private final Instant now;
    private final Sql sql;
    private final LogStore logs;
    private final long openedAt;
    private final List<Line> lines = new ArrayList<>();
    private final Map<Long, TotalsUpdater.Change> changes = new LinkedHashMap<>();
    private final BitSet revised = new BitSet();
    private final Rules rulesBefore;
    private Demonstration test;
    private Units units;
    private Write write = new Write();
    private @Nullable ExposureGate gate;
    private @Nullable Instant latestFailure;
    private @Nullable Map<Long, TotalsUpdater.Change> watched;
    private Duration formAge = Duration.ZERO;
    private long length;
    private String head;

    Ledger(Demonstration test, Actor actor, Instant now, Sql sql) {
        this.test = test;
        this.units = test.units();
        this.actor = actor;
        // A write is known in the log by its author and time, so two must not share those.
        this.now = now.equals(test.changedAt()) && test.logLength() > 0 ? now.plusMillis(1) : now;
        rulesBefore = test.rules();
        this.sql = sql;
        logs = new LogStore(sql);
        openedAt = test.logLength();
        length = openedAt;
        head = test.logHead();
    }

    public Demonstration test() {
        return test;
    }

    public long testId() {
        return test.id();
    }

    public Entry.Settings settings() {
        return test.settings();
    }

    public Measure measure() {
        return test.settings().measure();
    }

    Sql sql() {
        return sql;
    }

    public ZoneId zone() {
        return test.settings().zone();
    }

    public Units units() {
        return units;
    }

    public Actor actor() {
        return actor;
    }

    public Instant now() {
        return now;
    }

    /** What "now" means in a form: to the second, so that it reads well as the next run's start. */
    public Instant nowOr(@Nullable Instant given) {
        return given == null ? now.minus(formAge).truncatedTo(ChronoUnit.SECONDS) : given;
    }

    /** Carries out a form that was made a while ago. Within it, {@link #nowOr} gives that time. */
    public <T> T asMadeAgo(Duration age, Supplier<T> action) {
        formAge = age;
        try {
            return action.get();
        } finally {
            formAge = Duration.ZERO;
        }
    }

    /** From now on, keeps what this writer does to each entry. An import does not, so that its memory stays bounded. */
    Map<Long, TotalsUpdater.Change> watch() {
        watched = new LinkedHashMap<>();
        return watched;
    }

    /** The length of the log before this writer added to it. */
    public long openedAt() {
        return openedAt;
    }

    /** The rules as they were before this writer came. */
    Rules rulesBefore() {
        return rulesBefore;
    }

    Write write() {
        return write;
    }

    boolean hasRevised(long entryId) {
        return revised.get(Math.toIntExact(entryId));
    }

    boolean hasRevisedAny() {
        return !revised.isEmpty();
    }

    /** The latest instant that this writer has given a failure; null if there is none. */
    @Nullable
    Instant latestFailure() {
        return latestFailure;
    }

    /** Forgets all that this writer did, once the database has been rolled back to where it began. */
    void startOver() {
        Demonstration.getEntityManager().clear();
        test = Demonstration.withId(test.id());
        units = test.units();
        lines.clear();
        changes.clear();
        revised.clear();
        if (watched != null) {
            watched.clear();
        }
        write = new Write();
        gate = null;
        latestFailure = null;
        length = openedAt;
        head = test.logHead();
    }

    /** The id that the next new entry will get. */
    public long nextId() {
        return length + 1;
    }

    /** Logs a new entry and gives its id. */
    public long add(Entry entry) {
        return append(Kind.of(entry), 1, new TotalsUpdater.Change(nextId(), null, admitted(null, entry)), null)
                .id();
    }

    /** Logs the next revision of an entry; a null replacement voids it. */
    public Line revise(Line latest, @Nullable Entry replacement, String reason) {
        if (changes.containsKey(latest.id())) {
            flush();
        }
        revised.set(Math.toIntExact(latest.id()));
        Entry before = latest.entry();
        return append(
                latest.kind(),
                latest.revision() + 1,
                new TotalsUpdater.Change(latest.id(), before, admitted(before, replacement)),
                reason);
    }

    private @Nullable Entry admitted(@Nullable Entry before, @Nullable Entry entry) {
        if (entry instanceof Entry.Operation run) {
            BurnIn.requireAfterItsFailures(this, before, run);
        }
        if (entry instanceof Entry.OfUnit ofUnit && ofUnit.inBurnIn()) {
            test.noteBurnIn();
        }
        if (settings().exposure() == null || !(before instanceof Entry.OfUnit || entry instanceof Entry.OfUnit)) {
            return entry;
        }
        if (gate == null) {
            gate = new ExposureGate(test, sql);
        }
        return gate.admit(before, entry);
    }

    public Optional<Line> find(long entryId) {
        flush();
        return logs.find(test.id(), entryId);
    }

    /** The latest revision of an entry, provided that it is the one that the caller saw. */
    public Line latest(long entryId, @Nullable Long seenRevision) {
        flush();
        Line latest = logs.latest(test.id(), entryId);
        if (seenRevision != null && seenRevision != latest.revision()) {
            throw Refusal.conflict(
                    "revision",
                    "Entry #" + entryId + " is at revision " + latest.revision() + ", by " + latest.author() + ", not "
                            + seenRevision + ". Look at it again before you change it.");
        }
        return latest;
    }

    public List<Line> current(Kind... kinds) {
        flush();
        return logs.current(test.id(), kinds);
    }

    private Line append(Kind kind, int revision, TotalsUpdater.Change change, @Nullable String reason) {
        Entry entry = change.after();
        Line line = new Line(
                        ++length,
                        change.id(),
                        revision,
                        kind,
                        entry == null ? null : CanonicalJson.of(entry),
                        actor.username(),
                        now,
                        reason,
                        "")
                .chainedTo(head);
        head = line.hash();
        lines.add(line);
        write.add(line);
        changes.put(change.id(), change);
        if (watched != null) {
            watched.merge(
                    change.id(),
                    change,
                    (first, last) -> new TotalsUpdater.Change(first.id(), first.before(), last.after()));
        }
        if (kind == Kind.UNIT) {
            units.adopt(change.id(), (Entry.TestUnit) entry);
        } else if (entry instanceof Entry.Failure failure) {
            latestFailure = latestFailure == null || failure.at().isAfter(latestFailure) ? failure.at() : latestFailure;
        } else if (entry instanceof Entry.VerdictChange verdictChange) {
            test.snapshot().note(verdictChange);
        } else if (entry instanceof Entry.Settings settings) {
            test.adopt(settings);
        } else if (entry instanceof Entry.Signature signature) {
            test.close(signature);
        } else if (kind == Kind.REOPENING) {
            test.close(null);
        }
        if (lines.size() >= BATCH) {
            flush();
        }
        return line;
    }

    /** Stores what is pending, so that queries see it. */
    public void flush() {
        flush(sql);
    }

    void flush(Sql through) {
        if (lines.isEmpty()) {
            return;
        }
        Set<Kind> kinds = lines.stream().map(Line::kind).collect(toSet());
        LogStore store = new LogStore(through);
        store.append(test.id(), lines);
        if (kinds.contains(Kind.UNIT)) {
            // Failures refer to the units' rows.
            Unit.flush();
        }
        new TotalsUpdater(through).apply(test.id(), measure(), units, List.copyOf(changes.values()));
        test.extendLog(lines.get(lines.size() - 1), kinds.contains(Kind.RUN) || kinds.contains(Kind.FAILURE));
        lines.clear();
        changes.clear();
        if (kinds.contains(Kind.ESTIMATE) || kinds.contains(Kind.CRITICAL_TIME)) {
            test.adopt(Declarations.of(store.current(test.id(), Kind.ESTIMATE, Kind.CRITICAL_TIME).stream()
                    .map(line -> line.as(Entry.class))
                    .toList()));
        }
        if (kinds.contains(Kind.REQUEST)) {
            test.countWaitingRequests(ChangeRequests.waiting(store.current(test.id(), Kind.REQUEST))
                    .size());
        }
    }
}
