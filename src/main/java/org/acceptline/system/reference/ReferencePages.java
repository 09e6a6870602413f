package org.acceptline.system.reference;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import org.acceptline.system.web.CurrentRequest;
import org.acceptline.system.web.Http;
import org.acceptline.system.web.Pages;
import org.acceptline.system.web.RequestGuard;
import org.acceptline.system.web.Role;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The API's document, and the page that shows it. */
@Path("/")
@RolesAllowed(Role.READS)
public class ReferencePages {
    @CheckedTemplate
    static class Templates {
        static native TemplateInstance api();
    }

    @Inject
    Pages pages;

    @Inject
    CurrentRequest current;

    @Inject
    ObjectMapper json;

    private @Nullable JsonNode document;

    /** YAML, unless the ending, the query or the Accept header asks for JSON. */
    @GET
    @Path("q/openapi{ending:(?:\\.json|\\.yaml|\\.yml)?}")
    public Response document(String ending, @RestQuery @Nullable String format) throws JsonProcessingException {
        boolean asJson = (ending.isEmpty() && format == null)
                ? Http.header(current.request(), "Accept").contains(MediaType.APPLICATION_JSON)
                : ending.equals(".json") || "json".equalsIgnoreCase(format);
        ObjectNode served = json.createObjectNode().setAll((ObjectNode) document());
        if (!current.root().equals("/")) {
            served.putArray("servers").addObject().put("url", current.root().replaceFirst("/$", ""));
        }
        return Response.ok((asJson ? json : new YAMLMapper())
                        .writerWithDefaultPrettyPrinter()
                        .writeValueAsBytes(served))
                .type((asJson ? MediaType.APPLICATION_JSON : "application/yaml") + ";charset=UTF-8")
                .build();
    }

    private synchronized JsonNode document() {
        if (document == null) {
            document = ApiDocument.of(json);
        }
        return document;
    }

    @GET
    @Path("api/reference")
    public Response api() {
        // The page's icons are part of its stylesheet.
        current.request()
                .response()
                .putHeader("Content-Security-Policy", RequestGuard.POLICY + "; img-src 'self' data:");
        return pages.show(Templates::api);
    }
}
