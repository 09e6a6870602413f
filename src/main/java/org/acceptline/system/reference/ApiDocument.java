package org.acceptline.system.reference;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.acceptline.core.text.Words;
import org.acceptline.formats.tables.Workbooks;
import org.acceptline.system.web.ErrorResponse;
import org.acceptline.system.web.Required;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestResponse;

/**
 * The OpenAPI document. The build scans the resources, and this completes each operation from its method when the
 * document is first asked for, which keeps that work out of the server's start.
 */
final class ApiDocument {
    private static final String SCANNED = "META-INF/quarkus-generated-openapi-doc.JSON";
    private static final String ANY_FILE = "*/*";
    private static final Map<String, String> FILE_TYPES = Map.of(
            "pdf",
            "application/pdf",
            "json",
            MediaType.APPLICATION_JSON,
            "csv",
            "text/csv",
            "zip",
            "application/zip",
            "xlsx",
            Workbooks.TYPE);

    private static final String REFUSED = """
        {"description": "422 for bad input, 401 or 403 for access, 404, 409 for a conflict, 413 past a limit, 429 or 503 to try again. The detail names the field and the cause.",
         "content": {"application/problem+json": {"schema": {"$ref": "#/components/schemas/Refusal"}}}}""";

    private static final String READINGS = """
            {"type": "array", "description": "With a question about an imported file: the results that its answers lead to, the likeliest first",
             "items": {"type": "object", "required": ["units", "hours", "failures", "query", "summary", "assumes", "examples"], "properties": {
               "units": {"type": "integer"}, "hours": {"type": "number"}, "usage": {"type": "number"}, "passed": {"type": "integer"},
               "failures": {"type": "integer"}, "query": {"type": "string", "description": "Send the file again with this to take the reading"},
               "summary": {"type": "string"}, "assumes": {"type": "array", "items": {"type": "string"}},
               "examples": {"type": "array", "items": {"type": "string"}}}}}""";

    private static final String REFUSAL = """
        {"type": "object", "properties": {"type": {"type": "string"}, "title": {"type": "string"},
         "status": {"type": "integer", "format": "int32"}, "detail": {"type": "string"}}}""";

    private final ObjectMapper json;
    private final ObjectNode document;
    private final Schemas schemas;

    private ApiDocument(ObjectMapper json) throws IOException {
        this.json = json;
        try (InputStream scanned =
                Thread.currentThread().getContextClassLoader().getResourceAsStream(SCANNED)) {
            document = json.readValue(scanned, ObjectNode.class);
        }
        schemas = new Schemas(document.at("/components/schemas"), json);
    }

    static JsonNode of(ObjectMapper json) {
        try {
            return new ApiDocument(json).completed();
        } catch (IOException | ReflectiveOperationException e) {
            throw new IllegalStateException("The API's document cannot be made.", e);
        }
    }

    private JsonNode completed() throws IOException, ReflectiveOperationException {
        ObjectNode paths = document.withObject("/paths");
        paths.retain(paths.propertyStream()
                .map(Map.Entry::getKey)
                .filter(path -> path.startsWith("/api/v1/"))
                .toList());
        for (Map.Entry<String, JsonNode> path : paths.properties()) {
            for (Map.Entry<String, JsonNode> verb : path.getValue().properties()) {
                complete((ObjectNode) verb.getValue(), !verb.getKey().equals("get"));
            }
        }
        paths.withObject("/~1api~1v1~1tokens/post")
                .putArray("security")
                .addObject()
                .putArray("password");
        document.withObject("/components/securitySchemes/password")
                .put("type", "http")
                .put("scheme", "basic");
        document.withObject("/components/responses").set("Refused", json.readTree(REFUSED));
        ObjectNode refusal = json.readValue(REFUSAL, ObjectNode.class);
        refusal.withObject("/properties")
                .set(
                        "problems",
                        schemas.of(
                                ErrorResponse.class.getMethod("problems").getAnnotatedReturnType(),
                                json.readTree("{\"type\": \"array\", \"items\": {\"$ref\": \"" + Schemas.PLACE
                                        + "Problem\"}}")));
        refusal.withObject("/properties").set("readings", json.readTree(READINGS));
        document.withObject("/components").set("schemas", schemas.named().set("Refusal", refusal));
        paths.findValues("requestBody").forEach(body -> requireWhatIsDemanded(body, new HashSet<>()));
        return document;
    }

