package org.acceptline.system.backup;

import static java.util.Comparator.comparing;

import io.quarkus.logging.Log;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * The scheduled backups in a folder. Their names tell when each was taken, and only a checked one has such a name, so
 * the folder is the only record of them. No other file in it is touched.
 */
public record BackupFolder(Path path, String installation) {
    private static final DateTimeFormatter STAMP =
            DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HHmmss'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);
    private static final String GOOD = ".zip";
    private static final String BROKEN = "-broken-logs.zip";

    public record Kept(String name, Instant takenAt, long bytes) {}

    /** The newest first. */
    List<Kept> good() throws IOException {
        List<Kept> found = new ArrayList<>();
        if (Files.isDirectory(path)) {
            try (DirectoryStream<Path> files = Files.newDirectoryStream(path, prefix() + "????-??-??T??????Z" + GOOD)) {
                for (Path file : files) {
                    String name = String.valueOf(file.getFileName());
                    String stamp = name.substring(prefix().length(), name.length() - GOOD.length());
                    try {
                        found.add(new Kept(name, STAMP.parse(stamp, Instant::from), Files.size(file)));
                    } catch (DateTimeParseException notOurs) {
                        Log.debugf("%s is not a scheduled backup.", file);
                    }
                }
            }
        }
        found.sort(comparing(Kept::takenAt).reversed());
        return found;
    }

    /** Where a backup is written, before it is known whether its logs are sound. If they are not, it stays there. */
    Path latest() {
        return path.resolve(prefix() + "latest" + BROKEN);
    }

    /** Makes the latest a good one, and only then deletes the oldest. */
    void keep(Instant takenAt, int most) throws IOException {
        String name = prefix() + STAMP.format(takenAt) + GOOD;
        Files.move(latest(), path.resolve(name), StandardCopyOption.ATOMIC_MOVE);
        for (Kept old : good().stream()
                .filter(one -> !one.name().equals(name))
                .skip(most - 1L)
                .toList()) {
            Files.deleteIfExists(path.resolve(old.name()));
        }
    }

    /** What a server that was stopped in mid-backup left. */
    void deletePartials(Instant before) throws IOException {
        try (DirectoryStream<Path> files = Files.newDirectoryStream(path, "acceptline-backup*.partial")) {
            for (Path file : files) {
                if (Files.getLastModifiedTime(file).toInstant().isBefore(before)) {
                    Files.deleteIfExists(file);
                }
            }
        }
    }

    /** With the installation's mark, so that a new lab or a restored copy cannot push another's backups out. */
    private String prefix() {
        return "acceptline-" + installation + "-";
    }
}
