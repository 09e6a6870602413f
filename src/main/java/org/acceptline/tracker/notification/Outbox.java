package org.acceptline.tracker.notification;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.persistence.LockModeType;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.acceptline.system.live.AfterCommitNotifier;
import org.acceptline.system.web.Actor;
import org.acceptline.tracker.demonstration.VerdictChanged;
import org.acceptline.tracker.demonstration.VerdictDue;
import org.jspecify.annotations.Nullable;

/** The messages to send. Each is stored with the change that it tells of, so none is lost and none tells of what was rolled back. */
@ApplicationScoped
@Transactional
class Outbox {
    static final String ANNOUNCEMENT = "outbox";

    /** Longer than any attempt: a message that a server died with is sent again after this. */
    private static final Duration LEASE = Duration.ofMinutes(1);

    private static final Duration LONGEST_WAIT = Duration.ofMinutes(15);
    private static final Duration TRIED_FOR = Duration.ofDays(3);
    private static final Duration KEPT_FOR = Duration.ofDays(90);

    /** A message that this server has taken to send. */
    record Taken(long id, String address, @Nullable String secret, String json, int attempts, Instant createdAt) {}

    public record Delivery(
            long id,
            long receiverId,
            String address,
            String subject,
            Instant createdAt,
            String state,
            int attempts,
            @Nullable String lastError) {}

    @Inject
    AfterCommitNotifier notifier;

    @Inject
    Clock clock;

    void tellOf(@Observes VerdictChanged change) {
        if (!change.actor().equals(Actor.EXAMPLE)) {
            post(
                    Message.of(change),
                    "programme is null or programme = ?1",
                    change.test().settings().programme());
        }
    }

    void tellOf(@Observes VerdictDue due) {
        if (!due.test().isExample()) {
            post(
                    Message.of(due),
                    "live and (programme is null or programme = ?1)",
                    due.test().settings().programme());
        }
    }

    /** Also hurries whatever waits for that receiver, since a trial is how an admin sees that it is mended. */
    void sendTrial(long receiverId, Actor actor) {
        OutboxMessage.update(
                "nextAt = ?1 where receiver.id = ?2 and state = 'waiting' and lastError is not null",
                clock.instant(),
                receiverId);
        post(
                Message.trial(actor, clock.instant()),
                "id = ?1",
                Receiver.withId(receiverId).view().id());
    }

    private void post(Message message, String receivers, @Nullable Object value) {
        // Locked, so that a receiver's removal cannot make the write fail.
        for (Receiver receiver : Receiver.<Receiver>find(receivers, value)
                .withLock(LockModeType.PESSIMISTIC_READ)
                .list()) {
            new OutboxMessage(receiver, message).persist();
            notifier.announceOnceCommitted(ANNOUNCEMENT);
        }
    }

    /** Each receiver's oldest message, if it is due, so that each gets its messages in order. */
    List<Taken> takeDue() {
        Instant now = clock.instant();
        return OutboxMessage.<OutboxMessage>find("""
                state = 'waiting' and nextAt <= ?1
                and id in (select min(id) from OutboxMessage where state = 'waiting' group by receiver) order by id""", now).withLock(LockModeType.PESSIMISTIC_WRITE).list().stream()
                .map(message -> message.take(now.plus(LEASE)))
                .toList();
    }

    void noteSent(Taken message) {
        OutboxMessage.update("state = 'sent' where id = ?1", message.id());
        OutboxMessage.delete(
                "state <> 'waiting' and createdAt < ?1", clock.instant().minus(KEPT_FOR));
    }

    /** Gives the time until the next attempt, which doubles from a second. */
    Duration noteFailure(Taken message, String error) {
        Instant now = clock.instant();
        Duration wait =
                Duration.ofSeconds(Math.min(LONGEST_WAIT.toSeconds(), 1L << Math.min(message.attempts() - 1, 20)));
        boolean hopeless = message.attempts() > 3 && message.createdAt().isBefore(now.minus(TRIED_FOR));
        OutboxMessage.update(
                "state = ?1, nextAt = ?2, lastError = ?3 where id = ?4",
                hopeless ? "abandoned" : "waiting",
                now.plus(wait),
                error,
                message.id());
        return wait;
    }

    long waiting() {
        return OutboxMessage.count("state", "waiting");
    }

    List<Delivery> latest() {
        return OutboxMessage.<OutboxMessage>find("order by id desc").page(0, 100).stream()
                .map(OutboxMessage::delivery)
                .toList();
    }
}
