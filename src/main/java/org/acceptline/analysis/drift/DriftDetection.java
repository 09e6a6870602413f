package org.acceptline.analysis.drift;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import java.io.Serializable;
import java.time.Instant;
import org.acceptline.core.detection.Detector;
import org.acceptline.tracker.ledger.Ledger;
import org.jspecify.annotations.Nullable;

/** The row of a {@link Detection}. */
@Entity
@IdClass(DriftDetection.Key.class)
class DriftDetection extends PanacheEntityBase {
    record Key(long checkId, int number) implements Serializable {}

    @Id
    long checkId;

    @Id
    int number;

    Instant at;
    double statistic;
    double threshold;
    String state = Detection.PROPOSED;

    @Nullable
    String answeredBy;

    @Nullable
    Instant answeredAt;

    @Nullable
    String reason;

    @Nullable
    Long entryId;

    protected DriftDetection() {}

    DriftDetection(long checkId, Detector.Check check) {
        this.checkId = checkId;
        number = check.number();
        at = check.at();
        statistic = check.statistic();
        threshold = check.threshold();
    }

    /** Confirmed as an entry, or else dismissed for a reason. */
    DriftDetection answer(Ledger ledger, @Nullable Long entry, @Nullable String why) {
        state = entry == null ? "dismissed" : "confirmed";
        answeredBy = ledger.actor().username();
        answeredAt = ledger.now();
        entryId = entry;
        reason = why;
        return this;
    }
}
