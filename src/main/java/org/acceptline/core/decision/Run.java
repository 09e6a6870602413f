package org.acceptline.core.decision;

import java.math.BigInteger;

/** A unit's operating time, spread evenly between two instants. All values are milliseconds, instants since 1970. */
public record Run(long unitId, long start, long end, long operating) {

    public Run {
        if (end <= start || operating <= 0 || operating > end - start) {
            throw new IllegalArgumentException("A run ends after its start and operates for no longer than it lasts.");
        }
    }

    /** The operating time up to an instant, rounded down. */
    public long shareAt(long instant) {
        if (instant <= start) {
            return 0;
        }
        if (instant >= end) {
            return operating;
        }
        long elapsed = instant - start;
        long length = end - start;
        if (operating == length) {
            return elapsed;
        }
        if (operating <= Long.MAX_VALUE / elapsed) {
            return operating * elapsed / length;
        }
        return BigInteger.valueOf(operating)
                .multiply(BigInteger.valueOf(elapsed))
                .divide(BigInteger.valueOf(length))
                .longValueExact();
    }

    /** Whether it operated from start to end, so that its share needs no rounding. */
    public boolean isContinuous() {
        return operating == end - start;
    }

    /** Runs that only touch do not overlap. */
    public boolean overlaps(Run other) {
        return start < other.end && other.start < end;
    }
}
