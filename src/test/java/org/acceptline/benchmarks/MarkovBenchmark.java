package org.acceptline.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.markov.Chain;
import org.acceptline.core.markov.Model;
import org.acceptline.core.markov.MonitoredStandby;
import org.acceptline.support.DenseExponential;
import org.acceptline.support.Workstations;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.simple.SimpleMatrix;
import org.ejml.sparse.csc.mult.MatrixVectorMult_DSCC;

/** The solver against dense matrix exponentials and plain uniformisation, and how its time grows with the chain. */
public final class MarkovBenchmark {
    private MarkovBenchmark() {}

    public static void main(String[] args) {
        MonitoredStandby system = new MonitoredStandby(
                new MonitoredStandby.Element(0.001, 0.1),
                new MonitoredStandby.Element(0.0005, 0.05),
                new MonitoredStandby.Switch(0.002, 0.001),
                new MonitoredStandby.Switch(0.004, 0.003),
                0.5);
        Model kerr = system.prime(false);
        SimpleMatrix generator = DenseExponential.generator(kerr.chain());
        double[] hours =
                IntStream.rangeClosed(1, 200).mapToDouble(step -> 3.6 * step).toArray();
        double[] curve = Timing.medianMillis(
                20,
                () -> assertThat(kerr.availability(hours)[199]).isCloseTo(0.983932406, within(1e-8)),
                () -> assertThat(Arrays.stream(hours)
                                .map(t -> DenseExponential.availability(kerr, generator, t))
                                .toArray()[199])
                        .isCloseTo(0.983932406, within(1e-8)));
        System.out.printf(
                "54 states, 200 points: %.2f ms; 200 dense exponentials %.1f ms; %.0f times as fast (target at least 10)%n",
                curve[0], curve[1], curve[1] / curve[0]);
        double[] limit = Timing.medianMillis(40, limitOf(100_000), limitOf(10_000));
        System.out.printf(
                "Birth-and-death limit: 100,000 states %.1f ms, 10,000 states %.2f ms; ratio %.1f (target at most 15)%n",
                limit[0], limit[1], limit[0] / limit[1]);
        cluster();
        refusals();
    }

    private static void refusals() {
        Map<String, Supplier<Model>> models = new LinkedHashMap<>();
        models.put("The cluster of 64 with a rare, long outage", () -> withOutage(new Workstations(64), 1));
        models.put("The same, with two quick states within the outage", () -> withOutage(new Workstations(64), 2));
        models.put("A one-way ring of 100,000", () -> {
            Chain.Builder ring = new Chain.Builder(100_000);
            IntStream.range(0, 100_000).forEach(state -> ring.add(state, (state + 1) % 100_000, 1));
            return new Model(ring.build(), List.of(), 0, BitSet.valueOf(new long[] {1}));
        });
        models.put("15 independent parts, one very slow", () -> {
            Chain.Builder parts = new Chain.Builder(1 << 15);
            IntStream.range(0, 15 << 15).forEach(pair -> {
                int state = pair / 15;
                int part = pair % 15;
                parts.add(
                        state,
                        state ^ (1 << part),
                        part == 14 ? 1e-4 : (state >> part & 1) == 0 ? 0.01 * (part + 1) : 0.5);
            });
            return new Model(parts.build(), List.of(), 0, BitSet.valueOf(new long[] {1}));
        });
        models.forEach((name, model) -> {
            Model built = model.get();
            long began = System.nanoTime();
            assertThatThrownBy(() -> built.answer(1e6)).isInstanceOf(Refusal.class);
            System.out.printf(
                    "%s, to 1e6 h: refused in %.2f s (target under 2)%n", name, (System.nanoTime() - began) / 1e9);
        });
    }

    private static Model withOutage(Workstations cluster, int states) {
        int size = cluster.size();
        Chain.Builder chain = new Chain.Builder(size + states);
        cluster.moves().forEach(move -> chain.add(move.from(), move.to(), move.rate()));
        chain.add(0, size, 1e-9);
        chain.add(size, size + states - 1, 1);
        chain.add(size + states - 1, size, 1);
        chain.add(size, 0, 1e-4);
        return new Model(chain.build(), List.of(), 0, cluster.up());
    }

