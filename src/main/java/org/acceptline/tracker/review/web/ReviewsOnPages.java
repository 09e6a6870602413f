package org.acceptline.tracker.review.web;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.util.HashMap;
import java.util.Map;
import org.acceptline.tracker.ledger.Demonstration;
import org.acceptline.tracker.review.ReviewState;
import org.acceptline.tracker.review.ReviewStates;
import org.acceptline.tracker.review.ReviewStep;

/** Lets a test's pages show reviews, which they know nothing else of. Templates reach it as {@code cdi:reviews}. */
@RequestScoped
@Named("reviews")
public class ReviewsOnPages {
    @Inject
    ReviewStates states;

    private final Map<Long, Map<Long, ReviewState>> byTest = new HashMap<>();

    /** A test's reviews are read once for the whole page. */
    public ReviewState of(Demonstration test, Long failureId) {
        ReviewState state =
                byTest.computeIfAbsent(test.id(), id -> states.ofTest(test)).get(failureId);
        return state == null ? states.alone(test, ReviewStep.NONE) : state;
    }
}
