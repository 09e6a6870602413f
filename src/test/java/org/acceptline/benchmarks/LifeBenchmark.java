package org.acceptline.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.acceptline.core.life.LifeAnalysis;
import org.acceptline.core.life.LifeLog;
import org.acceptline.formats.chart.LifeCharts;
import org.acceptline.support.Client;
import org.acceptline.support.Fleets;
import org.acceptline.support.Rig;
import org.acceptline.support.ServerProcess;
import org.acceptline.support.UnitLives;

/** The life analysis of 10,000 simulated units against 1,000, and the trend's cost as a log grows. */
public final class LifeBenchmark {
    private LifeBenchmark() {}

    public static void main(String[] args) throws IOException {
        LifeLog many = log(10_000);
        LifeLog few = log(1000);
        print(
                "The fits and charts, 10,000 units against 1,000 (target 15)",
                11,
                () -> analyse(many),
                () -> analyse(few));
        try (ServerProcess server = ServerProcess.ready(
                ServerProcess.settings(Files.createTempDirectory(ServerProcess.scratch(), "benchmark")))) {
            Rig large = stored(server.admin(), 10_000);
            Rig small = stored(server.admin(), 1000);
            print(
                    "The route, 10,000 units against 1,000 (target 15)",
                    11,
                    () -> large.get("life-analysis").expect(200),
                    () -> small.get("life-analysis").expect(200));
            Rig longer = withRuns(server.admin(), 50_000);
            Rig shorter = withRuns(server.admin(), 500);
            print(
                    "The statistics route, 50,000 runs against 500",
                    60,
                    () -> longer.get("statistics").expect(200),
                    () -> shorter.get("statistics").expect(200));
            print(
                    "Logging a failure in the last run, 50,000 runs against 500",
                    30,
                    () -> longer.log(Rig.failure("U9", 5000)),
                    () -> shorter.log(Rig.failure("U9", 50)));
            print(
                    "Logging a failure in the first run, 50,000 runs against 500",
                    30,
                    () -> longer.log(Rig.failure("U0", 0.25)),
                    () -> shorter.log(Rig.failure("U0", 0.25)));
        }
    }

    /** Each unit's hours, and its Weibull life of shape 2. No two are alike, and about a third fail. */
    private static List<double[]> lives(int units) {
        SplittableRandom random = new SplittableRandom(1951);
        return Stream.generate(
                        () -> new double[] {random.nextDouble(500, 800), 1000 * Math.sqrt(random.nextExponential())})
                .limit(units)
                .toList();
    }

    private static LifeLog log(int units) {
        UnitLives all = new UnitLives();
        lives(units).forEach(unit -> all.unit(0, unit[0], unit[1] < unit[0] ? new double[] {unit[1]} : new double[0]));
        return all.log();
    }

    private static void analyse(LifeLog log) {
        LifeAnalysis found = LifeAnalysis.of(log, UnitLives.trendOf(log), 0.9);
        assertThat(LifeCharts.of(found).all()).hasSize(3);
    }

    private static Rig stored(Client client, int units) {
        Rig test = Rig.create(client, 1000, Fleets.units(units));
        List<double[]> lives = lives(units);
        logAll(test, IntStream.range(0, units).mapToObj(i -> Rig.run("U" + i, 0, lives.get(i)[0])));
        logAll(
                test,
                IntStream.range(0, units)
                        .filter(i -> lives.get(i)[1] < lives.get(i)[0])
                        .mapToObj(i -> Rig.failure("U" + i, lives.get(i)[1], "'classification':'independent'")));
        assertThat(test.get("life-analysis").ok().at("/weibull/shape").asDouble())
                .isCloseTo(2, within(0.25));
        return test;
    }

    private static Rig withRuns(Client client, int runs) {
        Rig test = Rig.create(client, 100_000, Fleets.units(10));
        logAll(test, IntStream.range(0, runs).mapToObj(i -> Rig.run("U" + i % 10, i * 0.1, i * 0.1 + 0.5)));
        logAll(test, IntStream.range(0, 6).mapToObj(i -> Rig.failure("U" + i, runs * 0.015 * (i + 1))));
        return test;
    }

    private static void logAll(Rig test, Stream<String> entries) {
        String[] all = entries.toArray(String[]::new);
        for (int from = 0; from < all.length; from += 1000) {
            test.log(Arrays.copyOfRange(all, from, Math.min(all.length, from + 1000)));
        }
    }

    private static void print(String what, int rounds, Runnable larger, Runnable smaller) {
        double[] millis = Timing.medianMillis(rounds, larger, smaller);
        System.out.printf("%s: %.1f ms and %.1f ms; ratio %.2f%n", what, millis[0], millis[1], millis[0] / millis[1]);
    }
}
