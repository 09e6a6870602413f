package org.acceptline.system.access;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.junit.QuarkusTest;
import org.acceptline.support.Client;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.junit.jupiter.api.Test;

@QuarkusTest
class UserPagesAppTest {

    @Test
    void savingAUserWhoSeesNothingLiftsNoLimit() {
        JsonNode user = Lab.ADMIN
                .post("users", "{'username':'blind','password':'" + Lab.PASSWORD + "','role':'viewer','programmes':[]}")
                .created();
        Client own = Client.signedIn(Lab.SERVER.address(), "blind", Lab.PASSWORD);
        String path = "/users/" + user.get("id");
        assertThat(Lab.ADMIN.get(path).text()).containsPattern("value=\"only\" selected");
        Lab.ADMIN.form(path, "role", "viewer", "enabled", "yes", "sees", "only").expect(303);
        assertThat(own.get("account").ok().required("programmes")).isEmpty();
        Lab.ADMIN
                .form(path, "role", "viewer", "enabled", "yes", "programmes", "One\nTwo")
                .expect(303);
        assertThat(own.get("account").ok().get("programmes")).isEqualTo(Client.parse("['One','Two']"));
    }

    @Test
    void aResetIsConfirmedAndItsPasswordCanOnlyBeChanged() {
        Client own = Lab.user("forgetful", "manager");
        Rig test = Lab.test(100).ran(300).as(own);
        String given = "from the admin";
        String shown = Lab.ADMIN
                .form(
                        "/users/" + own.get("account").ok().get("id"),
                        "role",
                        "manager",
                        "enabled",
                        "yes",
                        "password",
                        given)
                .expect(303)
                .header("Location");
        assertThat(Lab.ADMIN.get(shown).text()).contains("The password is reset");

        assertThat(Lab.NOBODY
                        .basic("forgetful", given)
                        .post("tokens", "{'name':'Early'}")
                        .refusal(403))
                .contains("choose your own");
        assertThat(test.post("records", "{'password':'" + given + "','remarks':'Early'}")
                        .refusal(403))
                .contains("choose your own");
        own.post("account/password", "{'password':'" + given + "','newPassword':'" + Lab.PASSWORD + "'}")
                .ok();
        Lab.NOBODY
                .basic("forgetful", Lab.PASSWORD)
                .post("tokens", "{'name':'Now'}")
                .created();
        test.trySign("'remarks':'Now'").created();
    }
}