    private static void cluster() {
        Workstations sixteen = new Workstations(16);
        Workstations sixtyFour = new Workstations(64);
        double at100 = plainUniformisation(sixteen, 100);
        double[] millis = Timing.medianMillis(
                5,
                () -> assertThat(plainUniformisation(sixteen, 100)).isEqualTo(at100),
                () -> {
                    Model.Answer answer = wholeAnswer(sixteen, 100);
                    assertThat(answer.availability()[40]).isCloseTo(0.99969953172, within(1e-11));
                    assertThat(answer.availability()[200]).isCloseTo(at100, within(1e-11));
                    assertThat(answer.limit().availability()).isCloseTo(0.99964508886032, within(1e-13));
                    assertThat(answer.meanHoursToDown()).isCloseTo(12_268.809, within(5e-4));
                },
                () -> {
                    Model.Answer answer = wholeAnswer(sixtyFour, 2000);
                    assertThat(answer.availability()[2]).isCloseTo(0.99884262570, within(1e-11));
                    assertThat(answer.availability()[200]).isCloseTo(0.99870278070857, within(1e-10));
                    assertThat(answer.limit().availability()).isCloseTo(0.99870278070857, within(1e-13));
                });
        System.out.printf(
                "Cluster of 16 at 100 h: whole answer %.0f ms, plain uniformisation %.0f ms; ratio %.2f (target at most 3)%n",
                millis[1], millis[0], millis[1] / millis[0]);
        System.out.printf(
                "Cluster of 64 to 2,000 h: whole answer %.0f ms; ratio to the cluster of 16 %.1f (target at most 60)%n",
                millis[2], millis[2] / millis[1]);
    }

    /** As a study asks for it, from a new chain so that nothing is left from the last round. */
    private static Model.Answer wholeAnswer(Workstations cluster, double horizon) {
        return cluster.model()
                .answer(IntStream.rangeClosed(0, 200)
                        .mapToDouble(step -> horizon * step / 200)
                        .toArray());
    }

    /** The textbook method for one time: a sparse product for each jump, with Poisson's tails cut at 1e-12. */
    private static double plainUniformisation(Workstations cluster, double hours) {
        int size = cluster.size();
        double[] exits = new double[size];
        cluster.moves().forEach(move -> exits[move.from()] += move.rate());
        double rate = Arrays.stream(exits).max().orElseThrow();
        DMatrixSparseTriplet entries =
                new DMatrixSparseTriplet(size, size, size + cluster.moves().size());
        cluster.moves().forEach(move -> entries.addItem(move.to(), move.from(), move.rate() / rate));
        IntStream.range(0, size).forEach(state -> entries.addItem(state, state, 1 - exits[state] / rate));
        DMatrixSparseCSC jump = DConvertMatrixStruct.convert(entries, (DMatrixSparseCSC) null);
        PoissonDistribution jumps = PoissonDistribution.of(rate * hours);
        int fewest = jumps.inverseCumulativeProbability(1e-12);
        int most = jumps.inverseSurvivalProbability(1e-12);
        int[] up = cluster.up().stream().toArray();
        double[] chances = new double[size];
        double[] next = new double[size];
        chances[0] = 1;
        double availability = 0;
        for (int count = 0; count <= most; count++) {
            if (count >= fewest) {
                double sum = 0;
                for (int state : up) {
                    sum += chances[state];
                }
                availability += jumps.probability(count) * sum;
            }
            MatrixVectorMult_DSCC.mult(jump, chances, 0, next, 0);
            double[] spare = chances;
            chances = next;
            next = spare;
        }
        return availability;
    }

    private static Runnable limitOf(int states) {
        Model model = Model.kOutOfN(states / 2, states - 1, states, 1, 1);
        return () -> assertThat(model.limit().availability()).isCloseTo(0.5, within(1e-9));
    }
}
