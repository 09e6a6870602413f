package org.acceptline.system.backup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.acceptline.support.ServerProcess.command;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.zip.GZIPInputStream;
import org.acceptline.support.Client;
import org.acceptline.support.Exports;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.acceptline.support.ServerProcess;
import org.acceptline.system.database.Migrations;
import org.junit.jupiter.api.Test;

/** Opens what each release stored. The samples hold the examples, with test 1 signed; they are never rewritten. */
class StoredFormatsIT {
    private static final Path RECORD = BackupIT.SAMPLE.resolveSibling("record-1.json");

    @Test
    void theFirstRecordVerifies() {
        assertThat(command(0, Map.of(), "verify", RECORD)).contains("Verified: record AR-000001", "Accepted");
    }

    @Test
    void aRecordWithAGapAnOutageAndASwapVerifies() {
        assertThat(command(0, Map.of(), "verify", RECORD.resolveSibling("record-2-rig.json")))
                .contains("Verified: record AR-000001", "Accepted");
    }

    @Test
    void theFirstBackupOpensWhole() throws Exception {
        Map<String, String> settings = Lab.outsideDatabase("stored_backup");
        command(0, settings, "restore", BackupIT.SAMPLE);
        assertOpensWhole(settings);
    }

    @Test
    void theFirstDatabaseOpensWholeAndANewerOneIsRefused() throws Exception {
        Map<String, String> settings = Lab.outsideDatabase("stored_database");
        try (InputStream dump = new GZIPInputStream(Files.newInputStream(RECORD.resolveSibling("database-7.sql.gz")))) {
            Lab.sql("stored_database", new String(dump.readAllBytes(), UTF_8));
        }
        assertOpensWhole(settings);
        Lab.sql(
                "stored_database",
                "insert into flyway_schema_history values (999, '999', 'later', 'SQL', 'V999__later.sql', 1, 'acceptline', now(), 1, true)");
        assertThat(command(1, settings)).contains("newer release", "999").hasLineCount(1);
    }

    @Test
    void theSchemaVersionIsThatOfTheLastMigration() {
        assertThat(Arrays.stream(Path.of("db/migration").toFile().list())
                        .mapToInt(name -> Integer.parseInt(name.replaceAll("V|__.*", "")))
                        .max())
                .hasValue(Migrations.VERSION);
    }

    private static void assertOpensWhole(Map<String, String> settings) throws IOException {
        try (ServerProcess server = ServerProcess.ready(settings)) {
            Client admin = server.admin();
            LongStream.rangeClosed(1, 12).forEach(id -> new Rig(admin, id).assertIntact());
            assertThat(new Rig(admin, 2).verdict().at("/decidedAt/hours").asInt())
                    .isEqualTo(565);
            assertThat(admin.get("records/1.json").bytes()).isEqualTo(Files.readAllBytes(RECORD));
            assertThat(Exports.pdfText(admin.get("records/1.pdf"))).contains("AR-000001");
            assertThat(admin.get("prediction-reports/4")
                            .ok()
                            .get("lowMtbfHours")
                            .asDouble())
                    .isCloseTo(111, within(1e-9));
            assertThat(admin.get("availability-studies/1")
                            .ok()
                            .get("primeLimit")
                            .asDouble())
                    .isCloseTo(0.970457, within(1e-6));
            assertThat(admin.get("tests/12/drift-checks/1").ok().get("checks")).hasSize(169);
        }
    }
}
