package org.acceptline.system.web;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The answer to a write that came with a key. */
@Entity
class IdempotencyKey extends PanacheEntityBase {
    @Id
    long accountId;

    @Id
    String keyHash;

    String requestHash;

    @Nullable
    String answer;

    Instant createdAt;
}
