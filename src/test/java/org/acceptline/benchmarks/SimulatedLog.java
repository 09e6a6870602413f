package org.acceptline.benchmarks;

import static java.util.stream.Collectors.joining;

import java.util.stream.IntStream;
import org.acceptline.support.Client;
import org.acceptline.support.Rig;

/** A test whose 20 units log a run each hour, in turn. */
final class SimulatedLog {
    private static final int UNITS = 20;
    private static final int BATCH = 10_000;

    final Rig test;
    private int runs;
    private int revision = 1;

    /** The required MTBF is set so that the test is still running with up to five failures. */
    SimulatedLog(Client client, String programme, int entries, int failureEvery, int room) {
        this(client, programme, entries, failureEvery, (entries + room) / 2, "");
    }

    /** At a factor of 77.6. It is accepted halfway through its log, or is still running. */
    static SimulatedLog accelerated(Client client, int entries, int failureEvery, boolean accepted) {
        return new SimulatedLog(
                client,
                "Sizes",
                entries,
                failureEvery,
                accepted ? entries * 8 : (entries + 2000) * 40,
                "'acceleration':{'model':'arrhenius','activationEnergyEv':0.7,'use':{'celsius':55},'test':{'celsius':125}},");
    }

    private SimulatedLog(
            Client client, String programme, int entries, int failureEvery, int requiredHours, String terms) {
        test = Rig.create(
                client,
                requiredHours,
                terms + "'programme':'" + programme + "',"
                        + IntStream.range(0, UNITS)
                                .mapToObj(unit -> "'U" + unit + "'")
                                .collect(joining(",", "'units':[", "]")));
        for (int from = 0; from < entries; from += BATCH) {
            test.log(IntStream.range(from, Math.min(entries, from + BATCH))
                    .mapToObj(i -> i % failureEvery == failureEvery - 1
                            ? Rig.failure("U" + (runs - 1) % UNITS, Math.floorDiv(runs - 1, UNITS) + 0.5)
                            : nextRun())
                    .toArray(String[]::new));
        }
    }

    private String nextRun() {
        int hour = runs / UNITS;
        return Rig.run("U" + runs++ % UNITS, hour, hour + 1);
    }

    void logRun(Wire wire) {
        wire.exchange(
                "POST", "/api/v1/" + test.path() + "/entries", "[" + nextRun().replace('\'', '"') + "]", 201);
    }

    void openPage(Wire wire) {
        wire.exchange("GET", "/" + test.path(), "", 200);
    }

    /** Changes the length of the very first run, which moves every failure. */
    void correctFirstRun(Wire wire) {
        String correction = "{'revision':" + revision++ + ",'reason':'Benchmark','entry':"
                + Rig.run("U0", 0, revision % 2 == 0 ? 0.5 : 1) + "}";
        wire.exchange(
                "POST",
                "/api/v1/" + test.path() + "/entries/" + (UNITS + 2) + "/corrections",
                correction.replace('\'', '"'),
                201);
    }
}
