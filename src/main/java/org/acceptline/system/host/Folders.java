package org.acceptline.system.host;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.Stream;

/** Where the data folder is, and file operations for it and for backups. */
public final class Folders {
    private Folders() {}

    public static Path data() {
        return Settings.GIVEN
                .data()
                .map(Path::of)
                .orElseGet(Folders::userData)
                .toAbsolutePath()
                .normalize();
    }

    private static Path userData() {
        String home = variable("HOME", System.getProperty("user.home"));
        return switch (system()) {
            case "windows" -> Path.of(variable("LOCALAPPDATA", home), "Acceptline");
            case "darwin" -> Path.of(home, "Library", "Application Support", "Acceptline");
            default -> Path.of(variable("XDG_DATA_HOME", home + "/.local/share"), "acceptline");
        };
    }

    /** One of the operating system's own variables. */
    public static String variable(String name, String otherwise) {
        String value = System.getenv(name);
        return value == null || value.isEmpty() ? otherwise : value;
    }

    public static String system() {
        String name = System.getProperty("os.name").toLowerCase(Locale.ROOT);
        return name.startsWith("windows") ? "windows" : name.startsWith("mac") ? "darwin" : name;
    }

    /** Permissions that let only the owner in, where the file system has such a thing. */
    public static FileAttribute<?>[] ownerOnly(String permissions) {
        return FileSystems.getDefault().supportedFileAttributeViews().contains("posix")
                ? new FileAttribute<?>[] {
                    PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString(permissions))
                }
                : new FileAttribute<?>[0];
    }

    public static void sync(Path file) throws IOException {
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
            channel.force(true);
        }
    }

    public static void delete(Path folder) throws IOException {
        if (!Files.exists(folder)) {
            return;
        }
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }
}
