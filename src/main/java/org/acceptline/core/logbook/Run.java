package org.acceptline.core.logbook;

import static java.util.Comparator.comparingLong;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.acceptline.core.acceleration.Stress;
import org.acceptline.core.decision.CountedRun;
import org.acceptline.core.decision.Interval;
import org.acceptline.core.hours.Piece;
import org.acceptline.core.measure.Measure;
import org.jspecify.annotations.Nullable;

/**
 * A run. If it was imported with no time of day, {@code shift} tells it from others of its date. Passed trials are a
 * run too, of the one millisecond that ends at their instant.
 *
 * @param operatingMillis zero where only usage or trials are known
 * @param load null in plain hours
 * @param source null if it was typed or imported
 * @param counted derived: the parts that count, if it reaches into a pause or time off test
 */
public record Run(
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
        implements Entry.OfUnit {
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
        return new Run(unitId, start, end, operatingMillis, note, shift, Load.NONE.equals(other) ? null : other, phase);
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

    /** What a derived run follows from. The constants' words are stored. */
    public enum Source {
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
    public record Part(Instant from, Instant until, long operatingMillis, long amountMillis) {}

    /**
     * What a run did besides operate for some time.
     *
     * @param usage in the test's measure
     * @param passed how many trials passed
     * @param stress the run's own; null if it took the test's
     * @param factor as it was worked out when the run was logged; null unless the test is accelerated
     */
    public record Load(
            @Nullable BigDecimal usage,
            @Nullable Long passed,
            @Nullable Stress stress,
            @Nullable BigDecimal factor) {
        public static final Load NONE = new Load(null, null, null, null);

        public Load withUsage(@Nullable BigDecimal other) {
            return new Load(other, passed, stress, factor);
        }
    }
}
