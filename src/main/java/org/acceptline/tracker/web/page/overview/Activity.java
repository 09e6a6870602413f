package org.acceptline.tracker.web.page.overview;

import org.jspecify.annotations.Nullable;

/**
 * When a test's units ran and failed.
 *
 * @param timeline a lane for each unit shown; null if none of them has anything to draw
 * @param wholeTest the hours of all units by date, where the timeline leaves some units or some time out
 * @param cutShort whether the timeline has only the latest part of a long log
 * @param next the id that the next units come after; null if these are the last
 */
public record Activity(
        @Nullable String timeline,
        @Nullable String wholeTest,
        boolean cutShort,
        boolean hasOutages,
        int shown,
        boolean first,
        @Nullable Long next) {}
