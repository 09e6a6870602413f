package org.acceptline.system.live;

import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.persistence.PersistenceException;
import jakarta.transaction.Status;
import jakarta.transaction.Synchronization;
import jakarta.transaction.TransactionSynchronizationRegistry;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import org.acceptline.system.database.Sql;
import org.acceptline.system.host.Background;

/**
 * Makes announcements after their transactions have committed, many at a time. PostgreSQL commits transactions that
 * notify one by one, so notifying from each write would make all writers queue for the disk. The price is that a
 * server which dies just after a commit announces nothing, and so listeners must also look for themselves now and then.
 */
@ApplicationScoped
public class AfterCommitNotifier {
    private static final long PAUSE_MILLIS = 25;
    private static final long RETRY_MILLIS = 1000;

    @Inject
    Sql sql;

    @Inject
    TransactionSynchronizationRegistry transaction;

    private final Set<String> due = ConcurrentHashMap.newKeySet();
    private final Semaphore wanted = new Semaphore(0);
    private final Thread thread = Background.named("herald").newThread(this::announceUntilStopped);

    public void announceOnceCommitted(String message) {
        transaction.registerInterposedSynchronization(new Synchronization() {
            @Override
            public void beforeCompletion() {}

            @Override
            public void afterCompletion(int status) {
                if (status == Status.STATUS_COMMITTED && due.add(message)) {
                    wanted.release();
                }
            }
        });
    }

    void start(@Observes StartupEvent event) {
        thread.start();
    }

    void stop(@Observes ShutdownEvent event) {
        thread.interrupt();
    }

    private void announceUntilStopped() {
        try {
            while (true) {
                wanted.acquire();
                wanted.drainPermits();
                List<String> messages = List.copyOf(due);
                messages.forEach(due::remove);
                try {
                    sql.execute("select pg_notify('acceptline', message) from unnest(?::text[]) message", (Object)
                            messages.toArray(String[]::new));
                    Thread.sleep(PAUSE_MILLIS);
                } catch (PersistenceException databaseAway) {
                    due.addAll(messages);
                    wanted.release();
                    Thread.sleep(RETRY_MILLIS);
                }
            }
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        }
    }
}
