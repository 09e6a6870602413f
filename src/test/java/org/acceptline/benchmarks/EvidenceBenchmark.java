package org.acceptline.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.acceptline.core.logbook.Sha256;
import org.acceptline.core.text.Words;
import org.acceptline.support.Client;
import org.acceptline.support.Rig;
import org.acceptline.support.ServerProcess;

/**
 * 1 GB of attachments through upload, ZIP, verify, backup and restore, each in a 512 MB heap. The files are random
 * bytes, which compress no better than photos. An argument gives another number of megabytes.
 */
public final class EvidenceBenchmark {
    private static final int FILE_MEGABYTES = 25;

    private EvidenceBenchmark() {}

    public static void main(String[] args) throws Exception {
        int files = ((args.length == 0 ? 1024 : Integer.parseInt(args[0])) + FILE_MEGABYTES - 1) / FILE_MEGABYTES;
        Path folder = Files.createTempDirectory(ServerProcess.scratch(), "benchmark");
        Path zip = folder.resolve("record.zip");
        Path backup = folder.resolve("backup.zip");
        Map<String, String> old = ServerProcess.settings(folder.resolve("old"));
        Map<String, String> restored = ServerProcess.settings(folder.resolve("restored"));
        double baseline = seconds(() -> gzip(files, folder.resolve("baseline.gz")));
        System.out.printf(
                "%,d MB of attachments. Baseline, writing the same bytes through gzip: %.1f s%n",
                files * FILE_MEGABYTES, baseline);
        Map<String, String> hashes = new LinkedHashMap<>();
        try (ServerProcess server = ServerProcess.ready(old)) {
            Rig test = Rig.create(server.admin(), 100, "").ran(300);
            time(
                    "Attaching",
                    baseline,
                    () -> IntStream.range(0, files).forEach(number -> {
                        byte[] file = file(number);
                        JsonNode stored = test.client()
                                .send("POST", test.path() + "/entries/1/attachments?fileName=trace.bin", file)
                                .created();
                        hashes.put(test.path() + "/attachments/" + stored.get("id"), Sha256.hex(file));
                    }));
            String record = test.sign();
            time("The record's ZIP", baseline, () -> {
                try (InputStream in = test.client().stream(record + ".zip").body()) {
                    Files.copy(in, zip);
                }
            });
            time(
                    "Verifying it",
                    baseline,
                    () -> assertThat(ServerProcess.command(0, Map.of(), "verify", zip))
                            .contains(Words.count(files, "file") + ", matching"));
            Files.delete(zip);
            time("Backup", baseline, () -> finish(old, "backup", backup));
        }
        System.out.printf("The backup is %,d MB%n", Files.size(backup) >> 20);
        time("Restore", baseline, () -> finish(restored, "restore", backup));
        try (ServerProcess server = ServerProcess.ready(restored)) {
            Client client = server.admin();
            time(
                    "Downloading each restored file, with its hash right",
                    baseline,
                    () -> hashes.forEach((path, hash) ->
                            assertThat(Sha256.hex(client.get(path).bytes())).isEqualTo(hash)));
        }
    }

    /** A command can take longer here than the tests would wait for it. */
    private static void finish(Map<String, String> settings, String command, Path file) {
        ServerProcess run = ServerProcess.launch(settings, command, file.toString());
        ProcessHandle.of(run.pid())
                .ifPresent(process ->
                        process.onExit().orTimeout(20, TimeUnit.MINUTES).join());
        assertThat(run.exitCode()).as(run::output).isZero();
        assertThat(run.output()).doesNotContain("Warning");
    }

    private static byte[] file(int number) {
        byte[] bytes = new byte[FILE_MEGABYTES << 20];
        new SplittableRandom(number).nextBytes(bytes);
        return bytes;
    }

    private static void gzip(int files, Path to) throws IOException {
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(to), 1 << 16)) {
            for (int number = 0; number < files; number++) {
                out.write(file(number));
            }
        }
        Files.delete(to);
    }

    private interface Step {
        void run() throws Exception;
    }

    private static double seconds(Step step) throws Exception {
        long began = System.nanoTime();
        step.run();
        return (System.nanoTime() - began) / 1e9;
    }

    private static void time(String what, double baseline, Step step) throws Exception {
        double seconds = seconds(step);
        System.out.printf("%s: %.1f s; ratio %.2f%n", what, seconds, seconds / baseline);
    }
}
