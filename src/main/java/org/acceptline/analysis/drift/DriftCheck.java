package org.acceptline.analysis.drift;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import java.time.Instant;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.logbook.CanonicalJson;
import org.acceptline.tracker.ledger.Ledger;
import org.acceptline.tracker.ledger.totals.Unit;
import org.hibernate.annotations.Immutable;

/** The evidence for a detection: its settings and series. The database refuses to change or delete one. */
@Entity
@Immutable
class DriftCheck extends PanacheEntityBase {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    long id;

    long demonstrationId;
    long unitId;
    String name;
    String author;
    Instant createdAt;
    String document;

    protected DriftCheck() {}

    DriftCheck(Ledger ledger, Unit unit, String name, String document) {
        demonstrationId = ledger.testId();
        unitId = unit.id();
        author = ledger.actor().username();
        createdAt = ledger.now();
        this.name = name;
        this.document = document;
    }

    static DriftCheck of(long testId, long id) {
        return DriftCheck.<DriftCheck>find("demonstrationId = ?1 and id = ?2", testId, id)
                .firstResultOptional()
                .orElseThrow(() -> Refusal.notFound("Test " + testId + " has no drift check " + id + "."));
    }

    Series series() {
        return CanonicalJson.read(document, Series.class);
    }
}
