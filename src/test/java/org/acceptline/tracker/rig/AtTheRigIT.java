package org.acceptline.tracker.rig;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.acceptline.support.Beats;
import org.acceptline.support.Client;
import org.acceptline.support.Exports;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.acceptline.support.ServerProcess;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AtTheRigIT {
    private final Rig test = Lab.test(1000).as(Lab.TESTER);

    @AfterEach
    void theLogReplays() {
        test.as(Lab.MANAGER).assertIntact();
    }

    @Test
    void allOfItIsInTheRecordAndTheBackup(@TempDir Path folder) throws Exception {
        test.post("units", "{'units':['U001..U120']}").created();
        Beats.send(test, Beats.running("B", 0, 5), Beats.running("B", 30, 40)).created();
        test.post("outages", "{'units':['A','U001..U009'],'reason':'Chamber tripped','at':'" + Rig.at(1) + "'}")
                .created();
        test.post("swaps", "{'unit':'A','spare':'S','reason':'Noisy fan','at':'" + Rig.at(2) + "'}")
                .created();
        test.post("units/2/return", "{'at':'" + Rig.at(3) + "'}").created();

        Path backup = folder.resolve("backup.zip");
        ServerProcess.command(0, ServerProcess.settings(Lab.SERVER.data()), "backup", backup);
        Map<String, String> elsewhere = Lab.outsideDatabase("rig_restored");
        ServerProcess.command(0, elsewhere, "restore", backup, "--keep-broken-logs");
        try (ServerProcess server = ServerProcess.ready(elsewhere)) {
            Rig restored = test.as(new Client(server.address(), Lab.MANAGER.headers()));
            assertThat(restored.all("units/2/history")).hasSize(3).isEqualTo(test.all("units/2/history"));
            Beats.send(restored, Beats.running("B", 45)).created();
            String record = "records/"
                    + restored.trySign("'decision':'none','reason':'Moved','remarks':'Seen'")
                            .created()
                            .get("id");

            assertThat(Beats.loggedMinutes(restored)).isEqualTo(5 + 15);
            assertThat(Exports.pdfText(restored.client().get(record + ".pdf")))
                    .contains(
                            "No heartbeat from B",
                            "Outage of A, U001",
                            "Chamber tripped",
                            "S swapped in for A",
                            "Was off test");
            Path json = Files.write(
                    folder.resolve("record.json"),
                    restored.client().get(record + ".json").bytes());
            assertThat(ServerProcess.command(0, Map.of(), "verify", json)).contains("Verified");
        }
    }
}
