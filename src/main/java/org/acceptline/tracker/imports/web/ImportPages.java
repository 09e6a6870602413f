package org.acceptline.tracker.imports.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.acceptline.core.acceleration.Acceleration;
import org.acceptline.core.input.Numbers;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Kind;
import org.acceptline.core.logbook.Line;
import org.acceptline.core.measure.Measure;
import org.acceptline.system.database.Transactions;
import org.acceptline.system.web.FileForm;
import org.acceptline.system.web.Form;
import org.acceptline.system.web.FormReader;
import org.acceptline.system.web.HeldFiles;
import org.acceptline.system.web.Http;
import org.acceptline.system.web.Pages;
import org.acceptline.system.web.Progress;
import org.acceptline.system.web.ReceivedFile;
import org.acceptline.system.web.Role;
import org.acceptline.system.web.SheetView;
import org.acceptline.system.web.Uploads;
import org.acceptline.tracker.corrections.Corrections;
import org.acceptline.tracker.imports.ImportMapping;
import org.acceptline.tracker.imports.Importer;
import org.acceptline.tracker.imports.Template;
import org.acceptline.tracker.imports.profile.ImportOptions;
import org.acceptline.tracker.imports.read.OpenedFile;
import org.acceptline.tracker.imports.report.Report;
import org.acceptline.tracker.ledger.Demonstration;
import org.acceptline.tracker.ledger.Demonstrations;
import org.acceptline.tracker.ledger.log.LogStore;
import org.acceptline.tracker.web.page.TestForms;
import org.jboss.resteasy.reactive.server.multipart.MultipartFormDataInput;
import org.jspecify.annotations.Nullable;

@Path("/tests/{id:\\d+}/imports")
@RolesAllowed(Role.LOGS)
public class ImportPages {

    /** An import that can be undone. */
    public record Past(Line line, Entry.Import file, Form undo) {}

    record Saving(@Nullable String saveAs) {}

    @CheckedTemplate
    static class Templates {
        static native TemplateInstance start(
                Demonstration test, List<Template> templates, String query, List<Past> past, Form upload);

        static native TemplateInstance preview(Preview page);
    }

    @Inject
    Pages pages;

    @Inject
    FormReader forms;

    @Inject
    HeldFiles heldFiles;

    @Inject
    Transactions transactions;

    @Inject
    TestForms testForms;

    @Inject
    LogStore logs;

    @Inject
    Uploads uploads;

    @Inject
    Importer importer;

    @Inject
    Corrections corrections;

    @Inject
    Progress progress;

    @GET
    public Response start(long id) {
        return pages.show(() -> startPage(id, null));
    }

    @POST
    @Consumes(MediaType.MULTIPART_FORM_DATA)
    public Response upload(long id, MultipartFormDataInput parts) throws IOException {
        FileForm sent = FileForm.of(parts, forms);
        try {
            FileForm.Chosen file = heldFiles.oneOf(sent);
            if (file == null || Files.size(file.path()) == 0) {
                throw Refusal.invalid("", "Choose a file that is not empty.");
            }
            try (InputStream content = Files.newInputStream(file.path())) {
                return receive(id, sent.form(), file.name(), content);
            }
        } catch (Refusal refusal) {
            return pages.refuse(sent.form(), refusal, refused -> startPage(id, refused));
        }
    }

    @POST
    @Path("pasted")
    public Response paste(long id, Form form) {
        return receive(
                id,
                form,
                "pasted rows",
                new ByteArrayInputStream(form.value("rows").getBytes(UTF_8)));
    }

    private Response receive(long id, Form form, String name, InputStream content) {
        return pages.submit(
                form,
                () -> {
                    Demonstrations.requireOpen(Demonstration.withId(id));
                    try (ReceivedFile file = ReceivedFile.from(
                            Texts.name("", name.substring(Math.max(0, name.length() - Texts.NAME))), content)) {
                        return "tests/" + id + "/imports/"
                                + uploads.keep(Uploads.Owner.TEST, id, file.name(), file.path())
                                + savedMappingFor(
                                                file,
                                                Demonstration.withId(id)
                                                        .settings()
                                                        .measure())
                                        .map(saved -> "?mapping=" + Http.encode(saved.name()))
                                        .orElse("");
                    }
                },
                refused -> startPage(id, refused));
    }

