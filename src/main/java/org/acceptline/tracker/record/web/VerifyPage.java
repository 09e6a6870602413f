package org.acceptline.tracker.record.web;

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
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.text.LabelledValue;
import org.acceptline.system.host.CommandFailure;
import org.acceptline.system.web.FileForm;
import org.acceptline.system.web.Form;
import org.acceptline.system.web.FormReader;
import org.acceptline.system.web.Pages;
import org.acceptline.system.web.Role;
import org.acceptline.tracker.ledger.Demonstration;
import org.acceptline.tracker.record.DroppedRecords;
import org.acceptline.tracker.record.Installation;
import org.acceptline.tracker.record.RecordHead;
import org.acceptline.tracker.record.SignedRecord;
import org.acceptline.tracker.record.Verified;
import org.acceptline.tracker.record.Witnesses;
import org.acceptline.tracker.record.export.RecordEvidence;
import org.jboss.resteasy.reactive.server.multipart.MultipartFormDataInput;
import org.jspecify.annotations.Nullable;

/** The verify command, for those with no command line. It stores nothing. */
@Path("/verify")
@RolesAllowed(Role.READS)
public class VerifyPage {
    private static final Pattern LABELLED = Pattern.compile("(?m)^([A-Z][A-Za-z ]{1,14}): +(.*(?:\\n +.*)*)");

    /**
     * A record that passed.
     *
     * @param ours whether its key is this installation's
     * @param since what this installation knows that the file does not
     */
    public record Passed(
            String title,
            List<LabelledValue> facts,
            boolean ours,
            @Nullable String dissent,
            List<String> since) {}

    @CheckedTemplate
    static class Templates {
        static native TemplateInstance verify(
                Form form, @Nullable String fileName, @Nullable Passed passed, @Nullable String failure);
    }

    @Inject
    Pages pages;

    @Inject
    FormReader reader;

    @Inject
    Witnesses witnesses;

    @GET
    public Response show() {
        return pages.show(() -> Templates.verify(Form.named("verify"), null, null, null));
    }

    @POST
    @Consumes(MediaType.MULTIPART_FORM_DATA)
    public Response verify(MultipartFormDataInput parts) {
        FileForm sent = FileForm.of(parts, reader);
        try {
            String name = sent.onlyFile().name();
            Verified verified = DroppedRecords.verify(sent.onlyFile().path());
            return pages.show(() -> Templates.verify(sent.form(), name, passed(verified), null));
        } catch (CommandFailure failure) {
            FileForm.Chosen file = sent.onlyFile();
            String why = String.valueOf(failure.getMessage())
                    .replaceFirst("^NOT VERIFIED\\. ", "")
                    .replace(file.path().toString(), file.name());
            return pages.show(() -> Templates.verify(sent.form(), file.name(), null, why));
        } catch (Refusal refusal) {
            return pages.refuse(sent.form(), refusal, form -> Templates.verify(form, null, null, null));
        }
    }

    private Passed passed(Verified verified) {
        RecordHead head = verified.head();
        boolean ours = Installation.get().key().publicHex().equals(head.publicKey());
        return new Passed(
                "Record " + head.number() + ", " + head.settings().name(),
                LABELLED.matcher(verified.report())
                        .results()
                        .skip(1)
                        .map(line ->
                                new LabelledValue(line.group(1), line.group(2).replaceAll("\\n +", "\n")))
                        .toList(),
                ours,
                new RecordEvidence(head.settings().zone(), verified.witnesses(), List.of(), Map.of()).dissent(),
                ours ? since(verified) : List.of());
    }

    private List<String> since(Verified verified) {
        RecordHead head = verified.head();
        long recordId = requireNonNull(head.signing()).recordId();
        List<String> news = new ArrayList<>();
        try {
            if (!SignedRecord.of(head.testId(), recordId).logHead().equals(head.logHead())) {
                return List.of("This installation holds another record under that number.");
            }
        } catch (Refusal notFound) {
            return List.of(
                    "The record is not among those that you can see here, so it may since have been superseded.");
        }
        if (!Objects.equals(Demonstration.withId(head.testId()).recordId(), recordId)) {
            news.add("This record is superseded: its test has since been reopened.");
        }
        witnesses.of(recordId).stream()
                .skip(verified.witnesses().size())
                .map(one -> one.fact(head.settings().zone()))
                .forEach(fact ->
                        news.add("This file lacks a witness's statement. " + fact.label() + ": " + fact.value()));
        return news;
    }
}
