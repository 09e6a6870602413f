package org.acceptline.tracker.web.page.rig;

import static java.util.Objects.requireNonNullElse;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.regex.Pattern;
import org.acceptline.system.host.Settings;
import org.acceptline.system.startup.Server;
import org.acceptline.system.web.CurrentRequest;
import org.acceptline.system.web.Http;
import org.acceptline.system.web.Pages;
import org.acceptline.system.web.Role;
import org.acceptline.tracker.ledger.Demonstration;
import org.acceptline.tracker.ledger.totals.Unit;
import org.jspecify.annotations.Nullable;

/** Labels to print, each with a QR code that leads to its unit's page. */
@Path("/tests/{id:\\d+}")
public class LabelSheet {
    private static final int PAGE_SIZE = 120;
    private static final Pattern LOCAL = Pattern.compile("https?://(localhost|127\\.[\\d.]+|\\[::1])[:/]");

    /** One unit's label, or a page of those after an id. */
    record Query(@Nullable Long unit, @Nullable Long after) {}

    public record Label(String serial, QrCode code) {}

    @CheckedTemplate
    static class Templates {
        static native TemplateInstance labels(
                Demonstration test, String address, boolean isLocal, List<Label> labels, @Nullable Long next);
    }

    @Inject
    CurrentRequest current;

    @Inject
    Pages pages;

    @GET
    @Path("labels")
    @RolesAllowed(Role.READS)
    public Response show(long id) {
        return pages.show(() -> {
            Demonstration test = Demonstration.withId(id);
            Query query = current.query().as(Query.class);
            Long only = query.unit();
            List<Unit> found = only == null
                    ? test.units().search("", requireNonNullElse(query.after(), 0L), PAGE_SIZE + 1)
                    : List.of(test.units().atAddress(only));
            String address = address();
            return Templates.labels(
                    test,
                    address,
                    LOCAL.matcher(address).lookingAt(),
                    found.stream()
                            .limit(PAGE_SIZE)
                            .map(unit -> new Label(unit.serial(), QrCode.of(address + UnitStatus.path(id, unit.id()))))
                            .toList(),
                    found.size() > PAGE_SIZE ? found.get(PAGE_SIZE - 1).id() : null);
        });
    }

    /** Where users reach the server, ending in a slash. */
    private String address() {
        if (Settings.GIVEN.publicUrl().isPresent()) {
            return Server.publicAddress() + "/";
        }
        RoutingContext request = current.request();
        boolean secure = request.request().isSSL()
                || Http.header(request, "X-Forwarded-Proto").equals("https");
        return (secure ? "https://" : "http://") + request.request().authority() + current.root();
    }
}
