package org.acceptline.system.host;

import io.quarkus.logging.Log;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;

/** The one clock that the server reads. It ticks in milliseconds, which is what logs store. */
class Clocks {
    /** An option of the JVM and not a setting, so that no variable, file of settings or request can turn it on. */
    private static final String FOR_TESTS = "acceptline.clockForTests";

    @jakarta.enterprise.inject.Produces
    @Singleton
    Clock clock() throws IOException {
        String shift = System.getProperty(FOR_TESTS);
        if (shift != null) {
            Log.infof("The clock is shifted by %s. This is for tests only.", shift);
        }
        return Clock.tick(shift == null ? Clock.systemUTC() : ShiftedClock.by(Path.of(shift)), Duration.ofMillis(1));
    }
}
