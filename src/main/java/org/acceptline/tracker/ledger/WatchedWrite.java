package org.acceptline.tracker.ledger;

import java.time.Instant;
import java.util.Collection;
import java.util.Map;
import org.acceptline.tracker.ledger.totals.TotalsUpdater;
import org.jspecify.annotations.Nullable;

/** All that one write does to a test's entries. It is made before the write, and read after it has settled. */
public final class WatchedWrite {

    private final Ledger ledger;
    private final Map<Long, TotalsUpdater.Change> changes;
    private final Instant madeAt;
    private final boolean fromAQueue;
    private final @Nullable Instant lastActive;

    public WatchedWrite(Ledger ledger) {
        this.ledger = ledger;
        changes = ledger.watch();

        madeAt = ledger.nowOr(null);
        fromAQueue = ledger.isFromAQueue();
        Demonstration test = ledger.test();
        boolean hasHistory = test.snapshot().isRunning() || !test.lastLoggedAt().equals(test.createdAt());
        lastActive = hasHistory ? test.lastLoggedAt() : null;
    }

    public Ledger ledger() {
        return ledger;
    }

    /** What an empty time meant in its form. */
    public Instant madeAt() {
        return madeAt;
    }

    public boolean isFromAQueue() {
        return fromAQueue;
    }

    /** The latest instant that was logged before it; null if the test had no run or failure, and nothing was running. */
    public @Nullable Instant lastActive() {
        return lastActive;
    }

    /** In the order in which they were first made. */
    public Collection<TotalsUpdater.Change> changes() {
        return changes.values();
    }
}
