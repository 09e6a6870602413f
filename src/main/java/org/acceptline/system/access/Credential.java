package org.acceptline.system.access;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import java.time.Instant;
import org.acceptline.core.logbook.Sha256;
import org.jspecify.annotations.Nullable;

/** A browser's sign-in, an API token or the set-up link. The secret itself is never stored. */
@Entity
class Credential extends PanacheEntityBase {
    enum Purpose {
        SESSION,
        TOKEN,
        SETUP
    }

    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    private long id;

    @Enumerated(EnumType.STRING)
    private Purpose kind;

    @SuppressWarnings("UnusedVariable") // read by queries
    private String secretHash;

    @SuppressWarnings("UnusedVariable")
    private @Nullable Long accountId;

    private String name;
    private Instant createdAt;

    @SuppressWarnings("UnusedVariable")
    private @Nullable Instant expiresAt;

    @Nullable
    Instant signsUntil;

    @Nullable
    Long testId;

    protected Credential() {}

    Credential(
            Purpose kind,
            String secret,
            @Nullable Long accountId,
            String name,
            Instant createdAt,
            @Nullable Instant expiresAt) {
        this.kind = kind;
        this.secretHash = Sha256.hex(secret);
        this.accountId = accountId;
        this.name = name;
        this.createdAt = createdAt;
        this.expiresAt = expiresAt;
    }

    boolean isToken() {
        return kind == Purpose.TOKEN;
    }

    Token view() {
        return new Token(id, name, createdAt, testId);
    }
}
