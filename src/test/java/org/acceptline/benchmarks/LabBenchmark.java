package org.acceptline.benchmarks;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.acceptline.support.Client;
import org.acceptline.support.Rig;
import org.acceptline.support.ServerProcess;
import org.acceptline.support.Waiting;
import org.acceptline.system.host.Background;
import org.apache.commons.io.IOUtils;

/** A simulated lab of 1,000 tests and a million entries, on the packaged server with a 512 MB heap and durable commits. */
public final class LabBenchmark {
    private static final int STREAMS = 200;

    private LabBenchmark() {}

    public static void main(String[] args) throws Exception {
        Path folder = Files.createTempDirectory(ServerProcess.scratch(), "benchmark");
        try (ServerProcess server = ServerProcess.ready(ServerProcess.settings(folder.resolve("large")));
                ServerProcess smallServer = ServerProcess.ready(ServerProcess.settings(folder.resolve("small")))) {
            Client client = server.admin();
            Client smallLab = smallServer.admin();
            long began = System.nanoTime();
            Waiting.together(2, half -> ordinaryTests(client, 498));
            ordinaryTests(smallLab, 10);
            SimulatedLog running = new SimulatedLog(client, "Sizes", 100_000, 20_000, 2000);
            SimulatedLog shortRunning = new SimulatedLog(client, "Sizes", 100, 20, 200);
            SimulatedLog failing = new SimulatedLog(client, "Sizes", 100_000, 100, 2000);
            SimulatedLog shortFailing = new SimulatedLog(client, "Sizes", 100, 100, 2000);
            System.out.printf(
                    "Built 1,000 tests with 1,001,000 entries in %.0f s%n", (System.nanoTime() - began) / 1e9);
            try (Wire large = new Wire(client);
                    Wire small = new Wire(smallLab)) {
                compare(
                        "Dashboard, 1,000 tests against 10",
                        3,
                        300,
                        () -> large.exchange("GET", "/", "", 200),
                        () -> small.exchange("GET", "/", "", 200));
                try (Wire largeLimited = new Wire(customer(client));
                        Wire smallLimited = new Wire(customer(smallLab))) {
                    compare(
                            "Dashboard of a user limited to programmes, 1,000 tests against 10",
                            3,
                            300,
                            () -> largeLimited.exchange("GET", "/", "", 200),
                            () -> smallLimited.exchange("GET", "/", "", 200));
                }
                startAllUnits(client, 1000);
            }
            try (Wire wire = new Wire(client)) {
                compare(
                        "The page of a running test, 100,000 entries against 100",
                        3,
                        200,
                        () -> running.openPage(wire),
                        () -> shortRunning.openPage(wire));
            }
            discardTimers(running, shortRunning, failing, shortFailing);
            sizes("five failures", client, running, shortRunning);
            sizes("one entry in 100 a failure", client, failing, shortFailing);
            for (boolean accepted : List.of(false, true)) {
                sizes(
                        accepted ? "accelerated and accepted" : "accelerated",
                        client,
                        SimulatedLog.accelerated(client, 100_000, 20_000, accepted),
                        SimulatedLog.accelerated(client, 100, 20, accepted));
            }
            streams(client, running);
            signAndExport(failing.test);
            Path backup = folder.resolve("lab.zip");
            once("Backup", () -> ServerProcess.command(0, ServerProcess.settings(server.data()), "backup", backup));
            once(
                    "Restore",
                    () -> ServerProcess.command(
                            0, ServerProcess.settings(folder.resolve("restored")), "restore", backup));
            assertThat(server.output()).doesNotContain("OutOfMemory");
            System.out.println("All within a heap of 512 MB");
        }
    }

