package org.acceptline.tracker.notification;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.logging.Log;
import io.quarkus.mailer.Mail;
import io.quarkus.mailer.reactive.ReactiveMailer;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.time.Clock;
import java.time.Duration;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.acceptline.core.logbook.CanonicalJson;
import org.acceptline.system.host.Background;
import org.acceptline.system.host.Settings;
import org.acceptline.system.live.ServerChannel;
import org.jspecify.annotations.Nullable;

/** Sends what is in the outbox. Each message has a thread of its own, so a slow receiver delays only itself. */
@ApplicationScoped
@SuppressWarnings("FutureReturnValueIgnored") // each task deals with its own failures
class OutboxSender {
    static final Duration PATIENCE = Duration.ofSeconds(15);
    private static final int LOOK_EVERY_SECONDS = 10;
    private static final int LONGEST_ERROR = 300;

    @Inject
    Outbox outbox;

    @Inject
    ReactiveMailer mailer;

    @Inject
    MeterRegistry metrics;

    @Inject
    Clock clock;

    private final Webhooks webhooks = new Webhooks();
    private final ScheduledExecutorService timer =
            Executors.newSingleThreadScheduledExecutor(Background.named("outbox"));
    private final ExecutorService senders = Executors.newCachedThreadPool(Background.named("courier"));

    static boolean canMail() {
        return Settings.GIVEN.mailHost().isPresent()
                && Settings.GIVEN.mailFrom().isPresent();
    }

    void start(@Observes StartupEvent event, ServerChannel channel) {
        Gauge.builder("acceptline.outbox.waiting", outbox::waiting)
                .description("Messages not yet delivered")
                .register(metrics);
        timer.scheduleWithFixedDelay(this::sendDue, 0, LOOK_EVERY_SECONDS, TimeUnit.SECONDS);
        channel.addListener(message -> {
            if (message.equals(Outbox.ANNOUNCEMENT)) {
                lookAfter(Duration.ZERO);
            }
        });
    }

    void stop(@Observes ShutdownEvent event) {
        timer.shutdownNow();
        senders.shutdownNow();
    }

    private void lookAfter(Duration wait) {
        if (!timer.isShutdown()) {
            timer.schedule(this::sendDue, wait.toMillis(), TimeUnit.MILLISECONDS);
        }
    }

    private void sendDue() {
        try {
            outbox.takeDue().forEach(message -> senders.execute(() -> deliver(message)));
        } catch (RuntimeException databaseAway) {
            Log.debug("The outbox waits for the database.");
        }
    }

    private void deliver(Outbox.Taken message) {
        Undelivered error = attempt(message);
        metrics.counter("acceptline.deliveries", "result", error == null ? "sent" : "failed")
                .increment();
        try {
            if (error == null) {
                outbox.noteSent(message);
            }
            lookAfter(
                    error == null
                            ? Duration.ZERO
                            : outbox.noteFailure(message, error).plusMillis(10));
        } catch (RuntimeException databaseAway) {
            Log.warnf("Message %d may be sent again: its result could not be stored.", message.id());
        }
    }

    /** Null if it was sent. The error goes to the admin's page and not to the log, since a URL can be a secret. */
    private @Nullable Undelivered attempt(Outbox.Taken taken) {
        String secret = taken.secret();
        try {
            JsonNode message = CanonicalJson.MAPPER.readTree(taken.json());
            if (secret != null) {
                return webhooks.post(
                        taken.address(), secret, message.path("id").asText(), taken.json(), clock.instant());
            } else if (canMail()) {
                Mail mail = Mail.withText(
                                taken.address(),
                                "[Acceptline] " + message.path("subject").asText(),
                                message.path("text").asText())
                        .addHeader("Auto-Submitted", "auto-generated");
                outbox.filesOf(taken).forEach(file -> mail.addAttachment(file.name, file.content, "application/pdf"));
                mailer.send(mail).await().atMost(PATIENCE);
            } else {
                return new Undelivered("QUARKUS_MAILER_HOST and QUARKUS_MAILER_FROM are not both set.");
            }
            return null;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return new Undelivered("The server was stopping.");
        } catch (IOException | GeneralSecurityException | RuntimeException e) {
            String said = requireNonNullElse(
                            e.getMessage(), "No answer (" + e.getClass().getSimpleName() + ").")
                    .replaceAll("\\p{Cntrl}", " ");
            return new Undelivered(said.substring(0, Math.min(said.length(), LONGEST_ERROR)));
        }
    }
}
