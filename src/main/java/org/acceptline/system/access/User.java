package org.acceptline.system.access;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.Instant;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** An account as pages and the API show it. */
public record User(
        long id,
        String username,
        @Nullable String fullName,
        String role,
        boolean enabled,
        boolean singleSignOn,
        Instant createdAt,

        @Schema(description = "Absent for all") @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
        List<String> programmes) {}
