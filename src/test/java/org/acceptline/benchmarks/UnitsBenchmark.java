package org.acceptline.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.function.Consumer;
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
            Timing.print(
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

            both.forEach(lives -> lives.press("{'action':'discard'}"));
        }
        many.test.assertIntact();
        if (many.outcome != Outcome.CONTINUE) {
            signAndExport(many.test);
        }
    }

    private static void time(String what, int rounds, List<Lives> both, Consumer<Lives> task) {
        Timing.print(what, Timing.medianMillis(rounds, () -> task.accept(both.get(0)), () -> task.accept(both.get(1))));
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
}
