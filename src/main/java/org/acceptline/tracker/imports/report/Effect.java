package org.acceptline.tracker.imports.report;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What an import does to the log.
 *
 * @param importId the id of its own entry; null if it adds and changes nothing
 *
 */
public record Effect(@Nullable Long importId, int runs, long passes, int failures, int outages, Changes changes) {
    public static final Effect NONE = new Effect(null, 0, 0, 0, 0, new Changes(0, 0, 0, List.of()));

    /** How many entries a new version of a sheet corrects and voids, how many of both wait for a manager, and the first in words. */
    public record Changes(int changed, int gone, int waiting, List<String> words) {}
}
