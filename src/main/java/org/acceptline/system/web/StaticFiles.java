package org.acceptline.system.web;

import static java.util.Objects.requireNonNull;

import io.quarkus.qute.TemplateGlobal;
import io.vertx.ext.web.RoutingContext;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.JarURLConnection;
import java.net.URL;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;

/**
 * Lets a browser keep the styles, scripts and font. Pages name them in a folder whose name changes when any of them
 * does. Under another name they are still served, but not to be kept, since that name belongs to another release.
 */
public final class StaticFiles {
    private static final String RESOURCES = "META-INF/resources/static/";
    private static final String FOLDER = folder();
    private static final Pattern STAMPED = Pattern.compile("/(static/v-\\w+)(/[\\w./-]+)");
    private static final String IS_CURRENT = "acceptline.currentFile";

    private StaticFiles() {}

    @TemplateGlobal
    static String staticFolder() {
        return FOLDER;
    }

    /** Says whether it has sent the request on to the file's plain address. */
    static boolean reroutes(RoutingContext request) {
        Matcher stamped = STAMPED.matcher(request.normalizedPath());
        if (!stamped.matches()) {
            return false;
        }
        request.put(IS_CURRENT, stamped.group(1).equals(FOLDER)).reroute("/static" + stamped.group(2));
        return true;
    }

    /** A library's address has its version in it. */
    static boolean mayBeKept(RoutingContext request) {
        return request.response().getStatusCode() == 200
                && (request.get(IS_CURRENT, false) || request.normalizedPath().startsWith("/webjars/"));
    }

    /** Outside a jar the files can change at any time, so they go by their plain addresses. */
    private static String folder() {
        URL styles = requireNonNull(StaticFiles.class.getResource("/" + RESOURCES + "site.css"));
        try {
            if (!(styles.openConnection() instanceof JarURLConnection jar)) {
                return "static";
            }
            return "static/v-"
                    + Long.toHexString(jar.getJarFile().stream()
                            .filter(file -> file.getName().startsWith(RESOURCES))
                            .mapToLong(ZipEntry::getCrc)
                            .sum());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
