package org.acceptline.core.decision;

import java.math.BigDecimal;
import org.acceptline.core.text.Hours;
import org.jspecify.annotations.Nullable;

/**
 * The limit on a test's length.
 *
 * <p>The paper's: a test is usually limited to 1,500 hours, provided that this is more than three times the required
 * MTBF and the failures have not rejected it.
 *
 * <p>Ours: a contract may set other hours; a test that reaches them undecided is accepted, or referred to a manager;
 * and if the table accepts at that very hour, the table is the basis.
 */
public record Cap(long millis, AtCap atCap) {
    public static final BigDecimal USUAL_HOURS = BigDecimal.valueOf(1500);
    public static final Cap USUAL = new Cap(Hours.toMillis(USUAL_HOURS), AtCap.ACCEPT);

    /** Null hours are no cap. */
    public static @Nullable Cap of(@Nullable BigDecimal hours, AtCap atCap) {
        return hours == null ? null : new Cap(Hours.toMillis(hours), atCap);
    }

    boolean appliesTo(long requiredMillis) {
        return millis > 3 * requiredMillis;
    }

    /** Where a test ends that would otherwise end at {@code stop}. */
    Decision shorten(Decision stop) {
        Outcome outcome = atCap == AtCap.ACCEPT ? Outcome.ACCEPT : Outcome.REFER;
        return millis < stop.millis() ? new Decision(outcome, Basis.CAP, millis, stop.failures()) : stop;
    }

    /** What it does on a test with these rules. */
    String explain(Rules rules) {
        String opening = "The cap of " + Hours.exactText(millis);
        if (!appliesTo(rules.requiredMillis())) {
            return opening + " does not apply, as it is not more than three times the required MTBF.";
        }
        if (millis >= rules.tableLongestMillis()) {
            return opening + " is never reached: the table always decides first.";
        }
        return opening
                + (atCap == AtCap.ACCEPT
                        ? " accepts a test that reaches it undecided."
                        : " refers an undecided test to a manager.");
    }
}
