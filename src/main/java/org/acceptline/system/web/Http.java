package org.acceptline.system.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.vertx.core.http.Cookie;
import io.vertx.core.http.CookieSameSite;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.core.MediaType;
import java.net.URLEncoder;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Facts about a request that are needed before it reaches a resource. */
public final class Http {
    /** The key under which sign-in leaves the {@link Actor} on the request. */
    public static final String ACTOR = "acceptline.actor";

    /** The key under which a request keeps {@link System#nanoTime} of its arrival. */
    static final String ARRIVED = "acceptline.arrived";

    private static final Pattern PREFIX = Pattern.compile("(/[\\w~-][\\w.~-]*)+");

    private Http() {}

    public static boolean isApi(RoutingContext request) {
        return request.normalizedPath().startsWith("/api/");
    }

    public static boolean isForm(RoutingContext request) {
        return header(request, "Content-Type").startsWith(MediaType.APPLICATION_FORM_URLENCODED);
    }

    public static String header(RoutingContext request, String name) {
        return requireNonNullElse(request.request().getHeader(name), "");
    }

    /** The path that the product is served under, ending in a slash. A proxy names it in X-Forwarded-Prefix. */
    public static String root(RoutingContext request) {
        String prefix = header(request, "X-Forwarded-Prefix").replaceFirst("/$", "");
        return prefix.length() < 200 && PREFIX.matcher(prefix).matches() ? prefix + "/" : "/";
    }

    public static @Nullable String cookie(RoutingContext request, String name) {
        Cookie cookie = request.request().getCookie(name);
        return cookie == null || cookie.getValue().isEmpty() ? null : cookie.getValue();
    }

    /** A cookie that scripts cannot read and other sites cannot post with. A null value removes it. */
    public static void setCookie(RoutingContext request, String name, @Nullable String value) {
        Cookie cookie = Cookie.cookie(name, requireNonNullElse(value, ""))
                .setPath(root(request))
                .setHttpOnly(true)
                .setSameSite(CookieSameSite.LAX)
                .setSecure(request.request().isSSL()
                        || header(request, "X-Forwarded-Proto").equals("https"));
        request.response().addCookie(value == null ? cookie.setMaxAge(0) : cookie);
    }

    public static String encode(String queryValue) {
        return URLEncoder.encode(queryValue, UTF_8);
    }
}
