package org.acceptline.benchmarks;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.acceptline.core.decision.Outcome;
import org.acceptline.support.Client;
import org.acceptline.support.Rig;

/** Units that started together and ran once, each for its own time between 100 h and 1,100 h. */
final class Lives {
    final Rig test;
    private final int count;
    final Outcome outcome;
    private int logged;

    Lives(Client client, int count, Outcome outcome) {
        this.count = count;
        this.outcome = outcome;
        // Acceptance takes three times the required MTBF, which the units pass within 100 h or never.
        test = Rig.create(client, outcome == Outcome.ACCEPT ? 20 * count : 10_000_000, "'units':[]");
        test.upload(
                        "",
                        IntStream.range(0, count)
                                .mapToObj(unit -> "run,U" + unit + "," + Rig.at(0) + "," + Rig.at(life(unit)) + "\n")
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
                        nextUnit(), 70 + logged % 300 / 10.0, "'classification':'non-relevant','reason':'Dropped'"));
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
