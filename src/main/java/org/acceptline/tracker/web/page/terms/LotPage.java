package org.acceptline.tracker.web.page.terms;

import static java.util.Objects.requireNonNullElse;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import org.acceptline.core.input.SerialRanges;
import org.acceptline.core.input.Texts;
import org.acceptline.system.web.Form;
import org.acceptline.system.web.Pages;
import org.acceptline.system.web.Role;
import org.acceptline.tracker.ledger.Demonstration;
import org.acceptline.tracker.terms.Lots;
import org.acceptline.tracker.web.page.TestForms;
import org.jspecify.annotations.Nullable;

/** Copying a test for the next lot or a retest, and archiving it. */
@Path("/tests/{id:\\d+}/lot")
@RolesAllowed(Role.LOGS)
public class LotPage {
    record NewCopy(
            String name,
            @Nullable String units,
            boolean retest,
            @Nullable String fix) {}

    record Archiving(boolean archived) {}

    @CheckedTemplate
    static class Templates {
        static native TemplateInstance lot(
                Demonstration test, Form copy, Form archiving, boolean rejected, @Nullable Demonstration nextTry);
    }

    @Inject
    Pages pages;

    @Inject
    Lots lots;

    @Inject
    Lots.KnownFixes fixes;

    @GET
    public Response show(long id) {
        return pages.show(() -> page(id, null));
    }

    @POST
    @Path("copy")
    public Response copy(long id, Form form) {
        return pages.submit(
                form,
                () -> {
                    NewCopy typed = form.as(NewCopy.class);
                    return TestForms.path(lots.copy(
                            id,
                            pages.actor(),
                            new Lots.Copy(
                                    typed.name(),
                                    SerialRanges.items(requireNonNullElse(typed.units(), "")),
                                    typed.retest(),
                                    typed.retest()
                                            ? Texts.paragraph("fix", typed.fix())
                                            : unlessFilledIn(id, typed.fix()))));
                },
                refused -> page(id, refused));
    }

    @POST
    @Path("archiving")
    public Response archive(long id, Form form) {
        return pages.submit(
                form,
                Archiving.class,
                typed -> lots.archive(id, pages.actor(), typed.archived()),
                TestForms.path(id),
                refused -> page(id, refused));
    }

    /** Whoever unticks the retest has not meant a fix that they did not type. */
    private @Nullable String unlessFilledIn(long id, @Nullable String fix) {
        String known = requireNonNullElse(fixes.after(Demonstration.withId(id)), "");
        return fix == null || fix.lines().toList().equals(known.lines().toList()) ? null : fix;
    }

    private TemplateInstance page(long id, @Nullable Form sent) {
        Demonstration test = Demonstration.withId(id);
        Demonstration nextTry = Lots.nextTry(id).orElse(null);
        boolean rejected = nextTry == null && Lots.canBeRetested(test);
        return Templates.lot(
                test,
                Form.named("copy")
                        .with("retest", rejected ? "yes" : null)
                        .with("fix", rejected ? fixes.after(test) : null)
                        .unless(sent),
                Form.named("archiving").unless(sent),
                rejected,
                nextTry);
    }
}
