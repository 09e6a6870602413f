package org.acceptline.tracker.ledger;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.acceptline.core.criteria.Criteria;
import org.acceptline.core.criteria.Position;
import org.acceptline.core.criteria.Sweep;
import org.acceptline.core.decision.CountedRun;
import org.acceptline.core.decision.Ending;
import org.acceptline.core.decision.Live;
import org.acceptline.core.decision.Outcome;
import org.acceptline.core.decision.RunningUnits;
import org.acceptline.core.decision.Scorecard;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.logbook.CanonicalJson;
import org.acceptline.core.logbook.Reckoning;
import org.acceptline.core.logbook.TestSettings;
import org.acceptline.core.text.Words;
import org.acceptline.system.database.Sql;
import org.acceptline.tracker.ledger.totals.StoredMarks;
import org.jspecify.annotations.Nullable;

/**
 * What a test's row keeps of its criteria. Until the next write they follow from this and the clock alone. The component
 * names are stored.
 *
 * @param logged as far as the log tells
 * @param running at the last write, with the units that run; null if none does
 * @param ticks whether the clock moves them on though no unit runs
 * @param foreseen where they end if every unit goes on as it is
 */
record CriteriaState(
        Position logged,
        @Nullable Position running,
        boolean ticks,
        @Nullable Ending foreseen,
        @Nullable Instant planDecidedOn) {

    /** Brings a writer's criteria up to date. {@code changedFrom} is the first instant that has changed since {@code before}. */
    static CriteriaState after(Ledger ledger, Sql sql, @Nullable CriteriaState before, long changedFrom) {
        if (ledger.units().count() > Criteria.MOST_UNITS) {
            throw Refusal.tooLarge(
                    "units", "A test with criteria has at most " + Words.count(Criteria.MOST_UNITS, "unit") + ".");
        }
        Reckoning reckoning = StoredMarks.reckoning(ledger.settings(), ledger.units());
        RunningUnits timers = ledger.units().timers();
        List<CountedRun> unlogged = timers == null ? List.of() : reckoning.runsOf(timers, ledger.now());
        Reckoning withRunning = reckoning.with(unlogged);
        long from = Math.min(
                before == null
                        ? Long.MIN_VALUE
                        : Math.min(changedFrom, reckoning.differsFrom(before.logged.lastRunEnds())),
                withRunning.differsFrom(reckoning.lastRunEnds()));

        StoredMarks stored = new StoredMarks(sql, ledger.testId());
        stored.forgetFrom(from);
        Reckoning.Tail tail = stored.tailBefore(from, reckoning.units().keySet());
        Map<Long, String> marks = new TreeMap<>();
        Position logged =
                reckoning.sweep(tail, List.of(), null, marks).toTheEnd().position();
        stored.keep(marks);

        Position running = timers == null
                ? null
                : withRunning
                        .sweep(tail, unlogged, null, null)
                        .until(Math.max(
                                logged.at(), Live.instantFor(ledger.now()).toEpochMilli()))
                        .position();
        boolean ticks = ledger.test().isOpen() && logged.ending() == null && logged.ticks();
        return new CriteriaState(
                logged,
                running,
                ticks,
                running == null && !ticks ? null : reckoning.foresee(requireNonNullElse(running, logged)),
                null);
    }

    CriteriaState withPlanDecidedOn(@Nullable Instant on) {
        return new CriteriaState(logged, running, ticks, foreseen, on);
    }

    Scorecard scorecard(TestSettings settings) {
        return new Sweep(settings.criteriaOrNone(), settings.measure(), logged).scorecard(settings.zone());
    }

    /** With the running units' hours; null if there is nothing to add to a logged verdict with this word. */
    @Nullable
    Scorecard liveAt(Instant now, TestSettings settings, Outcome word) {
        return running == null && !(ticks && word == Outcome.CONTINUE)
                ? null
                : goneOn(requireNonNullElse(running, logged), now, settings)
                        .scorecard(settings.zone())
                        .foreseeing(foreseen);
    }

    /** Where the clock alone has ended them by now, without any hours that are not logged; null if it has not. */
    @Nullable
    Ending byTheClock(Instant now, TestSettings settings) {
        return ticks ? goneOn(logged, now, settings).position().ending() : null;
    }

    private static Sweep goneOn(Position from, Instant now, TestSettings settings) {
        return Reckoning.resume(settings, CanonicalJson.streamed(from))
                .until(Live.instantFor(now).toEpochMilli());
    }
}
