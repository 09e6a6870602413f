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
import org.acceptline.system.web.Edit;
import org.acceptline.system.web.Form;
import org.acceptline.system.web.Option;
import org.acceptline.system.web.Pages;
import org.acceptline.system.web.Role;
import org.jboss.resteasy.reactive.RestQuery;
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
        static native TemplateInstance users(
                List<User> users, Form form, List<Option> roles, ProgrammeForms programmes);

        static native TemplateInstance user(
                User user, Form form, List<Option> roles, ProgrammeForms programmes, List<Token> tokens);
    }

    @Inject
    Pages pages;

    @Inject
    Accounts accounts;

    @Inject
    Credentials credentials;

    @GET
    public Response users() {
        return pages.show(() -> list(ProgrammeForms.fill(Form.named("new-user").with("role", Role.TESTER), null)));
    }

    @POST
    public Response create(Form form) {
        return pages.submit(
                form,
                Accounts.NewUser.class,
                typed -> accounts.create(new Accounts.NewUser(
                        typed.username(),
                        typed.password(),
                        typed.role(),
                        typed.fullName(),
                        programmesIn(form).chosen(null))),
                "users",
                this::list);
    }

    @GET
    @Path("{userId}")
    public Response user(long userId, @RestQuery boolean reset) {
        String notice = "The password is reset, and they are signed out. They choose their own at their next sign-in.";
        return pages.show(() -> page(
                userId, reset ? edit(Account.withId(userId).view()).form(null).withNotice(notice) : null));
    }

    @POST
    @Path("{userId}")
    public Response change(long userId, Form form) {
        return pages.submit(
                form,
                () -> {
                    accounts.lock();
                    User present = Account.withId(userId).view();
                    Accounts.UserChange typed = edit(present).merge(form).as(Accounts.UserChange.class);
                    List<String> programmes = programmesIn(form).chosen(present.programmes());
                    accounts.change(
                            pages.actor(),
                            userId,
                            new Accounts.UserChange(
                                    typed.role(),
                                    typed.enabled(),
                                    typed.fullName(),
                                    typed.password(),
                                    programmes,
                                    programmes == null));
                    return Account.withId(userId).hasResetPassword() && typed.password() != null
                            ? "users/" + userId + "?reset=true"
                            : "users";
                },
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
        return Templates.users(accounts.all(), form, ROLES, programmesIn(form));
    }

    private TemplateInstance page(long userId, @Nullable Form sent) {
        User user = Account.withId(userId).view();
        Form form = edit(user).form(sent);
        return Templates.user(user, form, ROLES, programmesIn(form), credentials.tokensOf(userId));
    }

    private static Edit edit(User user) {
        Form stored = Form.named("user")
                .with("fullName", user.fullName())
                .with("role", user.role())
                .with("enabled", user.enabled() ? "yes" : null);
        return new Edit(ProgrammeForms.fill(stored, user.programmes()));
    }

    private ProgrammeForms programmesIn(Form form) {
        return new ProgrammeForms(form, accounts.programmes());
    }
}
