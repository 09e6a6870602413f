package org.acceptline.system.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.quarkus.logging.Log;
import io.quarkus.oidc.OIDCException;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Response;
import java.io.CharConversionException;
import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.acceptline.core.input.Problem;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.logbook.CanonicalJson;
import org.acceptline.system.host.OutOfMemory;
import org.jspecify.annotations.Nullable;

/** An error answer: problem+json for the API, a page for people. */
public record ErrorResponse(int status, String detail, List<Problem> problems, Map<String, Object> more) {
    static final String HTML = "text/html;charset=UTF-8";

    @CheckedTemplate
    static class Templates {
        static native TemplateInstance page(String root, String title, String detail);
    }

    public ErrorResponse(int status, String detail) {
        this(status, detail, List.of(), Map.of());
    }

    public static ErrorResponse of(Throwable thrown) {
        withCauses(thrown).forEach(OutOfMemory::exitIfItIs);
        Optional<ErrorResponse> known = withCauses(thrown)
                .map(ErrorResponse::recognise)
                .filter(Objects::nonNull)
                .findFirst();
        if (known.isPresent()) {
            return known.get();
        }
        if (thrown instanceof WebApplicationException web && web.getResponse().getStatus() < 500) {
            return ofStatus(web.getResponse().getStatus());
        }
        Log.error("A request failed", thrown);
        return new ErrorResponse(
                500,
                "Something went wrong on the server, and its log has the cause. It is safe to send the same request again.");
    }

    /** The suppressed ones too, which is where a commit that failed keeps its cause. */
    private static Stream<Throwable> withCauses(Throwable thrown) {
        Set<Throwable> found = new LinkedHashSet<>();
        Deque<Throwable> waiting = new ArrayDeque<>(List.of(thrown));
        for (Throwable next = waiting.poll(); next != null; next = waiting.poll()) {
            if (found.add(next)) {
                Optional.ofNullable(next.getCause()).ifPresent(waiting::addFirst);
                waiting.addAll(List.of(next.getSuppressed()));
            }
        }
        return found.stream();
    }

    static ErrorResponse ofStatus(int status) {
        return new ErrorResponse(
                status,
                switch (status) {
                    case 403 -> "Your role does not allow this. An admin can change it.";
                    case 404 -> "There is nothing at this address.";
                    case 405 -> "This address does not take that method.";
                    case 406 -> "This address cannot answer in the format that the Accept header asks for.";
                    case 415 -> "This address does not take that content type.";
                    default -> "The request could not be read.";
                });
    }

    private static @Nullable ErrorResponse recognise(Throwable cause) {
        if (cause instanceof Refusal refusal) {
            return new ErrorResponse(
                    statusOf(refusal.kind()), String.valueOf(refusal.getMessage()), refusal.problems(), refusal.more());
        }
        if (cause instanceof io.quarkus.security.ForbiddenException) {
            return ofStatus(403);
        }
        // The parser wraps a refusal from the stream that it reads.
        if (cause instanceof JsonProcessingException json && !(json.getCause() instanceof Refusal)) {
            return of(JsonSettings.explain(json));
        }
        if (cause instanceof CharConversionException) {
            return new ErrorResponse(400, "The body is not text in UTF-8.");
        }
        if (cause instanceof IOException && String.valueOf(cause.getMessage()).endsWith("No space left on device")) {
            Log.warn("The disk of the temporary folder is full.");
            return new ErrorResponse(503, "The server's disk is full, so nothing was stored. Tell your administrator.");
        }
        if (cause instanceof OIDCException) {
            Log.warnf("Single sign-on failed: %s", cause.getMessage());
            return new ErrorResponse(
                    503,
                    "The single sign-on provider is not answering as it should. Try again later, or tell your administrator. Accounts with passwords still work.");
        }
        if (cause instanceof SQLException sql && isUnavailable(sql)) {
            Log.warnf("The database is not available: %s", sql.getMessage());
            return new ErrorResponse(
                    503,
                    "53100".equals(sql.getSQLState())
                            ? "The database's disk is full, so nothing was stored. Tell your administrator."
                            : "The database is not available just now. Send the same request again in a moment.");
        }
        return null;
    }

    /** A lost connection, a lack of resources, a shutdown, or (with no state) the pool's own time-out. */
    private static boolean isUnavailable(SQLException e) {
        String state = e.getSQLState();
        return state == null || state.startsWith("08") || state.startsWith("53") || state.startsWith("57P");
    }

    private static int statusOf(Refusal.Kind kind) {
        return switch (kind) {
            case INVALID -> 422;
            case CONFLICT -> 409;
            case FORBIDDEN -> 403;
            case NOT_FOUND -> 404;
            case TOO_LARGE -> 413;
            case TOO_OFTEN -> 429;
        };
    }

    Response toResponse(RoutingContext request) {
        sayWhenToRetry(request);
        return Response.status(status)
                .type(type(request))
                .entity(body(request).getBytes(UTF_8))
                .build();
    }

    /** Answers a request that has not reached a resource. */
    public void send(RoutingContext request) {
        sayWhenToRetry(request);
        request.response()
                .setStatusCode(status)
                .putHeader("Content-Type", type(request))
                .end(body(request));
    }

    private void sayWhenToRetry(RoutingContext request) {
        if (status == 429) {
            request.response().putHeader("Retry-After", "2");
        }
    }

    private static String type(RoutingContext request) {
        return Http.isApi(request) ? "application/problem+json" : HTML;
    }

    private String body(RoutingContext request) {
        String title =
                io.netty.handler.codec.http.HttpResponseStatus.valueOf(status).reasonPhrase();
        if (!Http.isApi(request)) {
            return Templates.page(Http.root(request), title, detail).render();
        }
        ObjectNode body = CanonicalJson.MAPPER
                .createObjectNode()
                .put("type", "about:blank")
                .put("title", title)
                .put("status", status)
                .put("detail", detail);
        more.forEach((name, value) -> body.set(name, CanonicalJson.MAPPER.valueToTree(value)));
        return body.set("problems", CanonicalJson.MAPPER.valueToTree(problems)).toString();
    }
}
