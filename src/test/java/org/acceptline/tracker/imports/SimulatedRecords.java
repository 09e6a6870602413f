package org.acceptline.tracker.imports;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Instant;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Simulated test records, in the shape that OpenHTF's JSON output has. */
final class SimulatedRecords {
    private static final long START = Instant.parse("2024-03-04T08:00:00Z").toEpochMilli();

    private SimulatedRecords() {}

    /** One that starts at this minute and takes 1.25 s. */
    static String record(String unit, int minute, String outcome) {
        boolean failed = outcome.equals("FAIL");
        return """
{"dut_id": "%s", "start_time_millis": %d, "end_time_millis": %d, "outcome": "%s", "outcome_details": [%s],
 "metadata": {"test_name": "Simulated", "config": {"outcome": "FAIL", "dut_id": "not this"}},
 "phases": [
  {"name": "warm_up", "outcome": "SKIP", "measurements": {"ready": {"outcome": "FAIL", "measured_value": NaN}}},
  {"measurements": {
    "rail": {"name": "rail", "outcome": "%s", "validators": ["4.75 <= x <= 5.25"],
     "units": {"name": "volt", "code": "VLT", "suffix": "V"}, "measured_value": %s},
    "sweep": {"name": "sweep", "outcome": "PASS", "measured_value": [[1, 2], [3, 4]]}},
   "attachments": {"trace.png": {"mimetype": "image/png", "sha1": "0", "data": "AAAA"}},
   "outcome": "%6$s", "name": "power_on"}],
 "log_records": [{"level": 10, "message": "failed to find a plug"}], "station_id": "bench-1"}""".formatted(
                        unit,
                        START + 60_000L * minute,
                        START + 60_000L * minute + 1250,
                        outcome,
                        failed ? "{\"code\": \"LOW_RAIL\", \"description\": \"Under \\\"load\\\"\"}" : "",
                        failed ? "FAIL" : "PASS",
                        failed ? "4.2" : "5.01")
                .replace("\n", "");
    }

    /** Names and contents, in turn. */
    static byte[] zip(String... parts) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (int i = 0; i < parts.length; i += 2) {
                zip.putNextEntry(new ZipEntry(parts[i]));
                zip.write(parts[i + 1].getBytes(UTF_8));
            }
        }
        return bytes.toByteArray();
    }
}
