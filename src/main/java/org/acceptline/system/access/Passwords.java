package org.acceptline.system.access;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.quarkus.elytron.security.common.BcryptUtil;
import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Supplier;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.logbook.Sha256;
import org.acceptline.core.text.Words;
import org.acceptline.system.database.Sql;
import org.acceptline.system.database.Upsert;
import org.acceptline.system.host.Secrets;
import org.acceptline.system.web.Actor;
import org.acceptline.system.web.Turns;
import org.jspecify.annotations.Nullable;

/** Hashes and checks passwords, and slows down guessing. */
@ApplicationScoped
public class Passwords {
    static final int SHORTEST = 8;
    /** bcrypt ignores anything longer. */
    private static final int LONGEST_BYTES = 72;

    /** bcrypt's usual cost. The tests sign hundreds of records, which took a quarter of their server's time. */
    private static final int COST = Integer.getInteger("acceptline.passwordCostForTests", 10);

    private static final int FREE_ATTEMPTS = 5;
    private static final long LONGEST_WAIT_SECONDS = 60;

    /** Apart, so that a flood of strangers leaves a turn for those who are signed in. */
    private static final Turns SIGN_INS = new Turns(2, 40, Duration.ofSeconds(20), "checking passwords");

    private static final Turns CONFIRMATIONS = new Turns(2, 10, Duration.ofSeconds(20), "checking passwords");

    @Inject
    Sql sql;

    @Inject
    Clock clock;
    /** Checked against when the name is unknown, so that the answer takes as long. */
    private final String decoyHash = BcryptUtil.bcryptHash(Secrets.generate(), COST);

    static String hashOfNew(String field, @Nullable String password) {
        if (password == null || password.length() < SHORTEST) {
            throw Refusal.invalid(field, "A password needs at least " + SHORTEST + " characters.");
        }
        return hash(field, password);
    }

    static String hash(String field, String password) {
        if (password.getBytes(UTF_8).length > LONGEST_BYTES || password.indexOf('\0') >= 0) {
            throw Refusal.invalid(
                    field, "A password can hold at most " + LONGEST_BYTES + " bytes, and no NUL character.");
        }
        return BcryptUtil.bcryptHash(password, COST);
    }

    /** Someone else knows a reset password, so all that it can do is be changed. */
    static Account requireOwn(Account account, String field) {
        if (account.hasResetPassword()) {
            throw new Refusal(
                    Refusal.Kind.FORBIDDEN,
                    field,
                    "An admin has reset this password. Sign in on the pages and choose your own first.");
        }
        return account;
    }

    /** Asks someone who is signed in for their password again. Guesses at the sign-in are counted apart, since anyone can make those. */
    Account confirm(Actor actor, String field, @Nullable String password) {
        return attempt(
                        CONFIRMATIONS,
                        "signed in " + actor.accountId(),
                        () -> Account.findByIdOptional(actor.accountId()),
                        Texts.present(field, password))
                .orElseThrow(() -> new Refusal(Refusal.Kind.FORBIDDEN, field, "This is not your password."));
    }

    /** The enabled account with this name and password. */
    Optional<Account> check(String username, String password) {
        String name = username.strip();
        // Folded as equalsIgnoreCase folds it, or another spelling would get more guesses.
        String folded = name.codePoints()
                .mapToObj(point -> Character.toString(Character.toLowerCase(Character.toUpperCase(point))))
                .collect(joining());
        return attempt(
                SIGN_INS,
                Sha256.hex(folded),
                () -> Accounts.isUsername(name) ? Account.named(name) : Optional.empty(),
                password);
    }

    /** Attempts with one key go one at a time, on all servers. A wrong one is counted even if the caller rolls back. */
    private Optional<Account> attempt(Turns turns, String key, Supplier<Optional<Account>> lookUp, String password) {
        return turns.inTurn(() -> QuarkusTransaction.requiringNew().call(() -> {
            sql.execute("select pg_advisory_xact_lock(hashtextextended(?, 0))", key);
            refuseIfTooSoon(key);
            Optional<Account> account = lookUp.get();
            boolean matches = BcryptUtil.matches(
                    password, account.map(Account::passwordHash).orElse(decoyHash));
            Optional<Account> admitted = account.filter(found ->
                    matches && found.passwordHash() != null && found.view().enabled());
            if (admitted.isPresent()) {
                PasswordAttempt.delete(
                        "nameHash = ?1 or lastAt < ?2", key, clock.instant().minus(Duration.ofDays(1)));
            } else {
                Upsert.of("""
        insert into PasswordAttempt a (nameHash, attempts, lastAt) values (?1, 1, ?2)
        on conflict (nameHash) do update set attempts = a.attempts + 1, lastAt = excluded.lastAt""", key, clock.instant());
            }
            return admitted;
        }));
    }

    private void refuseIfTooSoon(String key) {
        Optional<Instant> next = PasswordAttempt.<PasswordAttempt>findByIdOptional(key)
                .filter(tried -> tried.attempts >= FREE_ATTEMPTS)
                .map(tried -> tried.lastAt.plusSeconds(
                        Math.min(LONGEST_WAIT_SECONDS, 2L << Math.min(tried.attempts - FREE_ATTEMPTS, 10))));
        if (next.isPresent() && next.get().isAfter(clock.instant())) {
            long seconds = Duration.between(clock.instant(), next.get()).toSeconds() + 1;
            throw new Refusal(
                    Refusal.Kind.TOO_OFTEN,
                    "",
                    "Too many wrong passwords. Try again in " + Words.count(seconds, "second") + ".");
        }
    }
}
