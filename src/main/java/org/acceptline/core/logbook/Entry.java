package org.acceptline.core.logbook;

import static java.util.Comparator.comparingLong;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.acceptline.core.acceleration.Acceleration;
import org.acceptline.core.acceleration.Stress;
import org.acceptline.core.criteria.Criteria;
import org.acceptline.core.decision.AtCap;
import org.acceptline.core.decision.Cap;
import org.acceptline.core.decision.Classification;
import org.acceptline.core.decision.ContractConditions;
import org.acceptline.core.decision.CountedRun;
import org.acceptline.core.decision.Interval;
import org.acceptline.core.decision.Plan;
import org.acceptline.core.decision.Rules;
import org.acceptline.core.decision.Standing;
import org.acceptline.core.hours.Piece;
import org.acceptline.core.hours.Presence;
import org.acceptline.core.hours.Spans;
import org.acceptline.core.measure.Measure;
import org.acceptline.core.text.Words;
import org.jspecify.annotations.Nullable;

/** What one line of a log states. The records' component names are the stored format: add to them, never rename. */
public sealed interface Entry {

    /** An entry about one unit, which it names by the id of the unit's own entry. */
    sealed interface OfUnit extends Entry {
        long unitId();

        /** Its instant; for a run, its start. */
        Instant at();

        default boolean inBurnIn() {
            return false;
        }
    }

    /**
     * The test itself. Always entry 1; a change of settings is a revision of it.
     *
     * @param requiredMtbfHours null unless the test is counted in hours
     * @param plan {@link Plan#NONE} if it has only criteria
     * @param exposure null for plain hours
     * @param criteria null if it has no period, classes or criteria
     */
    record Settings(
            String name,
            @Nullable String equipment,
            @Nullable String programme,
            @Nullable String contractReference,
            @Nullable BigDecimal requiredMtbfHours,
            String timeZone,

            @JsonInclude(value = JsonInclude.Include.CUSTOM, valueFilter = NoPlan.class)
            Plan plan,

            @Nullable BigDecimal capHours,
            AtCap atCap,
            @Nullable Integer longestGapMinutes,
            @Nullable Exposure exposure,
            @Nullable ContractConditions conditions,
            @Nullable Retest retest,
            @Nullable Criteria criteria)
            implements Entry {
        public static final long ID = 1;
        /** Stored as absent, which is also what older logs have. */
        public static final int USUAL_GAP_MINUTES = 10;

        public Settings {
            plan = requireNonNullElse(plan, Plan.NONE);
        }

        public Settings(
                String name,
                @Nullable String equipment,
                @Nullable String programme,
                @Nullable String contractReference,
                BigDecimal requiredMtbfHours,
                String timeZone,
                Plan plan,
                @Nullable BigDecimal capHours,
                AtCap atCap) {
            this(
                    name,
                    equipment,
                    programme,
                    contractReference,
                    requiredMtbfHours,
                    timeZone,
                    plan,
                    capHours,
                    atCap,
                    null,
                    null,
                    null,
                    null,
                    null);
        }

        public Criteria criteriaOrNone() {
            return requireNonNullElse(criteria, Criteria.NONE);
        }

        public boolean hasCriteria() {
            return criteriaOrNone().judges();
        }

        public boolean hasPlan() {
            return !plan.equals(Plan.NONE);
        }

        /** All that a test with criteria is judged by, in plain sentences to hold against its contract. */
        public List<String> sentences() {
            List<String> sentences = new ArrayList<>(criteriaOrNone().setting(measure(), zone()));
            if (hasPlan()) {
                sentences.add(Words.capitalised(rules(Declarations.NONE).asTerm()) + ".");
            }
            sentences.addAll(criteriaOrNone().limits(measure()));
            return sentences;
        }

        public ContractConditions conditionsOrNone() {
            return requireNonNullElse(conditions, ContractConditions.NONE);
        }

        /** The same terms for another test. */
        public Settings copy(String newName, @Nullable Retest again) {
            return copy(newName, programme, this, again);
        }

        public Settings inProgramme(String other) {
            return copy(name, other, this, retest);
        }

        Settings withCapOf(Settings other) {
            return copy(name, programme, other, retest);
        }

        private Settings copy(String called, @Nullable String within, Settings capped, @Nullable Retest again) {
            return new Settings(
                    called,
                    equipment,
                    within,
                    contractReference,
                    requiredMtbfHours,
                    timeZone,
                    plan,
                    capped.capHours,
                    capped.atCap,
                    longestGapMinutes,
                    exposure,
                    conditions,
                    again,
                    criteria);
        }

        /** The longest time between two heartbeats that still counts. */
        public Duration longestGap() {
            return Duration.ofMinutes(requireNonNullElse(longestGapMinutes, USUAL_GAP_MINUTES));
        }

        public ZoneId zone() {
            return ZoneId.of(timeZone);
        }

        public @Nullable Cap cap() {
            return Cap.of(capHours, atCap);
        }

        public Measure measure() {
            Acceleration acceleration = acceleration();
            return exposure == null
                    ? Measure.HOURS
                    : Measure.counting(exposure.measure(), acceleration == null ? null : acceleration.testFactor());
        }

        public @Nullable Acceleration acceleration() {
            return exposure == null ? null : exposure.acceleration();
        }

        /** In the measure; null for trials, whose plan says what is required. */
        public @Nullable BigDecimal requiredMtbf() {
            return requiredMtbfHours != null || exposure == null ? requiredMtbfHours : exposure.requiredMtbf();
        }

        public Rules rules(Declarations declared) {
            Measure measure = measure();
            return new Rules(
                    plan,
                    measure.toMillis(requireNonNullElse(requiredMtbf(), BigDecimal.ONE)),
                    cap(),
                    declared.criticalTime(),
                    measure,
                    conditionsOrNone());
        }
    }

