package org.acceptline.core.logbook;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import org.acceptline.core.acceleration.Acceleration;
import org.acceptline.core.acceleration.Stress;
import org.acceptline.core.criteria.Criteria;
import org.acceptline.core.decision.AtCap;
import org.acceptline.core.decision.Classification;
import org.acceptline.core.decision.ContractConditions;
import org.acceptline.core.decision.Gimrada;
import org.acceptline.core.decision.Outcome;
import org.acceptline.core.decision.Plan;
import org.acceptline.core.decision.Standing;
import org.acceptline.core.hours.Fact;
import org.acceptline.core.hours.Heartbeat;
import org.acceptline.core.measure.Measure;
import org.acceptline.support.Logbook;
import org.acceptline.support.Rig;

/** Entries in few words. Times are hours after {@link Rig#START}, and the plan is Table 2 for an MTBF of 100. */
public final class Entries {
    public static final long HOUR = 3_600_000;
    public static final long A = 2;
    public static final long B = 3;
    public static final ZoneId UTC = ZoneId.of("UTC");
    public static final Stress HOT = new Stress(BigDecimal.valueOf(125), null, null, null, null);

    /** It accepts no failure at 5 trials and one at 8. It rejects a first failure by the second trial, and any second. */
    public static final Plan FEW_TRIALS = Plan.ofTrials(
            "few",
            Plan.multiples("5 8"),
            Arrays.asList(null, BigDecimal.valueOf(2), BigDecimal.valueOf(8)),
            new Plan.FailureChances(new BigDecimal("0.1"), new BigDecimal("0.4")),
            "Made up.");

    private Entries() {}

    public static Instant at(double hour) {
        return Rig.at(hour);
    }

    public static long millis(double hour) {
        return at(hour).toEpochMilli();
    }

    public static BigDecimal number(long value) {
        return BigDecimal.valueOf(value);
    }

    public static TestSettings inHours() {
        return terms(null, AtCap.ACCEPT, null, null);
    }

    public static TestSettings capped(int hours, AtCap atCap) {
        return terms(number(hours), atCap, null, null);
    }

    public static TestSettings terms(BigDecimal cap, AtCap atCap, Integer gapMinutes, ContractConditions conditions) {
        return new TestSettings(
                "A test",
                null,
                null,
                null,
                number(100),
                "UTC",
                Gimrada.PLAN,
                cap,
                atCap,
                gapMinutes,
                null,
                conditions,
                null,
                null);
    }

    public static TestSettings inCycles() {
        return counting(null, Gimrada.PLAN, new TestSettings.Exposure("cycles", number(100), null), null);
    }

    public static TestSettings inTrials(ContractConditions conditions) {
        return counting(null, FEW_TRIALS, new TestSettings.Exposure("trials", null, null), conditions);
    }

    public static TestSettings atFactor(int factor, ContractConditions conditions) {
        Acceleration model = new Acceleration("factor", null, null, null, null, null, null, number(factor), "Made up");
        return counting(number(100), Gimrada.PLAN, new TestSettings.Exposure("hours", null, model), conditions);
    }

    public static TestSettings counting(
            BigDecimal hours, Plan plan, TestSettings.Exposure exposure, ContractConditions conditions) {
        return new TestSettings(
                "A test",
                null,
                null,
                null,
                hours,
                "UTC",
                plan,
                null,
                AtCap.ACCEPT,
                null,
                exposure,
                conditions,
                null,
                null);
    }

    /** A test in hours with no plan. The terms are as a log stores them, with single quotes. */
    public static TestSettings judgedBy(String period, String classes, String clauses) {
        Criteria terms = CanonicalJson.read(
                ("{'period':" + period + ",'classes':[" + classes + "],'clauses':[" + clauses + "]}")
                        .replace('\'', '"'),
                Criteria.class);
        return new TestSettings(
                "A test",
                null,
                null,
                null,
                null,
                "UTC",
                Plan.NONE,
                null,
                AtCap.ACCEPT,
                null,
                null,
                null,
                null,
                terms.checked(Measure.HOURS));
    }

    public static TestUnit unit(String serial) {
        return new TestUnit(serial, null);
    }

    public static Run run(long unit, double from, double to) {
        return run(unit, from, to, to - from);
    }

    public static Run run(long unit, double from, double to, double hours) {
        return run(unit, from, to, hours, null, null);
    }

    public static Run run(long unit, double from, double to, double hours, Run.Load load, Entry.Phase phase) {
        return new Run(unit, at(from), at(to), Math.round(hours * HOUR), null, null, load, phase, null, null);
    }

    public static Run stressed(long unit, double from, double to, Stress stress, int factor) {
        return run(unit, from, to, to - from, new Run.Load(null, null, stress, number(factor)), null);
    }

    public static Run cycles(long unit, double from, double to, int cycles) {
        return run(unit, from, to, 0, new Run.Load(number(cycles), null, null, null), null);
    }

    public static Run passes(long unit, double hour, int trials) {
        return Run.trials(unit, at(hour), trials, null);
    }

