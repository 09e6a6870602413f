package org.acceptline.core.logbook;

import static java.util.Comparator.comparingLong;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.acceptline.core.decision.Boundaries;
import org.acceptline.core.decision.Classification;
import org.acceptline.core.decision.ContractConditions;
import org.acceptline.core.decision.Evidence;
import org.acceptline.core.decision.FirstLogged;
import org.acceptline.core.decision.Outcome;
import org.acceptline.core.decision.Verdict;
import org.acceptline.core.decision.Warning;
import org.acceptline.core.hours.Spans;
import org.acceptline.core.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * Judges a log as it was first logged: by the same rules, but without the corrections, voids and changes of terms that
 * were made after the test began. Whatever steps led to a better verdict, this shows that they did.
 */
public final class FirstLog {
    private static final int MOST_AUTHORS_TOLD = 3;
    private static final int MOST_CHANGES_LISTED = 20;
    private static final int LONGEST_REASON = 200;

    /** {@code verb} follows the noun: "failure", "moved". */
    private record Change(String noun, String verb, Line by) {}

    private final Replay today;
    private final Rewrites rewrites = new Rewrites();

    /** The replay is fed by the caller. */
    public FirstLog(Replay today) {
        this.today = today;
    }

    /** Takes a line that the replay has just been given, and what its entry said before. */
    public void follow(Line line, @Nullable Entry before) {
        rewrites.add(line, before, today.entry(line.id()));
    }

    /** Null unless it is worse than today's verdict, which is given. */
    public @Nullable FirstLogged judge(Verdict verdict) {
        rewrites.endWrite();
        if (verdict.outcome() == Outcome.REJECT || rewrites.isEmpty()) {
            return null;
        }
        TestSettings settings = first(TestSettings.ID) instanceof TestSettings first ? first : today.settings();
        Boundaries boundaries =
                today.settings().withCapOf(settings).rules(declarations()).boundaries();
        FirstFailures firstFailures = new FirstFailures(today, rewrites);
        SortedMap<Long, Failure> failures = firstFailures.byId();
        List<Failure> counted =
                failures.values().stream().filter(Failure::counts).toList();
        List<Failure> unexcused = failures.entrySet().stream()
                .filter(one -> one.getValue().counts() && !isExcused(one.getKey()))
                .map(Map.Entry::getValue)
                .toList();
        FirstHours hours = new FirstHours(
                today,
                rewrites,
                firstFailures,
                settings.longestGap(),
                Stream.of(counted, unexcused)
                        .flatMap(some -> Stream.concat(
                                leading(some, Failure::at, boundaries), leading(some, Failure::earliest, boundaries)))
                        .toList());

        FirstCriteria criteria = new FirstCriteria(today, rewrites, firstFailures, hours);
        Outcome byCriteria = criteria.outcome(false);
        Outcome outcome = decide(boundaries, hours, counted, Failure::at).and(byCriteria);
        boolean worse = verdict.outcome().isBetterThan(outcome);
        List<Warning> warnings = worse ? List.of() : lostWarnings(verdict, boundaries, hours, counted);
        if (!worse && warnings.isEmpty()) {
            return null;
        }
        boolean onlyExcused = worse
                && !verdict.outcome()
                        .isBetterThan(decide(boundaries, hours, unexcused, Failure::at)
                                .and(criteria.outcome(true)));
        List<Change> changes = changes(
                        verdict,
                        firstFailures,
                        hours,
                        settings,
                        verdict.outcome().isBetterThan(byCriteria) ? criteria : null)
                .stream()
                .filter(change -> !onlyExcused || change.verb().equals("excused"))
                .toList();
        long total = totalOf(hours, counted);
        long operating = verdict.totalMillis() == 0 || verdict.measure().isPlain()
                ? total
                : Math.round(verdict.operated().millis() * Math.min(1, (double) total / verdict.totalMillis()));
        return new FirstLogged(
                outcome,
                verdict.measure().isHours() ? operating : verdict.operated().millis(),
                total,
                counted.size(),
                warnings,
                changes.stream()
                        .limit(MOST_CHANGES_LISTED)
                        .map(FirstLog::sentence)
                        .toList(),
                onlyExcused,
                onlyExcused
                        ? excusedText(verdict, outcome, changes)
                        : text(worse ? would(outcome) : wouldWarn(warnings), changes));
    }

