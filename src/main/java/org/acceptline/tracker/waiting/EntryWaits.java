package org.acceptline.tracker.waiting;

import java.time.Instant;
import org.acceptline.system.web.Actor;
import org.acceptline.tracker.ledger.Demonstration;

/** Entries have begun to wait for a signed or archived test. It is fired within the transaction that keeps the first. */
public record EntryWaits(Demonstration test, Actor author, Instant at) {
    public String path() {
        return WaitingEntry.listPath(test.id());
    }
}
