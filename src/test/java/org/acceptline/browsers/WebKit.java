package org.acceptline.browsers;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.acceptline.support.Client;
import org.acceptline.support.Ports;
import org.acceptline.support.ServerProcess;
import org.acceptline.support.Waiting;

/** WebKitGTK's own browser, by WebDriver. It needs a display. */
final class WebKit implements Browser {
    private final Process driver;
    private final Client client;
    private final String session;

    WebKit() throws IOException {
        int port = Ports.free();
        driver = new ProcessBuilder("WebKitWebDriver", "--port=" + port)
                .redirectErrorStream(true)
                .redirectOutput(ServerProcess.scratch().resolve("webkit.log").toFile())
                .start();
        Runtime.getRuntime().addShutdownHook(new Thread(driver::destroy));
        client = new Client("http://127.0.0.1:" + port);
        Waiting.until("WebKit's driver", () -> client.get("/status").status() == 200);
        session = "/session/"
                + client.post("/session", "{'capabilities':{}}")
                        .ok()
                        .at("/value/sessionId")
                        .asText();
    }

    private JsonNode ask(String command, Map<String, Object> parameters) {
        return client.post(
                        session + command, Client.JSON.valueToTree(parameters).toString())
                .ok()
                .get("value");
    }

    @Override
    public void open(String address) {
        ask("/url", Map.of("url", address));
    }

    @Override
    public String json(String expression) {
        return ask("/execute/sync", Map.of("script", "return " + expression, "args", List.of()))
                .asText("null");
    }

    @Override
    public void perform(List<Map<String, Object>> actions) {
        ask("/actions", Map.of("actions", actions));
    }

    @Override
    public void close() {
        client.send("DELETE", session, new byte[0]);
        driver.destroy();
    }
}
