package org.acceptline.system.host;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.acceptline.core.text.Hours;
import org.jspecify.annotations.Nullable;

/** Where scheduled backups go, how often, and how many are kept. */
public record BackupSchedule(Path folder, Duration every, int kept) {
    private static final double SHORTEST_HOURS = 0.0005;
    private static final int LONGEST_HOURS = 8784;

    /** Null if there are none. A setting that makes no sense is a {@link CommandFailure}. */
    public static @Nullable BackupSchedule given() {
        String hours = Settings.GIVEN.backupHours().orElse("24").strip();
        if (hours.equalsIgnoreCase("off")) {
            return null;
        }
        // Nobody else looks after the embedded database.
        return Settings.GIVEN
                .backupFolder()
                .or(() -> Settings.GIVEN.databaseUrl().isPresent()
                        ? Optional.empty()
                        : Optional.of(Folders.data().resolve("backups").toString()))
                .map(folder -> of(
                        folder, hours, Settings.GIVEN.backupsKept().orElse("7").strip()))
                .orElse(null);
    }

    static BackupSchedule of(String folder, String hours, String kept) {
        if (!hours.matches("\\d{1,4}(\\.\\d+)?")
                || Double.parseDouble(hours) < SHORTEST_HOURS
                || Double.parseDouble(hours) > LONGEST_HOURS) {
            throw new CommandFailure(
                    "ACCEPTLINE_BACKUP_HOURS must be a number of hours above zero and up to a year, such as 24, or off.");
        }
        if (!kept.matches("[1-9]\\d{0,3}")) {
            throw new CommandFailure("ACCEPTLINE_BACKUP_KEEP must be a whole number from 1 to 9999.");
        }
        return new BackupSchedule(
                Path.of(folder).toAbsolutePath(),
                Duration.ofMillis(Hours.toMillis(new BigDecimal(hours))),
                Integer.parseInt(kept));
    }
}
