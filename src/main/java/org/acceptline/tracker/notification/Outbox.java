package org.acceptline.tracker.notification;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.acceptline.core.logbook.CanonicalJson;
import org.acceptline.system.database.Sql;
import org.acceptline.system.live.AfterCommitNotifier;
import org.acceptline.system.web.Actor;
import org.acceptline.tracker.demonstration.VerdictChanged;
import org.acceptline.tracker.demonstration.VerdictDue;
import org.jspecify.annotations.Nullable;

/** The messages to send. Each is stored with the change that it tells of, so none is lost and none tells of what was rolled back. */
@ApplicationScoped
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

    private final Sql sql;
    private final AfterCommitNotifier notifier;
    private final Clock clock;

    Outbox(Sql sql, AfterCommitNotifier notifier, Clock clock) {
        this.sql = sql;
        this.notifier = notifier;
        this.clock = clock;
    }

    void tellOf(@Observes VerdictChanged change) {
        if (!change.actor().equals(Actor.EXAMPLE)) {
            post(
                    Message.of(change),
                    "programme is null or programme = ?",
                    change.test().settings().programme());
        }
    }

    void tellOf(@Observes VerdictDue due) {
        if (!due.test().isExample()) {
            post(
                    Message.of(due),
                    "live and (programme is null or programme = ?)",
                    due.test().settings().programme());
        }
    }

    /** Also hurries whatever waits for that receiver, since a trial is how an admin sees that it is mended. */
    void sendTrial(long receiverId, Actor actor) {
        sql.execute(
                "update outbox set next_at = ? where receiver_id = ? and state = 'waiting' and last_error is not null",
                clock.instant(),
                receiverId);
        post(
                Message.trial(actor, clock.instant()),
                "id = ?",
                Receiver.withId(receiverId).view().id());
    }

    private void post(Message message, String receivers, @Nullable Object value) {
        if (sql.execute(
                        "insert into outbox (receiver_id, message, created_at, state, attempts, next_at) select id, ?, ?, 'waiting', 0, ? from receiver where "
                                + receivers + " for key share",
                        CanonicalJson.of(message),
                        message.at(),
                        message.at(),
                        value)
                > 0) {
            notifier.announceOnceCommitted(ANNOUNCEMENT);
        }
    }

    /** Each receiver's oldest message, if it is due, so that each gets its messages in order. */
    List<Taken> takeDue() {
        Instant now = clock.instant();
        return sql.list(
                """
                update outbox o set attempts = attempts + 1, next_at = ?, last_error = null from receiver r
                where r.id = receiver_id and state = 'waiting' and next_at <= ?
                  and o.id in (select min(id) from outbox where state = 'waiting' group by receiver_id)
                returning o.id, address, secret, message, attempts, created_at""",
                row -> new Taken(
                        row.getLong(1),
                        row.getString(2),
                        row.getString(3),
                        row.getString(4),
                        row.getInt(5),
                        Sql.instant(row, "created_at")),
                now.plus(LEASE),
                now);
    }

    void noteSent(Taken message) {
        sql.execute("update outbox set state = 'sent' where id = ?", message.id());
        sql.execute(
                "delete from outbox where state <> 'waiting' and created_at < ?",
                clock.instant().minus(KEPT_FOR));
    }

    /** Gives the time until the next attempt, which doubles from a second. */
    Duration noteFailure(Taken message, String error) {
        Instant now = clock.instant();
        Duration wait =
                Duration.ofSeconds(Math.min(LONGEST_WAIT.toSeconds(), 1L << Math.min(message.attempts() - 1, 20)));
        boolean hopeless = message.attempts() > 3 && message.createdAt().isBefore(now.minus(TRIED_FOR));
        sql.execute(
                "update outbox set state = ?, next_at = ?, last_error = ? where id = ?",
                hopeless ? "abandoned" : "waiting",
                now.plus(wait),
                error,
                message.id());
        return wait;
    }

    long waiting() {
        return sql.first("select count(*) from outbox where state = 'waiting'", row -> row.getLong(1))
                .orElseThrow();
    }

    List<Delivery> latest() {
        return sql.list(
                "select o.id, receiver_id, address, message::json ->> 'subject', created_at, state, attempts, last_error from outbox o join receiver r on r.id = receiver_id order by o.id desc limit 100",
                row -> new Delivery(
                        row.getLong(1),
                        row.getLong(2),
                        row.getString(3),
                        row.getString(4),
                        Sql.instant(row, "created_at"),
                        row.getString(6),
                        row.getInt(7),
                        row.getString(8)));
    }
}
