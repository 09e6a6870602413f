package org.acceptline.tracker.notification;

import static java.util.stream.Collectors.groupingBy;

import io.quarkus.logging.Log;
import io.quarkus.narayana.jta.QuarkusTransactionException;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.persistence.PersistenceException;
import java.time.Clock;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.acceptline.core.text.Words;
import org.acceptline.system.database.Transactions;
import org.acceptline.system.host.Background;
import org.acceptline.system.live.ServerChannel;
import org.acceptline.system.pdf.Pdf;
import org.acceptline.system.startup.Server;
import org.acceptline.tracker.ledger.Demonstration;
import org.acceptline.tracker.status.StatusReport;
import org.acceptline.tracker.status.StatusReports;
import org.jspecify.annotations.Nullable;

/**
 * Queues each week's status reports. A week starts on Monday at 00:00 UTC. Every server looks each minute for receivers
 * that have not had this week's, so after downtime they get it late and once, and no missed week is made up.
 */
@ApplicationScoped
@SuppressWarnings("FutureReturnValueIgnored") // the task deals with its own failures
class WeeklyStatus {
    /** Keeps a mail well under the size that servers take. */
    private static final int REPORTS_A_MAIL = 20;

    private record Made(String paragraph, String fileName, Pdf pdf) {}

    @Inject
    Outbox outbox;

    @Inject
    StatusReports reports;

    @Inject
    Transactions transactions;

    @Inject
    Clock clock;

    private final ScheduledExecutorService timer =
            Executors.newSingleThreadScheduledExecutor(Background.named("weekly-status"));

    static LocalDate weekOf(Instant instant) {
        return LocalDate.ofInstant(instant, ZoneOffset.UTC).with(TemporalAdjusters.previousOrSame(DayOfWeek.MONDAY));
    }

    void start(@Observes StartupEvent event, ServerChannel channel) {
        timer.scheduleWithFixedDelay(this::look, 0, 1, TimeUnit.MINUTES);
        channel.addListener(message -> {
            if (message.equals(Outbox.NEW_WEEKLY_RECEIVER) && !timer.isShutdown()) {
                timer.execute(this::look);
            }
        });
    }

    void stop(@Observes ShutdownEvent event) {
        timer.shutdownNow();
    }

    private void look() {
        LocalDate week = weekOf(clock.instant());
        guarded(() -> outbox.owedStatusFor(week).stream()
                .collect(groupingBy(receiver -> Optional.ofNullable(receiver.programme())))
                .forEach((programme, receivers) -> guarded(() -> post(programme.orElse(null), receivers, week))));
    }

    /** One programme's fault must not keep the others' mail back, nor stop the executor. */
    private static void guarded(Runnable work) {
        try {
            work.run();
        } catch (PersistenceException | QuarkusTransactionException databaseAway) {
            Log.debug("The weekly status reports wait for the database.");
        } catch (RuntimeException e) {
            Log.error("Could not make the weekly status reports", e);
        }
    }

    /** The reports are made before any receiver is locked, since a change of verdict would wait for that lock. */
    private void post(@Nullable String programme, List<Receiver.View> receivers, LocalDate week) {
        List<Made> made = transactions.reading(() -> openTests(programme)).stream()
                .flatMap(id -> transactions.reading(() -> make(id, programme)).stream())
                .toList();
        String subject = "Weekly status" + (programme == null ? "" : " of " + programme) + ", "
                + Words.date(clock.instant(), ZoneOffset.UTC);
        int mails = (made.size() + REPORTS_A_MAIL - 1) / REPORTS_A_MAIL;
        List<Outbox.Letter> letters = new ArrayList<>();
        for (int from = 0; from < made.size(); from += REPORTS_A_MAIL) {
            List<Made> part = made.subList(from, Math.min(made.size(), from + REPORTS_A_MAIL));
            Map<String, Pdf> files = new LinkedHashMap<>();
            part.forEach(one -> files.put(one.fileName(), one.pdf()));
            letters.add(new Outbox.Letter(
                    Message.status(
                            subject + (mails == 1 ? "" : " (" + (letters.size() + 1) + " of " + mails + ")"),
                            part.stream().map(Made::paragraph).toList(),
                            clock.instant()),
                    files));
        }
        receivers.forEach(receiver -> outbox.postStatus(receiver.id(), week, letters));
    }

    private static List<Long> openTests(@Nullable String programme) {
        String open = "select id from Demonstration where recordId is null and archivedAt is null and not example";
        return (programme == null
                        ? Demonstration.find(open + " order by id")
                        : Demonstration.find(open + " and search.programme = ?1 order by id", programme))
                .project(Long.class)
                .list();
    }

    /** Empty if the test has left the programme meanwhile. */
    private Optional<Made> make(long testId, @Nullable String programme) {
        Demonstration test = Demonstration.withId(testId);
        if (programme != null && !programme.equals(test.settings().programme())) {
            return Optional.empty();
        }
        StatusReport report = reports.of(test);
        return Optional.of(new Made(
                report.text() + "\n" + Server.publicAddress() + "/tests/" + testId,
                report.fileName() + ".pdf",
                report.pdf()));
    }
}