    /**
     * What a test counts, where that is not plain hours.
     *
     * @param requiredMtbf only for usage
     */
    record Exposure(
            String measure,
            @Nullable BigDecimal requiredMtbf,
            @Nullable Acceleration acceleration) {}

    /**
     * What makes a test a further try. It is fixed when the test is made.
     *
     * @param ending how the try before ended, in words
     * @param fix what was changed in between; null if nobody said
     * @param attempt which try this is, from 2
     * @param earlierRisk the consumer's risk over all the tries before; null under criteria, for which none is claimed
     */
    record Retest(
            long testId,
            String testName,
            @Nullable Long recordId,
            String ending,
            @Nullable String fix,
            int attempt,
            @Nullable BigDecimal earlierRisk) {
        /** With one more try at this risk: 1 − Π(1 − β). */
        public double riskWith(double consumerRisk) {
            return 1 - (1 - requireNonNull(earlierRisk).doubleValue()) * (1 - consumerRisk);
        }

        public String text() {
            return "Try " + attempt + ". It follows test " + testId + ", " + testName
                    + (recordId == null ? "" : " (record " + Signature.numberOf(recordId) + ")") + ": " + ending + ".";
        }
    }

    /** A manager's word that the plan's table is the contract's. It holds while the plan has this SHA-256. */
    record TableCheck(
            String planSha256,
            String checkedBy,
            String against,
            @Nullable BigDecimal requiredMtbf) implements Entry {
        /** The table is checked in hours or usage, so another requirement makes it another table. */
        public boolean holdsFor(Settings settings) {
            BigDecimal required = settings.requiredMtbf();
            return planSha256.equals(digest(settings.plan()))
                    && (requiredMtbf == null || (required != null && required.compareTo(requiredMtbf) == 0));
        }

        public static String digest(Plan plan) {
            return Sha256.hex(CanonicalJson.of(plan));
        }
    }

    /** A part of a test whose runs and failures are recorded and never counted. */
    enum Phase {
        BURN_IN;

        @Override
        public String toString() {
            return "burn-in";
        }
    }

    /** The exposure that an entry adds to a test, oldest first. A failed trial adds itself, if it counts. */
    static List<CountedRun> runsOf(@Nullable Entry entry, Measure measure) {
        if (entry instanceof Failure failure && failure.counts() && measure.failureMillis() > 0) {
            long at = failure.at().toEpochMilli();
            return List.of(new CountedRun(failure.unitId(), at - 1, at, 0, measure.failureMillis()));
        }
        return entry instanceof Run operation ? operation.countedRuns() : List.of();
    }

    /** The ids of the units that an entry names. */
    static List<Long> unitsNamedBy(@Nullable Entry entry) {
        return entry instanceof RigEvent event
                ? event.unitIds()
                : entry instanceof OfUnit ofUnit ? List.of(ofUnit.unitId()) : List.of();
    }

