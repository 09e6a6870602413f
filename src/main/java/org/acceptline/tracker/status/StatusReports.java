package org.acceptline.tracker.status;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Instant;
import org.acceptline.core.decision.Verdict;
import org.acceptline.tracker.ledger.Demonstration;
import org.acceptline.tracker.ledger.Demonstrations;
import org.acceptline.tracker.progress.Outlooks;
import org.acceptline.tracker.record.Dissents;
import org.acceptline.tracker.review.TestReviews;

/** Gathers status reports. Callers bring the transaction. */
@ApplicationScoped
public class StatusReports {
    private static final int MOST_LISTED = 6;

    @Inject
    Demonstrations tests;

    @Inject
    Outlooks outlooks;

    @Inject
    TestReviews reviews;

    @Inject
    Dissents dissents;

    @Inject
    Clock clock;

    public StatusReport of(Demonstration test) {
        Verdict verdict = tests.verdict(test, test.units());
        Instant now = clock.instant();
        return new StatusReport(
                test,
                verdict,
                outlooks.of(test, now).outlook(),
                now,
                reviews.open(test, MOST_LISTED),
                dissents.dissenters(test));
    }
}
