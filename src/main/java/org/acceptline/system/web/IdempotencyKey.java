package org.acceptline.system.web;

import io.quarkus.elytron.security.common.BcryptUtil;
import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import java.io.Serializable;
import java.time.Instant;
import org.acceptline.core.logbook.Sha256;
import org.jspecify.annotations.Nullable;

/** The answer to a write that came with a key. */
@Entity
@IdClass(IdempotencyKey.Key.class)
class IdempotencyKey extends PanacheEntityBase {
    record Key(long accountId, String keyHash) implements Serializable {}

    @Id
    long accountId;

    @Id
    String keyHash;

    String requestHash;

    @Nullable
    String passwordHash;

    @Nullable
    String answer;

    Instant createdAt;

    boolean hadPassword(@Nullable String password) {
        return passwordHash == null
                ? password == null
                : password != null && BcryptUtil.matches(Sha256.hex(password), passwordHash);
    }
}
