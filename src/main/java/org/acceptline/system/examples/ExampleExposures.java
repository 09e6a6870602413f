package org.acceptline.system.examples;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.acceptline.core.acceleration.Acceleration;
import org.acceptline.core.acceleration.Stress;
import org.acceptline.core.decision.Classification;
import org.acceptline.core.plans.PlanInput;
import org.acceptline.system.web.Actor;
import org.acceptline.tracker.ledger.Demonstrations;
import org.acceptline.tracker.ledger.Ledger;
import org.acceptline.tracker.ledger.totals.Unit;
import org.acceptline.tracker.rig.EntryChecks;
import org.acceptline.tracker.rig.EntryInput;
import org.acceptline.tracker.rig.EntryRecorder;
import org.acceptline.tracker.rig.Meters;
import org.acceptline.tracker.terms.ExposureInput;
import org.acceptline.tracker.terms.NewTests;
import org.acceptline.tracker.terms.SettingsInput;

/** One simulated test of each kind that is not in plain hours: usage, acceleration and trials. */
@ApplicationScoped
class ExampleExposures {
    private static final int DAYS = 12;

    @Inject
    Demonstrations tests;

    @Inject
    NewTests newTests;

    void load(String programme) {
        cycles(programme);
        accelerated(programme);
        trials(programme);
    }

    private void cycles(String programme) {
        ExposureInput terms = new ExposureInput("cycles", BigDecimal.valueOf(1_000_000), null, null, false);
        fill("Door latch, a million cycles", "Door latch", programme, "DL-01..DL-04", "IV-D", terms, ledger -> {
            for (int day = 0; day <= DAYS; day++) {
                for (Unit unit : ledger.units().all()) {
                    Meters.read(
                            ledger,
                            unit,
                            morning(ledger, day),
                            BigDecimal.valueOf(day * (52_000 + 750 * unit.id())),
                            false);
                }
            }
            EntryRecorder.record(
                    ledger,
                    List.of(new EntryInput.OfFailure(
                            ledger.units().all().get(2).id(),
                            null,
                            null,
                            fault("Return spring broke", "Return spring"),
                            false,
                            null,
                            BigDecimal.valueOf(402_118),
                            null)),
                    index -> "");
        });
    }

    private void accelerated(String programme) {
        Acceleration model = new Acceleration(
                "arrhenius",
                new BigDecimal("0.7"),
                null,
                null,
                null,
                celsius(55),
                celsius(125),
                null,
                "Figures made up for this example");
        ExposureInput terms = new ExposureInput(null, null, BigDecimal.valueOf(1000), model, false);
        fill(
                "Regulator, 1,000 FIT at 125 °C",
                "Voltage regulator",
                programme,
                "VR-01..VR-24",
                "fixed-length:0.6:0",
                terms,
                ledger -> {
                    for (int day = 0; day < DAYS; day += 4) {
                        // The oven ran cool for the second stretch.
                        EntryRecorder.logShift(
                                ledger,
                                ledger.units().all(),
                                morning(ledger, day),
                                morning(ledger, day + 4),
                                null,
                                null,
                                new EntryChecks.LoadInput(null, day == 4 ? celsius(118) : null, false),
                                null);
                    }
                });
    }

    private void trials(String programme) {
        fill(
                "Release catch, 95% at 95% confidence",
                "Release catch", programme, "RC-01..RC-03", "success-run:0.95:0.95:1", ExposureInput.NONE, ledger -> {
                    List<EntryInput> entries = new ArrayList<>();
                    for (int day = 0; day < DAYS; day++) {
                        long unit = ledger.units().all().get(day % 3).id();
                        entries.add(new EntryInput.Trials(unit, morning(ledger, day), BigDecimal.valueOf(5), null));
                        if (day == 7) {
                            entries.add(new EntryInput.OfFailure(
                                    unit,
                                    morning(ledger, day).plus(1, ChronoUnit.HOURS),
                                    null,
                                    fault("Did not release", "Solenoid"),
                                    false));
                        }
                    }
                    EntryRecorder.record(ledger, entries, index -> "");
                });
    }

    private void fill(
            String name,
            String equipment,
            String programme,
            String units,
            String plan,
            ExposureInput terms,
            Consumer<Ledger> log) {
        long id = newTests.create(
                Actor.EXAMPLE,
                SettingsInput.UNCHANGED
                        .with()
                        .name(name)
                        .units(List.of(units))
                        .equipment(equipment)
                        .programme(programme)
                        .plan(PlanInput.named(plan, step -> {}))
                        .exposure(terms)
                        .build());
        tests.change(id, Actor.EXAMPLE, ledger -> {
            log.accept(ledger);
            return id;
        });
    }

    private static Instant morning(Ledger ledger, int day) {
        return ledger.now()
                .truncatedTo(ChronoUnit.DAYS)
                .minus(DAYS + 1L - day, ChronoUnit.DAYS)
                .plus(8, ChronoUnit.HOURS);
    }

    private static Stress celsius(int degrees) {
        return new Stress(BigDecimal.valueOf(degrees), null, null, null, null);
    }

    private static EntryChecks.Findings fault(String description, String part) {
        return EntryChecks.Findings.of(Classification.INDEPENDENT, "Simulated: " + description, part);
    }
}
