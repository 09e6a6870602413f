package org.acceptline.analysis.prediction.library;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import org.acceptline.core.logbook.CanonicalJson;
import org.acceptline.core.reliability.RateLibrary;

/** A user's own rate library. One is never changed: a new edition gets a new name. */
@Entity
@Table(name = "rate_library")
class StoredLibrary extends PanacheEntityBase {
    @Id
    String name;

    String document;

    RateLibrary library() {
        return CanonicalJson.read(document, RateLibrary.class);
    }
}
