package org.acceptline.tracker.notification;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpServer;
import io.quarkus.test.junit.QuarkusTest;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.acceptline.support.Lab;
import org.acceptline.support.Waiting;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@QuarkusTest
class WebhooksAppTest {
    private final AtomicInteger status = new AtomicInteger();
    private HttpServer hook;
    private long receiver;

    @BeforeEach
    void listen() throws IOException {
        hook = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        hook.createContext("/", exchange -> {
            exchange.getResponseHeaders().add("Retry-After", "7200");
            exchange.sendResponseHeaders(status.get(), -1);
            exchange.close();
        });
        hook.start();
        receiver = Lab.ADMIN
                .post(
                        "receivers",
                        "{'address':'http://127.0.0.1:" + hook.getAddress().getPort() + "/','programme':'Answers'}")
                .created()
                .get("id")
                .asLong();
    }

    @AfterEach
    void stop() {
        Lab.ADMIN.send("DELETE", "receivers/" + receiver, new byte[0]).ok();
        hook.stop(0);
    }

    @Test
    void oneThatIsGoneIsSentNothingUntilATrial() {
        status.set(410);
        accept();
        Waiting.until("it to be given up", () -> deliveries("state").equals(List.of("abandoned")));
        accept();
        assertThat(deliveries("attempts")).containsExactly("1");
        assertThat(Lab.ADMIN.get("/notifications").text()).contains("Stopped: it answered 410 Gone");

        status.set(204);
        Lab.ADMIN.form("/notifications/" + receiver).expect(303);
        accept();
        Waiting.until("both", () -> deliveries("state").equals(List.of("sent", "sent", "abandoned")));
    }

    @Test
    void oneThatAsksForTimeIsGivenIt() throws Exception {
        status.set(429);
        accept();
        Waiting.until("the answer", () -> deliveries("lastError").equals(List.of("It answered 429.")));

        assertThat(Long.valueOf(Lab.sql(
                                "select extract(epoch from next_at - created_at)::bigint from outbox where receiver_id = "
                                        + receiver)
                        .get(0)))
                .isBetween(7200L, 7260L);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Fri, 31 Dec 1999 23:59:59 GMT|PT59M59S",
                "Fri, 31 Dec 1999 22:00:00 GMT|PT0S",
                "99999999999|PT24H",
                "-5|PT0S",
                "soon|PT0S"
            })
    void theTimeMayBeADateAndIsAtMostADay(String retryAfter, String wait) {
        assertThat(Undelivered.answered(503, retryAfter, Instant.parse("1999-12-31T23:00:00Z"))
                        .leastWait())
                .isEqualTo(Duration.parse(wait));
    }

    private static void accept() {
        Lab.test(100, "'programme':'Answers'").ran(300);
    }

    private List<String> deliveries(String field) {
        return Lab.ADMIN
                .get("receivers/deliveries")
                .ok()
                .get("items")
                .valueStream()
                .filter(one -> one.get("receiverId").asLong() == receiver)
                .map(one -> one.path(field))
                .map(JsonNode::asText)
                .toList();
    }
}
