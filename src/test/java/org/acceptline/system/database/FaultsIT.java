package org.acceptline.system.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.acceptline.support.Lab;
import org.acceptline.support.Relay;
import org.acceptline.support.Rig;
import org.acceptline.support.ServerProcess;
import org.acceptline.support.Waiting;
import org.acceptline.support.Windows;
import org.acceptline.support.Writers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FaultsIT {
    @Test
    void killingTheServerAndThenPostgresLosesNothingThatWasAcknowledged(@TempDir Path data) throws IOException {
        Map<String, String> settings = Lab.ownDatabase(data);
        ServerProcess killed = ServerProcess.ready(settings);
        Writers writers = new Writers(killed.admin(), 6);
        writers.awaitMore(60);
        killed.kill();
        try (ServerProcess server = ServerProcess.ready(settings)) {
            for (boolean withItsChildren : new boolean[] {false, true}) {
                writers.awaitMore(60);
                ProcessHandle postgres = ProcessHandle.of(server.databasePid()).orElseThrow();
                List<ProcessHandle> children =
                        withItsChildren ? postgres.descendants().toList() : List.of();
                postgres.destroyForcibly();
                children.forEach(ProcessHandle::destroyForcibly);
            }
            writers.awaitMore(60);
            writers.assertNothingLostOrDoubled();
        }
    }

    @Test
    void whileTheDatabaseIsAwayAnswersAre503AndThenEverythingCarriesOn() throws Exception {
        Map<String, String> settings = Lab.outsideDatabase("away");
        try (Relay relay = new Relay(URI.create(Lab.SERVER.databaseUrl("").substring("jdbc:".length()))
                .getPort())) {
            settings.put("ACCEPTLINE_DB_URL", "jdbc:postgresql://127.0.0.1:" + relay.port() + "/away");
            try (ServerProcess server = ServerProcess.ready(settings);
                    Page page = Windows.open(true)) {
                Rig test = Rig.create(server.admin(), 100, "");
                page.navigate(server.address() + "/" + test.path() + "/rig");
                Windows.signIn(page, "admin");
                Writers writers = new Writers(test.client(), 3);
                writers.awaitMore(20);
                relay.cut();
                assertThat(test.tryLog(Rig.run("B", 0, 1)).refusal(503)).contains("database is not available");
                assertThat(test.client().get("/").expect(503).text()).contains("<h1", "database is not available");
                test.client().get("/q/health/ready").expect(503);
                test.client().get("/q/health/live").expect(200);
                Locator form = Windows.bar(page, "shift");
                form.locator("[name=hours]").fill("7");
                Windows.pressAnew(form, "Log hours");
                Windows.sees(form, "database is not available");
                relay.mend();
                writers.awaitMore(20);
                writers.assertNothingLostOrDoubled();
                Windows.pressAnew(form, "Log hours");
                Windows.sees(page.locator("#total-hours"), "7 h");
                test.log(Rig.run("B", 0, 2));
                Windows.sees(page.locator("#total-hours"), "9 h");
                assertThat(server.output()).doesNotContain(Lab.SERVER.databasePassword(), "acl_");
            }
        }
    }

    /** The server gets a small file system of its own, in a namespace that ends with it. */
    @Test
    void aFullDiskIsSaidAndNothingIsHalfStored(@TempDir Path disk) throws Exception {
        List<String> onASmallDisk = List.of(
                "unshare",
                "-Urm",
                "sh",
                "-c",
                "mount -t tmpfs -o size=250m small \"$0\" && exec \"$@\"",
                disk.toString());
        org.junit.jupiter.api.Assumptions.assumeTrue(
                System.getProperty("os.name").equals("Linux")
                        && new ProcessBuilder(Stream.concat(onASmallDisk.stream(), Stream.of("true"))
                                                .toList())
                                        .start()
                                        .waitFor()
                                == 0,
                "This needs user namespaces.");
        try (ServerProcess server = ServerProcess.launchInside(
                        onASmallDisk, ServerProcess.settings(disk.resolve("data")))
                .onceReady()) {
            Rig test = Rig.create(server.admin(), 100_000, "").ran(10);
            Path filler = Path.of("/proc/" + server.pid() + "/root" + disk, "filler");
            try (OutputStream out = Files.newOutputStream(filler)) {
                assertThatThrownBy(() -> {
                            for (int megabytes = 0; megabytes < 260; megabytes++) {
                                out.write(new byte[1 << 20]);
                            }
                        })
                        .isInstanceOf(IOException.class);
            }
            String[] batch = IntStream.range(0, 5000)
                    .mapToObj(hour -> Rig.run("B", hour, hour + 1))
                    .toArray(String[]::new);
            assertThat(test.tryLog(batch).refusal(503)).contains("disk is full");
            assertThat(test.hours()).isEqualTo(10);
            Files.delete(filler);
            Waiting.until("room", () -> test.tryLog(batch).status() == 201);
            assertThat(test.hours()).isEqualTo(5010);
            test.assertIntact();
        }
    }

    @Test
    void thirtyTwoWritersOnOneTestEndEqualToAReplay() {
        Writers writers = new Writers(Lab.MANAGER, 32);
        for (int hour = 1; hour < 8; hour++) {
            writers.awaitMore(50);
            long failure = writers.test().log(Rig.failure("U" + hour, hour + 0.5));
            writers.test().correct(failure, 1, Rig.failure("U0", hour + 0.25)).created();
        }
        writers.awaitMore(50);
        Rig test = writers.test();
        test.all("entries").stream()
                .filter(entry -> entry.has("at"))
                .skip(5)
                .forEach(entry ->
                        test.correct(entry.get("id").asLong(), 2, "null").created());
        writers.assertNothingLostOrDoubled();
        assertThat(test.failures()).isEqualTo(5);
    }
}
