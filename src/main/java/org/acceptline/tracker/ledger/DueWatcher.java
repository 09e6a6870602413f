package org.acceptline.tracker.ledger;

import io.quarkus.logging.Log;
import io.quarkus.narayana.jta.QuarkusTransactionException;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.persistence.PersistenceException;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.acceptline.core.decision.Live;
import org.acceptline.system.database.Sql;
import org.acceptline.system.database.Transactions;
import org.acceptline.system.host.Background;
import org.acceptline.system.live.LiveUpdates;
import org.acceptline.system.web.Actor;

/**
 * Notices when running units pass the point of a decision, which no entry marks. Every server looks each second. The
 * one that takes a test's row tells of it in that transaction, so it is told once, and late rather than never.
 */
@ApplicationScoped
class DueWatcher {
    private static final int AT_A_TIME = 20;

    @Inject
    Demonstrations tests;

    @Inject
    Transactions transactions;

    @Inject
    Sql sql;

    @Inject
    LiveUpdates live;

    @Inject
    Event<VerdictDue> dues;

    @Inject
    Clock clock;

    private final ScheduledExecutorService timer =
            Executors.newSingleThreadScheduledExecutor(Background.named("due-watcher"));

    @SuppressWarnings("FutureReturnValueIgnored") // it deals with its own failures
    void start(@Observes StartupEvent event) {
        // Tests from before an upgrade. A write of nothing logs their timers as facts and fills the new caches.
        sql.list("""
                select id from demonstration
                where first_logged_is_stale or (awaits_facts and signed_as is null and archived_at is null)
                order by id""", row -> row.getLong(1))
                .forEach(id -> transactions.writing(() -> tests.changeEvenIfSigned(id, Actor.EXAMPLE, Ledger::testId)));
        timer.scheduleWithFixedDelay(this::look, 0, 1, TimeUnit.SECONDS);
    }

    void stop(@Observes ShutdownEvent event) {
        timer.shutdownNow();
    }

    private void look() {
        try {
            while (transactions.writing(this::tellSome) == AT_A_TIME) {
                Log.debug("More tests may be due.");
            }
        } catch (PersistenceException | QuarkusTransactionException databaseAway) {
            Log.debug("Tests that are due wait for the database.");
        } catch (RuntimeException e) {
            // An executor would never run the task again.
            Log.error("Could not tell of a test that is due", e);
        }
    }

    private int tellSome() {
        Instant now = clock.instant();
        List<Long> due =
                sql.list("""
                update demonstration set due_untold = false where id = any(array(
                  select id from demonstration where due_untold and due_at <= ? limit ? for no key update skip locked))
                returning id""", row -> row.getLong(1), Live.instantFor(now).toEpochMilli(), AT_A_TIME);
        for (long id : due) {
            Demonstration test = Demonstration.withId(id);
            dues.fire(new VerdictDue(test, tests.verdict(test, test.units()), now));
            live.testChanged(id);
        }
        return due.size();
    }
}
