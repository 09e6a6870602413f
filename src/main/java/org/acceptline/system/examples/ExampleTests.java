package org.acceptline.system.examples;

import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.acceptline.core.decision.Classification;
import org.acceptline.core.decision.Outcome;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Press;
import org.acceptline.system.database.Sql;
import org.acceptline.system.database.Transactions;
import org.acceptline.system.host.Settings;
import org.acceptline.system.web.Actor;
import org.acceptline.tracker.dashboard.PutAside;
import org.acceptline.tracker.ledger.Demonstration;
import org.acceptline.tracker.ledger.Demonstrations;
import org.acceptline.tracker.ledger.Schedule;
import org.acceptline.tracker.ledger.totals.Unit;
import org.acceptline.tracker.rig.EntryChecks;
import org.acceptline.tracker.rig.EntryRecorder;
import org.acceptline.tracker.rig.Timers;
import org.acceptline.tracker.terms.NewTests;
import org.acceptline.tracker.terms.SettingsInput;
import org.acceptline.tracker.terms.TestTerms;
import org.jspecify.annotations.Nullable;

/** Loads the example tests, unless the database already has them. */
@ApplicationScoped
class ExampleTests {
    private static final String PAPER = "Examples from Presser's paper";
    private static final String NIST = "Examples from the NIST handbook";
    private static final String SIMULATED = "Simulated examples";
    private static final int[] NIST_FAILURES = {5, 40, 43, 175, 389, 712, 747, 795, 1299, 1478};
    private static final List<List<String>> FAULTS = List.of(
            List.of("Power supply", "Output dropped out under load"),
            List.of("Cooling fan", "Fan stalled and the unit shut down"),
            List.of("Power supply", "Would not start from cold"),
            List.of("Encoder", "Position count jumped"),
            List.of("Connector J4", "Signal came and went"),
            List.of("Power supply", "Ripple outside its limit"),
            List.of("Display", "Backlight went out"));

    @Inject
    Demonstrations tests;

    @Inject
    NewTests newTests;

    @Inject
    Transactions transactions;

    @Inject
    Sql sql;

    @Inject
    PutAside aside;

    @Inject
    ExamplePredictions predictions;

    @Inject
    ExampleStudies studies;

    @Inject
    ExampleExposures exposures;

    @Inject
    ExampleCriteria criteria;

    void loadIfAsked(@Observes StartupEvent event) {
        if (Settings.GIVEN.demo() && transactions.writing(this::load)) {
            System.out.println("Loaded the example tests.");
        }
    }

    private boolean load() {
        // Two servers may start at once.
        sql.execute("select pg_advisory_xact_lock(hashtext('acceptline examples'))");
        if (Demonstration.count("example", true) > 0) {
            return false;
        }
        single("One failure in 300 hours", PAPER, 100, "accept", 300, 150);
        single("Five failures in 565 hours", PAPER, 100, "accept", 565, 60, 170, 260, 390, 470);
        single("Seven failures in 703 hours", PAPER, 100, "accept", 703, 45, 130, 220, 310, 420, 515, 600);
        single("Eight failures before 332 hours", PAPER, 100, "accept", 320, 30, 75, 110, 160, 195, 240, 280, 320);
        criticalTime();
        single("NIST case study, required 200 h", NIST, 200, "accept", 1500, NIST_FAILURES);
        single("NIST case study, referred at the cap", NIST, 200, "refer", 1500, NIST_FAILURES);
        single("NIST case study, required 250 h", NIST, 250, "accept", 1500, NIST_FAILURES);
        long running = shifts("Stereo plotter, first batch", "Stereo plotter", 150, 4, 14, 0, 3);
        tests.change(
                running,
                Actor.EXAMPLE,
                ledger -> Timers.press(
                        ledger, Press.Action.START, ledger.units().all().subList(0, 1), ledger.nowOr(null), false));
        shifts("Film scanner, qualification", "Film scanner", 120, 3, 15, 0, 7);
        due(shifts("Coordinate reader, second source", "Coordinate reader", 400, 2, 30, 1, 2), 30);
        due(running, 60);
        predictions.load();
        studies.load(create("Simulated gyro, checked for drift", SIMULATED, "Gyro", 200, "accept", 1), running);
        exposures.load(SIMULATED);
        criteria.load(SIMULATED);
        return true;
    }

