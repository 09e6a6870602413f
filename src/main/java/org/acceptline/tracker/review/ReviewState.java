package org.acceptline.tracker.review;

import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.util.List;
import org.acceptline.core.text.LabelledValue;
import org.acceptline.system.web.Formats;
import org.jspecify.annotations.Nullable;

/**
 * Where a failure or a problem stands. A failure in a problem stands where the problem does.
 *
 * @param revision of its own history, which a change must name; 0 if it has none
 * @param failures how many the problem has; 1 for a failure that is in none
 * @param recurred whether one of the problem's failures happened after its fix
 * @param now in the zone that its times are shown in
 */
public record ReviewState(
        int revision,
        Review review,
        @Nullable FailureProblem problem,
        int failures,
        boolean recurred,
        ZonedDateTime now) {
    public ReviewStage stage() {
        return review.stage(recurred);
    }

    public boolean isClosed() {
        return stage() == ReviewStage.CLOSED;
    }

    /** False for a failure that is simply reported. */
    public boolean isBegun() {
        return problem != null || !review.equals(Review.NONE);
    }

    /** From the day after it is due. */
    public boolean isOverdue() {
        LocalDate due = review.due();
        return !isClosed() && due != null && due.isBefore(now.toLocalDate());
    }

    /** "Fix in place", "Recurred, overdue". */
    public String label() {
        return (recurred ? "Recurred" : stage().label()) + (isOverdue() ? ", overdue" : "");
    }

    /** The label, with who has it and until when. */
    public String summary() {
        LocalDate due = review.due();
        return label()
                + (review.owner() == null ? "" : "; with " + review.owner())
                + (due == null ? "" : "; due " + Formats.text(due));
    }

    public List<LabelledValue> facts() {
        return review.facts(now.getZone());
    }
}
