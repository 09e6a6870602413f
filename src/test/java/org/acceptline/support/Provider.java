package org.acceptline.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toMap;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.jose4j.jwk.JsonWebKeySet;
import org.jose4j.jwk.RsaJsonWebKey;
import org.jose4j.jwk.RsaJwkGenerator;
import org.jose4j.jws.JsonWebSignature;
import org.jose4j.jwt.JwtClaims;
import org.jose4j.lang.JoseException;

/** A simulated OpenID Connect provider on loopback. Whoever comes is the user last named, and has been for an hour. */
public final class Provider {
    public static final String SECRET = "a-client-secret-of-more-than-32-characters";

    private final HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    private final RsaJsonWebKey key = RsaJwkGenerator.generateJwk(2048);
    private final Map<String, String> tokens = new ConcurrentHashMap<>();
    private volatile Map<String, Object> user = Map.of();
    private volatile boolean honoursMaxAge = true;

    public Provider() throws IOException, JoseException {
        key.setKeyId("1");
        server.createContext(
                "/.well-known/openid-configuration", exchange -> answer(exchange, """
                {"issuer":"@","authorization_endpoint":"@/authorize","token_endpoint":"@/token","jwks_uri":"@/keys"}""".replace("@", address())));
        server.createContext("/keys", exchange -> answer(exchange, new JsonWebKeySet(key).toJson()));
        server.createContext("/authorize", this::authorize);
        server.createContext(
                "/token",
                exchange -> answer(
                        exchange,
                        "{\"access_token\":\"opaque\",\"id_token\":\""
                                + tokens.remove(fields(new String(
                                                exchange.getRequestBody().readAllBytes(), UTF_8))
                                        .get("code"))
                                + "\"}"));
        server.start();
    }

    public String address() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    public void knows(String subject, String username, String... roles) {
        user = Map.of(
                "sub",
                subject,
                "preferred_username",
                username,
                "name",
                "Signed-on " + subject,
                "lab_roles",
                List.of(roles));
    }

    public void honourMaxAge(boolean honoured) {
        honoursMaxAge = honoured;
    }

    private void authorize(HttpExchange exchange) throws IOException {
        Map<String, String> asked = fields(exchange.getRequestURI().getRawQuery());
        JwtClaims claims = new JwtClaims();
        user.forEach(claims::setClaim);
        claims.setIssuer(address());
        claims.setAudience(asked.get("client_id"));
        claims.setIssuedAtToNow();
        claims.setExpirationTimeMinutesInTheFuture(5);
        claims.setClaim("nonce", asked.get("nonce"));
        claims.setClaim(
                "auth_time",
                Instant.now().getEpochSecond() - (honoursMaxAge && "0".equals(asked.get("max_age")) ? 0 : 3600));
        JsonWebSignature token = new JsonWebSignature();
        token.setPayload(claims.toJson());
        token.setKey(key.getPrivateKey());
        token.setKeyIdHeaderValue("1");
        token.setAlgorithmHeaderValue("RS256");
        String code = UUID.randomUUID().toString();
        try (exchange) {
            tokens.put(code, token.getCompactSerialization());
            exchange.getResponseHeaders()
                    .add("Location", asked.get("redirect_uri") + "?code=" + code + "&state=" + asked.get("state"));
            exchange.sendResponseHeaders(302, -1);
        } catch (JoseException e) {
            throw new IOException(e);
        }
    }

    private static Map<String, String> fields(String query) {
        return Pattern.compile("&")
                .splitAsStream(query)
                .map(pair -> pair.split("=", 2))
                .collect(toMap(pair -> pair[0], pair -> URLDecoder.decode(pair[1], UTF_8)));
    }

    private static void answer(HttpExchange exchange, String json) throws IOException {
        try (exchange) {
            exchange.getResponseHeaders().add("Content-Type", "application/json");
            exchange.sendResponseHeaders(200, 0);
            exchange.getResponseBody().write(json.getBytes(UTF_8));
        }
    }
}
