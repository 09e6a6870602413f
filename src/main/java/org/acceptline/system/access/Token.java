package org.acceptline.system.access;

import java.time.Instant;

/** An API token, without its secret. */
public record Token(long id, String name, Instant createdAt) {}
