package org.acceptline.tracker.imports.read;

import static java.util.Comparator.naturalOrder;
import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.LocalDate;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import org.acceptline.core.input.Texts;
import org.acceptline.tracker.imports.cells.Cells;
import org.acceptline.tracker.imports.cells.Moments;
import org.acceptline.tracker.imports.profile.Field;
import org.acceptline.tracker.imports.profile.TwoWayQuestion;
import org.acceptline.tracker.ledger.totals.Unit;
import org.jspecify.annotations.Nullable;

/** Places the rows that have a date but no time: from midnight, one after another, and after any other shift in the log. */
final class ShiftPlaces {
    private record Day(long unitId, LocalDate date) {}

    private final Reading reading;
    private final Map<Day, Instant> filledUntil = new HashMap<>();
    private final Set<Long> claimed = new HashSet<>();

    ShiftPlaces(Reading reading) {
        this.reading = reading;
    }

    /** What tells the present row from another of its date: its shift's name, or else who ran it. Null if nothing does. */
    @Nullable
    String label() {
        Cells cells = reading.cells();
        String label = cells.has(Field.SHIFT)
                ? cells.cell(Field.SHIFT)
                : cells.row().cell(cells.columns().crewColumn());
        return label.isEmpty()
                ? null
                : Texts.optionalName(
                        Field.SHIFT.toString(),
                        label.substring(0, Math.min(label.length(), Texts.NAME)).replace('\n', ' '));
    }

    Instant start(Unit unit, Moments.When when, long millis) {
        Day day = new Day(unit.id(), when.date());
        Instant start = filledUntil.getOrDefault(day, when.instant());
        String label = label();
        if (millis > 0 && (label != null || reading.options().addsMore())) {
            start = among(
                    reading.logged()
                            .runsOf(unit)
                            .subMap(when.instant(), when.endOfDay())
                            .values(),
                    label,
                    start);
        }
        filledUntil.merge(day, start.plusMillis(millis), BinaryOperator.maxBy(naturalOrder()));
        return start;
    }

    private Instant among(Collection<Logged.Held> sameDay, @Nullable String label, Instant next) {
        List<Logged.Held> free =
                sameDay.stream().filter(run -> !claimed.contains(run.id())).toList();
        Optional<Logged.Held> same = reading.options().addsMore()
                ? Optional.empty()
                : free.stream()
                        .filter(run ->
                                requireNonNull(label).equalsIgnoreCase(run.run().shift()))
                        .findFirst()
                        .or(() -> free.stream()
                                .filter(run -> run.run().shift() == null || isSameUnderAnotherName(run, label))
                                .findFirst());
        same.ifPresent(run -> claimed.add(run.id()));
        return same.map(run -> run.run().start())
                .orElseGet(() -> sameDay.stream()
                        .map(run -> run.run().end())
                        .reduce(next, BinaryOperator.maxBy(naturalOrder())));
    }

    /** Another operator's name may be another shift, or a name put right. */
    private boolean isSameUnderAnotherName(Logged.Held run, @Nullable String label) {
        boolean certain =
                reading.cells().has(Field.SHIFT) && reading.options().text(TwoWayQuestion.AGAIN.option()) == null;
        return !certain
                && !TwoWayQuestion.AGAIN.isSecond(
                        reading.options(),
                        () -> "The log has this unit's day under "
                                + Texts.quote(requireNonNull(run.run().shift())) + ", and the file under "
                                + Texts.quote(requireNonNull(label)) + ". What are the file's rows?");
    }
}
