package org.acceptline.support;

import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.common.QuarkusTestResourceLifecycleManager;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.acceptline.system.database.Database;

/** Gives every {@code @QuarkusTest} the product's own PostgreSQL, in a folder that starts empty. */
@QuarkusTestResource(InProcessServer.class)
public final class InProcessServer implements QuarkusTestResourceLifecycleManager {
    record Started(String address, Path data, ServerClock clock) implements RunningServer {}

    /** Null unless the tests run in the server's own JVM. */
    static Started started;

    private Database database;

    @Override
    public Map<String, String> start() {
        String port = String.valueOf(Ports.free());
        try {
            started = new Started(
                    "http://127.0.0.1:" + port,
                    Files.createTempDirectory(ServerProcess.scratch(), "lab"),
                    new ServerClock());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        // An empty value overrides a variable of the developer's own, which may name a real database.
        Map.of(
                        "acceptline.data",
                        started.data().toString(),
                        "acceptline.db.url",
                        "",
                        "acceptline.demo",
                        "true",
                        "acceptline.admin.password",
                        ServerProcess.ADMIN_PASSWORD,
                        "acceptline.backup.hours",
                        "off",
                        "acceptline.public.url",
                        started.address(),
                        ServerProcess.PASSWORD_COST,
                        "4",
                        ServerClock.PROPERTY,
                        started.clock().file().toString())
                .forEach(System::setProperty);
        database = Database.open();
        return Map.of(
                "quarkus.http.test-host", "127.0.0.1",
                "quarkus.http.test-port", port,
                "quarkus.datasource.jdbc.url", database.url(),
                "quarkus.datasource.username", database.user(),
                "quarkus.datasource.password", database.password());
    }

    @Override
    public void stop() {
        if (database != null) {
            database.close();
        }
    }
}
