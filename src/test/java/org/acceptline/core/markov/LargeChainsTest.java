package org.acceptline.core.markov;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.acceptline.core.input.Refusal;
import org.acceptline.support.DenseExponential;
import org.acceptline.support.Workstations;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The short cuts that large chains take, and the chains that could fool them. */
class LargeChainsTest {
    private static Model upBelow(int states, Chain.Builder chain) {
        BitSet up = new BitSet();
        up.set(0, states);
        return new Model(chain.build(), List.of(), 0, up);
    }

    /** Independent parts. The system is up while the last one works, which has its own rates. */
    private static Model parts(int parts, double lastFailure, double lastRepair) {
        Chain.Builder chain = new Chain.Builder(1 << parts);
        for (int state = 0; state < 1 << parts; state++) {
            for (int part = 0; part < parts; part++) {
                boolean last = part == parts - 1;
                double failure = last ? lastFailure : 0.01 * (part + 1);
                double repair = last ? lastRepair : 0.5;
                chain.add(state, state ^ (1 << part), (state >> part & 1) == 0 ? failure : repair);
            }
        }
        return upBelow(1 << (parts - 1), chain);
    }

    /** Groups of states with rates near one, in a ring of much weaker links. The first group is up. */
    private static Model groups(Random random, double link) {
        int groups = 2 + random.nextInt(3);
        int size = 2 + random.nextInt(5);
        Chain.Builder chain = new Chain.Builder(groups * size);
        for (int state = 0; state < groups * size; state++) {
            int first = state - state % size;
            chain.add(state, first + (state + 1) % size, 0.2 + random.nextDouble());
            chain.add(state, first + random.nextInt(size), random.nextDouble());
            if (state == first) {
                chain.add(state, (state + size) % (groups * size), link * (0.1 + random.nextDouble()));
            }
        }
        return upBelow(size, chain);
    }

    private static double[] eliminated(Chain chain) {
        return Balance.normalised(new Elimination(chain, requireNonNull(chain.ordering()), 0).balance());
    }

    /** The limit for 2 is QComp's published value, and the others were computed apart from this solver. */
    @ParameterizedTest
    @CsvSource({"2,276,0.9999615335623628,0.99996475865,97883.214", "16,10132,0.99964508886032,0.99969953172,12268.809"
    })
    void theWorkstationCluster(int stations, int states, double limit, double at20, double meanHours) {
        Model model = new Workstations(stations).model();
        Model.Answer answer = model.answer(20, 1e9);
        assertThat(model.chain().size()).isEqualTo(states);
        assertThat(answer.limit().availability()).isCloseTo(limit, within(1e-14));
        assertThat(answer.availability()).containsExactly(new double[] {at20, limit}, within(1e-11));
        assertThat(answer.meanHoursToDown()).isCloseTo(meanHours, within(5e-4));
    }

    @Property(tries = 80, seed = "17")
    void sweepsAgreeWithEliminationOrGiveNoAnswer(@ForAll long seed) {
        Random random = new Random(seed);
        int decades = random.nextInt(25);
        Chain chain = groups(random, Math.pow(10, -decades)).chain();
        double[] swept = Sweeps.balance(chain, 2e6);
        if (decades <= 1 || swept != null) {
            assertThat(Balance.normalised(requireNonNull(swept))).containsExactly(eliminated(chain), within(1e-10));
        }
    }

    /** Here every chance soon stops changing in its thirteenth figure, with the wrong split between the halves. */
    @Test
    void sweepsDoNotTakeAStandstillForTheLimit() {
        Chain.Builder chain = new Chain.Builder(4);
        for (int state = 0; state < 4; state++) {
            chain.add(state, state ^ 1, 1);
        }
        chain.add(1, 2, 1e-18);
        chain.add(2, 1, 3e-18);
        assertThat(Sweeps.balance(chain.build(), 1e6)).isNull();
    }

    @Test
    void sweepsKeepTheDigitsOfTinyChances() {
        Chain chain = new Workstations(6).model().chain();
        double[] swept = Balance.normalised(requireNonNull(Sweeps.balance(chain, Work.TRIAL)));
        double[] exact = eliminated(chain);
        assertThat(Arrays.stream(exact).min().orElseThrow()).isLessThan(1e-20);
        IntStream.range(0, exact.length)
                .forEach(state -> assertThat(swept[state]).isCloseTo(exact[state], withinPercentage(1e-9)));
    }

    @Property(tries = 60, seed = "17")
    void jumpsNeverStopBeforeTheLimit(@ForAll long seed) {
        Random random = new Random(seed);
        int decades = random.nextInt(15);
        Model model = groups(random, Math.pow(10, -decades));
        Chain chain = model.chain();
        double[] hours = {0, 3, 300, 1e5};
        double[][] found =
                new Uniformisation(chain).chances(0, List.of(model.up()), hours, eliminated(chain), Work.SLIGHT);
        double[][] squared = Squaring.chances(chain, 0, List.of(model.up()), hours);
        for (int i = 0; i < hours.length; i++) {
            // The Padé exponential subtracts, which costs it some digits here.
            assertThat(requireNonNull(found)[i][0])
                    .isCloseTo(squared[i][0], within(5e-11))
                    .isCloseTo(
                            DenseExponential.availability(model, DenseExponential.generator(chain), hours[i]),
                            within(1e-9));
        }
    }

