package org.acceptline.analysis.prediction.library;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import java.io.Serializable;

/** A user's name for a library's part type. */
@Entity
@IdClass(PartAlias.Key.class)
class PartAlias extends PanacheEntityBase {
    record Key(String library, String alias) implements Serializable {}

    @Id
    String library;

    @Id
    String alias;

    String part;
}
