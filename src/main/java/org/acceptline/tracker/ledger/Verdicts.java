package org.acceptline.tracker.ledger;

import static java.util.Objects.requireNonNullElse;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.List;
import org.acceptline.core.decision.Boundaries;
import org.acceptline.core.decision.Ending;
import org.acceptline.core.decision.Evidence;
import org.acceptline.core.decision.Live;
import org.acceptline.core.decision.Outcome;
import org.acceptline.core.decision.Reversal;
import org.acceptline.core.decision.Rules;
import org.acceptline.core.decision.RunningUnits;
import org.acceptline.core.decision.Scorecard;
import org.acceptline.core.decision.Standing;
import org.acceptline.core.decision.Verdict;
import org.acceptline.core.logbook.Deed;
import org.acceptline.core.logbook.Describer;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Kind;
import org.acceptline.core.logbook.Line;
import org.acceptline.core.logbook.Press;
import org.acceptline.core.logbook.Request;
import org.acceptline.core.logbook.Tick;
import org.acceptline.system.database.Sql;
import org.acceptline.tracker.ledger.log.LogStore;
import org.acceptline.tracker.ledger.totals.StoredFailures;
import org.acceptline.tracker.ledger.totals.Units;
import org.jspecify.annotations.Nullable;

/** Gives a test's verdict from its stored totals, and says how a write has changed it. */
@ApplicationScoped
public class Verdicts {
    record Judged(
            Evidence evidence, Verdict verdict, @Nullable CriteriaState criteria) {}

    @Inject
    Sql sql;

    @Inject
    LogStore logs;

    Judged judge(Demonstration test, Units units, Instant now) {
        return judge(sql, test, units, now, test.snapshot().criteria());
    }

    private static Judged judge(
            Sql through, Demonstration test, Units units, Instant now, @Nullable CriteriaState criteria) {
        Rules rules = test.rules();
        Boundaries boundaries = rules.boundaries();
        List<Reversal> reversals = test.snapshot().reversedFrom() == null
                ? List.of()
                : new LogStore(through)
                        .verdictHistory(test.id())
                        .reversals(test.settings().zone());

        List<String> disagreements = test.disagreements() == 0
                ? List.of()
                : new LogStore(through)
                        .current(test.id(), Kind.DISAGREEMENT).stream()
                                .flatMap(line -> line.readableEntry().stream())
                                .map(new Describer(test.settings(), units::serialOf)::summary)
                                .toList();
        Evidence evidence = new StoredFailures(through)
                .evidence(test.id(), units, rules, reversals, disagreements, test.hasLives())
                .with(criteria == null ? null : criteria.scorecard(test.settings()));
        RunningUnits running = units.timers();
        Verdict logged = Verdict.of(boundaries, evidence);
        Scorecard live = criteria == null ? null : criteria.liveAt(now, test.settings(), logged.outcome());
        if (running == null && live == null) {
            return new Judged(evidence, logged, criteria);
        }
        Standing firm = logged.outcome() == Outcome.REJECT ? test.snapshot().firmRejection(rules.measure()) : null;
        Standing atStake = logged.isFirmRejection() || logged.outcome() == Outcome.REFER ? Standing.of(logged) : firm;
        // Logging the running hours would be a reversal, so the live verdict warns of it already.
        Evidence foreseen = atStake == null
                ? evidence
                : evidence.with(new Reversal(
                        atStake.verdict(),
                        atStake.pastText(test.settings().zone()) + "; changed by running "
                                + rules.measure().word() + " that are not yet logged."));
        return new Judged(
                evidence,
                logged.withLive(Live.of(
                        boundaries,
                        foreseen.with(live),
                        requireNonNullElse(running, RunningUnits.NONE),
                        Live.instantFor(now))),
                criteria);
    }

    /** Stores what the writer has logged, and judges that. The log's and the units' rows go with the verdict's query, in one round trip. */
    Judged judge(Ledger ledger) {
        Sql holding = sql.holdingWrites();
        ledger.flush(holding);
        ledger.units().storeUnlessIndexed(holding);
        return judge(holding, ledger.test(), ledger.units(), ledger.now(), ledger.criteria(holding));
    }

