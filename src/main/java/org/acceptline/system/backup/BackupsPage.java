package org.acceptline.system.backup;

import static java.util.Objects.requireNonNull;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Locale;
import org.acceptline.core.text.Words;
import org.acceptline.system.host.Folders;
import org.acceptline.system.web.Pages;
import org.acceptline.system.web.Role;

@Path("/backups")
@RolesAllowed(Role.ADMINISTERS)
public class BackupsPage {
    public record View(ScheduledBackups.BackupStatus status, boolean needAttention) {
        private static final int HOURS_TOLD = 48;

        /** Of the last good one. */
        public String age() {
            Duration age = Duration.ofSeconds(requireNonNull(status.lastGoodAgeSeconds()));
            if (age.toHours() == 0) {
                return age.toMinutes() == 0 ? "less than a minute" : Words.count(age.toMinutes(), "minute");
            }
            return age.toHours() < HOURS_TOLD ? Words.count(age.toHours(), "hour") : Words.count(age.toDays(), "day");
        }

        public boolean areBesideTheData() {
            return java.nio.file.Path.of(requireNonNull(status.folder())).startsWith(Folders.data());
        }

        public String time(Instant instant) {
            return Words.time(instant, ZoneId.of("UTC"));
        }

        public String size(long bytes) {
            return String.format(Locale.ROOT, "%,.1f MB", Math.max(0.1, bytes / (double) (1 << 20)));
        }
    }

    @CheckedTemplate
    static class Templates {
        static native TemplateInstance backups(View page);
    }

    @Inject
    Pages pages;

    @Inject
    ScheduledBackups backups;

    @GET
    public Response show() {
        View page = new View(backups.status(), backups.needAttention());
        return pages.show(() -> Templates.backups(page));
    }
}
