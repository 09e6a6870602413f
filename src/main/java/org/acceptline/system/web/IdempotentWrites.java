package org.acceptline.system.web;

import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.time.Clock;
import java.time.Duration;
import java.util.function.Supplier;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.logbook.Sha256;
import org.acceptline.system.database.Sql;
import org.acceptline.system.database.Transactions;

/** Carries out a keyed write once. The key is stored in the write's own transaction, so neither exists without the other. */
@ApplicationScoped
class IdempotentWrites {
    private static final Duration KEPT_FOR = Duration.ofDays(30);

    private final Sql sql;
    private final Transactions transactions;
    private final Clock clock;

    IdempotentWrites(Sql sql, Transactions transactions, Clock clock) {
        this.sql = sql;
        this.transactions = transactions;
        this.clock = clock;
    }

    /** The answer of {@code write}, or the one that it gave the first time. */
    String answer(Actor actor, String key, String request, Supplier<String> write) {
        String keyHash = Sha256.hex(key);
        String requestHash = Sha256.hex(request);
        return transactions.writing(() -> {
            // A twin in flight makes this insert wait until it has committed or failed.
            if (sql.execute(
                            "insert into idempotency_key values (?, ?, ?, null, ?) on conflict do nothing",
                            actor.accountId(),
                            keyHash,
                            requestHash,
                            clock.instant())
                    == 1) {
                String answer = write.get();
                sql.execute(
                        "update idempotency_key set answer = ? where account_id = ? and key_hash = ?",
                        answer,
                        actor.accountId(),
                        keyHash);
                return answer;
            }
            return sql.first(
                            "select answer from idempotency_key where account_id = ? and key_hash = ? and request_hash = ?",
                            row -> row.getString(1),
                            actor.accountId(),
                            keyHash,
                            requestHash)
                    .orElseThrow(() ->
                            Refusal.conflict("Idempotency-Key", "This key was already used for a different request."));
        });
    }

    void forgetOldKeys(@Observes StartupEvent event) {
        sql.execute(
                "delete from idempotency_key where created_at < ?",
                clock.instant().minus(KEPT_FOR));
    }
}