    private @Nullable Entry first(long id) {
        Rewrites.Rewrite rewrite = rewrites.byId.get(id);
        return rewrite == null ? today.entry(id) : rewrite.first();
    }

    private boolean isExcused(long id) {
        return today.entry(id) instanceof Failure now && !now.classification().counts();
    }

    private Declarations declarations() {
        SortedMap<Long, Entry> made = new TreeMap<>(today.current(Entry.Estimate.class));
        rewrites.byId.forEach((id, rewrite) -> {
            if (rewrite.first() instanceof Entry.Estimate estimate) {
                made.put(id, estimate);
            }
        });
        return Declarations.of(Stream.concat(made.values().stream(), Stream.ofNullable(rewrites.criticalTime))
                .toList());
    }

    /** Only the first few failures can decide. */
    private static Stream<Long> leading(
            List<Failure> failures, Function<Failure, Instant> when, Boundaries boundaries) {
        return failures.stream().map(when).map(Instant::toEpochMilli).sorted().limit(boundaries.lastCount());
    }

    private long failureMillis() {
        return today.settings().measure().failureMillis();
    }

    private long totalOf(FirstHours hours, List<Failure> counted) {
        return hours.accumulatedAt(Spans.NEVER) + failureMillis() * counted.size();
    }

    private Outcome decide(
            Boundaries boundaries, FirstHours hours, List<Failure> counted, Function<Failure, Instant> when) {
        if (!boundaries.rules().hasPlan()) {
            return Outcome.ACCEPT;
        }
        long total = totalOf(hours, counted);
        long[] places = leading(counted, when, boundaries)
                .mapToLong(hours::accumulatedAt)
                .sorted()
                .toArray();
        Arrays.setAll(places, i -> Math.min(total, places[i] + failureMillis() * (i + 1)));
        return Verdict.outcomeOf(boundaries.decide(places, total));
    }

    private List<Warning> lostWarnings(
            Verdict verdict, Boundaries boundaries, FirstHours hours, List<Failure> counted) {
        List<Warning> warnings = new ArrayList<>();
        Outcome earliest = decide(boundaries, hours, counted, Failure::earliest);
        if (verdict.outcome().isBetterThan(earliest)) {
            warnings.add(new Warning(
                    Warning.Code.APPROXIMATE_TIME,
                    "Some failures are known only to their shift. Counted at its start, the verdict would be "
                            + earliest.word() + "."));
        }
        ContractConditions conditions = verdict.rules().conditions();
        if (verdict.decision() != null && conditions.hasLimits()) {
            List<String> lacking = conditions.lacking(units(verdict, hours), verdict.measure());
            if (!lacking.isEmpty()) {
                warnings.add(new Warning(Warning.Code.CONDITION_UNMET, String.join(" ", lacking)));
            }
        }
        warnings.removeIf(lost -> verdict.warnings().stream().anyMatch(warning -> warning.code() == lost.code()));
        return warnings;
    }

    /** A unit that left only once the test had been run to its decision was on test for it. */
    private Map<Long, Rewrites.Leaving> leftAfterTheDecision(Verdict verdict) {
        Instant decided = verdict.decidedOn();
        Map<Long, Rewrites.Leaving> left = new TreeMap<>(rewrites.leavings);
        left.entrySet()
                .removeIf(one -> decided == null
                        || one.getValue().reached() < decided.toEpochMilli()
                        || (today.entry(one.getKey()) instanceof TestUnit unit && unit.offTestAt() == null));
        return left;
    }

    private List<Evidence.UnitTotal> units(Verdict verdict, FirstHours hours) {
        Map<Long, Rewrites.Leaving> left = leftAfterTheDecision(verdict);
        Map<String, Evidence.UnitTotal> units = new LinkedHashMap<>();
        left.forEach((id, leaving) -> units.put(
                rewrites.keyOf(id), new Evidence.UnitTotal(id, leaving.unit().serial(), 0, 0, null, true)));
        for (Evidence.UnitTotal unit : today.unitTotals()) {
            long exposure = verdict.measure().hasRuns() ? hours.of(unit.id()) : unit.exposure();
            long operating = verdict.measure().isPlain() ? exposure : unit.operatingMillis();
            units.put(
                    rewrites.keyOf(unit.id()),
                    new Evidence.UnitTotal(
                            unit.id(),
                            unit.serial(),
                            operating,
                            exposure,
                            null,
                            unit.onTest() || left.containsKey(unit.id())));
        }
        return List.copyOf(units.values());
    }

