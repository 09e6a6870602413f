package org.acceptline.release;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import org.acceptline.support.Client;
import org.acceptline.support.ServerProcess;
import org.acceptline.support.Waiting;

/** What a program written against the first release does with users, tokens, the installation and receivers. */
record AdministrationScript(Transcript api, Client admin) {
    private static final String PASSWORD = ServerProcess.ADMIN_PASSWORD;

    void play() throws IOException {
        api.ask(admin, "PUT installation", "{'organisation':'A lab'}");
        api.ask(admin, "GET installation");
        manageAUser();
        tryAWebhook();
    }

    private void manageAUser() {
        api.let(
                "userId",
                api.ask(
                                admin,
                                "POST users",
                                "{'username':'rig','password':'" + PASSWORD + "','role':'viewer','fullName':'Rig 3'}")
                        .path("id"));
        api.ask(admin, "PATCH users/{userId}", "{'role':'tester','enabled':true,'fullName':'Rig 4'}");
        api.ask(admin, "GET users");

        Client byPassword = new Client(admin.address()).basic("rig", PASSWORD);
        Client byToken = new Client(admin.address())
                .with(
                        "Authorization",
                        "Bearer "
                                + api.ask(byPassword, "POST tokens", "{'name':'Kept'}")
                                        .path("token")
                                        .asText());
        api.ask(byToken, "GET account");
        api.ask(byToken, "GET tokens");
        api.ask(admin, "GET users/{userId}/tokens");
        api.let(
                "tokenId",
                api.ask(byPassword, "POST tokens (for its owner to revoke)", "{'name':'Second'}")
                        .path("id"));
        api.ask(byToken, "DELETE tokens/{tokenId}");
        api.let(
                "tokenId",
                api.ask(byPassword, "POST tokens (for an admin to revoke)", "{'name':'Third'}")
                        .path("id"));
        api.ask(admin, "DELETE users/{userId}/tokens/{tokenId}");
        api.ask(
                byToken,
                "POST account/password",
                "{'password':'" + PASSWORD + "','newPassword':'another long phrase'}");
    }

    private void tryAWebhook() throws IOException {
        HttpServer hook = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        hook.createContext("/", exchange -> {
            exchange.sendResponseHeaders(204, -1);
            exchange.close();
        });
        hook.start();
        try {
            api.let(
                    "receiverId",
                    api.ask(
                                    admin,
                                    "POST receivers",
                                    "{'address':'http://127.0.0.1:"
                                            + hook.getAddress().getPort() + "/','programme':'Quiet'}")
                            .path("id"));
            api.ask(admin, "GET receivers");
            api.ask(admin, "POST receivers/{receiverId}/trials");
            // Which of a delivery's fields are null depends on how far it has got.
            Waiting.until(
                    "the trial to be sent",
                    () -> admin.get("receivers/deliveries").ok().findValuesAsText("state").stream()
                            .allMatch("sent"::equals));
            api.ask(admin, "GET receivers/deliveries");
            api.ask(admin, "DELETE receivers/{receiverId}");
        } finally {
            hook.stop(0);
        }
    }
}