    private static int ordinaryTests(Client client, int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> new SimulatedLog(client, "Programme " + i % 10, 804, 200, 0))
                .toList()
                .size();
    }

    /** One who sees nine programmes in ten. */
    private static Client customer(Client admin) {
        admin.post(
                        "users",
                        "{'username':'customer','role':'viewer','password':'" + ServerProcess.ADMIN_PASSWORD
                                + "','programmes':"
                                + IntStream.range(0, 9)
                                        .mapToObj(i -> "'Programme " + i + "'")
                                        .collect(joining(",", "[", "]"))
                                + "}")
                .created();
        return Client.signedIn(admin.address(), "customer", ServerProcess.ADMIN_PASSWORD);
    }

    private static void startAllUnits(Client client, int tests) {
        IntStream.rangeClosed(1, tests)
                .forEach(id ->
                        new Rig(client, id).post("timers", "{'action':'start'}").created());
    }

    private static void discardTimers(SimulatedLog... logs) {
        Stream.of(logs)
                .forEach(log -> log.test.post("timers", "{'action':'discard'}").created());
    }

    private static void sizes(String shape, Client client, SimulatedLog large, SimulatedLog small) throws IOException {
        try (Wire wire = new Wire(client)) {
            String what = ", 100,000 entries against 100, " + shape;
            compare("The test's page" + what, 2, 200, () -> large.openPage(wire), () -> small.openPage(wire));
            compare("Logging" + what, 2, 25, () -> large.logRun(wire), () -> small.logRun(wire));
            compare(
                    "A correction" + what,
                    2,
                    100,
                    () -> large.correctFirstRun(wire),
                    () -> small.correctFirstRun(wire));
        }
    }

    private static void compare(String what, int target, int rounds, Runnable large, Runnable small) {
        double[] millis = Timing.medianMillis(rounds, large, small);
        System.out.printf(
                "%s: %.2f ms against %.2f ms; ratio %.2f (target at most %d)%n",
                what, millis[0], millis[1], millis[0] / millis[1], target);
    }

    /** From just before an entry is sent until each stream has told of it. */
    private static void streams(Client client, SimulatedLog log) throws Exception {
        BlockingQueue<Long> arrivals = new LinkedBlockingQueue<>();
        List<Wire> wires = new ArrayList<>();
        for (int i = 0; i < STREAMS; i++) {
            Wire stream = new Wire(client);
            wires.add(stream);
            stream.begin("GET", "/api/v1/" + log.test.path() + "/events", "", 200);
            Background.named("stream")
                    .newThread(() -> noteArrivals(stream, arrivals))
                    .start();
        }
        List<Double> millis = new ArrayList<>();
        try (Wire wire = new Wire(client)) {
            // A stream opens with an event of its own.
            for (int round = 0; round <= 50; round++) {
                long sent = System.nanoTime();
                if (round > 0) {
                    log.logRun(wire);
                }
                for (int i = 0; i < STREAMS; i++) {
                    millis.add((arrivals.poll(30, TimeUnit.SECONDS) - sent) / 1e6);
                }
            }
        }
        wires.forEach(stream -> IOUtils.closeQuietly(stream));
        double[] sorted =
                millis.stream().skip(STREAMS).mapToDouble(one -> one).sorted().toArray();
        System.out.printf(
                "Entry to update in 200 streams, 95th percentile: %.0f ms (target under 250)%n",
                sorted[sorted.length * 95 / 100]);
    }

    private static void noteArrivals(Wire stream, BlockingQueue<Long> arrivals) {
        try {
            while (true) {
                if (stream.line().endsWith("changed")) {
                    arrivals.add(System.nanoTime());
                }
            }
        } catch (IOException closed) {
            IOUtils.closeQuietly(stream);
        }
    }

    private static void signAndExport(Rig test) {
        once("Signing 100,000 entries", test::sign);
        Stream.of("json", "csv", "xlsx", "pdf")
                .forEach(format -> once(
                        "Its " + format,
                        () -> test.client().get("records/1." + format).expect(200)));
    }

    private static void once(String what, Supplier<?> task) {
        long began = System.nanoTime();
        assertThat(task.get()).isNotNull();
        System.out.printf("%s: %.1f s%n", what, (System.nanoTime() - began) / 1e9);
    }
}
