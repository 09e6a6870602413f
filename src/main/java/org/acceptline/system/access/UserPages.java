package org.acceptline.system.access;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.acceptline.system.web.Form;
import org.acceptline.system.web.Option;
import org.acceptline.system.web.Pages;
import org.acceptline.system.web.Role;
import org.jspecify.annotations.Nullable;

@Path("/users")
@RolesAllowed(Role.ADMINISTERS)
public class UserPages {
    private static final List<Option> ROLES = List.of(
            new Option(Role.READS, "Viewer: reads and exports"),
            new Option(Role.LOGS, "Tester: also creates tests, logs and corrects"),
            new Option(Role.DECIDES, "Manager: also discounts failures, declares and signs"),
            new Option(Role.ADMINISTERS, "Admin: also manages users"));

    @CheckedTemplate
    static class Templates {
        static native TemplateInstance users(List<User> users, Form form, List<Option> roles);

        static native TemplateInstance user(User user, Form form, List<Option> roles, List<Token> tokens);
    }

    @Inject
    Pages pages;

    @Inject
    Accounts accounts;

    @Inject
    Credentials credentials;

    @GET
    public Response users() {
        return pages.show(() -> list(Form.named("new-user").with("role", Role.TESTER)));
    }

    @POST
    public Response create(Form form) {
        return pages.submit(form, Accounts.NewUser.class, accounts::create, "users", this::list);
    }

    @GET
    @Path("{userId}")
    public Response user(long userId) {
        return pages.show(() -> page(userId, null));
    }

    @POST
    @Path("{userId}")
    public Response change(long userId, Form form) {
        return pages.submit(
                form,
                Accounts.UserChange.class,
                change -> accounts.change(
                        pages.actor(),
                        userId,
                        new Accounts.UserChange(
                                change.role(),
                                change.enabled(),
                                change.fullName(),
                                change.password(),
                                change.programmes(),
                                // A form from before the field was there must not lift a limit.
                                change.programmes() == null && form.values().containsKey("programmes"))),
                "users",
                refused -> page(userId, refused));
    }

    @POST
    @Path("{userId}/tokens/{tokenId}/revocation")
    public Response revokeToken(long userId, long tokenId, Form form) {
        return pages.submit(
                form,
                () -> {
                    credentials.revokeToken(userId, tokenId);
                    return "users/" + userId;
                },
                refused -> page(userId, null));
    }

    private TemplateInstance list(Form form) {
        return Templates.users(accounts.all(), form, ROLES);
    }

    private TemplateInstance page(long userId, @Nullable Form sent) {
        User user = Account.withId(userId).view();
        Form form = Form.named("user")
                .with("fullName", user.fullName())
                .with("role", user.role())
                .with("programmes", user.programmes() == null ? null : String.join("\n", user.programmes()))
                .with("enabled", user.enabled() ? "yes" : null);
        return Templates.user(user, form.unless(sent), ROLES, credentials.tokensOf(userId));
    }
}