    /**
     * A unit. Its periods off test, and when it joined, are derived from its moves and swaps.
     *
     * @param offTestAt null while it is on test
     * @param wasOff its periods off test that are over, oldest first; null if there are none
     * @param spare true if a swap added it
     * @param joinedAt when it was first swapped in
     */
    record TestUnit(
            String serial,
            @Nullable Instant offTestAt,
            @Nullable List<OffPeriod> wasOff,
            @Nullable Boolean spare,
            @Nullable Instant joinedAt)
            implements Entry {
        public TestUnit(String serial, @Nullable Instant offTestAt) {
            this(serial, offTestAt, null, null, null);
        }

        public List<OffPeriod> pastPeriods() {
            return wasOff == null ? List.of() : wasOff;
        }

        public Spans offTest() {
            return Spans.of(pastPeriods().stream().map(OffPeriod::interval))
                    .plus(offTestAt == null ? Spans.NONE : Spans.of(offTestAt.toEpochMilli(), Spans.NEVER));
        }

        public TestUnit named(String other) {
            return new TestUnit(other, offTestAt, wasOff, spare, joinedAt);
        }

        /** A fact for all means the units that the test had when it was told, and any spare swapped in by its instant. */
        public boolean isMeantBy(long unitId, long eventId, RigEvent event) {
            if (!event.forAll()) {
                return event.unitIds().contains(unitId);
            }
            return joinedAt == null
                    ? unitId < eventId
                    : !joinedAt.isAfter(event.at()) || (spare == null && unitId < eventId);
        }

        /** This unit as the moves and swaps among these entries leave it. */
        public TestUnit after(long unitId, Collection<? extends Entry> entries) {
            List<Presence> moves = new ArrayList<>();
            Instant joined = null;
            for (Entry entry : entries) {
                if (entry instanceof Move move) {
                    moves.add(new Presence(move.at().toEpochMilli(), move.onTest()));
                    if (move.until() != null) {
                        moves.add(new Presence(move.until().toEpochMilli(), true));
                    }
                } else if (entry instanceof Swap swap && swap.started() != null) {
                    boolean comesIn = swap.spareId() == unitId;
                    moves.add(new Presence(swap.at().toEpochMilli(), comesIn));
                    joined = comesIn && (joined == null || swap.at().isBefore(joined)) ? swap.at() : joined;
                }
            }
            List<OffPeriod> over = new ArrayList<>();
            Instant left = null;
            for (Interval period : Presence.offTest(moves).list()) {
                Instant from = Instant.ofEpochMilli(period.start());
                if (period.end() == Spans.NEVER) {
                    left = from;
                } else {
                    over.add(new OffPeriod(from, Instant.ofEpochMilli(period.end())));
                }
            }
            return new TestUnit(serial, left, over.isEmpty() ? null : over, spare, joined);
        }
    }

    record OffPeriod(Instant from, Instant until) {
        public Interval interval() {
            return new Interval(from.toEpochMilli(), until.toEpochMilli());
        }
    }

    /** Something that happened to units at the rig. Their hours follow from such entries. */
    non-sealed interface RigEvent extends Entry {
        List<Long> unitIds();

        Instant at();

        /** Null for an instant, and for what has no end of its own. */
        default @Nullable Instant until() {
            return null;
        }

        /** True if it is for all units, whichever it names. */
        default @Nullable Boolean all() {
            return null;
        }

        default Instant end() {
            return requireNonNullElse(until(), at());
        }

        default boolean forAll() {
            return all() != null;
        }
    }

    /**
     * Units were stopped from outside. With no end it lasts, for each of them, until that next runs or is taken off test.
     *
     * @param unitIds in one for all, those that were on test when it was told
     * @param chargeable true if criteria count it as down time; null excuses it
     */
    record Outage(
            List<Long> unitIds,
            Instant at,
            String reason,
            @Nullable Instant until,
            @Nullable Boolean all,
            @Nullable Boolean chargeable)
            implements RigEvent {

        public Outage during(Instant from, @Nullable Instant to) {
            return new Outage(unitIds, from, reason, to, all, chargeable);
        }

        public Outage charged(boolean counts) {
            return new Outage(unitIds, at, reason, until, all, counts ? true : null);
        }
    }

    /** A repair that was staged, to be timed. It is no failure, and leaves its unit's hours as they are. */
    record Repair(
            long unitId,
            Instant start,
            Instant end,
            @Nullable String note) implements OfUnit {
        @Override
        public Instant at() {
            return start;
        }

        public long millis() {
            return Duration.between(start, end).toMillis();
        }
    }

    /**
     * The time from a beat that said running to the next, where that was too long to count.
     *
     * @param derived null if it is from before the beats themselves were logged
     */
    record Gap(
            long unitId, Instant at, Instant end, @Nullable Boolean derived) implements RigEvent {
        static Gap of(long unitId, Interval gap) {
            return new Gap(unitId, Instant.ofEpochMilli(gap.start()), Instant.ofEpochMilli(gap.end()), true);
        }

        @Override
        public List<Long> unitIds() {
            return List.of(unitId);
        }

        @Override
        public Instant until() {
            return end;
        }
    }

