package org.acceptline.core.decision;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.math.BigInteger;

/**
 * A unit's operating time and exposure, each spread evenly between two instants, which are milliseconds since 1970.
 *
 * @param operating in milliseconds; zero where only usage or trials are known
 * @param exposure in the millis of the test's measure
 */
public record CountedRun(long unitId, long start, long end, long operating, long exposure) {
    public CountedRun {
        if (end <= start || operating < 0 || exposure < 0 || operating > end - start) {
            throw new IllegalArgumentException("A run ends after its start and operates for no longer than it lasts.");
        }
    }

    /** In plain hours. */
    public CountedRun(long unitId, long start, long end, long operating) {
        this(unitId, start, end, operating, operating);
        if (operating == 0) {
            throw new IllegalArgumentException("A run in hours operates for some time.");
        }
    }

    /** The exposure up to an instant, rounded down. */
    public long shareAt(long instant) {
        return shareOf(exposure, instant);
    }

    /** The operating time up to an instant, rounded down. */
    public long operatingAt(long instant) {
        return shareOf(operating, instant);
    }

    /** How much of an amount that is spread over this run has come by an instant, rounded down. */
    public long shareOf(long amount, long instant) {
        if (instant <= start) {
            return 0;
        }
        if (instant >= end) {
            return amount;
        }
        long elapsed = instant - start;
        long length = end - start;
        if (amount == length) {
            return elapsed;
        }
        if (amount <= Long.MAX_VALUE / elapsed) {
            return amount * elapsed / length;
        }
        return BigInteger.valueOf(amount)
                .multiply(BigInteger.valueOf(elapsed))
                .divide(BigInteger.valueOf(length))
                .longValueExact();
    }

    /** Whether its exposure is just the time from start to end, so that its share needs no rounding. */
    @JsonIgnore
    public boolean isContinuous() {
        return operating == end - start && exposure == operating;
    }

    /** Runs that only touch do not overlap. */
    public boolean overlaps(CountedRun other) {
        return start < other.end && other.start < end;
    }
}
