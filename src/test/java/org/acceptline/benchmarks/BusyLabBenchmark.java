package org.acceptline.benchmarks;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntConsumer;
import java.util.function.IntSupplier;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.acceptline.core.hours.Heartbeat;
import org.acceptline.core.logbook.Beats;
import org.acceptline.core.logbook.CanonicalJson;
import org.acceptline.core.logbook.Kind;
import org.acceptline.support.Client;
import org.acceptline.support.Rig;
import org.acceptline.support.ServerProcess;
import org.acceptline.support.Waiting;

/** A simulated lab at work on two servers, for MINUTES. Each rig and each tester sends once a second, to the servers by turns. */
public final class BusyLabBenchmark {
    private static final int RIGS = 50;
    private static final int UNITS = 10;
    private static final int TESTERS = 20;
    private static final int DASHBOARDS = 20;
    private static final Pattern HEAP = Pattern.compile("(?m)^jvm_memory_used_bytes\\{area=\"heap\".* (\\S+)$");
    private static final Pattern PAUSE = Pattern.compile("data-pause=\"(\\d+)\"");

    private final List<Client> servers;
    private final List<Rig> tests;
    private final long end;
    private final Map<String, Queue<Double>> millis = new ConcurrentSkipListMap<>();
    private final AtomicLong mostHeap = new AtomicLong();

    private BusyLabBenchmark(List<Client> servers) {
        this.servers = servers;
        tests = IntStream.range(0, RIGS)
                .mapToObj(rig -> Rig.create(servers.get(rig % 2), 100_000, "'units':['Bench','U1..U" + UNITS + "']"))
                .toList();
        end = System.nanoTime() + (long) (Timing.setting("MINUTES", 10) * 60e9);
    }

    public static void main(String[] args) throws IOException {
        try (ServerProcess first = ServerProcess.ready(
                        ServerProcess.settings(Files.createTempDirectory(ServerProcess.scratch(), "benchmark")));
                ServerProcess second = ServerProcess.ready(first.settingsOfAnother(first.databaseUrl("postgres")))) {
            Client admin = first.admin();
            new BusyLabBenchmark(List.of(admin, new Client(second.address(), admin.headers()))).run();
            assertThat(first.output() + second.output()).doesNotContain("OutOfMemory");
        }
    }

    private void run() {
        List<Supplier<IntSupplier>> workers = new ArrayList<>();
        IntStream.range(0, RIGS).forEach(rig -> workers.add(() -> beat(tests.get(rig))));
        IntStream.range(0, TESTERS).forEach(tester -> workers.add(() -> log(tests.get(tester))));
        IntStream.range(0, DASHBOARDS).forEach(screen -> workers.add(() -> watch(servers.get(screen % 2))));
        workers.add(this::weigh);
        int found = Waiting.together(workers.size(), index -> {
                    pause(1000L * index / workers.size());
                    return workers.get(index).get();
                })
                .stream()
                .mapToInt(IntSupplier::getAsInt)
                .sum();
        tests.forEach(Rig::assertIntact);

        millis.forEach((what, times) -> System.out.printf(
                "%s: %d requests; median %.0f ms, 99th percentile %.0f ms, and in the second half %.0f ms%n",
                what,
                times.size(),
                percentile(times, 0, 50),
                percentile(times, 0, 99),
                percentile(times, times.size() / 2, 99)));
        System.out.printf("The most heap in use on either server: %d MB of 512%n", mostHeap.get() >> 20);
        System.out.printf(
                "All %d acknowledged facts are in the logs, once each, and every log passes its check%n", found);
    }

    private static double percentile(Queue<Double> times, int skipped, int percent) {
        List<Double> sorted = times.stream().skip(skipped).sorted().toList();
        return sorted.get(sorted.size() * percent / 100);
    }

    /** Like each worker, it gives the check of what it sent, which counts the facts. */
    private IntSupplier beat(Rig test) {
        List<Long> sent = new ArrayList<>();
        ObjIntConsumer<Boolean> send = (running, round) -> {
            Instant at = Instant.now().truncatedTo(ChronoUnit.MILLIS);
            String beats = IntStream.rangeClosed(1, UNITS)
                    .mapToObj(unit -> "{'unit':'U" + unit + "','at':'" + at + "','running':" + running + "}")
                    .collect(joining(",", "[", "]"));
            time(
                    "Beats",
                    () -> test.as(servers.get(round % 2))
                            .post("heartbeats", beats)
                            .expect(201));
            sent.addAll(Collections.nCopies(UNITS, at.toEpochMilli()));
        };
        eachSecond(round -> send.accept(true, round));
        // The beats that wait beside the log go in with this.
        send.accept(false, 0);
        return () -> {
            assertThat(test.all("log").stream()
                            .filter(line -> line.get("kind").asText().equals(Kind.BEATS.toString()))
                            .flatMap(line ->
                                    CanonicalJson.read(line.get("data").toString(), Beats.class).each().stream())
                            .map(Heartbeat::at)
                            .sorted()
                            .toList())
                    .isEqualTo(sent);
            return sent.size();
        };
    }

    private IntSupplier log(Rig test) {
        List<Long> sent = new ArrayList<>();
        eachSecond(round -> time(
                "Entries", () -> sent.add(test.as(servers.get(round % 2)).log(Rig.run("Bench", round, round + 1)))));
        return () -> {
            assertThat(test.all("entries").stream()
                            .filter(entry -> entry.get("unit").asText().equals("Bench"))
                            .map(entry -> entry.get("id").asLong()))
                    .containsExactlyElementsOf(sent);
            return sent.size();
        };
    }

    /** As the page's script does: it fetches itself again once it has heard of a change, and has paused. */
    private IntSupplier watch(Client server) {
        long pause = PAUSE.matcher(server.get("/").text())
                .results()
                .mapToLong(found -> Long.parseLong(found.group(1)))
                .findFirst()
                .orElse(150);
        try (InputStream events = server.stream("events").body()) {
            while (System.nanoTime() < end && events.read(new byte[1 << 16]) > 0) {
                time("Dashboards", () -> server.get("/").expect(200));
                pause(pause);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return () -> 0;
    }

    private IntSupplier weigh() {
        eachSecond(round -> mostHeap.accumulateAndGet(
                (long) HEAP.matcher(servers.get(round % 2).get("/q/metrics").text())
                        .results()
                        .mapToDouble(pool -> Double.parseDouble(pool.group(1)))
                        .sum(),
                Math::max));
        return () -> 0;
    }

    private void eachSecond(IntConsumer task) {
        for (int round = 0; System.nanoTime() < end; round++) {
            int number = round;
            pause(Math.max(1, 1000 - (long) Timing.once(() -> task.accept(number))));
        }
    }

    private void time(String what, Runnable request) {
        millis.computeIfAbsent(what, first -> new ConcurrentLinkedQueue<>()).add(Timing.once(request));
    }

    private static void pause(long millis) {
        try {
            Thread.sleep(millis);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }
}
