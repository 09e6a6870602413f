package org.acceptline.tracker.waiting;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.acceptline.core.input.Problem;
import org.acceptline.core.input.Texts;
import org.acceptline.system.web.Actor;
import org.acceptline.tracker.ledger.Demonstration;
import org.acceptline.tracker.ledger.Demonstrations;
import org.jspecify.annotations.Nullable;

/** Keeps entries and sets them aside. Each is a write of nothing to the test, by which its open pages learn of it. */
@ApplicationScoped
class WaitingEntries {
    @Inject
    Demonstrations tests;

    @Inject
    Event<EntryWaits> closedTests;

    WaitingEntry keep(long testId, Actor author, QueuedFields told, List<Problem> problems, Instant madeAt) {
        return tests.changeEvenIfSigned(testId, author, ledger -> {
                    Demonstration test = ledger.test();
                    // A phone may bring a whole shift, and one message will do for that.
                    if (!test.isOpen()
                            && WaitingEntry.count("testId = ?1 and settledAt is null and testWasClosed", testId) == 0) {
                        closedTests.fire(new EntryWaits(test, author, ledger.now()));
                    }
                    WaitingEntry entry = new WaitingEntry(
                            test,
                            author,
                            told,
                            test.isOpen() ? problems : whileClosed(test, problems),
                            madeAt,
                            ledger.now());
                    entry.persist();
                    return entry;
                })
                .result();
    }

    /** In words that stay true once the test is reopened. */
    private static List<Problem> whileClosed(Demonstration test, List<Problem> problems) {
        Problem closed =
                new Problem("", "It arrived after the test was " + (test.isArchived() ? "archived." : "signed."));
        return Stream.concat(
                        Stream.of(closed),
                        problems.stream().filter(one -> one.field().equals(QueuedFields.MADE_AT)))
                .toList();
    }

    WaitingEntry setAside(long testId, long id, Actor by, @Nullable String reason) {
        WaitingEntry entry = WaitingEntry.toSettle(testId, id);
        String why = Texts.paragraph("reason", reason);
        return tests.changeEvenIfSigned(testId, by, ledger -> {
                    entry.setAside(by, ledger.now(), why);
                    return entry;
                })
                .result();
    }
}
