package org.acceptline.system.access;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Page;
import org.acceptline.support.Client;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.acceptline.support.Windows;
import org.junit.jupiter.api.Test;

class UserPagesIT {
    private static void press(Page page, String button, String expected) {
        Windows.press(page.locator("main"), button);
        Windows.sees(page.locator("main"), expected);
    }

    @Test
    void programmesAreTickedAndAnotherSpellingIsRefused() {
        Lab.test(100, "'programme':'Listed, with a comma'");
        Lab.test(100, "'programme':'Listed too'");
        try (Page page = Windows.at("/users", "admin", false)) {
            page.getByLabel("User name").fill("ticked");
            page.getByLabel("Listed, with a comma").check();
            page.getByLabel("Password").fill(Lab.PASSWORD);
            press(page, "Add user", "Programmes are chosen below");
            page.getByLabel("Sees").selectOption("only");
            page.getByLabel("has no test yet").fill("listed TOO, Unborn");
            page.getByLabel("Password").fill(Lab.PASSWORD);
            press(page, "Add user", "is in the list");

            page.getByLabel("has no test yet").fill("Unborn");
            page.getByLabel("Password").fill(Lab.PASSWORD);
            press(page, "Add user", "Only: Listed, with a comma Unborn");
            Client customer = Client.signedIn(Lab.SERVER.address(), "ticked", Lab.PASSWORD);
            assertThat(customer.get("tests").ok().get("items")).hasSize(1);

            Windows.follow(page, "ticked");
            page.getByLabel("Unborn").uncheck();
            Lab.ADMIN
                    .send(
                            "PATCH",
                            "users/" + customer.get("account").ok().get("id"),
                            "{'programmes':['Unborn','Listed too']}")
                    .ok();
            press(page, "Save", "Add a user");
            assertThat(customer.get("account").ok().get("programmes")).isEqualTo(Client.parse("['Listed too']"));
        }
    }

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
