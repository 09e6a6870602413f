package org.acceptline.tracker.corrections;

import static java.util.Objects.requireNonNullElse;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.ZoneId;
import java.util.function.Consumer;
import org.acceptline.core.decision.Classification;
import org.acceptline.core.decision.Explanation;
import org.acceptline.core.decision.Outcome;
import org.acceptline.core.decision.Verdict;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Failure;
import org.acceptline.core.logbook.Line;
import org.acceptline.core.text.Words;
import org.acceptline.system.database.Transactions;
import org.acceptline.system.web.Actor;
import org.acceptline.tracker.ledger.Demonstrations;
import org.acceptline.tracker.ledger.Ledger;
import org.acceptline.tracker.rig.EntryChecks;
import org.jspecify.annotations.Nullable;

/** A manager's ruling on a failure's classification, and what a ruling would do to the verdict. */
@ApplicationScoped
public class Rulings {
    /**
     * What a ruling would come to now.
     *
     * @param verdict the word that the test would then have; null if the ruling would be refused
     * @param changes whether that is another word than it has
     */
    public record Foreseen(@Nullable Outcome verdict, boolean changes, boolean reversal, String text) {}

    private static final String TRIAL = "To see what it would do";

    @Inject
    Demonstrations tests;

    @Inject
    Corrections corrections;

    @Inject
    Transactions transactions;

    /** Changes nothing but the classification and its grounds. */
    public void classify(
            Ledger ledger,
            long failureId,
            long revision,
            String classification,
            @Nullable Long causedBy,
            @Nullable String reason) {
        Line latest = ledger.latest(failureId, revision);
        if (!(latest.entry() instanceof Failure present)) {
            throw Refusal.notFound("This test has no failure #" + failureId + ".");
        }
        Failure checked = EntryChecks.of(ledger)
                .failure(
                        ledger.units().withId(present.unitId()),
                        present.at(),
                        present.earliestAt(),
                        new EntryChecks.Findings(classification, null, null, causedBy, reason, null, null, null, null));
        Failure ruled = present.classified(checked.classification(), checked.causedBy(), checked.reason());
        latest.requireChangedBy(ruled);
        corrections.correct(
                ledger,
                latest,
                ruled,
                requireNonNullElse(checked.reason(), "Classified as " + checked.classification()));
    }

    public Foreseen ifApproved(long testId, Actor manager, Line request) {
        return foresee(
                testId,
                manager,
                ledger -> corrections.answer(ledger, request.id(), (long) request.revision(), true, TRIAL));
    }

    /** As dependent or as non-relevant, which come to the same. */
    public Foreseen ifNotCounted(long testId, Actor manager, Line failure) {
        return foresee(
                testId,
                manager,
                ledger -> classify(
                        ledger, failure.id(), failure.revision(), Classification.NON_RELEVANT.toString(), null, TRIAL));
    }

    /** The ruling is really made and then rolled back, so what is foreseen cannot differ from what is done. */
    private Foreseen foresee(long testId, Actor manager, Consumer<Ledger> ruling) {
        try {
            return transactions.trying(() -> {
                Demonstrations.Changed<ZoneId> changed = tests.change(testId, manager, ledger -> {
                    ruling.accept(ledger);
                    return ledger.zone();
                });
                Verdict after = changed.verdict();
                Entry.VerdictChange change = changed.change();
                String word = change == null
                        ? "The verdict stays " + after.outcome().word() + "."
                        : "The verdict " + (change.reversal() ? "is reversed" : "changes") + " from "
                                + change.from().text() + " to "
                                + after.outcome().word() + ".";
                return new Foreseen(
                        after.outcome(),
                        change != null,
                        change != null && change.reversal(),
                        word + " " + Words.opening(after.failures(), "failure") + " would count. "
                                + Explanation.of(after, changed.result()).summary()
                                + (after.leading().outcome() == after.outcome()
                                        ? ""
                                        : " With its running units it would be "
                                                + after.leading().outcome().word() + "."));
            });
        } catch (Refusal refusal) {
            return new Foreseen(
                    null,
                    false,
                    false,
                    "This would be refused. " + refusal.problems().get(0).message());
        }
    }
}
