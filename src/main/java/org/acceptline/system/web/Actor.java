package org.acceptline.system.web;

import org.acceptline.core.input.Refusal;

/** Who is asking. */
public record Actor(long accountId, String username, Role role) {
    /** The author of the example tests. No account can take its name. */
    public static final Actor EXAMPLE = new Actor(0, "example", Role.MANAGER);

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
