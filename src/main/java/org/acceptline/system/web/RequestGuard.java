package org.acceptline.system.web;

import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.ws.rs.NotFoundException;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.regex.Pattern;
import org.acceptline.core.input.Refusal;
import org.acceptline.formats.tables.TableLimits;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;

/** What happens to every request before and after the resources: headers, size limits and error answers. */
public class RequestGuard {
    public static final String POLICY =
            "default-src 'self'; object-src 'none'; base-uri 'self'; form-action 'self'; frame-ancestors 'none'";

    private static final int BEFORE_SIGN_IN = -1000;
    private static final long DRAIN_MILLIS = 5000;
    private static final Pattern MATRIX_PARAMETERS = Pattern.compile(";[^/]*");

    /** Quarkus's rules of access and its handlers read these differently (CVE-2026-50559), and no address has one. */
    private static final Pattern HIDDEN_SEPARATOR = Pattern.compile("(?i)%(25|2f|3b|5c)|\\\\");

    private static final Pattern CARRIES_MODEL =
            Pattern.compile("/api/.*/(markov|availability-studies(/\\d+)?|drift-checks)");

    private static final Pattern CARRIES_ATTACHMENT =
            Pattern.compile("(/api/v1)?/tests/[^/]+(/entries/[^/]+)?/attachments");

    private static final Pattern CARRIES_FILE =
            Pattern.compile(".*/(imports|installation/logo)|" + CARRIES_ATTACHMENT.pattern());

    void install(@Observes Router router) {
        router.route().order(BEFORE_SIGN_IN).handler(RequestGuard::admit).failureHandler(RequestGuard::failed);
    }

    @ServerExceptionMapper({
        Exception.class,
        WebApplicationException.class,
        NotFoundException.class,
        MismatchedInputException.class,
        io.quarkus.security.ForbiddenException.class
    })
    Response answer(Exception thrown, RoutingContext request) {
        return ErrorResponse.of(thrown).toResponse(request);
    }

    private static void admit(RoutingContext request) {
        String path = request.normalizedPath();
        if (path.indexOf(';') >= 0) {
            // Resources are found without these parameters, so every rule must see the path without them too.
            String query = request.request().query();
            request.reroute(MATRIX_PARAMETERS.matcher(path).replaceAll("") + (query == null ? "" : "?" + query));
            return;
        }
        if (StaticFiles.reroutes(request)) {
            return;
        }
        request.response()
                .putHeader("Content-Security-Policy", POLICY)
                .putHeader("X-Content-Type-Options", "nosniff")
                .putHeader("Referrer-Policy", "same-origin")
                .putHeader("Cache-Control", "no-store");
        request.put(Http.ARRIVED, System.nanoTime());
        request.addHeadersEndHandler(ending -> {
            if (StaticFiles.mayBeKept(request)) {
                request.response().putHeader("Cache-Control", "max-age=31536000, immutable");
            } else {
                nameUser(request);
            }
        });
        if (path.equals("/static/service-worker.js")) {
            // Otherwise it could serve only its own folder.
            request.response().putHeader("Service-Worker-Allowed", Http.root(request));
        }
        if (path.startsWith("/q/metrics")) {
            // Quarkus would remove this from a worker while the answer is being written, which now and then loses the
            // answer.
            request.addHeadersEndHandler(ending -> request.response().headers().remove("Content-Encoding"));
        }
        boolean carriesFile = CARRIES_FILE.matcher(path).matches();
        if (Http.isApi(request)) {
            // A route reads what it expects, whatever the client calls it; curl calls everything a form.
            request.request()
                    .headers()
                    .set("Content-Type", carriesFile ? MediaType.APPLICATION_OCTET_STREAM : MediaType.APPLICATION_JSON);
        }
        int limit = limitOf(request);
        String length = Http.header(request, "Content-Length");
        if (HIDDEN_SEPARATOR.matcher(path).find()) {
            refuseUnread(request, Refusal.notFound("There is nothing at this address."));
        } else if (length.matches("\\d{1,18}") && Long.parseLong(length) > limit) {
            refuseUnread(request, Limits.tooLarge(limit));
        } else {
            request.next();
        }
    }

    static int limitOf(RoutingContext request) {
        String path = request.normalizedPath();
        if (path.endsWith("/imports")) {
            return TableLimits.FILE_BYTES;
        } else if (CARRIES_ATTACHMENT.matcher(path).matches()) {
            return Http.isApi(request) ? Limits.ATTACHMENT_BYTES : Limits.FILES_BYTES;
        } else if (path.equals("/verify")) {
            return Limits.FILES_BYTES;
        }
        return CARRIES_MODEL.matcher(path).matches() ? Limits.MODEL_BYTES : Limits.BODY_BYTES;
    }

    /** Tells a browser whose page it is keeping, and that an answer is ours and not a proxy's. */
    private static void nameUser(RoutingContext request) {
        Actor actor = request.get(Http.ACTOR);
        if (actor != null && !Http.isApi(request)) {
            request.response().putHeader("X-User", Http.encode(actor.username()));
        }
    }

    /** The body is let through for a moment, or a client that is still sending would never see the answer. */
    private static void refuseUnread(RoutingContext request, Refusal refusal) {
        ErrorResponse.of(refusal).send(request);
        request.request().resume();
        request.vertx().setTimer(DRAIN_MILLIS, timer -> {
            if (!request.request().isEnded()) {
                request.request().connection().close();
            }
        });
    }

    private static void failed(RoutingContext request) {
        if (request.response().headWritten()) {
            request.next();
        } else if (request.failure() == null || (request.statusCode() >= 400 && request.statusCode() < 500)) {
            ErrorResponse.ofStatus(request.statusCode()).send(request);
        } else {
            ErrorResponse.of(request.failure()).send(request);
        }
    }
}