    /** The quick parts are steady within hours, and the last may have barely begun to move. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-2, 1e-5, 1e-9, 1e-15})
    void aSlowPartIsFollowedLongAfterTheOthersHaveSettled(double failure) {
        double[] hours = {10, 1e3, 1e6, 1e9};
        Model.Answer answer = parts(8, failure, 3 * failure).answer(hours);
        assertThat(answer.availability())
                .containsExactly(
                        Arrays.stream(hours)
                                .map(t -> 0.75 + 0.25 * Math.exp(-4 * failure * t))
                                .toArray(),
                        within(1e-9));
        assertThat(answer.limit().availability()).isCloseTo(0.75, within(1e-11));
        assertThat(answer.meanHoursToDown()).isCloseTo(1 / failure, withinPercentage(1e-8));
    }

    @Test
    void eliminationTakesOverWhereSweepsFail() {
        Model model = parts(11, 1e-18, 3e-18);
        assertThat(new LongRun(model.chain(), 0).isQuick()).isFalse();
        assertThat(model.limit().availability()).isCloseTo(0.75, within(1e-13));
    }

    @Test
    void aLimitThatNoMethodCanVouchForIsRefused() {
        assertThatThrownBy(parts(14, 1e-18, 3e-18)::limit)
                .isInstanceOf(Refusal.class)
                .hasMessageContaining("too closely linked");
    }

    /** Two states that swap hourly fill at 1e-12 an hour, behind eight quick parts whose own distance from the limit is far larger. */
    @Test
    void aGroupThatFillsSlowlyIsForeseenLongBeforeTheRestHasSettled() {
        Chain quick = parts(8, 0.02, 0.05).chain();
        int size = quick.size();
        Chain.Builder builder = new Chain.Builder(size + 2);
        for (int state = 0; state < size; state++) {
            for (int edge = quick.firstEdge(state); edge < quick.endOfEdges(state); edge++) {
                builder.add(state, quick.target(edge), quick.rate(edge));
            }
            builder.add(state, size, 1e-12);
        }
        builder.add(size, size + 1, 1);
        builder.add(size + 1, size, 1);
        builder.add(size + 1, 0, 2e-7);
        Chain chain = builder.build();
        Settling settling = new Settling(chain, eliminated(chain));
        List<BitSet> each = IntStream.range(0, size + 2)
                .mapToObj(state -> IntStream.of(state).collect(BitSet::new, BitSet::set, BitSet::or))
                .toList();
        double left = 0;
        for (double hours = 8; hours <= 32; hours += 8) {
            left = settling.hoursLeft(
                    new Uniformisation(chain).chances(0, each, new double[] {hours}, null, Work.MOST)[0], hours);
        }
        // The group is left at 1e-7 an hour, and each of its chances of 5e-6 has to come within 1e-10.
        assertThat(left).isCloseTo(Math.log(5e-6 / 1e-10) / 1e-7, withinPercentage(10));
    }

    @Test
    void aRingThatNeverSettlesIsRefusedUnlessTheTimeIsShort() {
        int size = 50_000;
        Chain.Builder chain = new Chain.Builder(size);
        IntStream.range(0, size).forEach(state -> chain.add(state, (state + 1) % size, 1));
        Model ring = upBelow(1, chain);
        assertThatThrownBy(() -> ring.answer(1e9)).isInstanceOf(Refusal.class).hasMessageContaining("fewer hours");
        assertThat(ring.answer(2).availability()[0]).isCloseTo(Math.exp(-2), within(1e-12));
    }

    @Property(tries = 30, seed = "17")
    void eliminationInAnyOrderBalancesEveryState(@ForAll long seed) {
        Random random = new Random(seed);
        int size = 2 + random.nextInt(400);
        Chain.Builder builder = new Chain.Builder(size);
        boolean hub = random.nextBoolean();
        for (int state = 0; state < size; state++) {
            builder.add(state, (state + 1) % size, 1);
            builder.add(random.nextInt(size), random.nextInt(size), random.nextDouble());
            builder.add(state, size / 2, hub ? 0.1 : 0);
        }
        Chain chain = builder.build();
        double[] chances = eliminated(chain);
        for (int state = 0; state < size; state++) {
            int to = state;
            assertThat(IntStream.range(0, size)
                            .mapToDouble(from -> chances[from] * chain.rate(from, to))
                            .sum())
                    .isCloseTo(chances[to] * chain.exitRate(to), withinPercentage(1e-10));
        }
    }
}
