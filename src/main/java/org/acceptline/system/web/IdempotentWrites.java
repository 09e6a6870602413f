package org.acceptline.system.web;

import io.quarkus.elytron.security.common.BcryptUtil;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Duration;
import java.util.function.Supplier;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.logbook.Sha256;
import org.acceptline.system.database.Transactions;
import org.acceptline.system.database.Upsert;
import org.jspecify.annotations.Nullable;

/** Carries out a keyed write once. The key is stored in the write's own transaction, so neither exists without the other. */
@ApplicationScoped
class IdempotentWrites {
    private static final Duration KEPT_FOR = Duration.ofDays(30);

    @Inject
    Transactions transactions;

    @Inject
    Clock clock;

    /** The answer of {@code write}, or the one that it gave the first time. */
    String answer(Actor actor, String key, String request, @Nullable String password, Supplier<String> write) {
        String keyHash = Sha256.hex(key);
        String requestHash = Sha256.hex(request);
        return transactions.writing(() -> {
            // A twin in flight makes this insert wait until it has committed or failed.
            if (Upsert.of("""
                    insert into IdempotencyKey (accountId, keyHash, requestHash, createdAt) values (?1, ?2, ?3, ?4)
                    on conflict (accountId, keyHash) do nothing""", actor.accountId(), keyHash, requestHash, clock.instant()) == 1) {
                String answer = write.get();
                IdempotencyKey.update(
                        "answer = ?1, passwordHash = ?2 where accountId = ?3 and keyHash = ?4",
                        answer,
                        password == null ? null : BcryptUtil.bcryptHash(Sha256.hex(password)),
                        actor.accountId(),
                        keyHash);
                return answer;
            }
            return IdempotencyKey.<IdempotencyKey>find(
                            "accountId = ?1 and keyHash = ?2 and requestHash = ?3",
                            actor.accountId(),
                            keyHash,
                            requestHash)
                    .firstResultOptional()
                    .filter(used -> used.hadPassword(password))
                    .map(used -> used.answer)
                    .orElseThrow(() ->
                            Refusal.conflict("Idempotency-Key", "This key was already used for a different request."));
        });
    }

    void forgetOldKeys(@Observes StartupEvent event) {
        transactions.writing(
                () -> IdempotencyKey.delete("createdAt < ?1", clock.instant().minus(KEPT_FOR)));
    }
}
