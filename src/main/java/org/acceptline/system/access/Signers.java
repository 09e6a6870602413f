package org.acceptline.system.access;

import static java.util.Objects.requireNonNullElse;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import org.acceptline.core.input.Refusal;
import org.acceptline.system.web.Actor;
import org.acceptline.system.web.CurrentRequest;
import org.acceptline.system.web.Http;
import org.jspecify.annotations.Nullable;

/**
 * Makes sure of who is signing: by their password again, or with single sign-on by a fresh login at the provider.
 * Templates reach it as {@code cdi:signers}.
 */
@ApplicationScoped
@Named("signers")
public class Signers {
    @Inject
    CurrentRequest current;

    @Inject
    Passwords passwords;

    @Inject
    Credentials credentials;

    public boolean usesPassword() {
        return Account.withId(current.actor().accountId()).passwordHash() != null;
    }

    public boolean needsFreshLogin() {
        return !usesPassword() && !credentials.allowsSigning(current.actor(), session());
    }

    /** In the signing transaction, so that a signature which is refused does not use up the login. */
    public User confirm(Actor actor, @Nullable String password) {
        if (usesPassword()) {
            return Passwords.requireOwn(passwords.confirm(actor, "password", password), "password")
                    .view();
        }
        if (!credentials.spendSigning(actor, session())) {
            throw Refusal.forbidden(
                    "With single sign-on, each signature needs a fresh login. Start it from the test's record page.");
        }
        return Account.withId(actor.accountId()).view();
    }

    /** As records print it. */
    public String nameOf(Actor actor) {
        User user = Account.withId(actor.accountId()).view();
        return user.fullName() == null ? user.username() : user.fullName() + " (" + user.username() + ")";
    }

    private String session() {
        return requireNonNullElse(Http.cookie(current.request(), Authentication.SESSION_COOKIE), "");
    }
}
