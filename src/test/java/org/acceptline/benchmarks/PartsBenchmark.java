package org.acceptline.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.acceptline.support.Client;
import org.acceptline.support.ServerProcess;

/** Importing and evaluating simulated parts lists of two sizes, through the packaged server. */
public final class PartsBenchmark {
    private static final List<String> PARTS = List.of("diode", "transistor", "capacitor", "resistor", "connector");

    private PartsBenchmark() {}

    public static void main(String[] args) throws IOException {
        try (ServerProcess server = ServerProcess.ready(
                ServerProcess.settings(Files.createTempDirectory(ServerProcess.scratch(), "benchmark")))) {
            Client client = server.admin();
            double[][] small = new double[7][];
            double[][] large = new double[7][];
            for (int round = 0; round < small.length; round++) {
                small[round] = measure(client, 7_000);
                large[round] = measure(client, 70_000);
            }
            System.out.printf(
                    "Parts list imported and evaluated: 70,000 lines %.2f s, 7,000 lines %.3f s; ratio %.1f (target at most 12). The larger one's page took %.2f s%n",
                    median(large, 0), median(small, 0), median(large, 0) / median(small, 0), median(large, 1));
        }
    }

    /** The seconds to import and evaluate, and then to make the page. */
    private static double[] measure(Client client, int lines) {
        byte[] file = IntStream.range(0, lines)
                .mapToObj(i -> "Rack " + i % 10 + "/Board " + i % 200 + ",R" + i + "," + PARTS.get(i % 5) + ","
                        + (1 + i % 7) + ",0." + (1 + i % 4) + (i % 97 == 0 ? ",duplicated\n" : ",\n"))
                .collect(joining("", "assembly,reference,part,quantity,stress,redundancy\n", ""))
                .getBytes(UTF_8);
        String path = "predictions/"
                + client.post(
                                "predictions",
                                "{'equipment':'Simulated','library':'gimrada-revised','requiredMtbfHours':100}")
                        .created()
                        .get("id");
        long began = System.nanoTime();
        client.send("POST", path + "/imports", file).created();
        assertThat(client.get(path).ok().at("/results/mtbfHours").asDouble()).isPositive();
        long evaluated = System.nanoTime();
        client.get("/" + path).expect(200);
        return new double[] {(evaluated - began) / 1e9, (System.nanoTime() - evaluated) / 1e9};
    }

    /** Of the rounds after the two that warm the server up. */
    private static double median(double[][] rounds, int figure) {
        return Arrays.stream(rounds)
                .skip(2)
                .mapToDouble(round -> round[figure])
                .sorted()
                .toArray()[2];
    }
}
