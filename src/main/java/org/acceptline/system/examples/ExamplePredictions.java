package org.acceptline.system.examples;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.acceptline.analysis.prediction.Prediction;
import org.acceptline.analysis.prediction.PredictionReports;
import org.acceptline.analysis.prediction.Predictions;
import org.acceptline.analysis.prediction.library.GenericRates;
import org.acceptline.analysis.prediction.library.Libraries;
import org.acceptline.core.reliability.Conditions;
import org.acceptline.core.reliability.PartLine;
import org.acceptline.core.reliability.RateLibrary;
import org.acceptline.core.reliability.Redundancy;
import org.acceptline.system.web.Actor;
import org.jspecify.annotations.Nullable;

/** The predictions of Presser's paper, and a made-up board of today's parts. */
@ApplicationScoped
class ExamplePredictions {
    private static final BigDecimal REQUIRED = BigDecimal.valueOf(100);

    @Inject
    Predictions predictions;

    @Inject
    Libraries libraries;

    @Inject
    PredictionReports reports;

    void load() {
        history();
        long made = predictions.create(new Prediction.Heading(
                "Example: a made-up plotter with redundancy",
                "gimrada-revised",
                BigDecimal.valueOf(500),
                BigDecimal.valueOf(100)));
        predictions.edit(made, null, (lines, assemblies) -> {
            lines.addAll(List.of(
                    line("Power supply", "transistor", 240, "0.4", null),
                    line("Power supply", "capacitor", 600, null, null),
                    line("Logic", "diode", 1800, "0.2", null),
                    line("Logic", "resistor", 4000, "0.1", null),
                    line("Drive", "servomotor", 3, null, "2 of 3"),
                    line("Drive", "limit-switch", 12, null, null),
                    line("Scanner", "crt-scanner", 2, null, null)));
            assemblies.putAll(Map.of(
                    "Power supply", Redundancy.read("", "duplicated"), "Scanner", Redundancy.read("", "standby")));
        });
        long reader = predictions.create(new Prediction.Heading(
                "Example: Presser's coordinate reader (24 h in his Table 3)", "gimrada-original", REQUIRED, null));
        predictions.edit(
                reader,
                null,
                (lines, assemblies) -> lines.addAll(List.of(
                        line("", "tube", 21, null, null),
                        line("", "relay", 155, null, null),
                        line("", "semiconductor", 14_358, null, null),
                        line("", "passive", 20_173, null, null))));
        reports.issue(reader, null, Actor.EXAMPLE, "final");
        board();
    }

    private void board() {
        long id = predictions.create(new Prediction.Heading(
                "Example: a made-up controller board, on generic rates",
                GenericRates.NAME,
                BigDecimal.valueOf(20_000),
                null));
        predictions.choose(id, null, new Conditions.Input("GF", null));
        predictions.edit(
                id,
                null,
                (lines, assemblies) -> lines.addAll(List.of(
                        line("Logic", "MOS microprocessor up to 32 bits", 1, null, null),
                        line("Logic", "Quartz crystal", 1, null, null),
                        line("Logic", "Ceramic chip capacitor (CDR)", 24, null, null),
                        line("Logic", "Film chip resistor (RM)", 36, null, null),
                        line("Power", "Linear IC 101-300 transistors", 2, null, null),
                        line("Power", "Aluminium electrolytic capacitor (CU CUR CE)", 3, null, null),
                        line("Outputs", "Si FET up to 400 MHz", 4, null, null),
                        line("Outputs", "General purpose relay", 4, null, null),
                        line("Outputs", "Rectangular connector", 3, null, null))));
        reports.issue(id, null, Actor.EXAMPLE, "preliminary");
    }

    /** The paper gives only each report's MTBF, so the whole system stands as one part. */
    private void history() {
        double[][] mtbfs = {{25.8, 107.3}, {71.1, 145.5}, {73.5, 160.5}, {111, 111}};
        SortedMap<String, RateLibrary.Rate> rates = new TreeMap<>();
        IntStream.range(0, mtbfs.length)
                .forEach(i -> rates.put(
                        "whole-system-" + (i + 1), new RateLibrary.Rate(1e6 / mtbfs[i][1], 1e6 / mtbfs[i][0])));
        String library = libraries
                .add(new RateLibrary(
                        "example-table-7", "The totals in Table 7 of Presser's paper, for an example.", rates))
                .name();
        long id = predictions.create(
                new Prediction.Heading("Example: the map compiler of Presser's Table 7", library, REQUIRED, null));
        for (String part : rates.keySet()) {
            predictions.edit(id, null, (lines, assemblies) -> {
                lines.clear();
                lines.add(line("", part, 1, null, null));
            });
            reports.issue(id, null, Actor.EXAMPLE, part.equals(rates.firstKey()) ? "preliminary" : "interim");
        }
    }

    private static PartLine line(
            String assembly, String part, int quantity, @Nullable String stress, @Nullable String redundancy) {
        return new PartLine.Input(
                        assembly,
                        null,
                        part,
                        BigDecimal.valueOf(quantity),
                        stress == null ? null : new BigDecimal(stress),
                        null,
                        null,
                        redundancy,
                        null,
                        null,
                        null,
                        null,
                        null,
                        null)
                .toLine();
    }
}
