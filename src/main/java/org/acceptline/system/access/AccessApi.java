package org.acceptline.system.access;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.acceptline.core.input.Refusal;
import org.acceptline.system.web.Api;
import org.acceptline.system.web.Created;
import org.acceptline.system.web.Listing;
import org.acceptline.system.web.Required;
import org.acceptline.system.web.Role;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jspecify.annotations.Nullable;

@Path("/api/v1")
@Tag(name = "Users and tokens")
public class AccessApi {
    @Required("name")
    record TokenRequest(
            @Nullable String name,

            @Schema(description = "Limits the token to logging on this test")
            @JsonInclude(JsonInclude.Include.NON_NULL)
            @Nullable
            Long testId) {}

    @Required({"password", "newPassword"})
    record PasswordChange(
            @JsonProperty(access = JsonProperty.Access.WRITE_ONLY) @Nullable
            String password,

            @JsonProperty(access = JsonProperty.Access.WRITE_ONLY) @Nullable
            String newPassword) {}

    @Inject
    Api api;

    @Inject
    Accounts accounts;

    @Inject
    Passwords passwords;

    @Inject
    Credentials credentials;

    @POST
    @Path("tokens")
    @RolesAllowed(Role.READS)
    @ResponseStatus(201)
    @Operation(
            summary = "Make an API token",
            description = "Takes HTTP Basic. The token is shown once, so a repeated Idempotency-Key answers 409.")
    public Credentials.NewToken createToken(@Nullable TokenRequest request) {
        // Kept out of the answer that an idempotency key stores.
        AtomicReference<Credentials.NewToken> made = new AtomicReference<>();
        Created token = api.write(request, Created.class, body -> {
            Credentials.NewToken issued = credentials.issueToken(api.actor(), body.name(), body.testId());
            made.set(issued);
            return new Created(issued.id());
        });
        return Optional.ofNullable(made.get())
                .orElseThrow(() -> Refusal.conflict(
                        "Idempotency-Key",
                        "Token " + token.id()
                                + " was made by this request and cannot be shown again. Revoke it and make another."));
    }

    @GET
    @Path("tokens")
    @RolesAllowed(Role.READS)
    @Operation(summary = "List your tokens")
    public Listing<Token> tokens() {
        return api.read(() -> Listing.whole(credentials.tokensOf(api.actor().accountId())));
    }

    @DELETE
    @Path("tokens/{tokenId}")
    @RolesAllowed(Role.READS)
    @Operation(summary = "Revoke one of your tokens")
    public void revokeToken(long tokenId) {
        revoke(api.actor().accountId(), tokenId);
    }

    @GET
    @Path("account")
    @RolesAllowed(Role.READS)
    @Operation(summary = "Show who you are")
    public User account() {
        return api.read(() -> Account.withId(api.actor().accountId()).view());
    }

    @POST
    @Path("account/password")
    @RolesAllowed(Role.READS)
    @Operation(summary = "Change your password")
    public User changePassword(@Nullable PasswordChange request) {
        PasswordChange change = Api.body(request);
        return api.writeWithPassword(change, change.password() + "\0" + change.newPassword(), User.class, body -> {
            passwords.confirm(api.actor(), "password", body.password());
            return accounts.changeOwnPassword(api.actor(), body.newPassword(), null);
        });
    }

    @POST
    @Path("users")
    @RolesAllowed(Role.ADMINISTERS)
    @ResponseStatus(201)
    @Operation(summary = "Add a user", description = "The role is viewer, tester, manager or admin.")
    public User createUser(Accounts.@Nullable NewUser request) {
        return api.writeWithPassword(request, Api.body(request).password(), User.class, accounts::create);
    }

    @GET
    @Path("users")
    @RolesAllowed(Role.ADMINISTERS)
    @Operation(summary = "List the users")
    public Listing<User> users() {
        return api.read(() -> Listing.whole(accounts.all()));
    }

    @PATCH
    @Path("users/{userId}")
    @RolesAllowed(Role.ADMINISTERS)
    @Operation(summary = "Change a user's role, name or password, or disable them")
    public User changeUser(long userId, Accounts.@Nullable UserChange request) {
        return api.writeWithPassword(
                request, Api.body(request).password(), User.class, body -> accounts.change(api.actor(), userId, body));
    }

    @GET
    @Path("users/{userId}/tokens")
    @RolesAllowed(Role.ADMINISTERS)
    @Operation(summary = "List a user's tokens")
    public Listing<Token> userTokens(long userId) {
        return api.read(
                () -> Listing.whole(credentials.tokensOf(Account.withId(userId).id())));
    }

    @DELETE
    @Path("users/{userId}/tokens/{tokenId}")
    @RolesAllowed(Role.ADMINISTERS)
    @Operation(summary = "Revoke a user's token")
    public void revokeUserToken(long userId, long tokenId) {
        revoke(userId, tokenId);
    }

    private void revoke(long userId, long tokenId) {
        api.write(tokenId, Long.class, id -> {
            credentials.revokeToken(userId, id);
            return id;
        });
    }
}
