package org.acceptline.tracker.notification;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.acceptline.support.Client;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.acceptline.support.ServerProcess;
import org.acceptline.support.Waiting;
import org.junit.jupiter.api.Test;

class LiveNotificationIT {
    /** Nothing listens there. The outbox shows what was to be sent. */
    private static final String ADDRESS = "http://127.0.0.1:" + ServerProcess.freePort();

    @Test
    void aReceiverThatAskedIsToldOnceByTwoServersAndAcrossARestart() throws Exception {
        Map<String, String> settings = Lab.outsideDatabase("due");
        Map<String, String> other = new HashMap<>(settings);
        other.put("QUARKUS_HTTP_PORT", String.valueOf(ServerProcess.freePort()));
        try (ServerProcess first = ServerProcess.launch(settings);
                ServerProcess second = ServerProcess.ready(other)) {
            Client admin = first.onceReady().admin();
            admin.post("receivers", "{'address':'" + ADDRESS + "/live','live':true}")
                    .created();
            admin.post("receivers", "{'address':'" + ADDRESS + "/logged'}").created();
            Rig test = startDueIn(admin, "While up", 2);
            Waiting.until("the message", () -> !messages().isEmpty());
            // A write that leaves the point passed is no news.
            test.as(second.admin()).post("units", "{'units':['C']}").created();

            startDueIn(admin, "While down", 4);
            first.kill();
            second.kill();
        }
        try (ServerProcess restarted = ServerProcess.ready(settings)) {
            startDueIn(restarted.admin(), "Last", 4);
            Waiting.until("the last message", () -> messages().toString().contains("Last"));
        }
        assertThat(messages())
                .containsExactly(
                        "/live verdict.live ACCEPT While up",
                        "/live verdict.live ACCEPT While down",
                        "/live verdict.live ACCEPT Last");
    }

    private static Rig startDueIn(Client client, String name, int seconds) {
        Rig test = Rig.create(client, 100, "'name':'" + name + "'");
        test.press("start", Instant.now().minus(Duration.ofHours(150)).plusSeconds(seconds), "")
                .created();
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
