package org.acceptline.system.host;

import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;

/** The one clock that the server reads. It ticks in milliseconds, which is what logs store. */
class Clocks {
    @jakarta.enterprise.inject.Produces
    @Singleton
    Clock clock() {
        return Clock.tick(Clock.systemUTC(), Duration.ofMillis(1));
    }
}
