package org.acceptline.core.detection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.acceptline.support.Rig;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DetectorTest {
    private static final List<List<Double>> FILTER = List.of(List.of(0.75, -0.08), List.of(-0.08, 0.3));
    private static final List<List<Double>> EXPECTED = List.of(List.of(0.6, 0.0), List.of(0.0, 0.06));

    private static List<Detector.Check> checks(Detector.Settings settings, List<Detector.Point> points) {
        Detector detector = new Detector(settings);
        points.forEach(detector::add);
        return detector.checks();
    }

    /** Inputs from Gilitschenski and Hanebeck 2012. */
    @Test
    void ellipsesOverlapOrAreApart() {
        assertThat(Regions.of(List.of(0.0, 0.5), FILTER, EXPECTED).statistic()).isCloseTo(0.4007267738, within(1e-10));
        assertThat(Regions.of(List.of(0.0, 0.85), FILTER, EXPECTED).statistic()).isCloseTo(1.1581003762, within(1e-10));
        assertThat(Regions.of(List.of(0.0, 0.0), FILTER, EXPECTED).statistic()).isZero();
    }

    @Test
    void oneDimensionHasClosedForms() {
        Regions regions = Regions.scalar(6, 1, 4);
        double threshold = Chances.of(regions).threshold(0.05);
        assertThat(regions.statistic()).isEqualTo(4);
        assertThat(threshold).isCloseTo(1.280486, within(5e-7));
        assertThat(Chances.ofDetecting(regions, 2 * Math.sqrt(3), threshold)).isCloseTo(0.5160, within(5e-5));
        assertThat(Chances.ofDetecting(regions, 0.0, threshold)).isCloseTo(0.05, within(1e-12));
    }

    @Property(tries = 40, seed = "6")
    void theStatisticIsTheGreatestOnAGridWhateverTheUnits(@ForAll long seed) {
        Random random = new Random(seed);
        int size = 1 + random.nextInt(6);
        SimpleMatrix difference = SimpleMatrix.random_DDRM(size, 1, -2, 2, random);
        SimpleMatrix filter = covariance(size, random);
        SimpleMatrix expected = covariance(size, random);
        double greatest = IntStream.range(0, 2000)
                .mapToDouble(step -> step / 2000.0)
                .map(share -> share
                        * (1 - share)
                        * difference.dot(
                                expected.scale(1 - share).plus(share, filter).solve(difference)))
                .max()
                .orElseThrow();
        SimpleMatrix units = SimpleMatrix.diag(
                random.doubles(size).map(share -> Math.pow(10, -9 + 15 * share)).toArray());
        assertThat(Regions.of(
                                rows(units.mult(difference).transpose()).get(0),
                                rows(units.mult(filter).mult(units)),
                                rows(units.mult(expected).mult(units)))
                        .statistic())
                .isCloseTo(greatest, withinPercentage(1e-3));
    }

    private static SimpleMatrix covariance(int size, Random random) {
        SimpleMatrix root = SimpleMatrix.random_DDRM(size, size, -1, 1, random);
        return root.mult(root.transpose()).plus(0.05, SimpleMatrix.identity(size));
    }

    private static List<List<Double>> rows(SimpleMatrix matrix) {
        return Arrays.stream(matrix.toArray2())
                .map(row -> Arrays.stream(row).boxed().toList())
                .toList();
    }

    /** One check of each gyro, since those of one gyro are far from independent. The margin is 3.5 standard errors. */
    @ParameterizedTest
    @CsvSource({"0.05,0.0077", "0.01,0.0035"})
    void simulatedGyrosRaiseFalseAlarmsAtTheRateAskedFor(double asked, double margin) {
        Random random = new Random(1974);
        Detector.Settings settings =
                new Detector.Settings(null, asked, 24.0, null, null, null, null, SimulatedGyro.FILTER);
        long alarms = IntStream.range(0, 10_000)
                .filter(gyro -> checks(settings, SimulatedGyro.readings(random, Rig.START, 30, 0, 0))
                        .get(24 + gyro % 7)
                        .isOver())
                .count();
        assertThat(alarms / 10_000.0).isCloseTo(asked, within(margin));
    }

    @Test
    void aRampIsCaughtOnlyOnceTheSettlingPeriodIsOver() {
        Detector.Settings settings =
                new Detector.Settings(null, 0.001, 24.0, 3L, null, null, null, SimulatedGyro.FILTER);
        List<Detector.Check> checks = checks(settings, SimulatedGyro.readings(new Random(1), Rig.START, 60, 0, 0.002));
        assertThat(checks.get(20).statistic()).isGreaterThan(checks.get(20).threshold());
        assertThat(checks)
                .filteredOn(Detector.Check::detects)
                .extracting(Detector.Check::at)
                .containsExactly(Rig.at(26));
    }

    @Test
    void aBlendWeighsBothStatisticsAndThresholdsAndEachEpisodeDetectsOnce() {
        double[] seconds = {9, 0, 9, 9, 9, 0, 9, 9, 5, 5, 5, 9, 9, 0, 0, 0, 9, 9};
        List<Detector.Check> checks = checks(
                new Detector.Settings(2.0, null, null, 2L, 0.25, 6.0, null, null),
                IntStream.range(0, seconds.length)
                        .mapToObj(i -> new Detector.Point(
                                Rig.at(i).toString(),
                                null,
                                List.of(3.0),
                                List.of(List.of(1.0)),
                                List.of(List.of(4.0)),
                                seconds[i]))
                        .toList());
        assertThat(checks.get(0).statistic()).isEqualTo(0.25 * 1 + 0.75 * 9);
        assertThat(checks.get(0).threshold()).isEqualTo(0.25 * 2 + 0.75 * 6);
        assertThat(checks)
                .filteredOn(Detector.Check::detects)
                .extracting(Detector.Check::number)
                .containsExactly(4, 18);
    }

    /** The ramp is slow enough for the statistic to cross its threshold several times. */
    @Test
    void aSlowDriftIsOneEpisode() {
        Random random = new Random(29);
        Detector.Settings settings =
                new Detector.Settings(null, 0.001, 24.0, null, null, null, null, SimulatedGyro.FILTER);
        List<List<Detector.Check>> gyros = IntStream.range(0, 200)
                .mapToObj(gyro -> checks(settings, SimulatedGyro.readings(random, Rig.START, 300, 80, 0.0002)))
                .toList();
        assertThat(gyros)
                .filteredOn(checks -> IntStream.range(1, checks.size())
                                .filter(i -> checks.get(i).isOver()
                                        && !checks.get(i - 1).isOver())
                                .count()
                        > 1)
                .hasSizeGreaterThan(30);
        assertThat(gyros)
                .filteredOn(checks ->
                        checks.stream().filter(Detector.Check::detects).count() == 1)
                .hasSizeGreaterThan(190);
    }
}