    private static Optional<ImportMapping> savedMappingFor(ReceivedFile file, Measure measure) {
        if (ImportMapping.count() == 0) {
            return Optional.empty();
        }
        try (OpenedFile opened = OpenedFile.of(file.path(), ImportOptions.of(Map.of()), measure, new Report())) {
            return ImportMapping.forHeaders(opened.tables().get(0).headers());
        } catch (Refusal unreadable) {
            // The preview says why.
            return Optional.empty();
        }
    }

    @GET
    @Path("{uploadId:\\d+}")
    public Response preview(long id, long uploadId) {
        Preview preview = preview(id, uploadId, pages.query("reading"), null);
        return pages.show(() -> Templates.preview(preview));
    }

    @POST
    @Path("{uploadId:\\d+}")
    public Response confirm(long id, long uploadId, Form form) {
        return pages.submit(
                form,
                () -> {
                    ImportOptions options = ImportOptions.of(SheetView.optionsIn(form.values()));
                    String saveAs =
                            Texts.optionalName("saveAs", form.as(Saving.class).saveAs());
                    try (ReceivedFile file = uploads.open(Uploads.Owner.TEST, id, uploadId)) {
                        Report report = progress.tracking(
                                job -> importer.store(new Importer.Job(id, pages.actor(), file, options, job)));

                        if (saveAs != null) {
                            requireWholeLab();
                            ImportMapping.save(saveAs, report.tables().get(0).headers(), report.withLayout(options));
                        }
                        Long importId = requireNonNull(report.effect()).importId();
                        return importId == null
                                ? TestForms.path(id)
                                : TestForms.back(id, TestForms.ELSEWHERE, importId - 1);
                    }
                },
                refused -> Templates.preview(preview(id, uploadId, refused, refused)));
    }

    @POST
    @Path("undo")
    public Response undo(long id, Form form) {
        return testForms.submit(
                id,
                form,
                ImportsApi.Undo.class,
                (ledger, undo) ->
                        corrections.undoImport(ledger, Numbers.whole("import", form.value("import")), undo.reason()),
                refused -> startPage(id, refused));
    }

    private Preview preview(long id, long uploadId, Form values, @Nullable Form sent) {
        ImportOptions options = transactions.reading(
                () -> ImportMapping.applied(ImportOptions.of(SheetView.optionsIn(values.values()))));
        try (ReceivedFile file = transactions.reading(() -> uploads.open(Uploads.Owner.TEST, id, uploadId))) {
            Report report =
                    progress.tracking(job -> importer.preview(new Importer.Job(id, pages.actor(), file, options, job)));
            return transactions.reading(() -> new Preview(
                    Demonstration.withId(id),
                    uploadId,
                    file.name(),
                    options,
                    report,
                    ImportMapping.all().stream().map(ImportMapping::name).toList(),
                    sent));
        }
    }

    private TemplateInstance startPage(long id, @Nullable Form sent) {
        List<Past> past = logs.current(id, Kind.IMPORT).stream()
                .map(line -> new Past(
                        line,
                        line.as(Entry.Import.class),
                        Form.named("undo-" + line.id()).unless(sent)))
                .toList();
        Demonstration test = Demonstration.withId(id);
        Measure measure = test.settings().measure();
        Acceleration model = test.settings().acceleration();
        return Templates.start(
                test,
                Arrays.stream(Template.values())
                        .filter(template -> template.isFor(measure))
                        .toList(),
                measure.isPlain()
                        ? ""
                        : "?measure=" + Http.encode(measure.word()) + (model == null ? "" : "&model=" + model.kind()),
                past,
                Form.named("upload").unless(sent));
    }

    private void requireWholeLab() {
        if (pages.actor().isLimited()) {
            throw Refusal.forbidden(
                    "Saved mappings belong to the whole lab, and your account is limited to its programmes.");
        }
    }
}
