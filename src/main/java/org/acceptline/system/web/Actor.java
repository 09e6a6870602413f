package org.acceptline.system.web;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * Who is asking.
 *
 * @param programmes the only ones that they can see; null for all
 */
public record Actor(
        long accountId,
        String username,
        Role role,
        @Nullable List<String> programmes) {
    /** The author of the example tests. No account can take its name. */
    public static final Actor EXAMPLE = new Actor(0, "example", Role.MANAGER, null);

    /** An admin could lift any limit, and so has none. */
    public boolean isLimited() {
        return programmes != null && !isAdmin();
    }

    public boolean sees(@Nullable String programme) {
        return !isLimited() || (programme != null && requireNonNull(programmes).contains(programme));
    }

    /** Nobody may put a test where they could not see it. */
    public void requireSight(@Nullable String programme) {
        if (!sees(programme)) {
            List<String> own = requireNonNull(programmes);
            throw new Refusal(
                    Refusal.Kind.FORBIDDEN,
                    "programme",
                    own.isEmpty()
                            ? "You have no programme to put a test in."
                            : "This must be one of your programmes: " + Words.list(own) + ".");
        }
    }

    public boolean isTester() {
        return role.includes(Role.TESTER);
    }

    public boolean isManager() {
        return role.includes(Role.MANAGER);
    }

    public boolean isAdmin() {
        return role.includes(Role.ADMIN);
    }

    public void requireManager(String toDo) {
        if (!isManager()) {
            throw Refusal.forbidden("Only a manager can " + toDo + ".");
        }
    }
}
