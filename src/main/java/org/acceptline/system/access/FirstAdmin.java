package org.acceptline.system.access;

import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.time.Clock;
import java.util.Optional;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.logbook.Sha256;
import org.acceptline.system.database.Transactions;
import org.acceptline.system.host.Secrets;
import org.acceptline.system.host.Settings;
import org.acceptline.system.startup.Server;
import org.acceptline.system.web.Role;
import org.jspecify.annotations.Nullable;

/** There is no default password: the first admin comes from a setting, or from a link that only the console shows. */
@ApplicationScoped
class FirstAdmin {
    static final String USERNAME = "admin";
    private static final String SETTING = "ACCEPTLINE_ADMIN_PASSWORD";

    @Inject
    Accounts accounts;

    @Inject
    Transactions transactions;

    @Inject
    Clock clock;

    void greet(@Observes @Priority(Integer.MAX_VALUE) StartupEvent event) {
        System.out.println("Acceptline is at " + Server.address() + "/" + transactions.writing(this::prepare));
    }

    private String prepare() {
        accounts.lock();
        if (Account.anyAdmin()) {
            return "";
        }
        Optional<String> password = Settings.GIVEN.adminPassword();
        if (password.isPresent() && Account.named(USERNAME).isEmpty()) {
            accounts.create(USERNAME, null, Passwords.hash(SETTING, password.get()), Role.ADMIN);
            return "\nSign in as " + USERNAME + " with the password in " + SETTING + "."
                    + (password.get().length() < Passwords.SHORTEST ? " It is short, so change it then." : "");
        }
        String secret = Secrets.generate();
        Credential.delete("kind", Credential.Purpose.SETUP);
        new Credential(Credential.Purpose.SETUP, secret, null, "set-up link", clock.instant(), null).persist();
        return "\nCreate the first admin with this one-time link:\n  " + Server.publicAddress() + "/setup?key="
                + secret;
    }

    void requireOpenLink(@Nullable String key) {
        if (key == null
                || Account.anyAdmin()
                || Credential.count("kind = ?1 and secretHash = ?2", Credential.Purpose.SETUP, Sha256.hex(key)) == 0) {
            throw Refusal.notFound(
                    "This set-up link is used or out of date. While there is no admin, the server prints a new one each time it starts.");
        }
    }

    User claim(@Nullable String key, Accounts.NewUser admin) {
        accounts.lock();
        requireOpenLink(key);
        Credential.delete("kind", Credential.Purpose.SETUP);
        return accounts.create(admin);
    }
}
