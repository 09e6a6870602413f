package org.acceptline.system.access;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.quarkus.arc.Unremovable;
import io.quarkus.oidc.OidcRedirectFilter;
import io.quarkus.oidc.OidcSession;
import io.quarkus.security.Authenticated;
import io.quarkus.security.identity.SecurityIdentity;
import jakarta.annotation.security.PermitAll;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.net.URLDecoder;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Stream;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.system.database.Transactions;
import org.acceptline.system.host.Settings;
import org.acceptline.system.web.CurrentRequest;
import org.acceptline.system.web.Http;
import org.acceptline.system.web.Role;
import org.eclipse.microprofile.jwt.JsonWebToken;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** Sign-in at an OpenID Connect provider. Its answer is exchanged at once for a sign-in like any other. */
@Path("/")
public class SingleSignOn {
    private static final String NEXT_COOKIE = "acceptline-next";
    private static final String FRESH_COOKIE = "acceptline-fresh";

    /** How old a login can be and still be fresh, allowing for the provider's clock. */
    private static final Duration FRESH = Duration.ofMinutes(1);

    private static final Duration TO_SIGN = Duration.ofMinutes(15);

    /** Has the provider ask for the user's credentials again, though it knows them already. */
    @ApplicationScoped
    @Unremovable
    static class FreshLogin implements OidcRedirectFilter {
        @Override
        public void filter(OidcRedirectContext redirect) {
            if (Http.cookie(redirect.routingContext(), FRESH_COOKIE) != null) {
                redirect.additionalQueryParams().add("prompt", "login").add("max_age", "0");
            }
        }
    }

    @Inject
    CurrentRequest current;

    @Inject
    Accounts accounts;

    @Inject
    Credentials credentials;

    @Inject
    Transactions transactions;

    @Inject
    SecurityIdentity identity;

    @Inject
    OidcSession provider;

    @Inject
    Clock clock;

    static boolean isOn() {
        return Settings.GIVEN.providerUrl().isPresent();
    }

    @GET
    @Path("sign-in/sso")
    @PermitAll
    public Response start(@RestQuery @Nullable String next, @RestQuery boolean fresh) {
        if (!isOn()) {
            throw Refusal.notFound("Single sign-on is not set up on this server.");
        }
        Http.setCookie(current.request(), NEXT_COOKIE, Http.encode(SignInPages.local(next)));
        Http.setCookie(current.request(), FRESH_COOKIE, fresh ? "yes" : null);
        return current.redirect(303, "sso");
    }

    @GET
    @Path("sso")
    @Authenticated
    public Response arrive() {
        JsonWebToken token = provider.getIdToken();
        Role role = role();
        String subject = token.getIssuer() + " " + token.getSubject();
        String name = Stream.of("preferred_username", "email", "sub")
                .map(claim -> text(token, claim))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse("");
        String fullName = text(token, "name");
        boolean forSigning = Http.cookie(current.request(), FRESH_COOKIE) != null;
        boolean fresh = isFresh(token);
        String next = SignInPages.local(
                URLDecoder.decode(requireNonNullElse(Http.cookie(current.request(), NEXT_COOKIE), ""), UTF_8));
        forgetProvidersSession();
        Http.setCookie(current.request(), NEXT_COOKIE, null);
        Http.setCookie(current.request(), FRESH_COOKIE, null);
        if (role == null) {
            throw Refusal.forbidden("Your sign-on gives you no role in Acceptline. Ask your administrator for one.");
        }
        if (forSigning && !fresh) {
            throw Refusal.forbidden(
                    "The provider did not confirm a fresh login, so you cannot sign. It has to honour max_age and send auth_time.");
        }
        Http.setCookie(current.request(), Authentication.SESSION_COOKIE, transactions.writing(() -> {
            User user = accounts.ofProvider(subject, name, Texts.optionalName("name", fullName), role);
            if (!user.enabled()) {
                throw Refusal.forbidden("Your account in Acceptline is disabled.");
            }
            String session = credentials.startSession(user.id());
            if (forSigning) {
                credentials.allowSigning(session, clock.instant().plus(TO_SIGN));
            }
            return session;
        }));
        return current.redirect(303, next);
    }

    /** Or it would sign the user in again after they sign out. OidcSession.logout() misses a cookie that is still being set. */
    private void forgetProvidersSession() {
        current.request().request().cookies().stream()
                .filter(cookie -> cookie.getName().startsWith("q_session"))
                .forEach(cookie -> cookie.setValue("").setMaxAge(0).setPath("/"));
    }

    /** The highest that the claim gives. */
    private @Nullable Role role() {
        return Arrays.stream(Role.values())
                .filter(role -> identity.hasRole(
                        Settings.GIVEN.providerRoles().getOrDefault(role.toString(), "acceptline-" + role)))
                .reduce((lower, higher) -> higher)
                .orElse(null);
    }

    private boolean isFresh(JsonWebToken token) {
        String loggedIn = text(token, "auth_time");
        return loggedIn != null
                && loggedIn.matches("\\d{1,12}")
                && Instant.ofEpochSecond(Long.parseLong(loggedIn))
                        .isAfter(clock.instant().minus(FRESH));
    }

    private static @Nullable String text(JsonWebToken token, String claim) {
        Object value = token.getClaim(claim);
        return value == null ? null : value.toString();
    }
}
