package org.acceptline.tracker.imports;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import org.acceptline.core.input.Refusal;
import org.acceptline.support.Client;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.acceptline.support.Waiting;
import org.acceptline.system.web.Actor;
import org.acceptline.system.web.Progress;
import org.acceptline.system.web.ReceivedFile;
import org.acceptline.tracker.imports.profile.ImportOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Importing a sheet again, after it has been changed. */
@QuarkusTest
class NewVersionsAppTest {
    private static final String SHEET =
            "date,unit,hours,failures\n2024-01-01,A,8,0\n2024-01-02,A,7,1\n2024-01-02,B,6,0\n2024-01-05,A,5,0\n";
    private static final String REPLACE = "again=replace";

    private final Rig test = Lab.test(100, "'units':[]");

    @Inject
    Importer importer;

    private List<Object> totals() {
        return List.of(test.hours(), test.failures());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            01-02,A,7,1 | 01-02,C,7,1 | 26 | 1
            01-02,A,7,1 | 01-03,A,7,1 | 26 | 1
            01-02,A,7,1 | 01-02,A,4,1 | 23 | 1
            01-02,A,7,1 | 01-02,A,7,0 | 26 | 0
            01-02,A,7,1 | 01-02,A,7,3 | 26 | 3
            01-02,A,7,1 | 01-02,A,0,0 | 19 | 0
            01-05,A,5,0 | 01-05,A,0,0 | 21 | 1
            01-02,B,6,0 | 01-04,A,9,0 | 29 | 1
            """)
    void aChangedRowIsAskedAboutThenTakenAndCanBeUndone(String before, String after, double hours, int failures) {
        test.upload("", SHEET).created();
        String changed = SHEET.replace(before, after);

        assertThat(test.upload("", changed).refusal(409)).contains("Set again to replace");
        JsonNode preview = test.upload(REPLACE + "&dryRun=true", changed).ok();
        assertThat(totals()).isEqualTo(List.of(26.0, 1));
        JsonNode imported = test.upload(REPLACE, changed).created();
        assertThat(totals()).isEqualTo(List.of(hours, failures));
        assertThat(preview.at("/verdict/hours")).isEqualTo(imported.at("/verdict/hours"));
        test.upload("", changed + "\n").ok();
        test.assertIntact();

        test.post("imports/" + imported.get("id") + "/undo", "{'reason':'Wrong file'}")
                .created();
        assertThat(totals()).isEqualTo(List.of(26.0, 1));
        test.upload("", SHEET + "\n").ok();
        test.upload(REPLACE, changed).created();
        test.upload(REPLACE, SHEET).created();
        assertThat(totals()).isEqualTo(List.of(26.0, 1));
        test.assertIntact();
    }

    @Test
    void rowsOutsideItsDatesOrOfAnotherFileAreNeverGone() {
        test.upload("", SHEET).created();
        test.upload("", "date,unit,hours\n2024-01-05,D,1\n").created();

        assertThat(test.upload("", "date,unit,hours,failures\n2024-01-05,A,5,0\n2024-01-06,A,2,0\n")
                        .created()
                        .get("notes")
                        .toString())
                .contains("4 entries outside this file's dates");

        assertThat(test.hours()).isEqualTo(29);
    }

    @Test
    void aRowThatOnlyTheGrownSheetHadCanBeMendedToo() {
        test.upload("", SHEET).created();
        test.upload("", SHEET + "2024-01-06,A,2,1\n").created();

        test.upload(REPLACE, SHEET + "2024-01-06,B,2,1\n").created();

        assertThat(totals()).isEqualTo(List.of(28.0, 2));
    }

    @Test
    void whatWasCorrectedHereStaysCorrected() {
        test.upload("", SHEET).created();
        long first = test.all("entries").stream()
                .filter(entry -> entry.path("hours").asInt() == 8)
                .findFirst()
                .orElseThrow()
                .get("id")
                .asLong();
        test.correct(first, 1, Rig.run("A", 0, 6)).created();

        assertThat(test.upload(REPLACE, SHEET.replace("A,8,0", "A,3,0"))
                        .ok()
                        .get("notes")
                        .toString())
                .contains("stays so");
        assertThat(test.hours()).isEqualTo(24);
    }

    @Test
    void aTestersVersionWaitsWhereACorrectionWould() {
        Rig tester = test.as(Lab.TESTER);
        tester.upload("", SHEET).created();
        String less = SHEET.replace("A,7,1", "A,7,0").replace("A,5,0", "A,4,0");

        assertThat(tester.upload(REPLACE, less).created().get("waiting").asInt())
                .isEqualTo(1);
        assertThat(totals()).isEqualTo(List.of(25.0, 1));
        test.as(Lab.MANAGER).approve(test.all("requests").get(0)).created();
        assertThat(test.failures()).isZero();

        // 320 h with no failure would accept.
        assertThat(tester.upload(REPLACE, less.replace("B,6,0", "B,301,0"))
                        .created()
                        .get("waiting")
                        .asInt())
                .isEqualTo(1);
        assertThat(test.hours()).isEqualTo(25);
        test.assertIntact();
    }

    @Test
    void undoingAnEarlierImportLetsTheGrownSheetBringItsRowsBack() {
        JsonNode first = test.upload("", SHEET).created();
        String grown = SHEET + "2024-01-06,A,2,0\n";
        test.upload("", grown).created();
        test.post("imports/" + first.get("id") + "/undo", "{'reason':'Twice'}").created();

        test.upload("", grown).created();

        assertThat(totals()).isEqualTo(List.of(28.0, 1));
    }

    @Test
    void aLargePreviewNeedsNoLockAndGivesWhatTheImportWill() throws SQLException, IOException {
        test.upload("", SHEET).created();
        test.press("start", Rig.at(2000), "").created();
        test.press("stop", Rig.at(2010), "").created();
        String large = SHEET.replace("A,7,1", "A,3,1")
                + IntStream.range(0, 3000)
                        .mapToObj(row -> Rig.at(24 * (10 + row / 50)).toString().substring(0, 10) + ",U" + row % 50
                                + ",0.01,0\n")
                        .collect(joining());
        JsonNode preview;
        try (Connection writer = Lab.SERVER.database();
                Statement statement = writer.createStatement()) {
            writer.setAutoCommit(false);
            statement.execute("select 1 from demonstration where id = " + test.id() + " for update");
            preview = test.upload(REPLACE + "&dryRun=true", large).ok();
        }

        assertThat(Lab.sql("select count(*) from log_line where demonstration_id < 0"))
                .containsExactly("0");
        assertThat(preview.at("/verdict/hours").asDouble()).isEqualTo(22 + 20 + 30);
        assertThat(test.upload(REPLACE, large).created().get("verdict")).isEqualTo(preview.get("verdict"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "&dryRun=true"})
    void aFileWithAQuestionAboutItsColumnsGetsItsReadingsWithNoLock(String query) throws SQLException, IOException {
        try (Connection writer = Lab.SERVER.database();
                Statement statement = writer.createStatement()) {
            writer.setAutoCommit(false);
            statement.execute("select 1 from demonstration where id = " + test.id() + " for update");
            assertThat(test.upload(query, "Date,Unit,Hours,Trips\n2024-01-01,A,8,2\n")
                            .expect(422)
                            .json()
                            .get("readings")
                            .findValuesAsText("summary"))
                    .contains("1 unit, 8 h, 2 failures", "1 unit, 8 h, 0 failures");
        }
    }

    @Test
    void aQuestionInARowGivesUpTheLockBeforeItsTransactionEnds() throws Exception {
        byte[] sheet = "date,unit,hours,failures\n2024-01-01,A,8,0\n2024-01-02,A,n/a,0\n".getBytes(UTF_8);
        try (ReceivedFile file = ReceivedFile.from("log.csv", new ByteArrayInputStream(sheet))) {
            Importer.Job job =
                    new Importer.Job(test.id(), Actor.EXAMPLE, file, ImportOptions.of(Map.of()), new Progress.Job());
            QuarkusTransaction.begin();
            try {
                assertThatThrownBy(() -> importer.store(job))
                        .isInstanceOf(Refusal.class)
                        .hasMessageContaining("n/a");
                assertThat(Lab.sql("select id from demonstration where id = " + test.id() + " for update nowait"))
                        .hasSize(1);
            } finally {
                QuarkusTransaction.rollback();
            }
        }
        assertThat(test.hours()).isZero();
    }

    /** The unit that comes meanwhile makes it unclear whose rows these are. */
    @Test
    void aFileIsSettledAnewIfItsTestChangesWhileItWaitsForTheLock() throws Exception {
        Rig single = Lab.test(1000, "'units':['A']");
        CompletableFuture<Client.Reply> adding;
        CompletableFuture<Client.Reply> importing;
        try (Connection writer = Lab.SERVER.database();
                Statement statement = writer.createStatement()) {
            writer.setAutoCommit(false);
            statement.execute("select 1 from demonstration where id = " + single.id() + " for update");
            adding = queuedForALock(1, () -> single.post("units", "{'units':['B']}"));
            importing = queuedForALock(2, () -> single.upload("", "Date,Hours,Failures\n2024-01-01,8,0\n"));
        }
        adding.join().created();
        assertThat(importing.join().refusal(422)).contains("the test has several units");
        assertThat(single.hours()).isZero();
    }

    private static CompletableFuture<Client.Reply> queuedForALock(int place, Supplier<Client.Reply> request) {
        CompletableFuture<Client.Reply> reply =
                CompletableFuture.supplyAsync(request, task -> new Thread(task).start());
        Waiting.until("the request to queue", () -> Lab.waitingForLocks() >= place);
        return reply;
    }

    @Test
    void aListOfDownTimeGivesFailuresAndOutagesThatCriteriaJudge() {
        Rig run = Rig.create(
                Lab.MANAGER,
                "'units':['M1'],'classes':['major','minor'],'period':{'hours':240},'criteria':[{'kind':'downtime','mostHours':5}]");
        run.press("start", Rig.at(0), "").created();
        run.press("stop", Rig.at(250), "").created();
        String list =
                "Machine,Start,End,Type,Severity\nM1,2024-01-02 00:00,2024-01-02 03:00,Forced,Major\nM1,2024-01-03 00:00,2024-01-03 10:00,Planned,\nM1,2024-01-04 00:00,2024-01-04 01:00,Forced,Minor\n";

        JsonNode reading = StreamSupport.stream(
                        run.upload("", list).expect(422).json().get("readings").spliterator(), false)
                .filter(one ->
                        one.get("failures").asInt() == 2 && one.get("hours").asInt() == 0)
                .findFirst()
                .orElseThrow();
        String query = reading.get("query").asText();
        JsonNode imported = run.upload(query, list).created();

        assertThat(imported.get("outages").asInt()).isEqualTo(1);
        assertThat(run.hours()).isEqualTo(250 - 14);
        assertThat(run.verdict().at("/criteria/0/achieved").asDouble()).isEqualTo(4);
        run.upload(query, list + "\n").ok();
        JsonNode shorter = run.upload(query + "&" + REPLACE, list.replace("01-03 10:00", "01-03 08:00"))
                .created();
        assertThat(run.hours()).isEqualTo(250 - 12);
        for (JsonNode one : List.of(shorter, imported)) {
            run.post("imports/" + one.get("id") + "/undo", "{'reason':'Wrong plant'}")
                    .created();
        }
        assertThat(run.hours()).isEqualTo(250);
        run.assertIntact();
    }
}
