package org.acceptline.system.access;

import static java.util.Comparator.comparing;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import io.quarkus.panache.common.Sort;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.acceptline.core.input.Refusal;
import org.acceptline.system.web.Actor;
import org.acceptline.system.web.Role;
import org.jspecify.annotations.Nullable;

@Entity
class Account extends PanacheEntityBase {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    private long id;

    private String username;
    private @Nullable String fullName;
    private @Nullable String passwordHash;
    private @Nullable String ssoSubject;

    @Enumerated(EnumType.STRING)
    private Role role;

    private String @Nullable [] programmes;
    private boolean enabled;
    private boolean passwordIsReset;
    private Instant createdAt;

    protected Account() {}

    Account(String username, @Nullable String fullName, @Nullable String passwordHash, Role role, Instant createdAt) {
        this.username = username;
        this.fullName = fullName;
        this.passwordHash = passwordHash;
        this.role = role;
        this.enabled = true;
        this.createdAt = createdAt;
    }

    static Account ofProvider(String subject, String username, Role role, Instant createdAt) {
        Account account = new Account(username, null, null, role, createdAt);
        account.ssoSubject = subject;
        return account;
    }

    static boolean anyAdmin() {
        return count("role = ?1 and enabled = true", Role.ADMIN) > 0;
    }

    /** In any letter case. Of two that differ only in that, which a release once allowed, it is the closer in spelling. */
    static Optional<Account> named(String username) {
        return Account.<Account>find("username", username)
                .firstResultOptional()
                .or(() -> Account.<Account>listAll(Sort.by("id")).stream()
                        .filter(account -> account.username.equalsIgnoreCase(username))
                        .min(comparing(account -> !beyondAscii(account.username).equals(beyondAscii(username)))));
    }

    private static String beyondAscii(String name) {
        return name.replaceAll("\\p{ASCII}", "");
    }

    static Account withId(long id) {
        return Account.<Account>findByIdOptional(id)
                .orElseThrow(() -> Refusal.notFound("There is no user " + id + "."));
    }

    long id() {
        return id;
    }

    @Nullable
    String passwordHash() {
        return passwordHash;
    }

    void change(@Nullable String newFullName, Role newRole, boolean nowEnabled) {
        fullName = newFullName;
        role = newRole;
        enabled = nowEnabled;
    }

    void limitTo(@Nullable List<String> names) {
        programmes = names == null ? null : names.toArray(String[]::new);
    }

    private @Nullable List<String> programmes() {
        return programmes == null ? null : List.of(programmes);
    }

    boolean hasResetPassword() {
        return passwordIsReset;
    }

    /** A reset password is one that someone else chose. */
    void changePassword(String newHash, boolean reset) {
        if (ssoSubject != null) {
            throw Refusal.invalid("password", "This user signs in by single sign-on, and has no password here.");
        }
        passwordHash = newHash;
        passwordIsReset = reset;
    }

    User view() {
        return new User(id, username, fullName, role.toString(), enabled, ssoSubject != null, createdAt, programmes());
    }

    Actor actor() {
        return new Actor(id, username, role, programmes());
    }
}
