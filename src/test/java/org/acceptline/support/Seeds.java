package org.acceptline.support;

import java.util.SplittableRandom;
import org.junit.jupiter.api.RepetitionInfo;

/** For properties that need a server, since jqwik cannot run in Quarkus's tests. */
public final class Seeds {
    private Seeds() {}

    /** Scattered, since neighbouring seeds give {@link java.util.Random} nearly the same first draw. */
    public static long of(RepetitionInfo repetition) {
        return new SplittableRandom(repetition.getCurrentRepetition()).nextLong();
    }
}
