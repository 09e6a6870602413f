package org.acceptline.system.access;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import java.util.Map;
import org.acceptline.support.Client;
import org.acceptline.support.Cluster;
import org.acceptline.support.Lab;
import org.acceptline.support.Provider;
import org.acceptline.support.Rig;
import org.acceptline.support.ServerProcess;
import org.acceptline.support.Windows;
import org.junit.jupiter.api.Test;

class SingleSignOnIT {
    private static Page signedOn(String path) {
        Page page = Windows.open(true);
        page.navigate(Cluster.PROXY + "/" + path);
        Windows.follow(page, "Use single sign-on");
        return page;
    }

    @Test
    void theClaimGivesTheRoleAndANameNeverOpensAnotherAccount() {
        Cluster.PROVIDER.knows("s1", "admin", "staff", "acceptline-viewer", "acceptline-tester");
        try (Page page = signedOn("planning")) {
            Windows.sees(page.locator(".who"), "admin-2 tester");
            assertThat(page.url()).isEqualTo(Cluster.PROXY + "/planning");
            Windows.press(Windows.accountMenu(page), "Sign out");
            Cluster.PROVIDER.knows("s1", "renamed", "acceptline-viewer");
            Windows.follow(page, "Use single sign-on");
            Windows.sees(page.locator(".who"), "admin-2 viewer");
        }
        String user = "users/"
                + Cluster.ADMIN
                        .get("users")
                        .ok()
                        .get("items")
                        .valueStream()
                        .filter(one -> one.get("username").asText().equals("admin-2"))
                        .findFirst()
                        .orElseThrow()
                        .get("id");
        assertThat(Cluster.ADMIN
                        .send("PATCH", user, "{'password':'long enough'}")
                        .refusal(422))
                .contains("single sign-on");
        Cluster.ADMIN.send("PATCH", user, "{'enabled':false}").ok();
        try (Page page = signedOn("")) {
            Windows.sees(page.locator("main"), "disabled");
        }
    }

    @Test
    void aUserWithNoRoleStaysOutside() {
        Cluster.PROVIDER.knows("s2", "visitor", "admin", "manager");
        try (Page page = signedOn("")) {
            Windows.sees(page.locator("main"), "no role");
            assertThat(page.context().cookies())
                    .extracting(cookie -> cookie.name)
                    .containsExactly("acceptline-csrf");
            page.navigate(Cluster.PROXY + "/planning");
            assertThat(page.url()).contains("/sign-in");
            page.navigate(Cluster.PROXY + "/sso?code=made-up&state=made-up");
            assertThat(page.locator(".who").count()).isZero();
        }
    }

    @Test
    void aBrokenProviderIsNamedAndPasswordsStillWork() throws Exception {
        Map<String, String> settings = Lab.outsideDatabase("broken_provider");
        settings.putAll(Map.of(
                "ACCEPTLINE_PUBLIC_URL",
                Cluster.PROXY,
                "QUARKUS_OIDC_AUTH_SERVER_URL",
                Cluster.PROVIDER.address() + "/no-such-realm",
                "QUARKUS_OIDC_CLIENT_ID",
                "acceptline",
                "QUARKUS_OIDC_CREDENTIALS_SECRET",
                Provider.SECRET));
        try (ServerProcess server = ServerProcess.ready(settings)) {
            assertThat(new Client(server.address()).get("/sso").expect(503).text())
                    .contains("single sign-on provider");
            server.admin().get("tests").ok();
        }
    }

    @Test
    void eachSignatureNeedsAFreshLogin() {
        Rig test = Rig.create(Cluster.ADMIN, 100, "'units':['A']").ran(300);
        String record = test.path() + "/record";
        Cluster.PROVIDER.knows("s3", "signer", "quality");
        try (Page page = signedOn(record)) {
            String session = page.context().cookies().stream()
                    .filter(cookie -> cookie.name.equals("acceptline-session"))
                    .findFirst()
                    .orElseThrow()
                    .value;
            assertThat(new Client(Cluster.PROXY)
                            .with("Cookie", "acceptline-session=" + session)
                            .form("/" + record + "/signature", "form", "signature")
                            .expect(403)
                            .text())
                    .contains("needs a fresh login");
            Cluster.PROVIDER.honourMaxAge(false);
            Windows.follow(page, "Log in again to sign");
            Windows.sees(page.locator("main"), "did not confirm a fresh login");
            Cluster.PROVIDER.honourMaxAge(true);
            page.navigate(Cluster.PROXY + "/" + record);
            Windows.follow(page, "Log in again to sign");
            Windows.press(page.locator("main"), "Sign");
            Windows.sees(page.locator("main"), "Signed by Signed-on s3 (signer)");
            test.post("reopening", "{'reason':'To sign again'}").created();
            page.reload();
            Windows.sees(page.locator("main"), "Log in again to sign");
        }
    }
}
