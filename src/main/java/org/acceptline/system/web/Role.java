package org.acceptline.system.web;

import java.util.Locale;

/** Each role can do all that the ones before it can. */
public enum Role {
    VIEWER,
    TESTER,
    MANAGER,
    ADMIN;

    /** The names for {@code @RolesAllowed}. */
    public static final String READS = "viewer";

    public static final String LOGS = "tester";
    public static final String DECIDES = "manager";
    public static final String ADMINISTERS = "admin";

    public boolean includes(Role other) {
        return compareTo(other) >= 0;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
