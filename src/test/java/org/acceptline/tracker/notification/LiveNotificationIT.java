package org.acceptline.tracker.notification;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.acceptline.support.Client;
import org.acceptline.support.Lab;
import org.acceptline.support.Ports;
import org.acceptline.support.Rig;
import org.acceptline.support.ServerClock;
import org.acceptline.support.ServerProcess;
import org.acceptline.support.Waiting;
import org.junit.jupiter.api.Test;

class LiveNotificationIT {
    /** Nothing listens there. The outbox shows what was to be sent. */
    private static final String ADDRESS = "http://127.0.0.1:" + Ports.free();

    private static final Duration AN_HOUR = Duration.ofHours(1);

    private final ServerClock clock = new ServerClock();

    @Test
    void aReceiverThatAskedIsToldOnceByTwoServersAndAcrossARestart() throws Exception {
        Map<String, String> settings = Lab.outsideDatabase("due");
        Map<String, String> other = new HashMap<>(settings);
        other.put("QUARKUS_HTTP_PORT", String.valueOf(Ports.free()));
        try (ServerProcess first = ServerProcess.launchOn(clock, settings);
                ServerProcess second = ServerProcess.launchOn(clock, other).onceReady()) {
            Client admin = first.onceReady().admin();
            admin.post("receivers", "{'address':'" + ADDRESS + "/live','live':true}")
                    .created();
            admin.post("receivers", "{'address':'" + ADDRESS + "/logged'}").created();
            Rig test = startDueInAnHour(admin, "While up");
            clock.advance(AN_HOUR);
            Waiting.until("the message", () -> !messages().isEmpty());
            // A write that leaves the point passed is no news.
            test.as(second.admin()).post("units", "{'units':['C']}").created();

            startDueInAnHour(admin, "While down");
            first.kill();
            second.kill();
        }
        clock.advance(AN_HOUR);
        try (ServerProcess restarted = ServerProcess.launchOn(clock, settings).onceReady()) {
            startDueInAnHour(restarted.admin(), "Last");
            Waiting.until("the message that was missed", () -> messages().size() > 1);
            clock.advance(AN_HOUR);
            Waiting.until("the last message", () -> messages().toString().contains("Last"));
        }
        assertThat(messages())
                .containsExactly(
                        "/live verdict.live ACCEPT While up",
                        "/live verdict.live ACCEPT While down",
                        "/live verdict.live ACCEPT Last");
    }

    private Rig startDueInAnHour(Client client, String name) {
        Rig test = Rig.create(client, 100, "'name':'" + name + "'");
        test.press("start", clock.now().minus(Duration.ofHours(149)), "").created();
        return test;
    }

    private static List<String> messages() {
        try {
            return Lab.sql("due", """
                    select concat_ws(' ', substring(address from '/[a-z]+$'), m ->> 'type', m #>> '{verdict,live,verdict}', m #>> '{test,name}')
                    from (select id, receiver_id, message::json m from outbox) o join receiver r on r.id = receiver_id order by o.id""");
        } catch (IOException | SQLException e) {
            throw new AssertionError(e);
        }
    }
}
