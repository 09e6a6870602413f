package org.acceptline.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDateTime;
import java.util.Arrays;
import org.acceptline.support.Client;
import org.acceptline.support.Rig;
import org.acceptline.support.ServerProcess;
import org.postgresql.PGConnection;

/** Imports of a simulated log through the packaged server, against PostgreSQL's own COPY of the same file. */
public final class ImportBenchmark {
    private static final int UNITS = 20;

    private ImportBenchmark() {}

    public static void main(String[] args) throws Exception {
        byte[] file = log(100_000);
        try (ServerProcess server = ServerProcess.ready(
                        ServerProcess.settings(Files.createTempDirectory(ServerProcess.scratch(), "benchmark")));
                Connection database = server.database()) {
            Client client = server.admin();
            // The first two rounds warm the server up.
            double[] copies = new double[7];
            double[] imports = new double[copies.length];
            for (int round = 0; round < copies.length; round++) {
                copies[round] = copy(database, file);
                imports[round] = importing(client, file, 100_000);
            }
            double copy = median(copies);
            double small = median(imports);
            System.out.printf(
                    "100,000 rows: import %.2f s, COPY %.2f s; ratio %.1f (target at most 4). The first import took %.2f s%n",
                    small, copy, small / copy, imports[0]);
            double large = importing(client, log(1_000_000), 1_000_000);
            System.out.printf(
                    "1,000,000 rows in a 512 MB heap: %.1f s; ratio to 100,000 rows %.1f (target at most 12)%n",
                    large, large / small);
        }
    }

    /** Hourly runs of twenty units, with one row in a hundred a failure. */
    private static byte[] log(int rows) {
        StringBuilder text = new StringBuilder("kind,unit,start,end,hours,description\n");
        for (int row = 0; row < rows; row++) {
            LocalDateTime start = LocalDateTime.of(2015, 1, 1, 0, 0).plusHours(row / UNITS);
            text.append(row % 100 == 99 ? "failure" : "run")
                    .append(",SN-")
                    .append(row % UNITS)
                    .append(',')
                    .append(start)
                    .append(row % 100 == 99 ? ",,,No output\n" : "," + start.plusHours(1) + ",0.75,\n");
        }
        return text.toString().getBytes(UTF_8);
    }

    private static double importing(Client client, byte[] file, int rows) {
        Rig test = Rig.create(client, 100, "'units':[]");
        long began = System.nanoTime();
        JsonNode imported = test.upload("", file).created();
        double seconds = (System.nanoTime() - began) / 1e9;
        assertThat(imported.get("runs").asInt() + imported.get("failures").asInt())
                .isEqualTo(rows);
        return seconds;
    }

    private static double copy(Connection database, byte[] file) throws SQLException, IOException {
        try (Statement statement = database.createStatement()) {
            statement.execute("""
                    drop table if exists baseline;
                    create table baseline (id bigserial primary key, kind text, unit text, start_at timestamptz, end_at timestamptz, hours numeric, description text);
                    create index on baseline (unit, start_at)""");
        }
        long began = System.nanoTime();
        database.unwrap(PGConnection.class)
                .getCopyAPI()
                .copyIn(
                        "copy baseline (kind, unit, start_at, end_at, hours, description) from stdin csv header",
                        new ByteArrayInputStream(file));
        return (System.nanoTime() - began) / 1e9;
    }

    private static double median(double[] rounds) {
        return Arrays.stream(rounds).skip(2).sorted().toArray()[(rounds.length - 2) / 2];
    }
}
