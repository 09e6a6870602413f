package org.acceptline.tracker.dashboard;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import org.acceptline.core.input.Refusal;
import org.acceptline.system.web.Actor;
import org.acceptline.tracker.ledger.Demonstrations;
import org.jspecify.annotations.Nullable;

/** Takes a test's line out of Needs attention until one of its reasons changes, or it gains one. Callers bring the transaction. */
@ApplicationScoped
public class PutAside {
    @Inject
    Demonstrations tests;

    @Inject
    Dashboard dashboard;

    /** With {@code seen}, the marks of the reasons that were shown, it is refused if there are others by now. */
    public void put(long testId, Actor actor, @Nullable String seen) {
        tests.changeEvenIfSigned(testId, actor, ledger -> {
            Attention attention = dashboard.row(testId).attention();
            if (seen != null && !attention.reasons().stream().allMatch(reason -> seen.contains(reason.mark()))) {
                throw Refusal.conflict(
                        "",
                        "This test has changed since the page was shown, so it was not put aside. Look at it again.");
            }
            ledger.test().putAside(attention.marks());
            return testId;
        });
    }

    void bringBack(long testId, Actor actor) {
        tests.changeEvenIfSigned(testId, actor, ledger -> {
            ledger.test().putAside("");
            return testId;
        });
    }
}
