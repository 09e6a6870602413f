package org.acceptline.system.web;

import java.util.List;
import java.util.regex.Pattern;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.OASFilter;
import org.eclipse.microprofile.openapi.models.OpenAPI;
import org.eclipse.microprofile.openapi.models.Operation;
import org.eclipse.microprofile.openapi.models.PathItem;
import org.eclipse.microprofile.openapi.models.media.Schema;
import org.eclipse.microprofile.openapi.models.parameters.Parameter;
import org.eclipse.microprofile.openapi.models.security.SecurityScheme;

/** Keeps pages out of the OpenAPI document, and adds what all routes share. */
public class ApiDocument implements OASFilter {
    private static final Pattern WRITES_TO_A_LOG = Pattern.compile(
            "/api/v1/tests/\\{id}/((entries|corrections|requests|units|meter-readings|timers|settings|estimates|critical-time).*|imports/.*/undo)");

    @Override
    public void filterOpenAPI(OpenAPI document) {
        for (String path : List.copyOf(document.getPaths().getPathItems().keySet())) {
            if (path.startsWith("/api/")) {
                PathItem item = document.getPaths().getPathItem(path);
                item.getOperations().forEach(ApiDocument::complete);
                if (item.getPOST() != null && WRITES_TO_A_LOG.matcher(path).matches()) {
                    item.getPOST()
                            .addParameter(OASFactory.createParameter()
                                    .in(Parameter.In.QUERY)
                                    .name(Api.DRY_RUN)
                                    .schema(OASFactory.createSchema().addType(Schema.SchemaType.BOOLEAN))
                                    .description("With true it answers as it would, and stores nothing."));
                }
            } else {
                document.getPaths().removePathItem(path);
            }
        }
        document.getComponents()
                .addSecurityScheme(
                        "password",
                        OASFactory.createSecurityScheme()
                                .type(SecurityScheme.Type.HTTP)
                                .scheme("basic"));
        document.getPaths()
                .getPathItem("/api/v1/tokens")
                .getPOST()
                .setSecurity(List.of(OASFactory.createSecurityRequirement().addScheme("password")));
    }

    private static void complete(PathItem.HttpMethod method, Operation operation) {
        Schema text = OASFactory.createSchema().addType(Schema.SchemaType.STRING);
        Schema problem = OASFactory.createSchema()
                .addType(Schema.SchemaType.OBJECT)
                .addProperty("title", text)
                .addProperty("detail", text);
        operation
                .getResponses()
                .setDefaultValue(OASFactory.createAPIResponse()
                        .description(
                                "Refused: 422 for bad input, 404, 409 for a conflict, 413 past a limit. The detail names the field and the cause.")
                        .content(OASFactory.createContent()
                                .addMediaType(
                                        "application/problem+json",
                                        OASFactory.createMediaType().schema(problem))));
        if (method != PathItem.HttpMethod.GET) {
            operation.addParameter(OASFactory.createParameter()
                    .in(Parameter.In.HEADER)
                    .name("Idempotency-Key")
                    .schema(text)
                    .description("A write repeated with the same key is stored once."));
        }
    }
}
