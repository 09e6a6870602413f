package org.acceptline.tracker.record.web;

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
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.system.pdf.Letterhead;
import org.acceptline.system.web.Edit;
import org.acceptline.system.web.FileForm;
import org.acceptline.system.web.Form;
import org.acceptline.system.web.FormReader;
import org.acceptline.system.web.HeldFiles;
import org.acceptline.system.web.Pages;
import org.acceptline.system.web.Role;
import org.acceptline.tracker.record.Installation;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.server.multipart.MultipartFormDataInput;

@Path("/installation")
@RolesAllowed(Role.ADMINISTERS)
public class InstallationPage {
    @CheckedTemplate
    static class Templates {
        static native TemplateInstance installation(Form form, Form logoForm, boolean hasLogo, String fingerprint);
    }

    @Inject
    Pages pages;

    @Inject
    Letterhead letterhead;

    @Inject
    FormReader reader;

    @Inject
    HeldFiles heldFiles;

    @GET
    public Response show(@RestQuery boolean saved) {
        return pages.show(() -> page(edit().form(null).withNotice(saved ? "Saved." : null), Form.named("logo")));
    }

    @POST
    public Response rename(Form form) {
        return pages.submit(
                form,
                RecordsApi.Organisation.class,
                typed -> {
                    Installation locked = Installation.locked();
                    locked.rename(Texts.optionalName(
                            "organisation",
                            edit().merge(form).as(RecordsApi.Organisation.class).organisation()));
                },
                "installation?saved=true",
                refused -> page(refused, Form.named("logo")));
    }

    @POST
    @Path("logo")
    @Consumes(MediaType.MULTIPART_FORM_DATA)
    public Response setLogo(MultipartFormDataInput parts) {
        FileForm sent = FileForm.of(parts, reader);
        return changeLogo(sent.form(), () -> {
            FileForm.Chosen file = heldFiles.oneOf(sent);
            if (file == null) {
                throw Refusal.invalid("", "Choose one file.");
            }
            letterhead.setLogo(file.path());
        });
    }

    @POST
    @Path("logo/removal")
    public Response removeLogo(Form form) {
        return changeLogo(form, letterhead::removeLogo);
    }

    private Response changeLogo(Form form, Runnable change) {
        return pages.submit(
                form,
                () -> {
                    change.run();
                    return "installation";
                },
                refused -> page(edit().form(null), refused));
    }

    private static Edit edit() {
        return new Edit(Form.named("installation")
                .with("organisation", Installation.get().organisation()));
    }

    private TemplateInstance page(Form form, Form logoForm) {
        return Templates.installation(
                form,
                logoForm,
                letterhead.logo() != null,
                Installation.get().key().fingerprint());
    }
}
