package org.acceptline.system.access;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.junit.QuarkusTest;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import org.acceptline.support.Client;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.junit.jupiter.api.Test;

/** Users who are limited to programmes. {@link RolesAppTest} walks every route as one. */
@QuarkusTest
class ProgrammesAppTest {
    @Test
    void movingATestTakesAManagerWhoCanSeeWhereItGoes() {
        Client customer = Lab.outsider("first-customer", "manager", "First");
        Rig test = Lab.test(100, "'programme':'First'");
        String move = "{'reason':'Sold','settings':{'programme':'Second'}}";
        test.as(Lab.TESTER).post("settings", move).refusal(403);
        assertThat(test.as(customer).post("settings", move).refusal(403)).contains("one of your programmes: First");
        customer.post("tests", "{'name':'Theirs','requiredMtbfHours':1,'programme':'Second'}")
                .refusal(403);
        customer.get(test.path()).ok();
        test.post("settings", move).created();
        assertThat(customer.get(test.path()).refusal(404)).isEqualTo("There is no test " + test.id() + ".");

        String account = "users/" + customer.get("account").ok().get("id");
        Lab.ADMIN.send("PATCH", account, "{'fullName':'A customer'}").ok();
        customer.get(test.path()).refusal(404);
        assertThat(Lab.ADMIN.send("PATCH", account, "{'role':'admin'}").refusal(422))
                .contains("cannot be limited");
        Lab.ADMIN.send("PATCH", account, "{'allProgrammes':true}").ok();
        customer.get(test.path()).ok();
    }

    @Test
    void theirEventStreamTellsOnlyOfTheirOwnTests() throws IOException {
        Client customer = Lab.outsider("listening-customer", "viewer", "Heard");
        Rig other = Lab.test(100, "'programme':'Unheard'");
        try (InputStream stream = customer.stream("events").body();
                InputStream everyones = Lab.VIEWER.stream("events").body()) {
            BufferedReader all = new BufferedReader(new InputStreamReader(everyones, UTF_8));
            other.log(Rig.run("A", 0, 1));
            assertThat(all.lines().filter(line -> line.contains("changed")).limit(2))
                    .hasSize(2);
            // A change to the account ends the stream, so all that it was told can be read.
            Lab.ADMIN
                    .send("PATCH", "users/" + customer.get("account").ok().get("id"), "{'fullName':'Listener'}")
                    .ok();
            assertThat(new String(stream.readAllBytes(), UTF_8)).containsOnlyOnce("changed");
        }
    }
}
