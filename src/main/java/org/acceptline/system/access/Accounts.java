package org.acceptline.system.access;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import io.quarkus.elytron.security.common.BcryptUtil;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Clock;
import java.util.List;
import java.util.regex.Pattern;
import org.acceptline.core.input.Fields.As;
import org.acceptline.core.input.Fields.Typed;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.system.database.Sql;
import org.acceptline.system.live.LiveUpdates;
import org.acceptline.system.web.Actor;
import org.acceptline.system.web.Required;
import org.acceptline.system.web.Role;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** Makes and changes accounts. None is ever deleted or renamed, since logs name their authors. */
@ApplicationScoped
class Accounts {
    private static final Pattern USERNAME = Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{N}._@+-]{0,63}");
    private static final int MOST_PROGRAMMES = 200;
    private static final String ROLES = "viewer, tester, manager or admin";

    @Required({"username", "password", "role"})
    record NewUser(
            @Nullable String username,

            @JsonProperty(access = JsonProperty.Access.WRITE_ONLY) @Nullable
            String password,

            @Schema(description = ROLES) @Nullable String role,
            @Nullable String fullName,

            @Schema(description = "The only ones that they can see; absent for all")
            @JsonInclude(JsonInclude.Include.NON_NULL)
            @Nullable
            List<String> programmes) {}

    /** What is absent stays as it is. */
    record UserChange(
            @Schema(description = ROLES) @Nullable String role,
            @Nullable Boolean enabled,
            @Typed(As.IS) @Nullable String fullName,

            @JsonProperty(access = JsonProperty.Access.WRITE_ONLY) @Nullable
            String password,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            List<String> programmes,

            @Schema(description = "True lifts the limit to programmes")
            @JsonInclude(JsonInclude.Include.NON_NULL)
            @Nullable
            Boolean allProgrammes) {}

    @Inject
    Sql sql;

    @Inject
    Clock clock;

    @Inject
    Credentials credentials;

    @Inject
    LiveUpdates live;

    static boolean isUsername(String name) {
        return USERNAME.matcher(name).matches();
    }

    List<User> all() {
        return Account.<Account>list("order by lower(username)").stream()
                .map(Account::view)
                .toList();
    }

    /** Those that a test is in, or that a user is limited to. */
    List<String> programmes() {
        return sql.list(
                "select programme from demonstration where programme is not null union select unnest(programmes) from account",
                row -> row.getString(1));
    }

    User create(NewUser request) {
        String username = Texts.name("username", request.username());
        if (!isUsername(username)) {
            throw Refusal.invalid(
                    "username", "Use up to 64 letters, digits and . _ @ + -, starting with a letter or digit.");
        }
        User user = create(
                username,
                Texts.optionalName("fullName", request.fullName()),
                Passwords.hashOfNew("password", request.password()),
                Texts.oneOf("role", request.role(), Role.class));
        return limit(Account.withId(user.id()), request.programmes());
    }

    private static User limit(Account account, @Nullable List<String> programmes) {
        if (programmes != null && account.actor().isAdmin()) {
            throw Refusal.invalid("programmes", "An admin cannot be limited to programmes.");
        } else if (programmes != null && programmes.size() > MOST_PROGRAMMES) {
            throw Refusal.tooLarge(
                    "programmes", "A user can be limited to at most " + MOST_PROGRAMMES + " programmes.");
        }
        account.limitTo(
                programmes == null
                        ? null
                        : programmes.stream()
                                .map(name -> Texts.name("programmes", name))
                                .distinct()
                                .toList());
        return account.view();
    }

    User create(String username, @Nullable String fullName, String passwordHash, Role role) {
        lock();
        if (isTaken(username)) {
            throw Refusal.conflict("username", "This name is taken.");
        }
        Account account = new Account(username, fullName, passwordHash, role, clock.instant());
        account.persist();
        return account.view();
    }

    private static boolean isTaken(String username) {
        return Account.named(username).isPresent() || username.equalsIgnoreCase(Actor.EXAMPLE.username());
    }

    /** The account of one of the provider's users, with the name and role that it now gives. It never takes over another. */
    User ofProvider(String subject, String wantedName, @Nullable String fullName, Role role) {
        lock();
        Account account = Account.<Account>find("ssoSubject", subject)
                .firstResultOptional()
                .orElseGet(() -> {
                    String stem = isUsername(wantedName)
                            ? wantedName.substring(0, Math.min(wantedName.length(), 58))
                            : "user";
                    String username = stem;
                    for (int number = 2; isTaken(username); number++) {
                        username = stem + "-" + number;
                    }
                    return Account.ofProvider(subject, username, role, clock.instant());
                });
        account.change(fullName, role, account.view().enabled());
        account.persist();
        return account.view();
    }

    User change(Actor admin, long id, UserChange change) {
        lock();
        Account account = Account.withId(id);
        User before = account.view();
        account.change(
                change.fullName() == null ? before.fullName() : Texts.optionalName("fullName", change.fullName()),
                Texts.oneOf("role", requireNonNullElse(change.role(), before.role()), Role.class),
                requireNonNullElse(change.enabled(), before.enabled()));
        if (!Account.anyAdmin()) {
            throw Refusal.conflict(
                    account.view().enabled() ? "role" : "enabled",
                    "This is the last admin. Make someone else an admin first.");
        }
        boolean lifted = Boolean.TRUE.equals(change.allProgrammes());
        if (lifted && change.programmes() != null) {
            throw Refusal.invalid("programmes", "Give either these or allProgrammes.");
        }
        limit(account, lifted ? null : change.programmes() != null ? change.programmes() : before.programmes());
        if (change.password() != null) {
            account.changePassword(Passwords.hashOfNew("password", change.password()), admin.accountId() != id);
        }
        if (change.password() != null || !account.view().enabled()) {
            credentials.endOtherSessions(id, null);
        }
        live.accessChanged(id);
        return account.view();
    }

    User changeOwnPassword(Actor actor, @Nullable String newPassword, @Nullable String ownSession) {
        Account account = Account.withId(actor.accountId());
        String newHash = Passwords.hashOfNew("newPassword", newPassword);
        if (account.hasResetPassword() && BcryptUtil.matches(newPassword, account.passwordHash())) {
            throw Refusal.invalid("newPassword", "This is the password that you were given. Choose one of your own.");
        }
        account.changePassword(newHash, false);
        credentials.endOtherSessions(actor.accountId(), ownSession);
        return account.view();
    }

    /** Changes to accounts go one at a time, so that two admins cannot remove each other. */
    void lock() {
        sql.execute("lock table account in share row exclusive mode");
    }
}
