package org.acceptline.system.access;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.PermitAll;
import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.acceptline.core.input.Fields.As;
import org.acceptline.core.input.Fields.Typed;
import org.acceptline.core.input.Refusal;
import org.acceptline.system.database.Transactions;
import org.acceptline.system.web.CurrentRequest;
import org.acceptline.system.web.Form;
import org.acceptline.system.web.Http;
import org.acceptline.system.web.Pages;
import org.acceptline.system.web.Role;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/")
public class SignInPages {
    /** A path below the root, and so never another site. */
    private static final Pattern LOCAL_PATH = Pattern.compile("[\\w?][\\w./~%?&=+*:,-]{0,2000}");

    private static final String RESET = "signInReset";
    private static final Set<String> OWN_FIELDS = Set.of("signInName", "next", "resume", RESET);

    record SignIn(
            @Typed(As.IS) String signInName,
            @Typed(As.IS) String signInPassword,
            @Typed(As.IS) String newPassword,
            @Typed(As.IS) String passwordAgain,
            @Nullable String next,
            boolean resume) {}

    record SetUp(
            @Nullable String key,
            @Nullable String username,
            @Nullable String fullName,
            @Typed(As.IS) String password,
            @Typed(As.IS) String passwordAgain) {}

    @CheckedTemplate
    static class Templates {
        static native TemplateInstance signIn(Form form, Map<String, String> carried, @Nullable String singleSignOn);

        static native TemplateInstance setup(Form form);
    }

    @Inject
    CurrentRequest current;

    @Inject
    Pages pages;

    @Inject
    Passwords passwords;

    @Inject
    Accounts accounts;

    @Inject
    Credentials credentials;

    @Inject
    FirstAdmin firstAdmin;

    @Inject
    Transactions transactions;

    @GET
    @Path("sign-in")
    @PermitAll
    public Response signInPage(@RestQuery @Nullable String next) {
        return pages.show(() -> signInWith(Form.named("sign-in").with("next", next)));
    }

    /** Where a form lands when its sender's sign-in has expired. */
    @POST
    @Path("sign-in/resume")
    @PermitAll
    public Response resume(@RestQuery @Nullable String next, Form form) {
        String session = Http.cookie(current.request(), Authentication.SESSION_COOKIE);
        // They may have signed in since, in another tab.
        if (session != null
                && !local(next).isEmpty()
                && credentials.holderOf(Credential.Purpose.SESSION, session).isPresent()) {
            return current.redirect(307, local(next));
        }
        return pages.show(() -> signInWith(form.with("next", next).with("resume", "yes")));
    }

    @POST
    @Path("sign-in")
    @PermitAll
    public Response signIn(Form form) {
        SignIn typed = form.as(SignIn.class);
        try {
            Account account = passwords
                    .check(typed.signInName(), typed.signInPassword())
                    .orElseThrow(() -> Refusal.invalid("signInPassword", "The user name or the password is wrong."));
            if (account.hasResetPassword()) {
                if (!form.checked(RESET)) {
                    return pages.show(() -> signInWith(form.with(RESET, "yes")));
                }
                transactions.writing(() -> accounts.changeOwnPassword(
                        account.actor(), AccountPages.repeated(typed.newPassword(), typed.passwordAgain()), null));
            }
            startSession(account.id());
        } catch (Refusal refusal) {
            return pages.refuse(form, refusal, SignInPages::signInWith);
        }
        String next = local(typed.next());
        // 307 sends the carried form on to where it was going.
        return current.redirect(typed.resume() && !next.isEmpty() ? 307 : 303, next);
    }

    /** The path if it is one of ours, or else the home page's. */
    static String local(@Nullable String path) {
        return path != null && LOCAL_PATH.matcher(path).matches() ? path : "";
    }

    @POST
    @Path("sign-out")
    @RolesAllowed(Role.READS)
    public Response signOut(Form form) {
        String session = Http.cookie(current.request(), Authentication.SESSION_COOKIE);
        if (session != null) {
            QuarkusTransaction.requiringNew().run(() -> credentials.endSession(current.actor(), session));
        }
        Http.setCookie(current.request(), Authentication.SESSION_COOKIE, null);
        return current.redirect(303, "sign-in");
    }

    @GET
    @Path("setup")
    @PermitAll
    public Response setupPage(@RestQuery @Nullable String key) {
        return pages.show(() -> {
            firstAdmin.requireOpenLink(key);
            return Templates.setup(Form.named("setup").with("key", key).with("username", FirstAdmin.USERNAME));
        });
    }

    @POST
    @Path("setup")
    @PermitAll
    public Response setUp(Form form) {
        try {
            SetUp typed = form.as(SetUp.class);
            Accounts.NewUser admin = new Accounts.NewUser(
                    typed.username(),
                    AccountPages.repeated(typed.password(), typed.passwordAgain()),
                    Role.ADMINISTERS,
                    typed.fullName(),
                    null);
            startSession(transactions
                    .writing(() -> firstAdmin.claim(typed.key(), admin))
                    .id());
            return current.redirect(303, "");
        } catch (Refusal refusal) {
            return pages.refuse(form, refusal, Templates::setup);
        }
    }

    private void startSession(long accountId) {
        Http.setCookie(
                current.request(),
                Authentication.SESSION_COOKIE,
                transactions.writing(() -> credentials.startSession(accountId)));
    }

    private static TemplateInstance signInWith(Form form) {
        Map<String, String> carried = form.publicValues();
        carried.keySet().removeAll(OWN_FIELDS);
        return Templates.signIn(
                form,
                carried,
                SingleSignOn.isOn()
                        ? "sign-in/sso?next=" + Http.encode(form.checked("resume") ? "" : form.value("next"))
                        : null);
    }
}
