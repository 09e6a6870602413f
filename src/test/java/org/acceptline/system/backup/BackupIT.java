package org.acceptline.system.backup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.acceptline.support.ServerProcess.command;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.acceptline.support.Client;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.acceptline.support.ServerProcess;
import org.acceptline.support.Writers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BackupIT {
    static final Path SAMPLE = Path.of("src/test/resources/formats/backup-1.zip");

    @TempDir
    Path folder;

    @Test
    void aBackupTakenDuringWritesMovesALabToAnOutsideDatabaseAndBack() throws Exception {
        Path first = folder.resolve("first.zip");
        Map<String, String> outside = Lab.outsideDatabase("moved");
        try (ServerProcess old = ServerProcess.ready(Lab.ownDatabase(folder.resolve("old")))) {
            Client admin = old.admin();
            String record = Rig.create(admin, 100, "'name':'Płyta \\\\ \\t 中'")
                            .ran(300, 150)
                            .sign() + ".json";
            Writers writers = new Writers(admin, 2);
            byte[] trace = new byte[1_200_000];
            new Random(1).nextBytes(trace);
            String attachment = writers.test().path() + "/attachments/"
                    + admin.send("POST", writers.test().path() + "/entries/1/attachments?fileName=trace.bin", trace)
                            .created()
                            .get("id");
            writers.awaitMore(20);
            assertThat(command(0, ServerProcess.settings(old.data()), "backup", first))
                    .contains("2 tests", "1 signed record")
                    .hasLineCount(1);
            writers.assertNothingLostOrDoubled();
            assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(first)))
                    .isEqualTo("rw-------");
            assertThat(command(0, outside, "restore", first))
                    .contains("hash chains are right")
                    .hasLineCount(1);
            try (ServerProcess moved = ServerProcess.ready(outside)) {
                Client sameToken = new Client(moved.address(), admin.headers());
                assertThat(sameToken.get(record).bytes())
                        .isEqualTo(admin.get(record).bytes());
                assertThat(sameToken.get("installation").ok())
                        .isEqualTo(admin.get("installation").ok());
                assertThat(sameToken.get(attachment).bytes()).isEqualTo(trace);
                writers.test().as(sameToken).assertIntact();
                assertThat(writers.test().as(sameToken).hours()).isGreaterThanOrEqualTo(20);
                assertThat(Rig.create(sameToken, 100, "").ran(300).sign()).isEqualTo("records/2");
            }
        }
        assertThat(command(1, outside, "restore", first)).contains("already holds data");
        Path second = folder.resolve("second.zip");
        Map<String, String> embedded = Lab.ownDatabase(folder.resolve("new"));
        command(0, outside, "backup", second);
        command(0, embedded, "restore", second);
        command(0, embedded, "backup", first);
        assertThat(entries(first))
                .usingRecursiveComparison()
                .ignoringFieldsMatchingRegexes("manifest.*")
                .isEqualTo(entries(second));

        Lab.sql("moved", "set session_replication_role = replica; delete from attachment_piece where number = 1");
        assertThat(command(0, outside, "backup", second))
                .contains("Warning: An attachment does not match its SHA-256 in test 2.");
    }

    @Test
    void aDamagedOrNewerFileIsRefusedBeforeAnythingIsMade() throws IOException {
        Map<String, String> settings = ServerProcess.settings(folder.resolve("data"));
        byte[] whole = Files.readAllBytes(SAMPLE);
        byte[] flipped = whole.clone();
        flipped[10] ^= 1;
        for (byte[] damaged : List.of(flipped, Arrays.copyOf(whole, whole.length / 2), new byte[0])) {
            assertThat(command(1, settings, "restore", Files.write(folder.resolve("damaged.zip"), damaged)))
                    .contains("damaged")
                    .hasLineCount(1);
        }
        assertThat(command(
                        1,
                        settings,
                        "restore",
                        rewritten(Manifest.ENTRY, "\"schemaVersion\":", "\"schemaVersion\":99")))
                .contains("newer release");
        assertThat(command(1, settings, "backup", folder.resolve("none.zip"))).contains("no database");
        assertThat(command(1, settings, "backup", Files.writeString(folder.resolve("notes.txt"), "Mine")))
                .contains("not a backup");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("damaged.zip", "rewritten.zip", "notes.txt");
    }

    @Test
    void wrongCountsAndBrokenChainsAreRolledBack() throws Exception {
        Map<String, String> settings = Lab.outsideDatabase("rolled_back");
        assertThat(command(1, settings, "restore", rewritten(Manifest.ENTRY, "\"rows\":", "\"rows\":1")))
                .contains("should have");
        Path tampered = rewritten("tables/log_line.tsv", "Backlight went out", "Nothing happened");
        assertThat(command(1, settings, "restore", tampered)).contains("hash chain is broken in test 10.");
        assertThat(Lab.sql("rolled_back", "select count(*) from account")).containsExactly("0");
        assertThat(command(0, settings, "restore", tampered, "--keep-broken-logs"))
                .contains("Restored", "broken");
        assertThat(command(0, settings, "backup", folder.resolve("again.zip"))).contains("Warning");
    }

    private static Map<String, String> entries(Path backup) throws IOException {
        Map<String, String> entries = new TreeMap<>();
        try (ZipFile zip = new ZipFile(backup.toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                entries.put(
                        entry.getName(), new String(zip.getInputStream(entry).readAllBytes(), UTF_8));
            }
        }
        return entries;
    }

    /** The sample with one entry changed, and a checksum to match. */
    private Path rewritten(String name, String from, String to) throws IOException {
        Map<String, String> entries = entries(SAMPLE);
        entries.compute(name, (ignored, text) -> text.replace(from, to));
        Path file = folder.resolve("rewritten.zip");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            for (Map.Entry<String, String> entry : entries.entrySet()) {
                zip.putNextEntry(new ZipEntry(entry.getKey()));
                zip.write(entry.getValue().getBytes(UTF_8));
            }
            zip.setComment(BackupChecksum.BLANK);
        }
        BackupChecksum.apply(file);
        return file;
    }
}
