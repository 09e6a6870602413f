package org.acceptline.system.database;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.acceptline.system.host.Background;
import org.acceptline.system.host.CommandFailure;
import org.acceptline.system.host.Folders;
import org.acceptline.system.host.Secrets;

/** A PostgreSQL in the data folder: durable commits, a generated password, loopback only, restarted if it dies. */
final class EmbeddedPostgres {
    private static final String USER = "acceptline";

    private final FileChannel lock;
    private final PostgresPrograms programs;
    private final Path cluster;
    private final Path passwordFile;
    private final Path log;
    private final ScheduledExecutorService watchdog =
            Executors.newSingleThreadScheduledExecutor(Background.named("postgres-watchdog"));
    private boolean stopped;

    private EmbeddedPostgres(Path folder) throws IOException {
        Files.createDirectories(folder, Folders.ownerOnly("rwx------"));
        lock = FileChannel.open(folder.resolve("server.lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        if (lock.tryLock() == null) {
            lock.close();
            throw new CommandFailure("Another Acceptline is already using " + folder
                    + ". Stop it, or set ACCEPTLINE_DATA to another folder.");
        }
        programs = new PostgresPrograms(folder);
        cluster = folder.resolve("database");
        passwordFile = folder.resolve("database-password");
        log = folder.resolve("database.log");
    }

    private static int freePort() throws IOException {
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return free.getLocalPort();
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // the watchdog reports its own failures
    static Database start(Path folder) {
        try {
            EmbeddedPostgres postgres = new EmbeddedPostgres(folder);
            postgres.createIfAbsent();
            String password = Files.readString(postgres.passwordFile).strip();
            // One that outlived a killed server is ours to replace: we hold the folder's lock.
            postgres.shutDown();
            // Chosen last, since anything may take it until PostgreSQL listens.
            int port = freePort();
            postgres.launch(port);
            postgres.programs.deleteOlder();
            postgres.watchdog.scheduleWithFixedDelay(() -> postgres.relaunchIfDead(port), 1, 1, TimeUnit.SECONDS);
            return new Database(url(port), USER, password, postgres::stop);
        } catch (IOException e) {
            String cause = e instanceof FileSystemException ? e.toString() : String.valueOf(e.getMessage());
            throw new CommandFailure("Cannot start the embedded database in " + folder + ": " + cause, e);
        }
    }

    /** The one that a running server has started, or else the folder's own, started for as long as it is needed. */
    static Database joinOrStart(Path folder) {
        if (!Files.isDirectory(folder.resolve("database"))) {
            throw new CommandFailure("There is no database in " + folder
                    + ". Set ACCEPTLINE_DATA or ACCEPTLINE_DB_URL as the server has it.");
        }
        try (FileChannel probe =
                FileChannel.open(folder.resolve("server.lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            if (probe.tryLock() == null) {
                int port = Integer.parseInt(Files.readAllLines(folder.resolve("database/postmaster.pid"))
                        .get(3)
                        .strip());
                return new Database(
                        url(port),
                        USER,
                        Files.readString(folder.resolve("database-password")).strip(),
                        () -> {});
            }
        } catch (IOException | IndexOutOfBoundsException | NumberFormatException e) {
            throw new CommandFailure(
                    "Cannot reach the database in " + folder + " (" + e + "). If its server is starting, try again.",
                    e);
        }
        return start(folder);
    }

    private static String url(int port) {
        return "jdbc:postgresql://127.0.0.1:" + port + "/postgres";
    }

    /** Builds the cluster under another name, so that an interrupted first start leaves no half-made database. */
    private void createIfAbsent() throws IOException {
        if (Files.exists(cluster)) {
            return;
        }
        Files.deleteIfExists(passwordFile);
        Files.writeString(Files.createFile(passwordFile, Folders.ownerOnly("rw-------")), Secrets.generate());
        Folders.sync(passwordFile);
        Path unfinished = cluster.resolveSibling("database-unfinished");
        Folders.delete(unfinished);
        programs.initdb(
                "--pgdata=" + unfinished,
                "--username=" + USER,
                "--pwfile=" + passwordFile,
                "--auth=scram-sha-256",
                "--encoding=UTF8",
                "--locale=C",
                "--data-checksums");
        Files.move(unfinished, cluster, StandardCopyOption.ATOMIC_MOVE);
    }

    private void launch(int port) throws IOException {
        // Left by a dead postmaster, whose number another process may now have.
        Files.deleteIfExists(cluster.resolve("postmaster.pid"));
        programs.start(
                cluster,
                log,
                "-p " + port + " -c listen_addresses=127.0.0.1 -c unix_socket_directories= -c fsync=on"
                        + " -c synchronous_commit=on -c full_page_writes=on -c log_checkpoints=off -c jit=off"
                        + " -c wal_sync_method=" + walSyncMethod(Folders.system()));
    }

    /** On macOS and Windows the default leaves a commit in the disk's own cache: see "Reliability" in PostgreSQL's manual. */
    static String walSyncMethod(String system) {
        return switch (system) {
            case "darwin" -> "fsync_writethrough";
            case "windows" -> "fsync";
            default -> "fdatasync";
        };
    }

    private void shutDown() throws IOException {
        if (isRunning()) {
            programs.run("pg_ctl", "stop", "--wait", "--mode=fast", "--pgdata=" + cluster);
        }
    }

    private boolean isRunning() throws IOException {
        List<String> lines;
        try {
            lines = Files.readAllLines(cluster.resolve("postmaster.pid"));
        } catch (NoSuchFileException e) {
            return false;
        }
        if (lines.isEmpty() || !lines.get(0).matches("\\d+")) {
            return false;
        }
        String home = requireNonNull(cluster.getParent()).toRealPath().toString();
        return ProcessHandle.of(Long.parseLong(lines.get(0)))
                .flatMap(process -> process.info().command())
                .filter(command -> command.startsWith(home))
                .isPresent();
    }

    private synchronized void relaunchIfDead(int port) {
        try {
            if (!stopped && !isRunning()) {
                System.err.println("The embedded database has stopped. Starting it again.");
                launch(port);
            }
        } catch (IOException e) {
            System.err.println("The embedded database did not start; see " + log + ". " + e.getMessage());
        }
    }

    private synchronized void stop() {
        stopped = true;
        watchdog.shutdown();
        try (lock) {
            shutDown();
        } catch (IOException e) {
            System.err.println("The embedded database did not stop cleanly: " + e.getMessage());
        }
    }
}
