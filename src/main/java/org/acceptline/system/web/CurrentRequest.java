package org.acceptline.system.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.vertx.core.MultiMap;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.ws.rs.core.Response;
import java.net.URLDecoder;
import java.security.MessageDigest;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.acceptline.core.input.Fields;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.text.Words;
import org.acceptline.system.host.Secrets;
import org.jspecify.annotations.Nullable;

/** The current request as resources and templates see it. Templates reach it as {@code cdi:current}. */
@RequestScoped
@Named("current")
public class CurrentRequest {
    private static final String CSRF_COOKIE = "acceptline-csrf";

    @Inject
    RoutingContext request;

    private @Nullable String csrf;

    public RoutingContext request() {
        return request;
    }

    /** The query string. Of a name that is given twice, the first value counts. */
    public Fields query() {
        Map<String, String> values = new LinkedHashMap<>();
        request.queryParams().forEach(parameter -> values.putIfAbsent(parameter.getKey(), parameter.getValue()));
        return new Fields(values, ZoneOffset.UTC);
    }

    /** Names the values that {@link #query} passes over, in one sentence or in none. */
    public List<String> repeatedOptions() {
        MultiMap given = request.queryParams();
        List<String> later = given.entries().stream()
                .filter(option -> !option.getValue().equals(given.get(option.getKey())))
                .map(option -> Texts.quote(option.getKey() + "=" + option.getValue()))
                .toList();
        return later.isEmpty()
                ? List.of()
                : List.of("Not used, since only an option's first value is read: " + Words.list(later) + ".");
    }

    public String root() {
        return Http.root(request);
    }

    public boolean signedIn() {
        return request.get(Http.ACTOR) != null;
    }

    public Actor actor() {
        return requireNonNull(request.get(Http.ACTOR));
    }

    /** The value that forms send back. It is apart from the sign-in, so that a form outlives that. */
    public String csrf() {
        if (csrf == null) {
            csrf = Http.cookie(request, CSRF_COOKIE);
        }
        if (csrf == null) {
            csrf = Secrets.generate();
            Http.setCookie(request, CSRF_COOKIE, csrf);
        }
        return csrf;
    }

    /** Whether a form came from one of our own pages in this browser. */
    boolean isOwnForm(@Nullable String token) {
        String expected = Http.cookie(request, CSRF_COOKIE);
        return !Http.header(request, "Sec-Fetch-Site").endsWith("-site")
                && token != null
                && expected != null
                && MessageDigest.isEqual(expected.getBytes(UTF_8), token.getBytes(UTF_8));
    }

    /** Whether a form names its maker, and someone else has signed in on that browser since. */
    boolean isAnothersForm() {
        String maker = Http.header(request, "X-Made-By");
        try {
            return !maker.isEmpty()
                    && !(signedIn() && URLDecoder.decode(maker, UTF_8).equals(actor().username()));
        } catch (IllegalArgumentException e) {
            return true;
        }
    }

    /**
     * How long ago the form was made, if it waited on its device; otherwise zero. A device's clock may be wrong, so it sends
     * an age and not a time. That is a header because it grows with each try, and the fields are what make two tries one.
     */
    public Duration formAge() {
        String millis = Http.header(request, "X-Age-Millis");
        if (millis.isEmpty()) {
            return Duration.ZERO;
        }
        if (!millis.matches("\\d{1,11}")) {
            throw Refusal.invalid("", "The age of this entry is not a number of milliseconds, up to three years.");
        }
        long arrived = requireNonNull(request.<Long>get(Http.ARRIVED));
        return Duration.ofMillis(Long.parseLong(millis)).plusNanos(System.nanoTime() - arrived);
    }

    /** A key for one rendering of one form, so that sending it twice stores once. */
    public String once() {
        return Secrets.generate();
    }

    /** A redirect to a path below the root. Set as a header, since JAX-RS would prefix this server's own address. */
    public Response redirect(int status, String path) {
        request.response().putHeader("Location", root() + path);
        return Response.status(status).build();
    }
}
