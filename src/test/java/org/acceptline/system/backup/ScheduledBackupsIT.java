package org.acceptline.system.backup;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.acceptline.support.Client;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.acceptline.support.ServerProcess;
import org.acceptline.support.Waiting;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScheduledBackupsIT {
    @Test
    void theNewestGoodOnesAreKeptAndABrokenLogPushesNoneOut(@TempDir Path folder) throws Exception {
        Path own = Files.writeString(folder.resolve("acceptline-notes.zip"), "Not a backup");
        Map<String, String> settings = Lab.outsideDatabase("scheduled");
        settings.putAll(Map.of(
                "ACCEPTLINE_BACKUP_FOLDER",
                folder.toString(),
                "ACCEPTLINE_BACKUP_HOURS",
                "0.0005",
                "ACCEPTLINE_BACKUP_KEEP",
                "2"));
        JsonNode status;
        try (ServerProcess server = ServerProcess.ready(settings)) {
            Client admin = server.admin();
            Rig.create(admin, 100, "").ran(300);
            Set<String> seen = new HashSet<>();
            Waiting.until("three backups", () -> {
                seen.addAll(admin.get("backups").ok().findValuesAsText("name"));
                return seen.size() >= 3;
            });
            assertThat(admin.get("/backups").expect(200).text())
                    .contains("The last good backup is less than a minute old.");
            assertThat(admin.get("/").text()).doesNotContain("backups are failing");

            Lab.sql("scheduled", "update demonstration set log_head = repeat('0', 64)");
            Waiting.until(
                    "a backup to fail its check",
                    () -> !admin.get("backups").ok().get("problem").isNull());
            status = admin.get("backups").ok();
            assertThat(status.get("problem").asText())
                    .contains("The hash chain is broken in test 1", "no older one was deleted");
            assertThat(admin.get("/").text()).contains("backups are failing");
            assertThat(admin.get("/q/metrics").text()).contains("acceptline_backup_age_seconds");
        }
        assertThat(status.get("backups")).hasSize(2);
        assertThat(own).hasContent("Not a backup");
        Map<String, String> copy = Lab.outsideDatabase("scheduled_restored");
        assertThat(ServerProcess.command(
                        0,
                        copy,
                        "restore",
                        folder.resolve(status.at("/backups/0/name").asText())))
                .contains("Restored 1 test", "hash chains are right");

        List<String> originals = status.findValuesAsText("name");
        copy.putAll(Map.of(
                "ACCEPTLINE_BACKUP_FOLDER",
                folder.toString(),
                "ACCEPTLINE_BACKUP_HOURS",
                "0.0005",
                "ACCEPTLINE_BACKUP_KEEP",
                "1"));
        try (ServerProcess server = ServerProcess.ready(copy)) {
            Client admin = server.admin();
            Waiting.until(
                    "the copy's own backup",
                    () -> !originals.containsAll(admin.get("backups").ok().findValuesAsText("name")));
        }
        assertThat(originals)
                .allSatisfy(name -> assertThat(folder.resolve(name)).exists());
    }

    @Test
    void theEmbeddedDatabaseIsBackedUpIntoItsDataFolder() throws IOException {
        Map<String, String> settings = Lab.ownDatabase(Files.createTempDirectory(ServerProcess.scratch(), "backed-up"));
        settings.put("ACCEPTLINE_BACKUP_HOURS", "0.0005");
        try (ServerProcess server = ServerProcess.ready(settings)) {
            Client admin = server.admin();
            Waiting.until(
                    "a backup", () -> !admin.get("backups").ok().get("backups").isEmpty());
            assertThat(server.data().resolve("backups")).isDirectoryContaining("glob:**Z.zip");
            assertThat(admin.get("/backups").text()).contains("would be lost with the database's disk");
        }
    }

    @Test
    void anAdminIsToldIfNoneAreScheduled() {
        assertThat(Lab.ADMIN.get("/backups").expect(200).text()).contains("No backups are scheduled");
        assertThat(Lab.ADMIN.get("backups").ok().get("scheduled").asBoolean()).isFalse();
    }

    @Test
    void aScheduleThatMakesNoSenseStopsTheStart() throws IOException {
        Map<String, String> settings =
                ServerProcess.settings(ServerProcess.scratch().resolve("unused"));
        settings.remove("ACCEPTLINE_BACKUP_HOURS");
        settings.put("ACCEPTLINE_BACKUP_KEEP", "0");
        assertThat(ServerProcess.command(1, settings))
                .contains("ACCEPTLINE_BACKUP_KEEP must be")
                .hasLineCount(1);
    }
}
