package org.acceptline.system.access;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toSet;

import io.quarkus.security.identity.IdentityProviderManager;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.runtime.QuarkusPrincipal;
import io.quarkus.security.runtime.QuarkusSecurityIdentity;
import io.quarkus.security.spi.runtime.BlockingSecurityExecutor;
import io.quarkus.vertx.http.runtime.security.ChallengeData;
import io.quarkus.vertx.http.runtime.security.HttpAuthenticationMechanism;
import io.quarkus.vertx.http.runtime.security.HttpCredentialTransport;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.Base64;
import java.util.Optional;
import org.acceptline.core.input.Refusal;
import org.acceptline.system.web.Actor;
import org.acceptline.system.web.ErrorResponse;
import org.acceptline.system.web.Http;
import org.acceptline.system.web.Role;

/**
 * Finds who is asking: by a bearer token, by the sign-in cookie, or (for making a token, and only that) by password.
 * The cookie never authorises a write to the API, so the API needs no CSRF token.
 */
@ApplicationScoped
public class Authentication implements HttpAuthenticationMechanism {
    static final String SESSION_COOKIE = "acceptline-session";

    private static final String REFUSAL = "acceptline.refusal";

    @Inject
    Credentials credentials;

    @Inject
    Passwords passwords;

    @Inject
    ProgrammeLimit programmes;

    @Inject
    BlockingSecurityExecutor worker;

    @Override
    public Uni<SecurityIdentity> authenticate(RoutingContext request, IdentityProviderManager providers) {
        return worker.executeBlocking(() -> actor(request))
                .map(found -> found.map(actor -> identity(request, actor)).orElse(null));
    }

    private Optional<Actor> actor(RoutingContext request) {
        try {
            return identify(request).map(actor -> programmes.admit(actor, request));
        } catch (Refusal refusal) {
            request.put(REFUSAL, refusal);
            return Optional.empty();
        }
    }

    private Optional<Actor> identify(RoutingContext request) {
        if (asksForToken(request)) {
            return authorization(request, "Basic ").flatMap(this::byPassword);
        }
        Optional<String> token = authorization(request, "Bearer ");
        if (token.isPresent()) {
            return credentials
                    .holderOf(Credential.Purpose.TOKEN, token.get())
                    .map(holder -> holder.limit() == null
                            ? holder.actor()
                            : holder.limit().admit(holder.actor(), request));
        }
        String session = Http.cookie(request, SESSION_COOKIE);
        return session == null || (Http.isApi(request) && !isRead(request))
                ? Optional.empty()
                : credentials.holderOf(Credential.Purpose.SESSION, session).map(Credentials.Holder::actor);
    }

    private Optional<Actor> byPassword(String encoded) {
        String pair;
        try {
            pair = new String(Base64.getDecoder().decode(encoded), UTF_8);
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
        int colon = pair.indexOf(':');
        return colon < 0
                ? Optional.empty()
                : passwords
                        .check(pair.substring(0, colon), pair.substring(colon + 1))
                        .map(account -> Passwords.requireOwn(account, "").actor());
    }

    private static SecurityIdentity identity(RoutingContext request, Actor actor) {
        request.put(Http.ACTOR, actor);
        return QuarkusSecurityIdentity.builder()
                .setPrincipal(new QuarkusPrincipal(actor.username()))
                .addRoles(Arrays.stream(Role.values())
                        .filter(actor.role()::includes)
                        .map(Role::toString)
                        .collect(toSet()))
                .build();
    }

    /** The name by which the settings give it every address but the provider's. */
    @Override
    public Uni<HttpCredentialTransport> getCredentialTransport(RoutingContext request) {
        return Uni.createFrom()
                .item(new HttpCredentialTransport(HttpCredentialTransport.Type.COOKIE, SESSION_COOKIE, "acceptline"));
    }

    @Override
    public int getPriority() {
        return 2 * DEFAULT_PRIORITY;
    }

    @Override
    public Uni<ChallengeData> getChallenge(RoutingContext request) {
        return Uni.createFrom().item(new ChallengeData(401, "WWW-Authenticate", "Bearer"));
    }

    @Override
    public Uni<Boolean> sendChallenge(RoutingContext request) {
        boolean browsing = Http.header(request, "Sec-Fetch-Mode").equals("navigate");
        boolean script = !Http.header(request, "HX-Request").isEmpty()
                || Http.header(request, "Accept").contains("event-stream");
        Refusal refusal = request.get(REFUSAL);
        if (refusal != null) {
            ErrorResponse.of(refusal).send(request);
        } else if (script
                || (!browsing
                        && (Http.isApi(request) || request.normalizedPath().startsWith("/q/")))) {
            request.response()
                    .putHeader(
                            "WWW-Authenticate",
                            asksForToken(request) ? "Basic realm=\"Acceptline\", charset=\"UTF-8\"" : "Bearer");
            new ErrorResponse(
                            401,
                            asksForToken(request)
                                    ? "Send the right user name and password by HTTP Basic."
                                    : "Sign in, or send a valid API token as Authorization: Bearer TOKEN.")
                    .send(request);
        } else {
            // 307 takes a posted form along, so that what was typed survives an expired sign-in.
            boolean resume = !isRead(request) && Http.isForm(request);
            String next = isRead(request) || resume
                    ? Http.encode(request.request().uri().substring(1))
                    : "";
            request.response()
                    .setStatusCode(resume ? 307 : 303)
                    .putHeader(
                            "Location",
                            Http.root(request)
                                    + (resume ? "sign-in/resume" : "sign-in")
                                    + (next.isEmpty() ? "" : "?next=" + next))
                    .end();
        }
        return Uni.createFrom().item(true);
    }

    private static Optional<String> authorization(RoutingContext request, String scheme) {
        String header = Http.header(request, "Authorization");
        return header.regionMatches(true, 0, scheme, 0, scheme.length())
                ? Optional.of(header.substring(scheme.length()).strip())
                : Optional.empty();
    }

    private static boolean asksForToken(RoutingContext request) {
        return !isRead(request)
                && Http.isApi(request)
                && request.normalizedPath().matches("/api/v1/tokens/?");
    }

    private static boolean isRead(RoutingContext request) {
        return HttpMethod.GET.equals(request.request().method())
                || HttpMethod.HEAD.equals(request.request().method());
    }
}
