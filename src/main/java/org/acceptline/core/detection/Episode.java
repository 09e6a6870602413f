package org.acceptline.core.detection;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One drift, as far as one series shows it.
 *
 * @param since when the unit was last within bounds before it; null if the series does not show that
 * @param at when it was detected
 * @param until its last check
 * @param endedAt when the unit was back within bounds; null if it was not by the end of the series
 */
public record Episode(
        @Nullable Instant since,
        Instant at,
        Instant until,
        @Nullable Instant endedAt) {
    /** The one that the check of this number, from 1, is in. */
    public static Episode around(List<Detector.Check> checks, int number) {
        int before = number - 1;
        while (before >= 0 && !checks.get(before).within()) {
            before--;
        }
        int after = number;
        while (after < checks.size() && !checks.get(after).within()) {
            after++;
        }
        return new Episode(
                before < 0 ? null : checks.get(before).at(),
                checks.get(number - 1).at(),
                checks.get(after - 1).at(),
                after < checks.size() ? checks.get(after).at() : null);
    }

    public boolean overlaps(Episode other) {
        return !at.isAfter(other.until) && !other.at.isAfter(until);
    }

    /** For two of one measurement: whether nothing shows the unit within bounds between them. */
    public boolean joins(Episode other) {
        return overlaps(other) || (at.isBefore(other.at) ? runsInto(other) : other.runsInto(this));
    }

    private boolean runsInto(Episode later) {
        return (endedAt == null || endedAt.isAfter(later.at)) && (later.since == null || !later.since.isAfter(until));
    }
}
