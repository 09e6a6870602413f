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
import org.acceptline.tracker.imports.mapping.Column;
import org.acceptline.tracker.imports.profile.Field;
import org.acceptline.tracker.imports.profile.TwoWayQuestion;
import org.acceptline.tracker.ledger.totals.Unit;
import org.jspecify.annotations.Nullable;

/** Places the rows that have a date but no time: from midnight, one after another, and after any other shift in the log. */
final class ShiftPlaces {
    private static final BinaryOperator<Instant> LATER = BinaryOperator.maxBy(naturalOrder());

    private record Day(long unitId, LocalDate date) {}

    private final Reading reading;
    private final Map<Day, Instant> filledUntil = new HashMap<>();
    private final Set<Long> claimed = new HashSet<>();

    ShiftPlaces(Reading reading) {
        this.reading = reading;
    }

    /** What tells the present row from another of its date: its shift's name, or else who ran it. Null if nothing does. */
    @Nullable
    String label(Cells cells) {
        Column column = cells.has(Field.SHIFT)
                ? cells.of(Field.SHIFT)
                : cells.columns().survey().crew();
        String label = cells.cell(column);
        String name = label.substring(0, Math.min(label.length(), Texts.NAME)).replace('\n', ' ');
        return label.isEmpty() ? null : Texts.optionalName(Field.SHIFT.toString(), name);
    }

    Instant start(Cells cells, Unit unit, Moments.When when, long millis) {
        Day day = new Day(unit.id(), when.date());
        Instant start = filledUntil.getOrDefault(day, when.instant());
        String label = label(cells);
        boolean addsMore = reading.options().addsMore();
        if (millis > 0 && (label != null || addsMore)) {
            Collection<Logged.Held> sameDay = reading.logged()
                    .runsOf(unit)
                    .subMap(when.instant(), when.endOfDay())
                    .values();
            Logged.Held same = addsMore ? null : sameShift(cells, sameDay, requireNonNull(label));
            start = same != null
                    ? same.run().start()
                    : sameDay.stream().map(held -> held.run().end()).reduce(start, LATER);
        }
        filledUntil.merge(day, start.plusMillis(millis), LATER);
        return start;
    }

    /** The logged run that the row repeats, which no other row then can. */
    private Logged.@Nullable Held sameShift(Cells cells, Collection<Logged.Held> sameDay, String label) {
        List<Logged.Held> free =
                sameDay.stream().filter(held -> !claimed.contains(held.id())).toList();
        Optional<Logged.Held> same = free.stream()
                .filter(held -> label.equalsIgnoreCase(held.run().shift()))
                .findFirst()
                .or(() -> free.stream()
                        .filter(held -> isSameUnderAnotherName(cells, held.run().shift(), label))
                        .findFirst());
        same.ifPresent(held -> claimed.add(held.id()));
        return same.orElse(null);
    }

    /** Another operator's name may be another shift, or a name put right. */
    private boolean isSameUnderAnotherName(Cells cells, @Nullable String logged, String label) {
        if (logged == null || (cells.has(Field.SHIFT) && TwoWayQuestion.AGAIN.answerIn(reading.options()) == null)) {
            return logged == null;
        }
        String question = "The log has this unit's day under %s, and the file under %s. What are the file's rows?"
                .formatted(Texts.quote(logged), Texts.quote(label));
        return !TwoWayQuestion.AGAIN.is("more", reading.options(), () -> question);
    }
}
