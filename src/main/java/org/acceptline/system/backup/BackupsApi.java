package org.acceptline.system.backup;

import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import org.acceptline.system.web.Role;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

@Path("/api/v1/backups")
@RolesAllowed(Role.ADMINISTERS)
@Tag(name = "Backups")
public class BackupsApi {
    @Inject
    ScheduledBackups backups;

    @GET
    @Operation(summary = "Show the scheduled backups, and the age of the last good one")
    public ScheduledBackups.BackupStatus status() {
        return backups.status();
    }
}