    /**
     * A spare took a unit's place.
     *
     * @param start whether to start the spare's timer; null does so if the unit's was running
     * @param started whether it did, which is derived; null in an older swap, which moves and starts nothing itself
     */
    record Swap(
            long unitId,
            long spareId,
            Instant at,
            String reason,
            @Nullable Boolean start,
            @Nullable Boolean started) implements RigEvent {
        @Override
        public List<Long> unitIds() {
            return List.of(unitId, spareId);
        }

        public Swap starting(boolean spare) {
            return new Swap(unitId, spareId, at, reason, start, spare);
        }
    }

    /** What a derived run follows from. The constants' words are stored. */
    enum Source {
        TIMER("Timed"),
        BEATS("Counted from heartbeats"),
        METER("Counted from readings");

        private final String words;

        Source(String words) {
            this.words = words;
        }

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** A part of a typed run that counts. Its amount is its hours, usage or trials. */
    record Part(Instant from, Instant until, long operatingMillis, long amountMillis) {}

    /**
     * What a run did besides operate for some time.
     *
     * @param usage in the test's measure
     * @param passed how many trials passed
     * @param stress the run's own; null if it took the test's
     * @param factor as it was worked out when the run was logged; null unless the test is accelerated
     */
    record Load(
            @Nullable BigDecimal usage,
            @Nullable Long passed,
            @Nullable Stress stress,
            @Nullable BigDecimal factor) {
        public static final Load NONE = new Load(null, null, null, null);

        public Load withUsage(@Nullable BigDecimal other) {
            return new Load(other, passed, stress, factor);
        }
    }

    /**
     * A run. If it was imported with no time of day, {@code shift} tells it from others of its date. Passed trials are a
     * run too, of the one millisecond that ends at their instant.
     *
     * @param operatingMillis zero where only usage or trials are known
     * @param load null in plain hours
     * @param source null if it was typed or imported
     * @param counted derived: the parts that count, if it reaches into a pause or time off test
     */
    record Run(
            long unitId,
            Instant start,
            Instant end,
            long operatingMillis,
            @Nullable String note,
            @Nullable String shift,
            @Nullable Load load,
            @Nullable Phase phase,
            @Nullable Source source,
            @Nullable List<Part> counted)
            implements OfUnit {
        /** As it is typed. So is every changed copy of a run. */
        public Run(
                long unitId,
                Instant start,
                Instant end,
                long operatingMillis,
                @Nullable String note,
                @Nullable String shift,
                @Nullable Load load,
                @Nullable Phase phase) {
            this(unitId, start, end, operatingMillis, note, shift, load, phase, null, null);
        }

        /** Its note says the same in words, for those who read only that. */
        public Run from(Source derived) {
            String noted = requireNonNullElse(note, derived.words);
            return new Run(unitId, start, end, operatingMillis, noted, shift, load, phase, derived, null);
        }

        /** With null, all of it counts. */
        Run counting(@Nullable List<Piece> pieces) {
            List<Part> parts = pieces == null
                    ? null
                    : pieces.stream()
                            .map(piece -> new Part(
                                    Instant.ofEpochMilli(piece.start()),
                                    Instant.ofEpochMilli(piece.end()),
                                    piece.operating(),
                                    piece.amount()))
                            .toList();
            return Objects.equals(parts, counted)
                    ? this
                    : new Run(unitId, start, end, operatingMillis, note, shift, load, phase, source, parts);
        }

        /** Over the same span, with only the hours and amount that count; null if there are none. */
        public @Nullable Run asCounted() {
            if (counted == null || counted.isEmpty()) {
                return counted == null ? this : null;
            }
            long amount = counted.stream().mapToLong(Part::amountMillis).sum();
            return during(
                            start,
                            end,
                            counted.stream().mapToLong(Part::operatingMillis).sum())
                    .with(loadOrNone().usage() == null ? load : loadOrNone().withUsage(Measure.TRIALS.of(amount)));
        }

        /** The amount of the one of its {@linkplain #countedRuns counted runs} that starts at an instant. */
        public long amountFrom(long instant) {
            return counted == null
                    ? amount()
                    : counted.stream()
                            .filter(part -> part.from().toEpochMilli() == instant)
                            .mapToLong(Part::amountMillis)
                            .sum();
        }

        /** They fill its span: the time between its parts is taken up, and adds nothing. */
        List<CountedRun> countedRuns() {
            if (counted == null) {
                return List.of(run());
            }
            List<CountedRun> runs = new ArrayList<>();
            counted.forEach(part -> runs.add(new CountedRun(
                    unitId,
                    part.from().toEpochMilli(),
                    part.until().toEpochMilli(),
                    part.operatingMillis(),
                    Measure.scaled(part.amountMillis(), loadOrNone().factor()))));
            Interval.of(run())
                    .without(runs.stream().map(Interval::of).toList())
                    .forEach(hole -> runs.add(new CountedRun(unitId, hole.start(), hole.end(), 0, 0)));
            runs.sort(comparingLong(CountedRun::start));
            return runs;
        }

        @Override
        public boolean inBurnIn() {
            return phase != null;
        }

        public Run inPhase(@Nullable Phase other) {
            return new Run(unitId, start, end, operatingMillis, note, shift, load, other);
        }

        public Run(long unitId, Instant start, Instant end, long operatingMillis, @Nullable String note) {
            this(unitId, start, end, operatingMillis, note, null, null, null);
        }

        public static Run trials(long unitId, Instant at, long passed, @Nullable String note) {
            return new Run(unitId, at.minusMillis(1), at, 0, note, null, new Load(null, passed, null, null), null);
        }

        @Override
        public Instant at() {
            return passed() == null ? start : end;
        }

        public Load loadOrNone() {
            return requireNonNullElse(load, Load.NONE);
        }

        /** Null unless these are trials. */
        public @Nullable Long passed() {
            return loadOrNone().passed();
        }

        /** Its hours, usage or trials, before any factor, in millis. */
        public long amount() {
            BigDecimal usage = loadOrNone().usage();
            Long passed = passed();
            // Usage and trials are both held in thousandths.
            return usage != null
                    ? Measure.TRIALS.toMillis(usage)
                    : passed != null ? passed * Measure.TRIALS.millisInOne() : operatingMillis;
        }

        public Run movedBy(Duration by) {
            return during(start.plus(by), end.plus(by), operatingMillis);
        }

        /** The same note and load at another time. */
        public Run during(Instant from, Instant to, long operating) {
            return new Run(unitId, from, to, operating, note, shift, load, phase);
        }

        public Run ofUnit(long other) {
            return new Run(other, start, end, operatingMillis, note, shift, load, phase);
        }

        public Run inShift(@Nullable String name) {
            return Objects.equals(name, shift)
                    ? this
                    : new Run(unitId, start, end, operatingMillis, note, name, load, phase);
        }

        public Run with(@Nullable Load other) {
            return new Run(
                    unitId, start, end, operatingMillis, note, shift, Load.NONE.equals(other) ? null : other, phase);
        }

        /** As it was told. In burn-in it takes up its time and adds nothing. */
        public CountedRun run() {
            if (inBurnIn()) {
                return new CountedRun(unitId, start.toEpochMilli(), end.toEpochMilli(), 0, 0);
            }
            return load == null
                    ? new CountedRun(unitId, start.toEpochMilli(), end.toEpochMilli(), operatingMillis)
                    : new CountedRun(
                            unitId,
                            start.toEpochMilli(),
                            end.toEpochMilli(),
                            operatingMillis,
                            Measure.scaled(amount(), load.factor()));
        }
    }

