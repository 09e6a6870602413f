package org.acceptline.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.acceptline.core.markov.Model;
import org.acceptline.core.markov.MonitoredStandby;
import org.acceptline.support.DenseExponential;
import org.ejml.simple.SimpleMatrix;

/** The solver's curve against dense matrix exponentials, and how the time for a limit grows with the chain. */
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
    }

    private static Runnable limitOf(int states) {
        Model model = Model.kOutOfN(states / 2, states - 1, states, 1, 1);
        return () -> assertThat(model.limit().availability()).isCloseTo(0.5, within(1e-9));
    }
}