    /** What an answer always holds, a request may leave to its default. */
    private void requireWhatIsDemanded(JsonNode sent, Set<String> seen) {
        for (String reference : sent.findValuesAsText("$ref")) {
            if (seen.add(reference)) {
                requireWhatIsDemanded(
                        require(document.withObject(reference.substring(1)), schemas.typeAt(reference)), seen);
            }
        }
    }

    private ObjectNode require(ObjectNode schema, AnnotatedElement stating) {
        Required fields = stating.getAnnotation(Required.class);
        return fields == null ? schema.without("required") : schema.set("required", json.valueToTree(fields.value()));
    }

    private void complete(ObjectNode operation, boolean writes) throws ClassNotFoundException {
        String[] id = operation.path("operationId").asText().split("_", 2);
        Class<?> resource = Class.forName(id[0]);
        Method route = Arrays.stream(resource.getMethods())
                .filter(method -> method.getName().equals(id[1]))
                .findFirst()
                .orElseThrow();
        String owner = resource.getSimpleName().replaceFirst("Api$", "");
        operation.put(
                "operationId", Character.toLowerCase(owner.charAt(0)) + owner.substring(1) + Words.capitalised(id[1]));
        Parameters.complete(operation, route, writes);
        JsonNode body = operation.at("/requestBody/content/application~1json");
        if (body instanceof ObjectNode content) {
            Parameter sent = route.getParameters()[route.getParameterCount() - 1];
            ObjectNode schema = schemas.of(sent.getAnnotatedType(), content.path("schema"));
            require(schema.has("items") ? schema.withObject("/items") : schema, sent);
            content.set("schema", schema);
        }
        operation.set("responses", answers(operation.path("responses"), route));
    }

    private ObjectNode answers(JsonNode scanned, Method route) {
        ObjectNode answers = json.createObjectNode();
        JsonNode content = contentOf(scanned, route);
        ResponseStatus stated = route.getAnnotation(ResponseStatus.class);
        for (Map.Entry<String, JsonNode> success : scanned.properties()) {
            if (success.getKey().startsWith("2")) {
                ObjectNode answer =
                        answers.putObject(stated == null ? success.getKey() : String.valueOf(stated.value()));
                answer.put(
                        "description",
                        stated == null ? success.getValue().path("description").asText() : "Done");
                if (!content.isEmpty()) {
                    answer.set("content", content);
                }
            }
        }
        answers.putObject("default").put("$ref", "#/components/responses/Refused");
        return answers;
    }

    /** A route answers with one type, whichever way it succeeds. */
    private JsonNode contentOf(JsonNode scanned, Method route) {
        ObjectNode content = json.createObjectNode();
        AnnotatedType type = route.getAnnotatedReturnType();
        if (route.getReturnType() == Response.class) {
            fileTypesOf(route)
                    .forEach(file -> content.putObject(file)
                            .putObject("schema")
                            .put("type", "string")
                            .put("format", "binary"));
            return content;
        }
        JsonNode given = scanned.valueStream()
                .map(answer -> answer.path("content"))
                .filter(one -> !one.isEmpty())
                .findFirst()
                .orElse(content);
        if (!given.has(MediaType.APPLICATION_JSON)) {
            return given;
        }
        content.putObject(MediaType.APPLICATION_JSON)
                .set(
                        "schema",
                        schemas.of(
                                route.getReturnType() == RestResponse.class ? Schemas.argument(type, 0) : type,
                                given.path(MediaType.APPLICATION_JSON).path("schema")));
        return content;
    }

    private static List<String> fileTypesOf(Method route) {
        List<String> formats = route.getAnnotation(jakarta.ws.rs.Path.class) != null
                        && route.getAnnotation(jakarta.ws.rs.Path.class).value().endsWith(".pdf")
                ? List.of("pdf")
                : Parameters.formatsOf(route);
        return formats.isEmpty()
                ? List.of(ANY_FILE)
                : formats.stream()
                        .map(format -> FILE_TYPES.getOrDefault(format, ANY_FILE))
                        .toList();
    }
}
