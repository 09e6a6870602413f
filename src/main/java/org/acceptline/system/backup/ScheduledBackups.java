package org.acceptline.system.backup;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.logging.Log;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.persistence.PersistenceException;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.acceptline.core.text.Hours;
import org.acceptline.system.database.Migrations;
import org.acceptline.system.database.Sql;
import org.acceptline.system.host.Background;
import org.acceptline.system.host.BackupSchedule;
import org.acceptline.system.host.Folders;
import org.jspecify.annotations.Nullable;

/** Takes a backup whenever the last good one is as old as the schedule says. Templates reach it as {@code cdi:backups}. */
@ApplicationScoped
@Named("backups")
public class ScheduledBackups {
    private static final Duration LOOK_EVERY = Duration.ofSeconds(30);
    private static final Duration RETRY_AFTER = Duration.ofMinutes(15);
    private static final Duration LATE_AFTER = Duration.ofHours(1);

    /** Of the advisory lock by which servers on one database take turns. */
    private static final long LOCK = 0x6261636b7570L;

    /** {@code problem} is why the last attempt gave no good backup. */
    public record BackupStatus(
            boolean scheduled,
            @Nullable String folder,
            @Nullable BigDecimal everyHours,
            @Nullable Integer keep,
            @Nullable Instant lastGoodAt,
            @Nullable Long lastGoodAgeSeconds,
            @Nullable String problem,
            List<BackupFolder.Kept> backups) {}

    @Inject
    Sql sql;

    @Inject
    Clock clock;

    private final @Nullable BackupSchedule schedule = BackupSchedule.given();
    private final ScheduledExecutorService timer =
            Executors.newSingleThreadScheduledExecutor(Background.named("backups"));
    private volatile @Nullable String problem;
    private volatile @Nullable Instant lastGoodAt;
    private Instant notBefore = Instant.EPOCH;

    @SuppressWarnings("FutureReturnValueIgnored") // it deals with its own failures
    void start(@Observes StartupEvent event, MeterRegistry metrics) {
        BackupSchedule given = schedule;
        if (given != null) {
            Gauge.builder("acceptline.backup.age.seconds", () -> age(lastGoodAt))
                    .description("Since the last good scheduled backup")
                    .register(metrics);
            long millis = Math.min(LOOK_EVERY.toMillis(), given.every().toMillis());
            timer.scheduleWithFixedDelay(() -> look(given), millis, millis, TimeUnit.MILLISECONDS);
        }
    }

    void stop(@Observes ShutdownEvent event) {
        timer.shutdownNow();
    }

    BackupStatus status() {
        if (schedule == null) {
            return new BackupStatus(false, null, null, null, null, null, null, List.of());
        }
        List<BackupFolder.Kept> kept = List.of();
        String trouble = problem;
        try {
            kept = folderOf(schedule).good();
        } catch (IOException e) {
            trouble = "Cannot read " + schedule.folder() + ": " + inWords(e);
        }
        Instant last = kept.isEmpty() ? null : kept.get(0).takenAt();
        return new BackupStatus(
                true,
                schedule.folder().toString(),
                Hours.of(schedule.every().toMillis()),
                schedule.kept(),
                last,
                age(last),
                trouble,
                kept);
    }

    /** Whether an admin should look. It reads no disk, so any page can ask. */
    public boolean needAttention() {
        Instant last = lastGoodAt;
        return problem != null
                || (schedule != null
                        && last != null
                        && last.plus(schedule.every()).plus(LATE_AFTER).isBefore(clock.instant()));
    }

    private @Nullable Long age(@Nullable Instant since) {
        return since == null
                ? null
                : Long.valueOf(
                        Math.max(0, Duration.between(since, clock.instant()).toSeconds()));
    }

    private void look(BackupSchedule given) {
        if (clock.instant().isBefore(notBefore)) {
            return;
        }
        try {
            BackupFolder folder = folderOf(given);
            if (isDue(folder, given)) {
                Files.createDirectories(folder.path(), Folders.ownerOnly("rwx------"));
                sql.connected(connection -> takeIfOurTurn(connection, folder, given));
            } else {
                problem = null;
            }
        } catch (IOException | RuntimeException e) {
            Throwable cause = e instanceof PersistenceException && e.getCause() != null ? e.getCause() : e;
            fail(
                    given,
                    cause instanceof FileSystemException
                            ? "Cannot write to " + given.folder() + ": " + inWords(cause)
                            : String.valueOf(cause.getMessage()));
        }
    }

    /** Java gives the commonest of these no reason but their class. */
    private static String inWords(Throwable failure) {
        if (failure instanceof AccessDeniedException) {
            return "permission is denied.";
        } else if (failure instanceof FileAlreadyExistsException) {
            return "a file is in the folder's place.";
        } else if (failure instanceof NoSuchFileException) {
            return "the folder is not there.";
        }
        return failure.getMessage() + ".";
    }

    private boolean isDue(BackupFolder folder, BackupSchedule given) throws IOException {
        Instant now = clock.instant();
        // One from a clock that was wrong must not hold the next ones back.
        Instant last = folder.good().stream()
                .map(BackupFolder.Kept::takenAt)
                .filter(taken -> !taken.isAfter(now))
                .findFirst()
                .orElse(null);
        lastGoodAt = last;
        return last == null || !last.plus(given.every()).isAfter(now);
    }

    /** Servers that share a folder make one backup between them. */
    private boolean takeIfOurTurn(Connection connection, BackupFolder folder, BackupSchedule given)
            throws IOException, SQLException {
        connection.setAutoCommit(false);
        try {
            if (!new DatabaseTables(connection)
                            .column("select pg_try_advisory_xact_lock(" + LOCK + ")")
                            .equals(List.of("t"))
                    || !isDue(folder, given)) {
                return false;
            }
            folder.deletePartials(clock.instant().minus(Duration.ofDays(1)));
            Backup.Written written = Backup.write(
                    folder.latest(),
                    partial -> sql.connected(own -> {
                        try {
                            return Backup.dump(own, partial);
                        } finally {
                            own.rollback();
                        }
                    }));
            if (written.problem() != null) {
                fail(
                        given,
                        written.problem() + " That backup is " + folder.latest() + ", and no older one was deleted.");
                return false;
            }
            folder.keep(written.manifest().takenAt(), given.kept());
            lastGoodAt = written.manifest().takenAt();
            problem = null;
            return true;
        } finally {
            connection.rollback();
        }
    }

    private void fail(BackupSchedule given, String why) {
        problem = why;
        notBefore = clock.instant().plus(RETRY_AFTER.compareTo(given.every()) < 0 ? RETRY_AFTER : given.every());
        Log.warnf("The scheduled backup failed. %s", why);
    }

    /** A restored copy has the original's key, but its schema was made at another time. */
    private BackupFolder folderOf(BackupSchedule given) {
        return new BackupFolder(
                given.folder(),
                sql.first(
                                "select left(encode(sha256(public_key || timestamp_send(installed_on)), 'hex'), 8) from installation, "
                                        + Migrations.HISTORY + " order by installed_rank limit 1",
                                row -> row.getString(1))
                        .orElseThrow());
    }
}
