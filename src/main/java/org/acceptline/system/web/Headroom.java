package org.acceptline.system.web;

import io.quarkus.arc.Arc;
import io.quarkus.vertx.http.runtime.CurrentVertxRequest;
import io.vertx.ext.web.RoutingContext;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.acceptline.core.input.Refusal;

/**
 * One request's share of the heap. Large work takes an estimate of what it will hold before it holds it, so that
 * requests which each fit cannot run the server out of memory together. Small work, such as logging, takes none.
 */
public final class Headroom implements AutoCloseable {
    /** For work that goes alone. */
    public static final long ALL = Long.MAX_VALUE;

    /** The rest is for the server itself, and for small requests. */
    private static final int SHARED_MEGABYTES =
            (int) (0.6 * (Runtime.getRuntime().maxMemory() >> 20));

    /** The largest work leaves room for batches of entries. */
    private static final int MOST_MEGABYTES = SHARED_MEGABYTES * 6 / 7;

    /** What one piece of work can hold at the very most, with the heap to itself. */
    private static final long FITS = (long) (0.78 * Runtime.getRuntime().maxMemory());

    private static final Duration PATIENCE = Duration.ofMinutes(2);
    private static final Duration SHORT_PATIENCE = Duration.ofSeconds(2);
    private static final Turns MEGABYTES = new Turns(SHARED_MEGABYTES, 8, PATIENCE, "with other large requests");
    private static final String KEY = "acceptline.headroom";

    private final AtomicInteger megabytes = new AtomicInteger();
    private final AtomicInteger users = new AtomicInteger();

    private Headroom() {}

    /** Waits its turn, as for a file or a whole log. A request that takes twice has the larger share, and not the sum. */
    public static Headroom take(long bytes) {
        return ofThisRequest().opened(bytes, PATIENCE);
    }

    /** The same, but soon refuses. */
    static Headroom takeSoon(long bytes) {
        return ofThisRequest().opened(bytes, SHORT_PATIENCE);
    }

    public static <T> T holding(long bytes, Supplier<T> work) {
        Headroom held = take(bytes);
        try (held) {
            return work.get();
        }
    }

    /** For work on a whole log, whose length has no limit of its own. */
    public static <T> T holdingLog(long bytes, Supplier<T> work) {
        if (bytes > FITS) {
            long gigabytes =
                    1 + (long) (1.1 * bytes / FITS * Runtime.getRuntime().maxMemory()) / (1 << 30);
            throw Refusal.tooLarge(
                    "",
                    "This log is too long for that in the server's memory, so nothing was done. An admin can start the server with JAVA_OPTS=-Xmx"
                            + gigabytes + "g.");
        }
        return holding(bytes, work);
    }

    /** Keeps what the request now holds until its answer has been sent. */
    public static void keepWhileAnswering() {
        untilTheEnd(Arc.container().instance(CurrentVertxRequest.class).get().getCurrent());
    }

    /** For a body, which is held until the request ends. */
    static Headroom untilTheEnd(RoutingContext request) {
        Headroom share = ofThisRequest().opened(0, SHORT_PATIENCE);
        AtomicBoolean open = new AtomicBoolean(true);
        Runnable closeOnce = () -> {
            if (open.getAndSet(false)) {
                share.close();
            }
        };
        request.addEndHandler(ended -> closeOnce.run());
        // No handler is called if the client has hung up already.
        if (request.response().closed()) {
            closeOnce.run();
        }
        return share;
    }

    private static Headroom ofThisRequest() {
        RoutingContext request = Arc.container() != null
                        && Arc.container().requestContext().isActive()
                ? Arc.container().instance(CurrentVertxRequest.class).get().getCurrent()
                : null;
        return request == null ? new Headroom() : (Headroom) request.data().computeIfAbsent(KEY, key -> new Headroom());
    }

    private Headroom opened(long bytes, Duration patience) {
        users.incrementAndGet();
        try {
            raiseTo(bytes, patience);
            return this;
        } catch (Refusal busy) {
            close();
            throw busy;
        }
    }

    void raiseTo(long bytes) {
        raiseTo(bytes, SHORT_PATIENCE);
    }

    private void raiseTo(long bytes, Duration patience) {
        int more = (int) Math.min(bytes >> 20, MOST_MEGABYTES) - megabytes.get();
        if (more > 0) {
            MEGABYTES.take(more, patience);
            megabytes.addAndGet(more);
            giveBackIfUnused();
        }
    }

    @Override
    public void close() {
        users.decrementAndGet();
        giveBackIfUnused();
    }

    /** A client can hang up at any moment, which ends its request on another thread. */
    private void giveBackIfUnused() {
        if (users.get() == 0) {
            MEGABYTES.giveBack(megabytes.getAndSet(0));
        }
    }
}
