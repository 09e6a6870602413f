package org.acceptline.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.net.http.HttpResponse;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.acceptline.support.Client;

/**
 * Sends requests and keeps their answers, by step. A step is a method, a path as the OpenAPI document has it, and
 * perhaps a query and a remark: {@code GET tests/{id}/log?limit=1 (first page)}.
 */
final class Transcript {
    private static final Pattern PLACEHOLDER = Pattern.compile("\\{(\\w+)}");

    private final ObjectNode answers = Client.JSON.createObjectNode();
    private final Map<String, String> pathValues = new HashMap<>();

    /** The route of a step, as {@link ApiDescription.Route} writes it. */
    static String routeOf(String step) {
        return step.split(" ", -1)[0] + " /api/v1/" + step.split("[ ?]", -1)[1];
    }

    private final Demands demands;

    Transcript(Demands demands) {
        this.demands = demands;
    }

    JsonNode answers() {
        return answers;
    }

    /** Fills this placeholder in the steps that follow. */
    void let(String placeholder, String value) {
        pathValues.put(placeholder, value);
    }

    void let(String placeholder, JsonNode id) {
        let(placeholder, String.valueOf(id.asLong()));
    }

    JsonNode ask(Client client, String step) {
        return upload(client, step, "");
    }

    JsonNode ask(Client client, String step, String json) {
        demands.tryWithout(routeOf(step), json, lacking -> client.send(methodOf(step), pathOf(step), lacking));
        return keep(step, client.send(methodOf(step), pathOf(step), json));
    }

    JsonNode upload(Client client, String step, String file) {
        return upload(client, step, file.getBytes(UTF_8));
    }

    JsonNode upload(Client client, String step, byte[] file) {
        return keep(step, client.send(methodOf(step), pathOf(step), file));
    }

    void download(Client client, String step, String... formats) {
        for (String format : formats) {
            let("format", format);
            ask(client, step + " as " + format);
        }
    }

    void listen(Client client, String step) throws IOException {
        HttpResponse<InputStream> stream = client.stream(pathOf(step));
        stream.body().close();
        keepHead(step, stream);
    }

    private JsonNode keep(String step, Client.Reply reply) {
        ObjectNode answer = keepHead(step, reply.response());
        if (answer.get("mediaType").asText().endsWith("json")) {
            ObjectNode body = (ObjectNode) reply.json();
            answer.set("body", withoutSecrets(body.deepCopy()));
            return body;
        }
        return answer.path("body");
    }

    private ObjectNode keepHead(String step, HttpResponse<?> response) {
        assertThat(answers.has(step)).as("an earlier step called %s", step).isFalse();
        return answers.putObject(step)
                .put("status", response.statusCode())
                .put(
                        "mediaType",
                        response.headers().firstValue("Content-Type").orElse("").replaceFirst(";.*", ""));
    }

    private static JsonNode withoutSecrets(JsonNode body) {
        for (String field : List.of("token", "secret")) {
            body.findParents(field).stream()
                    .filter(parent -> parent.get(field).isTextual())
                    .forEach(parent -> ((ObjectNode) parent).put(field, "not kept"));
        }
        return body;
    }

    private static String methodOf(String step) {
        return step.split(" ", -1)[0];
    }

    private String pathOf(String step) {
        return PLACEHOLDER.matcher(step.split(" ", -1)[1]).replaceAll(name -> pathValues.get(name.group(1)));
    }
}