    /**
     * The reading of its unit's counter that placed a failure.
     *
     * @param statedAt the time that was given for the failure, if the counter put it at another
     */
    record Placing(BigDecimal counter, @Nullable Instant statedAt) {}

    /**
     * That a failure stopped its unit.
     *
     * @param until when it was back; null leaves it under repair until it next runs
     */
    record Stop(@Nullable Instant until) {}

    /**
     * A failure. With {@code earliestAt} its time is approximate: it came between then and {@code at}.
     *
     * @param stop null if the unit ran on
     * @param beforeCounting true if it was logged in burn-in before any of its unit's counted running
     * @param failureClass one of its contract's; null counts in all of them
     */
    record Failure(
            long unitId,
            Instant at,
            @Nullable Instant earliestAt,
            Classification classification,
            @Nullable String description,
            @Nullable String part,
            @Nullable Long causedBy,
            @Nullable String reason,
            @Nullable String cause,
            @Nullable String correctiveAction,
            @Nullable Long repairMillis,
            @Nullable Placing placedBy,
            @Nullable Phase phase,
            @Nullable Stop stop,
            @Nullable Boolean beforeCounting,
            @Nullable String failureClass)
            implements OfUnit {
        public Failure(
                long unitId,
                Instant at,
                @Nullable Instant earliestAt,
                Classification classification,
                @Nullable String description,
                @Nullable String part,
                @Nullable Long causedBy,
                @Nullable String reason,
                @Nullable String cause,
                @Nullable String correctiveAction,
                @Nullable Long repairMillis,
                @Nullable Placing placedBy,
                @Nullable Phase phase) {
            this(
                    unitId,
                    at,
                    earliestAt,
                    classification,
                    description,
                    part,
                    causedBy,
                    reason,
                    cause,
                    correctiveAction,
                    repairMillis,
                    placedBy,
                    phase,
                    null,
                    null,
                    null);
        }

        @Override
        public boolean inBurnIn() {
            return phase != null;
        }

        public boolean counts() {
            return classification.counts() && !inBurnIn();
        }

        /** Whether it counts only until someone classifies it. */
        public boolean awaitsClassifying() {
            return classification == Classification.UNCLASSIFIED && !inBurnIn();
        }

        /** Whether it shows that its unit was in burn-in until then. */
        public boolean marksBurnIn() {
            return beforeCounting != null;
        }

        /** When its unit was back; null if that was not told. */
        public @Nullable Instant until() {
            return stop == null ? null : stop.until();
        }

        public Instant earliest() {
            return earliestAt == null ? at : earliestAt;
        }

        public Failure inPhase(@Nullable Phase other) {
            return copy(unitId, at, earliestAt, placedBy, other, stop, other == null ? null : beforeCounting);
        }

        public Failure markingBurnIn(boolean marks) {
            return copy(unitId, at, earliestAt, placedBy, phase, stop, (marks && inBurnIn()) ? true : null);
        }

        public Failure stopping(@Nullable Stop other) {
            return copy(unitId, at, earliestAt, placedBy, phase, other, beforeCounting);
        }

        public Failure placed(@Nullable Placing placing) {
            return copy(unitId, at, earliestAt, placing, phase, stop, beforeCounting);
        }

        public Failure movedBy(Duration shift) {
            Instant back = until();
            return copy(
                    unitId,
                    at.plus(shift),
                    earliestAt == null ? null : earliestAt.plus(shift),
                    placedBy,
                    phase,
                    back == null ? stop : new Stop(back.plus(shift)),
                    beforeCounting);
        }

        public Failure ofUnit(long other) {
            return copy(other, at, earliestAt, other == unitId ? placedBy : null, phase, stop, beforeCounting);
        }

        /** The same failure, known to have come by this instant. */
        public Failure by(Instant latest) {
            return copy(unitId, latest, earliestAt, placedBy, phase, stop, beforeCounting);
        }

        private Failure copy(
                long unit,
                Instant latest,
                @Nullable Instant earliest,
                @Nullable Placing placing,
                @Nullable Phase during,
                @Nullable Stop stopped,
                @Nullable Boolean first) {
            return new Failure(
                    unit,
                    latest,
                    earliest,
                    classification,
                    description,
                    part,
                    causedBy,
                    reason,
                    cause,
                    correctiveAction,
                    repairMillis,
                    placing,
                    during,
                    stopped,
                    first,
                    failureClass);
        }

        public Failure inClass(@Nullable String other) {
            return new Failure(
                    unitId,
                    at,
                    earliestAt,
                    classification,
                    description,
                    part,
                    causedBy,
                    reason,
                    cause,
                    correctiveAction,
                    repairMillis,
                    placedBy,
                    phase,
                    stop,
                    beforeCounting,
                    other);
        }

        /** This failure with what was found out about another afterwards, none of which bears on whether it counts. */
        public Failure withFindingsOf(Failure other) {
            return new Failure(
                    unitId,
                    at,
                    earliestAt,
                    classification,
                    description,
                    other.part,
                    causedBy,
                    reason,
                    other.cause,
                    other.correctiveAction,
                    other.repairMillis,
                    placedBy,
                    phase,
                    other.stop,
                    beforeCounting,
                    failureClass);
        }

        public Failure classified(Classification as, @Nullable Long cause, @Nullable String why) {
            return new Failure(
                    unitId,
                    at,
                    earliestAt,
                    as,
                    description,
                    part,
                    cause,
                    why,
                    this.cause,
                    correctiveAction,
                    repairMillis,
                    placedBy,
                    phase,
                    stop,
                    beforeCounting,
                    failureClass);
        }
    }

