package org.acceptline.core.decision;

import static org.acceptline.core.logbook.Entries.A;
import static org.acceptline.core.logbook.Entries.FEW_TRIALS;
import static org.acceptline.core.logbook.Entries.HOUR;
import static org.acceptline.core.logbook.Entries.millis;

import java.util.ArrayList;
import java.util.List;

/** Verdicts straight from rules and figures, for one unit that ran without a break. Times are hours. */
final class Judged {
    static final Rules TABLE = Rules.tableOnly(Gimrada.PLAN, 100 * HOUR);
    static final Rules TRIALS = Rules.ofTrials(FEW_TRIALS);

    private Judged() {}

    static Rules withCap(int hours, AtCap atCap) {
        return new Rules(Gimrada.PLAN, 100 * HOUR, new Cap(hours * HOUR, atCap), null);
    }

    static Rules withCriticalTime(int hours, Integer estimate) {
        return new Rules(
                Gimrada.PLAN,
                100 * HOUR,
                null,
                new CriticalTime(hours * HOUR, estimate == null ? null : Long.valueOf(estimate * HOUR)));
    }

    static Verdict after(Rules rules, double amount, double... failures) {
        return Verdict.of(rules.boundaries(), evidence(rules, amount, failures));
    }

    /** The unit gains one hour, cycle or trial in each hour. */
    static Evidence evidence(Rules rules, double amount, double... failures) {
        long one = rules.measure().millisInOne();
        CountedRun run =
                new CountedRun(A, millis(0), millis(amount), millis(amount) - millis(0), Math.round(amount * one));
        AccumulatedTime time = new AccumulatedTime(List.of(run));
        List<Evidence.Failure> counted = new ArrayList<>();
        for (double at : failures) {
            long place = Math.round(at * one);
            counted.add(new Evidence.Failure(4L + counted.size(), millis(at), millis(at), place, place, true));
        }
        Evidence.UnitTotal unit = new Evidence.UnitTotal(A, "A", run.operating(), run.exposure(), run.end(), true);
        return new Evidence(
                new OneUnit(unit, time),
                counted,
                counted.size(),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                new Evidence.Accumulation() {
                    @Override
                    public long instantReaching(long millis, List<CountedRun> more) {
                        return time.instantReaching(millis);
                    }

                    @Override
                    public long operatingUntil(long instant) {
                        return run.operatingAt(instant);
                    }
                },
                null,
                false);
    }

    private record OneUnit(Evidence.UnitTotal unit, AccumulatedTime time) implements Census {
        @Override
        public int count() {
            return 1;
        }

        @Override
        public long totalMillis() {
            return unit.exposure();
        }

        @Override
        public List<Evidence.UnitTotal> all() {
            return List.of(unit);
        }

        @Override
        public Shortlist mayBeBehind(long instant) {
            return new Shortlist(all(), 0);
        }

        @Override
        public Spread spreadAt(long instant, long unloggedMillis) {
            return new Spread(
                    time.accumulatedAt(instant) + unloggedMillis, new Shortlist(all(), 0), time.byUnitAt(instant));
        }
    }
}
