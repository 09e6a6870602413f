package org.acceptline.tracker.notification;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.persistence.LockModeType;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.acceptline.core.logbook.TestSettings;
import org.acceptline.system.live.AfterCommitNotifier;
import org.acceptline.system.pdf.Pdf;
import org.acceptline.system.web.Actor;
import org.acceptline.tracker.ledger.ProgrammeChanged;
import org.acceptline.tracker.ledger.VerdictChanged;
import org.acceptline.tracker.ledger.VerdictDue;
import org.acceptline.tracker.ledger.log.LogStore;
import org.acceptline.tracker.record.DissentChanged;
import org.jspecify.annotations.Nullable;

/** The messages to send. Each is stored with the change that it tells of, so none is lost and none tells of what was rolled back. */
@ApplicationScoped
@Transactional
class Outbox {
    static final String ANNOUNCEMENT = "outbox";

    static final String NEW_WEEKLY_RECEIVER = "weekly receiver";

    /** Longer than any attempt: a message that a server died with is sent again after this. */
    private static final Duration LEASE = Duration.ofMinutes(1);

    private static final Duration LONGEST_WAIT = Duration.ofMinutes(15);
    private static final Duration TRIED_FOR = Duration.ofDays(3);
    private static final Duration KEPT_FOR = Duration.ofDays(90);

    /** A message that this server has taken to send. */
    record Taken(
            long id,
            long receiverId,
            String address,
            @Nullable String secret,
            String json,
            int attempts,
            Instant createdAt) {}

    /** An e-mail with PDFs, by their file names. */
    record Letter(Message message, Map<String, Pdf> files) {}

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

    @Inject
    LogStore logs;

    Receiver.View addReceiver(Receiver.Input input) {
        Receiver.View added = Receiver.add(input);
        if (added.weekly()) {
            notifier.announceOnceCommitted(NEW_WEEKLY_RECEIVER);
        }
        return added;
    }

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

    void tellOf(@Observes DissentChanged change) {
        post(
                Message.of(change),
                "programme is null or programme = ?1",
                change.test().settings().programme());
    }

    /** Those who are told of every test lose nothing, so they hear nothing. */
    void tellOf(@Observes ProgrammeChanged moved) {
        String from = moved.from();
        if (from != null) {
            // The same change may have renamed it for its new customer.
            TestSettings before = logs.history(moved.test().id(), TestSettings.ID).stream()
                    .map(line -> line.as(TestSettings.class))
                    .filter(settings -> from.equals(settings.programme()))
                    .reduce((earlier, later) -> later)
                    .orElseThrow();
            post(Message.of(moved, before), "programme = ?1", from);
        }
    }

    List<Receiver.View> owedStatusFor(LocalDate week) {
        return Receiver.<Receiver>list("weekly and (statusWeek is null or statusWeek < ?1) order by id", week).stream()
                .map(Receiver::view)
                .toList();
    }

    /** Stores a receiver's mail for a week, unless another server has. The week is marked in the same transaction. */
    void postStatus(long receiverId, LocalDate week, List<Letter> letters) {
        if (Receiver.update(
                        "statusWeek = ?1 where id = ?2 and (statusWeek is null or statusWeek < ?1)", week, receiverId)
                == 0) {
            return;
        }
        for (Letter letter : letters) {
            OutboxMessage message = new OutboxMessage(Receiver.withId(receiverId), letter.message());
            message.persist();
            letter.files().forEach((name, pdf) -> new OutboxFile(message.id, name, pdf.bytes()).persist());
            notifier.announceOnceCommitted(ANNOUNCEMENT);
        }
    }

    List<OutboxFile> filesOf(Taken message) {
        return OutboxFile.list("messageId = ?1 order by id", message.id());
    }

    /** Also hurries whatever waits for that receiver, since a trial is how an admin sees that it is mended. */
    void sendTrial(long receiverId, Actor actor) {
        Receiver.update("gone = false where id = ?1", receiverId);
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
        for (Receiver receiver : Receiver.<Receiver>find("gone = false and (" + receivers + ")", value)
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
        OutboxFile.delete("messageId", message.id());
        OutboxMessage.delete(
                "state <> 'waiting' and createdAt < ?1", clock.instant().minus(KEPT_FOR));
    }

    /** Gives the time until the next attempt, which doubles from a second, unless the receiver asks for longer. */
    Duration noteFailure(Taken message, Undelivered failure) {
        if (failure.gone()) {
            Receiver.update("gone = true where id = ?1", message.receiverId());
            OutboxMessage.update(
                    "state = 'abandoned', lastError = ?1 where receiver.id = ?2 and state = 'waiting'",
                    failure.error(),
                    message.receiverId());
            return Duration.ZERO;
        }
        Instant now = clock.instant();
        Duration doubled =
                Duration.ofSeconds(Math.min(LONGEST_WAIT.toSeconds(), 1L << Math.min(message.attempts() - 1, 20)));
        Duration wait = doubled.compareTo(failure.leastWait()) < 0 ? failure.leastWait() : doubled;
        boolean hopeless = message.attempts() > 3 && message.createdAt().isBefore(now.minus(TRIED_FOR));
        OutboxMessage.update(
                "state = ?1, nextAt = ?2, lastError = ?3 where id = ?4",
                hopeless ? "abandoned" : "waiting",
                now.plus(wait),
                failure.error(),
                message.id());
        if (hopeless) {
            OutboxFile.delete("messageId", message.id());
        }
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
