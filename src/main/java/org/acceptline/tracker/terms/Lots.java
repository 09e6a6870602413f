package org.acceptline.tracker.terms;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.persistence.LockModeType;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import org.acceptline.core.decision.Outcome;
import org.acceptline.core.decision.Standing;
import org.acceptline.core.decision.Verdict;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.logbook.Signature;
import org.acceptline.core.logbook.TestSettings;
import org.acceptline.core.statistics.Risks;
import org.acceptline.system.database.Sql;
import org.acceptline.system.web.Actor;
import org.acceptline.tracker.ledger.Demonstration;
import org.acceptline.tracker.ledger.Demonstrations;
import org.jspecify.annotations.Nullable;

/** What follows a test: a copy for the next lot, a further try after a rejection, and being put away. */
@ApplicationScoped
public class Lots {
    /** The units are serials or ranges. A retest's {@code fix} is what was changed since the try before; by default, what its reviews say. */
    public record Copy(
            @Nullable String name,
            List<String> units,
            boolean retest,
            @Nullable String fix) {}

    /** The review of failures knows these. */
    public interface KnownFixes {
        /** The fixes for a test's failures, in words; null if none is known. */
        @Nullable
        String after(Demonstration test);
    }

    @Inject
    Demonstrations tests;

    @Inject
    NewTests newTests;

    @Inject
    KnownFixes fixes;

    @Inject
    Sql sql;

    /** Makes a test with the same terms and an empty log, and gives its id. */
    public long copy(long sourceId, Actor actor, Copy copy) {
        // Locked, so that two people cannot each start the same try.
        Demonstration source = Demonstration.withId(sourceId, LockModeType.PESSIMISTIC_WRITE);
        String name = Texts.name("name", copy.name());
        String fix = Texts.optionalParagraph("fix", copy.fix());
        if (fix != null && !copy.retest()) {
            throw Refusal.invalid("fix", "Only a retest has a fix.");
        }
        return newTests.create(
                actor, source.settings().copy(name, copy.retest() ? retestOf(source, fix) : null), copy.units());
    }

    /** A retest that is given up is still a try, so the next can follow it. */
    public static boolean canBeRetested(Demonstration test) {
        Signature.Conclusion signed = test.signedAs();
        return signed == null
                ? test.snapshot().outcome() == Outcome.REJECT
                : signed == Signature.Conclusion.REJECT
                        || (test.isClosedUndecided() && test.settings().retest() != null);
    }

    /** The try that follows a test. One that was made by mistake, and archived with nothing logged, is none. */
    public static Optional<Demonstration> nextTry(long testId) {
        return Demonstration.find("retestOf = ?1 and (archivedAt is null or everLogged = true) order by id", testId)
                .firstResultOptional();
    }

    private TestSettings.Retest retestOf(Demonstration source, @Nullable String fix) {
        if (!canBeRetested(source)) {
            throw Refusal.conflict(
                    "retest", "A retest follows a rejection, and this test is not rejected. Copy it as a new lot.");
        }
        requireNoNextTry(source.id());
        Verdict verdict = source.storedVerdictAt(source.changedAt());
        TestSettings.Retest before = source.settings().retest();

        return new TestSettings.Retest(
                source.id(),
                source.settings().name(),
                source.recordId(),
                Standing.of(verdict).pastText(source.settings().zone())
                        + (verdict.outcome() == Outcome.REFER
                                ? ", and rejected by a manager"
                                : source.isClosedUndecided() ? ", and closed" : ""),
                fix != null ? fix : fixes.after(source),
                before == null ? 2 : before.attempt() + 1,
                source.settings().hasCriteria() ? null : riskSoFar(verdict, before));
    }

    private static BigDecimal riskSoFar(Verdict verdict, TestSettings.@Nullable Retest before) {
        double risk = Risks.of(verdict.rules()).consumer();
        return BigDecimal.valueOf(before == null ? risk : before.riskWith(risk)).setScale(12, RoundingMode.HALF_UP);
    }

    private void requireNoNextTry(long testId) {
        nextTry(testId).ifPresent(next -> {
            throw Refusal.conflict(
                    "retest",
                    "Test " + next.id() + " is already the retest of test " + testId
                            + ". A further try follows that one.");
        });
        // The query above is blind to the programmes that this user cannot see.
        if (sql.first(
                        "select id from demonstration where retest_of = ? and (archived_at is null or ever_logged) limit 1",
                        row -> true,
                        testId)
                .isPresent()) {
            throw Refusal.conflict("retest", "Test " + testId + " already has a retest, in another programme.");
        }
    }

    /** An archived test takes no entries and leaves the dashboard. It keeps its log and its records, and takes no record number. */
    public void archive(long testId, Actor actor, boolean away) {
        tests.changeEvenIfSigned(testId, actor, ledger -> {
            Demonstration test = ledger.test();
            if (test.isArchived() == away) {
                return testId;
            }
            if (test.hasBegun()) {
                actor.requireManager(away ? "archive a test that has begun" : "bring back a test that has begun");
            }
            TestSettings.Retest retest = test.settings().retest();
            if (away && test.snapshot().isRunning()) {
                throw Refusal.conflict(
                        "", "Stop the running units first: an archived test could not take their hours.");
            } else if (!away && retest != null && !test.hasBegun()) {
                requireNoNextTry(retest.testId());
            }
            test.archive(away ? actor : null, ledger.now());
            return testId;
        });
    }
}
