package org.acceptline.system.access;

import io.vertx.ext.web.RoutingContext;
import java.util.Set;
import org.acceptline.core.input.Refusal;
import org.acceptline.system.web.Actor;
import org.acceptline.system.web.Role;

/** What a token that is limited to logging on one test may ask for. A route that is not named here is closed to it. */
record TokenLimit(long testId) {
    private static final Set<String> WRITES =
            Set.of("/heartbeats", "/entries", "/meter-readings", "/timers", "/shifts", "/outages");
    private static final Set<String> READS =
            Set.of("", "/verdict", "/units", "/unit-states", "/entries", "/outages", "/gaps");

    /** It never has a manager's powers, whoever made it. */
    Actor admit(Actor holder, RoutingContext request) {
        String test = "/api/v1/tests/" + testId;
        String path = request.normalizedPath();
        Set<String> allowed = switch (request.request().method().name()) {
            case "POST" -> WRITES;
            case "GET", "HEAD" -> READS;
            default -> Set.of();
        };
        if (!path.startsWith(test) || !allowed.contains(path.substring(test.length()))) {
            throw Refusal.forbidden("This token is limited to logging on test " + testId + ".");
        }
        return holder.isManager()
                ? new Actor(
                        holder.accountId(),
                        holder.username(),
                        Role.TESTER,
                        holder.isLimited() ? holder.programmes() : null)
                : holder;
    }
}
