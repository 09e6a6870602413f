package org.acceptline.tracker.rig;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.acceptline.core.decision.Classification;
import org.acceptline.core.decision.CountedRun;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Failure;
import org.acceptline.core.logbook.Line;
import org.acceptline.core.logbook.Request;
import org.acceptline.core.logbook.Run;
import org.acceptline.core.text.Words;
import org.acceptline.tracker.ledger.BurnIn;
import org.acceptline.tracker.ledger.Ledger;
import org.acceptline.tracker.ledger.totals.StoredRuns;
import org.acceptline.tracker.ledger.totals.Unit;
import org.jspecify.annotations.Nullable;

/** Logs runs and failures, after checking them against each other and against the log. */
public final class EntryRecorder {
    private EntryRecorder() {}

    /** Logs what a person or a rig has sent. Problems are named under {@code name}. */
    public static List<Long> record(Ledger ledger, List<? extends EntryInput> inputs, IntFunction<String> name) {
        Map<Boolean, List<Integer>> byCounter = IntStream.range(0, inputs.size())
                .boxed()
                .collect(Collectors.partitioningBy(i -> counterOf(inputs.get(i)) != null));
        List<Integer> timed = requireNonNull(byCounter.get(false));
        Long[] ids = new Long[inputs.size()];
        Iterator<Long> logged = recordTogether(
                        ledger, timed.stream().map(inputs::get).toList(), i -> name.apply(timed.get(i)))
                .iterator();
        timed.forEach(i -> ids[i] = logged.next());
        // These are placed among the runs that came with them.
        requireNonNull(byCounter.get(true)).stream()
                .sorted(comparing(i -> requireNonNull(counterOf(inputs.get(i)))))
                .forEach(i -> ids[i] = recordByCounter(ledger, (EntryInput.OfFailure) inputs.get(i), name.apply(i)));
        return List.of(ids);
    }

    private static @Nullable BigDecimal counterOf(EntryInput input) {
        return input instanceof EntryInput.OfFailure failure ? failure.counter() : null;
    }

    private static long recordByCounter(Ledger ledger, EntryInput.OfFailure failure, String name) {
        Refusal.under(name, () -> {
            Meters.readUpTo(
                    ledger, ledger.units().withId(failure.unit()), requireNonNull(failure.counter()), failure.at());
            return failure;
        });
        return recordTogether(ledger, List.of(failure), index -> name).get(0);
    }

    private static List<Long> recordTogether(
            Ledger ledger, List<? extends EntryInput> inputs, IntFunction<String> name) {
        List<Entry.OfUnit> entries = IntStream.range(0, inputs.size())
                .mapToObj(i -> Refusal.under(name.apply(i), () -> inputs.get(i).checked(ledger)))
                .toList();
        return log(ledger, entries, index -> name.apply(index).isEmpty() ? "" : name.apply(index) + ".");
    }

    /** Logs one shift for each of a set of units, all or none. With no hours, they operated from start to end. */
    public static List<Long> logShift(
            Ledger ledger,
            List<Unit> units,
            Instant start,
            Instant end,
            @Nullable BigDecimal hours,
            @Nullable String note,
            EntryChecks.LoadInput load,
            Entry.@Nullable Phase phase) {
        Roster.requireSome(units);
        return log(
                ledger,
                units.stream()
                        .map(unit -> EntryChecks.of(ledger)
                                .run(unit, start, end, hours, note, load)
                                .inPhase(phase))
                        .toList());
    }

    public static List<Long> log(Ledger ledger, List<? extends Entry.OfUnit> entries) {
        return log(ledger, entries, index -> "");
    }

    private static List<Long> log(Ledger ledger, List<? extends Entry.OfUnit> entries, IntFunction<String> prefix) {
        refuseOverlaps(ledger, entries, 0, prefix);
        for (int i = 0; i < entries.size(); i++) {
            if (entries.get(i) instanceof Failure failure) {
                requireCause(ledger, prefix.apply(i) + "causedBy", failure, 0);
            }
        }
        return logChecked(ledger, entries);
    }

