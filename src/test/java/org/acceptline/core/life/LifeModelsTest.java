package org.acceptline.core.life;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.acceptline.core.measure.Measure;
import org.acceptline.support.UnitLives;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Values with no source named were worked out with SciPy, by plain optimisation and quadrature. */
class LifeModelsTest {
    @Test
    void weibullReproducesNistWithItsLikelihoodRatioBounds() {
        Weibull fit = UnitLives.nistWeibull().analysis(0.975).weibull().model();
        assertThat(fit.shape().value()).isCloseTo(1.72080, within(5e-6));
        assertThat(fit.logLikelihood()).isCloseTo(-75.135, within(5e-4));
        assertBounded(fit.shape(), 1.7208, 0.9056, 2.8857, 5e-5);
        assertBounded(fit.scale(), 606.528, 437.557, 1118.878, 1e-3);
        assertBounded(fit.b10(), 164.023, 59.855, 271.950, 1e-3);
        assertThat(fit.suspensions()).isEqualTo(10);
    }

    /** By hand: ranks 1, 1 + 5/4 and 2.25 + 3.75/2 among five units. */
    @Test
    void suspensionsRaiseTheRanksOfLaterFailures() {
        Weibull fit = Weibull.of(new double[] {5100, 15000, 40000}, new double[] {9500, 22000}, 0.9)
                .model();
        assertThat(fit.points().stream().mapToDouble(Weibull.Point::shareFailed).toArray())
                .containsExactly(new double[] {0.7 / 5.4, 1.95 / 5.4, 3.825 / 5.4}, within(1e-12));
    }

    @Test
    void weibullTakesOnlyEachUnitsFirstFailure() {
        UnitLives repaired = new UnitLives();
        UnitLives.NIST_WEIBULL.forEach(age -> repaired.unit(0, 500, age, 450).unit(0, 500));
        assertThat(repaired.analysis(0.9).weibull().model().scale().value()).isCloseTo(606.528, within(5e-4));
    }

    /** NIST/SEMATECH e-Handbook 8.4.5.2 prints 310.234 h. */
    @Test
    void growthReproducesTheNistCaseStudy() {
        Growth fit = UnitLives.nistGrowth().analysis(0.9).growth().model();
        assertThat(fit.shape()).isCloseTo(0.537229, within(5e-7));
        assertThat(fit.presentMtbf().value()).isCloseTo(279.21, within(5e-3));
        assertThat(fit.unbiasedPresentMtbf()).isCloseTo(310.234, within(5e-4));
        assertThat(fit.cramerVonMises()).isCloseTo(0.0537687, within(1e-7));
        assertThat(fit.fits()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"5,0.160", "10,0.168", "20,0.172", "300,0.172"})
    void theFitIsJudgedAtTenPercent(int failures, double critical) {
        assertThat(evenGrowth(failures, 0.5, 0.9).critical()).isCloseTo(critical, within(1e-12));
    }

    @Test
    void twoClumpsOfFailuresFitPoorly() {
        Growth fit = Growth.of(new double[] {100, 101, 102, 103, 104, 105, 106, 107, 108, 900}, 1000, 0.9)
                .model();
        assertThat(fit.facts(Measure.HOURS).toString()).contains("Poor");
    }

    @ParameterizedTest
    @CsvSource({"27,0.5,0.95,0.63615,1.68179", "3,0,0.9,0.68400,8.92697", "10,0,0.9,0.68520,2.28668"})
    void crowsBoundsGoByHowTheLogEnds(int failures, double tail, double confidence, double lower, double upper) {
        Bounded mtbf = evenGrowth(failures, tail, confidence).presentMtbf();
        assertThat(new double[] {mtbf.lower() / mtbf.value(), mtbf.upper() / mtbf.value()})
                .containsExactly(new double[] {lower, upper}, within(5e-6));
    }

    /** In the limit the logarithm of the estimate is normal, with variance 2/n. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.5})
    void crowsBoundsHoldForVeryManyFailures(double tail) {
        Bounded mtbf = evenGrowth(20_000, tail, 0.975).presentMtbf();
        assertThat(Math.log(mtbf.upper() / mtbf.lower())).isCloseTo(2 * 1.96 * 0.01, within(1e-4));
    }

    @Test
    void aLogThatEndsAtAFailureLosesOneMoreToBias() {
        Growth fit = evenGrowth(8, 0, 0.9);
        assertThat(fit.unbiasedShape()).isCloseTo(fit.shape() * 6 / 8, within(1e-12));
    }

    /** Against the definition, unit by unit, on fleets with ties and with units that end at a failure's age. */
    @Property(tries = 60, seed = "1989")
    void theMeanCumulativeFunctionHasLawlessAndNadeausError(@ForAll long seed) {
        Random random = new Random(seed);
        int[] ends = random.ints(2 + random.nextInt(8), 1, 12).toArray();
        double[][] ages = new double[ends.length][];
        UnitLives units = new UnitLives();
        for (int i = 0; i < ends.length; i++) {
            ages[i] = random.ints((i == 0 ? 1 : 0) + random.nextInt(4), 0, ends[i] + 1)
                    .asDoubleStream()
                    .toArray();
            units.unit(random.nextInt(30), ends[i], ages[i]);
        }
        double[] deviations = new double[ends.length];
        double value = 0;
        List<MeanCumulative.Step> steps =
                units.analysis(0.9).meanCumulative().model().steps();
        assertThat(steps.stream().mapToDouble(MeanCumulative.Step::age).toArray())
                .containsExactly(Arrays.stream(ages)
                        .flatMapToDouble(Arrays::stream)
                        .distinct()
                        .sorted()
                        .toArray());
        for (MeanCumulative.Step step : steps) {
            long[] failed = Arrays.stream(ages)
                    .mapToLong(own ->
                            Arrays.stream(own).filter(age -> age == step.age()).count())
                    .toArray();
            double observed = (double)
                    Arrays.stream(ends).filter(end -> end >= step.age()).count();
            double mean = Arrays.stream(failed).sum() / observed;
            value += mean;
            Arrays.setAll(deviations, i -> deviations[i] + (ends[i] >= step.age() ? (failed[i] - mean) / observed : 0));
            double error =
                    Math.sqrt(Arrays.stream(deviations).map(one -> one * one).sum());
            assertThat(new double[] {step.value(), step.standardError()})
                    .containsExactly(new double[] {value, error}, within(1e-9));
            if (error > 1e-9) {
                assertThat(step.upper()).isCloseTo(value * Math.exp(1.2815516 * error / value), within(1e-6));
            } else {
                assertThat(step.upper()).isNull();
            }
        }
    }

    private static Growth evenGrowth(int failures, double tail, double confidence) {
        return Growth.of(IntStream.rangeClosed(1, failures).asDoubleStream().toArray(), failures + tail, confidence)
                .model();
    }

    private static void assertBounded(Bounded found, double value, double lower, double upper, double tolerance) {
        assertThat(new double[] {found.value(), found.lower(), found.upper()})
                .containsExactly(new double[] {value, lower, upper}, within(tolerance));
    }
}