    private long create(
            String name, String programme, @Nullable String equipment, int required, String atCap, int units) {
        List<String> serials =
                IntStream.rangeClosed(1, units).mapToObj(unit -> "SN-00" + unit).toList();
        return newTests.create(
                Actor.EXAMPLE,
                SettingsInput.UNCHANGED
                        .with()
                        .name(name)
                        .requiredMtbfHours(BigDecimal.valueOf(required))
                        .units(serials)
                        .equipment(equipment)
                        .programme(programme)
                        .atCap(atCap)
                        .build());
    }

    private void criticalTime() {
        long id = create("Critical time: four failures in 250 hours", PAPER, null, 125, "accept", 1);
        tests.change(id, Actor.EXAMPLE, ledger -> {
            TestTerms.estimate(
                    ledger,
                    new TestTerms.EstimateInput("final", BigDecimal.valueOf(140), "A figure made up for this example"));
            return TestTerms.declareCriticalTime(
                    ledger, new TestTerms.CriticalTimeInput(BigDecimal.valueOf(250), "The paper's example"));
        });
        logStraightRun(id, "The paper gives the count; this time is made up", 250, 50, 100, 150, 200);
    }

    private void due(long id, int days) {
        tests.change(id, Actor.EXAMPLE, ledger -> {
            ledger.test()
                    .reschedule(Schedule.of(ledger.measure(), ledger.now().plus(days, ChronoUnit.DAYS), null, null));
            return id;
        });
    }

    private void single(String name, String programme, int required, String atCap, int hours, int... failures) {
        logStraightRun(
                create(name, programme, null, required, atCap, 1),
                programme.equals(NIST)
                        ? "Hours from the NIST/SEMATECH e-Handbook, 8.2.3.4; the dates are made up"
                        : "The paper gives the count; this time is made up",
                hours,
                failures);
    }

    /** These are finished cases to read, which nobody is meant to sign. Only the one that needs a manager stays in Needs attention. */
    private void logStraightRun(long id, String description, int hours, int... failures) {
        Demonstrations.Changed<?> logged = tests.change(id, Actor.EXAMPLE, ledger -> {
            Unit unit = ledger.units().all().get(0);
            EntryChecks checks = EntryChecks.of(ledger);
            Instant start = ledger.now().truncatedTo(ChronoUnit.DAYS).minus(hours, ChronoUnit.HOURS);
            List<Entry.OfUnit> entries =
                    new ArrayList<>(List.of(checks.run(unit, start, start.plus(hours, ChronoUnit.HOURS), null, null)));
            for (int hour : failures) {
                entries.add(checks.failure(
                        unit,
                        start.plus(hour, ChronoUnit.HOURS),
                        null,
                        EntryChecks.Findings.of(Classification.INDEPENDENT, description, null)));
            }
            return EntryRecorder.log(ledger, entries);
        });
        if (logged.verdict().outcome() != Outcome.REFER) {
            aside.put(id, Actor.EXAMPLE, null);
        }
    }

    /** A running test: one shift a day for each unit, with the failures spread over them and the last one unclassified. */
    private long shifts(String name, String equipment, int required, int units, int days, int idleDays, int failures) {
        long id = create(name, SIMULATED, equipment, required, "accept", units);
        tests.change(id, Actor.EXAMPLE, ledger -> {
            EntryChecks checks = EntryChecks.of(ledger);
            List<Entry.OfUnit> entries = new ArrayList<>();
            int failed = 0;
            for (int day = 0; day < days; day++) {
                Instant start = ledger.now()
                        .truncatedTo(ChronoUnit.DAYS)
                        .minus(days + idleDays - day, ChronoUnit.DAYS)
                        .plus(8, ChronoUnit.HOURS);
                for (Unit unit : ledger.units().all()) {
                    entries.add(checks.run(
                            unit,
                            start,
                            start.plus(8, ChronoUnit.HOURS),
                            day % 4 == 3 ? new BigDecimal("7.5") : null,
                            null));
                }
                if (failed < failures && day >= (failed + 0.5) * days / (failures + 0.5)) {
                    List<String> fault = FAULTS.get(failed++);
                    entries.add(checks.failure(
                            ledger.units().all().get(failed % units),
                            start.plus(50L * failed + 25, ChronoUnit.MINUTES),
                            null,
                            EntryChecks.Findings.of(
                                    failed == failures ? null : Classification.INDEPENDENT,
                                    "Simulated: " + fault.get(1),
                                    fault.get(0))));
                }
            }
            return EntryRecorder.log(ledger, entries);
        });
        return id;
    }
}