    /** Logs entries whose overlaps and causes have been checked. They get consecutive ids. */
    public static List<Long> logChecked(Ledger ledger, Iterable<? extends Entry.OfUnit> entries) {
        List<Long> ids = new ArrayList<>();
        Map<Long, Failure> asked = new LinkedHashMap<>();
        BurnIn burnIn = new BurnIn(ledger);
        for (Entry.OfUnit entry : entries) {
            Entry.OfUnit stored = entry;
            if (entry instanceof Failure failure && !failure.counts()) {
                if (failure.inBurnIn() && burnIn.cameFirst(failure, entries)) {
                    stored = failure.markingBurnIn(ledger.measure().hasRuns());
                } else if (!ledger.actor().isManager()) {
                    asked.put(ledger.nextId(), failure);
                    stored = failure.classified(Classification.UNCLASSIFIED, null, null)
                            .inPhase(null);
                }
            }
            ids.add(ledger.add(stored));
        }
        asked.forEach((id, failure) -> ledger.add(
                failure.inBurnIn()
                        ? Request.toExclude(id, failure, "Logged as burn-in after its unit's counted running had begun")
                        : Request.toClassify(id, failure, "Asked when the failure was logged")));
        return ids;
    }

    public static void refuseOverlaps(
            Ledger ledger, List<? extends Entry> entries, long replacedId, IntFunction<String> prefix) {

        int[] positions = IntStream.range(0, entries.size())
                // Trials take no time, and the ledger puts them in order.
                .filter(i -> entries.get(i) instanceof Run run && run.passed() == null)
                .toArray();

        List<CountedRun> runs = Arrays.stream(positions)
                .mapToObj(i -> ((Run) entries.get(i)).run())
                .toList();
        List<StoredRuns.Clash> clashes = ledger.soFar().clashes(runs, id -> id == replacedId);
        if (!clashes.isEmpty()) {
            StoredRuns.Clash clash = clashes.get(0);
            String other = clash.stored()
                    ? "run #" + clash.otherIdOrIndex()
                    : "the run at index " + positions[(int) clash.otherIdOrIndex()];
            throw Refusal.conflict(
                    prefix.apply(positions[clash.index()]) + "start", overlapMessage(ledger, clash.other(), other));
        }
    }

    public static String overlapMessage(Ledger ledger, CountedRun other, String otherName) {
        return "This overlaps " + otherName + " of " + ledger.units().serialOf(other.unitId()) + ", from "
                + Words.localTime(Instant.ofEpochMilli(other.start()), ledger.zone()) + " to "
                + Words.time(Instant.ofEpochMilli(other.end()), ledger.zone()) + ".";
    }

    /** A chain of causes has to end in a failure of this test, or two failures could excuse each other. */
    public static void requireCause(Ledger ledger, String field, Failure failure, long ownId) {
        Long causeId = failure.causedBy();
        while (causeId != null) {
            if (causeId == ownId) {
                throw Refusal.invalid(field, "A failure cannot be its own cause, directly or through others.");
            }
            if (!(ledger.find(causeId).map(Line::entry).orElse(null) instanceof Failure cause)) {
                throw Refusal.invalid(field, "#" + causeId + " is not a failure of this test.");
            }
            causeId = cause.causedBy();
        }
    }

    /** Logs usage whose hours are not known. Like a counter's, it lies between each unit's last run and the end. */
    public static List<Long> logSinceLastRun(
            Ledger ledger,
            List<Unit> units,
            Instant end,
            @Nullable String note,
            EntryChecks.LoadInput load,
            Entry.@Nullable Phase phase) {
        Roster.requireSome(units);
        return log(
                ledger,
                units.stream()
                        .map(unit -> {
                            Instant start = unit.lastRunEnd();
                            if (start == null || !start.isBefore(end)) {
                                throw Refusal.invalid(
                                        "hours",
                                        unit.serial()
                                                + (start == null
                                                        ? " has no run yet"
                                                        : " has a run that ends then or later")
                                                + ", so give the hours. They say when this one began.");
                            }
                            return EntryChecks.of(ledger)
                                    .run(unit, start, end, BigDecimal.ZERO, note, load)
                                    .inPhase(phase);
                        })
                        .toList());
    }
}
