package org.acceptline.system.access;

import static java.util.Objects.requireNonNullElse;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.logbook.Sha256;
import org.acceptline.system.database.Sql;
import org.acceptline.system.host.Secrets;
import org.acceptline.system.live.LiveUpdates;
import org.acceptline.system.web.Actor;
import org.acceptline.system.web.Role;
import org.jspecify.annotations.Nullable;

/** Issues, looks up and revokes sign-ins and API tokens. Every request is looked up afresh, so revoking works at once. */
@ApplicationScoped
class Credentials {
    private static final Duration IDLE_LIMIT = Duration.ofHours(12);
    private static final Duration RENEW_AFTER = Duration.ofMinutes(10);

    private static final String SIGNING = "secretHash = ?1 and accountId = ?2 and signsUntil > ?3";

    /** A new token, with the only copy of its secret. */
    record NewToken(
            long id, String name, String token, @Nullable Long testId) {}

    record Holder(Actor actor, @Nullable TokenLimit limit) {}

    @Inject
    TokenTargets targets;

    @Inject
    Sql sql;

    @Inject
    Clock clock;

    @Inject
    LiveUpdates live;

    Optional<Holder> holderOf(Credential.Purpose kind, String secret) {
        record Found(Actor actor, boolean stale, @Nullable Long testId) {}
        Instant now = clock.instant();
        String hash = Sha256.hex(secret);
        Optional<Found> found = sql.first(
                """
                select a.id, a.username, a.role, c.expires_at < ?, c.test_id, a.programmes from credential c join account a on a.id = c.account_id
                where c.secret_hash = ? and c.kind = ? and a.enabled and (c.expires_at is null or c.expires_at > ?)""",
                row -> new Found(
                        new Actor(
                                row.getLong(1),
                                row.getString(2),
                                Role.valueOf(row.getString(3)),
                                row.getArray(6) == null
                                        ? null
                                        : List.of((String[]) row.getArray(6).getArray())),
                        row.getBoolean(4),
                        row.getObject(5, Long.class)),
                now.plus(IDLE_LIMIT).minus(RENEW_AFTER),
                hash,
                kind.name(),
                now);
        if (found.filter(Found::stale).isPresent()) {
            sql.execute("update credential set expires_at = ? where secret_hash = ?", now.plus(IDLE_LIMIT), hash);
        }
        return found.map(one -> new Holder(one.actor(), one.testId() == null ? null : new TokenLimit(one.testId())));
    }

    String startSession(long accountId) {
        String secret = Secrets.generate();
        Instant now = clock.instant();
        Credential.delete("expiresAt < ?1", now);
        new Credential(Credential.Purpose.SESSION, secret, accountId, "browser", now, now.plus(IDLE_LIMIT)).persist();
        return secret;
    }

    void allowSigning(String session, Instant until) {
        Credential.update("signsUntil = ?1 where secretHash = ?2", until, Sha256.hex(session));
    }

    boolean allowsSigning(Actor actor, String session) {
        return Credential.count(SIGNING, Sha256.hex(session), actor.accountId(), clock.instant()) > 0;
    }

    /** Whether it was allowed; one login gives one signature. */
    boolean spendSigning(Actor actor, String session) {
        return Credential.update(
                        "signsUntil = null where " + SIGNING, Sha256.hex(session), actor.accountId(), clock.instant())
                == 1;
    }

    void endSession(Actor actor, String secret) {
        Credential.delete("secretHash", Sha256.hex(secret));
        live.accessChanged(actor.accountId());
    }

    void endOtherSessions(long accountId, @Nullable String keptSecret) {
        Credential.delete(
                "accountId = ?1 and kind = ?2 and secretHash <> ?3",
                accountId,
                Credential.Purpose.SESSION,
                Sha256.hex(requireNonNullElse(keptSecret, "")));
        live.accessChanged(accountId);
    }

    NewToken issueToken(Actor actor, @Nullable String name, @Nullable Long testId) {
        if (testId != null && !actor.isTester()) {
            throw Refusal.forbidden("A viewer cannot log, and so cannot make a token for logging.");
        }
        if (testId != null && !targets.isSeenBy(actor, testId)) {
            throw Refusal.invalid("testId", "There is no test " + testId + ".");
        }
        String secret = "acl_" + Secrets.generate();
        Credential token = new Credential(
                Credential.Purpose.TOKEN, secret, actor.accountId(), Texts.name("name", name), clock.instant(), null);
        token.testId = testId;
        token.persist();
        return new NewToken(token.view().id(), token.view().name(), secret, testId);
    }

    List<Token> tokensOf(long accountId) {
        return Credential.<Credential>list("accountId = ?1 order by id", accountId).stream()
                .filter(Credential::isToken)
                .map(Credential::view)
                .toList();
    }

    void revokeToken(long accountId, long tokenId) {
        if (Credential.delete("id = ?1 and accountId = ?2 and kind = ?3", tokenId, accountId, Credential.Purpose.TOKEN)
                == 0) {
            throw Refusal.notFound("There is no such token. It may already be revoked.");
        }
        live.accessChanged(accountId);
    }
}
