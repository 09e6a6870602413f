package org.acceptline.system.web;

import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.acceptline.core.input.Refusal;

/** Lets a few requests do one kind of work at a time. A few more wait a while, and the rest are refused at once. */
public final class Turns {
    /** For whatever can keep a processor busy for seconds. */
    public static final Turns CALCULATIONS = new Turns(
            Math.max(2, Runtime.getRuntime().availableProcessors() / 2),
            8,
            Duration.ofSeconds(2),
            "with other long calculations");

    private final Semaphore free;
    private final AtomicInteger waiting = new AtomicInteger();
    private final ThreadLocal<Boolean> hasTurn = ThreadLocal.withInitial(() -> false);
    private final int mostWaiting;
    private final Duration patience;
    private final String busyWith;

    public Turns(int turns, int mostWaiting, Duration patience, String busyWith) {
        free = new Semaphore(turns);
        this.mostWaiting = mostWaiting;
        this.patience = patience;
        this.busyWith = busyWith;
    }

    public <T> T inTurn(Supplier<T> work) {
        if (hasTurn.get()) {
            return work.get();
        }
        take(1, patience);
        hasTurn.set(true);
        try {
            return work.get();
        } finally {
            hasTurn.remove();
            giveBack(1);
        }
    }

    void take(int turns, Duration longest) {
        if (!free.tryAcquire(turns) && !waitFor(turns, longest)) {
            throw new Refusal(
                    Refusal.Kind.TOO_OFTEN,
                    "",
                    "The server is busy " + busyWith + ", so nothing was done. Try again in a moment.");
        }
    }

    void giveBack(int turns) {
        free.release(turns);
    }

    private boolean waitFor(int turns, Duration longest) {
        try {
            return waiting.incrementAndGet() <= mostWaiting
                    && free.tryAcquire(turns, longest.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
            return false;
        } finally {
            waiting.decrementAndGet();
        }
    }
}
