package org.acceptline.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.acceptline.core.decision.Outcome;
import org.acceptline.support.Client;
import org.acceptline.support.ServerProcess;
import org.acceptline.tracker.ledger.totals.Units;

/** The writes that concern every unit of a rack of 10,000, and what the index of such a test costs. */
public final class RackBenchmark {
    private RackBenchmark() {}

    public static void main(String[] args) throws IOException {
        try (ServerProcess server = ServerProcess.ready(
                ServerProcess.settings(Files.createTempDirectory(ServerProcess.scratch(), "benchmark")))) {
            Client client = server.admin();
            List<Lives> going = Stream.of(10_000, 10, Units.FEW, Units.FEW + 1)
                    .map(count -> new Lives(client, count, Outcome.CONTINUE))
                    .toList();
            List<Lives> accepted = Stream.of(10_000, 10)
                    .map(count -> new Lives(client, count, Outcome.ACCEPT))
                    .toList();
            try (Wire wire = new Wire(client)) {
                double[] millis = time(400, going, lives -> lives.logRun(wire));
                Timing.print("A run, 10,000 units against 10", millis);
                Timing.print("A run, 100 units, which are all read, against 10", millis[2], millis[1]);
                Timing.print("A run, 101 units, which are indexed, against 10", millis[3], millis[1]);

                List<Lives> running = going.subList(0, 2);
                running.forEach(lives -> lives.press("{'action':'start'}"));
                Timing.print(
                        "A run while every timer runs, 10,000 units against 10 (target at most 3)",
                        time(40, running, lives -> lives.logRun(wire)));
                Timing.print("The page, likewise", time(10, running, lives -> lives.openPage(wire)));
                Timing.print(
                        "A run that moves the decision, likewise (target at most 3)",
                        time(7, accepted, lives -> lives.logEarlyRun(wire)));
                Profile.print(
                        "runs while every timer runs",
                        server,
                        60,
                        () -> running.get(0).logRun(wire));
                Profile.print(
                        "runs that move the decision",
                        server,
                        15,
                        () -> accepted.get(0).logEarlyRun(wire));
            }
            Stream.concat(going.stream(), accepted.stream()).forEach(lives -> lives.test.assertIntact());
        }
    }

    private static double[] time(int rounds, List<Lives> tests, Consumer<Lives> task) {
        return Timing.medianMillis(
                rounds,
                tests.stream().<Runnable>map(lives -> () -> task.accept(lives)).toArray(Runnable[]::new));
    }
}
