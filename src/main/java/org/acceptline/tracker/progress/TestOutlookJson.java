package org.acceptline.tracker.progress;

import java.time.Instant;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** An outlook as the API spells it. A figure that cannot be given is null, as all are once the test is decided or closed. */
public record TestOutlookJson(
        @Schema(description = "Averaged over what the failure rate may be; null under criteria") @Nullable
        Double chanceToAccept,

        @Schema(description = "By acceptance or rejection; under criteria, if nothing fails") @Nullable
        Instant expectedEnd,

        @Schema(description = "At most one such test in ten ends sooner") @Nullable
        Instant expectedEndFrom,

        @Schema(description = "At most one such test in ten ends later") @Nullable
        Instant expectedEndTo,

        @Schema(description = "When it reaches its next accept point, if nothing fails") @Nullable
        Instant nextAcceptAt,

        @Schema(description = "The fewest with which it would not be late") @Nullable
        Long unitsNeeded,

        @Schema(enumeration = {"on-track", "late", "likely-to-fail"}) @Nullable
        String standing,

        @Schema(description = "How many units the dates assume") @Nullable
        Long units,

        @Schema(description = "What they assume that each runs in a day, in the measure") @Nullable
        Double perDay,

        @Schema(description = "What would bring a late test in on time") @Nullable
        String remedy) {
    public static TestOutlookJson of(@Nullable TestOutlook outlook) {
        if (outlook == null) {
            return new TestOutlookJson(null, null, null, null, null, null, null, null, null, null);
        }
        return new TestOutlookJson(
                outlook.chance(),
                outlook.expectedEnd(),
                outlook.soonestEnd(),
                outlook.latestEnd(),
                outlook.cleanEnd(),
                outlook.unitsNeeded(),
                outlook.standing().toString(),
                outlook.tempo().units(),
                outlook.tempo().perDay(),
                outlook.words().remedy());
    }
}
