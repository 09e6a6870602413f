package org.acceptline.system.access;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.time.Instant;

/** The wrong passwords since the last right one, for a name that was tried, whether or not it exists. */
@Entity
class PasswordAttempt extends PanacheEntityBase {
    @Id
    String nameHash;

    int attempts;
    Instant lastAt;
}
