package org.acceptline.core.decision;

import java.util.Arrays;
import java.util.function.IntToLongFunction;

/** The time gained by a number of units that changes at some instants. Reading it costs one search, however many. */
public final class Ramps {
    private final long[] instants;
    private final long[] running;
    private final long[] gained;

    /** The instants are in order, and {@code change} gives the change in the number at each, by its index. */
    public Ramps(long[] instants, IntToLongFunction change) {
        this.instants = instants;
        running = new long[instants.length];
        gained = new long[instants.length];
        for (int i = 0; i < instants.length; i++) {
            running[i] = change.applyAsLong(i) + (i == 0 ? 0 : running[i - 1]);
            gained[i] = i == 0 ? 0 : gained[i - 1] + running[i - 1] * (instants[i] - instants[i - 1]);
        }
    }

    public long accumulatedAt(long instant) {
        int found = Arrays.binarySearch(instants, instant);
        int latest = found >= 0 ? found : -found - 2;
        return latest < 0 ? 0 : gained[latest] + running[latest] * (instant - instants[latest]);
    }
}
