package org.acceptline.tracker.notification;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.persistence.LockModeType;
import java.util.UUID;
import org.acceptline.core.logbook.TestSettings;
import org.acceptline.system.live.AfterCommitNotifier;
import org.acceptline.system.startup.Server;
import org.acceptline.tracker.waiting.EntryWaits;

/** Tells a test's receivers that entries wait for it, though it is signed or archived. */
@ApplicationScoped
class WaitingMail {
    @Inject
    AfterCommitNotifier notifier;

    void tellOf(@Observes EntryWaits waits) {
        Message message = messageOf(waits);
        // Locked, so that a receiver's removal cannot make the write fail.
        for (Receiver receiver : Receiver.<Receiver>find(
                        "programme is null or programme = ?1",
                        waits.test().settings().programme())
                .withLock(LockModeType.PESSIMISTIC_READ)
                .list()) {
            new OutboxMessage(receiver, message).persist();
            notifier.announceOnceCommitted(Outbox.ANNOUNCEMENT);
        }
    }

    private static Message messageOf(EntryWaits waits) {
        TestSettings settings = waits.test().settings();
        String url = Server.publicAddress() + "/" + waits.path();
        String by = waits.author().username();
        return new Message(
                UUID.randomUUID().toString(),
                "entry.waiting",
                waits.at(),
                by,
                "An entry waits: " + settings.name(),
                "An entry that " + by + " made without a network arrived after " + settings.name() + " was "
                        + (waits.test().isArchived() ? "archived" : "signed")
                        + ". It is not in the verdict. Open the test again to log it, or set it aside.\n\n" + url,
                url,
                new Message.Tested(
                        waits.test().id(),
                        settings.name(),
                        settings.programme(),
                        settings.measure().word()),
                null,
                null);
    }
}
