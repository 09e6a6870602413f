package org.acceptline.tracker.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.acceptline.support.Client;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.acceptline.support.ServerProcess;
import org.acceptline.support.Waiting;
import org.acceptline.support.Windows;
import org.junit.jupiter.api.Test;

class DashboardIT {

    @Test
    void theDashboardIsLive() {
        Rig test = Lab.test(100, "'programme':'Live'");
        try (Page page = Windows.at("/?programme=Live", "manager")) {
            Windows.sees(page.locator("#tests"), "Continue");
            test.ran(300);
            Windows.sees(page.locator("#attention"), "Accepted, not signed");
            Windows.press(page.locator("#attention"), "Put aside A test");
            Windows.sees(page.locator("#attention"), "Nothing needs attention");
            assertThat(page.url()).endsWith("/?programme=Live");
            Windows.follow(page, "1 put aside");
            Windows.pressAnew(page.locator("#tests"), "Bring back A test");
            Windows.sees(page.locator("#tests"), "No test matches");
        }
    }

    @Test
    void tenTestsShowOnASmallLaptopAndTwentyFiveOnTheWall() {
        for (int i = 0; i < 25; i++) {
            Lab.test(
                            100,
                            "'programme':'Crowded','deadline':'2024-06-01T00:00:00Z','name':'"
                                    + "A name that goes on ".repeat(4) + i + "'")
                    .ran(50, 5);
        }
        try (Page page = Windows.at("/?programme=Crowded", "manager")) {
            page.setViewportSize(1366, 768);
            assertThat(page.locator("#attention li").count()).isEqualTo(4);
            assertThat(page.locator("#tests tbody tr")
                            .nth(9)
                            .evaluate("row => row.getBoundingClientRect().bottom <= innerHeight"))
                    .isEqualTo(true);
            Windows.follow(page, "Wall display");
            page.setViewportSize(1920, 1080);
            assertThat(page.locator(".board").count()).isEqualTo(25);
            assertThat(page.evaluate("document.documentElement.scrollHeight")).isEqualTo(1080);
        }
    }

    @Test
    void aThousandTestsTakeAsManyQueriesAsTen() throws Exception {
        Map<String, String> settings = Lab.outsideDatabase("counted");
        Lab.sql("alter database counted set log_statement = 'all'");
        try (ServerProcess server = ServerProcess.ready(settings)) {
            Client admin = server.admin();
            IntConsumer add = count -> Waiting.together(
                    2,
                    half -> IntStream.range(0, count / 2)
                            .mapToObj(i -> Rig.create(admin, 100, "'programme':'P" + i % 7 + "'"))
                            .toList());
            add.accept(10);
            long forTen = selects(admin);
            add.accept(990);
            assertThat(selects(admin)).isEqualTo(forTen).isBetween(3L, 11L);
        }
    }

    /** Counted by PostgreSQL itself. The least of three, since the server's own timers also ask now and then. */
    private static long selects(Client client) throws IOException {
        return Math.min(selectsOnce(client), Math.min(selectsOnce(client), selectsOnce(client)));
    }

    private static long selectsOnce(Client client) throws IOException {
        Path log = Lab.SERVER.data().resolve("database.log");
        int before = Files.readAllLines(log).size();
        client.get("/").expect(200);
        return Files.readAllLines(log).stream()
                .skip(before)
                .filter(line -> line.matches(".*execute \\S+: select (?!pg_notify).*"))
                .count();
    }
}
