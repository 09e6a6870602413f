package org.acceptline.tracker.evidence;

import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import java.io.InputStream;
import java.time.Instant;
import java.util.List;
import org.acceptline.core.input.Numbers;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.logbook.Entry;
import org.acceptline.system.pdf.Picture;
import org.acceptline.system.web.Api;
import org.acceptline.system.web.Download;
import org.acceptline.system.web.DryRun;
import org.acceptline.system.web.Limits;
import org.acceptline.system.web.Listing;
import org.acceptline.system.web.ReceivedFile;
import org.acceptline.system.web.Required;
import org.acceptline.system.web.Role;
import org.acceptline.tracker.ledger.Demonstration;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/tests/{id}")
@Tag(name = "Attachments")
public class AttachmentsApi {
    record StoredAttachment(long id, String sha256) {}

    @Required("reason")
    record Withdrawal(@Nullable String reason) {}

    record ListedAttachment(
            long id,
            long entryId,
            String fileName,
            String mediaType,
            long bytes,
            String sha256,
            @Nullable String description,
            String author,
            Instant attachedAt) {
        static ListedAttachment of(AttachedFile one) {
            Entry.Attachment file = one.file();
            return new ListedAttachment(
                    one.id(),
                    file.entryId(),
                    file.fileName(),
                    file.mediaType(),
                    file.bytes(),
                    file.sha256(),
                    file.description(),
                    one.author(),
                    one.attachedAt());
        }
    }

    @Inject
    Api api;

    @Inject
    Attachments attachments;

    @Inject
    AttachmentChanges attaching;

    @Inject
    StoredFiles contents;

    @POST
    @Path("entries/{entryId}/attachments")
    @RolesAllowed(Role.LOGS)
    @Consumes(MediaType.APPLICATION_OCTET_STREAM)
    @ResponseStatus(201)
    @Operation(
            summary = "Attach a file to a failure, a unit or the test, which is entry 1",
            description = "The body is the file, of up to 25 MB. The same file under the same name is stored once.")
    @DryRun
    public StoredAttachment attach(
            long id,
            long entryId,
            @RestQuery @Nullable String fileName,
            @RestQuery @Nullable String description,
            InputStream body) {
        try (ReceivedFile file = ReceivedFile.from("attachment", body, Limits.ATTACHMENT_BYTES)) {
            NewFile arrival = NewFile.of(entryId, fileName, description, file.path());
            return api.writeOrTry(
                    file.sha256(),
                    StoredAttachment.class,
                    sha256 -> new StoredAttachment(
                            attaching.attach(id, api.actor(), List.of(arrival)).get(0), sha256));
        }
    }

    @GET
    @Path("attachments")
    @RolesAllowed(Role.READS)
    @Operation(summary = "List a test's attachments, or with entryId those of one entry")
    public Listing<ListedAttachment> list(long id, @RestQuery @Nullable String entryId) {
        return api.read(() -> {
            long testId = Demonstration.withId(id).id();
            List<AttachedFile> found = entryId == null
                    ? attachments.of(testId)
                    : attachments.of(testId, Numbers.whole("entryId", entryId));
            return Listing.whole(found.stream().map(ListedAttachment::of).toList());
        });
    }

    @GET
    @Path("attachments/{attachmentId}")
    @RolesAllowed(Role.READS)
    @Operation(summary = "Download an attachment, exactly as it was sent")
    public Response download(long id, long attachmentId) {
        Entry.Attachment file =
                api.read(() -> attachments.withId(id, attachmentId)).file();
        StreamingOutput bytes = out -> attachments.copy(file, out);
        return Download.untrusted(
                file.fileName(), file.mediaType(), MediaTypes.showsInline(file.mediaType()), file.bytes(), bytes);
    }

    @GET
    @Path("attachments/{attachmentId}/preview")
    @RolesAllowed(Role.READS)
    @Operation(summary = "Show a picture as an upright JPEG of at most 1,200 pixels a side")
    public Response preview(long id, long attachmentId) {
        Picture picture = api.read(() -> contents.preview(
                        attachments.withId(id, attachmentId).file().sha256()))
                .orElseThrow(
                        () -> Refusal.notFound("Attachment #" + attachmentId + " is not a picture that can be shown."));
        return Response.ok(picture.bytes(), picture.mediaType()).build();
    }

    @POST
    @Path("attachments/{attachmentId}/withdrawal")
    @RolesAllowed(Role.LOGS)
    @ResponseStatus(201)
    @Operation(summary = "Withdraw an attachment, with a reason", description = "A tester can withdraw only their own.")
    public StoredAttachment withdraw(long id, long attachmentId, @Nullable Withdrawal request) {
        return api.write(
                request,
                StoredAttachment.class,
                body -> new StoredAttachment(
                        attachmentId,
                        attaching
                                .withdraw(id, api.actor(), attachmentId, body.reason())
                                .file()
                                .sha256()));
    }
}
