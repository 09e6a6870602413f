package org.acceptline.core.criteria;

import java.time.ZoneId;
import org.acceptline.core.measure.Measure;
import org.acceptline.core.text.Words;
import org.jspecify.annotations.Nullable;

/** Exposure over counted failures, with no confidence asked of it. */
record ObservedMtbf(long least, Measure measure) implements Criterion {

    @Override
    public boolean canBeMet(Tally seen, Rest rest) {
        return seen.failures <= allowed(seen, rest);
    }

    private long allowed(Tally seen, Rest rest) {
        return (seen.exposure + rest.exposure()) / least;
    }

    @Override
    public @Nullable Double achieved(Tally seen) {
        return seen.failures == 0 ? null : measure.toDouble(seen.exposure) / seen.failures;
    }

    @Override
    public boolean isCeiling() {
        return false;
    }

    @Override
    public String limit() {
        return "an observed " + measure.mtbf() + " of at least "
                + measure.real().exactText(least);
    }

    @Override
    public String progress(Tally seen, ZoneId zone) {
        Double mtbf = achieved(seen);
        return (mtbf == null
                        ? "no failure in " + measure.text(seen.exposure)
                        : "observed " + measure.asMtbf(measure.real().roughText(mtbf, measure.toDouble(least))))
                + ", against " + measure.real().exactText(least);
    }

    @Override
    public @Nullable String left(Tally seen, Rest rest) {
        return rest.exposure() == Rest.UNBOUNDED
                ? null
                : "room for " + Words.count(allowed(seen, rest) - seen.failures, "more failure");
    }
}
