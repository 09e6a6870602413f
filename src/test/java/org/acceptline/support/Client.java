package org.acceptline.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;

/** An HTTP client as a rig would have. Paths with no leading slash are under /api/v1, and JSON may use single quotes. */
public record Client(String address, Map<String, String> headers) {
    public static final ObjectMapper JSON = JsonMapper.builder()
            .enable(com.fasterxml.jackson.core.json.JsonReadFeature.ALLOW_SINGLE_QUOTES)
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .build();
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    public record Reply(HttpResponse<byte[]> response) {
        public int status() {
            return response.statusCode();
        }

        public byte[] bytes() {
            return response.body();
        }

        public String text() {
            return new String(bytes(), UTF_8);
        }

        public String header(String name) {
            return response.headers().firstValue(name).orElse("");
        }

        public JsonNode json() {
            return parse(text());
        }

        public Reply expect(int status) {
            assertThat(status()).as(this::text).isEqualTo(status);
            return this;
        }

        public JsonNode ok() {
            return expect(200).json();
        }

        public JsonNode created() {
            return expect(201).json();
        }

        /** The detail of a problem with this status. */
        public String refusal(int status) {
            assertThat(expect(status).header("Content-Type")).startsWith("application/problem+json");
            return json().get("detail").asText();
        }
    }

    public Client(String address) {
        this(address, Map.of());
    }

    public static Client signedIn(String address, String user, String password) {
        String token = new Client(address)
                .basic(user, password)
                .post("tokens", "{'name':'tests'}")
                .created()
                .get("token")
                .asText();
        return new Client(address).with("Authorization", "Bearer " + token);
    }

    public static JsonNode parse(String json) {
        try {
            return JSON.readTree(json);
        } catch (JsonProcessingException e) {
            throw new AssertionError(json, e);
        }
    }

    public Client with(String header, String value) {
        Map<String, String> more = new HashMap<>(headers);
        more.put(header, value);
        return new Client(address, more);
    }

    public Client basic(String user, String password) {
        return with(
                "Authorization",
                "Basic " + Base64.getEncoder().encodeToString((user + ":" + password).getBytes(UTF_8)));
    }

    public Reply get(String path) {
        return send("GET", path, new byte[0]);
    }

    public Reply post(String path, String json) {
        return send("POST", path, json);
    }

    public Reply send(String method, String path, String json) {
        return with("Content-Type", "application/json")
                .send(method, path, parse(json).toString().getBytes(UTF_8));
    }

    /** Posts a form with a matching CSRF cookie, as a browser without scripts would. */
    public Reply form(String path, String... namesAndValues) {
        StringBuilder body = new StringBuilder("csrf=ours");
        for (int i = 0; i < namesAndValues.length; i += 2) {
            body.append('&')
                    .append(namesAndValues[i])
                    .append('=')
                    .append(URLEncoder.encode(namesAndValues[i + 1], UTF_8));
        }
        return with("Cookie", headers.getOrDefault("Cookie", "other=1") + "; acceptline-csrf=ours")
                .with("Content-Type", "application/x-www-form-urlencoded")
                .send("POST", path, body.toString().getBytes(UTF_8));
    }

    public Reply send(String method, String path, byte[] body) {
        Reply reply = new Reply(exchange(method, path, body, HttpResponse.BodyHandlers.ofByteArray()));
        ApiContract.check(this, body, reply);
        return reply;
    }

    /** Opens an event stream; the caller closes it. */
    public HttpResponse<InputStream> stream(String path) {
        return exchange("GET", path, new byte[0], HttpResponse.BodyHandlers.ofInputStream());
    }

    private <T> HttpResponse<T> exchange(String method, String path, byte[] body, HttpResponse.BodyHandler<T> handler) {
        HttpRequest.Builder request = HttpRequest.newBuilder(
                        URI.create(address + (path.startsWith("/") ? "" : "/api/v1/") + path))
                .timeout(Duration.ofMinutes(5))
                .method(method, HttpRequest.BodyPublishers.ofByteArray(body));
        headers.forEach(request::header);
        try {
            return HTTP.send(request.build(), handler);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }
}
