package org.acceptline.tracker.notification;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Page;
import com.sun.net.httpserver.HttpServer;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.acceptline.support.Client;
import org.acceptline.support.Cluster;
import org.acceptline.support.Rig;
import org.acceptline.support.Waiting;
import org.acceptline.support.Windows;
import org.junit.jupiter.api.Test;

class NotificationIT {
    private record Heard(String id, String timestamp, String signature, String body) {}

    private static JsonNode receiver(String address, String programme) {
        return Cluster.ADMIN
                .post("receivers", "{'address':'" + address + "','programme':'" + programme + "'}")
                .created();
    }

    @Test
    void aWebhookGetsEachChangeSignedAndInOrderThoughItStallsAndFails() throws Exception {
        List<Heard> heard = new CopyOnWriteArrayList<>();
        CompletableFuture<Integer> firstAnswer = new CompletableFuture<Integer>().orTimeout(1, TimeUnit.MINUTES);
        HttpServer hook = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        hook.createContext("/", exchange -> {
            UnaryOperator<String> header = name -> exchange.getRequestHeaders().getFirst("webhook-" + name);
            heard.add(new Heard(
                    header.apply("id"),
                    header.apply("timestamp"),
                    header.apply("signature"),
                    new String(exchange.getRequestBody().readAllBytes(), UTF_8)));
            exchange.sendResponseHeaders(heard.size() == 1 ? firstAnswer.join() : 204, -1);
            exchange.close();
        });
        hook.start();
        JsonNode receiver = receiver("http://127.0.0.1:" + hook.getAddress().getPort() + "/hook", "Hooked");
        try {
            Rig.create(Cluster.ADMIN, 100, "").ran(300);
            Rig test = Rig.create(Cluster.ADMIN, 100, "'programme':'Hooked'").ran(10);
            test.tryLog(Rig.run("B", 0, 300), Rig.run("B", 1, 2)).expect(409);
            long run = test.log(Rig.run("B", 0, 300));
            Waiting.until("the first attempt", () -> !heard.isEmpty());
            // The receiver has not answered, and logging goes on.
            test.as(Cluster.onSecond()).correct(run, 1, "null").created();
            firstAnswer.complete(500);
            Waiting.until("both messages", () -> heard.size() >= 3);
            assertThat(heard)
                    .extracting(one ->
                            Client.parse(one.body()).at("/verdict/verdict").asText())
                    .containsExactly("ACCEPT", "ACCEPT", "CONTINUE");
            assertThat(heard.get(1).id())
                    .isEqualTo(heard.get(0).id())
                    .isNotEqualTo(heard.get(2).id());
            Mac mac = Mac.getInstance("HmacSHA256");
            mac.init(new SecretKeySpec(
                    Base64.getDecoder().decode(receiver.get("secret").asText().substring(6)), "HmacSHA256"));
            assertThat(heard)
                    .allSatisfy(one -> assertThat(one.signature())
                            .isEqualTo("v1,"
                                    + Base64.getEncoder()
                                            .encodeToString(
                                                    mac.doFinal((one.id() + "." + one.timestamp() + "." + one.body())
                                                            .getBytes(UTF_8)))));
        } finally {
            Cluster.ADMIN
                    .send("DELETE", "receivers/" + receiver.get("id"), new byte[0])
                    .ok();
            hook.stop(0);
        }
    }

    @Test
    void anAdminAddsAnAddressWhichIsMailedWithALink() throws Exception {
        Rig test = Rig.create(Cluster.ADMIN, 100, "'name':'Płyta <b>','programme':'Mailed'");
        try (Page page = Windows.at(Cluster.PROXY + "/notifications", "admin")) {
            page.getByLabel("E-mail address").fill("quality@lab.example, other@lab.example");
            page.getByLabel("Told about").selectOption("Mailed");
            Windows.press(page.locator("main"), "Add");
            Windows.sees(page.locator("#form-receiver"), "Give one e-mail address");
            page.getByLabel("E-mail address").fill("quality@lab.example");
            Windows.press(page.locator("main"), "Add");
            Windows.press(page.locator("#receivers"), "Send a trial");
            Windows.sees(page.locator("#deliveries"), "A trial message");
            Windows.assertAccessible(page);
        }
        test.ran(300);
        Waiting.until(
                "both to be sent",
                () -> Cluster.ADMIN
                        .get("receivers/deliveries")
                        .ok()
                        .findValuesAsText("state")
                        .equals(List.of("sent", "sent")));
        assertThat(Cluster.MAIL.getMessages()).hasSize(2);
        var mail = Cluster.MAIL.getMessages().get(1).getMimeMessage();
        assertThat(mail.getSubject()).isEqualTo("[Acceptline] Accept: Płyta <b>");
        assertThat(mail.getContent().toString()).contains("from Continue to Accept", Cluster.PROXY + "/" + test.path());
    }
}
