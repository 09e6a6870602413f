package org.acceptline.core.measure;

import java.math.BigDecimal;
import java.util.Set;
import org.acceptline.core.text.Words;
import org.jspecify.annotations.Nullable;

/** Cycles, distance or the like, under whatever word the lab has for it. */
record InUsage(String word, @Nullable BigDecimal factor) implements Measure {
    private static final Set<String> REGULAR_PLURALS = Set.of("cycles", "starts", "miles", "operations");

    @Override
    public long millisInOne() {
        return 1000;
    }

    @Override
    public String format(BigDecimal amount) {
        String text = Words.amount(amount, symbol());
        boolean singular = REGULAR_PLURALS.contains(word) && amount.compareTo(BigDecimal.ONE) == 0;
        return singular ? text.substring(0, text.length() - 1) : text;
    }

    @Override
    public boolean isTimed() {
        return false;
    }

    @Override
    public boolean hasCounter() {
        return true;
    }

    @Override
    public boolean hasRuns() {
        return true;
    }

    @Override
    public long failureMillis() {
        return 0;
    }

    @Override
    public String figure() {
        return mtbf();
    }

    @Override
    public String title() {
        return name().equals("km") ? "Distance" : Measure.super.title();
    }

    @Override
    public BigDecimal usageOf(long millis) {
        return of(millis);
    }
}
