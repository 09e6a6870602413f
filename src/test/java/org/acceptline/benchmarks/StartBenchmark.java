package org.acceptline.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Statement;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.acceptline.support.Client;
import org.acceptline.support.Relay;
import org.acceptline.support.ServerProcess;
import org.acceptline.support.Waiting;

/**
 * How soon a restarted server answers and logs, and how many entries it takes once it is warm. It is started by bin/run, as users start
 * it. FIRST_RELEASE_JAR names the jar of commit a36e7d7, which is the baseline for the restart.
 */
public final class StartBenchmark {
    private static final int RESTARTS = 5;
    private static final int CLIENTS = 8;
    private static final int SECONDS = 10;
    private static final int WARMING_ROUNDS = (int) Timing.setting("WARM_SECONDS", 180) / SECONDS;
    private static final int FIRST_ENTRIES = 20;

    private StartBenchmark() {}

    public static void main(String[] args) throws Exception {
        Path folder = Files.createTempDirectory(ServerProcess.scratch(), "benchmark");
        String first = System.getenv("FIRST_RELEASE_JAR");
        if (first != null) {
            restarts(folder, first);
        }
        throughput(folder.resolve("now"));
    }

    private static void restarts(Path folder, String firstJar) throws IOException {
        List<List<String>> commands = List.of(
                List.of("java", "-Xmx512m", "-jar", firstJar),
                List.of("bin/run"),
                List.of("java", "-Xmx512m", "-jar", "target/acceptline.jar"));
        double[][] seconds = new double[commands.size()][RESTARTS + 1];
        for (int round = 0; round <= RESTARTS; round++) {
            for (int which = 0; which < commands.size(); which++) {
                long began = System.nanoTime();
                try (ServerProcess server = ServerProcess.startedBy(
                        commands.get(which), ServerProcess.settings(folder.resolve(which == 0 ? "first" : "now")))) {
                    server.onceReady();
                    seconds[which][round] = (System.nanoTime() - began) / 1e9;
                }
            }
        }
        // The first round makes the databases and the class archive.
        double[] medians = Arrays.stream(seconds)
                .mapToDouble(times -> Arrays.stream(times).skip(1).sorted().toArray()[RESTARTS / 2])
                .toArray();
        System.out.printf(
                "A restart by bin/run: %.2f s against the first release's %.2f s; ratio %.2f (target at most 0.5)%n",
                medians[1], medians[0], medians[1] / medians[0]);
        System.out.printf(
                "By java -jar, with no class archive: %.2f s; ratio %.2f%n", medians[2], medians[2] / medians[0]);
    }

    private static void throughput(Path data) throws Exception {
        List<SimulatedLog> logs;
        Map<String, String> settings = ServerProcess.settings(data);
        try (ServerProcess server =
                        ServerProcess.startedBy(List.of("bin/run"), settings).onceReady();
                Connection connection = server.database();
                Statement statement = connection.createStatement()) {
            statement.execute("create database pgbench");
            pgbench(server, "--initialize", "--scale=" + CLIENTS);
            Client client = server.admin();
            logs = IntStream.range(0, CLIENTS)
                    .mapToObj(i -> new SimulatedLog(client, "Rigs", 100, 100, 200_000))
                    .toList();
        }
        Client client = logs.get(0).test.client();
        try (ServerProcess server =
                ServerProcess.startedBy(List.of("bin/run"), settings).onceReady()) {
            double[] first = oneByOne(client, logs.get(0), FIRST_ENTRIES);
            // With two cores under full load, Java's compiler needs minutes to finish.
            System.out.println("Entries a second while warming up: "
                    + IntStream.range(0, WARMING_ROUNDS)
                            .mapToObj(round -> Math.round(entriesASecond(client, logs)))
                            .toList());
            double[] entries = new double[3];
            double[] transactions = new double[3];
            for (int round = 0; round < entries.length; round++) {
                entries[round] = entriesASecond(client, logs);
                transactions[round] = transactionsASecond(server);
            }
            Arrays.sort(entries);
            Arrays.sort(transactions);
            System.out.printf(
                    "Entries a second, warm: %.0f against pgbench's %.0f; ratio %.2f (target at least 0.6)%n",
                    entries[1], transactions[1], entries[1] / transactions[1]);
            System.out.println("The first entries after the restart, in ms: "
                    + Arrays.stream(first).mapToObj(Math::round).toList());
            Timing.print(
                    "The slowest of them, against the warm median (target at most 10)",
                    Arrays.stream(first).max().orElseThrow(),
                    Timing.median(oneByOne(client, logs.get(0), 500)));
            Profile.print("ten seconds of entries", server, 1, () -> entriesASecond(client, logs));
            roundTrips(server, logs.get(0));
        }
        if (Profile.IS_ON) {
            try (ServerProcess server = ServerProcess.startedBy(List.of("bin/run"), settings)
                            .onceReady();
                    Wire wire = new Wire(client)) {
                Profile.print("the first entry", server, 1, () -> logs.get(0).logRun(wire));
                Profile.print(
                        "the next 19",
                        server,
                        FIRST_ENTRIES - 1,
                        () -> logs.get(0).logRun(wire));
            }
        }
    }

    private static double[] oneByOne(Client client, SimulatedLog log, int entries) throws IOException {
        try (Wire wire = new Wire(client)) {
            return IntStream.range(0, entries)
                    .mapToDouble(entry -> Timing.once(() -> log.logRun(wire)))
                    .toArray();
        }
    }

    /** On a second server, whose database is behind a relay. The fewest leaves out what the server asks of its own accord. */
    private static void roundTrips(ServerProcess first, SimulatedLog log) throws IOException {
        try (Relay relay = new Relay(URI.create(first.databaseUrl("postgres").substring("jdbc:".length()))
                        .getPort());
                ServerProcess second = ServerProcess.ready(
                        first.settingsOfAnother("jdbc:postgresql://127.0.0.1:" + relay.port() + "/postgres"));
                Wire wire =
                        new Wire(new Client(second.address(), log.test.client().headers()))) {
            System.out.printf(
                    "Round trips for one plain entry: %d (target at most 3)%n",
                    IntStream.range(0, 100)
                            .map(entry -> {
                                int before = relay.roundTrips();
                                log.logRun(wire);
                                return relay.roundTrips() - before;
                            })
                            .min()
                            .orElseThrow());
        }
    }

    private static double transactionsASecond(ServerProcess server) throws Exception {
        return Double.parseDouble(pgbench(server, "--client=" + CLIENTS, "--jobs=2", "--time=" + SECONDS)
                .replaceAll("(?s).*tps = ([\\d.]+).*", "$1"));
    }

    private static double entriesASecond(Client client, List<SimulatedLog> logs) {
        long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(SECONDS);
        return Waiting.together(CLIENTS, index -> {
                            try (Wire wire = new Wire(client)) {
                                int count = 0;
                                for (; System.nanoTime() < end; count++) {
                                    logs.get(index).logRun(wire);
                                }
                                return count;
                            } catch (IOException e) {
                                throw new UncheckedIOException(e);
                            }
                        })
                        .stream()
                        .mapToDouble(count -> count)
                        .sum()
                / SECONDS;
    }

    private static String pgbench(ServerProcess server, String... options) throws Exception {
        ProcessBuilder command = new ProcessBuilder("pgbench", "--username=acceptline").redirectErrorStream(true);
        command.command().addAll(List.of(options));
        command.command().add(server.databaseUrl("pgbench").substring("jdbc:".length()));
        command.environment().put("PGPASSWORD", server.databasePassword());
        Process process = command.start();
        String said = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(said).isZero();
        return said;
    }
}
