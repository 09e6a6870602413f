package org.acceptline.system.access;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** An API token, without its secret. With a {@code testId}, it can only log on that test. */
public record Token(
        long id, String name, Instant createdAt, @Nullable Long testId) {}
