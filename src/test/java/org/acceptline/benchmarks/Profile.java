package org.acceptline.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import jdk.jfr.consumer.RecordedFrame;
import jdk.jfr.consumer.RecordingFile;
import org.acceptline.support.ServerProcess;

/** Where the time of some work goes: by process, and within the server by Flight Recorder's samples. PROFILE=1 turns it on, on Linux. */
final class Profile {
    static final boolean IS_ON = System.getenv("PROFILE") != null;

    private static final String OURS = "org.acceptline.";

    private Profile() {}

    /** The work is done only for this, so that the recorder slows no measured figure. */
    static void print(String what, ServerProcess server, int times, Runnable work) {
        if (!IS_ON) {
            return;
        }
        try {
            Path file = Files.createTempFile(ServerProcess.scratch(), "profile", ".jfr");
            jcmd(server, "JFR.configure stackdepth=512");
            jcmd(
                    server,
                    "JFR.start name=work settings=none +jdk.ExecutionSample#enabled=true +jdk.ExecutionSample#period=1ms");
            double[] before = secondsOfProcessor(server);
            double millis = Timing.once(() -> IntStream.range(0, times).forEach(time -> work.run()));
            double[] after = secondsOfProcessor(server);
            jcmd(server, "JFR.stop name=work filename=" + file);
            System.out.printf(
                    "Profile of %s: in %.2f s the server used %.2f s of processor (%.2f s to compile), PostgreSQL %.2f s and the client %.2f s%n",
                    what,
                    millis / 1000,
                    after[0] - before[0],
                    after[3] - before[3],
                    after[1] - before[1],
                    after[2] - before[2]);
            printSamples(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void printSamples(Path file) throws IOException {
        List<List<String>> stacks = RecordingFile.readAllEvents(file).stream()
                .filter(event -> event.getStackTrace() != null)
                .map(event -> event.getStackTrace().getFrames().stream()
                        .map(Profile::nameOf)
                        .toList())
                .filter(stack -> stack.stream().noneMatch(name -> name.startsWith("jdk.jfr.")))
                .toList();
        System.out.println("  " + stacks.size() + " samples, by whose code ran:");
        printShares(stacks.stream().map(Profile::ownerOf), stacks.size(), 10);
        System.out.println("  By our methods, with all that they call:");
        printShares(
                stacks.stream()
                        .flatMap(stack -> stack.stream()
                                .filter(name -> name.startsWith(OURS)
                                        && !name.matches(".*(\\$\\$Lambda|lambda\\$|_ClientProxy|_Subclass|quarkus).*"))
                                .map(name -> name.replaceFirst("^([a-z]+\\.)+", ""))
                                .distinct()),
                stacks.size(),
                60);
    }

    private static String nameOf(RecordedFrame frame) {
        return frame.getMethod().getType().getName() + "." + frame.getMethod().getName();
    }

    /** Time in Java's own library goes to whoever called it. */
    private static String ownerOf(List<String> stack) {
        if (stack.stream()
                .anyMatch(name ->
                        name.matches("java\\.lang\\.(ClassLoader|invoke\\.MethodHandleNatives)\\..*|.*<clinit>"))) {
            return "loading and linking classes";
        }
        return stack.stream()
                .filter(name -> !name.matches("(javax?|jdk|sun|com\\.sun)\\..*"))
                .findFirst()
                .map(name -> name.replaceFirst("^(\\w+\\.\\w+).*", "$1"))
                .orElse("Java");
    }

    private static void printShares(Stream<String> names, int whole, int most) {
        names.collect(groupingBy(name -> name, counting())).entrySet().stream()
                .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
                .limit(most)
                .forEach(one -> System.out.printf("    %3.0f%% %s%n", 100.0 * one.getValue() / whole, one.getKey()));
    }

    private static double[] secondsOfProcessor(ServerProcess server) throws IOException {
        return new double[] {
            secondsOf(ProcessHandle.of(server.pid()).stream()),
            secondsOf(ProcessHandle.of(server.databasePid()).orElseThrow().descendants()),
            secondsOf(Stream.of(ProcessHandle.current())),
            secondsCompiling(server)
        };
    }

    /** Flight Recorder does not sample the compilers' threads. Linux gives each thread's time in hundredths of a second. */
    private static double secondsCompiling(ServerProcess server) throws IOException {
        double seconds = 0;
        try (DirectoryStream<Path> threads = Files.newDirectoryStream(Path.of("/proc/" + server.pid() + "/task"))) {
            for (Path thread : threads) {
                String[] fields = Files.readString(thread.resolve("stat")).split(" ", -1);
                seconds += fields[2].startsWith("Compiler") ? Long.parseLong(fields[14]) / 100.0 : 0;
            }
        }
        return seconds;
    }

    private static double secondsOf(Stream<ProcessHandle> processes) {
        return processes
                        .flatMap(process -> process.info().totalCpuDuration().stream())
                        .mapToLong(Duration::toMillis)
                        .sum()
                / 1000.0;
    }

    private static void jcmd(ServerProcess server, String command) throws IOException {
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "jcmd").toString(),
                        String.valueOf(server.pid()),
                        command)
                .redirectErrorStream(true)
                .start();
        String said = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.onExit().join().exitValue()).as(said).isZero();
    }
}
