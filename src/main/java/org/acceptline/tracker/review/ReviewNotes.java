package org.acceptline.tracker.review;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import org.acceptline.core.life.LifeLog;
import org.acceptline.tracker.ledger.Demonstration;
import org.acceptline.tracker.progress.LifeLogs;
import org.acceptline.tracker.record.RecordNotes;

/** What reviews add elsewhere: the failures still open at signing, and dated fixes for the growth plot. */
@ApplicationScoped
class ReviewNotes implements RecordNotes, LifeLogs.DatedFixes {
    private static final int MOST_ON_RECORD = 200;
    private static final int MOST_ON_THE_PAGE = 20;

    @Inject
    TestReviews reviews;

    @Inject
    ReviewStates states;

    @Inject
    ExposureSinceFix since;

    /** A lab that reviews nothing has all its failures open, which its record need not say. */
    @Override
    public List<Section> sectionsFor(Demonstration test) {
        return states.ofTest(test).isEmpty() ? List.of() : open(test, MOST_ON_RECORD);
    }

    @Override
    public List<Section> beforeSigning(Demonstration test) {
        return open(test, MOST_ON_THE_PAGE);
    }

    private List<Section> open(Demonstration test, int most) {
        return List.of(new Section("Failures still open", reviews.openFacts(test, most)));
    }

    @Override
    public List<LifeLogs.DatedFix> of(Demonstration test) {
        long total = test.storedVerdictAt(test.changedAt()).totalMillis();
        return reviews.datedFixes(test).stream()
                .map(fix -> new LifeLogs.DatedFix(
                        new LifeLog.Fix(total - since.after(test, fix.at().toEpochMilli()), fix.fix()),
                        fix.failureIds()))
                .toList();
    }
}
