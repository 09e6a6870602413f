package org.acceptline.core.markov;

import java.util.List;
import java.util.stream.IntStream;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.text.Words;
import org.jspecify.annotations.Nullable;

/** Range checks on rates and times. */
public final class Rates {
    private static final double SMALLEST = 1e-30;
    private static final double LARGEST = 1e9;

    private Rates() {}

    public static double perHour(String field, @Nullable Double rate) {
        double given = checked(field, rate, "A rate");
        if (given > 0 && given < SMALLEST) {
            throw Refusal.invalid(field, "A rate is zero, or at least 1e-30 an hour.");
        }
        return given;
    }

    public static double[] times(@Nullable List<@Nullable Double> hours) {
        if (hours == null) {
            return new double[0];
        }
        if (hours.size() > Model.MOST_TIMES) {
            throw Refusal.tooLarge("hours", "Ask for at most " + Words.count(Model.MOST_TIMES, "time") + " at once.");
        }
        return IntStream.range(0, hours.size())
                .mapToDouble(i -> checked("hours[" + i + "]", hours.get(i), "A time"))
                .toArray();
    }

    private static double checked(String field, @Nullable Double value, String what) {
        double given = Texts.present(field, value);
        if (given < 0) {
            throw Refusal.invalid(field, what + " cannot be negative.");
        }
        if (!(given <= LARGEST)) {
            throw Refusal.invalid(field, what + " is at most 1e9.");
        }
        return Math.abs(given);
    }
}
