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
import java.util.stream.Stream;
import org.acceptline.core.input.Fields.As;
import org.acceptline.core.input.Fields.Typed;
import org.acceptline.core.input.Refusal;
import org.acceptline.system.database.Transactions;
import org.acceptline.system.web.CurrentRequest;
import org.acceptline.system.web.Form;
import org.acceptline.system.web.Http;
import org.acceptline.system.web.Option;
import org.acceptline.system.web.Pages;
import org.acceptline.system.web.Role;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** Each user's own password and API tokens. */
@Path("/account")
@RolesAllowed(Role.READS)
public class AccountPages {
    record PasswordChange(
            @Nullable String password,
            @Typed(As.IS) String newPassword,
            @Typed(As.IS) String passwordAgain) {}

    record NewToken(@Nullable String name, @Nullable Long testId) {}

    @CheckedTemplate
    static class Templates {
        static native TemplateInstance account(
                Form passwordForm, Form tokenForm, List<Token> tokens, List<Option> limits, @Nullable String secret);
    }

    @Inject
    CurrentRequest current;

    @Inject
    Pages pages;

    @Inject
    Accounts accounts;

    @Inject
    Passwords passwords;

    @Inject
    Credentials credentials;

    @Inject
    Transactions transactions;

    @Inject
    TokenTargets targets;

    @GET
    public Response account(@RestQuery boolean changed) {
        Form changedPassword =
                Form.named("password").withNotice("Your password is changed, and your other browsers are signed out.");
        return pages.show(() -> page(changed ? changedPassword : null, null));
    }

    @POST
    @Path("password")
    public Response changePassword(Form form) {
        return pages.submit(
                form,
                PasswordChange.class,
                change -> {
                    passwords.confirm(current.actor(), "password", change.password());
                    accounts.changeOwnPassword(
                            current.actor(),
                            repeated(change.newPassword(), change.passwordAgain()),
                            Http.cookie(current.request(), Authentication.SESSION_COOKIE));
                },
                "account?changed=true",
                refused -> page(refused, null));
    }

    /** Answers with the page itself: the secret is shown once and never kept, so there is nowhere to redirect to. */
    @POST
    @Path("tokens")
    public Response createToken(Form form) {
        try {
            NewToken typed = form.as(NewToken.class);
            String secret = transactions
                    .writing(() -> credentials.issueToken(current.actor(), typed.name(), typed.testId()))
                    .token();
            return pages.show(() -> page(null, secret));
        } catch (Refusal refusal) {
            return pages.refuse(form, refusal, refused -> page(refused, null));
        }
    }

    @POST
    @Path("tokens/{tokenId}/revocation")
    public Response revokeToken(long tokenId, Form form) {
        return pages.submit(
                form,
                () -> {
                    credentials.revokeToken(current.actor().accountId(), tokenId);
                    return "account";
                },
                refused -> page(null, null));
    }

    static String repeated(String password, String again) {
        if (!password.equals(again)) {
            throw Refusal.invalid("passwordAgain", "The two passwords differ.");
        }
        return password;
    }

    private TemplateInstance page(@Nullable Form sent, @Nullable String secret) {
        return Templates.account(
                Form.named("password").unless(sent),
                Form.named("token").unless(sent),
                credentials.tokensOf(current.actor().accountId()),
                limits(),
                secret);
    }

    private List<Option> limits() {
        List<Option> tests = current.actor().isTester() ? targets.open() : List.of();
        return tests.isEmpty()
                ? tests
                : Stream.concat(Stream.of(new Option("", "No limit")), tests.stream())
                        .toList();
    }
}
