package org.acceptline.analysis.prediction;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import org.acceptline.core.chart.PredictionCharts;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.reliability.PartsCount;
import org.acceptline.system.database.Sql;
import org.jspecify.annotations.Nullable;

/** A frozen report, without its document. An MTBF is null where it is infinite. */
public record IssuedReport(
        long id,
        long predictionId,
        int number,
        String stage,
        String author,
        Instant issuedAt,
        BigDecimal requiredMtbfHours,
        @Nullable Double lowMtbfHours,
        @Nullable Double highMtbfHours,
        boolean redesignRequired) {

    static final String COLUMNS =
            "id, prediction_id, number, stage, author, issued_at, required_hours, low_rate, high_rate";

    static IssuedReport read(ResultSet row) throws SQLException {
        Entry.Estimate.Stage stage = Entry.Estimate.Stage.valueOf(row.getString("stage"));
        BigDecimal required = row.getBigDecimal("required_hours");
        double low = 1e6 / row.getDouble("high_rate");
        return new IssuedReport(
                row.getLong("id"),
                row.getLong("prediction_id"),
                row.getInt("number"),
                stage.toString(),
                row.getString("author"),
                Sql.instant(row, "issued_at"),
                required,
                finite(low),
                finite(1e6 / row.getDouble("low_rate")),
                stage == Entry.Estimate.Stage.FINAL && low < required.doubleValue());
    }

    static @Nullable Double finite(double hours) {
        return Double.isFinite(hours) ? hours : null;
    }

    public String title() {
        return "Report " + number + ", " + stage;
    }

    public String mtbfText() {
        return PartsCount.mtbfText(estimate().low(), estimate().high());
    }

    PredictionCharts.Estimate estimate() {
        return new PredictionCharts.Estimate(
                number + ", " + stage,
                requireNonNullElse(lowMtbfHours, Double.POSITIVE_INFINITY),
                requireNonNullElse(highMtbfHours, Double.POSITIVE_INFINITY));
    }
}
