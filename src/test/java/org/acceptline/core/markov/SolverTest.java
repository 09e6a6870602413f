package org.acceptline.core.markov;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.acceptline.core.markov.Transitions.Transition;
import org.acceptline.support.DenseExponential;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SolverTest {
    private static Model model(String up, Object... fromToRate) {
        return Transitions.model(
                IntStream.range(0, fromToRate.length / 3)
                        .mapToObj(i -> new Transition(
                                fromToRate[3 * i],
                                fromToRate[3 * i + 1],
                                ((Number) fromToRate[3 * i + 2]).doubleValue()))
                        .toList(),
                fromToRate[0],
                Pattern.compile(",").splitAsStream(up).toList());
    }

    private static double twoStates(double failure, double repair, double hours) {
        return (repair + failure * Math.exp(-(failure + repair) * hours)) / (failure + repair);
    }

    /** Heimann, Mittal and Trivedi 1989. */
    @Test
    void thePublishedTwoProcessorModel() {
        Object[] rates = {
            2, "RC", 0.00036, 2, "RB", 0.00004, "RC", 1, 120, "RB", 1, 6, 1, 2, 0.25, 1, 0, 0.0002, 0, 1, 0.25
        };
        assertThat(model("2", rates).limit().availability()).isCloseTo(0.9983916, within(5e-8));
        assertThat(model("2,RC,1", rates).meanHoursToDown()).isBetween(24_857.0, 24_858.0);
    }

    @Test
    void twoStatesFollowTheirClosedFormAtTimesInAnyOrder() {
        double[] hours = {100, 0, 1e6, 0.5, 100};
        assertThat(Model.singleUnit(0.0001, 0.03).availability(hours))
                .containsExactly(
                        Arrays.stream(hours)
                                .map(t -> 0.996677740863787 + 0.003322259136213 * Math.exp(-0.0301 * t))
                                .toArray(),
                        within(1e-14));
    }

    @Test
    void stiffRatesKeepTheDigitsOfATinyDowntime() {
        Model pair = Model.kOutOfN(1, 2, 1, 1e-9, 1e2);
        // (3λ + μ) / 2λ², and 2ρ² / (1 + 2ρ + 2ρ²).
        assertThat(pair.meanHoursToDown()).isCloseTo((3e-9 + 1e2) / 2e-18, withinPercentage(1e-11));
        assertThat(pair.limit().downtimeHoursPerYear()).isCloseTo(8760 * 2e-22 / (1 + 2e-11), withinPercentage(1e-11));
        // Two states that swap quickly, and leak slowly at one rate.
        assertThat(model("a,b", "a", "b", 1e2, "b", "a", 1e2, "a", "lost", 1e-9, "b", "lost", 1e-9)
                        .availability(1e6)[0])
                .isCloseTo(Math.exp(-1e-3), within(1e-14));
    }

    @Test
    void aChainThatIsNotErgodicEndsInEachClassByItsShare() {
        Model split = model(
                "start,a,safe",
                "start",
                "a",
                1,
                "start",
                "lost",
                2,
                "start",
                "safe",
                5,
                "a",
                "b",
                3,
                "b",
                "a",
                1,
                "never",
                "a",
                1);
        assertThat(split.limit().availability()).isCloseTo(5 / 8.0 + 1 / 8.0 / 4, within(1e-15));
        assertThat(split.meanHoursToDown()).isInfinite();
        assertThat(model("b", "a", "b", 1).meanHoursToDown()).isZero();
        assertThat(model("a", "a", "b", 0).availability(5)).containsExactly(1);
    }

    /** With a crew each, the units are independent and the number that work is binomial. */
    @ParameterizedTest
    @CsvSource({
        "3,2,0.01,0.5,50",
        "400,390,0.01,0.5,20",
        "1000,999,1e-4,1e2,1e6",
        "3000,1500,1,1,1e6",
        "100000,99000,1e-4,0.01,1e6"
    })
    void independentUnitsAreBinomial(int units, int needed, double failure, double repair, double longest) {
        Model model = Model.kOutOfN(needed, units, units, failure, repair);
        double[] hours = {longest / 1e6, longest / 3e5, longest / 2000, longest / 7, longest};
        DoubleUnaryOperator expected = t ->
                BinomialDistribution.of(units, twoStates(failure, repair, t)).survivalProbability(needed - 1);
        assertThat(model.availability(hours))
                .containsExactly(Arrays.stream(hours).map(expected).toArray(), within(1e-9));
        assertThat(model.limit().availability()).isCloseTo(expected.applyAsDouble(1e300), within(1e-10));
    }

    @Test
    void aLongChainThatOnlyMovesOnIsPoisson() {
        int last = 100_000;
        Chain.Builder chain = new Chain.Builder(last + 1);
        IntStream.range(0, last).forEach(state -> chain.add(state, state + 1, 1));
        BitSet up = new BitSet();
        up.set(0, last);
        assertThat(new Model(chain.build(), List.of(), 0, up).availability(last, 1e6))
                .containsExactly(
                        new double[] {PoissonDistribution.of(last).cumulativeProbability(last - 1), 0}, within(1e-9));
    }

    @Test
    void aLargeStiffChainWithAHubDecaysAtItsSlowRate() {
        int size = 20_000;
        Chain.Builder chain = new Chain.Builder(size + 1);
        for (int state = 0; state < size; state++) {
            chain.add(state, (state + 1) % size, 1e2);
            chain.add(state, 0, 1);
            chain.add(state, size, 1e-9);
        }
        BitSet up = new BitSet();
        up.set(0, size);
        Model model = new Model(chain.build(), List.of(), 0, up);
        assertThat(model.availability(1e6)[0]).isCloseTo(Math.exp(-1e-3), within(1e-10));
        assertThat(model.meanHoursToDown()).isCloseTo(1e9, withinPercentage(1e-9));
    }

    @Test
    void aChainTooCloselyLinkedToEliminateIsTheProductOfItsParts() {
        int parts = 14;
        Chain.Builder chain = new Chain.Builder(1 << parts);
        for (int state = 0; state < 1 << parts; state++) {
            for (int part = 0; part < parts; part++) {
                chain.add(state, state ^ (1 << part), (state >> part & 1) == 0 ? 0.001 * (part + 1) : 0.5);
            }
        }
        Model model = new Model(chain.build(), List.of(), 0, BitSet.valueOf(new long[] {1}));
        DoubleUnaryOperator expected = t -> IntStream.rangeClosed(1, parts)
                .mapToDouble(part -> twoStates(0.001 * part, 0.5, t))
                .reduce(1, (a, b) -> a * b);
        assertThat(model.availability(3, 1e6))
                .containsExactly(new double[] {expected.applyAsDouble(3), expected.applyAsDouble(1e6)}, within(1e-10));
    }

    @Property(tries = 60, seed = "7")
    void everyMethodAgreesWithADenseExponential(@ForAll long seed) {
        Random random = new Random(seed);
        int size = 2 + random.nextInt(14);
        Chain.Builder builder = new Chain.Builder(size);
        builder.add(0, 1, 1);
        IntStream.range(0, random.nextInt(3 * size))
                .forEach(i -> builder.add(random.nextInt(size), random.nextInt(size), 0.2 + 3 * random.nextDouble()));
        Chain chain = builder.build();
        Model model = new Model(chain, List.of(), 0, BitSet.valueOf(new long[] {random.nextInt(1 << size)}));
        double[] hours = {0, 0.01, 0.7, 9, 30_000};
        double[] expected = Arrays.stream(hours)
                .map(t -> DenseExponential.availability(model, DenseExponential.generator(chain), t))
                .toArray();
        List<BitSet> sets = List.of(model.up());
        assertThat(List.of(
                        Squaring.chances(chain, 0, sets, hours),
                        new Uniformisation(chain).chances(0, sets, hours, new LongRun(chain, 0).chances(), Work.MOST),
                        ImplicitSteps.chances(chain, Ordering.of(chain), 0, sets, hours, null)))
                .allSatisfy(found -> assertThat(Arrays.stream(found)
                                .mapToDouble(sums -> sums[0])
                                .toArray())
                        .containsExactly(expected, within(1e-9)));
        assertThat(model.limit().availability()).isCloseTo(expected[4], within(1e-9));
    }
}
