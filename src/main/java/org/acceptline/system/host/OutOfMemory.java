package org.acceptline.system.host;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkus.logging.Log;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Ends the server when it runs out of memory, so that a supervisor can restart it. Any thread may have died by then, and
 * all that was acknowledged is in the database. It stands in for -XX:+ExitOnOutOfMemoryError where that was not given.
 */
public class OutOfMemory {
    /** The same as the option's. */
    private static final int EXIT_CODE = 3;

    private static final int DEEPEST_CAUSE = 20;

    /** Made beforehand, while there is memory for it. */
    private static final byte[] LAST_WORDS =
            "Acceptline ran out of memory, and stops. Give it more with -Xmx.\n".getBytes(UTF_8);

    void watch(@Observes StartupEvent event) {
        Thread.UncaughtExceptionHandler usual = Thread.getDefaultUncaughtExceptionHandler();
        Thread.setDefaultUncaughtExceptionHandler((thread, thrown) -> {
            exitIfItIs(thrown);
            if (usual == null) {
                Log.error("A thread has died", thrown);
            } else {
                usual.uncaughtException(thread, thrown);
            }
        });
        // The libraries' own threads catch it and log it.
        Logger.getLogger("").addHandler(new Handler() {
            @Override
            public void publish(LogRecord logged) {
                exitIfItIs(logged.getThrown());
            }

            @Override
            public void flush() {}

            @Override
            public void close() {}
        });
    }

    public static void exitIfItIs(@Nullable Throwable thrown) {
        Throwable cause = thrown;
        for (int depth = 0; cause != null && depth < DEEPEST_CAUSE; depth++, cause = cause.getCause()) {
            if (cause instanceof OutOfMemoryError) {
                System.err.write(LAST_WORDS, 0, LAST_WORDS.length);
                Runtime.getRuntime().halt(EXIT_CODE);
            }
        }
    }
}
