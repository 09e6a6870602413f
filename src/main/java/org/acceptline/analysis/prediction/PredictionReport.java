package org.acceptline.analysis.prediction;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Basic;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import java.math.BigDecimal;
import java.time.Instant;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.logbook.CanonicalJson;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.reliability.RateLibrary;
import org.hibernate.annotations.Immutable;

/** A report's row. Its document holds the list and the rates as they were. The database refuses to change or delete one. */
@Entity
@Immutable
class PredictionReport extends PanacheEntityBase {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    private long id;

    private long predictionId;
    private int number;

    @Enumerated(EnumType.STRING)
    private Entry.Estimate.Stage stage;

    private String author;
    private Instant issuedAt;
    private BigDecimal requiredHours;
    private double lowRate;
    private double highRate;

    @Basic(fetch = FetchType.LAZY)
    private String document;

    protected PredictionReport() {}

    PredictionReport(long predictionId, Entry.Estimate.Stage stage, String author, Instant now, Snapshot snapshot) {
        RateLibrary.Rate rate = Analysis.of(snapshot).count().rate();
        this.predictionId = predictionId;
        this.stage = stage;
        this.author = author;
        number = (int) count("predictionId", predictionId) + 1;
        issuedAt = now;
        requiredHours = snapshot.requiredHours();
        lowRate = rate.low();
        highRate = rate.high();
        document = CanonicalJson.of(snapshot);
    }

    static PredictionReport withId(long id) {
        return PredictionReport.<PredictionReport>findByIdOptional(id)
                .orElseThrow(() -> Refusal.notFound("There is no report " + id + "."));
    }

    String document() {
        return document;
    }

    Snapshot snapshot() {
        return CanonicalJson.read(document, Snapshot.class);
    }

    IssuedReport issued() {
        double low = 1e6 / highRate;
        return new IssuedReport(
                id,
                predictionId,
                number,
                stage.toString(),
                author,
                issuedAt,
                requiredHours,
                IssuedReport.finite(low),
                IssuedReport.finite(1e6 / lowRate),
                stage == Entry.Estimate.Stage.FINAL && low < requiredHours.doubleValue());
    }
}
