package org.acceptline.tracker.imports.read;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.acceptline.core.logbook.Run;
import org.acceptline.core.text.Hours;
import org.acceptline.tracker.imports.profile.TwoWayQuestion;
import org.acceptline.tracker.imports.report.Item;
import org.acceptline.tracker.imports.report.RowTally;

/** Asks about a row that has only a date, and more hours than lie between the sheet's dates. */
final class LongRows {
    private static final long DAY = 24 * Hours.MILLIS;

    /** A day can have 25 hours. */
    private static final long CLOCK_CHANGE = Hours.MILLIS;

    private final Reading reading;
    private final Map<Long, NavigableSet<Long>> days = new HashMap<>();
    private final List<Item> overADay = new ArrayList<>();

    LongRows(Reading reading) {
        this.reading = reading;
    }

    void note(Item run, LocalDate date) {
        days.computeIfAbsent(run.entry().unitId(), unit -> new TreeSet<>()).add(date.toEpochDay());
        if (millisOf(run) > DAY + CLOCK_CHANGE) {
            overADay.add(run);
        }
    }

    void check() {
        Map<Long, Long> steps = new HashMap<>();
        BitSet leftOut = new BitSet();
        for (Item run : overADay) {
            long step = steps.computeIfAbsent(run.entry().unitId(), unit -> usualStep(requireNonNull(days.get(unit))));
            Supplier<String> question = () -> "%s do not fit into %s, which is how far apart this unit's rows are."
                    .formatted(Hours.exactText(millisOf(run)), step == 1 ? "a day" : step + " days");
            if (step > 0
                    && millisOf(run) > step * DAY + CLOCK_CHANGE
                    && reading.isAnswered(run.row(), TwoWayQuestion.LONG_ROW, "skip", question)) {
                leftOut.set(run.row());
                reading.report().rows().skip(run.row(), RowTally.Skip.ASKED);
            }
        }
        reading.items().removeIf(item -> leftOut.get(item.row()));
    }

    private static long millisOf(Item run) {
        return ((Run) run.entry()).operatingMillis();
    }

    /** The median number of days from one date to the next; 0 if there are too few to show one. */
    private static long usualStep(NavigableSet<Long> dates) {
        long[] steps = dates.headSet(dates.last()).stream()
                .mapToLong(day -> requireNonNull(dates.higher(day)) - day)
                .sorted()
                .toArray();
        return steps.length < 2 ? 0 : steps[steps.length / 2];
    }
}
