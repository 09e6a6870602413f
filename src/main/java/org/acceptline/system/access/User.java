package org.acceptline.system.access;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** An account as pages and the API show it. */
public record User(
        long id,
        String username,
        @Nullable String fullName,
        String role,
        boolean enabled,
        boolean singleSignOn,
        Instant createdAt) {}
