package org.acceptline.analysis.availability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.acceptline.analysis.prediction.Snapshot;
import org.acceptline.core.markov.BlockModel;
import org.acceptline.core.reliability.PartLine;
import org.acceptline.core.reliability.PartsList;
import org.acceptline.core.reliability.RateLibrary;
import org.acceptline.core.reliability.Redundancy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PredictedBlocksTest {
    private static final double LAMBDA = 1e-3;
    private static final double MU = 0.1;

    private static PartLine line(
            String assembly, String part, double perHour, int quantity, String redundancy, Double repairHours) {
        Redundancy copies = Redundancy.read("", redundancy);
        return new PartLine(
                assembly,
                null,
                part,
                quantity,
                null,
                perHour * 1e6,
                null,
                copies.copies() == 1 ? null : copies,
                false,
                null,
                null,
                null,
                null,
                repairHours);
    }

    private static PredictedBlocks blocks(double repairRate, Map<String, String> assemblies, List<PartLine> lines) {
        SortedMap<String, Redundancy> arranged = new TreeMap<>();
        assemblies.forEach((path, text) -> arranged.put(path, Redundancy.read("", text)));
        return new PredictedBlocks(
                new Snapshot(
                        "Made up",
                        BigDecimal.ONE,
                        BigDecimal.ONE,
                        RateLibrary.BUILT_IN.get(0),
                        new PartsList(lines, arranged)),
                repairRate);
    }

    /** The textbook's (3λ + μ) / 2λ², (5λ + μ) / 6λ² and (2λ + μ) / λ². */
    @ParameterizedTest
    @CsvSource({"duplicated,3,2", "2 of 3,5,6", "standby 2,2,1"})
    void aRepairedGroupHasItsClosedFormAsALineOrAnAssembly(String redundancy, int first, int second) {
        double expected = (first * LAMBDA + MU) / (second * LAMBDA * LAMBDA);
        assertThat(blocks(MU, Map.of(), List.of(line("", "Pump", LAMBDA, 1, redundancy, null)))
                        .chain()
                        .model()
                        .meanHoursToDown())
                .isCloseTo(expected, withinPercentage(1e-8));
        assertThat(blocks(7, Map.of("Rack", redundancy), List.of(line("Rack/Inner", "Pump", LAMBDA / 2, 2, "", 1 / MU)))
                        .chain()
                        .model()
                        .meanHoursToDown())
                .isCloseTo(expected, withinPercentage(1e-8));
    }

    @Test
    void partsInSeriesAreDownForTheirOwnRepairTimes() {
        PredictedBlocks series = blocks(
                0.5, Map.of(), List.of(line("", "Pump", 0.001, 1, "", 30.0), line("Box", "Fuse", 0.002, 2, "", null)));
        assertThat(series.chain().model().limit().availability())
                .isCloseTo(1 / (1 + 0.001 * 30 + 0.004 * 2), within(1e-14));
    }

    /** The other side is the integral of Parker's reliability. */
    @Test
    void withNoRepairTheFirstOutageIsThePredictionsMeanLife() {
        Random random = new Random(29);
        List<String> kinds = List.of("", "duplicated", "2 of 3", "standby 2");
        for (int design = 0; design < 25; design++) {
            List<PartLine> lines = Stream.of("", "A", "A/B", "C")
                    .map(path -> line(
                            path,
                            "Part",
                            1e-5 * (1 + random.nextInt(20)),
                            1,
                            path.startsWith("A") ? "" : kinds.get(random.nextInt(4)),
                            null))
                    .toList();
            PredictedBlocks made = blocks(
                    0, Map.of("A", kinds.get(1 + random.nextInt(3)), "A/B", kinds.get(1 + random.nextInt(3))), lines);
            assertThat(made.chain().model().meanHoursToDown())
                    .isCloseTo(made.meanLifeWithNoRepair(), withinPercentage(1e-3));
        }
    }

    /** Pairs that are repaired far faster than they fail are all but independent, so their outages add up. */
    @Test
    void manyUnlikePairsAreSolvedWithoutTheirRarestStates() {
        double[] rates = IntStream.rangeClosed(1, 40).mapToDouble(i -> i * 1e-7).toArray();
        BlockModel chain = blocks(
                        MU,
                        Map.of(),
                        Arrays.stream(rates)
                                .mapToObj(rate -> line("", "Part " + rate, rate, 1, "duplicated", null))
                                .toList())
                .chain();
        assertThat(chain.mostFailures()).isNotNull();
        assertThat(1 / chain.model().meanHoursToDown())
                .isCloseTo(
                        Arrays.stream(rates)
                                .map(rate -> 2 * rate * rate / (3 * rate + MU))
                                .sum(),
                        withinPercentage(0.01));
    }
}
