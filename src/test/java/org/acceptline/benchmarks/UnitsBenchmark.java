package org.acceptline.benchmarks;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.acceptline.core.decision.Outcome;
import org.acceptline.support.Client;
import org.acceptline.support.Rig;
import org.acceptline.support.ServerProcess;

/** A test of 10,000 units against one of 10, through the packaged server. */
public final class UnitsBenchmark {
    private static final int MANY = 10_000;
    private static final int ROUNDS = 300;

    private UnitsBenchmark() {}

    public static void main(String[] args) throws IOException {
        try (ServerProcess server = ServerProcess.ready(
                ServerProcess.settings(Files.createTempDirectory(ServerProcess.scratch(), "benchmark")))) {
            Client client = server.admin();
            print(
                    "Importing a unit a row, 10,000 against 1,000",
                    Timing.medianMillis(
                            3,
                            () -> new Lives(client, MANY, Outcome.CONTINUE),
                            () -> new Lives(client, MANY / 10, Outcome.CONTINUE)));
            for (Outcome outcome : List.of(Outcome.CONTINUE, Outcome.ACCEPT, Outcome.REJECT)) {
                compare(client, new Lives(client, MANY, outcome), new Lives(client, 10, outcome));
            }
        }
    }

    private static void compare(Client client, Lives many, Lives few) throws IOException {
        System.out.println("10,000 units against 10, at " + many.outcome.word());
        List<Lives> both = List.of(many, few);
        try (Wire wire = new Wire(client)) {
            time("A run", ROUNDS, both, lives -> lives.logRun(wire));
            time("A failure", ROUNDS, both, lives -> lives.logFailure(wire));
            time("The page", 100, both, lives -> lives.openPage(wire));
            both.forEach(lives -> lives.press("{'action':'start','unit':'U1'}"));
            time("A run while another unit's timer runs", ROUNDS, both, lives -> lives.logRun(wire));
            if (many.outcome == Outcome.CONTINUE) {
                both.forEach(lives -> lives.press("{'action':'start'}"));
                time("A run while every timer runs", 15, both, lives -> lives.logRun(wire));
                time("The page while every timer runs", 15, both, lives -> lives.openPage(wire));
            }
            both.forEach(lives -> lives.press("{'action':'discard'}"));
            if (many.outcome == Outcome.ACCEPT) {
                time("A run that moves the decision", 3, both, lives -> lives.logEarlyRun(wire));
            }
        }
        many.test.assertIntact();
        if (many.outcome != Outcome.CONTINUE) {
            signAndExport(many.test);
        }
    }

    private static void time(String what, int rounds, List<Lives> both, Consumer<Lives> task) {
        print(what, Timing.medianMillis(rounds, () -> task.accept(both.get(0)), () -> task.accept(both.get(1))));
    }

    private static void signAndExport(Rig test) {
        long began = System.nanoTime();
        String record = test.sign();
        System.out.printf("Signing: %.1f s%n", (System.nanoTime() - began) / 1e9);
        for (String format : List.of("json", "csv", "xlsx", "pdf")) {
            began = System.nanoTime();
            test.client().get(record + "." + format).expect(200);
            System.out.printf("Its %s: %.1f s%n", format, (System.nanoTime() - began) / 1e9);
        }
    }

    private static void print(String what, double[] millis) {
        System.out.printf(
                "%s: %.2f ms against %.2f ms; ratio %.2f%n", what, millis[0], millis[1], millis[0] / millis[1]);
    }

    /** Units that started together and ran once, each for its own time between 100 h and 1,100 h. */
    private static final class Lives {
        private final Rig test;
        private final int count;
        private final Outcome outcome;
        private int logged;

        Lives(Client client, int count, Outcome outcome) {
            this.count = count;
            this.outcome = outcome;
            // Acceptance takes three times the required MTBF, which the units pass within 100 h or never.
            test = Rig.create(client, outcome == Outcome.ACCEPT ? 20 * count : 10_000_000, "'units':[]");
            test.upload(
                            "",
                            IntStream.range(0, count)
                                    .mapToObj(
                                            unit -> "run,U" + unit + "," + Rig.at(0) + "," + Rig.at(life(unit)) + "\n")
                                    .collect(joining("", "kind,unit,start,end\n", "")))
                    .created();
            if (outcome == Outcome.REJECT) {
                // One unit in ten fails, and no fewer than the eight that reject.
                test.log(IntStream.range(0, Math.max(8, count / 10))
                        .mapToObj(unit -> Rig.failure("U" + unit, life(unit)))
                        .toArray(String[]::new));
            }
            assertThat(test.verdict().get("verdict").asText()).isEqualTo(outcome.name());
        }

        private double life(int unit) {
            return 100 + unit * 7919L % count * 1000.0 / count;
        }

        /** Goes round the units in strides. */
        private String nextUnit() {
            return "U" + (++logged * 7919L % count);
        }

        void logRun(Wire wire) {
            log(wire, Rig.run(nextUnit(), 1100 + logged, 1100.1 + logged));
        }

        /** Dated among the runs of most units. It does not count, so that the verdict stays as it is. */
        void logFailure(Wire wire) {
            log(
                    wire,
                    Rig.failure(
                            nextUnit(),
                            70 + logged % 300 / 10.0,
                            "'classification':'non-relevant','reason':'Dropped'"));
        }

        void logEarlyRun(Wire wire) {
            log(wire, Rig.run(nextUnit(), -logged, 1 - logged));
        }

        void press(String request) {
            test.post("timers", request).created();
        }

        void openPage(Wire wire) {
            wire.exchange("GET", "/" + test.path(), "", 200);
        }

        private void log(Wire wire, String entry) {
            wire.exchange("POST", "/api/v1/" + test.path() + "/entries", "[" + entry.replace('\'', '"') + "]", 201);
        }
    }
}
