package org.acceptline.tracker.ledger;

import static java.util.Objects.requireNonNull;

import io.quarkus.arc.Arc;
import io.quarkus.vertx.http.runtime.CurrentVertxRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.stream.Stream;
import org.acceptline.system.database.Transactions;
import org.acceptline.system.web.Actor;
import org.acceptline.system.web.Http;
import org.hibernate.Session;

/** Hides other programmes' tests from every entity query of a limited user's request. Plain SQL has to ask the actor. */
@ApplicationScoped
class ProgrammeFilter implements Transactions.Opening {
    @Inject
    CurrentVertxRequest current;

    @Inject
    Session session;

    @Override
    public void opened() {
        RoutingContext request = Arc.container().requestContext().isActive() ? current.getCurrent() : null;
        Actor actor = request == null ? null : request.get(Http.ACTOR);
        if (actor != null && actor.isLimited()) {
            // No programme has an empty name, and SQL has no empty list.
            session.enableFilter(Demonstration.IN_PROGRAMMES)
                    .setParameterList(
                            "programmes",
                            Stream.concat(Stream.of(""), requireNonNull(actor.programmes()).stream())
                                    .toList());
        }
    }
}