    /** Whether a revision only says when a stop ended. That is a new fact, and changes nothing that was told. */
    static boolean onlyEnds(@Nullable Entry before, @Nullable Entry after) {
        if (before instanceof Failure was && after instanceof Failure now) {
            return was.stop() != null
                    && was.until() == null
                    && now.until() != null
                    && now.stopping(was.stop()).equals(was);
        }
        return before instanceof Outage was
                && after instanceof Outage now
                && now.until() != null
                && was.equals(now.during(now.at(), null));
    }

    /**
     * A reading of an hour meter, or in a test of usage of a counter.
     *
     * @param runId the run that was first logged from it
     * @param addsGain null if its gain came with it as typed runs, as an import's does
     * @param skipUnderRepair true if it was told for several units: for one under repair it only sets the starting point
     */
    record MeterReading(
            long unitId,
            Instant at,
            long readingMillis,
            boolean newMeter,
            @Nullable Long runId,
            @Nullable Boolean addsGain,
            @Nullable Boolean skipUnderRepair)
            implements OfUnit {
        public MeterReading(long unitId, Instant at, long readingMillis, boolean newMeter, @Nullable Long runId) {
            this(unitId, at, readingMillis, newMeter, runId, null, null);
        }

        public MeterReading loggedAs(long run) {
            return new MeterReading(unitId, at, readingMillis, newMeter, run, addsGain, skipUnderRepair);
        }
    }

