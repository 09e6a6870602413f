package org.acceptline.system.backup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.acceptline.support.ServerProcess.command;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.acceptline.support.Client;
import org.acceptline.support.Exports;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.acceptline.support.ServerProcess;
import org.acceptline.system.database.Migrations;
import org.acceptline.tracker.record.Verifier;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Opens what each release stored. The samples hold the examples, with test 1 signed; they are never rewritten. */
class StoredFormatsIT {
    private static final Path RECORD = BackupIT.SAMPLE.resolveSibling("record-1.json");
    private static final Path SECOND_RECORD = RECORD.resolveSibling("record-2.json");

    @Test
    void theFirstRecordVerifies() {
        assertThat(command(0, Map.of(), "verify", RECORD)).contains("Verified: record AR-000001", "Accepted");
    }

    @Test
    void aRecordWithAGapAnOutageAndASwapVerifies() {
        assertThat(command(0, Map.of(), "verify", RECORD.resolveSibling("record-2-rig.json")))
                .contains("Verified: record AR-000001", "Accepted");
    }

    /** Each was taken of the database beside it, which the other tests open. */
    @ParameterizedTest
    @CsvSource({
        "backup-1.zip, 7",
        "backup-1-schema-11.zip, 11",
        "backup-1-schema-18.zip, 18",
        "backup-1-schema-22.zip, 22",
        "backup-1-schema-23.zip, 23",
        "backup-1-schema-27.zip, 27"
    })
    void aBackupRestoresToEveryRowOfItsDatabase(String backup, int schema) throws Exception {
        command(0, Lab.outsideDatabase("restored_" + schema), "restore", RECORD.resolveSibling(backup));
        String migrated = "migrated_" + schema;
        load(migrated, schema);
        Flyway.configure()
                .dataSource(Lab.SERVER.databaseUrl(migrated), "acceptline", Lab.SERVER.databasePassword())
                .loggers(Migrations.Silence.class.getName())
                .load()
                .migrate();
        List<String> tables = Lab.sql(
                migrated,
                "select tablename from pg_tables where schemaname = 'public' and tablename <> '" + Migrations.HISTORY
                        + "'");
        assertThat(tables).contains("log_line", "signed_record");
        String rows = tables.stream()
                .map(table -> "select '" + table + " ' || t::text from " + table + " t")
                .collect(joining(" union all ", "", " order by 1"));
        assertThat(Lab.sql("restored_" + schema, rows)).containsExactlyElementsOf(Lab.sql(migrated, rows));
    }

    @Test
    void theFirstDatabaseOpensWholeAndANewerOneIsRefused() throws Exception {
        Map<String, String> settings = load("stored_database", 7);
        assertOpensWhole(settings, admin -> {});
        Lab.sql(
                "stored_database",
                "insert into flyway_schema_history values (999, '999', 'later', 'SQL', 'V999__later.sql', 1, 'acceptline', now(), 1, true)");
        assertThat(command(1, settings)).contains("newer release", "999").hasLineCount(1);
    }

    @Test
    void theSecondRecordVerifiesAndTellsOfItsReversal() {
        assertThat(command(0, Map.of(), "verify", SECOND_RECORD))
                .contains("Verified: record AR-000002", "set the cap to 301 h");
    }

    /** The first lab, upgraded, with a signed reversal as test 13, and meter files, a shift, beats, an outage and a swap in test 14. */
    @Test
    void theLaterSchemaOpensWhole() throws Exception {
        assertOpensWhole(load("stored_11", 11), admin -> {
            assertThat(admin.get("records/2.json").bytes()).isEqualTo(contentOf(SECOND_RECORD));
            assertThat(new Rig(admin, 13).warnings()).contains("VERDICT_CHANGED");
            assertThat(new Rig(admin, 14).hours()).isEqualTo(608.1);
            LongStream.of(13, 14).forEach(id -> new Rig(admin, id).assertIntact());
        });
    }

    /** That lab again, with accelerated cycles as test 15, a rejected and reviewed test of trials as 16, its retest and a customer whose password was reset. */
    @Test
    void theSchemaWithExposureOpensWhole() throws Exception {
        Path record = RECORD.resolveSibling("record-3.json");
        assertThat(Verifier.verify(record, null)).contains("ACCEPT by the table at 3000 equivalent cycles", "Waiver:");
        assertOpensWhole(load("stored_18", 18), admin -> {
            assertThat(admin.get("records/3.json?asSigned=true").bytes()).isEqualTo(contentOf(record));
            // 400 cycles at a factor of 8, and 100 at 27.
            assertThat(new Rig(admin, 15).verdict().get("exposure").asInt()).isEqualTo(5900);
            assertThat(admin.get("tests/16/attachments/6").text()).isEqualTo("A trace");
            assertThat(admin.get("tests/16/fixes").text()).contains("A stronger spring");
            assertThat(admin.get("tests/17").ok().at("/retest/attempt").asInt()).isEqualTo(2);
            assertThat(admin.get("users").text()).contains("\"programmes\":[\"Catches\"]");
            assertThat(new Client(admin.address())
                            .form("/sign-in", "signInName", "customer", "signInPassword", "from the admin")
                            .text())
                    .contains("has reset your password");
            LongStream.rangeClosed(13, 17).forEach(id -> new Rig(admin, id).assertIntact());
        });
    }

