package org.acceptline.benchmarks;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.acceptline.support.Client;
import org.acceptline.support.Rig;
import org.acceptline.support.ServerProcess;
import org.acceptline.tracker.web.page.TestTab;

/** A test of 100,000 entries, one in a hundred a failure, against one of 100; and logging beside a long preview. */
public final class LongLogBenchmark {
    private static final int PREVIEWED_ROWS = 200_000;

    private LongLogBenchmark() {}

    public static void main(String[] args) throws IOException {
        try (ServerProcess server = ServerProcess.ready(
                ServerProcess.settings(Files.createTempDirectory(ServerProcess.scratch(), "benchmark")))) {
            Client client = server.admin();
            SimulatedLog large = new SimulatedLog(client, "Sizes", 100_000, 100, 2000);
            SimulatedLog small = new SimulatedLog(client, "Sizes", 100, 100, 2000);
            try (Wire wire = new Wire(client)) {
                Timing.print(
                        "A correction, 100,000 entries against 100 (target at most 2)",
                        Timing.medianMillis(100, () -> large.correctFirstRun(wire), () -> small.correctFirstRun(wire)));
                for (TestTab tab : TestTab.values()) {
                    Timing.print(
                            "The " + tab.label() + " tab, likewise (target at most 2)",
                            Timing.medianMillis(
                                    25,
                                    () -> wire.exchange("GET", "/" + tab.path(large.test.id()), "", 200),
                                    () -> wire.exchange("GET", "/" + tab.path(small.test.id()), "", 200)));
                }
                besideAPreview(new SimulatedLog(client, "Sizes", 100, 100, 1_000_000), wire);
            }
        }
    }

    private static void besideAPreview(SimulatedLog log, Wire wire) {
        double alone = Timing.medianMillis(300, () -> log.logRun(wire))[0];
        String file = IntStream.range(0, PREVIEWED_ROWS)
                .mapToObj(row -> "run,U" + row % 20 + "," + Rig.at(-2 - Math.floorDiv(row, 20)) + ","
                        + Rig.at(-1 - Math.floorDiv(row, 20)) + "\n")
                .collect(joining("", "kind,unit,start,end\n", ""));
        CompletableFuture<?> preview = CompletableFuture.supplyAsync(
                () -> log.test.upload("dryRun=true", file).ok());
        DoubleStream.Builder times = DoubleStream.builder();
        do {
            times.add(Timing.once(() -> log.logRun(wire)));
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(20));
        } while (!preview.isDone());
        preview.join();
        double[] beside = times.build().toArray();
        Timing.print(
                "An entry while 200,000 rows are previewed on its test, against alone (target at most 3)",
                Timing.median(beside),
                alone);
        Timing.print(
                "The slowest of those " + beside.length,
                Arrays.stream(beside).max().orElseThrow(),
                alone);
    }
}
