package org.acceptline.benchmarks;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Iterator;
import java.util.stream.IntStream;
import org.acceptline.support.Beats;
import org.acceptline.support.Client;
import org.acceptline.support.Rig;
import org.acceptline.support.ServerProcess;

/** One request of 1,000 units' beats against one of a single beat, through the packaged server. */
public final class HeartbeatsBenchmark {
    private static final int UNITS = 1000;
    private static final int ROUNDS = 120;

    private HeartbeatsBenchmark() {}

    public static void main(String[] args) throws IOException {
        try (ServerProcess server = ServerProcess.ready(
                ServerProcess.settings(Files.createTempDirectory(ServerProcess.scratch(), "benchmark")))) {
            Client client = server.admin();
            try (Wire wire = new Wire(client)) {
                double[][] all = Timing.millis(
                        ROUNDS,
                        rig(client, wire, UNITS, UNITS, 1, ROUNDS),
                        rig(client, wire, 1, 1, 1, ROUNDS),
                        rig(client, wire, UNITS, 1, 1, ROUNDS));
                double[] millis = Arrays.stream(all).mapToDouble(Timing::median).toArray();
                Timing.print("1,000 beats against one, on a test of one unit", millis[0], millis[1]);
                Timing.print(
                        "The same, at its worst in the last hour (target at most 8)",
                        Arrays.stream(all[0]).skip(ROUNDS - 60).max().orElseThrow(),
                        millis[1]);
                Timing.print("1,000 beats against one, on a test of 1,000 beating units", millis[0], millis[2]);
                millis = Timing.medianMillis(
                        20, rig(client, wire, UNITS, UNITS, 60, 20), rig(client, wire, 1, 1, 60, 20));
                Timing.print("Beats an hour apart, which each log a run, 1,000 against one", millis[0], millis[1]);
                Profile.print("1,000 beats a minute", server, ROUNDS, rig(client, wire, UNITS, UNITS, 1, ROUNDS));
            }
        }
    }

    /** Starts a test's units beating. Each call of the task sends the next beats of the first {@code sending} of them. */
    private static Runnable rig(Client client, Wire wire, int units, int sending, int minutesApart, int rounds) {
        Rig test = Rig.create(client, 10_000_000, "'longestGapMinutes':60,'units':['U1..U" + units + "']");
        String path = "/api/v1/" + test.path() + "/heartbeats";
        wire.exchange("POST", path, body(units, 0), 201);
        Iterator<String> bodies = IntStream.rangeClosed(1, 2 * rounds)
                .mapToObj(round -> body(sending, round * minutesApart))
                .toList()
                .iterator();
        return () -> wire.exchange("POST", path, bodies.next(), 201);
    }

    private static String body(int units, int minute) {
        return IntStream.rangeClosed(1, units)
                .mapToObj(unit -> Beats.running("U" + unit, minute))
                .collect(joining(",", "[", "]"))
                .replace('\'', '"');
    }
}
