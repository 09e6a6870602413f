package org.acceptline.core.reliability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RedundancyTest {
    private static final Block PART = new Block.Part(0.001);

    /** Parker's figures. */
    @Test
    void aRateIsNotAProbability() {
        assertThat(new double[] {PART.at(500).fails(), PART.at(1000).fails()})
                .containsExactly(new double[] {0.3935, 0.6321}, within(5e-5));
    }

    @ParameterizedTest
    @CsvSource({"10,0.99900149775,0.999", "1000,0.00011198215,-9"})
    void aThousandDuplicatedPartsSurviveAsParkerSays(double hours, double exact, double approximate) {
        Block system = Block.Series.of(List.of(new Block.Copies(arranged("duplicated", new Block.Part(0.0001)), 1000)));
        assertThat(system.at(hours).works()).isCloseTo(exact, within(5e-12));
        assertThat(1 - system.approximateFailure(hours)).isCloseTo(approximate, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"series,1000", "duplicated,1500", "2 of 3,833.333333333", "standby,2000", "standby 5,5000"})
    void meanLivesHaveTheirClosedForms(String redundancy, double hours) {
        assertThat(arranged(redundancy, PART).meanLife()).isCloseTo(hours, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"duplicated,1e-18", "2 of 3,3e-18", "standby,5e-19"})
    void smallChancesStayAccurate(String redundancy, double chance) {
        assertThat(arranged(redundancy, PART).at(1e-6).fails()).isCloseTo(chance, within(chance * 1e-8));
    }

    /** A pair lives Exp(2α) + Exp(α), so two in turn live Γ(2, 2α) + Γ(2, α), whose survival follows by partial fractions. */
    @Test
    void aStandbyOfARedundantBlockIsConvolved() {
        Block system = arranged("standby", arranged("duplicated", PART));
        for (double x : new double[] {0.3, 1, 3, 10}) {
            assertThat(system.at(1000 * x).works())
                    .isCloseTo((4 * x - 4) * Math.exp(-x) + (2 * x + 5) * Math.exp(-2 * x), within(1e-7));
        }
        assertThat(system.at(1e-3).fails()).isCloseTo(1e-24 / 6, within(1e-29));
        assertThat(system.approximateFailure(1e-3)).isCloseTo(1e-24 / 6, within(1e-35));
        assertThat(arranged("standby 3", arranged("2 of 3", system)).meanLife())
                .isCloseTo(3 * arranged("2 of 3", system).meanLife(), within(0.01));
    }

    @Test
    void whatCannotFailHasNoMeanLife() {
        Block system = new Voting(List.of(new Block.Copies(PART, 1), new Block.Copies(new Block.Part(0), 1)), 1);
        assertThat(system.meanLife()).isNull();
        assertThat(system.at(1e6)).isEqualTo(new Chance(1, 0));
    }

    @Property(tries = 200, seed = "1965")
    void smallSystemsAgreeWithEnumeratingEveryState(@ForAll long seed) {
        Random random = new Random(seed);
        List<Double> rates = new ArrayList<>();
        Sample sample = sample(random, 3, rates);
        double hours = 2000 * random.nextDouble();
        double works = IntStream.range(0, 1 << rates.size())
                .filter(sample.works())
                .mapToDouble(state -> IntStream.range(0, rates.size())
                        .mapToDouble(part -> (state >> part & 1) == 1
                                ? Math.exp(-rates.get(part) * hours)
                                : 1 - Math.exp(-rates.get(part) * hours))
                        .reduce(1, (a, b) -> a * b))
                .sum();
        assertThat(sample.block().at(hours).works()).isCloseTo(works, within(1e-12));
        assertThat(sample.block().at(hours).fails()).isCloseTo(1 - works, within(1e-12));
    }

    /** A block, and whether it works when the parts whose bits are set do. */
    private record Sample(Block block, IntPredicate works) {}

    private static Sample sample(Random random, int depth, List<Double> rates) {
        if (depth == 0 || rates.size() > 7 || random.nextInt(4) == 0) {
            int bit = rates.size();
            rates.add(random.nextInt(10) * 0.0002);
            return new Sample(new Block.Part(rates.get(bit)), state -> (state >> bit & 1) == 1);
        }
        List<Sample> members = IntStream.range(0, 2 + random.nextInt(2))
                .mapToObj(i -> sample(random, depth - 1, rates))
                .toList();
        List<Block.Copies> copies = members.stream()
                .map(member -> new Block.Copies(member.block(), 1))
                .toList();
        int need = 1 + random.nextInt(members.size());
        return new Sample(
                need == members.size() ? Block.Series.of(copies) : new Voting(copies, need),
                state -> members.stream()
                                .filter(member -> member.works().test(state))
                                .count()
                        >= need);
    }

    private static Block arranged(String redundancy, Block one) {
        return Redundancy.read("", redundancy).of(one);
    }
}
