package org.acceptline.core.criteria;

import java.math.BigDecimal;
import java.time.ZoneId;
import org.acceptline.core.text.Hours;
import org.acceptline.core.text.Words;
import org.jspecify.annotations.Nullable;

/** Running time as a share of running and down time. */
record Availability(BigDecimal least) implements Criterion {

    @Override
    public boolean countsTime() {
        return true;
    }

    @Override
    public boolean canBeMet(Tally seen, Rest rest) {
        return spare(seen, rest).signum() >= 0;
    }

    /** The down time that it can still take. */
    private BigDecimal spare(Tally seen, Rest rest) {
        return BigDecimal.ONE
                .subtract(least)
                .multiply(BigDecimal.valueOf(seen.running + seen.down + rest.running()))
                .subtract(BigDecimal.valueOf(seen.down));
    }

    @Override
    public @Nullable Double achieved(Tally seen) {
        return seen.running + seen.down == 0 ? null : (double) seen.running / (seen.running + seen.down);
    }

    @Override
    public boolean isCeiling() {
        return false;
    }

    @Override
    public String limit() {
        return "an availability of at least " + Words.exactPercent(least);
    }

    @Override
    public String progress(Tally seen, ZoneId zone) {
        Double share = achieved(seen);
        return share == null
                ? "no availability yet, against " + Words.exactPercent(least)
                : "availability " + Words.reliability(share, least.doubleValue()) + " against "
                        + Words.exactPercent(least) + ", with " + Hours.text(seen.running) + " run and "
                        + Hours.text(seen.down) + " down";
    }

    @Override
    public @Nullable String left(Tally seen, Rest rest) {
        return rest.clock() == Rest.UNBOUNDED
                ? null
                : Hours.text(spare(seen, rest).longValue()) + " of down time left";
    }
}
