package org.acceptline.demonstration;

import static java.util.Objects.requireNonNullElse;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.persistence.LockModeType;
import java.time.Clock;
import java.util.List;
import java.util.function.Function;
import org.acceptline.decision.Boundaries;
import org.acceptline.decision.Evidence;
import org.acceptline.decision.Rules;
import org.acceptline.decision.Verdict;
import org.acceptline.input.Refusal;
import org.acceptline.logbook.Entry;
import org.acceptline.platform.Sql;
import org.acceptline.statistics.Assessment;
import org.acceptline.web.Actor;
import org.acceptline.web.LiveUpdates;

/** The way in to a test: to read its verdict, or to change it under its lock. Callers bring the transaction. */
@ApplicationScoped
public class Demonstrations {
    /** What a change gave, and the verdict after it. */
    public record Changed<T>(T result, Verdict verdict) {}

    private record Judged(Evidence evidence, Verdict verdict) {}

    private final Sql sql;
    private final Logs logs;
    private final Totals totals;
    private final StoredFailures failures;
    private final LiveUpdates live;
    private final Event<VerdictChange> changes;
    private final Clock clock;

    Demonstrations(
            Sql sql,
            Logs logs,
            Totals totals,
            StoredFailures failures,
            LiveUpdates live,
            Event<VerdictChange> changes,
            Clock clock) {
        this.changes = changes;
        this.sql = sql;
        this.logs = logs;
        this.totals = totals;
        this.failures = failures;
        this.live = live;
        this.clock = clock;
    }

    public long create(Actor actor, SettingsInput input) {
        Entry.Settings settings = input.toSettings(null);
        Demonstration test = new Demonstration(settings, actor.equals(Actor.EXAMPLE), clock.instant());
        test.persist();
        return change(test, actor, ledger -> {
                    ledger.add(settings);
                    Roster.add(ledger, "units", requireNonNullElse(input.units(), List.of()));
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
        Long recordId = test.recordId();
        if (recordId != null) {
            throw Refusal.conflict(
                    "",
                    "This test is signed as record " + Entry.Signature.numberOf(recordId)
                            + ", and its log is closed. A manager can reopen it.");
        }
    }

    private <T> Changed<T> change(Demonstration test, Actor actor, Function<Ledger, T> work) {
        Ledger ledger = new Ledger(test, actor, clock.instant(), logs, totals);
        Rules before = test.rules();
        T result = work.apply(ledger);
        Judged judged = sql.together(() -> {
            ledger.flush();
            return judge(test, ledger.units());
        });
        if (test.hasHours() && !before.hasShortcutsOf(test.rules())) {
            test.noteChangeMidTest();
        }
        Verdict verdict = judged.verdict();
        if (verdict.outcome() != test.outcome()) {
            changes.fire(new VerdictChange(test, test.outcome(), verdict, actor, ledger.now()));
        }
        test.store(verdict, judged.evidence(), ledger.now());
        live.testChanged(test.id());
        return new Changed<>(result, verdict);
    }

    public Verdict verdict(Demonstration test, Units units) {
        return judge(test, units).verdict();
    }

    private Judged judge(Demonstration test, Units units) {
        Boundaries boundaries = new Boundaries(test.rules());
        Evidence evidence = failures.evidence(test.id(), units, boundaries.longestMillis());
        return new Judged(evidence, Verdict.of(boundaries, evidence));
    }

    public Assessment assess(Demonstration test, Verdict verdict, Assessment.Asked asked) {
        return Assessment.of(verdict, failures.sums(test.id()), asked, test.changedMidTest());
    }
}
