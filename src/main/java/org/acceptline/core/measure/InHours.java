package org.acceptline.core.measure;

import java.math.BigDecimal;
import java.util.function.LongPredicate;
import org.acceptline.core.text.Hours;
import org.acceptline.core.text.Words;
import org.jspecify.annotations.Nullable;

/** Operating time. */
record InHours(@Nullable BigDecimal factor) implements Measure {
    @Override
    public String word() {
        return "hours";
    }

    @Override
    public long millisInOne() {
        return Hours.MILLIS;
    }

    @Override
    public String format(BigDecimal amount) {
        return Words.amount(amount, symbol());
    }

    @Override
    public String text(long millis, LongPredicate faithful) {
        String brief = isAccelerated() ? null : Hours.briefText(millis, faithful);
        return brief != null ? brief : Measure.super.text(millis, faithful);
    }

    @Override
    public boolean isTimed() {
        return true;
    }

    @Override
    public boolean hasCounter() {
        return false;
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
    public String symbol() {
        return isAccelerated() ? EQUIVALENT + "h" : "h";
    }

    @Override
    public String mtbf() {
        return "MTBF";
    }

    @Override
    public String mtbfWithUnit() {
        return "MTBF, hours";
    }

    @Override
    public String asMtbf(String amount) {
        return "MTBF " + amount;
    }

    @Override
    public String meterWord() {
        return "meter";
    }

    @Override
    public Measure perUnit() {
        return HOURS;
    }

    @Override
    public long perUnitAmount(long operatingMillis, long exposure) {
        return operatingMillis;
    }

    @Override
    public Long timeFor(long millis) {
        return realFor(millis);
    }
}
