package org.acceptline.system.live;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.StartupEvent;
import io.smallrye.mutiny.Multi;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.acceptline.core.input.Refusal;
import org.acceptline.system.web.Limits;
import org.acceptline.system.web.Site;

/** Server-sent events that tell a page to fetch itself again. They carry no data of their own. */
@ApplicationScoped
public class LiveUpdates {
    private static final String TEST = "test ";
    private static final String ACCOUNT = "account ";
    private static final Duration HEARTBEAT = Duration.ofSeconds(20);
    /** Browsers reconnect by themselves, which checks their sign-in again. */
    private static final Duration LIFETIME = Duration.ofMinutes(15);

    private final Announcements announcements;
    private final Herald herald;
    private final AtomicInteger open = new AtomicInteger();

    LiveUpdates(Announcements announcements, Herald herald) {
        this.announcements = announcements;
        this.herald = herald;
    }

    void measure(@Observes StartupEvent event, MeterRegistry metrics) {
        Gauge.builder("acceptline.event.streams", open::get)
                .description("Event streams open on this server")
                .register(metrics);
    }

    public void testChanged(long testId) {
        herald.announceOnceCommitted(TEST + testId);
    }

    /** Ends the account's streams, on every server. */
    public void accessChanged(long accountId) {
        announcements.announce(ACCOUNT + accountId);
    }

    public Multi<String> ofTest(long testId, Site site) {
        return stream(site, (TEST + testId)::equals);
    }

    public Multi<String> ofAllTests(Site site) {
        return stream(site, message -> message.startsWith(TEST));
    }

    private Multi<String> stream(Site site, Predicate<String> wanted) {
        if (open.get() >= Limits.EVENT_STREAMS) {
            throw new Refusal(
                    Refusal.Kind.TOO_OFTEN,
                    "",
                    "This server already has " + Limits.EVENT_STREAMS + " event streams open.");
        }
        site.request().response().putHeader("X-Accel-Buffering", "no");
        String ownAccount = ACCOUNT + site.actor().accountId();
        io.vertx.core.Vertx vertx = site.request().vertx();
        return Multi.createFrom().<String>emitter(emitter -> {
            Consumer<String> listener = message -> {
                if (message.equals(ownAccount) || message.equals(Announcements.GAP)) {
                    emitter.complete();
                } else if (wanted.test(message)) {
                    emitter.emit("changed");
                }
            };
            open.incrementAndGet();
            announcements.addListener(listener);
            long heartbeat = vertx.setPeriodic(HEARTBEAT.toMillis(), timer -> emitter.emit("alive"));
            long lifetime = vertx.setTimer(LIFETIME.toMillis(), timer -> emitter.complete());
            emitter.onTermination(() -> {
                open.decrementAndGet();
                announcements.removeListener(listener);
                vertx.cancelTimer(heartbeat);
                vertx.cancelTimer(lifetime);
            });
            // Covers whatever happened between the page being made and this stream opening.
            emitter.emit("changed");
        });
    }
}