    /** That lab again, with a signed test 18 of presses, a pause, beats, a mend and moved failures, and a test 19 whose timer runs. */
    @Test
    void theSchemaWithFactsOpensWhole() throws Exception {
        Path record = RECORD.resolveSibling("record-4.json");
        assertThat(Verifier.verify(record, null)).contains("ACCEPT", "As first logged this test would continue");
        assertOpensWhole(load("stored_22", 22), admin -> {
            assertThat(admin.get("records/4.json?asSigned=true").bytes()).isEqualTo(contentOf(record));
            // Two units for 200 h, less an outage of 10 h and a mend of 30 h, and half an hour of beats.
            assertThat(new Rig(admin, 18).hours()).isEqualTo(350.5);
            Rig running = new Rig(admin, 19);
            assertThat(running.all("waiting-entries")).hasSize(1);
            running.press("stop", Instant.parse("2026-03-02T00:00:00Z"), "").created();
            assertThat(running.hours()).isEqualTo(24 - 2);
            LongStream.rangeClosed(13, 19).forEach(id -> new Rig(admin, id).assertIntact());
        });
    }

    /** That lab again, with a signed reliability run as test 20, and a test 21 whose clean stretch is still being timed. */
    @Test
    void theSchemaWithCriteriaOpensWhole() throws Exception {
        Path record = RECORD.resolveSibling("record-5.json");
        assertThat(Verifier.verify(record, null)).contains("ACCEPT", "Downtime 9 h of 16 h");

        assertOpensWhole(load("stored_23", 23), admin -> {
            assertThat(admin.get("records/5.json?asSigned=true").bytes()).isEqualTo(contentOf(record));
            // A timer for 740 h, less outages of 8 h and 2 h, and repairs of 4 h and 3 h.
            assertThat(new Rig(admin, 20).hours()).isEqualTo(723);
            // Forty days of a sheet, and then a timer from the 41st.
            Rig running = new Rig(admin, 21);
            running.press("stop", Instant.parse("2026-04-20T00:00:00Z"), "").created();
            assertThat(running.verdict().get("decidedOn").asText()).isEqualTo("2026-04-17T00:00:00Z");
            LongStream.rangeClosed(18, 21).forEach(id -> new Rig(admin, id).assertIntact());
        });
    }

    /** That lab again, with a late test 22 that is put aside, a sheet's answers, a drift sent twice, and a study of a prediction's blocks. */
    @Test
    void theSchemaWithDeadlinesOpensWhole() throws Exception {
        assertOpensWhole(load("stored_27", 27), admin -> {
            assertThat(admin.get("tests/22").ok().get("deadline").asText()).isEqualTo("2026-06-30T17:00:00Z");
            assertThat(admin.get("dashboard?state=aside").text()).contains("Late, with a deadline");
            assertThat(admin.send(
                                    "POST",
                                    "tests/22/imports",
                                    "Date,Unit,Hours,Trips\n2026-03-09,A,8,2\n".getBytes(UTF_8))
                            .created()
                            .get("failures")
                            .asInt())
                    .isEqualTo(2);
            assertThat(admin.get("tests/22/drift-checks/3")
                            .ok()
                            .at("/detections/0/episode/checkId")
                            .asInt())
                    .isEqualTo(2);
            // (3λ + μ) / 2λ² for a pair, with λ = 1e-4 and μ = 0.1.
            assertThat(admin.get("availability-studies/3")
                            .ok()
                            .get("meanHoursToDown")
                            .asDouble())
                    .isCloseTo(5_015_000, within(1e-3));
            LongStream.rangeClosed(20, 22).forEach(id -> new Rig(admin, id).assertIntact());
        });
    }

    /** The first release wrote it from an embedded database, whose lower() knows only ASCII. Each password is the user's name twice. */
    @Test
    void namesThatDifferOnlyInCaseRestoreUnderAnyLocale() throws Exception {
        Map<String, String> settings =
                Lab.outsideDatabase("spellings", "template template0 locale_provider builtin builtin_locale 'C.UTF-8'");
        assertThat(Lab.sql("spellings", "select lower('JÖRG')")).containsExactly("jörg");
        command(0, settings, "restore", RECORD.resolveSibling("backup-1-two-spellings.zip"));
        try (ServerProcess server = ServerProcess.ready(settings)) {
            Map.of("Jörg", "Jörg", "JÖRG", "JÖRG", "jörg", "Jörg", "jÖrg", "JÖRG")
                    .forEach((typed, name) -> assertThat(Client.signedIn(server.address(), typed, name + name)
                                    .get("account")
                                    .ok()
                                    .get("username")
                                    .asText())
                            .isEqualTo(name));
        }
    }

    private static Map<String, String> load(String database, int schema) throws Exception {
        return Lab.outsideDatabaseFrom(RECORD.resolveSibling("database-" + schema + ".sql.gz"), database);
    }

    private static byte[] contentOf(Path file) {
        try {
            return Files.readAllBytes(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Test
    void theSchemaVersionIsThatOfTheLastMigration() {
        assertThat(Arrays.stream(Path.of("db/migration").toFile().list())
                        .mapToInt(name -> Integer.parseInt(name.replaceAll("V|__.*", "")))
                        .max())
                .hasValue(Migrations.VERSION);
    }

    private static void assertOpensWhole(Map<String, String> settings, Consumer<Client> more) throws IOException {
        try (ServerProcess server = ServerProcess.ready(settings)) {
            Client admin = server.admin();
            more.accept(admin);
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
