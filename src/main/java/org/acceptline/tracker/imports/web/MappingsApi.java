package org.acceptline.tracker.imports.web;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Map;
import org.acceptline.core.acceleration.AccelerationModel;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.measure.Measure;
import org.acceptline.formats.tables.Table;
import org.acceptline.system.web.Api;
import org.acceptline.system.web.Download;
import org.acceptline.system.web.Listing;
import org.acceptline.system.web.Required;
import org.acceptline.system.web.Role;
import org.acceptline.tracker.imports.ImportMapping;
import org.acceptline.tracker.imports.Template;
import org.acceptline.tracker.imports.profile.ImportOptions;
import org.acceptline.tracker.terms.ExposureInput;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/api/v1")
@Tag(name = "Imports")
public class MappingsApi {
    /** The options are those of an import. With headers, the page offers the mapping for files that have them. */
    @Required({"name", "options"})
    record Mapping(
            @Nullable String name,
            @Nullable Map<String, String> options,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            List<String> headers) {
        static Mapping of(ImportMapping saved) {
            return new Mapping(saved.name(), saved.options().values(), null);
        }
    }

    @Inject
    Api api;

    @GET
    @Path("import-templates/{layout}.{format:csv|xlsx}")
    @RolesAllowed(Role.READS)
    @Operation(
            summary = "Download a template of a layout, with made-up rows",
            description =
                    "It suits a test of this measure, hours by default, and has columns for the stresses of this acceleration model.")
    public Response template(
            String layout, String format, @RestQuery @Nullable String measure, @RestQuery @Nullable String model) {
        Template template = Texts.oneOf("layout", layout, Template.class);
        Measure counted = measure == null
                ? (template.isFor(Measure.HOURS) ? Measure.HOURS : Measure.TRIALS)
                : Measure.counting(ExposureInput.word(measure), null);
        if (!template.isFor(counted)) {
            throw Refusal.invalid("measure", "This layout cannot give " + counted.word() + ".");
        }
        List<Table> tables = template.tables(
                counted,
                model == null
                        ? List.of()
                        : Texts.oneOf("model", model, AccelerationModel.class).stresses());
        if (format.equals("xlsx")) {
            return Download.workbook(template.toString(), template.toString(), tables);
        }
        if (!template.hasOneSheet()) {
            throw Refusal.invalid("format", "This template has several sheets, so it comes only as XLSX.");
        }
        return Download.csv(template.toString(), tables.get(0));
    }

    @GET
    @Path("import-mappings")
    @RolesAllowed(Role.READS)
    @Operation(summary = "List the saved mappings")
    public Listing<Mapping> mappings() {
        return api.read(() ->
                Listing.whole(ImportMapping.all().stream().map(Mapping::of).toList()));
    }

    @POST
    @Path("import-mappings")
    @RolesAllowed(Role.LOGS)
    @ResponseStatus(201)
    @Operation(summary = "Save a mapping, in place of any of that name")
    public Mapping save(@Nullable Mapping request) {
        return api.write(
                request,
                Mapping.class,
                body -> Mapping.of(ImportMapping.save(
                        Texts.name("name", body.name()),
                        requireNonNullElse(body.headers(), List.<String>of()).stream()
                                .map(header -> Texts.name("headers", header))
                                .toList(),
                        ImportOptions.of(Texts.present("options", body.options())))));
    }
}