    /** The verdict after a write, once the running hours that belong with it are logged too. */
    Judged settle(Ledger ledger) {

        Judged judged = judge(ledger);
        if (beatsChangeTheWord(ledger, judged)) {
            // Unlike a timer's, these hours are known to have been run, so the verdict need not wait for anyone.
            ledger.logBeatsOf(ledger.units().beating());
            judged = judge(ledger);
        }
        Verdict verdict = judged.verdict();
        boolean onlyLiveAccept = verdict.leading().outcome() == Outcome.ACCEPT && verdict.outcome() != Outcome.ACCEPT;
        if (onlyLiveAccept
                && ledger.write().means() == Reversal.Means.AMENDMENT
                && ledger.test().snapshot().leadingOutcomeAt(ledger.now()) != Outcome.ACCEPT) {
            // Otherwise the next press of Stop would be taken for what accepted the test.
            ledger.add(
                    verdict.hasRunningUnits()
                            ? new Press(Press.Action.CONFIRM, List.of(), true, ledger.nowOr(null), null)
                            : new Tick(ledger.nowOr(null)));
            return judge(ledger);
        }
        return judged;
    }

    private static boolean beatsChangeTheWord(Ledger ledger, Judged judged) {
        Verdict logged = judged.verdict();
        RunningUnits running = logged.leading().outcome() == logged.outcome()
                ? null
                : ledger.units().timers();
        if (running == null || running.beatenMillis() == 0) {
            return false;
        }
        return judged.criteria() != null
                ? running.since().isEmpty()
                : Live.of(logged.boundaries(), judged.evidence(), running.withoutTimers(), ledger.now())
                                .verdict()
                                .outcome()
                        != logged.outcome();
    }

    /** The instant to log, if the clock alone has decided a test that its log leaves open; otherwise null. */
    static @Nullable Instant decidedByTheClock(Ledger ledger, Judged judged) {
        Verdict logged = judged.verdict();
        Ending end = judged.criteria() == null || logged.decision() != null
                ? null
                : judged.criteria().byTheClock(ledger.now(), ledger.settings());
        boolean waitsForThePlan = logged.rules().hasPlan() && logged.byPlan().decision() == null;
        return end == null || (waitsForThePlan && end.outcome() != Outcome.REJECT)
                ? null
                : Instant.ofEpochMilli(end.showsAt());
    }

    /** The line for the verdict's history; null if the write has left its word as it was. */
    Entry.@Nullable VerdictChange changeMadeBy(Ledger ledger, Judged judged) {
        Demonstration test = ledger.test();
        Outcome from = test.snapshot().outcome();
        Outcome to = judged.verdict().outcome();
        Line cause = from == to ? null : causeOf(ledger, judged, to.isBetterThan(from));
        if (cause == null) {
            return null;
        }
        Entry before = cause.revision() == 1
                ? null
                : logs.history(test.id(), cause.id()).get(cause.revision() - 2).entry();
        Deed deed = Deed.of(cause, before, new Describer(ledger.settings(), ledger.units()::serialOf));
        Standing firm = test.snapshot().firmRejection(ledger.measure());
        return new Entry.VerdictChange(
                firm != null
                        ? firm
                        : Standing.of(test.snapshot().at(ledger.now(), ledger.rulesBefore(), ledger.settings())),
                Standing.of(judged.verdict()),
                cause.id(),
                deed.words(),
                deed.reason(),
                Reversal.is(from, to, ledger.write().means(), firm != null));
    }

    /** Of a batch that rejects, the failure that does so if it is in the batch. */
    private static @Nullable Line causeOf(Ledger ledger, Judged judged, boolean bettered) {
        Line cause = ledger.write().cause(bettered);
        Verdict verdict = judged.verdict();
        if (cause == null || cause.kind() != Kind.FAILURE || verdict.byPlan().outcome() != Outcome.REJECT) {
            return cause;
        }
        long deciding =
                judged.evidence().failures().get(verdict.path().size() - 1).id();
        return deciding > ledger.openedAt() ? ledger.latest(deciding, null) : cause;
    }

    /**
     * Makes a change, which must be the writer's first. If it reverses the verdict it is taken back, and what it would
     * have done is given; otherwise null.
     */
    public Request.@Nullable Effect makeUnlessItReverses(Ledger ledger, Runnable change) {
        return attempt(ledger, change, true);
    }

    /** The same, but the change is always taken back. */
    public Request.@Nullable Effect reversalBy(Ledger ledger, Runnable change) {
        return attempt(ledger, change, false);
    }

    private Request.@Nullable Effect attempt(Ledger ledger, Runnable change, boolean mayStay) {
        // Starting over reads the test anew, so what earlier writes did to it must be stored.
        Demonstration.flush();
        sql.execute("savepoint attempt");
        change.run();
        Entry.VerdictChange made = changeMadeBy(ledger, settle(ledger));
        Request.Effect effect = made != null && made.reversal() ? new Request.Effect(made.from(), made.to()) : null;
        if (effect != null || !mayStay) {
            sql.execute("rollback to savepoint attempt");
            ledger.startOver();
        }
        return effect;
    }
}
