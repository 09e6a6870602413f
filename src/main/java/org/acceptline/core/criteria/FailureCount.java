package org.acceptline.core.criteria;

import java.time.ZoneId;
import org.acceptline.core.input.Amounts;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.measure.Measure;
import org.acceptline.core.text.Hours;
import org.acceptline.core.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * The counted failures in the period.
 *
 * @param last only those in this much of its end; null for all
 */
record FailureCount(long most, @Nullable Long last) implements Criterion {

    static FailureCount of(Clause clause, Measure measure, @Nullable Period period) {
        Long last = clause.lastHours() == null
                ? null
                : Long.valueOf(Amounts.positiveMillis("lastHours", clause.lastHours(), Amounts.MOST_HOURS));
        if (last != null && period != null && (!period.onTheClock() || last > period.length(measure))) {
            throw Refusal.invalid(
                    "lastHours",
                    period.onTheClock()
                            ? "This is longer than the period."
                            : "Only a period on the clock has last hours.");
        }
        return new FailureCount(Clause.count("most", clause.most(), 0), last);
    }

    @Override
    public void fail(Tally seen, long at, Rest rest) {
        seen.failures += last == null || rest.clock() <= last ? 1 : 0;
    }

    @Override
    public boolean canBeMet(Tally seen, Rest rest) {
        return seen.failures <= most;
    }

    @Override
    public Double achieved(Tally seen) {
        return (double) seen.failures;
    }

    @Override
    public String limit() {
        return (most == 0 ? "no failure" : "at most " + Words.count(most, "failure")) + when();
    }

    private String when() {
        return last == null ? "" : " in the last " + Hours.exactText(last);
    }

    @Override
    public String progress(Tally seen, ZoneId zone) {
        return Words.count(seen.failures, "failure")
                + when()
                + (most == 0 ? "; none allowed" : ", of " + most + " allowed");
    }

    @Override
    public @Nullable String left(Tally seen, Rest rest) {
        return most == 0 ? null : (most - seen.failures) + " left";
    }
}