    /** A predicted MTBF: a figure that was typed, or the low end of the issued report with that id. */
    record Estimate(
            Stage stage,
            BigDecimal mtbfHours,
            String source,
            @Nullable Long reportId) implements Entry {
        public enum Stage {
            PRELIMINARY,
            INTERIM,
            FINAL;

            @Override
            public String toString() {
                return name().toLowerCase(Locale.ROOT);
            }
        }
    }

    record CriticalTime(BigDecimal availableHours, String reason) implements Entry {}

    /**
     * A change that a tester asks for. It changes nothing; a manager answers it with a revision. With no classification, run
     * or failure to put in its place, it asks for the entry to be voided, or the import undone.
     *
     * @param failureId the entry to change, if that is a failure
     * @param entryId the entry to change, if it is not
     * @param effect what it would have done to the verdict when it was asked for, if that is why it waits
     * @param askedBy who asked, if not the author of this revision
     * @param batch the change, if it is to several entries as one; {@code entryId} is then the first of them
     * @param fact what to put in the entry's place, if that is neither a run nor a failure; or a mend to add
     */
    record Request(
            @Nullable Long failureId,
            @Nullable Long entryId,
            @Nullable Classification classification,
            @Nullable Long causedBy,
            @Nullable Run run,
            @Nullable Failure failure,
            String reason,
            State state,
            @Nullable Effect effect,
            @Nullable String askedBy,
            @Nullable Batch batch,
            @Nullable Wanted fact)
            implements Entry {
        /** An entry as a line would hold it. */
        public record Wanted(String kind, String data) {
            static Wanted of(Entry entry) {
                return new Wanted(Kind.of(entry).toString(), CanonicalJson.of(entry));
            }
        }

        public enum State {
            WAITING,
            APPROVED,
            DECLINED,
            /** Its entry was changed in some other way first. */
            LAPSED;

            @Override
            public String toString() {
                return name().toLowerCase(Locale.ROOT);
            }
        }

        public record Effect(Standing from, Standing to) {}

        /** For a failure to stop counting, as {@code wanted} does. */
        public static Request toClassify(long failureId, Failure wanted, String reason) {
            return new Request(
                    failureId,
                    null,
                    wanted.classification(),
                    wanted.causedBy(),
                    null,
                    null,
                    requireNonNullElse(wanted.reason(), reason),
                    State.WAITING,
                    null,
                    null,
                    null,
                    null);
        }

        /** For a failure that has just been logged to be moved into burn-in. */
        public static Request toExclude(long failureId, Failure wanted, String reason) {
            return waiting(failureId, true, wanted, null, reason, null);
        }

        /** For an entry to be replaced, or with null voided. */
        public static Request toReplace(
                Line entry, @Nullable Entry replacement, String reason, @Nullable Effect effect) {
            return waiting(entry.id(), entry.kind() == Kind.FAILURE, replacement, null, reason, effect);
        }

        /** It is about the test, since there is no entry yet. */
        public static Request toAdd(Mend mend, Effect effect) {
            return waiting(Settings.ID, false, mend, null, mend.reason(), effect);
        }

        /** Whether it asks for a new entry. */
        public boolean adds() {
            return fact != null && targetId() == Settings.ID;
        }

        public static Request toApply(Batch batch, String reason, @Nullable Effect effect) {
            return waiting(batch.ids().get(0), false, null, batch, reason, effect);
        }

        private static Request waiting(
                long id,
                boolean ofFailure,
                @Nullable Entry wanted,
                @Nullable Batch batch,
                String reason,
                @Nullable Effect effect) {
            return new Request(
                    ofFailure ? id : null,
                    ofFailure ? null : id,
                    null,
                    null,
                    wanted instanceof Run run ? run : null,
                    wanted instanceof Failure failure ? failure : null,
                    reason,
                    State.WAITING,
                    effect,
                    null,
                    batch,
                    wanted == null || ofFailure || wanted instanceof Run ? null : Wanted.of(wanted));
        }

        public List<Long> targetIds() {
            return adds() ? List.of() : batch == null ? List.of(targetId()) : batch.ids();
        }

        public long targetId() {
            return failureId != null ? failureId : requireNonNull(entryId);
        }

        /** What it wants in place of what the entry says now; null is void. */
        public @Nullable Entry replacing(@Nullable Entry present) {
            if (classification != null && present instanceof Failure counted) {
                return counted.classified(classification, causedBy, reason);
            }
            return fact != null ? Kind.named(fact.kind()).read(fact.data()) : run != null ? run : failure;
        }

        public Request answered(State answer) {
            return copy(answer, effect, askedBy);
        }

        /** The same wish, about an entry that has changed since. */
        public Request renewed(String asker) {
            return copy(state, null, asker);
        }

        private Request copy(State now, @Nullable Effect would, @Nullable String asker) {
            return new Request(
                    failureId, entryId, classification, causedBy, run, failure, reason, now, would, asker, batch, fact);
        }
    }

