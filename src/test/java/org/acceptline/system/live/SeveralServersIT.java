package org.acceptline.system.live;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.acceptline.support.Client;
import org.acceptline.support.Cluster;
import org.acceptline.support.Lab;
import org.acceptline.support.Provider;
import org.acceptline.support.Rig;
import org.acceptline.support.Waiting;
import org.acceptline.support.Windows;
import org.junit.jupiter.api.Test;

class SeveralServersIT {
    @Test
    void tokensKeysAndTheSigningKeyHoldOnEveryServer() {
        Rig test = Rig.create(Cluster.ADMIN, 100, "");
        List<Client> servers = List.of(Cluster.ADMIN, Cluster.onSecond());
        assertThat(Waiting.together(
                        6,
                        i -> test.as(servers.get(i % 2).with("Idempotency-Key", "one"))
                                .log(Rig.run("A", 0, 300))))
                .containsOnly(4L);
        assertThat(test.hours()).isEqualTo(300);
        assertThat(servers.get(0).get(test.as(servers.get(1)).sign() + ".json").text())
                .contains(
                        servers.get(0).get("installation").ok().get("publicKey").asText());
    }

    @Test
    void aBrowserWorksUnderASubPathAndSeesEachServersEntriesLive() {
        try (Page page = Windows.open(true)) {
            List<String> strays = new CopyOnWriteArrayList<>();
            page.onResponse(response -> {
                if (!response.url().startsWith(Cluster.PROXY + "/") || response.status() >= 400) {
                    strays.add(response.status() + " " + response.url());
                }
            });
            Rig test = Rig.create(Cluster.ADMIN, 100, "");
            page.navigate(Cluster.PROXY + "/" + test.path() + "/rig");
            Windows.signIn(page, "admin");
            test.log(Rig.run("A", 0, 10));
            Windows.sees(page.locator("#total-hours"), "10 h");
            test.as(Cluster.onSecond()).log(Rig.run("B", 0, 15));
            Windows.sees(page.locator("#total-hours"), "25 h");
            Windows.bar(page, "shift").getByLabel("Hours run").fill("5");
            Windows.press(page.locator("#form-timers"), "Log hours");
            Windows.sees(page.locator("#total-hours"), "30 h");
            for (String link :
                    List.of("Record", "Planning", "Tools", "Predictions", "Tools", "Availability", "Tests")) {
                Windows.follow(page, link);
            }
            Windows.accountMenu(page);
            Windows.follow(page, "Notifications");
            Windows.press(Windows.accountMenu(page), "Sign out");
            page.waitForURL(Cluster.PROXY + "/sign-in");
            assertThat(strays).isEmpty();
        }
    }

    @Test
    void metricsNeedATokenAndTheLogHoldsNoSecret() throws IOException {
        Client nobody = new Client(Cluster.FIRST.address());
        nobody.get("/q/metrics").expect(401);
        nobody.basic("admin", "a wrong password").post("tokens", "{}").expect(401);
        Cluster.ADMIN
                .send("POST", "users", "{\"username\":\"x\",\"password\":\"a broken secret".getBytes(UTF_8))
                .expect(422);
        assertThat(Cluster.ADMIN.get("/q/metrics").expect(200).text())
                .contains(
                        "acceptline_event_streams",
                        "acceptline_outbox_waiting",
                        "http_server_requests_seconds_count",
                        "jvm_memory_used_bytes");
        assertThat(Cluster.FIRST.output() + Cluster.SECOND.output())
                .doesNotContain(
                        Lab.PASSWORD,
                        "wrong password",
                        "broken secret",
                        Provider.SECRET,
                        Lab.SERVER.databasePassword(),
                        "acl_",
                        "whsec_");
    }
}
