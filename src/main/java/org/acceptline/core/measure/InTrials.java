package org.acceptline.core.measure;

import java.math.BigDecimal;
import org.acceptline.core.text.Words;
import org.jspecify.annotations.Nullable;

/** Trials that each pass or fail. A failed one is one more trial, and none can be accelerated. */
record InTrials() implements Measure {
    @Override
    public String word() {
        return "trials";
    }

    @Override
    public @Nullable BigDecimal factor() {
        return null;
    }

    @Override
    public long millisInOne() {
        return 1000;
    }

    @Override
    public String format(BigDecimal amount) {
        return Words.amount(amount, amount.compareTo(BigDecimal.ONE) == 0 ? "trial" : "trials");
    }

    @Override
    public boolean isTimed() {
        return false;
    }

    @Override
    public boolean hasCounter() {
        return false;
    }

    @Override
    public boolean hasRuns() {
        return false;
    }

    @Override
    public long failureMillis() {
        return millisInOne();
    }

    @Override
    public String figure() {
        return "reliability";
    }
}
