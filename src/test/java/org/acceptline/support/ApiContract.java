package org.acceptline.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/** Holds every answer that any test gets from the API to the OpenAPI document: its status, its type and each field. */
public final class ApiContract {
    /** A header by which a test says that it sends options which the route may not have. */
    public static final String STRAY_OPTIONS = "X-Stray-Options";

    private static final String ADDRESS = "https://acceptline.invalid/openapi";
    private static final String PLACE = "#/components/schemas/";
    private static final Map<String, JsonSchema> SCHEMAS = new ConcurrentHashMap<>();
    private static volatile ApiContract known;

    private final JsonNode document;
    private final JsonSchemaFactory factory;
    private final Map<String, Pattern> paths = new TreeMap<>();

    private ApiContract(JsonNode document) {
        this.document = document;
        // A field that the document leaves out is a fault too, though a client must expect new ones.
        document.at("/components/schemas")
                .valueStream()
                .filter(schema -> schema.has("properties"))
                .forEach(schema -> ((ObjectNode) schema).put("additionalProperties", false));
        factory = JsonSchemaFactory.getInstance(
                SpecVersion.VersionFlag.V202012,
                builder -> builder.schemaLoaders(loaders -> loaders.schemas(Map.of(
                        ADDRESS,
                        "{\"$defs\":"
                                + document.at("/components/schemas").toString().replace(PLACE, "#/$defs/") + "}"))));
        document.get("paths")
                .fieldNames()
                .forEachRemaining(path -> paths.put(
                        path,
                        Pattern.compile(path.replace(".", "\\.")
                                .replaceAll("\\{(format|layout)}", "[a-z]+")
                                .replaceAll("\\{\\w+}", "\\\\d+"))));
    }

    /** The document is fetched with the first client that may read it. Benchmarks and other releases' jars go unchecked. */
    static void check(Client client, byte[] sent, Client.Reply reply) {
        if (!reply.response().uri().getPath().startsWith("/api/v1/")
                || Boolean.getBoolean("acceptline.asShipped")
                || System.getProperty("acceptline.jar") != null) {
            return;
        }
        if (known == null && client.headers().getOrDefault("Authorization", "").startsWith("Bearer")) {
            Client.Reply document = client.get("/q/openapi.json");
            known = document.status() == 200 ? new ApiContract(document.json()) : null;
        }
        if (known != null) {
            List<String> faults = known.faultsOf(sent, reply);
            assertThat(faults)
                    .as("%s against the API's document", reply.response())
                    .isEmpty();
        }
    }

    private List<String> faultsOf(byte[] sent, Client.Reply reply) {
        HttpResponse<byte[]> response = reply.response();
        String verb = response.request().method().toLowerCase(Locale.ROOT);
        String route = paths.entrySet().stream()
                .filter(path ->
                        path.getValue().matcher(response.uri().getPath()).matches())
                .map(path -> "/paths/" + escaped(path.getKey()) + "/" + verb)
                .filter(pointer -> document.at(pointer).isObject())
                .findFirst()
                .orElse(null);
        if (route == null) {
            return List.of();
        }
        String answer =
                reply.status() >= 400 ? "/components/responses/Refused" : route + "/responses/" + reply.status();
        if (document.at(answer).isMissingNode()) {
            return List.of("the status " + reply.status() + " is not listed");
        }
        List<String> faults = new ArrayList<>(
                reply.status() < 400
                                && response.request()
                                        .headers()
                                        .firstValue(STRAY_OPTIONS)
                                        .isEmpty()
                        ? unlistedOptions(document.at(route), response)
                        : List.of());
        String type = reply.header("Content-Type").replaceFirst(";.*", "");
        JsonNode content = document.at(answer).path("content");
        if (!type.isEmpty() && !content.has(type) && !content.has("*/*")) {
            faults.add("the type " + type + " is not listed");
        } else if (type.endsWith("json")
                && content.has(type)
                && !content.get(type).at("/schema/format").asText().equals("binary")) {
            schemaAt(answer + "/content/" + escaped(type) + "/schema")
                    .validate(reply.json())
                    .forEach(fault -> faults.add(fault.getMessage()));
        }
        String body = route + "/requestBody/content/application~1json/schema";
        if (reply.status() < 300 && document.at(body).isObject()) {
            // The server is the more lenient in other ways, such as the letter case of a word.
            schemaAt(body).validate(Client.parse(new String(sent, UTF_8))).stream()
                    .filter(fault -> Set.of("required", "oneOf").contains(fault.getType()))
                    .forEach(fault -> faults.add("the request was taken, though " + fault.getMessage()));
        }
        return faults;
    }

    private JsonSchema schemaAt(String pointer) {
        return SCHEMAS.computeIfAbsent(
                pointer,
                unknown -> factory.getSchema(
                        Client.parse(document.at(pointer).toString().replace(PLACE, ADDRESS + "#/$defs/"))));
    }

    private static List<String> unlistedOptions(JsonNode operation, HttpResponse<?> response) {
        List<String> listed = operation
                .path("parameters")
                .valueStream()
                .map(parameter -> parameter.get("name").asText())
                .toList();
        return Pattern.compile("&")
                .splitAsStream(requireNonNullElse(response.uri().getRawQuery(), ""))
                .filter(option -> option.matches("[^=]+=.+"))
                .map(option -> option.substring(0, option.indexOf('=')))
                .filter(name -> !listed.contains(name) && !(name.contains(".") && listed.contains("more")))
                .map(name -> "the option " + name + " is not listed")
                .toList();
    }

    private static String escaped(String name) {
        return name.replace("/", "~1");
    }
}
