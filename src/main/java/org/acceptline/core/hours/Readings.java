package org.acceptline.core.hours;

import static java.util.Comparator.comparing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.acceptline.core.decision.Interval;
import org.jspecify.annotations.Nullable;

/** A meter's gain is the total between two neighbouring readings. One that is below an earlier one is left out. */
final class Readings {
    record Gain(Fact.Reading from, Fact.Reading to) {
        long amount() {
            return to.value() - from.value();
        }

        Interval span() {
            return new Interval(from.at(), to.at());
        }
    }

    /** An old meter's last reading comes before a new one's first. */
    private static final Comparator<Fact.Reading> IN_ORDER =
            comparing(Fact.Reading::baseline).thenComparingLong(Fact.Reading::value);

    private final List<Gain> gains = new ArrayList<>();
    private final List<Doubt> doubts = new ArrayList<>();
    private Fact.@Nullable Reading last;

    /** Gives the instant after which these readings show that the unit ran; the least long if they show nothing. */
    long pass(Moment moment, boolean underRepair) {
        long ranAfter = Long.MIN_VALUE;
        List<Fact.Reading> readings = moment.all(Fact.Reading.class);
        readings.sort(IN_ORDER);
        for (Fact.Reading reading : readings) {
            if (last != null && !reading.baseline() && !(underRepair && reading.passesOverRepair())) {
                if (reading.value() < last.value()) {
                    doubtUnlessInPassing(reading, last.value() - reading.value());
                    continue;
                }
                gains.add(new Gain(last, reading));
                ranAfter = reading.value() > last.value() ? Math.max(ranAfter, last.at()) : ranAfter;
            }
            last = reading;
        }
        return ranAfter;
    }

    private void doubtUnlessInPassing(Fact.Reading reading, long lost) {
        if (!reading.inPassing()) {
            doubts.add(
                    new Doubt(Doubt.Reason.METER_BACKWARDS, reading.at(), reading.at(), lost, List.of(reading.id())));
        }
    }

    /** The one that the next counts from. */
    Fact.@Nullable Reading last() {
        return last;
    }

    List<Gain> gains() {
        return gains;
    }

    List<Doubt> doubts() {
        return doubts;
    }
}
