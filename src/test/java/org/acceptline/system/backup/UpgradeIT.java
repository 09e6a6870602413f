package org.acceptline.system.backup;

import static org.acceptline.support.ServerProcess.command;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.acceptline.support.Case;
import org.acceptline.support.Client;
import org.acceptline.support.MidTestSample;
import org.acceptline.support.Rig;
import org.acceptline.support.ServerProcess;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Opens a lab that the first release left in mid-test. {@link MidTestSample} says what it holds and how it was made. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class UpgradeIT {
    private static ServerProcess server;
    private static Client admin;

    @BeforeAll
    static void restore() throws Exception {
        server = MidTestSample.restoredInto("upgrade");
        admin = server.admin();
    }

    @AfterAll
    static void stop() {
        if (server != null) {
            server.close();
        }
    }

    /** The figures follow from docs/reference/rules.md. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            1 | REJECT   | 'TABLE' |   90 | 8 | {'hours':80,'failures':8}
            2 | REJECT   | 'TABLE' |    0 | 8 | {'hours':0,'failures':8}
            3 | CONTINUE | null    |    0 | 0 | null
            4 | CONTINUE | null    |    0 | 1 | null
            5 | CONTINUE | null    |  310 | 2 | null
            6 | ACCEPT   | 'CAP'   |  400 | 7 | {'hours':301,'failures':7}
            7 | REFER    | 'CAP'   | 1500 | 3 | {'hours':1500,'failures':3}
            8 | ACCEPT   | 'TABLE' |  600 | 0 | {'hours':300,'failures':0}
            """)
    void eachTestKeepsItsVerdict(long id, String word, String basis, int hours, int failures, String decidedAt) {
        ObjectNode verdict = (ObjectNode) new Rig(admin, id).verdict();
        if (verdict.get("decidedAt") instanceof ObjectNode point) {
            assertThat(point.remove("exposure")).isEqualTo(point.get("hours"));
        }
        assertThat(verdict.retain("verdict", "basis", "hours", "failures", "decidedAt"))
                .isEqualTo(Client.parse("{'verdict':'%s','basis':%s,'hours':%d,'failures':%d,'decidedAt':%s}"
                        .formatted(word, basis, hours, failures, decidedAt)));
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6, 7, 8})
    void eachLogPassesItsCheck(long id) {
        new Rig(admin, id).assertIntact();
    }

    @ParameterizedTest
    @CsvSource({"1,AR-000001", "2,AR-000002"})
    void eachSignedRecordStillVerifies(long id, String number, @TempDir Path folder) throws IOException {
        Path file = Files.write(
                folder.resolve("record.json"),
                admin.get("records/" + id + ".json").expect(200).bytes());
        assertThat(command(0, Map.of(), "verify", file, "--fingerprint", MidTestSample.KEY_FINGERPRINT))
                .contains("Verified: record " + number, "Accepted");
    }

    @Test
    void timersStillRunAndARequestStillWaits() {
        assertThat(new Rig(admin, 3).all("units"))
                .extracting(unit -> unit.get("runningSince").asText())
                .hasSize(4)
                .containsOnly(Rig.START.toString());
        assertThat(new Rig(admin, 5).all("requests"))
                .extracting(request -> request.at("/data/classification").asText())
                .containsExactly("non-relevant");
    }

    @Test
    void aTestThatWasRunningHasItsLiveVerdictAtOnce() {
        assertThat(admin.get("dashboard?live=true&verdict=ACCEPT").ok().findValuesAsText("runningUnits"))
                .containsExactly("4");
    }

    /** Last, since it changes the verdicts. */
    @Test
    @Order(Integer.MAX_VALUE)
    void theRulesOfReversalsHoldForOlderTests(@TempDir Path folder) throws Exception {

        Client tester = Client.signedIn(server.address(), "tester", ServerProcess.ADMIN_PASSWORD);
        Rig firm = new Rig(tester, 1);
        firm.correct(3, 1, Rig.run("A", -300, 90)).expect(202);
        firm.post("units", "{'units':['B']}").created();
        firm.log(Rig.run("B", -400, 90));
        assertThat(firm.warning("VERDICT_CHANGED")).startsWith("Rejected on 4 Jan 2024 at 80 h");
        Path file = Files.write(
                folder.resolve("record.json"),
                tester.get(firm.as(admin).sign() + ".json").bytes());
        assertThat(command(0, Map.of(), "verify", file))
                .contains("kept only after line 11", "Rejected on 4 Jan 2024 at 80 h; changed by tester");

        Rig warned = new Rig(tester, 2);
        warned.log(Rig.run("A", -400, 90));
        assertThat(warned.history()).containsExactly("REJECT>ACCEPT by tester");
        assertThat(warned.warnings()).isEmpty();
        warned.assertIntact();

        new Rig(tester, 4)
                .post("settings", "{'reason':'Amended','settings':{'requiredMtbfHours':10}}")
                .expect(409);
        Rig asked = new Rig(admin, 5);
        asked.approve(asked.all("requests").get(0)).created();
        assertThat(Case.describe(asked.verdict())).isEqualTo("ACCEPT TABLE 300/1");
    }
}
