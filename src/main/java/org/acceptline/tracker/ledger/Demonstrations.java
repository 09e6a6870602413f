package org.acceptline.tracker.ledger;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import jakarta.persistence.LockModeType;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import org.acceptline.core.decision.Outcome;
import org.acceptline.core.decision.Verdict;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Signature;
import org.acceptline.core.logbook.TestSettings;
import org.acceptline.core.logbook.Tick;
import org.acceptline.core.statistics.Assessment;
import org.acceptline.system.database.Sql;
import org.acceptline.system.live.LiveUpdates;
import org.acceptline.system.web.Actor;
import org.acceptline.system.web.Role;
import org.acceptline.tracker.ledger.totals.StoredFailures;
import org.acceptline.tracker.ledger.totals.StoredRuns;
import org.acceptline.tracker.ledger.totals.UnitIndex;
import org.acceptline.tracker.ledger.totals.Units;
import org.jspecify.annotations.Nullable;

/** The way in to a test: to read its verdict, or to change it under its lock. Callers bring the transaction. */
@ApplicationScoped
public class Demonstrations {
    /** What a write gave, the verdict after it, and how it changed that verdict's word if it did. */
    public record Changed<T>(T result, Verdict verdict, Entry.@Nullable VerdictChange change) {}

    /** The author of a decision that time alone made. No account can take its name. */
    private static final Actor CLOCK = new Actor(0, "Acceptline (clock)", Role.MANAGER, null);

    @Inject
    Verdicts verdicts;

    @Inject
    StoredRuns runs;

    @Inject
    StoredFailures failures;

    @Inject
    LiveUpdates live;

    @Inject
    Event<VerdictChanged> changes;

    @Inject
    Event<ProgrammeChanged> moves;

    @Inject
    Clock clock;

    @Inject
    Sql sql;

    /** Makes a test, whose first write logs its settings and then does {@code more}. */
    public long create(Actor actor, TestSettings wanted, Consumer<Ledger> more) {
        List<String> own = actor.programmes();
        TestSettings settings =
                wanted.programme() == null && own != null && own.size() == 1 ? wanted.inProgramme(own.get(0)) : wanted;
        actor.requireSight(settings.programme());
        Demonstration test = new Demonstration(settings, actor.equals(Actor.EXAMPLE), clock.instant());
        test.persist();
        return change(test, actor, ledger -> {
                    ledger.add(settings);
                    more.accept(ledger);
                    return test.id();
                })
                .result();
    }

    /** Writers to one test wait here for each other, so each sees all that the one before it stored. */
    public <T> Changed<T> change(long testId, Actor actor, Function<Ledger, T> work) {
        return changeEvenIfSigned(testId, actor, ledger -> {
            requireOpen(ledger.test());
            return work.apply(ledger);
        });
    }

    /** For reopening and checking, which a closed log allows. */
    public <T> Changed<T> changeEvenIfSigned(long testId, Actor actor, Function<Ledger, T> work) {
        return change(Demonstration.withId(testId, LockModeType.PESSIMISTIC_WRITE), actor, work);
    }

    public static void requireOpen(Demonstration test) {
        if (test.isArchived()) {
            throw Refusal.conflict("", "This test is archived. Bring it back first.");
        }
        Long recordId = test.recordId();
        if (recordId != null) {
            throw Refusal.conflict(
                    "",
                    "This test is signed as record " + Signature.numberOf(recordId)
                            + ", and its log is closed. A manager can reopen it.");
        }
    }

    private <T> Changed<T> change(Demonstration test, Actor actor, Function<Ledger, T> work) {
        Ledger ledger = new Ledger(test, actor, clock.instant(), sql);
        String programme = test.settings().programme();
        Outcome before = test.snapshot().outcome();
        boolean wasDue = test.snapshot().isDueByTheClock(ledger.now(), test.settings());
        T result = work.apply(ledger);
        Verdicts.Judged judged = verdicts.settle(ledger);

        if (!actor.equals(TimerUpgrade.UPGRADE)) {
            ChangeRequests.follow(ledger);
        }
        Entry.VerdictChange change = verdicts.changeMadeBy(ledger, judged);
        if (change != null) {
            if (change.reversal() && ledger.write().restresses()) {
                actor.requireManager("type a run at another stress over timed hours, since that reverses the verdict");
            }
            ledger.add(change);
            if (change.reversal()) {
                judged = verdicts.judge(ledger);
            }
            changes.fire(
                    new VerdictChanged(ledger.test(), change.from().verdict(), judged.verdict(), actor, ledger.now()));
        }
        if (!Objects.equals(programme, ledger.settings().programme())) {
            live.testChanged(test.id(), programme);
            moves.fire(new ProgrammeChanged(ledger.test(), programme, actor, ledger.now()));
        }
        store(ledger, judged);
        ledger.test().first().update(ledger, before, judged.verdict());
        if (ledger.test().awaitsFacts() && ledger.test().isOpen()) {
            change(ledger.test(), TimerUpgrade.UPGRADE, upgrade -> {
                new TimerUpgrade(upgrade).logAsFacts();
                return upgrade.testId();
            });
        }
        // The write that leaves a unit down is spared this, since its end may be the very next thing told.
        Instant decided = wasDue && !actor.equals(CLOCK) ? Verdicts.decidedByTheClock(ledger, judged) : null;
        if (decided != null) {
            return new Changed<>(
                    result,
                    change(ledger.test(), CLOCK, tick -> tick.add(new Tick(decided)))
                            .verdict(),
                    change);
        }
        return new Changed<>(
                result, judged.verdict().withFirstLogged(ledger.test().first().get()), change);
    }

    private void store(Ledger ledger, Verdicts.Judged judged) {
        ledger.flush();
        Demonstration test = ledger.test();
        if (test.hasBegun() && !ledger.rulesBefore().hasShortcutsOf(test.rules())) {
            test.noteChangeMidTest();
        }

        UnitIndex index = runs.index(test.id(), ledger.units(), judged.verdict());
        ledger.units().store(sql);
        test.store(judged, ledger.units(), index, ledger.now());
        live.testChanged(test.id(), test.settings().programme());
    }

    /** With the live verdict, if units are running. */
    public Verdict verdict(Demonstration test, Units units) {
        return verdicts.judge(test, units, clock.instant())
                .verdict()
                .withFirstLogged(test.first().get());
    }

    public Assessment assess(Demonstration test, Verdict verdict, Assessment.Asked asked) {
        return Assessment.of(
                verdict,
                failures.sums(
                        test.id(),
                        verdict.boundaries(),
                        verdict.rules().hasPlan() ? verdict.path().size() : verdict.failures()),
                asked,
                ChangedTerms.makeRisksApproximate(sql, test));
    }
}