    public static Run derived(long unit, double from, double to, Run.Source source) {
        return new Run(unit, at(from), at(to), millis(to) - millis(from), null, null, null, null, source, null);
    }

    /** The run, of which only these parts count. */
    public static Run partly(Run run, Run.Part... parts) {
        return new Run(
                run.unitId(),
                run.start(),
                run.end(),
                run.operatingMillis(),
                null,
                null,
                run.load(),
                null,
                null,
                List.of(parts));
    }

    public static Run.Part part(double from, double to, double hours) {
        return new Run.Part(at(from), at(to), Math.round(hours * HOUR), Math.round(hours * HOUR));
    }

    public static Failure failure(long unit, double hour) {
        return failure(unit, hour, Classification.INDEPENDENT);
    }

    public static Failure failure(long unit, double hour, Classification as) {
        return Logbook.failure(unit, at(hour), null, as);
    }

    public static Failure excused(long unit, double hour) {
        return failure(unit, hour, Classification.NON_RELEVANT);
    }

    public static Failure vague(long unit, double earliest, double hour) {
        return Logbook.failure(unit, at(hour), at(earliest), Classification.INDEPENDENT);
    }

    public static Failure dies(long unit, double hour) {
        return failing(unit, hour, Classification.INDEPENDENT, null, new Failure.Stop(null), null);
    }

    public static Failure dies(long unit, double hour, double back) {
        return failing(unit, hour, Classification.INDEPENDENT, null, new Failure.Stop(at(back)), null);
    }

    public static Failure failsInBurnIn(long unit, double hour, Boolean beforeCounting) {
        return failing(unit, hour, Classification.UNCLASSIFIED, Entry.Phase.BURN_IN, null, beforeCounting);
    }

    public static Failure failing(
            long unit, double hour, Classification as, Entry.Phase phase, Failure.Stop stop, Boolean beforeCounting) {
        return new Failure(
                unit,
                at(hour),
                null,
                as,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                phase,
                stop,
                beforeCounting,
                null);
    }

    public static Press start(long unit, double hour) {
        return press(Press.Action.START, unit, hour);
    }

    public static Press stop(long unit, double hour) {
        return press(Press.Action.STOP, unit, hour);
    }

    public static Press press(Press.Action action, long unit, double hour) {
        return Press.of(action, List.of(unit), at(hour));
    }

    public static Press forAll(Press.Action action, double hour, Boolean skipUnderRepair) {
        return new Press(action, List.of(), true, at(hour), skipUnderRepair);
    }

    public static Entry.Outage outage(long unit, double hour) {
        return new Entry.Outage(List.of(unit), at(hour), "Power cut", null, null, null);
    }

    public static Entry.Outage outage(long unit, double hour, double back) {
        return new Entry.Outage(List.of(unit), at(hour), "Power cut", at(back), null, null);
    }

    public static Move leaves(long unit, double hour) {
        return new Move(unit, false, at(hour), null, "On loan");
    }

    public static Move returns(long unit, double hour) {
        return new Move(unit, true, at(hour), null, null);
    }

    public static Entry.Swap swap(long unit, long spare, double hour, Boolean start, Boolean started) {
        return new Entry.Swap(unit, spare, at(hour), "Worn", start, started);
    }

    public static Entry.MeterReading reading(long unit, double hour, double hours) {
        return new Entry.MeterReading(unit, at(hour), Math.round(hours * HOUR), false, null, true, null);
    }

    public static Mend mend(Fact.Said said, long unit, double from, double to) {
        return new Mend(said, List.of(unit), null, at(from), at(to), "Seen");
    }

    /** One beat that says running, and one that says stopped. */
    public static Beats beats(long unit, double from, double to, int gapMinutes) {
        return Beats.of(
                unit,
                List.of(new Heartbeat(millis(from), true, null), new Heartbeat(millis(to), false, null)),
                Duration.ofMinutes(gapMinutes));
    }

    public static Entry.Estimate estimate(int hours) {
        return new Entry.Estimate(Entry.Estimate.Stage.FINAL, number(hours), "Parts count", null);
    }

    public static Entry.CriticalTime critical(int hours) {
        return new Entry.CriticalTime(number(hours), "Late");
    }

    public static Entry.Import file(long firstId, Instant nominalStart) {
        return new Entry.Import("a.csv", "ab12", null, "events", null, firstId, 1, 2, nominalStart, null, null);
    }

    public static Standing standing(Outcome word, int hours) {
        return new Standing(word, hours * HOUR, null, null);
    }

    public static Entry.VerdictChange change(Standing from, Standing to, boolean reversal) {
        return new Entry.VerdictChange(from, to, 3, "logged run #3", null, reversal);
    }

    /** A line by itself, which is not chained. */
    public static Line line(long id, int revision, Entry entry) {
        return new Line(id, id, revision, Kind.of(entry), CanonicalJson.of(entry), "ann", Rig.START, "Slip", "");
    }

    public static Line voiding(long id, Kind kind) {
        return new Line(id, id, 2, kind, null, "ann", Rig.START, "Slip", "");
    }
}
