package org.acceptline.tracker.review;

import java.time.Instant;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.system.web.Actor;
import org.jspecify.annotations.Nullable;

/**
 * A review as one change left it.
 *
 * @param action what its author did, with any reason
 * @param groupedIn the problem that a failure was then in
 */
public record ReviewStep(
        int revision,
        String author,
        Instant at,
        String action,
        Review review,
        @Nullable Long groupedIn) {
    /** What stands before the first. */
    public static final ReviewStep NONE = new ReviewStep(0, "", Instant.EPOCH, "", Review.NONE, null);

    ReviewStep next(Actor actor, Instant now, String done, Review changed) {
        return new ReviewStep(revision + 1, actor.username(), now, done, changed, groupedIn);
    }

    ReviewStep in(@Nullable Long problemId) {
        return new ReviewStep(revision, author, at, action, review, problemId);
    }

    /** The guard against two people overwriting each other. */
    void requireSeen(@Nullable Long seen) {
        if (Texts.present("revision", seen) != revision) {
            throw Refusal.conflict(
                    "revision",
                    "This review is at revision " + revision + (revision == 0 ? "" : ", by " + author) + ", not " + seen
                            + ". Look at it again before you change it.");
        }
    }
}
