package org.acceptline.tracker.evidence;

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
import java.util.List;
import java.util.function.Function;
import org.acceptline.core.input.Numbers;
import org.acceptline.core.input.Refusal;
import org.acceptline.system.web.FileForm;
import org.acceptline.system.web.Form;
import org.acceptline.system.web.FormReader;
import org.acceptline.system.web.HeldFiles;
import org.acceptline.system.web.Pages;
import org.acceptline.system.web.Role;
import org.acceptline.tracker.ledger.Demonstration;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.server.multipart.MultipartFormDataInput;
import org.jspecify.annotations.Nullable;

@Path("/tests/{id:\\d+}/attachments")
public class AttachmentPages {
    @CheckedTemplate
    static class Templates {
        static native TemplateInstance refused(EvidenceView page);

        static native TemplateInstance attachment(
                Demonstration test, AttachedFile one, boolean pictured, boolean withdrawable, String back, Form form);
    }

    @Inject
    Pages pages;

    @Inject
    FormReader reader;

    @Inject
    HeldFiles heldFiles;

    @Inject
    Attachments attachments;

    @Inject
    AttachmentChanges attaching;

    @Inject
    EvidenceForms forms;

    @POST
    @RolesAllowed(Role.LOGS)
    @Consumes(MediaType.MULTIPART_FORM_DATA)
    public Response attach(long id, MultipartFormDataInput parts) {
        FileForm sent = FileForm.of(parts, reader);
        Form form = sent.form();
        long entryId = Numbers.whole("entryId", form.value("entryId"));
        Function<Form, TemplateInstance> again =
                refused -> Templates.refused(forms.of(Demonstration.withId(id), entryId, form.value("back"), refused));
        List<NewFile> files;
        try {
            files = heldFiles.allOf(sent).stream()
                    .map(file -> NewFile.of(entryId, file.name(), form.value("description"), file.path()))
                    .toList();
        } catch (Refusal refusal) {
            return pages.refuse(form, refusal, again);
        }
        return pages.submit(
                form,
                () -> {
                    if (files.isEmpty()) {
                        throw Refusal.invalid("", "Choose a file, or take a photo.");
                    }
                    attaching.attach(id, pages.actor(), files);
                    return backToList(id, entryId, form);
                },
                again);
    }

    @GET
    @Path("{attachmentId:\\d+}")
    @RolesAllowed(Role.READS)
    public Response show(long id, long attachmentId, @RestQuery @Nullable String back) {
        return pages.show(() -> page(id, attachmentId, Form.named("withdrawal").with("back", back)));
    }

    @POST
    @Path("{attachmentId:\\d+}/withdrawal")
    @RolesAllowed(Role.LOGS)
    public Response withdraw(long id, long attachmentId, Form form) {
        return pages.submit(
                form,
                () -> backToList(
                        id,
                        attaching
                                .withdraw(id, pages.actor(), attachmentId, form.value("reason"))
                                .file()
                                .entryId(),
                        form),
                refused -> page(id, attachmentId, refused));
    }

    private static String backToList(long id, long entryId, Form form) {
        return EvidenceForms.back(id, entryId, form.value("back")) + "#evidence-" + entryId;
    }

    private TemplateInstance page(long id, long attachmentId, Form form) {
        Demonstration test = Demonstration.withId(id);
        AttachedFile one = attachments.withId(id, attachmentId);
        return Templates.attachment(
                test,
                one,
                !attachments.withPreviews(List.of(one)).isEmpty(),
                test.isOpen() && one.isWithdrawableBy(pages.actor()),
                EvidenceForms.back(id, one.file().entryId(), form.value("back")),
                form);
    }
}
