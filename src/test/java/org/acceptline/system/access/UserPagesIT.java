package org.acceptline.system.access;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import org.acceptline.support.Client;
import org.acceptline.support.Lab;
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
}
