package org.acceptline.tracker.notification;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.security.GeneralSecurityException;
import java.time.Instant;
import java.util.Arrays;
import java.util.Base64;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.acceptline.system.host.Secrets;
import org.jspecify.annotations.Nullable;

/** Posts messages with the headers and signature of the Standard Webhooks specification. */
final class Webhooks {
    private static final String SECRET_PREFIX = "whsec_";
    private static final String ALGORITHM = "HmacSHA256";

    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(OutboxSender.PATIENCE)
            .build();

    static String newSecret() {
        return SECRET_PREFIX
                + Base64.getEncoder().encodeToString(Base64.getUrlDecoder().decode(Secrets.generate()));
    }

    /** Null if it was taken. Any answer but 2xx is a failure, a redirect too. */
    @Nullable
    Undelivered post(String address, String secret, String id, String json, Instant now)
            throws IOException, InterruptedException, GeneralSecurityException {
        URI uri = URI.create(address);
        if (Arrays.stream(InetAddress.getAllByName(uri.getHost())).anyMatch(InetAddress::isLinkLocalAddress)) {
            throw new IOException("Link-local addresses are refused.");
        }
        Mac mac = Mac.getInstance(ALGORITHM);
        mac.init(new SecretKeySpec(Base64.getDecoder().decode(secret.substring(SECRET_PREFIX.length())), ALGORITHM));
        byte[] signature = mac.doFinal((id + "." + now.getEpochSecond() + "." + json).getBytes(UTF_8));
        HttpResponse<InputStream> answer = http.send(
                HttpRequest.newBuilder(uri)
                        .timeout(OutboxSender.PATIENCE)
                        .header("Content-Type", MediaType.APPLICATION_JSON)
                        .header("webhook-id", id)
                        .header("webhook-timestamp", String.valueOf(now.getEpochSecond()))
                        .header("webhook-signature", "v1," + Base64.getEncoder().encodeToString(signature))
                        .POST(HttpRequest.BodyPublishers.ofString(json))
                        .build(),
                HttpResponse.BodyHandlers.ofInputStream());
        answer.body().close();
        return answer.statusCode() / 100 == 2
                ? null
                : Undelivered.answered(
                        answer.statusCode(),
                        answer.headers().firstValue("Retry-After").orElse(null),
                        now);
    }
}
