package org.acceptline.tracker.notification;

import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.acceptline.system.web.Api;
import org.acceptline.system.web.Created;
import org.acceptline.system.web.Listing;
import org.acceptline.system.web.Role;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/receivers")
@RolesAllowed(Role.ADMINISTERS)
@Tag(name = "Notifications")
public class NotificationsApi {
    @Inject
    Api api;

    @Inject
    Outbox outbox;

    @GET
    @Operation(summary = "List who is told when a verdict changes")
    public Listing<Receiver.View> list() {
        return api.read(() -> Listing.whole(Receiver.all()));
    }

    @POST
    @ResponseStatus(201)
    @Operation(summary = "Add an e-mail address, or a webhook's URL")
    public Receiver.View add(Receiver.@Nullable Input request) {
        return api.write(request, Receiver.View.class, outbox::addReceiver);
    }

    @DELETE
    @Path("{receiverId}")
    @Operation(summary = "Remove a receiver, and the messages that wait for it")
    public Created remove(long receiverId) {
        return api.write(receiverId, Created.class, id -> {
            Receiver.withId(id).delete();
            return new Created(id);
        });
    }

    @POST
    @Path("{receiverId}/trials")
    @ResponseStatus(201)
    @Operation(summary = "Send a trial message, and try again at once what is waiting")
    public Created trial(long receiverId) {
        return api.write(receiverId, Created.class, id -> {
            outbox.sendTrial(id, api.actor());
            return new Created(id);
        });
    }

    @GET
    @Path("deliveries")
    @Operation(summary = "List the latest 100 messages, and what became of them")
    public Listing<Outbox.Delivery> deliveries() {
        return api.read(() -> Listing.whole(outbox.latest()));
    }
}
