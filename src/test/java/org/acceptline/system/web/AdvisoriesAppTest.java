package org.acceptline.system.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.junit.QuarkusTest;
import org.acceptline.support.Client;
import org.acceptline.support.Lab;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The guards against the advisories that docs/reference/notices.md lists. */
@QuarkusTest
class AdvisoriesAppTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "/q/metrics%3Bx",
                "/static/..%2Fq/metrics",
                "/static/..%5cq/metrics",
                "/static%2Fsite.css",
                "/static/%252Fsite.css",
                "/api/v1%3bx/tests"
            })
    void anAddressWithAnEncodedSeparatorLeadsNowhere(String path) {
        Lab.NOBODY.get(path).expect(404);
        Lab.ADMIN.get(path).expect(404);
    }

    @Test
    void theHeadersOfAFormsPartsHaveALimitAndTheirContentDoesNotCount() {
        String part = "--edge\r\nContent-Disposition: form-data; name=\"note\"\r\n%s\r\n%s\r\n";
        String filler = "x".repeat(PartHeaders.MOST_BYTES);

        assertThat(verify(part.formatted("X-Long: " + filler + "\r\n", ""))
                        .expect(413)
                        .text())
                .contains("headers of its parts");
        assertThat(verify(part.formatted("X-Long: " + filler.substring(0, 100_000) + "\r\n", "")
                                .repeat(11))
                        .expect(413)
                        .text())
                .contains("headers of its parts");
        assertThat(verify(part.formatted("", filler + filler)).status())
                .as("read whole, and refused for want of a CSRF token")
                .isEqualTo(403);
    }

    private static Client.Reply verify(String parts) {
        return Lab.VIEWER
                .with("Content-Type", "multipart/form-data; boundary=edge")
                .send("POST", "/verify", (parts + "--edge--\r\n").getBytes(UTF_8));
    }
}
