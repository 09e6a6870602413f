package org.acceptline.system.host;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;

/** Settings that are needed before Quarkus starts: a system property, or else the variable of the same name. */
public final class Environment {
    private Environment() {}

    /** {@code acceptline.db.url} is also read from {@code ACCEPTLINE_DB_URL}. Empty counts as not set. */
    public static Optional<String> setting(String name) {
        return Optional.ofNullable(System.getProperty(
                        name, System.getenv(name.toUpperCase(Locale.ROOT).replaceAll("[.-]", "_"))))
                .filter(value -> !value.isEmpty());
    }

    public static Path dataFolder() {
        return setting("acceptline.data")
                .map(Path::of)
                .orElseGet(Environment::userDataFolder)
                .toAbsolutePath()
                .normalize();
    }

    private static Path userDataFolder() {
        String home = setting("home").orElse(System.getProperty("user.home"));
        return switch (system()) {
            case "windows" -> Path.of(setting("localappdata").orElse(home), "Acceptline");
            case "darwin" -> Path.of(home, "Library", "Application Support", "Acceptline");
            default -> Path.of(setting("xdg.data.home").orElse(home + "/.local/share"), "acceptline");
        };
    }

    public static String system() {
        String name = System.getProperty("os.name").toLowerCase(Locale.ROOT);
        return name.startsWith("windows") ? "windows" : name.startsWith("mac") ? "darwin" : name;
    }
}
