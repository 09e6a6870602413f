package org.acceptline.browsers;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import org.acceptline.support.Client;
import org.acceptline.support.Ports;
import org.acceptline.support.ServerProcess;
import org.acceptline.support.Waiting;

/** Firefox, by WebDriver BiDi, which needs no driver. No event is subscribed to, so each message answers the last command. */
final class Firefox implements Browser, WebSocket.Listener {
    private final Process process;
    private final WebSocket socket;
    private final String window;
    private final StringBuilder heard = new StringBuilder();
    private volatile CompletableFuture<JsonNode> answer;

    Firefox() throws IOException {
        int port = Ports.free();
        Path profile = Files.createTempDirectory(ServerProcess.scratch(), "firefox");
        Path log = profile.resolve("output.log");
        process = new ProcessBuilder(
                        System.getenv().getOrDefault("FIREFOX", "firefox-esr"),
                        "--headless",
                        "--no-remote",
                        "--profile",
                        profile.toString(),
                        "--remote-debugging-port",
                        String.valueOf(port))
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        Runtime.getRuntime().addShutdownHook(new Thread(process::destroy));
        Waiting.until(
                "Firefox", () -> new Client("http://127.0.0.1:" + port).get("/").status() > 0);
        socket = HttpClient.newHttpClient()
                .newWebSocketBuilder()
                .buildAsync(URI.create("ws://127.0.0.1:" + port + "/session"), this)
                .join();
        ask("session.new", Map.of("capabilities", Map.of()));
        window = ask("browsingContext.create", Map.of("type", "tab"))
                .get("context")
                .asText();
        ask("browsingContext.setViewport", Map.of("context", window, "viewport", Map.of("width", 390, "height", 844)));
    }

    @Override
    public CompletionStage<?> onText(WebSocket from, CharSequence part, boolean last) {
        heard.append(part);
        if (last) {
            JsonNode whole = Client.parse(heard.toString());
            heard.setLength(0);
            answer.complete(whole);
        }
        from.request(1);
        return null;
    }

    private JsonNode ask(String method, Map<String, Object> parameters) {
        answer = new CompletableFuture<JsonNode>().orTimeout(1, TimeUnit.MINUTES);
        socket.sendText(
                        Client.JSON
                                .valueToTree(Map.of("id", 1, "method", method, "params", parameters))
                                .toString(),
                        true)
                .join();
        JsonNode given = answer.join();
        // A page that is being left answers a script with an error, and is asked again.
        if (given.has("error") && !method.equals("script.evaluate")) {
            throw new AssertionError(given);
        }
        return given.path("result");
    }

    @Override
    public void open(String address) {
        ask("browsingContext.navigate", Map.of("context", window, "url", address, "wait", "complete"));
    }

    @Override
    public String json(String expression) {
        return ask(
                        "script.evaluate",
                        Map.of("expression", expression, "target", Map.of("context", window), "awaitPromise", false))
                .at("/result/value")
                .asText("null");
    }

    @Override
    public void perform(List<Map<String, Object>> actions) {
        ask("input.performActions", Map.of("context", window, "actions", actions));
    }

    @Override
    public void close() {
        process.destroy();
    }
}
