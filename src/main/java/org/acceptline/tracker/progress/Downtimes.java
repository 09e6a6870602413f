package org.acceptline.tracker.progress;

import static java.util.Objects.requireNonNullElse;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.List;
import org.acceptline.core.criteria.DowntimeLog;
import org.acceptline.core.criteria.Sweep;
import org.acceptline.core.decision.CountedRun;
import org.acceptline.core.decision.Live;
import org.acceptline.core.decision.RunningUnits;
import org.acceptline.core.decision.Verdict;
import org.acceptline.core.logbook.Reckoning;
import org.acceptline.system.database.Sql;
import org.acceptline.system.web.Headroom;
import org.acceptline.tracker.ledger.Demonstration;
import org.acceptline.tracker.ledger.log.LogSize;
import org.acceptline.tracker.ledger.totals.StoredMarks;
import org.acceptline.tracker.ledger.totals.Units;

/** Reads a test's down and excused time up to now. Callers bring the transaction. */
@ApplicationScoped
public class Downtimes {

    /** A page shows all of a log up to this long, and otherwise its last days. */
    private static final long SHORT_LOG = 5000;

    private static final Duration LATEST = Duration.ofDays(2);

    @Inject
    Sql sql;

    public static boolean isCutShort(Demonstration test) {
        return test.logLength() > SHORT_LOG;
    }

    /** For a page. */
    public DowntimeLog latest(Demonstration test, Units units, Verdict logged) {
        return read(
                test,
                units,
                logged,
                isCutShort(test) ? test.lastLoggedAt().minus(LATEST).toEpochMilli() : Long.MIN_VALUE);
    }

    public DowntimeLog all(Demonstration test, Units units, Verdict logged, LogSize size) {
        return Headroom.holdingLog(size.toReplay(), () -> read(test, units, logged, Long.MIN_VALUE));
    }

    private DowntimeLog read(Demonstration test, Units units, Verdict logged, long from) {
        DowntimeLog log = new DowntimeLog();
        if (!test.settings().hasCriteria()) {
            return log;
        }
        Live live = logged.live();
        Reckoning stored = StoredMarks.reckoning(test.settings(), units);
        List<CountedRun> unlogged = live == null
                ? List.of()
                : stored.runsOf(requireNonNullElse(units.timers(), RunningUnits.NONE), live.asOf());
        Sweep sweep = stored.with(unlogged)
                .sweep(
                        new StoredMarks(sql, test.id())
                                .tailBefore(from, stored.units().keySet()),
                        unlogged,
                        log,
                        null);
        if (live == null) {
            sweep.toTheEnd();
        } else {
            sweep.until(live.asOf().toEpochMilli());
        }
        return log;
    }
}