    /**
     * One change to a set of entries. With none of its three values it voids them.
     *
     * @param toUnit the unit to move them to
     * @param shiftMillis how much later to make them; negative is earlier
     * @param backTo puts them back as they were when the log had this many lines
     */
    record Batch(
            List<Long> ids,
            @Nullable Long toUnit,
            @Nullable Long shiftMillis,
            @Nullable Long backTo) {}

    /**
     * A change of the verdict's word. It ends the write that made it, and has that write's author and time.
     *
     * @param from for a Reject, as it last stood with no warning of missing hours, if it ever did
     * @param entryId the entry that caused it
     * @param cause what its author did, such as "set the cap to 301 h"
     */
    record VerdictChange(
            Standing from,
            Standing to,
            long entryId,
            String cause,
            @Nullable String reason,
            boolean reversal) implements Entry {}

    /**
     * A manager's signature. It closes the log, and is the last line of the record that it makes.
     *
     * @param reason why, where the decision is the manager's and not the rules'
     * @param supersedes the test's previous record
     * @param waiver why it is accepted though it lacks a condition of the contract
     */
    record Signature(
            long recordId,
            Conclusion decision,
            String signer,
            String meaning,
            @Nullable String reason,
            @Nullable String remarks,
            @Nullable Long supersedes,
            @Nullable String waiver)
            implements Entry {

        public enum Conclusion {
            ACCEPT("Accepted"),
            REJECT("Rejected"),
            NONE("Closed without a decision");

            private final String words;

            Conclusion(String words) {
                this.words = words;
            }

            public String words() {
                return words;
            }

            @Override
            public String toString() {
                return name().toLowerCase(Locale.ROOT);
            }
        }

        /** The number that a record is cited by. */
        public static String numberOf(long recordId) {
            return String.format(Locale.ROOT, "AR-%06d", recordId);
        }
    }

    /**
     * A file that is evidence about a failure, a unit or the test. Its bytes are kept outside the log.
     *
     * @param entryId what it is attached to
     * @param mediaType as its first bytes show, whatever its name says
     */
    record Attachment(
            long entryId,
            String fileName,
            String mediaType,
            long bytes,
            String sha256,
            @Nullable String description) implements Entry {
        public String sizeText() {
            return bytes < 1 << 10
                    ? Words.count(bytes, "byte")
                    : bytes < 1 << 20
                            ? Math.round(bytes / 1024.0) + " KB"
                            : String.format(Locale.ROOT, "%.1f MB", bytes / 1048576.0);
        }
    }

    /** Opens a signed log again, which supersedes its record. */
    record Reopening(long recordId, String reason) implements Entry {}

    /**
     * A file that was imported. The entries that it made have the ids from {@code firstId} up to its own.
     *
     * @param unit the one unit that its rows were given to, if it had no column for that
     * @param nominalStart for a file with no dates: the made-up instant at which its units start side by side
     * @param replaced the runs that it voided, because its meter readings divide them
     * @param repeats the earlier imports that it is a new version of
     */
    record Import(
            String fileName,
            String sha256,
            @Nullable String sheet,
            String layout,
            @Nullable String unit,
            long firstId,
            int runs,
            int failures,
            @Nullable Instant nominalStart,
            @Nullable List<Long> replaced,
            @Nullable List<Long> repeats)
            implements Entry {

        /** The reason of each correction that a new version of a sheet makes. */
        public static final String NEW_VERSION = "Changed in a new version of its sheet";

        public List<Long> repeatedImports() {
            return repeats == null ? List.of() : repeats;
        }

        public List<Long> replacedRuns() {
            return replaced == null ? List.of() : replaced;
        }

        public Import startingAt(Instant start) {
            return new Import(fileName, sha256, sheet, layout, unit, firstId, runs, failures, start, replaced, repeats);
        }
    }
}