    /** Those that helped the equipment, in the order in which they were made. {@code criteria} is null unless they are worse. */
    private List<Change> changes(
            Verdict verdict,
            FirstFailures failures,
            FirstHours hours,
            TestSettings settings,
            @Nullable FirstCriteria criteria) {
        List<Change> changes = new ArrayList<>();
        rewrites.byId.forEach((id, rewrite) -> {
            Entry first = rewrite.first();
            Entry now = today.entry(id);
            String verb = now == null ? "voided" : "corrected";
            if (first instanceof Failure failure) {
                verb = failures.byId().containsKey(id)
                                || (failures.keepsItsStop(id) && failure.stop() != null && hours.factsGaveMore())
                        ? whatWasDoneTo(failure, now, hours)
                        : null;
            } else if (first instanceof TestSettings) {
                verb = Objects.equals(settings.cap(), today.settings().cap())
                                && !(hours.factsGaveMore()
                                        && !settings.longestGap()
                                                .equals(today.settings().longestGap()))
                        ? null
                        : "changed";
            } else if (!(first instanceof Entry.Estimate
                    || (hours.factsGaveMore()
                            && (first instanceof Entry.RigEvent || first instanceof Entry.MeterReading)))) {
                verb = null;
            }
            if (verb == null && criteria != null && (!(first instanceof Failure) || failures.keepsItsStop(id))) {
                verb = whatCriteriaSeeOf(first, now);
            }
            if (verb != null && !first.equals(now)) {
                changes.add(new Change(nounOf(first), verb, rewrite.by()));
            }
        });
        (criteria == null ? hours.raised() : criteria.runsPutBack(true))
                .forEach(rewrite -> changes.add(new Change(
                        "run",
                        !rewrite.by().voided()
                                ? "corrected"
                                : hours.raised().contains(rewrite) ? "voided and logged again" : "voided",
                        rewrite.by())));
        rewrites.mends.forEach((id, line) -> {
            if ((hours.factsGaveMore() || criteria != null) && today.entry(id) != null) {
                changes.add(new Change("stretch", "said to have been run", line));
            }
        });
        rewrites.offMends.forEach((id, line) -> {
            if ((hours.mendsMovedHours() || criteria != null) && today.entry(id) != null) {
                changes.add(new Change("stretch", "said to have been off", line));
            }
        });
        rewrites.lateDeclarations.forEach(
                line -> changes.add(new Change("critical time", "declared after its hours had been logged", line)));
        if (verdict.rules().conditions().hasLimits()) {
            leftAfterTheDecision(verdict)
                    .values()
                    .forEach(leaving ->
                            changes.add(new Change("unit", "taken off test after the decision", leaving.by())));
        }
        changes.sort(comparingLong(change -> change.by().seq()));
        return changes;
    }

    private static @Nullable String whatWasDoneTo(Failure first, @Nullable Entry now, FirstHours hours) {
        if (!(now instanceof Failure failure)) {
            return first.counts() || hours.factsGaveMore() ? "voided" : null;
        } else if (first.counts() && !failure.counts()) {
            return failure.classification().counts() ? "moved into burn-in" : "excused";
        } else if (first.counts() && failure.at().isAfter(first.at())) {
            return "moved";
        }
        return (first.counts() && failure.earliest().isAfter(first.earliest()))
                        || (hours.factsGaveMore()
                                && first.stop() != null
                                && !(first.stop().equals(failure.stop())
                                        && first.unitId() == failure.unitId()
                                        && first.at().equals(failure.at())))
                ? "corrected"
                : null;
    }

