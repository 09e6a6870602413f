package org.acceptline.system.live;

import io.quarkus.logging.Log;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import javax.sql.DataSource;
import org.acceptline.system.database.Sql;
import org.acceptline.system.host.Background;
import org.postgresql.PGConnection;
import org.postgresql.PGNotification;

/** Short messages between all servers on one database, by LISTEN and NOTIFY. One is heard once its transaction commits. */
@ApplicationScoped
public class ServerChannel {
    /** Heard when messages may have been missed. */
    public static final String GAP = "gap";

    private static final int QUIET_MILLIS = 10_000;

    @Inject
    DataSource dataSource;

    @Inject
    Sql sql;

    private final Set<Consumer<String>> listeners = ConcurrentHashMap.newKeySet();
    private final CountDownLatch stopping = new CountDownLatch(1);

    public void announce(String message) {
        sql.execute("select pg_notify('acceptline', ?)", message);
    }

    public void addListener(Consumer<String> listener) {
        listeners.add(listener);
    }

    public void removeListener(Consumer<String> listener) {
        listeners.remove(listener);
    }

    void start(@Observes StartupEvent event) {
        Background.named("announcements").newThread(this::listenUntilStopped).start();
    }

    void stop(@Observes ShutdownEvent event) {
        stopping.countDown();
    }

    private void listenUntilStopped() {
        try {
            do {
                try {
                    listen();
                } catch (SQLException | RuntimeException e) {
                    if (stopping.getCount() > 0) {
                        Log.warnf("Live updates wait for the database: %s", e.getMessage());
                    }
                }
            } while (!stopping.await(1, TimeUnit.SECONDS));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void listen() throws SQLException {
        try (Connection connection = dataSource.getConnection();
                Statement statement = connection.createStatement()) {
            statement.execute("listen acceptline");
            tell(GAP);
            PGConnection postgres = connection.unwrap(PGConnection.class);
            while (stopping.getCount() > 0) {
                PGNotification[] heard = postgres.getNotifications(QUIET_MILLIS);
                if (heard != null && heard.length > 0) {
                    Arrays.stream(heard)
                            .map(PGNotification::getParameter)
                            .distinct()
                            .forEach(this::tell);
                } else if (!connection.isValid(5)) {
                    throw new SQLException("The connection has gone quiet.");
                }
            }
        }
    }

    private void tell(String message) {
        listeners.forEach(listener -> listener.accept(message));
    }
}
