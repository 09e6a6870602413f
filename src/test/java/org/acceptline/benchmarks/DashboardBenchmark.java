package org.acceptline.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.acceptline.support.Client;
import org.acceptline.support.Rig;
import org.acceptline.support.ServerProcess;
import org.acceptline.support.Waiting;

/** The dashboard of 1,000 simulated tests against that of 10. Every test has running units, a deadline and an outlook. */
public final class DashboardBenchmark {
    private static final List<String> PLANS = List.of("gimrada", "III-D", "XII-D", "I-D");
    private static final int ROUNDS = 600;

    private DashboardBenchmark() {}

    public static void main(String[] args) throws Exception {
        Path folder = Files.createTempDirectory(ServerProcess.scratch(), "benchmark");
        try (ServerProcess many = ServerProcess.ready(ServerProcess.settings(folder.resolve("many")));
                ServerProcess few = ServerProcess.ready(ServerProcess.settings(folder.resolve("few")))) {
            Client largeLab = many.admin();
            Client smallLab = few.admin();
            Waiting.together(2, half -> start(largeLab, 500, half));
            start(smallLab, 10, 0);
            try (Wire large = new Wire(largeLab);
                    Wire small = new Wire(smallLab)) {
                small.exchange("GET", "/", "", 200);
                long began = System.nanoTime();
                large.exchange("GET", "/", "", 200);
                System.out.printf(
                        "The first view of 1,000 tests, which works out every outlook: %.0f ms%n",
                        (System.nanoTime() - began) / 1e6);
                for (String path : List.of("/", "/?sort=chance", "/?sort=end")) {
                    double[] millis = Timing.medianMillis(
                            ROUNDS,
                            () -> large.exchange("GET", path, "", 200),
                            () -> small.exchange("GET", path, "", 200));
                    System.out.printf(
                            "Dashboard %s, 1,000 running tests against 10: %.2f ms against %.2f ms; ratio %.2f (target at most 2)%n",
                            path, millis[0], millis[1], millis[0] / millis[1]);
                }
            }
        }
    }

    private static int start(Client client, int count, long seed) {
        Random random = new Random(seed);
        Instant now = Instant.now();
        for (int i = 0; i < count; i++) {
            Rig test = Rig.create(
                    client,
                    2000 + random.nextInt(3000),
                    "'programme':'Programme " + i % 10 + "','plan':'" + PLANS.get(i % PLANS.size()) + "','deadline':'"
                            + now.plus(Duration.ofDays(200 + random.nextInt(3000))) + "'");
            test.press("start", now.minus(Duration.ofDays(100)), "").created();
            test.log(IntStream.rangeClosed(0, random.nextInt(3))
                    .mapToObj(failure -> Rig.failure(
                            "A", now.minus(Duration.ofDays(10 + 20L * failure)), "'classification':'independent'"))
                    .toArray(String[]::new));
        }
        return count;
    }
}
