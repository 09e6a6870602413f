package org.acceptline.analysis.prediction;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;

/** A user's name for a library's part type. */
@Entity
class PartAlias extends PanacheEntityBase {
    @Id
    String library;

    @Id
    String alias;

    String part;
}
