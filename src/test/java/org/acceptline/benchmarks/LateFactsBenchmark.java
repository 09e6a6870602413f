package org.acceptline.benchmarks;

import java.nio.file.Files;
import java.util.List;
import java.util.stream.IntStream;
import org.acceptline.support.Client;
import org.acceptline.support.Rig;
import org.acceptline.support.ServerProcess;

/** What a fact that is told 30 days late costs, in a long log and a short one. Both are simulated, and span 1,000 days. */
public final class LateFactsBenchmark {
    private static final int ROUNDS = 100;
    private static final int UNITS = 10;
    private static final double SPAN = 24_000;
    private static final double LATE = SPAN - 30 * 24;

    private LateFactsBenchmark() {}

    public static void main(String[] args) throws Exception {
        try (ServerProcess server = ServerProcess.ready(
                ServerProcess.settings(Files.createTempDirectory(ServerProcess.scratch(), "late")))) {
            Client client = server.admin();
            try (Wire wire = new Wire(client)) {
                for (boolean timed : List.of(false, true)) {
                    Rig large = log(client, wire, 100_000, timed);
                    Rig small = log(client, wire, 100, timed);
                    String kind = timed ? "of presses and their runs" : "of typed runs";
                    print(
                            "An outage, in a log " + kind,
                            Timing.medianMillis(ROUNDS, outages(wire, large), outages(wire, small)));
                    print(
                            "A failure that stops its unit, in a log " + kind,
                            Timing.medianMillis(ROUNDS, failures(wire, large), failures(wire, small)));
                }
            }
        }
    }

    /** Each unit runs for nine tenths of each period, and so at the time of the late facts. */
    private static Rig log(Client client, Wire wire, int entries, boolean timed) {
        Rig test = Rig.create(client, 10_000_000, "'units':['U0..U" + (UNITS - 1) + "'],'capHours':null");
        int periods = entries / (timed ? UNITS + 2 : UNITS);
        List<double[]> shifts = IntStream.range(0, periods)
                .mapToObj(i -> new double[] {SPAN * i / periods, SPAN * (i + 0.9) / periods})
                .toList();
        if (timed) {
            for (double[] shift : shifts) {
                post(wire, test, "timers", "{'action':'start','at':'" + Rig.at(shift[0]) + "'}");
                post(wire, test, "timers", "{'action':'stop','at':'" + Rig.at(shift[1]) + "'}");
            }
        } else {
            IntStream.range(0, UNITS)
                    .forEach(unit -> test.log(shifts.stream()
                            .map(shift -> Rig.run("U" + unit, shift[0], shift[1]))
                            .toArray(String[]::new)));
        }
        return test;
    }

    private static Runnable outages(Wire wire, Rig test) {
        return undone(
                wire,
                test,
                "outages",
                "{'reason':'Power cut','at':'" + Rig.at(LATE + 0.5) + "','until':'" + Rig.at(LATE + 1) + "'}");
    }

    private static Runnable failures(Wire wire, Rig test) {
        return undone(wire, test, "entries", "[" + Rig.failure("U0", LATE + 0.5, "'stopsUnit':true") + "]");
    }

    /** A dry run does all the work but the commit, and leaves the log as it was for the next round. */
    private static Runnable undone(Wire wire, Rig test, String route, String json) {
        return () -> post(wire, test, route + "?dryRun=true", json);
    }

    private static void post(Wire wire, Rig test, String route, String json) {
        wire.exchange("POST", "/api/v1/" + test.path() + "/" + route, json.replace('\'', '"'), 201);
    }

    private static void print(String what, double[] millis) {
        System.out.printf(
                "%s, 100,000 entries against 100: %.2f ms against %.2f ms; ratio %.2f%n",
                what, millis[0], millis[1], millis[0] / millis[1]);
    }
}