    /** Null if they cannot tell it from what it was. */
    private static @Nullable String whatCriteriaSeeOf(Entry first, @Nullable Entry now) {
        if (first instanceof Failure was && now instanceof Failure failure) {
            if (was.classification() != Classification.NON_RELEVANT
                    && failure.classification() == Classification.NON_RELEVANT) {
                return "excused";
            }
            if (!Objects.equals(was.failureClass(), failure.failureClass())) {
                return "given another class";
            }
            boolean same = was.unitId() == failure.unitId()
                    && was.at().equals(failure.at())
                    && Objects.equals(was.repairMillis(), failure.repairMillis())
                    && (Objects.equals(was.stop(), failure.stop())
                            || Entry.onlyEnds(was, was.stopping(failure.stop())));
            return same ? null : "corrected";
        } else if (first instanceof Entry.Outage was
                && now instanceof Entry.Outage outage
                && was.chargeable() != null
                && outage.chargeable() == null) {
            return "no longer charged";
        }
        boolean seen = first instanceof Entry.RigEvent
                || first instanceof Entry.Repair
                || first instanceof Entry.MeterReading
                || first instanceof Failure;
        return !seen || Entry.onlyEnds(first, now) ? null : now == null ? "voided" : "corrected";
    }

    private static String nounOf(Entry entry) {
        return entry instanceof Press press
                ? press.action().toString()
                : entry instanceof TestSettings
                        ? "term"
                        : Describer.title(Kind.of(entry)).toLowerCase(Locale.ROOT);
    }

    private static String would(Outcome outcome) {
        return switch (outcome) {
            case REJECT -> "be rejected.";
            case REFER -> "be referred for a decision.";
            case CONTINUE, ACCEPT -> "continue.";
        };
    }

    private static String wouldWarn(List<Warning> warnings) {
        return "carry a warning: " + warnings.stream().map(Warning::message).collect(joining(" "));
    }

    private static String text(String would, List<Change> changes) {
        Map<List<String>, Long> counts = changes.stream()
                .collect(groupingBy(
                        change -> List.of(change.noun(), change.verb()), LinkedHashMap::new, Collectors.counting()));
        List<String> who = changes.stream()
                .filter(change -> !Derived.REASON.equals(change.by().reason()))
                .map(change -> change.by().author() + reasonOf(change.by()))
                .distinct()
                .toList();
        return "As first logged this test would " + would
                + (changes.isEmpty()
                        ? ""
                        : ended(" It differs by "
                                + Words.list(counts.entrySet().stream()
                                        .map(one -> counted(
                                                        one.getValue(),
                                                        one.getKey().get(0)) + " "
                                                + one.getKey().get(1))
                                        .toList())
                                + (who.isEmpty() ? "" : ", by ")
                                + who.stream().limit(MOST_AUTHORS_TOLD).collect(joining("; "))
                                + (who.size() > MOST_AUTHORS_TOLD
                                        ? "; and " + (who.size() - MOST_AUTHORS_TOLD) + " more"
                                        : "")));
    }

    private static String counted(long count, String noun) {
        return count > 1 && noun.endsWith("ch") ? count + " " + noun + "es" : Words.count(count, noun);
    }

    private static String excusedText(Verdict verdict, Outcome outcome, List<Change> changes) {
        return (verdict.outcome() == Outcome.ACCEPT
                        ? "Accepted"
                        : verdict.outcome() == Outcome.REFER ? "Referred" : "It continues")
                + " with " + Words.count(changes.size(), "failure") + " excused by "
                + Words.list(changes.stream()
                        .map(change -> change.by().author())
                        .distinct()
                        .toList())
                + "; with " + (changes.size() == 1 ? "that one" : "them") + " it would " + would(outcome);
    }

    private static String sentence(Change change) {
        Line line = change.by();
        return ended(Words.capitalised(change.noun()) + " #" + line.id() + " " + change.verb() + " by " + line.author()
                + reasonOf(line));
    }

    private static String reasonOf(Line line) {
        Entry entry = line.entry();
        String reason = line.reason() != null || entry == null ? line.reason() : Describer.detail(entry);
        return reason == null || reason.isEmpty() ? "" : ": " + Words.shortened(reason, LONGEST_REASON);
    }

    private static String ended(String sentence) {
        return sentence.matches("(?s).*[.!?]") ? sentence : sentence + ".";
    }
}
