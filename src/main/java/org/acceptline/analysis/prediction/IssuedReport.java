package org.acceptline.analysis.prediction;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.time.Instant;
import org.acceptline.core.reliability.PartsCount;
import org.acceptline.formats.chart.PredictionCharts;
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

    public static @Nullable Double finite(double hours) {
        return Double.isFinite(hours) ? hours : null;
    }

    public String title() {
        return "Report " + number + ", " + stage;
    }

    public String mtbfText() {
        return PartsCount.mtbfText(estimate().low(), estimate().high());
    }

    public PredictionCharts.Estimate estimate() {
        return new PredictionCharts.Estimate(
                number + ", " + stage,
                requireNonNullElse(lowMtbfHours, Double.POSITIVE_INFINITY),
                requireNonNullElse(highMtbfHours, Double.POSITIVE_INFINITY));
    }
}
