package org.acceptline.support;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** The packaged jar, running as its users run it, on a loopback port. */
public final class ServerProcess implements RunningServer, AutoCloseable {
    public static final String ADMIN_PASSWORD = "correct horse battery";

    /** The least cost is 4. The rehearsal and the stored samples have the real one. */
    static final String PASSWORD_COST = "acceptline.passwordCostForTests";

    private static final Path JAR = Path.of(System.getProperty("acceptline.jar", "target/acceptline.jar"))
            .toAbsolutePath();

    /** Benchmarks measure the JVM as users run it. Tests tune it to start quickly. */
    private static final boolean AS_SHIPPED = Boolean.getBoolean("acceptline.asShipped");

    /** With only its quick compiler Java keeps 48 MB for code, and would spend a tenth of its time making room there. */
    private static final List<String> QUICK = List.of(
            "-XX:TieredStopAtLevel=1",
            "-XX:ReservedCodeCacheSize=240m",
            "-XX:-UseCodeCacheFlushing",
            "-XX:CompileThresholdScaling=3",
            "-XX:+UseSerialGC",
            "-XX:MetaspaceSize=256m",
            "-XX:-UsePerfData");

    private final Process process;
    private final Path output;
    private final Map<String, String> settings;

    private ServerProcess(List<String> wrapper, List<String> options, Map<String, String> settings, String... words)
            throws IOException {
        this(commandOf(wrapper, options, words), settings);
    }

    private static List<String> commandOf(List<String> wrapper, List<String> options, String... words) {
        List<String> command = new ArrayList<>(wrapper);
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.add("-Xmx512m");
        if (!AS_SHIPPED) {
            command.addAll(QUICK);
        }
        command.addAll(options);
        command.addAll(List.of("-jar", JAR.toString()));
        command.addAll(List.of(words));
        return command;
    }

    /** By a command of its own, such as bin/run. */
    public static ServerProcess startedBy(List<String> command, Map<String, String> settings) throws IOException {
        return new ServerProcess(command, settings);
    }

    private ServerProcess(List<String> command, Map<String, String> settings) throws IOException {
        this.settings = settings;
        output = Files.createTempFile(scratch(), "server", ".log");
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(output.toFile());
        builder.environment().keySet().removeIf(name -> name.startsWith("ACCEPTLINE_") || name.startsWith("QUARKUS_"));
        builder.environment().put("JAVA_OPTS", "-Xmx512m");
        builder.environment().putAll(settings);
        process = builder.start();
        Runtime.getRuntime().addShutdownHook(new Thread(this::close));
    }

    /** Settings for a server with its own port, on this data folder. It spends no time on backups. */
    public static Map<String, String> settings(Path data) {
        return new HashMap<>(Map.of(
                "ACCEPTLINE_DATA",
                data.toString(),
                "QUARKUS_HTTP_PORT",
                String.valueOf(Ports.free()),
                "ACCEPTLINE_ADMIN_PASSWORD",
                ADMIN_PASSWORD,
                "ACCEPTLINE_BACKUP_HOURS",
                "off"));
    }

    /** For a second server on this one's embedded database, which it reaches at this URL. */
    public Map<String, String> settingsOfAnother(String databaseUrl) throws IOException {
        Map<String, String> other = settings(data());
        other.putAll(Map.of(
                "ACCEPTLINE_DB_URL",
                databaseUrl,
                "ACCEPTLINE_DB_USER",
                "acceptline",
                "ACCEPTLINE_DB_PASSWORD",
                databasePassword()));
        return other;
    }

    /** Runs a command to its end, and gives what it said. */
    public static String command(int exitCode, Map<String, String> settings, Object... words) {
        ServerProcess run =
                launch(settings, Arrays.stream(words).map(Object::toString).toArray(String[]::new));
        assertThat(run.exitCode()).as(run::output).isEqualTo(exitCode);
        return run.output();
    }

    public static ServerProcess launch(Map<String, String> settings, String... words) {
        return launchInside(List.of(), settings, words);
    }

    /** The wrapper is a command that ends by executing its arguments. */
    public static ServerProcess launchInside(List<String> wrapper, Map<String, String> settings, String... words) {
        try {
            return new ServerProcess(wrapper, optionsWith(), settings, words);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A server that reads this clock. Several may share one. */
    public static ServerProcess launchOn(ServerClock clock, Map<String, String> settings, String... words)
            throws IOException {
        return new ServerProcess(List.of(), optionsWith(clock.option()), settings, words);
    }

    private static List<String> optionsWith(String... more) throws IOException {
        if (AS_SHIPPED) {
            return List.of();
        }
        List<String> options = new ArrayList<>(ClassArchive.options(JAR));
        options.add("-D" + PASSWORD_COST + "=4");
        options.addAll(List.of(more));
        return options;
    }

    /** How a script is to call the jar. */
    public static String commandLine() throws IOException {
        return commandOf(List.of(), optionsWith()).stream()
                .map(word -> "'" + word + "'")
                .collect(joining(" "));
    }

    public static ServerProcess ready(Map<String, String> settings, String... words) {
        return launch(settings, words).onceReady();
    }

    public static ServerProcess withHeap(String most, Map<String, String> settings) throws IOException {
        return new ServerProcess(List.of(), optionsWith("-Xmx" + most), settings);
    }

    static int rehearseWith(String option) throws IOException {
        return new ServerProcess(List.of(), List.of(option), Map.of(), "rehearse").exitCode();
    }

    public ServerProcess onceReady() {
        Waiting.until("the server to start", () -> {
            assertThat(process.isAlive()).as(this::output).isTrue();
            return new Client(address()).get("/q/health/ready").status() == 200;
        });
        return this;
    }

    public long pid() {
        return process.pid();
    }

    /** A folder for what tests make, inside the build's own. */
    public static Path scratch() throws IOException {
        return Files.createDirectories(Path.of("target", "scratch").toAbsolutePath());
    }

    @Override
    public String address() {
        return "http://127.0.0.1:" + settings.get("QUARKUS_HTTP_PORT");
    }

    public String output() {
        try {
            return Files.readString(output);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public int exitCode() {
        return process.onExit().orTimeout(120, TimeUnit.SECONDS).join().exitValue();
    }

    public void kill() {
        process.destroyForcibly().onExit().join();
    }

    @Override
    public Path data() {
        return Path.of(settings.get("ACCEPTLINE_DATA"));
    }

    @Override
    public void close() {
        process.destroy();
        process.onExit().join();
    }
}
