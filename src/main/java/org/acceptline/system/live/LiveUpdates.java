package org.acceptline.system.live;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.StartupEvent;
import io.smallrye.mutiny.Multi;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.acceptline.core.input.Refusal;
import org.acceptline.system.web.Actor;
import org.acceptline.system.web.CurrentRequest;
import org.acceptline.system.web.Limits;
import org.jspecify.annotations.Nullable;

/** Server-sent events that tell a page to fetch itself again. They carry no data of their own. */
@ApplicationScoped
public class LiveUpdates {
    private static final String TEST = "test ";
    private static final String ACCOUNT = "account ";
    private static final Duration HEARTBEAT = Duration.ofSeconds(20);
    /** Browsers reconnect by themselves, which checks their sign-in again. */
    private static final Duration LIFETIME = Duration.ofMinutes(15);

    @Inject
    ServerChannel channel;

    @Inject
    AfterCommitNotifier notifier;

    private final AtomicInteger open = new AtomicInteger();

    void measure(@Observes StartupEvent event, MeterRegistry metrics) {
        Gauge.builder("acceptline.event.streams", open::get)
                .description("Event streams open on this server")
                .register(metrics);
    }

    public void testChanged(long testId) {
        notifier.announceOnceCommitted(TEST + testId);
    }

    /** The same, which also reaches the dashboards of those who see only that programme. */
    public void testChanged(long testId, @Nullable String programme) {
        notifier.announceOnceCommitted(TEST + testId + (programme == null ? "" : " " + programme));
    }

    /** Ends the account's streams, on every server. */
    public void accessChanged(long accountId) {
        channel.announce(ACCOUNT + accountId);
    }

    public Multi<String> ofTest(long testId, CurrentRequest current) {
        Actor actor = current.actor();
        return stream(
                current,
                message -> message.equals(TEST + testId)
                        || (message.startsWith(TEST + testId + " ") && actor.sees(programmeIn(message))));
    }

    public Multi<String> ofAllTests(CurrentRequest current) {
        Actor actor = current.actor();
        return stream(current, message -> message.startsWith(TEST) && actor.sees(programmeIn(message)));
    }

    private static @Nullable String programmeIn(String message) {
        int space = message.indexOf(' ', TEST.length());
        return space < 0 ? null : message.substring(space + 1);
    }

    private Multi<String> stream(CurrentRequest current, Predicate<String> wanted) {
        if (open.get() >= Limits.EVENT_STREAMS) {
            throw new Refusal(
                    Refusal.Kind.TOO_OFTEN,
                    "",
                    "This server already has " + Limits.EVENT_STREAMS + " event streams open.");
        }
        current.request().response().putHeader("X-Accel-Buffering", "no");
        String ownAccount = ACCOUNT + current.actor().accountId();
        io.vertx.core.Vertx vertx = current.request().vertx();
        return Multi.createFrom().<String>emitter(emitter -> {
            Consumer<String> listener = message -> {
                if (message.equals(ownAccount) || message.equals(ServerChannel.GAP)) {
                    emitter.complete();
                } else if (wanted.test(message)) {
                    emitter.emit("changed");
                }
            };
            open.incrementAndGet();
            channel.addListener(listener);
            long heartbeat = vertx.setPeriodic(HEARTBEAT.toMillis(), timer -> emitter.emit("alive"));
            long lifetime = vertx.setTimer(LIFETIME.toMillis(), timer -> emitter.complete());
            emitter.onTermination(() -> {
                open.decrementAndGet();
                channel.removeListener(listener);
                vertx.cancelTimer(heartbeat);
                vertx.cancelTimer(lifetime);
            });
            // Covers whatever happened between the page being made and this stream opening.
            emitter.emit("changed");
        });
    }
}
